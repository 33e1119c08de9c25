/**
 * Finds the trails of `u` steps by unit propagation, as in Sections 3 and 4 of Bryant's notes.
 *
 * A search costs what it touches. Clauses have two watched literals, and other inequalities keep their slack up to
 * date through occurrence lists. What the premises force by themselves stays assigned from one search to the next.
 */

import type { TrailGroup } from "../formats/pbip_reader.ts";
import { add, type Integer, subtract } from "../logic/integer.ts";
import { type Inequality, isClause, type Linear, negation, propagated, sides, slack } from "../logic/linear.ts";
import type { ConstraintId, Literal } from "../logic/literal.ts";

/** The state of one literal. */
class Cell {
  opposite: Cell = this;
  isTrue = false;
  /** While it is true: its index in the trail, what forced it, and its weight there. */
  position = 0;
  reason: Premise | undefined;
  weight: Integer = 1;
  /** The last search whose conflict rests on it. */
  neededIn = 0;
  /** Where to look when it becomes false. */
  readonly watchers: Clause[] = [];
  readonly terms: Term[] = [];
  /** For each watcher, another of its cells. While that is true the clause is not loaded, which spares a cache miss. */
  readonly blockers: Cell[] = [];

  constructor(readonly literal: Literal) {}

  get isFalse(): boolean {
    return this.opposite.isTrue;
  }

  watch(clause: Clause, blocker: Cell): void {
    this.watchers.push(clause);
    this.blockers.push(blocker);
  }
}

/** The first two cells are watched. The search for another goes round from `cursor`, so that it does not repeat work. */
interface Clause {
  id: ConstraintId;
  cells: Cell[];
  cursor: number;
}

interface Term {
  row: Row;
  cell: Cell;
  weight: Integer;
}

/** An inequality, with its heaviest terms first. `slack` has lost the weights of `falsified`. */
interface Row {
  id: ConstraintId;
  terms: Term[];
  slack: Integer;
  falsified: Term[];
}

type Premise = Clause | Row;

function heaviestFirst(a: Term, b: Term): number {
  return a.weight > b.weight ? -1 : a.weight < b.weight ? 1 : 0;
}

export class TrailFinder {
  readonly #cells = new Map<Literal, Cell>();
  readonly #trail: Cell[] = [];
  /** The cells before this index have been propagated. */
  #head = 0;
  #conflict: Premise | undefined;
  #searches = 0;
  /** Premises are indexed only when a search needs them, so a proof with all its trails pays nothing. */
  readonly #waiting: [ConstraintId, Linear][] = [];

  /** Makes step `id` a premise of all later searches. */
  establish(id: ConstraintId, c: Linear): void {
    this.#waiting.push([id, c]);
  }

  /** The trail by which step `id` proves `target`, or nothing if unit propagation reaches no conflict. */
  find(id: ConstraintId, target: Linear): TrailGroup[] | undefined {
    for (const [premise, c] of this.#waiting.splice(0)) for (const side of sides(c)) this.#addPremise(premise, side);
    if (this.#conflict) return this.#trimmedTrail(this.#conflict);

    const kept = this.#trail.length;
    const assumption = target.equality ? undefined : this.#addRow(id, negation(target));
    if (target.equality) this.#assumeUnequal(id, target);
    this.#propagate();
    const trail = this.#conflict && this.#trimmedTrail(this.#conflict);
    this.#backtrack(kept);
    for (const { cell } of assumption?.terms ?? []) cell.terms.pop();
    return trail;
  }

  #cell(literal: Literal): Cell {
    let cell = this.#cells.get(literal);
    if (!cell) {
      cell = new Cell(literal);
      cell.opposite = new Cell(-literal);
      cell.opposite.opposite = cell;
      this.#cells.set(literal, cell).set(-literal, cell.opposite);
    }
    return cell;
  }

  #addPremise(id: ConstraintId, c: Linear): void {
    // A step that states a literal outright is its shortest reason. Without this, each trail would repeat earlier ones.
    for (const cell of propagated(c).map((literal) => this.#cell(literal))) {
      if (cell.isTrue) cell.reason = { id, cells: [cell], cursor: 2 };
    }
    if (this.#conflict || c.degree <= 0) return;
    if (isClause(c)) this.#addClause(id, c.literals.map((literal) => this.#cell(literal)));
    else this.#addRow(id, c);
    this.#propagate();
  }

  /** A clause that is satisfied or unit here stays so for as long as it is a premise, and needs no watches. */
  #addClause(id: ConstraintId, cells: Cell[]): void {
    if (cells.some((cell) => cell.isTrue)) return;
    const open = cells.filter((cell) => !cell.isFalse);
    const clause = { id, cells: open.concat(cells.filter((cell) => cell.isFalse)), cursor: 2 };
    if (open.length === 0) this.#conflict = clause;
    else if (open.length === 1) this.#assign(open[0], clause);
    else for (const i of [0, 1]) open[i].watch(clause, open[1 - i]);
  }

  #addRow(id: ConstraintId, c: Inequality): Row {
    const row: Row = { id, terms: [], slack: slack(c), falsified: [] };
    row.terms = c.literals.map((literal, i) => ({ row, cell: this.#cell(literal), weight: c.weights[i] }));
    for (const term of row.terms.sort(heaviestFirst)) {
      term.cell.terms.push(term);
      if (term.cell.isFalse) this.#falsify(term);
    }
    this.#propagateRow(row);
    return row;
  }

  /**
   * "The sum is not the degree" forces nothing until at most one variable is open. It then acts as the clause against
   * the one completion that has that sum.
   */
  #assumeUnequal(id: ConstraintId, { literals, weights, degree }: Linear): void {
    const cells = literals.map((literal) => this.#cell(literal));
    const open = cells.filter((cell) => !cell.isTrue && !cell.isFalse);
    if (open.length > 1) return;
    const missing = cells.reduce((rest, cell, i) => cell.isTrue ? subtract(rest, weights[i]) : rest, degree);
    if (missing !== 0 && missing !== weights[cells.indexOf(open[0])]) return;
    this.#addClause(id, cells.map((cell) => cell.isTrue || (cell === open[0] && missing !== 0) ? cell.opposite : cell));
  }

  #assign(cell: Cell, reason: Premise, weight: Integer = 1): void {
    cell.isTrue = true;
    cell.weight = weight;
    cell.reason = reason;
    cell.position = this.#trail.push(cell) - 1;
  }

  #falsify(term: Term): void {
    term.row.slack = subtract(term.row.slack, term.weight);
    term.row.falsified.push(term);
  }

  #propagate(): void {
    while (!this.#conflict && this.#head < this.#trail.length) {
      const falsified = this.#trail[this.#head++].opposite;
      // Every slack is lowered, also after a conflict, because backtracking raises every one.
      for (const term of falsified.terms) {
        this.#falsify(term);
        if (!this.#conflict) this.#propagateRow(term.row);
      }
      this.#visitWatchers(falsified);
    }
  }

  #propagateRow(row: Row): void {
    if (row.slack < 0) this.#conflict = row;
    else {
      for (const { cell, weight } of row.terms) {
        if (weight <= row.slack) break;
        if (!cell.isTrue && !cell.isFalse) this.#assign(cell, row, weight);
      }
    }
  }

