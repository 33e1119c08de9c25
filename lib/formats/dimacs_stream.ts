/** DIMACS as a stream of records. */

import { type ParseStreamOptions, parsingTransformer } from "../io/parse_stream.ts";
import { Scanner } from "../io/scanner.ts";
import { listedAt, type ListedConstraint } from "../logic/formula.ts";
import { DimacsReader } from "./dimacs_reader.ts";

/** One item of a DIMACS file. */
export type DimacsRecord =
  | { kind: "header"; variables: number; constraints: number }
  | { kind: "comment"; text: string }
  | ListedConstraint;

/**
 * Turns the bytes or text of a DIMACS or XOR-DIMACS file into records.
 *
 * @example
 * ```ts
 * import { DimacsParseStream } from "satproof";
 * import { deepStrictEqual as deepEqual } from "node:assert/strict";
 *
 * const records = ReadableStream.from(["p cnf 2 1\nx 1 ", "-2 0\n"]).pipeThrough(new DimacsParseStream());
 * deepEqual((await Array.fromAsync(records))[1], { kind: "xor", literals: [1, -2] });
 * ```
 */
export class DimacsParseStream extends TransformStream<Uint8Array | string, DimacsRecord> {
  /** With `relaxed`, the body is trusted over the header. */
  constructor({ name = "formula", relaxed = false }: ParseStreamOptions & { relaxed?: boolean } = {}) {
    const scanner = new Scanner(name);
    const reader = new DimacsReader(scanner, relaxed);
    super(parsingTransformer(scanner, (emit) => {
      const emitConstraints = (): void => {
        for (let index = 0; index < reader.list.count; index++) emit(listedAt(reader.list, index));
        reader.list.dropFinished();
      };
      reader.onRemark = (remark) => {
        emitConstraints();
        emit(remark);
      };
      reader.read();
      emitConstraints();
    }));
  }
}
