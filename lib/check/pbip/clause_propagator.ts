/** Unit propagation with watched literals on the clauses that one input step names, over compact local variables. */

import { IntList } from "../../io/lists.ts";
import type { ConstraintList } from "../../logic/constraint_list.ts";
import { type ConstraintId, type Literal, normalizeClause, type Variable } from "../../logic/literal.ts";
import type { VariableTable } from "../../logic/variable_table.ts";

/** Twice a local variable, plus 1 for its negation. */
export type Code = number;

/** The index of a clause's first word. 0 is none. */
export type Clause = number;

// A clause's first two literals are watched, and it is linked into the list of each.
const ID = 0;
const SIZE = 1;
const LINKS = 2;
const CODES = 4;

export class ClausePropagator {
  /** The true literals, oldest first. */
  readonly trail = new IntList();
  /** The clauses looked at so far. */
  work = 0;
  /** The positive codes of the variables that may be assumed. */
  readonly #assumable = new Map<Variable, Code>();
  readonly #variables: Variable[] = [0];
  readonly #clauses = new IntList();
  readonly #short: Clause[] = [];
  readonly #watches: Int32Array;
  readonly #values: Int8Array;
  readonly #reasons: Int32Array;
  #propagated = 0;

  /** `marks` is clear, before and after. A table of its own would make each step pay for the largest variable. */
  constructor(
    formula: ConstraintList,
    ids: readonly ConstraintId[],
    assumable: readonly Literal[],
    marks: VariableTable,
  ) {
    const clauses = this.#clauses;
    const scratch = new IntList();
    for (const variable of assumable.map(Math.abs)) this.#assumable.set(variable, this.#number(variable, marks));
    clauses.push(0);
    for (const id of ids) {
      formula.copyLiterals(id - 1, scratch);
      if (!normalizeClause(scratch)) continue;
      clauses.push(id);
      clauses.push(scratch.length);
      clauses.push(0);
      clauses.push(0);
      for (let i = 0; i < scratch.length; i++) clauses.push(this.#number(scratch.items[i], marks));
    }
    for (const variable of this.#variables) if (variable !== 0) marks.set(variable, 0);
    this.#watches = new Int32Array(this.codeBound);
    this.#values = new Int8Array(this.codeBound);
    this.#reasons = new Int32Array(this.codeBound);
    const words = clauses.items;
    for (let clause = 1; clause < clauses.length; clause += CODES + words[clause + SIZE]) {
      if (words[clause + SIZE] < 2) this.#short.push(clause);
      else for (let side = 0; side < 2; side++) this.#watch(clause, side);
    }
  }

  get codeBound(): number {
    return 2 * this.#variables.length;
  }

  /** The variable of `literal` is one that may be assumed. */
  code(literal: Literal): Code {
    return this.#assumable.get(Math.abs(literal))! | literal >>> 31;
  }

  literal(code: Code): Literal {
    return code & 1 ? -this.#variables[code >> 1] : this.#variables[code >> 1];
  }

  /** 1 for true, -1 for false and 0 for open. */
  value(code: Code): number {
    return this.#values[code];
  }

  /** The clause that made a true literal so, or 0 if it is assumed. */
  reason(code: Code): Clause {
    return this.#reasons[code];
  }

  id(clause: Clause): ConstraintId {
    return this.#clauses.items[clause + ID];
  }

  size(clause: Clause): number {
    return this.#clauses.items[clause + SIZE];
  }

  codeAt(clause: Clause, position: number): Code {
    return this.#clauses.items[clause + CODES + position];
  }

  /** `code` is open. */
  assign(code: Code, reason: Clause = 0): void {
    this.#values[code] = 1;
    this.#values[code ^ 1] = -1;
    this.#reasons[code] = reason;
    this.trail.push(code);
  }

  /** Like `propagate`, for the first time, when the unit clauses have yet to be assigned. */
  start(): Clause {
    for (const clause of this.#short) {
      if (this.size(clause) === 0 || this.value(this.codeAt(clause, 0)) < 0) return clause;
      if (this.value(this.codeAt(clause, 0)) === 0) this.assign(this.codeAt(clause, 0), clause);
    }
    return this.propagate();
  }

  /** A clause that propagation falsifies, or 0. */
  propagate(): Clause {
    const words = this.#clauses.items;
    const values = this.#values;
    while (this.#propagated < this.trail.length) {
      const falsified = this.trail.items[this.#propagated++] ^ 1;
      for (let clause = this.#watches[falsified], link = 0, next; clause !== 0; clause = next) {
        this.work++;
        const side = words[clause + CODES] === falsified ? 0 : 1;
        const other = words[clause + CODES + 1 - side];
        next = words[clause + LINKS + side];
        const end = clause + CODES + words[clause + SIZE];
        let at = values[other] > 0 ? end : clause + CODES + 2;
        while (at < end && values[words[at]] < 0) at++;
        if (at < end) {
          if (link === 0) this.#watches[falsified] = next;
          else words[link] = next;
          words[clause + CODES + side] = words[at];
          words[at] = falsified;
          this.#watch(clause, side);
          continue;
        }
        if (values[other] < 0) return clause;
        if (values[other] === 0) this.assign(other, clause);
        link = clause + LINKS + side;
      }
    }
    return 0;
  }

  /** Takes back all but the first `length` literals of the trail. */
  backtrack(length: number): void {
    while (this.trail.length > length) {
      const code = this.trail.pop();
      this.#values[code] = this.#values[code ^ 1] = 0;
    }
    this.#propagated = length;
  }

  #number(literal: Literal, locals: VariableTable): Code {
    const variable = Math.abs(literal);
    let local = locals.get(variable);
    if (local === 0) locals.set(variable, local = this.#variables.push(variable) - 1);
    return local << 1 | literal >>> 31;
  }

  #watch(clause: Clause, side: number): void {
    const words = this.#clauses.items;
    words[clause + LINKS + side] = this.#watches[words[clause + CODES + side]];
    this.#watches[words[clause + CODES + side]] = clause;
  }
}
