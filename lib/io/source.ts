/** Every kind of input, as one sequence of byte chunks of bounded size: decompressed, and in UTF-8. */

import type { Packed } from "./archive/packed.ts";
import { compressionOf, refuseArchive, SIGNATURE_BYTES } from "./compression.ts";
import { concatenate, needsTranscoding, Transcoder } from "./encoding.ts";
import { ParseError, UnsupportedError } from "./errors.ts";
import type { Monitor, Progress } from "./monitor.ts";
import { newTable } from "./tables.ts";

/** The content of a file. A string is the text itself and never a path: name a file with a `URL`. */
export type Content =
  | string
  | Uint8Array
  | ReadableStream<Uint8Array>
  | AsyncIterable<Uint8Array>
  | Blob
  | Response
  | URL;

/** Content, alone or with the name that messages call it by and the size that progress is measured against. */
export type Input = Content | { name: string; content: Content; size?: number };

/** Something that takes a file piece by piece. */
export interface ChunkConsumer {
  push(chunk: Uint8Array): void;
  finish(): void;
}

/** Small enough that a chunk is still in the processor's cache when it is parsed. */
const CHUNK_BYTES = 1 << 17;

/** How much of a file is looked at to tell its format. */
export const HEAD_BYTES = 1 << 16;

const ENCODER = new TextEncoder();

/** A stream's own iterator cannot be ended while a read is pending, but its reader can. */
async function* streamChunks(stream: ReadableStream<Uint8Array>, stalled: AbortSignal): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  const cancel = (): Promise<void> => reader.cancel().catch(() => {});
  stalled.addEventListener("abort", cancel);
  try {
    while (!stalled.aborted) {
      const { done, value } = await reader.read();
      if (done) return;
      yield value;
    }
  } finally {
    await cancel();
    reader.releaseLock();
  }
}

async function responseAt(url: URL, stalled: AbortSignal): Promise<Response> {
  try {
    return await fetch(url, { signal: stalled });
  } catch (cause) {
    throw new Error(`Cannot read "${url.href}": ${cause instanceof Error ? cause.message : cause}`, { cause });
  }
}

async function* rawChunks(content: Content, stalled: AbortSignal): AsyncGenerator<Uint8Array> {
  if (typeof content === "string") yield new TextEncoder().encode(content);
  else if (content instanceof Uint8Array) yield content;
  else if (isGenerator(content)) yield* content;
  else if (content instanceof Blob) yield* content.stream();
  else if (content instanceof URL) yield* rawChunks(await responseAt(content, stalled), stalled);
  else if (content instanceof Response) {
    if (!content.ok) {
      await content.body?.cancel();
      throw new Error(`Cannot read "${content.url}": the server answered ${content.status}`);
    }
    if (content.body) yield* streamChunks(content.body, stalled);
  } else if (content instanceof ReadableStream) yield* streamChunks(content, stalled);
  else yield* content;
}

async function* bounded(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    if (!(chunk instanceof Uint8Array)) throw new TypeError("An input stream must deliver Uint8Array chunks");
    for (let start = 0; start < chunk.length; start += CHUNK_BYTES) yield chunk.subarray(start, start + CHUNK_BYTES);
  }
}

/** Takes chunks until they hold `least` bytes, or there are no more. */
async function gather(next: () => Promise<Uint8Array | undefined>, least: number): Promise<Uint8Array[]> {
  const chunks: Uint8Array[] = [];
  for (let length = 0; length < least;) {
    const chunk = await next();
    if (!chunk) break;
    if (chunk.length > 0) chunks.push(copyOf(chunk)); // A producer may use its buffer again.
    length += chunk.length;
  }
  return chunks;
}

function copyOf(chunk: Uint8Array): Uint8Array {
  const copy = newTable(Uint8Array, chunk.length);
  copy.set(chunk);
  return copy;
}

/** All of a short file that is in memory and needs no decoding, which spares it the chain of generators. */
function plainAndShort(content: Content): Uint8Array | undefined {
  if (!(typeof content === "string" || content instanceof Uint8Array) || content.length > HEAD_BYTES / 4) return;
  let bytes: Uint8Array;
  if (typeof content === "string") {
    bytes = newTable(Uint8Array, content.length);
    // Only ASCII fits.
    if (ENCODER.encodeInto(content, bytes).read < content.length) return;
  } else bytes = copyOf(content);
  return compressionOf(bytes) || needsTranscoding(bytes) ? undefined : bytes;
}

async function* prepend(first: Uint8Array[], rest: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  yield* first;
  yield* rest;
}

/** Asked first, since the mere mention of `Response` or `ReadableStream` loads it, in 4 ms (Deno 2.9.6). */
function isGenerator(content: Content): content is AsyncGenerator<Uint8Array> {
  return Object(content)[Symbol.toStringTag] === "AsyncGenerator";
}

function isContent(value: unknown): value is Content {
  if (typeof value === "string" || Symbol.asyncIterator in Object(value)) return true;
  return !("content" in Object(value)) && [Uint8Array, Blob, Response, URL].some((kind) => value instanceof kind);
}

