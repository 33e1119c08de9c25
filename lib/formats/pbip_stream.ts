/** PBIP as a stream of records. */

import { type ParseStreamOptions, parsingTransformer } from "../io/parse_stream.ts";
import { Scanner } from "../io/scanner.ts";
import type { Relation } from "../logic/linear.ts";
import type { Literal } from "../logic/literal.ts";
import { PbipReader } from "./pbip_reader.ts";

/** One step of a PBIP proof, with its constraint as it is written. */
export interface PbipRecord {
  /** Steps count from 1. */
  id: number;
  /** The step's letter. A `k` that has a trail is given as the `u` that it stands for. */
  rule: "i" | "a" | "u" | "s" | "k" | "A";
  /** The left side. */
  terms: [weight: bigint, literal: Literal][];
  /** How the sides compare. */
  relation: Relation;
  /** The right side. */
  bound: bigint;
  /** Clause numbers for `i`, and otherwise steps. */
  hints: number[];
  /** The groups of `u`: a step, and the literals that it forces. */
  trail: { id: number; literals: Literal[] }[];
}

/**
 * Turns the bytes or text of a PBIP proof, hinted or not, into records.
 *
 * @example
 * ```ts
 * import { PbipParseStream } from "satproof";
 * import { deepStrictEqual } from "node:assert/strict";
 *
 * const [step] = await Array.fromAsync(ReadableStream.from(["a 2 ~x1 >= 1 ; 4 7\n"]).pipeThrough(new PbipParseStream()));
 * deepStrictEqual([step.terms, step.hints], [[[2n, -1]], [4, 7]]);
 * ```
 */
export class PbipParseStream extends TransformStream<Uint8Array | string, PbipRecord> {
  /** Errors call the input by `name`. */
  constructor({ name = "proof" }: ParseStreamOptions = {}) {
    const reader = new PbipReader(new Scanner(name));
    super(parsingTransformer(reader.scanner, (emit) => {
      for (let step; (step = reader.next());) {
        const { id, rule, literals, weights, relation, bound, hints, trail } = step;
        const terms = literals.map((literal, i): [bigint, Literal] => [BigInt(weights[i]), literal]);
        emit({ id, rule, terms, relation, bound: BigInt(bound), hints, trail });
      }
    }));
  }
}
