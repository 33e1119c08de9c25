/** An XOR trace as a stream of records. */

import { type ParseStreamOptions, parsingTransformer } from "../io/parse_stream.ts";
import { Scanner } from "../io/scanner.ts";
import type { Constraint } from "../logic/formula.ts";
import { TraceReader } from "./trace_reader.ts";

/** One line of an XOR trace. */
export interface TraceRecord {
  /** Whether the line adds its constraint or deletes it. */
  kind: "addition" | "deletion";
  /** A clause or an XOR. */
  constraint: Constraint;
}

/**
 * Turns the bytes or text of an XOR trace into records.
 *
 * @example
 * ```ts
 * import { TraceParseStream } from "satproof";
 * import { deepStrictEqual as deepEqual } from "node:assert/strict";
 *
 * const records = ReadableStream.from(["d x 1 2 0\n"]).pipeThrough(new TraceParseStream());
 * deepEqual(await Array.fromAsync(records), [{ kind: "deletion", constraint: { kind: "xor", literals: [1, 2] } }]);
 * ```
 */
export class TraceParseStream extends TransformStream<Uint8Array | string, TraceRecord> {
  /** Errors call the input by `name`. */
  constructor({ name = "proof" }: ParseStreamOptions = {}) {
    const reader = new TraceReader(new Scanner(name));
    super(parsingTransformer(reader.scanner, (emit) => {
      for (let kind; (kind = reader.next());) {
        emit({ kind, constraint: { kind: reader.shape, literals: reader.literals.toArray() } });
      }
    }));
  }
}
