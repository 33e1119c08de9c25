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
  given: Code[];
  hints: T[];
}

interface Fork<T> {
  edge: Edge;
  /** The positive literal of the variable that is split on. */
  code: Code;
  /** The length of the trail before it. */
  start: number;
  /** The way down to `edge` along variables that had their values already. */
  approach: Refutation<T>;
  /** The refutation of the branch "false", once that is finished. */
  low: Refutation<T> | undefined;
}

export type SearchOutcome<T> = { lemma: T } | { counterexample: Literal[] } | "undecided";

export class InputSearch<T> {
  readonly #forks: Fork<T>[] = [];
  readonly #learnt = new Map<Edge, Refutation<T>[]>();
  /** By code. All are clear between uses. */
  readonly #marks: Uint8Array;
  #work = 0;
  #foundModel = false;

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
    return { lemma: this.log.lemma(f, [...assumed], this.#explain(refutation!, 0).hints) };
  }

  /** Refutes `f` from what is known, or else opens a fork. */
  #enter(f: Edge): Refutation<T> | undefined {
    const { kernel, clauses } = this;
    const approach: Refutation<T> = { given: [], hints: [] };
    let code = 0;
    for (; f > TRUE && clauses.value(code = clauses.code(kernel.variable(f))) !== 0; this.#work++) {
      const value = clauses.value(code) > 0 ? 1 : 0;
      approach.given.push(code ^ 1 - value);
      approach.hints.push(this.log.descent(f, value));
      f = value === 1 ? kernel.high(f) : kernel.low(f);
    }
    if (f === FALSE) return approach;
    const known = this.#learnt.get(f)?.findLast(({ given }) => this.#allTrue(given));
    if (known) return this.#joined(approach, known);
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
  #finishBranch(fork: Fork<T>, below: Refutation<T>): Refutation<T> | undefined {
    const { edge, code, low } = fork;
    const { given, hints } = this.#explain(
      below,
      fork.start,
      this.#child(fork) === TRUE ? undefined : this.log.descent(edge, low ? 1 : 0),
    );
    this.clauses.backtrack(fork.start);
    const branch = { given: given.filter((other) => other >> 1 !== code >> 1), hints };
    const needless = edge === TRUE && branch.given.length === given.length;
    if (!low && !needless) return void (fork.low = branch);

    this.#forks.pop();
    if (needless) return this.#joined(fork.approach, branch);
    // One branch must come down to a single clause, which then propagates the other.
    const [closed, open, value] = branch.hints.length === 1 ? [branch, low!, code] : [low!, branch, code ^ 1];
    const half = closed.hints.length === 1 ? closed : this.#lemma(edge, [value, ...closed.given], closed.hints);
    const whole = this.#lemma(edge, this.#union(closed.given, open.given), [...half.hints, ...open.hints]);
    if (edge !== TRUE) (this.#learnt.get(edge) ?? this.#learnt.set(edge, []).get(edge)!).push(whole);
    return this.#joined(fork.approach, whole);
  }

  /** Replaces the given literals that were propagated from `start` on by their reasons, which become the first hints. */
  #explain({ given, hints }: Refutation<T>, start: number, descent?: T): Refutation<T> {
    const { clauses } = this;
    const marks = this.#marks;
    const mentioned = [...given];
    const reasons: T[] = [];
    for (const code of given) marks[code] = 1;
    for (let i = clauses.trail.length - 1; i >= start; i--) {
      const code = clauses.trail.items[i];
      const reason = clauses.reason(code);
      if (marks[code] === 0 || reason === 0) continue;
      marks[code] = 0;
      reasons.push(this.log.clause(clauses.id(reason)));
      for (let k = 0; k < clauses.size(reason); k++) {
        const cause = clauses.codeAt(reason, k) ^ 1;
        if (cause === (code ^ 1) || marks[cause] === 1) continue;
        marks[cause] = 1;
        mentioned.push(cause);
      }
    }
    const remaining = mentioned.filter((code) => marks[code] === 1);
    for (const code of remaining) marks[code] = 0;
    this.#work += 16 + mentioned.length;
    return { given: remaining, hints: reasons.reverse().concat(descent === undefined ? [] : [descent], hints) };
  }

  #falsified(clause: Clause): Refutation<T> {
    const given = Array.from({ length: this.clauses.size(clause) }, (_, k) => this.clauses.codeAt(clause, k) ^ 1);
    return { given, hints: [this.log.clause(this.clauses.id(clause))] };
  }

  #lemma(f: Edge, given: Code[], hints: T[]): Refutation<T> {
    return { given, hints: [this.log.lemma(f, given.map((code) => this.clauses.literal(code)), hints)] };
  }

  #joined(first: Refutation<T>, second: Refutation<T>): Refutation<T> {
    if (first.hints.length === 0) return second;
    return { given: this.#union(first.given, second.given), hints: first.hints.concat(second.hints) };
  }

  #union(a: Code[], b: Code[]): Code[] {
    for (const code of a) this.#marks[code] = 1;
    const union = a.concat(b.filter((code) => this.#marks[code] === 0));
    for (const code of a) this.#marks[code] = 0;
    return union;
  }

  #allTrue(codes: Code[]): boolean {
    this.#work++;
    return codes.every((code) => this.clauses.value(code) > 0);
  }
}
