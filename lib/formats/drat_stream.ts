/** DRAT and DPR as a stream of records. */

import { concatenate } from "../io/encoding.ts";
import { type ParseStreamOptions, parsingTransformer } from "../io/parse_stream.ts";
import { type ChunkConsumer, HEAD_BYTES } from "../io/source.ts";
import type { Literal } from "../logic/literal.ts";
import { type DratReader, dratReader, witnessStart } from "./drat_reader.ts";

/** One statement of a DRAT or DPR proof. */
export type DratRecord =
  | {
    kind: "addition";
    /** The clause. Its first literal is the pivot. */
    literals: Literal[];
    /** The witness of a PR step, which starts where the pivot is written again. */
    witness?: Literal[];
  }
  | { kind: "deletion"; literals: Literal[] };

/** Holds the first chunks back until they tell text from binary. */
class Records implements ChunkConsumer {
  #reader: DratReader | undefined;
  readonly #head: Uint8Array[] = [];
  #length = 0;
  #finished = false;

  constructor(readonly file: string) {}

  push(chunk: Uint8Array): void {
    if (this.#reader) return this.#reader.push(chunk);
    this.#head.push(new Uint8Array(chunk));
    this.#length += chunk.length;
  }

  finish(): void {
    this.#finished = true;
  }

  drain(emit: (record: DratRecord) => void): void {
    if (!this.#reader) {
      if (!this.#finished && this.#length < HEAD_BYTES) return;
      const head = concatenate(this.#head.splice(0));
      this.#reader = dratReader(this.file, head.subarray(0, HEAD_BYTES));
      this.#reader.push(head);
    }
    emitAll(this.#reader, emit);
    if (!this.#finished) return;
    this.#reader.finish();
    emitAll(this.#reader, emit);
  }
}

function emitAll(reader: DratReader, emit: (record: DratRecord) => void): void {
  for (let kind; (kind = reader.next());) {
    const literals = reader.literals.toArray();
    const witness = kind === "addition" ? literals.splice(witnessStart(reader.literals)) : [];
    emit({ kind, literals, ...witness.length > 0 && { witness } });
  }
}

/**
 * Turns the bytes or text of a DRAT or DPR proof, text or binary, into records.
 *
 * @example
 * ```ts
 * import { DratParseStream } from "satproof";
 * import { deepStrictEqual as deepEqual } from "node:assert/strict";
 *
 * const records = ReadableStream.from(["1 -2 0\nd 1 -2 0\n"]).pipeThrough(new DratParseStream());
 * deepEqual(await Array.fromAsync(records), [
 *   { kind: "addition", literals: [1, -2] },
 *   { kind: "deletion", literals: [1, -2] },
 * ]);
 * ```
 */
export class DratParseStream extends TransformStream<Uint8Array | string, DratRecord> {
  /** Errors call the input by `name`. */
  constructor({ name = "proof" }: ParseStreamOptions = {}) {
    const records = new Records(name);
    super(parsingTransformer(records, (emit) => records.drain(emit)));
  }
}
