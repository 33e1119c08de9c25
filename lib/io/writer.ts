/**
 * Buffered output. Writing is synchronous and never waits: full chunks queue up until the producer reaches a point where
 * it can await `drain`, which is where a stream's back-pressure takes hold.
 */

import { concatenate } from "./encoding.ts";
import { unlessAborted } from "./monitor.ts";
import { LF, MINUS, SPACE, ZERO } from "./scanner.ts";

const FIRST_CHUNK_BYTES = 1 << 14;
const CHUNK_BYTES = 1 << 18;

/** The most bytes that one number takes, with its sign and the space after it. */
export const NUMBER_BYTES = 20;

/** The four decimal digits of each number below 10,000, packed so that one store writes them. */
const QUADS = new Int32Array(10_000);
for (let n = 0; n < 10_000; n++) {
  QUADS[n] = 0x30303030 + (n / 1000 | 0) + ((n / 100 | 0) % 10 << 8) + ((n / 10 | 0) % 10 << 16) + (n % 10 << 24);
}

function putLeadingDigits(view: DataView, pos: number, value: number): number {
  const zeros = value >= 100 ? (value >= 1000 ? 0 : 1) : (value >= 10 ? 2 : 3);
  view.setInt32(pos, QUADS[value] >> (zeros << 3), true);
  return pos + 4 - zeros;
}

function putLongDigits(view: DataView, pos: number, value: number): number {
  const low = value % 10_000;
  pos = putDigits(view, pos, (value - low) / 10_000);
  view.setInt32(pos, QUADS[low], true);
  return pos + 4;
}

function putDigits(view: DataView, pos: number, value: number): number {
  if (value >= 100_000_000) return putLongDigits(view, pos, value);
  const small = value | 0;
  if (small < 10_000) return putLeadingDigits(view, pos, small);
  const high = small / 10_000 | 0;
  pos = putLeadingDigits(view, pos, high);
  view.setInt32(pos, QUADS[small - high * 10_000], true);
  return pos + 4;
}

/** Writes a safe integer and a space at `pos`, and returns the position after them. */
export function putNumber(view: DataView, pos: number, value: number): number {
  view.setUint8(pos, MINUS);
  pos = putDigits(view, value < 0 ? pos + 1 : pos, Math.abs(value));
  view.setUint8(pos, SPACE);
  return pos + 1;
}

/** Where a call writes. Without a stream, the bytes come back in the result. */
export type Output = WritableStream<Uint8Array>;

export class ByteWriter {
  view: DataView<ArrayBuffer> = new DataView(new ArrayBuffer(FIRST_CHUNK_BYTES));
  pos = 0;
  #capacity = FIRST_CHUNK_BYTES;
  readonly #queue: Uint8Array[] = [];
  readonly #kept: Uint8Array[] = [];
  #queuedEver = 0;
  #stream: WritableStreamDefaultWriter<Uint8Array> | undefined;

  constructor(output?: Output) {
    this.#stream = output?.getWriter();
  }

  /**
   * Writes to `output` for the length of `body`. If that throws, the stream is aborted and not closed. An abort of
   * `signal` also ends the wait for the last chunk.
   */
  static async use<T>(
    output: Output | undefined,
    body: (writer: ByteWriter) => Promise<T>,
    signal?: AbortSignal,
  ): Promise<T> {
    const writer = new ByteWriter(output);
    try {
      const result = await body(writer);
      await unlessAborted(writer.close(), signal);
      return result;
    } catch (error) {
      writer.abort(error);
      throw error;
    }
  }

  get bytesWritten(): number {
    return this.#queuedEver + this.pos;
  }

  /** Whether a chunk has filled since the last `drain`. */
  get backedUp(): boolean {
    return this.#queue.length > 0;
  }

  /** Makes room for `bytes` more at `view[pos..]`. */
  reserve(bytes: number): void {
    if (this.pos + bytes > this.#capacity) this.#startChunk(Math.max(bytes, CHUNK_BYTES));
  }

  byte(value: number): void {
    this.reserve(1);
    this.view.setUint8(this.pos++, value);
  }

  /** Writes ASCII text. */
  text(text: string): void {
    this.reserve(text.length);
    for (let i = 0; i < text.length; i++) this.view.setUint8(this.pos++, text.charCodeAt(i));
  }

  /** Writes a safe integer and a space. */
  number(value: number): void {
    this.reserve(NUMBER_BYTES);
    this.pos = putNumber(this.view, this.pos, value);
  }

  /** Writes `values[start..end)`, each with a space after it. */
  numbers(values: ArrayLike<number>, start = 0, end = values.length): void {
    for (let i = start; i < end; i++) this.number(values[i]);
  }

  /** Ends a list and its line. */
  closeLine(): void {
    this.byte(ZERO);
    this.byte(LF);
  }

  /** Hands the full chunks to the stream, at the pace that it takes them. */
  async drain(): Promise<void> {
    for (const chunk of this.#queue.splice(0)) {
      if (this.#stream) await this.#stream.write(chunk);
      else this.#kept.push(chunk);
    }
  }

  /** Hands on the rest, and closes the stream. */
  async close(): Promise<void> {
    this.#startChunk(0);
    await this.drain();
    await this.#stream?.close();
  }

  /** Gives up the output. What is written afterwards goes nowhere. */
  abort(reason: unknown): void {
    // Not awaited: the stream may be the very thing that has failed or stalled.
    this.#stream?.abort(reason).catch(() => {});
    this.#stream = undefined;
  }

  /** All that was written, or nothing if it goes to a stream. */
  kept(): Uint8Array<ArrayBuffer> {
    return concatenate(
      this.#stream ? [] : [...this.#kept, ...this.#queue, new Uint8Array(this.view.buffer, 0, this.pos)],
    );
  }

  /** A chunk belongs to the stream once it is written, so each has a buffer of its own. */
  #startChunk(capacity: number): void {
    if (this.pos > 0) this.#queue.push(new Uint8Array(this.view.buffer, 0, this.pos));
    this.#queuedEver += this.pos;
    this.view = new DataView(new ArrayBuffer(capacity));
    this.#capacity = capacity;
    this.pos = 0;
  }
}
