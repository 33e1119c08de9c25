/**
 * The lexicographic order as one inequality with the weights 2^(n-1), ..., 2, 1, as Bogaerts, Gocht, McCreesh and Nordström
 * have it. It takes O(n^2) digits to define, and O(nk) for a symmetry of k variables.
 */

import type { VeripbWriter } from "../formats/veripb_writer.ts";
import { LimitError } from "../io/errors.ts";
import type { ConstraintId } from "../logic/literal.ts";
import type { Chain } from "./chain.ts";
import { openDominance, type OrderProof, writeVariables } from "./order_proof.ts";
import type { Selectors } from "./selectors.ts";

/** The definition is one line, and at this size it has about 200 MB. */
const MAX_PLACES = 25_000;

export class BigintOrderProof implements OrderProof {
  constructor(readonly proof: VeripbWriter, readonly n: number) {
    if (n > MAX_PLACES) {
      throw new LimitError(
        `The order "bigint" would have ${n} variables, beyond the limit of ${MAX_PLACES}: the order "aux" has none`,
      );
    }
  }

  define(): void {
    const { proof, n } = this;
    proof.line("end vars;\ndef");
    for (let i = 1; i <= n; i++) {
      const weight = `${this.#weight(i)}`;
      proof.word(`-${weight}`).literal(i, "u").word(weight).literal(i, "v");
    }
    proof.line(">= 0;\nend def;\ntransitivity\nvars");
    writeVariables(proof, "fresh_right", "w", n);
    proof.line("end vars;\nproof\nproofgoal #1\npol 1 2 + 3 +;\nqed #1 : -1;\nqed proof;\nend transitivity;");
  }

  dominate({ symmetry, support, links }: Chain, selectors: Selectors): ConstraintId {
    const { proof } = this;
    // Equation 8. Its negation implies that the image is not above, and contradicts that it is not below.
    proof.word("dom");
    for (const { position, x, y } of support) {
      const weight = `${this.#weight(position)}`;
      proof.word(`-${weight}`).literal(x).word(weight).literal(y);
    }
    proof.word(">= 0");
    openDominance(proof, symmetry);
    proof.line("proofgoal #2");
    proof.lastId++;
    proof.word("pol -1 -2 +").derive();
    proof.line("qed #2 : -1;");
    const lexLeader = proof.word("qed dom").derive();

    // Each link's definition, times its weight, cancels the link's terms. What is left cannot hold without t_1.
    proof.word("pol").number(lexLeader);
    links.forEach(({ position, mirror }, j) => {
      const mirrored = mirror !== 0 && j < links.length - 1 ? this.#weight(mirror) : 0n;
      proof.number(selectors.converse(j)).number(this.#weight(position) - mirrored).word("* +");
    });
    proof.derive();
    return selectors.write(proof.word("rup 1"), 0).word(">= 1 : -1").derive();
  }

  #weight(position: number): bigint {
    return 1n << BigInt(this.n - position);
  }
}
