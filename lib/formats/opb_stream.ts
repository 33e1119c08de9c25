/** An OPB file as a stream of records. */

import { type ParseStreamOptions, parsingTransformer } from "../io/parse_stream.ts";
import { Scanner } from "../io/scanner.ts";
import type { Relation } from "../logic/linear.ts";
import { FIRST_NAME, OpbReader, type OpbStatement } from "./opb_reader.ts";

/**
 * One item of an OPB file, as it is written. Literals are text, such as `~x3`, since the number of a named variable
 * depends on the rest of the file.
 */
export type OpbRecord =
  | { kind: "header"; variables: number; constraints: number }
  | { kind: "comment"; text: string }
  | { kind: "objective"; sense: "min" | "max"; terms: [weight: bigint, literal: string][]; constant: bigint }
  | { kind: "preserved"; variables: string[] }
  | {
    kind: "constraint";
    labels: string[];
    terms: [weight: bigint, literal: string][];
    relation: Relation;
    bound: bigint;
  };

function recordOf({ kind, labels, literals, weights, relation, bound }: OpbStatement, names: string[]): OpbRecord {
  const texts = literals.map((code) => {
    const variable = Math.abs(code);
    return (code < 0 ? "~" : "") + (variable >= FIRST_NAME ? names[variable - FIRST_NAME] : `x${variable}`);
  });
  if (kind === "preserved") return { kind, variables: texts };
  const terms = texts.map((text, i): [bigint, string] => [BigInt(weights[i]), text]);
  if (kind === "constraint") return { kind, labels, terms, relation, bound: BigInt(bound) };
  return { kind: "objective", sense: kind, terms, constant: BigInt(bound) };
}

/**
 * Turns the bytes or text of an OPB file into records.
 *
 * @example
 * ```ts
 * import { OpbParseStream } from "satproof";
 * import { deepStrictEqual as deepEqual } from "node:assert/strict";
 *
 * const [record] = await Array.fromAsync(ReadableStream.from(["2 ~rain", "<=1;"]).pipeThrough(new OpbParseStream()));
 * deepEqual(record, { kind: "constraint", labels: [], terms: [[2n, "~rain"]], relation: "<=", bound: 1n });
 * ```
 */
export class OpbParseStream extends TransformStream<Uint8Array | string, OpbRecord> {
  /** With `relaxed`, the body is trusted over the header. */
  constructor({ name = "formula", relaxed = false }: ParseStreamOptions & { relaxed?: boolean } = {}) {
    const reader = new OpbReader(new Scanner(name), relaxed);
    super(parsingTransformer(reader.scanner, (emit) => {
      reader.onRemark = emit;
      reader.read((statement) => emit(recordOf(statement, reader.names)));
    }));
  }
}
