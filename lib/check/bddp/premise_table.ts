/**
 * The storage under the propagator: a record for each premise, the premises on each variable, and a queue of premises
 * to look at. All lists are doubly linked through the records, so adding or removing a premise costs its own length.
 */

import { NO_EDGE } from "../../bdd/node_table.ts";
import { IntList } from "../../io/lists.ts";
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

/** A BDD is cofactored whole at each look, so one with more variables than this waits in a queue of its own. */
const LONGEST_PROMPT = 32;
const PROMPT = 0;
const PATIENT = 1;

export const State = { idle: 0, queued: 1, withdrawn: 2 } as const;

export class PremiseTable extends Arena {
  /** The premises that are not clauses. */
  readonly roster: Premise[] = [];
  /** The first occurrence of each variable: positive in a clause, negative in a clause, and in any other premise. */
  readonly #positive = new VariableTable();
  readonly #negative = new VariableTable();
  readonly #other = new VariableTable();
  readonly #queueFirst = Int32Array.of(NO_REF, NO_REF);
  readonly #queueLast = Int32Array.of(NO_REF, NO_REF);
  /** How many premises have gone ahead of the first patient one. */
  #overtaken = 0;
  readonly #found = new IntList();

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
    const queue = this.#queueOf(premise);
    const last = this.#queueLast[queue];
    words[premise + QUEUE_PREVIOUS] = last;
    words[premise + QUEUE_NEXT] = NO_REF;
    if (last === NO_REF) this.#queueFirst[queue] = premise;
    else words[last + QUEUE_NEXT] = premise;
    this.#queueLast[queue] = premise;
  }

  unqueue(premise: Premise): void {
    const words = this.words;
    if (words[premise + STATE] !== State.queued) return;
    words[premise + STATE] = State.idle;
    const previous = words[premise + QUEUE_PREVIOUS];
    const next = words[premise + QUEUE_NEXT];
    if (previous === NO_REF) this.#queueFirst[this.#queueOf(premise)] = next;
    else words[previous + QUEUE_NEXT] = next;
    if (next === NO_REF) this.#queueLast[this.#queueOf(premise)] = previous;
    else words[next + QUEUE_PREVIOUS] = previous;
  }

  /**
   * Takes a queued premise, or `NO_REF`. A long BDD lets as many others go first as it has variables, so that units
   * which come one at a time do not each cost its length.
   */
  dequeue(): Premise {
    let premise = this.#queueFirst[PROMPT];
    const patient = this.#queueFirst[PATIENT];
    if (patient !== NO_REF && (premise === NO_REF || ++this.#overtaken > this.words[patient + SIZE])) {
      premise = patient;
      this.#overtaken = 0;
    }
    if (premise !== NO_REF) this.unqueue(premise);
    return premise;
  }

  /** Adds the premises in play that mention `variable` to `premises`. */
  gatherOn(variable: Variable, premises: Set<Premise>): void {
    const found = this.#found;
    found.length = 0;
    this.collectOn(variable, found);
    for (let i = 0; i < found.length; i++) {
      if (this.words[found.items[i] + STATE] !== State.withdrawn) premises.add(found.items[i]);
    }
  }

  /** `centre` and about `extra` more premises, the nearest by shared variables, with the variables of them all. */
  around(centre: ReadonlySet<Premise>, extra: number): { premises: Set<Premise>; variables: Set<Variable> } {
    const premises = new Set(centre);
    const variables = new Set<Variable>();
    for (const premise of premises) {
      for (let i = 0; i < this.words[premise + SIZE]; i++) {
        const variable = Math.abs(this.literal(premise, i));
        if (!variables.has(variable) && premises.size < centre.size + extra) this.gatherOn(variable, premises);
        variables.add(variable);
      }
    }
    return { premises, variables };
  }

  #queueOf(premise: Premise): number {
    return this.words[premise + SHAPE] !== Shape.clause && this.words[premise + SIZE] > LONGEST_PROMPT
      ? PATIENT
      : PROMPT;
  }

  #heads(shape: number, literal: Literal): VariableTable {
    return shape !== Shape.clause ? this.#other : literal > 0 ? this.#positive : this.#negative;
  }

  #collect(first: Ref, found: IntList): void {
    for (let at = first; at !== NO_REF; at = this.words[at + NEXT]) found.push(this.words[at + OWNER]);
  }
}
