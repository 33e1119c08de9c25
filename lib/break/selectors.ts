/**
 * The part of a symmetry's proof that both kinds of order share. Link j gets a variable t_j, which says that the chain
 * from j on holds: it is the majority of ¬x_j, y_j and t_(j+1). For j > 1 that variable is the link's selector, so once t_1
 * is known, the three clauses of equation 10 are weakenings of "t_j implies its definition".
 */

import type { VeripbWriter } from "../formats/veripb_writer.ts";
import type { ConstraintId, Literal } from "../logic/literal.ts";
import type { Chain, Link } from "./chain.ts";

/** The first link's variable is in no clause of the output. Its name is free again after each symmetry. */
const FIRST = "t";

export class Selectors {
  readonly #proof: VeripbWriter;
  readonly #links: Link[];
  readonly #firstId: ConstraintId;

  /** Defines the variables, from the last to the first. */
  constructor(proof: VeripbWriter, { links }: Chain) {
    this.#proof = proof;
    this.#links = links;
    this.#firstId = proof.lastId + 1;
    for (let j = links.length - 1; j >= 0; j--) {
      const { x, y } = links[j];
      const last = j === links.length - 1;
      this.write(proof.word("red").number(last ? 1 : 2), j, -1).term(1, -x).term(1, y);
      if (!last) this.write(proof.number(1), j + 1);
      this.write(proof.word(last ? ">= 1 :" : ">= 2 :"), j).word("0").derive();
      this.write(proof.word("red 2"), j).term(1, x).term(1, -y);
      if (!last) this.write(proof.number(1), j + 1, -1);
      this.write(proof.word(">= 2 :"), j).word("1").derive();
    }
  }

  /** Writes t_j, counted from 0, with this sign. */
  write(proof: VeripbWriter, j: number, sign: Literal = 1): VeripbWriter {
    return j === 0 ? proof.literal(sign, FIRST) : proof.literal(sign * this.#links[j].selector);
  }

  /** `2 t_j + x_j + ¬y_j + ¬t_(j+1) ≥ 2`, without the last term for the last link. */
  converse(j: number): ConstraintId {
    return this.#forward(j) + 1;
  }

  /** Derives the chain's clauses from the unit t_1, and deletes all else since the definitions. Returns the first clause's id. */
  extractClauses(unit: ConstraintId): ConstraintId {
    const proof = this.#proof;
    const links = this.#links;
    const first = proof.lastId + 1;
    links.forEach(({ x, y }, j) => {
      const last = j === links.length - 1;
      for (const dropped of last ? [0] : [links[j + 1].selector, y, x]) {
        proof.word("pol").number(this.#forward(j));
        if (j === 0) proof.number(unit).word(last ? "+" : "2 * +");
        if (dropped !== 0) proof.literal(Math.abs(dropped)).word("w");
        proof.word("s").derive();
      }
    });
    proof.word("del range").number(this.#firstId).number(first).end();
    return first;
  }

  #forward(j: number): ConstraintId {
    return this.#firstId + 2 * (this.#links.length - 1 - j);
  }
}
