/** Turns text as editors save it into the plain bytes that readers expect. */

const NOTHING = new Uint8Array(0);

/** The bytes that tell an encoding. */
const SIGNATURE_BYTES = 4;

export function concatenate(chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let length = 0;
  for (const chunk of chunks) {
    whole.set(chunk, length);
    length += chunk.length;
  }
  return whole;
}

function utf16Of([a, b, c, d]: Uint8Array): string | undefined {
  const isText = (byte: number): boolean => byte >= 9 && byte < 127;
  // A binary proof may open with two empty steps, such as `d\0d\0`. No text format opens with two of these letters.
  const isStep = (byte: number): boolean => byte === 0x61 || byte === 0x64;
  if (isStep(a) && isStep(c)) return undefined;
  if ((a === 0xff && b === 0xfe) || (isText(a) && b === 0 && isText(c) && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && isText(b) && c === 0 && isText(d))) return "utf-16be";
}

/** False if a `Transcoder` would pass a file that opens with `start` unchanged. */
export function needsTranscoding(start: Uint8Array): boolean {
  return start[0] === 0xef || utf16Of(start) !== undefined;
}

/** Drops a byte-order mark and converts UTF-16 to UTF-8. All other bytes, binary ones too, pass unchanged. */
export class Transcoder {
  #start: Uint8Array | undefined = NOTHING;
  #decoder: TextDecoder | undefined;

  push(chunk: Uint8Array): Uint8Array {
    if (!this.#start) return this.#convert(chunk, true);
    this.#start = concatenate([this.#start, chunk]);
    return this.#start.length < SIGNATURE_BYTES ? NOTHING : this.#convert(this.#settle(this.#start), true);
  }

  finish(): Uint8Array {
    return this.#convert(this.#start ? this.#settle(this.#start) : NOTHING, false);
  }

  #settle(start: Uint8Array): Uint8Array {
    this.#start = undefined;
    const encoding = utf16Of(start);
    if (encoding) this.#decoder = new TextDecoder(encoding);
    return start[0] === 0xef && start[1] === 0xbb && start[2] === 0xbf ? start.subarray(3) : start;
  }

  #convert(bytes: Uint8Array, stream: boolean): Uint8Array {
    return this.#decoder ? new TextEncoder().encode(this.#decoder.decode(bytes, { stream })) : bytes;
  }
}
