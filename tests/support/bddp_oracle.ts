/** The rules of `bddp` on truth tables, each written as its definition. Nothing is shared with `lib/`. */

import { TruthTable } from "./truth_table.ts";

export type Rule = "rup" | "path" | "pair" | "pr";

/** Figure 2. */
export function unitProp(functions: TruthTable[]): boolean {
  for (;;) {
    const texts = new Set(functions.map(String));
    if (functions.some((f) => f.isFalse || texts.has(String(f.not())))) return true;
    const units = functions.find((f) => f.units().length > 0)?.units();
    if (!units) return false;
    functions = functions.map((f) => f.cofactor(units)).filter((f) => !f.isTrue);
  }
}

export class Oracle {
  /** `order` has every variable, from the top down. */
  constructor(readonly order: number[]) {}

  rup(premises: TruthTable[], g: TruthTable): boolean {
    return g.isTrue || unitProp(this.#constrained(premises, g));
  }

  /** The paths to false of the reduced BDD, which tests no variable that the function ignores. */
  paths(g: TruthTable): number[][] {
    if (g.isTrue || g.isFalse) return g.isTrue ? [] : [[]];
    const top = this.order.find((variable) => !g.cofactor([variable]).equals(g))!;
    return [top, -top].flatMap((literal) => this.paths(g.cofactor([literal])).map((path) => [literal, ...path]));
  }

  path(premises: TruthTable[], g: TruthTable): boolean {
    return this.paths(g).every((path) => this.rup(premises, TruthTable.cube(g.variables, path).not()));
  }

  pair(named: TruthTable[], g: TruthTable): boolean {
    return g.isTrue || (named.length >= 1 && named.length <= 2 && named.reduce((a, b) => a.and(b)).implies(g));
  }

  pr(premises: TruthTable[], live: TruthTable[], g: TruthTable, witness: number[]): boolean {
    if (g.isTrue) return true;
    if (witness.some((literal) => witness.includes(-literal)) || !g.cofactor(witness).isTrue) return false;
    const routes = [this.#constrained(premises, g), [...premises, g.not()]];
    return live.filter((h) => !h.cofactor(witness).equals(h))
      .every((h) => routes.some((route) => this.rup(route, h.cofactor(witness))));
  }

  #constrained(premises: TruthTable[], g: TruthTable): TruthTable[] {
    const care = g.not();
    return premises.map((f) => f.constrain(care, this.order));
  }
}