  #visitWatchers(falsified: Cell): void {
    const { watchers, blockers } = falsified;
    for (let i = watchers.length - 1; i >= 0 && !this.#conflict; i--) {
      if (blockers[i].isTrue) continue;
      const clause = watchers[i];
      const other = blockers[i] = clause.cells[clause.cells[0] === falsified ? 1 : 0];
      if (other.isTrue) continue;
      if (this.#moveWatch(clause, falsified, other)) {
        watchers[i] = watchers[watchers.length - 1];
        blockers[i] = blockers[blockers.length - 1];
        watchers.pop();
        blockers.pop();
      } else if (other.isFalse) this.#conflict = clause;
      else this.#assign(other, clause);
    }
  }

  #moveWatch(clause: Clause, falsified: Cell, other: Cell): boolean {
    const cells = clause.cells;
    for (let left = cells.length - 2; left > 0; left--) {
      const cell = cells[clause.cursor];
      if (!cell.isFalse) {
        cells[cells[0] === falsified ? 0 : 1] = cell;
        cells[clause.cursor] = falsified;
        cell.watch(clause, other);
        return true;
      }
      if (++clause.cursor === cells.length) clause.cursor = 2;
    }
    return false;
  }

  #backtrack(length: number): void {
    while (this.#trail.length > length) {
      const cell = this.#trail.pop()!;
      cell.isTrue = false;
      if (cell.position >= this.#head) continue;
      for (const { row, weight } of cell.opposite.terms) {
        row.slack = add(row.slack, weight);
        row.falsified.pop();
      }
    }
    this.#head = length;
    this.#conflict = undefined;
  }

  /** Works back from the conflict, so that the cost does not depend on the literals that it has no use for. */
  #trimmedTrail(conflict: Premise): TrailGroup[] {
    const search = ++this.#searches;
    const needed: Cell[] = [];
    const explain = (premise: Premise, forced?: Cell): void => {
      const causes = "cells" in premise ? premise.cells : this.#causes(premise, forced);
      for (const cell of causes) {
        if (cell === forced || cell.opposite.neededIn === search) continue;
        cell.opposite.neededIn = search;
        needed.push(cell.opposite);
      }
    };
    explain(conflict);
    for (let i = 0; i < needed.length; i++) explain(needed[i].reason!, needed[i]);
    needed.sort((a, b) => a.position - b.position);
    const groups = needed.map(({ reason, literal }) => ({ id: reason!.id, literals: [literal] }));
    return [...groups, { id: conflict.id, literals: [] }];
  }

  /** False literals under which `row` forces `forced`, or else is in conflict, with none to spare. */
  #causes(row: Row, forced?: Cell): Cell[] {
    let room = forced ? subtract(row.slack, forced.weight) : row.slack;
    const earlier: Term[] = [];
    for (const term of row.falsified) {
      if (!forced || term.cell.opposite.position < forced.position) earlier.push(term);
      else room = add(room, term.weight);
    }
    // Literals that the trail has anyway are free, so they are the last to be left out.
    const isFree = ({ cell }: Term): number => Number(cell.opposite.neededIn === this.#searches);
    earlier.reverse().sort((a, b) => isFree(a) - isFree(b) || heaviestFirst(b, a));
    const causes: Cell[] = [];
    for (const { cell, weight } of earlier) {
      if (add(room, weight) < 0) room = add(room, weight);
      else causes.push(cell);
    }
    return causes;
  }
}
