/** A constraint in canonical form. Clauses and XORs stay lists of literals, and get a BDD only if a rule needs one. */

import { clauseBdd, xorBdd } from "../../bdd/build.ts";
import type { Kernel } from "../../bdd/kernel.ts";
import { type Edge, FALSE, not, TRUE } from "../../bdd/node_table.ts";
import { IntList } from "../../io/lists.ts";
import { normalizeClause, normalizeXor } from "../../logic/literal.ts";

export const Shape = {
  /** Literals sorted by variable. Units and the constant false always have this shape. */
  clause: 0,
  /** Two or more sorted variables. The detail is the parity that they sum to. */
  xor: 1,
  /** The detail is an edge. */
  bdd: 2,
} as const;

export class Claim {
  shape: number = Shape.clause;
  detail = 0;
  readonly literals = new IntList();

  get isFalse(): boolean {
    return this.shape === Shape.clause && this.literals.length === 0;
  }

  get isTrue(): boolean {
    return this.shape === Shape.bdd && this.detail === TRUE;
  }

  /** Becomes the clause or XOR of `source[start..end)`. */
  setLiterals(isXor: boolean, source: Int32Array, start: number, end: number): void {
    const literals = this.literals;
    literals.length = 0;
    literals.append(source, start, end);
    this.shape = Shape.clause;
    this.detail = 0;
    if (!isXor) return normalizeClause(literals) ? undefined : this.setBdd(TRUE);
    const parity = normalizeXor(literals);
    if (literals.length >= 2) {
      this.shape = Shape.xor;
      this.detail = parity;
    } else if (parity === 0) {
      if (literals.length === 0) this.setBdd(TRUE);
      else literals.items[0] = -literals.items[0];
    }
  }

  setBdd(f: Edge): void {
    this.literals.length = 0;
    this.shape = f === FALSE ? Shape.clause : Shape.bdd;
    this.detail = f;
  }

  toBdd(kernel: Kernel): Edge {
    if (this.shape === Shape.bdd) return this.detail;
    if (this.shape === Shape.clause) return clauseBdd(kernel, this.literals.view());
    const odd = xorBdd(kernel, this.literals.view());
    return this.detail === 1 ? odd : not(odd);
  }
}
