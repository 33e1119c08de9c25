/** What the two ways of proving lex-leader constraints have in common. */

import type { VeripbWriter } from "../formats/veripb_writer.ts";
import type { ConstraintId, Literal } from "../logic/literal.ts";
import type { Permutation } from "../symmetry/permutation.ts";
import type { Chain } from "./chain.ts";
import type { Selectors } from "./selectors.ts";

/** A lexicographic order on n places, and how dominance under it is proved. */
export interface OrderProof {
  /** Writes the parts of `def_order` that come after the lists `left` and `right`. */
  define(): void;
  /** Derives the unit t_1 of a chain, and returns its id. */
  dominate(chain: Chain, selectors: Selectors): ConstraintId;
}

/** The list `role` of the variables `prefix`1 to `prefix``count`. */
export function writeVariables(proof: VeripbWriter, role: string, prefix: string, count: number): void {
  proof.word(role);
  for (let i = 1; i <= count; i++) proof.literal(i, prefix);
  proof.end();
}

export function defineAndLoad(proof: VeripbWriter, order: readonly Literal[], method: OrderProof): void {
  // A definition counts its ids for itself.
  const { lastId } = proof;
  proof.line("def_order lex\nvars");
  writeVariables(proof, "left", "u", order.length);
  writeVariables(proof, "right", "v", order.length);
  method.define();
  proof.line("end def_order;");
  proof.lastId = lastId;
  proof.word("load_order lex");
  for (const literal of order) proof.literal(literal);
  proof.end();
}

/** Ends the claim of a `dom` rule with its witness, and opens the subproof. Returns the id of the negated claim. */
export function openDominance(proof: VeripbWriter, { variables, images }: Permutation): ConstraintId {
  proof.word(":");
  for (let i = 0; i < variables.length; i++) proof.literal(variables[i]).literal(images[i]);
  proof.line(": subproof");
  return ++proof.lastId;
}
