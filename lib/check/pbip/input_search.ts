/**
 * Whether clauses imply a constraint, decided by a search down the BDD of the constraint's negation.
 *
 * The search assigns the BDD's variables and propagates through the clauses, which settles their auxiliary variables. At
 * each node it learns which of the earlier literals made that node impossible, and meeting the node again under those
 * literals costs nothing. The usual encodings sum up a prefix in a few auxiliary variables, so the search visits each
 * node about once, and no BDD of the clauses is ever built. Below a true leaf it branches on whatever is still open.
 */

import type { Kernel } from "../../bdd/kernel.ts";
import { type Edge, FALSE, TRUE } from "../../bdd/node_table.ts";
import { IntList } from "../../io/lists.ts";
import type { ConstraintId, Literal } from "../../logic/literal.ts";
import type { Clause, ClausePropagator, Code } from "./clause_propagator.ts";

/** Hears of the reasoning. A `T` stands for a clause. */
export interface SearchLog<T> {
  clause(id: ConstraintId): T;
  /** "If `f` holds and its top variable has `value`, then that child holds". */
  descent(f: Edge, value: number): T;
  /** "`f` and all of `given` do not hold together", as unit propagation over `hints` shows. */
  lemma(f: Edge, given: Literal[], hints: T[]): T;
}

/** With the edge at hand and the literals `given`, propagation over `hints` reaches a conflict. */
interface Refutation<T> {
  /** Never changed, so refutations share it. */
  given: readonly Code[];
  /** Last first, since they are found on the way back up. */
  hints: T[];
}

/** A refutation that has become one clause. Those of one edge are linked, newest first. */
interface Learnt<T> {
  given: readonly Code[];
  lemma: T;
  older: Learnt<T> | undefined;
}

interface Fork<T> {
  edge: Edge;
  /** The positive literal of the variable that is split on. */
  code: Code;
  /** The length of the trail before it. */
  start: number;
  /** The way down to `edge` along variables that had their values already, if it passed any. */
  approach: Refutation<T> | undefined;
  /** The refutation of the branch "false", once that is finished. */
  low: Refutation<T> | undefined;
}

export type SearchOutcome<T> = { lemma: T } | { counterexample: Literal[] } | "undecided";

/** What is learnt lies on the engine's heap. Beyond this many words it is all forgotten, which costs only time. */
const MAX_LEARNT_WORDS = 1 << 24;
const WORDS_A_REFUTATION = 24;

export class InputSearch<T> {
  readonly #forks: Fork<T>[] = [];
  readonly #learnt = new Map<Edge, Learnt<T>>();
  /** By code. All are clear between uses. */
  readonly #marks: Uint8Array;
  readonly #scratch = new IntList();
  #learntWords = 0;
  #work = 0;
  #foundModel = false;
  /** Whether the latest `#explain` met its decision. */
  #usedDecision = false;

  constructor(readonly kernel: Kernel, readonly clauses: ClausePropagator, readonly log: SearchLog<T>) {
    this.#marks = new Uint8Array(clauses.codeBound);
  }

