/** The rules of XLRUP. Each throws a `Rejection` unless its claim follows. */

import { IdList, IntList } from "../../io/lists.ts";
import { abridged, describeClause } from "../../logic/describe.ts";
import type { Literal } from "../../logic/literal.ts";
import { Assignment, VariableTable } from "../../logic/variable_table.ts";
import { Rejection } from "../verdict.ts";
import { Cover } from "./cover.ts";
import { LiteralStore, XorSet } from "./store.ts";

const NO_UNITS = new IdList();

function fail(reason: string): never {
  throw new Rejection({ reason });
}

/** A sum of XORs modulo 2, which is at first 0 = 0. Adding one costs its length. */
class XorSum {
  #parity = 0;
  #size = 0;
  readonly #present = new VariableTable();
  /** Every variable that is present, and some that have cancelled. */
  readonly #met = new IntList();

  get isZero(): boolean {
    return this.#size === 0 && this.#parity === 0;
  }

  /** Adds "an odd number of `literals[start..end)` are true". */
  add(literals: Int32Array, start: number, end: number): void {
    this.#parity ^= 1;
    for (let i = start; i < end; i++) {
      const variable = Math.abs(literals[i]);
      const present = this.#present.get(variable) ^ 1;
      this.#present.set(variable, present);
      if (present === 1) this.#met.push(variable);
      this.#size += 2 * present - 1;
      this.#parity ^= literals[i] >>> 31;
    }
  }

  substitute(unit: Literal): void {
    if (this.#present.get(Math.abs(unit)) === 1) this.add(Int32Array.of(unit), 0, 1);
  }

  /** Starts the next sum. The last one is zero, or else the check has ended. */
  restart(): void {
    this.#met.length = 0;
  }

  toString(): string {
    const variables = [...new Set(this.#met.view())].filter((variable) => this.#present.get(variable) === 1);
    if (variables.length === 0) return `0 = ${this.#parity}`;
    return `a sum of ${this.#parity} for the variables ${abridged(variables.sort((a, b) => a - b))}`;
  }
}

export class Rules {
  readonly clauses = new LiteralStore("clause");
  readonly xors = new LiteralStore("XOR");
  readonly inputXors = new XorSet();
  readonly #sum = new XorSum();
  readonly #cover: Cover;
  /** Both are empty between steps. */
  readonly #assignment = new Assignment();
  readonly #trail = new IntList();

  constructor(maxPaths: number) {
    this.#cover = new Cover(maxPaths);
  }

  /** Under the negated clause, each hint is a unit, until one is false. */
  rup(clause: IntList, hints: IdList): void {
    let conflict = false;
    for (let i = 0; i < clause.length && !conflict; i++) conflict = !this.#assume(-clause.items[i]);
    for (let i = 0; i < hints.length && !conflict; i++) {
      const unit = this.#unitOf(hints.items[i]);
      conflict = unit === 0 || !this.#assume(unit);
    }
    if (!conflict) fail(`The hints end without a conflict for ${describeClause(clause.view())}`);
    while (this.#trail.length > 0) this.#assignment.unassign(this.#trail.pop());
  }

  original(xor: IntList): void {
    if (!this.inputXors.has(xor)) fail(`The formula has no XOR ${describeClause(xor.view(), "x ")}`);
  }

  /** The claim and the summands cancel, once the units are substituted. As a clause, the claim says even less. */
  sum(claim: IntList, summands: IdList, units = NO_UNITS): void {
    const { xors } = this;
    const sum = this.#sum;
    sum.restart();
    sum.add(claim.items, 0, claim.length);
    for (let i = 0; i < summands.length; i++) {
      const ref = xors.hinted(summands.items[i]);
      sum.add(xors.words, ref, xors.endOf(ref));
    }
    // Of two units that contradict each other, the later counts, as in cake_xlrup.
    for (let i = units.length - 1; i >= 0; i--) {
      const unit = this.#unitOf(units.items[i]);
      if (unit === 0) fail(`Clause ${units.items[i]} is empty, and so no unit`);
      sum.substitute(unit);
    }
    if (!sum.isZero) fail(`The hints do not add up to ${describeClause(claim.view(), "x ")}: they are off by ${sum}`);
  }

  fromClauses(xor: IntList, hints: IdList): void {
    const { clauses } = this;
    this.#cover.begin(xor);
    for (let i = 0; i < hints.length; i++) {
      const ref = clauses.hinted(hints.items[i]);
      this.#cover.add(clauses.words, ref, clauses.endOf(ref));
    }
    const uncovered = this.#cover.uncovered();
    if (!uncovered) return;
    const needed = describeClause(uncovered.map((literal) => -literal));
    fail(`${describeClause(xor.view(), "x ")} needs the clause ${needed}, and no hint is that or a part of it`);
  }

  /** False if `literal` is false already. */
  #assume(literal: Literal): boolean {
    if (this.#assignment.value(literal) < 0) return false;
    this.#assignment.assign(literal);
    this.#trail.push(literal);
    return true;
  }

  /** The one literal of a clause that is not false, or 0 if there is none. */
  #unitOf(id: number): Literal {
    const ref = this.clauses.hinted(id);
    const words = this.clauses.words;
    let unit = 0;
    for (let at = ref, end = this.clauses.endOf(ref); at < end; at++) {
      if (words[at] === unit || this.#assignment.value(words[at]) < 0) continue;
      if (unit !== 0) {
        const clause = describeClause(this.clauses.literalsAt(ref));
        fail(`Clause ${id}, ${clause}, is no unit: neither ${unit} nor ${words[at]} is false`);
      }
      unit = words[at];
    }
    return unit;
  }
}
