/**
 * UnitProp, Figure 2 of "Non-Clausal Redundancy Properties", over a set of premises that changes.
 *
 * Conflicts and units both survive further cofactoring, so the order of propagation cannot change the answer, and work
 * may be kept from one question to the next. Each unit remembers its reason. When a premise goes, or is replaced by its
 * generalized cofactor, exactly the units that rest on it go too. A question therefore costs what it touches.
 *
 * A clause needs no BDD. Only a conjunction of literals is its negation, and then those units falsify it anyway.
 */

import { constrain } from "../../bdd/apply.ts";
import { cofactor } from "../../bdd/eliminate.ts";
import { support } from "../../bdd/inspect.ts";
import type { Kernel } from "../../bdd/kernel.ts";
import { type Edge, type EdgeHolder, FALSE, NO_EDGE } from "../../bdd/node_table.ts";
import { impliedUnits } from "../../bdd/units.ts";
import { IntList } from "../../io/lists.ts";
import { NO_REF } from "../../logic/arena.ts";
import type { Literal, Variable } from "../../logic/literal.ts";
import { Claim, Shape } from "./claim.ts";
import { Conflicts } from "./conflicts.ts";
import { explainConflict, type Inference } from "./explanation.ts";
import {
  CURRENT,
  DETAIL,
  IMPLIED,
  type Premise,
  PremiseTable,
  SHAPE,
  SIZE,
  SOURCE,
  STATE,
  State,
  WATCHES,
} from "./premise_table.ts";
import { Units } from "./units.ts";

/** It collects garbage while it propagates, so its callers must keep their own edges with a holder. */
export class UnitProp implements EdgeHolder {
  readonly kernel: Kernel;
  readonly #table = new PremiseTable();
  readonly #conflicts = new Conflicts();
  readonly #units = new Units(this.#table);
  readonly #values = this.#units.values;
  /** While anything is assumed: the literals assigned since, and each changed premise with what it was before. */
  readonly #trail = new IntList();
  readonly #changes = new IntList();
  /** The lengths of those two lists at each assumption. */
  readonly #frames = new IntList();
  #lastAssumed: Literal = 0;
  readonly #claim = new Claim();
  readonly #scratch = new IntList();
  readonly #unsupported = new IntList();
  readonly #reach: number;
  /** Takes copies of a few premises, to settle a question among them alone. */
  #local: UnitProp | undefined;

  /** `reach` is the most units that `conflictsConstrainedBy` gives up before it has looked for a conflict nearby. */
  constructor(kernel: Kernel, reach = Infinity) {
    this.kernel = kernel;
    this.#reach = reach;
    kernel.holders.add(this);
  }