function nameOf(content: Content): string | undefined {
  if (content instanceof URL) return content.href;
  if (content instanceof Response) return content.url || undefined;
  if (content instanceof File) return content.name;
}

function sizeOf(content: Content): number | undefined {
  if (content instanceof Blob) return content.size;
  if (content instanceof Uint8Array) return content.length;
}

export class Source {
  readonly name: string;
  /** The bytes before decompression, where they are known. */
  readonly size: number | undefined;
  /** The bytes handed on so far, after decompression. */
  bytesRead = 0;
  /** The start of the file, or all of it. */
  head: Uint8Array = newTable(Uint8Array, 0);
  /** The head as it arrived. It is fed in the same pieces, so that short files too test a reader at every cut. */
  #headChunks: Uint8Array[] = [];
  /** Absent if the head is known to be the whole file. */
  readonly #chunks: AsyncGenerator<Uint8Array> | undefined;
  readonly #monitor: Monitor;
  /** Aborted when the call ends while a read is pending. */
  #stalled: AbortController | undefined;
  #waiting = false;
  /** The compressed bytes, if the input is an archive. */
  #archive: Packed | undefined;

  private constructor(input: Input, role: string, monitor: Monitor) {
    const { name, content, size } = isContent(input) ? { name: nameOf(input), content: input } : Object(input);
    if (!isContent(content)) {
      throw new TypeError(`The ${role} must be text, bytes, a stream, a Blob, a Response or a URL`);
    }
    this.name = name ?? role;
    this.size = size ?? sizeOf(content);
    const whole = plainAndShort(content);
    if (whole) this.#headChunks = [whole];
    else this.#chunks = this.#plainChunks(content);
    this.#monitor = monitor;
  }

  /** Opens `input` for the length of `body`. An input with no name of its own is called by its `role`. */
  static async use<T>(input: Input, role: string, monitor: Monitor, body: (source: Source) => Promise<T>): Promise<T> {
    const source = new Source(input, role, monitor);
    try {
      if (source.#chunks) source.#headChunks = await gather(() => source.#next(), HEAD_BYTES);
      source.head = source.#headChunks.length === 1 ? source.#headChunks[0] : concatenate(source.#headChunks);
      refuseArchive(source.head, source.name);
      const result = await body(source);
      await source.#verifyArchive();
      return result;
    } catch (error) {
      if (error instanceof ParseError || error instanceof UnsupportedError) await source.#verifyArchive();
      throw error;
    } finally {
      // A failure to let go of the input must not hide the result, and a stalled read must not delay it.
      const closed = source.#chunks?.return(undefined).catch(() => {});
      if (source.#waiting) source.#stalled?.abort();
      else await closed;
    }
  }

  progress(phase: string): Progress {
    return { phase, done: this.#archive?.offset ?? this.bytesRead, total: this.size };
  }

  /** Pushes the file into `consumer`, and yields after each chunk and after the end so that the caller can parse. */
  async *feed(consumer: ChunkConsumer, phase: string): AsyncGenerator<void> {
    const head = this.#headChunks.length > 0 ? this.#headChunks : [this.head];
    this.bytesRead = this.head.length;
    for (let i = 0, chunk; (chunk = head[i] ?? await this.#next()); i++) {
      consumer.push(chunk);
      if (i >= head.length) this.bytesRead += chunk.length;
      await this.#monitor.pause(this.progress(phase));
      yield;
    }
    consumer.finish();
    yield;
  }

  async #next(): Promise<Uint8Array | undefined> {
    if (!this.#chunks) return undefined;
    this.#waiting = true;
    const { value } = await this.#monitor.wait(this.#chunks.next());
    this.#waiting = false;
    return value;
  }

  async *#plainChunks(content: Content): AsyncGenerator<Uint8Array> {
    this.#stalled = new AbortController();
    const raw = bounded(rawChunks(content, this.#stalled.signal));
    try {
      const start = await gather(async () => (await raw.next()).value, SIGNATURE_BYTES);
      let chunks = prepend(start, raw);
      const compression = compressionOf(start.length === 1 ? start[0] : concatenate(start));
      if (compression?.load) {
        const [{ decode }, { Packed }] = await Promise.all([compression.load(), import("./archive/packed.ts")]);
        this.#archive = new Packed(this.name, compression.name, chunks);
        chunks = this.#archive.limited(bounded(decode(this.#archive)));
      }
      const transcoder = new Transcoder();
      for await (const chunk of chunks) yield transcoder.push(chunk);
      yield transcoder.finish();
    } finally {
      await raw.return(undefined);
    }
  }

  /**
   * Reads what is left of an archive, whose checks come after its data. Until they hold, a conclusion may come from a
   * file that is cut, and a fault may be the archive's and not the proof's.
   */
  async #verifyArchive(): Promise<void> {
    while (this.#archive && await this.#next()) {
      if (this.#monitor.due) await this.#monitor.pause(this.progress("reading"));
    }
  }
}
