/**
 * The storage under the propagator: a record for each premise, the premises on each variable, and a queue of premises
 * to look at. All lists are doubly linked through the records, so adding or removing a premise costs its own length.
 */

import { NO_EDGE } from "../../bdd/node_table.ts";
import type { IntList } from "../../io/lists.ts";
import { Arena, NO_REF, type Ref } from "../../logic/arena.ts";
import type { Literal, Variable } from "../../logic/literal.ts";
import { VariableTable } from "../../logic/variable_table.ts";
import { Shape } from "./claim.ts";

export type Premise = Ref;

export const SHAPE = 0;
export const SIZE = 1;
/** As in a `Claim`. */
export const DETAIL = 2;
/** What the premise has become under the assignment, or `NO_EDGE` if that is not known. A clause only shows false. */
export const CURRENT = 3;
export const STATE = 4;
/** The caller's name for the premise. */
export const SOURCE = 5;
/** How many variables have this premise as their reason. */
export const IMPLIED = 6;
/** In a clause: the positions of two literals that were not false when last seen. */
export const WATCHES = 7;
/** In other premises: the position in the list of them all. */
const ROSTER_POSITION = 7;
const QUEUE_PREVIOUS = 9;
const QUEUE_NEXT = 10;
const HEADER = 11;

// After the header comes an occurrence for each literal of a clause, or each variable of another premise.
const LITERAL = 0;
const OWNER = 1;
const PREVIOUS = 2;
const NEXT = 3;
const OCCURRENCE = 4;

export const State = { idle: 0, queued: 1, withdrawn: 2 } as const;

export class PremiseTable extends Arena {
  /** The premises that are not clauses. */
  readonly roster: Premise[] = [];
  /** The first occurrence of each variable: positive in a clause, negative in a clause, and in any other premise. */
  readonly #positive = new VariableTable();
  readonly #negative = new VariableTable();
  readonly #other = new VariableTable();
  #queueFirst: Premise = NO_REF;
  #queueLast: Premise = NO_REF;

  create(shape: number, detail: number, { items, length }: IntList, source: number): Premise {
    const premise = this.allocate(HEADER + OCCURRENCE * length);
    const words = this.words;
    words[premise + SHAPE] = shape;
    words[premise + SIZE] = length;
    words[premise + DETAIL] = detail;
    words[premise + CURRENT] = NO_EDGE;
    words[premise + STATE] = State.idle;
    words[premise + SOURCE] = source;
    words[premise + IMPLIED] = words[premise + WATCHES] = 0;
    words[premise + WATCHES + 1] = 1;
    if (shape !== Shape.clause) words[premise + ROSTER_POSITION] = this.roster.push(premise) - 1;
    for (let i = 0, at = premise + HEADER; i < length; i++, at += OCCURRENCE) {
      const heads = this.#heads(shape, items[i]);
      const next = heads.get(Math.abs(items[i]));
      words[at + LITERAL] = items[i];
      words[at + OWNER] = premise;
      words[at + PREVIOUS] = NO_REF;
      words[at + NEXT] = next;
      if (next !== NO_REF) words[next + PREVIOUS] = at;
      heads.set(Math.abs(items[i]), at);
    }
    return premise;
  }

  /** `premise` must not be queued. */
  destroy(premise: Premise): void {
    const words = this.words;
    const shape = words[premise + SHAPE];
    const end = premise + HEADER + OCCURRENCE * words[premise + SIZE];
    for (let at = premise + HEADER; at < end; at += OCCURRENCE) {
      const previous = words[at + PREVIOUS];
      const next = words[at + NEXT];
      if (previous !== NO_REF) words[previous + NEXT] = next;
      else this.#heads(shape, words[at + LITERAL]).set(Math.abs(words[at + LITERAL]), next);
      if (next !== NO_REF) words[next + PREVIOUS] = previous;
    }
    if (shape !== Shape.clause) {
      const last = this.roster.pop()!;
      if (last !== premise) this.roster[words[last + ROSTER_POSITION] = words[premise + ROSTER_POSITION]] = last;
    }
    this.free(premise, end - premise);
  }

  literal(premise: Premise, position: number): Literal {
    return this.words[premise + HEADER + OCCURRENCE * position + LITERAL];
  }

  /** Appends the premises that mention `variable`, withdrawn ones too, to `found`. */
  collectOn(variable: Variable, found: IntList): void {
    this.#collect(this.#positive.get(variable), found);
    this.#collect(this.#negative.get(variable), found);
    this.#collect(this.#other.get(variable), found);
  }

  /** Queues the premises that have something new to say once `literal` is true. */
  enqueueAffected(literal: Literal): void {
    const words = this.words;
    const variable = Math.abs(literal);
    const falsified = literal > 0 ? this.#negative : this.#positive;
    for (let at = falsified.get(variable); at !== NO_REF; at = words[at + NEXT]) this.enqueue(words[at + OWNER]);
    for (let at = this.#other.get(variable); at !== NO_REF; at = words[at + NEXT]) this.enqueue(words[at + OWNER]);
  }

  /** Queues `premise`, unless it is queued already or withdrawn. */
  enqueue(premise: Premise): void {
    const words = this.words;
    if (words[premise + STATE] !== State.idle) return;
    words[premise + STATE] = State.queued;
    words[premise + QUEUE_PREVIOUS] = this.#queueLast;
    words[premise + QUEUE_NEXT] = NO_REF;
    if (this.#queueLast === NO_REF) this.#queueFirst = premise;
    else words[this.#queueLast + QUEUE_NEXT] = premise;
    this.#queueLast = premise;
  }

  unqueue(premise: Premise): void {
    const words = this.words;
    if (words[premise + STATE] !== State.queued) return;
    words[premise + STATE] = State.idle;
    const previous = words[premise + QUEUE_PREVIOUS];
    const next = words[premise + QUEUE_NEXT];
    if (previous === NO_REF) this.#queueFirst = next;
    else words[previous + QUEUE_NEXT] = next;
    if (next === NO_REF) this.#queueLast = previous;
    else words[next + QUEUE_PREVIOUS] = previous;
  }

  /** Takes the premise that has waited longest, or `NO_REF`. */
  dequeue(): Premise {
    const premise = this.#queueFirst;
    if (premise !== NO_REF) this.unqueue(premise);
    return premise;
  }

  #heads(shape: number, literal: Literal): VariableTable {
    return shape !== Shape.clause ? this.#other : literal > 0 ? this.#positive : this.#negative;
  }

  #collect(first: Ref, found: IntList): void {
    for (let at = first; at !== NO_REF; at = this.words[at + NEXT]) found.push(this.words[at + OWNER]);
  }
}
