/**
 * A BDD proved from clauses, path by path: each path to false must falsify a clause. It takes about one clause for each
 * fork, and none of the nodes that conjoining the clauses' own BDDs would define.
 */

import type { Kernel } from "../bdd/kernel.ts";
import { type Edge, FALSE, not, TRUE } from "../bdd/node_table.ts";
import type { ClauseId, ClauseWriter } from "../formats/lrat_writer.ts";
import { IntList } from "../io/lists.ts";
import type { Literal } from "../logic/literal.ts";
import { type Definitions, NO_CLAUSE } from "./definitions.ts";

/** A clause of the proof, with its literals as the BDDs know them. */
export interface ProvedClause {
  id: ClauseId;
  literals: readonly Literal[];
}

/** Follows a path as it grows and shrinks. */
export interface PathOracle {
  /** Extends the path, and returns a clause that it now falsifies, if one is known. That clause has `-literal`. */
  assume(literal: Literal): ProvedClause | undefined;
  retract(): void;
}

/** The literals of the path that a refutation rests on, deepest first. Lists share their tails. */
type Support = { literal: Literal; level: number; above: Support } | undefined;

interface Fork {
  /** The negation of the BDD that is to be proved, at this point of the path. */
  edge: Edge;
  begun: number;
  /** For each value: a clause that excludes it, `NO_CLAUSE` if the edge itself does, or `DEEP`. */
  closers: [ClauseId, ClauseId];
  supports: [Support, Support];
  /** Where the hints of the high branch begin. */
  highStart: number;
}

/** The branch's refutation lies on the stack of hints. */
const DEEP = -1;

function union(a: Support, b: Support): Support {
  const deeper: NonNullable<Support>[] = [];
  while (a && b && a !== b) {
    const level: number = Math.max(a.level, b.level);
    deeper.push(a.level === level ? a : b);
    if (a.level === level) a = a.above;
    if (b.level === level) b = b.above;
  }
  return deeper.reduceRight<Support>((above, { literal, level }) => ({ literal, level, above }), a ?? b);
}

export class PathProver {
  /** The refutations of the finished branches, each with its hints in reverse. */
  readonly #hints = new IntList();
  readonly #lemmas = new IntList();

  constructor(readonly kernel: Kernel, readonly definitions: Definitions, readonly proof: ClauseWriter) {}

  /** Writes the unit clause of `g`, which is not constant. */
  prove(g: Edge, oracle: PathOracle): ClauseId {
    this.definitions.define(g);
    this.#hints.length = 0;
    const forks = [this.#fork(not(g))];
    while (forks.length > 0) {
      const fork = forks[forks.length - 1];
      if (fork.begun < 2) {
        const child = this.#begin(fork, fork.begun++, oracle);
        if (child !== FALSE) forks.push(this.#fork(child));
        continue;
      }
      const support = this.#join(forks.pop()!);
      if (forks.length === 0) break;
      oracle.retract();
      const parent = forks[forks.length - 1];
      parent.supports[parent.begun - 1] = support;
    }
    this.proof.literals.push(this.definitions.literal(g));
    const unit = this.#write(0);
    while (this.#lemmas.length > 0) this.proof.delete(this.#lemmas.pop());
    return unit;
  }

  #fork(edge: Edge): Fork {
    return { edge, begun: 0, closers: [DEEP, DEEP], supports: [undefined, undefined], highStart: 0 };
  }

  /** Closes a branch at once and returns `FALSE`, or returns the child to go into, with its literal assumed. */
  #begin(fork: Fork, value: number, oracle: PathOracle): Edge {
    const { kernel, definitions } = this;
    const child = value === 0 ? kernel.low(fork.edge) : kernel.high(fork.edge);
    fork.highStart = this.#hints.length;
    if (child === FALSE) {
      fork.closers[value] = definitions.plainLiteral(fork.edge) !== 0
        ? NO_CLAUSE
        : definitions.descent(fork.edge, value);
      return FALSE;
    }
    const clause = oracle.assume(value === 0 ? -kernel.variable(fork.edge) : kernel.variable(fork.edge));
    if (!clause && child === TRUE) throw new Error("Cannot prove a BDD with a path that no clause forbids");
    if (!clause) return child;
    oracle.retract();
    fork.closers[value] = clause.id;
    const steps = clause.literals.map((literal) => ({
      literal: -literal,
      level: kernel.order.levelOf(Math.abs(literal)),
    }));
    for (const { literal, level } of steps.sort((a, b) => a.level - b.level)) {
      fork.supports[value] = { literal, level, above: fork.supports[value] };
    }
    return FALSE;
  }

  /** Leaves the fork's refutation on the stack, and returns its support. */
  #join({ edge, closers, supports, highStart }: Fork): Support {
    const { definitions, proof } = this;
    const level = this.kernel.level(edge);
    const [low, high] = supports.map((support) => support?.level === level ? support.above : support);
    if (closers[0] === DEEP && closers[1] === DEEP) {
      proof.literals.push(-definitions.literal(edge));
      proof.literals.push(-definitions.spell(this.kernel.variable(edge)));
      for (let step = high; step; step = step.above) proof.literals.push(-definitions.spell(step.literal));
      proof.hints.push(definitions.descent(edge, 1));
      this.#lemmas.push(closers[1] = this.#write(highStart));
    }
    const open = closers[0] === DEEP ? 0 : 1;
    const last = closers[open] === DEEP ? definitions.descent(edge, open) : closers[open];
    if (last !== NO_CLAUSE) this.#hints.push(last);
    if (closers[1 - open] !== NO_CLAUSE) this.#hints.push(closers[1 - open]);
    return union(low, high);
  }

  #write(start: number): ClauseId {
    while (this.#hints.length > start) this.proof.hints.push(this.#hints.pop());
    return this.proof.add();
  }
}