  /** Adds a premise under the caller's name `source`. Nothing may be assumed. */
  add(claim: Claim, source: number): Premise {
    if (claim.shape === Shape.bdd) support(this.kernel, claim.detail, this.#scratch);
    const mentioned = claim.shape === Shape.bdd ? this.#scratch : claim.literals;
    const premise = this.#table.create(claim.shape, claim.detail, mentioned, source);
    this.#table.enqueue(premise);
    return premise;
  }

  /** Nothing may be assumed. */
  remove(premise: Premise): void {
    this.#withdraw(premise);
    this.#table.destroy(premise);
  }

  /** Appends the sources of the premises that mention `variable` to `found`. */
  sourcesOn(variable: Variable, found: IntList): void {
    const start = found.length;
    this.#table.collectOn(variable, found);
    for (let i = start; i < found.length; i++) found.items[i] = this.#table.words[found.items[i] + SOURCE];
  }

  /** Propagates until there is a conflict or nothing changes. */
  conflict(): boolean {
    const table = this.#table;
    while (!this.#conflicts.any) {
      const premise = table.dequeue();
      if (premise === NO_REF) return false;
      if (table.words[premise + SHAPE] === Shape.clause) this.#examineClause(premise);
      else this.#examineBdd(premise);
    }
    return true;
  }

  /**
   * Cofactors every premise by `literals`, which are consistent, and says whether there is then a conflict. Each call
   * is undone by one `retract`.
   */
  assume(literals: readonly Literal[]): boolean {
    const settled = !this.conflict();
    this.#frames.push(settled ? this.#trail.length : -1);
    this.#frames.push(this.#changes.length);
    if (!settled) return true;
    for (const literal of literals) {
      // The premise that implied the opposite is false under this cofactor.
      if (this.#values.value(this.#lastAssumed = literal) < 0) return true;
      if (this.#values.value(literal) === 0) this.#assign(literal, NO_REF);
    }
    return this.conflict();
  }

  /** Why `conflict` or `assume` has just said yes. */
  explain(): Inference[] {
    return explainConflict(this.kernel, this.#table, this.#conflicts, this.#units, this.#lastAssumed);
  }

  retract(): void {
    const changesBefore = this.#frames.pop();
    const trailBefore = this.#frames.pop();
    if (trailBefore < 0) return;
    while (this.#table.dequeue() !== NO_REF);
    while (this.#trail.length > trailBefore) this.#units.unassign(Math.abs(this.#trail.pop()));
    while (this.#changes.length > changesBefore) {
      const before = this.#changes.pop();
      this.#replace(this.#changes.pop(), before);
    }
  }

  /**
   * Whether there is a conflict once each premise `f` is replaced by `f|care`. Nothing may be assumed.
   *
   * Replacing a premise takes back the units that rest on it, which may be most of them. More premises never hide a
   * conflict, so ever larger neighbourhoods are tried first, for as long as that is the cheaper way.
   */
  conflictsConstrainedBy(care: Edge): boolean {
    if (this.#reach < Infinity) {
      const touched = this.#touchedBy(care);
      if (this.#conflictsAmong(touched, [], care)) return true;
      this.conflict();
      for (let reach = this.#reach; this.#units.moreRestOn(touched, reach); reach *= 4) {
        const { premises, variables } = this.#table.around(touched, reach >> 1);
        if (this.#conflictsAmong(premises, this.#units.independentOf(touched, variables), care)) return true;
      }
    }
    return this.constrainedBy(care, () => this.conflict());
  }

  /** The answer to `question` while each premise `f` is replaced by `f|care`. Nothing may be assumed. */
  constrainedBy<T>(care: Edge, question: () => T): T {
    const table = this.#table;
    const touched = this.#touchedBy(care);
    const replacements: Premise[] = [];
    for (const premise of touched) this.#withdraw(premise);
    for (const premise of touched) {
      const image = constrain(this.kernel, this.#claimOf(premise).toBdd(this.kernel), care);
      replacements.push(this.#addBdd(image, table.words[premise + SOURCE]));
    }
    const answer = question();
    for (const premise of replacements) this.remove(premise);
    for (const premise of touched) {
      table.words[premise + STATE] = State.idle;
      table.enqueue(premise);
    }
    return answer;
  }

  /** The answer to `question` while `f` is a premise too. Nothing may be assumed. */
  including<T>(f: Edge, question: () => T): T {
    const premise = this.#addBdd(f, NO_REF);
    const answer = question();
    this.remove(premise);
    return answer;
  }

  markRoots(keep: (f: Edge) => void): void {
    const words = this.#table.words;
    for (const premise of this.#table.roster) {
      if (words[premise + SHAPE] === Shape.bdd) keep(words[premise + DETAIL]);
      keep(Math.max(words[premise + CURRENT], FALSE));
    }
    for (let i = 1; i < this.#changes.length; i += 2) keep(Math.max(this.#changes.items[i], FALSE));
  }

  /** A premise that shares no variable with `care` is its own generalized cofactor. These are the others. */
  #touchedBy(care: Edge): Set<Premise> {
    const touched = new Set<Premise>();
    support(this.kernel, care, this.#scratch);
    for (let i = 0; i < this.#scratch.length; i++) this.#table.gatherOn(this.#scratch.items[i], touched);
    return touched;
  }

  /** `conflictsConstrainedBy` for `premises` alone, with `units` that follow from premises which `care` leaves alone. */
  #conflictsAmong(premises: Iterable<Premise>, units: readonly Literal[], care: Edge): boolean {
    const local = this.#local ??= new UnitProp(this.kernel);
    const copies: Premise[] = [];
    for (const premise of premises) copies.push(local.add(this.#claimOf(premise), NO_REF));
    const conflict = local.constrainedBy(care, () => {
      const found = local.assume(units);
      local.retract();
      return found;
    });
    for (const copy of copies) local.remove(copy);
    return conflict;
  }

  #addBdd(f: Edge, source: number): Premise {
    this.#claim.setBdd(f);
    return this.add(this.#claim, source);
  }

  /** The premise as it was added, in a `Claim` that holds until the next call. */
  #claimOf(premise: Premise): Claim {
    const words = this.#table.words;
    const claim = this.#claim;
    claim.shape = words[premise + SHAPE];
    claim.detail = words[premise + DETAIL];
    claim.literals.length = 0;
    for (let i = 0; i < words[premise + SIZE]; i++) claim.literals.push(this.#table.literal(premise, i));
    return claim;
  }

  #examineBdd(premise: Premise): void {
    const kernel = this.kernel;
    kernel.collectIfCrowded();
    const before = this.#table.words[premise + CURRENT];
    const after = cofactor(kernel, before === NO_EDGE ? this.#claimOf(premise).toBdd(kernel) : before, this.#values);
    if (after === before) return;
    this.#update(premise, after);
    if (after === FALSE) return;
    const units = this.#scratch;
    impliedUnits(kernel, after, units);
    for (let i = 0; i < units.length; i++) this.#assign(units.items[i], premise);
  }

  #examineClause(premise: Premise): void {
    const first = this.#watch(premise, 0);
    if (first !== 0 && this.#values.value(first) > 0) return;
    const second = this.#watch(premise, 1);
    if (first !== 0 && second !== 0) return;
    if (first === 0 && second === 0) this.#update(premise, FALSE);
    else if (this.#values.value(first + second) === 0) this.#assign(first + second, premise);
  }

  /**
   * A literal of the clause that is not false and not under the other watch, or 0. The search goes round from where it
   * last stopped, so falsifying a long clause one literal at a time takes linear time.
   */
  #watch(premise: Premise, which: number): Literal {
    const words = this.#table.words;
    const size = words[premise + SIZE];
    const taken = words[premise + WATCHES + 1 - which];
    for (let tries = 0, position = words[premise + WATCHES + which]; tries < size; tries++, position++) {
      if (position >= size) position = 0;
      const literal = this.#table.literal(premise, position);
      if (position === taken || this.#values.value(literal) < 0) continue;
      words[premise + WATCHES + which] = position;
      return literal;
    }
    return 0;
  }

  #assign(literal: Literal, reason: Premise): void {
    this.#units.assign(literal, reason);
    if (this.#frames.length > 0) this.#trail.push(literal);
    this.#table.enqueueAffected(literal);
  }

  #update(premise: Premise, after: Edge): void {
    if (this.#frames.length > 0) {
      this.#changes.push(premise);
      this.#changes.push(this.#table.words[premise + CURRENT]);
    }
    this.#replace(premise, after);
  }

  #replace(premise: Premise, after: Edge): void {
    this.#conflicts.change(premise, this.#table.words[premise + CURRENT], after);
    this.#table.words[premise + CURRENT] = after;
  }

  /** Takes `premise` out of play, with all that rests on it. Every premise that this affects is looked at afresh. */
  #withdraw(premise: Premise): void {
    const table = this.#table;
    const words = table.words;
    table.unqueue(premise);
    words[premise + STATE] = State.withdrawn;
    const affected = this.#unsupported;
    for (affected.push(premise); affected.length > 0;) {
      const next = affected.pop();
      this.#replace(next, NO_EDGE);
      table.enqueue(next);
      for (let i = 0; words[next + IMPLIED] > 0; i++) {
        const variable = Math.abs(table.literal(next, i));
        if (this.#units.reason(variable) !== next) continue;
        this.#units.unassign(variable);
        table.collectOn(variable, affected);
      }
    }
  }
}
