/**
 * What clauses say about some of their variables, by symbolic Davis-Putnam elimination of the others.
 *
 * An item is "one of these auxiliary literals, or this BDD over the kept variables". Items with the same literals are
 * conjoined into one, and an auxiliary variable is resolved away. So no BDD ever holds an auxiliary variable, and the
 * order of the BDDs need not suit the encoding.
 */

import { and, or } from "../../bdd/apply.ts";
import { clauseBdd } from "../../bdd/build.ts";
import type { Kernel } from "../../bdd/kernel.ts";
import { type Edge, type EdgeHolder, TRUE } from "../../bdd/node_table.ts";
import { LimitError } from "../../io/errors.ts";
import { IntList } from "../../io/lists.ts";
import { BucketQueue } from "../../logic/bucket_queue.ts";
import type { ConstraintList } from "../../logic/constraint_list.ts";
import { type ConstraintId, type Literal, normalizeClause, type Variable } from "../../logic/literal.ts";

/** Hears of the reasoning. A `T` stands for an item. */
export interface EliminationLog<T> {
  /** A clause of the formula, split into its auxiliary literals and the rest. */
  split(id: ConstraintId, auxiliary: Literal[], rest: Literal[]): T;
  /** Two items with the same literals give `h`, the conjunction of their BDDs. */
  conjoin(h: Edge, a: T, b: T): T;
  /** Two items give their resolvent: `literals` or `h`, the disjunction of their BDDs. */
  resolve(literals: Literal[], h: Edge, a: T, b: T): T;
  release(item: T): void;
}

interface Item<T> {
  key: string;
  literals: Literal[];
  edge: Edge;
  proof: T;
}

export type Remainder<T> = { edge: Edge; proof: T } | undefined;

/** Work is counted in the search's unit, a look at one clause. */
const WORK_A_RESOLVENT = 64;
const WORK_A_NODE = 8;

/** Items lie on the engine's heap, so their number is limited. */
const MAX_ITEMS = 1 << 19;

/** Numbers of resolvents beyond this count as equal. */
const LARGEST_KEY = 1 << 16;

export class InputElimination<T> implements EdgeHolder {
  readonly #items = new Map<string, Item<T>>();
  readonly #occurrences = new Map<Literal, Set<Item<T>>>();
  readonly #indexes = new Map<Variable, number>();
  readonly #scratch = new IntList();
  #budget = 0;
  #queue = new BucketQueue(0);

  constructor(readonly kernel: Kernel, readonly log: EliminationLog<T>) {}

  /**
   * The clauses `ids` with all variables but `kept` quantified, or nothing if that is true. It collects garbage
   * meanwhile, and gives up when its work passes `budget`.
   */
  run(
    formula: ConstraintList,
    ids: readonly ConstraintId[],
    kept: Set<Variable>,
    budget: number,
  ): Remainder<T> | "undecided" {
    this.#budget = budget;
    this.kernel.holders.add(this);
    try {
      return this.#run(formula, ids, kept);
    } finally {
      this.kernel.holders.delete(this);
    }
  }

  markRoots(keep: (f: Edge) => void): void {
    for (const { edge } of this.#items.values()) keep(edge);
  }

  #run(formula: ConstraintList, ids: readonly ConstraintId[], kept: Set<Variable>): Remainder<T> | "undecided" {
    const { kernel } = this;
    for (const id of ids) {
      for (const variable of formula.literalsOf(id - 1).map(Math.abs)) {
        if (!kept.has(variable) && !this.#indexes.has(variable)) this.#indexes.set(variable, this.#indexes.size);
      }
    }
    const auxiliary = [...this.#indexes.keys()];
    this.#queue = new BucketQueue(auxiliary.length);
    for (const id of ids) {
      formula.copyLiterals(id - 1, this.#scratch);
      if (!normalizeClause(this.#scratch)) continue;
      const all = this.#scratch.toArray();
      const [literals, rest] = [false, true].map((side) =>
        all.filter((literal) => kept.has(Math.abs(literal)) === side)
      );
      this.#add(literals, clauseBdd(kernel, rest), this.log.split(id, literals, rest));
    }
    while (this.#queue.size > 0) if (!this.#eliminate(auxiliary[this.#queue.first()])) return "undecided";
    return this.#items.get("");
  }

  #with(literal: Literal): Set<Item<T>> {
    return this.#occurrences.get(literal) ?? this.#occurrences.set(literal, new Set()).get(literal)!;
  }

  /** The next variable is the one with the fewest resolvents. */
  #requeue(variable: Variable): void {
    const [positive, negative] = [this.#with(variable).size, this.#with(-variable).size];
    this.#queue.set(
      this.#indexes.get(variable)!,
      positive + negative === 0 ? 0 : Math.min(positive * negative + 1, LARGEST_KEY),
    );
  }

  #add(literals: Literal[], edge: Edge, proof: T): void {
    const key = literals.join();
    const twin = this.#items.get(key);
    if (twin) {
      const before = twin.proof;
      twin.edge = and(this.kernel, twin.edge, edge);
      twin.proof = this.log.conjoin(twin.edge, before, proof);
      this.log.release(before);
      return this.log.release(proof);
    }
    if (this.#items.size === MAX_ITEMS) {
      throw new LimitError(`Eliminating the input's auxiliary variables outgrew the limit of ${MAX_ITEMS} clauses`);
    }
    const item = { key, literals, edge, proof };
    this.#items.set(key, item);
    for (const literal of literals) {
      this.#with(literal).add(item);
      this.#requeue(Math.abs(literal));
    }
  }

  /** False if the budget ran out. */
  #eliminate(variable: Variable): boolean {
    const scratch = this.#scratch;
    const [positive, negative] = [[...this.#with(variable)], [...this.#with(-variable)]];
    for (const a of positive) {
      for (const b of negative) {
        if ((this.#budget -= WORK_A_RESOLVENT) < 0) return false;
        const nodesBefore = this.kernel.nodeCount;
        scratch.length = 0;
        scratch.append([...a.literals, ...b.literals].filter((literal) => Math.abs(literal) !== variable));
        const h = normalizeClause(scratch) ? or(this.kernel, a.edge, b.edge) : TRUE;
        if (h === TRUE) continue;
        const literals = scratch.toArray();
        this.#add(literals, h, this.log.resolve(literals, h, a.proof, b.proof));
        this.#budget -= WORK_A_NODE * (this.kernel.nodeCount - nodesBefore);
        this.kernel.collectIfCrowded();
      }
    }
    for (const item of [...positive, ...negative]) {
      this.#items.delete(item.key);
      this.log.release(item.proof);
      for (const literal of item.literals) {
        this.#with(literal).delete(item);
        this.#requeue(Math.abs(literal));
      }
    }
    return true;
  }
}
