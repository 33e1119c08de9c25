/** Adds the lex-leader clauses of some symmetries to a formula, and derives them in a VeriPB proof. */

import type { VeripbWriter } from "../formats/veripb_writer.ts";
import { IdList } from "../io/lists.ts";
import type { Task } from "../io/monitor.ts";
import { CLAUSE, ConstraintList } from "../logic/constraint_list.ts";
import type { Literal } from "../logic/literal.ts";
import type { Permutation } from "../symmetry/permutation.ts";
import { AuxOrderProof } from "./aux_order.ts";
import { BigintOrderProof } from "./bigint_order.ts";
import { addLexLeaderClauses, ChainBuilder } from "./chain.ts";
import { defineAndLoad } from "./order_proof.ts";
import { Selectors } from "./selectors.ts";

/** How the proof states the lexicographic order. */
export const ORDER_KINDS = ["aux", "bigint"] as const;

/** The default depth of a generator that belongs to no structure. Deeper links seldom prune and always cost. */
const DEFAULT_DEPTH = 512;

export interface Breaking {
  generators: readonly Permutation[];
  /** It has every moved variable. */
  order: readonly Literal[];
  depth?: number;
  kind?: typeof ORDER_KINDS[number];
}

export interface Broken {
  /** The given clauses, and then the new ones. */
  formula: ConstraintList;
  /** The proof's id for each new clause. */
  ids: IdList;
}

function copyOf(formula: ConstraintList): ConstraintList {
  const copy = new ConstraintList();
  copy.variables = formula.variables;
  for (let index = 0; index < formula.count; index++) {
    copy.literals.append(formula.literals.items, formula.starts[index], formula.starts[index + 1]);
    copy.close(CLAUSE);
  }
  return copy;
}

/** Afterwards the proof's core is the new formula, nothing else is live, and no order is loaded. */
export function* addLexLeaders(
  formula: ConstraintList,
  { generators, order, depth, kind }: Breaking,
  proof?: VeripbWriter,
): Task<Broken> {
  const broken = { formula: copyOf(formula), ids: new IdList() };
  if (generators.length === 0) return broken;
  const chains = new ChainBuilder(order, formula.variables);
  const method = proof && new (kind === "bigint" ? BigintOrderProof : AuxOrderProof)(proof, order.length);
  if (proof) defineAndLoad(proof, order, method!);
  for (const [done, generator] of generators.entries()) {
    const chain = chains.build(generator, depth ?? (generator.structured ? Infinity : DEFAULT_DEPTH));
    addLexLeaderClauses(broken.formula, chain);
    if (proof) {
      const selectors = new Selectors(proof, chain);
      for (let id = selectors.extractClauses(method!.dominate(chain, selectors)); id <= proof.lastId; id++) {
        broken.ids.push(id);
      }
    }
    if (done % 64 === 0 || proof?.out.backedUp) yield { phase: "breaking", done, total: generators.length };
  }
  // Dominance must keep the core, so the clauses could not join it sooner.
  proof?.word("core range").number(broken.ids.items[0]).number(proof.lastId + 1).end();
  proof?.line("load_order;");
  return broken;
}
