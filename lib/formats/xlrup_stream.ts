/** XLRUP as a stream of records. */

import { type ParseStreamOptions, parsingTransformer } from "../io/parse_stream.ts";
import { Scanner } from "../io/scanner.ts";
import type { Literal } from "../logic/literal.ts";
import { XlrupReader, type XlrupRule } from "./xlrup_reader.ts";

/** One statement of an XLRUP proof. Its `rule` is the words that it opens with, or `rup` if there are none. */
export type XlrupRecord =
  | { rule: "d" | "x d"; ids: number[] }
  | { rule: "o x"; id: number; literals: Literal[] }
  | { rule: "rup" | "i x" | "i cx"; id: number; literals: Literal[]; hints: number[] }
  | { rule: "x"; id: number; literals: Literal[]; hints: number[]; units: number[] };

function recordOf(rule: XlrupRule, { id, literals, ids, units }: XlrupReader): XlrupRecord {
  if (rule === "d" || rule === "x d") return { rule, ids: ids.toArray() };
  const claim = { id, literals: literals.toArray() };
  if (rule === "o x") return { rule, ...claim };
  if (rule === "x") return { rule, ...claim, hints: ids.toArray(), units: units.toArray() };
  return { rule, ...claim, hints: ids.toArray() };
}

/**
 * Turns the bytes or text of an XLRUP proof into records.
 *
 * @example
 * ```ts
 * import { XlrupParseStream } from "satproof";
 * import { deepStrictEqual as deepEqual } from "node:assert/strict";
 *
 * const records = ReadableStream.from(["x 3 1 -2 0 1 2 0\nx d 1 2 0\n"]).pipeThrough(new XlrupParseStream());
 * deepEqual(await Array.fromAsync(records), [
 *   { rule: "x", id: 3, literals: [1, -2], hints: [1, 2], units: [] },
 *   { rule: "x d", ids: [1, 2] },
 * ]);
 * ```
 */
export class XlrupParseStream extends TransformStream<Uint8Array | string, XlrupRecord> {
  /** Errors call the input by `name`. */
  constructor({ name = "proof" }: ParseStreamOptions = {}) {
    const reader = new XlrupReader(new Scanner(name));
    super(parsingTransformer(reader.scanner, (emit) => {
      for (let rule; (rule = reader.next());) emit(recordOf(rule, reader));
    }));
  }
}
