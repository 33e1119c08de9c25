/** A formula as a VeriPB proof sees it: inequalities over the proof's names, and an objective to minimize. */

import type { Names } from "../../formats/veripb_names.ts";
import type { Affine } from "../../formats/veripb_statements.ts";
import { UnsupportedError } from "../../io/errors.ts";
import { IntList } from "../../io/lists.ts";
import { type ConstraintList, LINEAR } from "../../logic/constraint_list.ts";
import { negate } from "../../logic/integer.ts";
import { inequality, type Linear, reversed, sides } from "../../logic/linear.ts";
import { type Literal, sortByVariable, type Variable } from "../../logic/literal.ts";
import { TermBuffer } from "../../logic/term_buffer.ts";

export class Instance {
  readonly objective: Affine | undefined;
  readonly preserved: Variable[] | undefined;
  /** The variables of those that have a name of their own, by their place in the formula's list. */
  readonly #named: Variable[];

  constructor(readonly formula: ConstraintList, readonly names: Names) {
    if (formula.xorCount > 0) {
      throw new UnsupportedError('A VeriPB proof cannot speak of "x" lines: "encode" turns them into CNF');
    }
    this.#named = (formula.opb?.names ?? []).map((name) => names.of(name));
    if (this.#named.some((variable) => names.isAuxiliary(variable))) {
      throw new UnsupportedError('A name that starts with "$" belongs to an order, and cannot be in a formula');
    }
    const { objective, preserved } = formula.opb ?? {};
    const written = objective &&
      inequality(objective.literals.map(this.#literal, this), objective.weights, negate(objective.constant));
    this.objective = objective?.sense === "max" ? reversed(written!) : written;
    this.preserved = preserved?.map(this.#literal, this);
  }

  /** Calls `visit` for each inequality in turn. An equality gives two, `>=` first. */
  forEach(visit: (c: Linear, index: number) => void): void {
    const { formula } = this;
    const terms = new TermBuffer();
    const clause = new IntList();
    for (let index = 0; index < formula.count; index++) {
      if (formula.kinds[index] === LINEAR) {
        const { literals, weights, degree, equality } = formula.linearAt(index);
        literals.forEach((literal, i) => terms.push(this.#literal(literal), weights[i]));
        for (const side of sides(terms.build(degree, equality))) visit(side, index);
        continue;
      }
      formula.copyLiterals(index, clause);
      sortByVariable(clause);
      // A repeated literal counts once.
      for (let i = 0, signs = 0; i < clause.length; i++) {
        const literal = clause.items[i];
        if (i > 0 && Math.abs(clause.items[i - 1]) !== Math.abs(literal)) signs = 0;
        if ((signs & (literal > 0 ? 1 : 2)) === 0) terms.push(this.#literal(literal), 1);
        signs |= literal > 0 ? 1 : 2;
      }
      visit(terms.build(1), index);
    }
  }

  #literal(literal: Literal): Literal {
    const variable = Math.abs(literal);
    const place = this.#named.length > 0 ? variable - this.formula.opb!.firstNamed : -1;
    const name = place >= 0 && place < this.#named.length ? this.#named[place] : this.names.numbered(variable);
    return literal > 0 ? name : -name;
  }
}
