/**
 * The lexicographic order with auxiliary variables. It takes O(n) to define, and O(k) for a symmetry of k variables.
 *
 * The specification compares from the least significant place up, as an adder carries: a_i says that u ≤ v from place i
 * on, and is the majority of ¬u_i, v_i and a_(i+1), with a_(n+1) true. The order holds if a_1 does. One chain is enough
 * where comparing from the top needs two, and at a place that a symmetry leaves alone it just passes the carry on.
 */

import type { VeripbWriter } from "../formats/veripb_writer.ts";
import type { ConstraintId } from "../logic/literal.ts";
import type { Chain } from "./chain.ts";
import { openDominance, type OrderProof, writeVariables } from "./order_proof.ts";
import type { Selectors } from "./selectors.ts";

const [A, B, C] = ["$a", "$b", "$c"];

export class AuxOrderProof implements OrderProof {
  /** The number of constraints in the specification. */
  readonly #size: number;

  constructor(readonly proof: VeripbWriter, readonly n: number) {
    this.#size = 2 * n + 1;
  }

  define(): void {
    const { proof, n } = this;
    writeVariables(proof, "aux", A, n + 1);
    proof.line("end vars;\nspec");
    proof.word("red").term(1, n + 1, A).word(">= 1 :").literal(n + 1, A).word("1").derive();
    for (let i = n; i >= 1; i--) {
      for (const sign of [-1, 1]) {
        proof.word("red").term(2, sign * i, A).term(1, sign * i, "u").term(1, -sign * i, "v").term(
          1,
          -sign * (i + 1),
          A,
        );
        proof.word(">= 2 :").literal(i, A).word(sign < 0 ? "0" : "1").derive();
      }
    }
    proof.line(`end spec;\ndef\n1 ${A}1 >= 1;\nend def;\ntransitivity\nvars`);
    writeVariables(proof, "fresh_right", "w", n);
    writeVariables(proof, "fresh_aux_1", B, n + 1);
    writeVariables(proof, "fresh_aux_2", C, n + 1);
    proof.line("end vars;\nproof\nproofgoal #1");
    this.#proveTransitivity();
    proof.line("qed #1 : -1;\nqed proof;\nend transitivity;");
    proof.line("reflexivity\nproof\nproofgoal #1\nrup >= 1;\nqed #1 : -1;\nqed proof;\nend reflexivity;");
  }

  dominate(chain: Chain, selectors: Selectors): ConstraintId {
    const { proof } = this;
    selectors.write(proof.word("dom 1"), 0).word(">= 1");
    openDominance(proof, chain.symmetry);
    this.#proveGoal("leq", chain, selectors);
    this.#proveGoal("geq", chain, selectors);
    return proof.word("qed dom").derive();
  }

  /**
   * Within a copy of the specification that starts after the id `base`, the constraint on place `i` that has a_i with
   * this sign: `2 ±a_i + ±u_i + ∓v_i + ∓a_(i+1) ≥ 2`.
   */
  #carry(base: ConstraintId, i: number, sign: number): ConstraintId {
    return base + 2 * (this.n - i) + (sign < 0 ? 2 : 3);
  }

  /** By induction from the last place: a_i and b_i imply c_i. The three constraints on a place cancel its u, v and w. */
  #proveTransitivity(): void {
    const { proof, n } = this;
    const size = this.#size;
    proof.word("rup").term(1, -(n + 1), A).term(1, -(n + 1), B).term(1, n + 1, C).word(">= 1 :").number(2 * size + 1)
      .derive();
    for (let i = n; i >= 1; i--) {
      proof.word("pol -1").number(this.#carry(0, i, -1)).word("+").number(this.#carry(size, i, -1)).word("+");
      proof.number(this.#carry(2 * size, i, 1)).word("+ s").derive();
    }
    proof.word("pol -1").number(3 * size + 1).word("+").number(3 * size + 2).word("+").number(3 * size + 3).word("+")
      .derive();
  }

  /**
   * Under ¬t_1 the image is strictly below, so a_1 holds in the scope `leq` and fails in `geq`. With λ for a or for ¬a the
   * two proofs are one: by induction from the last link, t_j or λ at the link's place holds.
   */
  #proveGoal(side: "leq" | "geq", { links }: Chain, selectors: Selectors): void {
    const { proof } = this;
    const sign = side === "leq" ? 1 : -1;
    const base = proof.lastId;
    proof.line(`scope ${side}\nproofgoal #${side === "leq" ? 1 : 2}`);
    proof.lastId += this.#size + 1;
    for (let j = links.length - 1, below = 0; j >= 0; j--) {
      const { position, mirror } = links[j];
      if (j === links.length - 1) {
        proof.word("pol").number(this.#carry(base, position, sign)).literal(position + 1, A).word("w");
      } else {
        // Propagation takes a carry across the places that the symmetry leaves alone, however many they are.
        const next = (mirror || position) + 1;
        if (next < links[j + 1].position) {
          below = selectors.write(proof.word("rup").term(1, sign * next, A).number(1), j + 1).word(">= 1").derive();
        }
        const across = mirror > position + 1
          ? proof.word("rup").term(1, sign * (position + 1), A).term(1, -sign * mirror, A).word(">= 1").derive()
          : 0;
        proof.word("pol").number(this.#carry(base, position, sign));
        if (across !== 0) proof.number(across).word("+");
        if (mirror !== 0) proof.word("2 *").number(this.#carry(base, mirror, sign)).word("+ s");
        proof.number(below).word("+");
      }
      below = proof.number(selectors.converse(j)).word("+ s").derive();
    }
    proof.word("rup >= 1").derive();
    proof.line("qed : -1;\nend scope;");
  }
}
