/** Writes BDD proofs in the `bddp` format, version 1. A step is written in parts: its start, its constraint, its end. */

import { IdList } from "../io/lists.ts";
import { LF } from "../io/scanner.ts";
import type { ByteWriter } from "../io/writer.ts";
import type { ConstraintId, Literal, Variable } from "../logic/literal.ts";
import type { Rule } from "./bddp_reader.ts";
import { writeXorLiterals } from "./dimacs_writer.ts";

/** Deletions share a line, so that they add few lines to a proof. */
const DELETIONS_A_LINE = 32;

/** A constant, or the number of a node. */
export type Child = boolean | number;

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

  /** It must come first. */
  order(variables: ArrayLike<Variable>): void {
    if (variables.length === 0) return;
    this.#out.text("order ");
    this.#out.numbers(variables);
    this.#out.closeLine();
  }

  /** A node line for the next step. */
  node(name: number, variable: Variable, high: Child, low: Child): void {
    this.#out.text("n ");
    this.#out.number(name);
    this.#out.number(variable);
    this.#child(high);
    this.#child(low);
    this.#out.view.setUint8(this.#out.pos - 1, LF);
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

  bdd(root: Child): void {
    this.#out.text("b ");
    this.#child(root);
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

  #child(child: Child): void {
    if (typeof child === "number") this.#out.number(child);
    else this.#out.text(child ? "T " : "F ");
  }
}
