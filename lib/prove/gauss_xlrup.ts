/** A Gaussian refutation as XLRUP: each row by `o x` or `i x`, each sum by `x`, and the empty clause by `i cx`. */

import { XlrupWriter, type XorId } from "../formats/xlrup_writer.ts";
import type { ByteWriter } from "../io/writer.ts";
import { type ConstraintList, XOR } from "../logic/constraint_list.ts";
import type { Summand, SumWriter } from "../parity/summation.ts";
import type { Row, XorSystem, XorView } from "../parity/system.ts";

export class XlrupSumWriter implements SumWriter {
  readonly #proof: XlrupWriter;
  /** By constraint id. XLRUP numbers the clauses alone. */
  readonly #clauseIds: Int32Array;

  constructor(readonly out: ByteWriter, readonly formula: ConstraintList, readonly system: XorSystem) {
    this.#proof = new XlrupWriter(out);
    const ids = this.#clauseIds = new Int32Array(formula.count + 1);
    for (let i = 0; i < formula.count; i++) ids[i + 1] = ids[i] + (formula.kinds[i] === XOR ? 0 : 1);
  }

  get backedUp(): boolean {
    return this.out.backedUp;
  }

  get steps(): number {
    return this.#proof.steps;
  }

  row(row: Row, xor: XorView): XorId {
    const sources = this.system.sourcesOf(row);
    const id = this.formula.kinds[sources[0] - 1] === XOR
      ? this.#proof.original(this.formula.literalsOf(sources[0] - 1))
      : this.#proof.fromClauses(xor, sources.map((source) => this.#clauseIds[source]));
    return this.#refuteIfFalse(id, xor);
  }

  sum(a: Summand, b: Summand, xor: XorView): XorId {
    const summands = [a.handle, b.handle];
    const id = this.#proof.sum(xor, summands);
    this.#proof.delete(summands);
    return this.#refuteIfFalse(id, xor);
  }

  /** The rows are a minimal contradiction, so only the last XOR has no variables. */
  #refuteIfFalse(id: XorId, { start, end }: XorView): XorId {
    if (start === end) this.#proof.refute(this.#clauseIds[this.formula.count] + 1, id);
    return id;
  }
}
