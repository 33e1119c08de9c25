/**
 * Extension variables for BDD nodes, and the clauses that define them.
 *
 * A node `n = x ? high : low` has up to four: one for each value of `n` and of `x`, which says what the child is then.
 * A function and its negation share them, and a node that is just a literal needs none. They are written when a proof
 * first names the node, and deleted when the node is collected.
 *
 * A variable is never used again: cake_lpr would then search from its first use for every RAT step.
 */

import type { Kernel } from "../bdd/kernel.ts";
import { type Edge, type EdgeHolder, FALSE, TRUE } from "../bdd/node_table.ts";
import type { ClauseId, ClauseWriter } from "../formats/lrat_writer.ts";
import { LimitError } from "../io/errors.ts";
import { MAX_VARIABLE } from "../io/limits.ts";
import { IntList, withRoom } from "../io/lists.ts";
import type { Literal, Variable } from "../logic/literal.ts";
import { VariableTable } from "../logic/variable_table.ts";

/** Where a clause's id is expected and no clause is needed. */
export const NO_CLAUSE: ClauseId = 0;

// Two words for each edge. The even edge has the node's variable, and the odd edge the id of its first clause.
const VARIABLE = 0;
const FIRST_CLAUSE = 1;

export class Definitions implements EdgeHolder {
  readonly #kernel: Kernel;
  readonly #proof: ClauseWriter;
  readonly #formulaVariables: number;
  #lastVariable: Variable;
  /** The LRAT variables of those BDD variables that the formula lacks. */
  readonly #introduced = new VariableTable();
  #words = new Int32Array(64);
  /** The even edges of the nodes that have clauses. */
  readonly #defined = new IntList();
  readonly #pending = new IntList();

  constructor(kernel: Kernel, proof: ClauseWriter, formulaVariables: number) {
    this.#kernel = kernel;
    this.#proof = proof;
    this.#lastVariable = this.#formulaVariables = formulaVariables;
    kernel.holders.add(this);
  }

  /** How the proof writes a literal of the BDDs. One that the formula lacks gets a variable apart from all others. */
  spell(literal: Literal): Literal {
    const variable = Math.abs(literal);
    if (variable <= this.#formulaVariables) return literal;
    if (this.#introduced.get(variable) === 0) this.#introduced.set(variable, this.freshVariable());
    return literal > 0 ? this.#introduced.get(variable) : -this.#introduced.get(variable);
  }

  /** The literal that `f` is, or 0 if it is any other function. */
  plainLiteral(f: Edge): Literal {
    const kernel = this.#kernel;
    if (f <= TRUE || (kernel.low(f) | kernel.high(f)) > TRUE) return 0;
    return kernel.high(f) === TRUE ? kernel.variable(f) : -kernel.variable(f);
  }

  /** Writes the definitions that `f` and its descendants still lack. No step may be half made. */
  define(f: Edge): void {
    const kernel = this.#kernel;
    const words = this.#words = withRoom(this.#words, kernel.edgeBound);
    const pending = this.#pending;
    pending.length = 0;
    if (f > TRUE && words[f & ~1] === 0) pending.push(f & ~1);
    while (pending.length > 0) {
      const node = pending.items[pending.length - 1];
      const low = kernel.low(node);
      const high = kernel.high(node) & ~1;
      if (low !== FALSE && words[low] === 0) pending.push(low);
      else if (high !== FALSE && words[high] === 0) pending.push(high);
      else this.#defineNode(pending.pop());
    }
  }

  /** The proof's literal for `f`, which is defined and not constant. */
  literal(f: Edge): Literal {
    const variable = this.#words[(f & ~1) + VARIABLE];
    return f & 1 ? -variable : variable;
  }

  /**
   * The clause that says: if `f` holds and its top variable has `value`, then that child holds. `f` is defined and is
   * no plain literal, and the child is not true.
   */
  descent(f: Edge, value: number): ClauseId {
    const node = f & ~1;
    // The order is (¬n, low), (¬n, high), (n, low), (n, high), less those whose child is true.
    const lowIsConstant = +(this.#kernel.low(node) === FALSE);
    const high = this.#kernel.high(node);
    const first = this.#words[node + FIRST_CLAUSE];
    if (f !== node) return first + (value === 0 ? 0 : 1 - lowIsConstant);
    return first + 2 - lowIsConstant - +(high === FALSE) + value;
  }

  sweep(isLive: (f: Edge) => boolean): void {
    const { items, length } = this.#defined;
    this.#defined.length = 0;
    for (let i = 0; i < length; i++) {
      const node = items[i];
      if (isLive(node)) {
        this.#defined.push(node);
        continue;
      }
      const clauses = 4 - +(this.#kernel.low(node) <= TRUE) - +(this.#kernel.high(node) <= TRUE);
      if (clauses > 2) { for (let k = 0; k < clauses; k++) this.#proof.delete(this.#words[node + FIRST_CLAUSE] + k); }
      this.#words[node + VARIABLE] = 0;
    }
  }

  #defineNode(node: Edge): void {
    const kernel = this.#kernel;
    const x = this.spell(kernel.variable(node));
    const low = kernel.low(node);
    const high = kernel.high(node);
    this.#defined.push(node);
    if (low === FALSE && high === TRUE) return void (this.#words[node + VARIABLE] = x);
    const n = this.#words[node + VARIABLE] = this.freshVariable();
    // The clauses with `n` have nothing to resolve with. Those with `-n` resolve with them to tautologies.
    const lowUp = this.#writeClause(n, x, low ^ 1, NO_CLAUSE, NO_CLAUSE);
    const highUp = this.#writeClause(n, -x, high ^ 1, NO_CLAUSE, NO_CLAUSE);
    this.#writeClause(-n, x, low, lowUp, highUp);
    this.#writeClause(-n, -x, high, lowUp, highUp);
    this.#words[node + FIRST_CLAUSE] = lowUp || highUp;
  }

  #writeClause(pivot: Literal, x: Literal, child: Edge, candidate: ClauseId, otherCandidate: ClauseId): ClauseId {
    if (child === TRUE) return NO_CLAUSE;
    const { literals, hints } = this.#proof;
    literals.push(pivot);
    literals.push(x);
    if (child !== FALSE) literals.push(this.literal(child));
    if (candidate !== NO_CLAUSE) hints.push(-candidate);
    if (otherCandidate !== NO_CLAUSE) hints.push(-otherCandidate);
    return this.#proof.add();
  }

  freshVariable(): Variable {
    if (this.#lastVariable === MAX_VARIABLE) {
      throw new LimitError(`The proof outgrew the limit of ${MAX_VARIABLE} variables`);
    }
    return ++this.#lastVariable;
  }
}