  /** Looks for a model of the clauses, `f` and `assumed`, and gives up when its work passes `budget`. */
  run(f: Edge, assumed: readonly Literal[], budget: number): SearchOutcome<T> {
    const { clauses } = this;
    for (const literal of assumed) clauses.assign(clauses.code(literal));
    const conflict = clauses.start();
    let refutation = conflict === 0 ? this.#enter(f) : this.#falsified(conflict);
    while (!this.#foundModel && this.#forks.length > 0) {
      if (this.#work + clauses.work > budget) return "undecided";
      const fork = this.#forks[this.#forks.length - 1];
      refutation = refutation ? this.#finishBranch(fork, refutation) : this.#startBranch(fork);
    }
    if (this.#foundModel) return { counterexample: clauses.trail.toArray().map((code) => clauses.literal(code)) };
    return { lemma: this.log.lemma(f, [...assumed], this.#explain(refutation!, 0, 0).hints.reverse()) };
  }

  /** Refutes `f` from what is known, or else opens a fork. */
  #enter(f: Edge): Refutation<T> | undefined {
    const { kernel, clauses } = this;
    let approach: { given: Code[]; hints: T[] } | undefined;
    let code = 0;
    for (; f > TRUE && clauses.value(code = clauses.code(kernel.variable(f))) !== 0; this.#work++) {
      const value = clauses.value(code) > 0 ? 1 : 0;
      approach ??= { given: [], hints: [] };
      approach.given.push(code ^ 1 - value);
      approach.hints.push(this.log.descent(f, value));
      f = value === 1 ? kernel.high(f) : kernel.low(f);
    }
    if (f === FALSE) return this.#after(approach, { given: [], hints: [] });
    for (let known = this.#learnt.get(f); known; known = known.older) {
      if (this.#allTrue(known.given)) return this.#after(approach, { given: known.given, hints: [known.lemma] });
    }
    if (f === TRUE) {
      const parent = this.#forks.at(-1);
      for (code = parent?.edge === TRUE ? parent.code : 2; code < clauses.codeBound && clauses.value(code) !== 0;) {
        code += 2;
      }
      this.#work += (code - (parent?.edge === TRUE ? parent.code : 0)) >> 4;
      this.#foundModel = code === clauses.codeBound;
    }
    this.#forks.push({ edge: f, code, start: clauses.trail.length, approach, low: undefined });
  }

  #child({ edge, low }: Fork<T>): Edge {
    return edge === TRUE ? TRUE : low ? this.kernel.high(edge) : this.kernel.low(edge);
  }

  #startBranch(fork: Fork<T>): Refutation<T> | undefined {
    const child = this.#child(fork);
    if (child === FALSE) return { given: [], hints: [] };
    this.clauses.assign(fork.low ? fork.code : fork.code ^ 1);
    const conflict = this.clauses.propagate();
    return conflict === 0 ? this.#enter(child) : this.#falsified(conflict);
  }

  /** Takes the refutation of a branch's child. The result is that of the whole fork, if it is finished. */
  #finishBranch(fork: Fork<T>, branch: Refutation<T>): Refutation<T> | undefined {
    const { edge, code, low } = fork;
    const decision = low ? code : code ^ 1;
    if (this.#child(fork) !== TRUE) branch.hints.push(this.log.descent(edge, low ? 1 : 0));
    this.#explain(branch, fork.start, decision);
    this.clauses.backtrack(fork.start);
    const needless = edge === TRUE && !this.#usedDecision;
    if (!low && !needless) return void (fork.low = branch);

    this.#forks.pop();
    if (needless) return this.#after(fork.approach, branch);
    // One branch must come down to a single clause, which then propagates the other.
    const closed = branch.hints.length === 1 ? branch : low!;
    const open = closed === branch ? low! : branch;
    open.hints.push(
      closed.hints.length === 1 ? closed.hints[0] : this.#lemma(edge, closed.given, closed.hints, code ^ 1),
    );
    const given = this.#union(closed.given, open.given);
    const lemma = this.#lemma(edge, given, open.hints, 0);
    if (edge !== TRUE) this.#learn(edge, given, lemma);
    return this.#after(fork.approach, { given, hints: [lemma] });
  }

  #learn(f: Edge, given: readonly Code[], lemma: T): void {
    if (this.#learntWords > MAX_LEARNT_WORDS) {
      this.#learnt.clear();
      this.#learntWords = 0;
    }
    this.#learntWords += WORDS_A_REFUTATION + given.length;
    this.#learnt.set(f, { given, lemma, older: this.#learnt.get(f) });
  }

  /**
   * Replaces the given literals that were propagated from `start` on by their reasons, which become the first hints.
   * `decision`, unless it is 0, is taken out of them.
   */
  #explain(refutation: Refutation<T>, start: number, decision: Code): Refutation<T> {
    const { clauses } = this;
    const { given, hints } = refutation;
    const marks = this.#marks;
    const mentioned = this.#scratch;
    const trail = clauses.trail.items;
    mentioned.length = 0;
    for (let i = 0; i < given.length; i++) this.#mention(given[i]);
    for (let i = clauses.trail.length - 1; i >= start; i--) {
      const code = trail[i];
      const reason = marks[code] === 0 ? 0 : clauses.reason(code);
      if (reason === 0) continue;
      marks[code] = 0;
      hints.push(this.log.clause(clauses.id(reason)));
      for (let k = 0; k < clauses.size(reason); k++) {
        if (clauses.codeAt(reason, k) !== code) this.#mention(clauses.codeAt(reason, k) ^ 1);
      }
    }
    this.#work += 16 + mentioned.length;
    this.#usedDecision = marks[decision] === 1;
    marks[decision] = 0;
    refutation.given = this.#takeMarked();
    return refutation;
  }

  #mention(code: Code): void {
    if (this.#marks[code] === 0) this.#scratch.push(code);
    this.#marks[code] = 1;
  }

  /** The mentioned literals that are still marked. It clears their marks. */
  #takeMarked(): Code[] {
    const { items, length } = this.#scratch;
    let count = 0;
    for (let i = 0; i < length; i++) {
      if (this.#marks[items[i]] === 0) continue;
      this.#marks[items[i]] = 0;
      items[count++] = items[i];
    }
    // An array that grows by `push` takes 17 slots, and most of these have one or two items and are kept.
    const codes = new Array<Code>(count);
    for (let i = 0; i < count; i++) codes[i] = items[i];
    return codes;
  }

  #falsified(clause: Clause): Refutation<T> {
    const given = new Array<Code>(this.clauses.size(clause));
    for (let k = 0; k < given.length; k++) given[k] = this.clauses.codeAt(clause, k) ^ 1;
    return { given, hints: [this.log.clause(this.clauses.id(clause))] };
  }

  /** `decision`, unless it is 0, is given too. */
  #lemma(f: Edge, given: readonly Code[], hints: T[], decision: Code): T {
    const first = decision === 0 ? 0 : 1;
    const literals = new Array<Literal>(first + given.length);
    if (decision !== 0) literals[0] = this.clauses.literal(decision);
    for (let i = 0; i < given.length; i++) literals[first + i] = this.clauses.literal(given[i]);
    return this.log.lemma(f, literals, hints.reverse());
  }

  #after(approach: Refutation<T> | undefined, refutation: Refutation<T>): Refutation<T> {
    if (!approach) return refutation;
    for (let i = approach.hints.length - 1; i >= 0; i--) refutation.hints.push(approach.hints[i]);
    refutation.given = this.#union(approach.given, refutation.given);
    return refutation;
  }

  #union(a: readonly Code[], b: readonly Code[]): Code[] {
    this.#scratch.length = 0;
    for (let i = 0; i < a.length; i++) this.#mention(a[i]);
    for (let i = 0; i < b.length; i++) this.#mention(b[i]);
    return this.#takeMarked();
  }

  #allTrue(codes: readonly Code[]): boolean {
    this.#work++;
    for (let i = 0; i < codes.length; i++) if (this.clauses.value(codes[i]) <= 0) return false;
    return true;
  }
}
