/** A Gaussian refutation as `bddp`: each row by `path` (Lemma 2 of the paper) and each sum by `rup` (Lemma 3). */

import { BddpWriter } from "../formats/bddp_writer.ts";
import type { Rule } from "../formats/bddp_reader.ts";
import { IntList } from "../io/lists.ts";
import type { ByteWriter } from "../io/writer.ts";
import type { ConstraintList } from "../logic/constraint_list.ts";
import { type ConstraintId, normalizeClause } from "../logic/literal.ts";
import type { Summand, SumWriter } from "../parity/summation.ts";
import { Origin, type Row, type XorSystem, type XorView } from "../parity/system.ts";

export class BddpSumWriter implements SumWriter {
  readonly #proof: BddpWriter;
  readonly #pair = new Float64Array(2);

  constructor(readonly out: ByteWriter, readonly formula: ConstraintList, readonly system: XorSystem) {
    this.#proof = new BddpWriter(out, formula.count);
  }

  get backedUp(): boolean {
    return this.out.backedUp;
  }

  get steps(): number {
    return this.#proof.steps;
  }

  row(row: Row, xor: XorView): ConstraintId {
    const origin = this.system.origins.items[row];
    const sources = this.system.sourcesOf(row);
    if (origin === Origin.covered) return this.#step("path", xor, sources);
    if (origin === Origin.equality) return this.#step("pair", xor, sources);
    if (origin === Origin.exactlyOne) return this.#exactlyOne(xor, sources);
    // A formula that holds false itself still needs a step that says so.
    return xor.start === xor.end ? this.#step("rup", xor, sources) : sources[0];
  }

  sum(a: Summand, b: Summand, xor: XorView): ConstraintId {
    this.#pair[0] = a.handle;
    this.#pair[1] = b.handle;
    const id = this.#step("rup", xor, this.#pair);
    this.#proof.delete(a.handle);
    this.#proof.delete(b.handle);
    return id;
  }

  /** The XOR of a large group has too many paths, but "at most one" has only one for each pair. */
  #exactlyOne(xor: XorView, sources: Int32Array): ConstraintId {
    const literals = new IntList();
    this.formula.copyLiterals(sources[0] - 1, literals);
    normalizeClause(literals);
    const atMostOne = this.#proof.step("path");
    this.#proof.cardinality(literals.length - 1, literals.view().map((literal) => -literal));
    this.#proof.by(sources.subarray(1));
    const id = this.#step("pair", xor, [sources[0], atMostOne]);
    this.#proof.delete(atMostOne);
    return id;
  }

  #step(rule: Rule, { variables, start, end, parity }: XorView, hints: ArrayLike<ConstraintId>): ConstraintId {
    const id = this.#proof.step(rule);
    this.#proof.xor(variables, start, end, parity);
    this.#proof.by(hints);
    return id;
  }
}
