/** LRAT as a stream of records. */

import { type ParseStreamOptions, parsingTransformer } from "../io/parse_stream.ts";
import { LratReader, type LratRecord, recordAt } from "./lrat_reader.ts";
import { NEXT } from "./lrat_reader_batch.ts";

/**
 * Turns the bytes or text of an LRAT or LPR proof, text or binary, into records.
 *
 * @example
 * ```ts
 * import { LratParseStream } from "satproof";
 * import { deepStrictEqual as deepEqual } from "node:assert/strict";
 *
 * const records = ReadableStream.from(["4 2 0 1 3 0\n4 d 1 0\n"]).pipeThrough(new LratParseStream());
 * deepEqual(await Array.fromAsync(records), [
 *   { kind: "addition", id: 4, literals: [2], hints: [1, 3], candidates: [] },
 *   { kind: "deletion", ids: [1] },
 * ]);
 * ```
 */
export class LratParseStream extends TransformStream<Uint8Array | string, LratRecord> {
  /** Errors call the input by `name`. */
  constructor({ name = "proof" }: ParseStreamOptions = {}) {
    const reader = new LratReader(name);
    super(parsingTransformer(reader, (emit) => {
      for (const batch of reader.batches()) {
        for (let at = 0; at < batch.length; at = batch.words[at + NEXT]) emit(recordAt(batch, at));
      }
    }));
  }
}
