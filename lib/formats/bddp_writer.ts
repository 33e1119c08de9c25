/** Writes BDD proofs in the `bddp` format, version 1. A step is written in parts: its start, its constraint, its end. */

import { IdList } from "../io/lists.ts";
import type { ByteWriter } from "../io/writer.ts";
import type { ConstraintId, Literal } from "../logic/literal.ts";
import type { Rule } from "./bddp_reader.ts";
import { writeXorLiterals } from "./dimacs_writer.ts";

/** Deletions share a line, so that they add few lines to a proof. */
const DELETIONS_A_LINE = 32;

export class BddpWriter {
  steps = 0;
  readonly #out: ByteWriter;
  readonly #formulaIds: number;
  readonly #doomed = new IdList();

  constructor(out: ByteWriter, formulaIds: number) {
    this.#out = out;
    this.#formulaIds = formulaIds;
    out.text("p bddp 1\n");
  }

  /** Starts a step, and returns its id. */
  step(rule: Rule): ConstraintId {
    if (this.#doomed.length >= DELETIONS_A_LINE) {
      this.#out.text("d ");
      this.#out.numbers(this.#doomed.items, 0, this.#doomed.length);
      this.#out.closeLine();
      this.#doomed.length = 0;
    }
    const id = this.#formulaIds + ++this.steps;
    this.#out.number(id);
    this.#out.text(rule);
    this.#out.text(" ");
    return id;
  }

  /** The constraint "`variables[start..end)` sum to `parity`", which must not be the constant true. */
  xor(variables: Int32Array, start: number, end: number, parity: number): void {
    if (start < end) this.#out.text("x ");
    writeXorLiterals(this.#out, variables, start, end, parity);
    this.#out.text("0 ");
  }

  cardinality(bound: number, literals: ArrayLike<Literal>): void {
    this.#out.text("k ");
    this.#out.number(bound);
    this.#out.numbers(literals);
    this.#out.text("0 ");
  }

  /** Ends the step with the hints `ids[0..count)`. */
  by(ids: ArrayLike<ConstraintId>, count = ids.length): void {
    this.#out.text("by ");
    this.#out.numbers(ids, 0, count);
    this.#out.closeLine();
  }

  /** Deletes a constraint before some later step. */
  delete(id: ConstraintId): void {
    this.#doomed.push(id);
  }
}
