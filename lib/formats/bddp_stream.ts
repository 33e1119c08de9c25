/** A BDD proof as a stream of records. */

import { type ParseStreamOptions, parsingTransformer } from "../io/parse_stream.ts";
import { Scanner } from "../io/scanner.ts";
import type { Literal, Variable } from "../logic/literal.ts";
import { BddpReader, FIRST_NODE, type NodeIndex } from "./bddp_reader.ts";

/** What a step of a BDD proof adds. A `root` is a constant or the number of a node. */
export type BddpConstraint =
  | { kind: "clause" | "xor"; literals: Literal[] }
  | { kind: "cardinality"; bound: bigint; literals: Literal[] }
  | { kind: "weighted"; bound: bigint; weights: bigint[]; literals: Literal[] }
  | { kind: "bdd"; root: boolean | number };

/** One statement of a BDD proof. A node's child is a constant or the number of a node. */
export type BddpRecord =
  | { kind: "header"; version: 1 }
  | { kind: "order"; variables: Variable[] }
  | { kind: "node"; node: number; variable: Variable; high: boolean | number; low: boolean | number }
  | {
    kind: "step";
    id: number;
    rule: "rup" | "path" | "pair" | "pr";
    constraint: BddpConstraint;
    witness?: Literal[];
    hints?: number[];
  }
  | { kind: "deletion"; ids: number[] };

function childOf(reader: BddpReader, index: NodeIndex): boolean | number {
  return index < FIRST_NODE ? index === 1 : reader.nodeNames[index];
}

function constraintOf(reader: BddpReader): BddpConstraint {
  const kind = reader.shape;
  if (kind === "bdd") return { kind, root: childOf(reader, reader.root) };
  const literals = reader.literals.toArray();
  if (kind === "cardinality") return { kind, bound: BigInt(reader.bound), literals };
  if (kind === "weighted") return { kind, bound: BigInt(reader.bound), weights: reader.weights.map(BigInt), literals };
  return { kind, literals };
}

function recordOf(reader: BddpReader, kind: BddpRecord["kind"]): BddpRecord {
  switch (kind) {
    case "header":
      return { kind, version: 1 };
    case "order":
      return { kind, variables: reader.literals.toArray() };
    case "node": {
      const [high, low] = [childOf(reader, reader.high), childOf(reader, reader.low)];
      return { kind, node: reader.nodeNames.at(-1)!, variable: reader.variable, high, low };
    }
    case "deletion":
      return { kind, ids: reader.ids.toArray() };
    case "step":
      return {
        kind,
        id: reader.id,
        rule: reader.rule,
        constraint: constraintOf(reader),
        ...reader.hasWitness && { witness: reader.witness.toArray() },
        ...reader.hinted && { hints: reader.ids.toArray() },
      };
  }
}

/**
 * Turns the bytes or text of a `bddp` proof into records.
 *
 * @example
 * ```ts
 * import { BddpParseStream } from "satproof";
 * import { deepStrictEqual as deepEqual } from "node:assert/strict";
 *
 * const records = ReadableStream.from(["p bddp 1\nd 1 2 0\n"]).pipeThrough(new BddpParseStream());
 * deepEqual((await Array.fromAsync(records))[1], { kind: "deletion", ids: [1, 2] });
 * ```
 */
export class BddpParseStream extends TransformStream<Uint8Array | string, BddpRecord> {
  /** Errors call the input by `name`. */
  constructor({ name = "proof" }: ParseStreamOptions = {}) {
    const reader = new BddpReader(new Scanner(name));
    super(parsingTransformer(reader.scanner, (emit) => {
      for (let kind; (kind = reader.next());) emit(recordOf(reader, kind));
    }));
  }
}
