/** The compressed bytes of an archive, held far enough ahead that a decoder takes a whole piece without waiting. */

import { LimitError, ParseError } from "../errors.ts";
import { MAX_EXPANSION } from "../limits.ts";

/** Zeros that follow the bytes, so that a decoder may run past a cut and notice only afterwards. */
export const SLACK_BYTES = 1024;

/** Yields what an archive holds. A chunk is valid until the next one is asked for. */
export type Decoder = (input: Packed) => AsyncGenerator<Uint8Array>;

export class Packed {
  bytes: Uint8Array = new Uint8Array(1 << 18);
  view: DataView = new DataView(this.bytes.buffer);
  /** The unread bytes are `bytes[pos..end)`. A decoder that has read past a cut leaves `pos` beyond `end`. */
  pos = 0;
  end = 0;
  #dropped = 0;

  constructor(readonly file: string, readonly kind: string, private readonly chunks: AsyncIterator<Uint8Array>) {}

  /** The bytes of the file that have been consumed. */
  get offset(): number {
    return this.#dropped + Math.min(this.pos, this.end);
  }

  /** Whether `count` more bytes exist. They, or all that is left, are then in `bytes`, which may have moved. */
  async has(count: number): Promise<boolean> {
    if (this.pos > this.end) throw this.cut();
    while (this.end - this.pos < count) {
      const { done, value } = await this.chunks.next();
      if (done) return false;
      this.#append(value);
    }
    return true;
  }

  /** The next `count` bytes, valid until more are asked for. */
  async take(count: number): Promise<Uint8Array> {
    if (!await this.has(count)) throw this.cut();
    return this.bytes.subarray(this.pos, this.pos += count);
  }

  /** A little-endian number of `count` bytes. */
  async number(count: number): Promise<number> {
    return littleEndian(await this.take(count));
  }

  /** Consumes `expected`, or fails with `reason` at the first byte that differs. */
  async expect(expected: Iterable<number>, reason: string): Promise<void> {
    for (const byte of expected) if (await this.number(1) !== byte) throw this.damaged(reason);
  }

  /** Skips zero bytes, and tells whether anything follows them. */
  async skipZeros(): Promise<boolean> {
    while (await this.has(1)) {
      while (this.pos < this.end) {
        if (this.bytes[this.pos] !== 0) return true;
        this.pos++;
      }
    }
    return false;
  }

  /** Passes on what was decoded, unless a few bytes stand for so many that reading them would take minutes. */
  async *limited(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    const { bytes, factor } = MAX_EXPANSION;
    let expanded = 0;
    for await (const chunk of chunks) {
      if ((expanded += chunk.length) > bytes + factor * this.offset) {
        const limit = `the limit of ${factor} times its size`;
        throw new LimitError(`${this.file}: The ${this.kind} archive expands beyond ${limit}: decompress it first`);
      }
      yield chunk;
    }
  }

  cut(): ParseError {
    return this.#error(`The ${this.kind} archive is cut short`, this.#dropped + this.end);
  }

  /** Nonsense that was read from beyond the end is a cut. */
  damaged(reason: string): ParseError {
    if (this.pos > this.end) return this.cut();
    return this.#error(`The ${this.kind} archive is damaged: ${reason}`, this.offset);
  }

  #error(reason: string, offset: number): ParseError {
    return new ParseError(reason, { file: this.file, line: 1, column: 0, offset });
  }

  #append(chunk: Uint8Array): void {
    if (this.end + chunk.length + SLACK_BYTES > this.bytes.length) {
      const unread = this.bytes.subarray(this.pos, this.end);
      const needed = unread.length + chunk.length + SLACK_BYTES;
      if (2 * needed > this.bytes.length) {
        this.bytes = new Uint8Array(2 * needed);
        this.view = new DataView(this.bytes.buffer);
      }
      this.bytes.set(unread);
      this.#dropped += this.pos;
      [this.pos, this.end] = [0, unread.length];
    }
    this.bytes.set(chunk, this.end);
    this.end += chunk.length;
    this.bytes.fill(0, this.end, this.end + SLACK_BYTES);
  }
}

export function littleEndian(bytes: Uint8Array): number {
  return bytes.reduceRight((value, byte) => value * 256 + byte, 0);
}
