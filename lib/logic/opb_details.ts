/** What an OPB file says beside its constraints. */

import type { Integer } from "./integer.ts";
import type { Relation } from "./linear.ts";
import type { Literal, Variable } from "./literal.ts";

/** A sum to minimize or maximize, with its terms as they are written. */
export interface Objective {
  sense: "min" | "max";
  literals: Literal[];
  weights: Integer[];
  constant: Integer;
}

/** The number in a name such as `x12`. It is 0 for every other name, `x0` and `x01` among them. */
export function numberInName(name: string): number {
  return /^x[1-9]\d*$/.test(name) ? Number(name.slice(1)) : 0;
}

export class OpbDetails {
  /** The names that are not `xN`, in order of first appearance. They are the variables from `firstNamed` on. */
  names: string[] = [];
  firstNamed: Variable = 1;
  /** The index of the constraint that each label, without its `@`, was last given to. */
  readonly labels = new Map<string, number>();
  /** The relation that each constraint was written with. */
  readonly relations: Relation[] = [];
  objective: Objective | undefined;
  preserved: Variable[] | undefined;
  #variables: Map<string, Variable> | undefined;

  nameOf(variable: Variable): string {
    return (variable >= this.firstNamed && this.names[variable - this.firstNamed]) || `x${variable}`;
  }

  /** `literal` as a `v` line has it. */
  modelWord(literal: Literal): string {
    return (literal < 0 ? "-" : "") + this.nameOf(Math.abs(literal));
  }

  /** The variable that is called `name`, or 0. A variable that has a name of its own is not also `xN`. */
  variableOf(name: string): Variable {
    const number = numberInName(name);
    if (number > 0) return this.nameOf(number) === name ? number : 0;
    this.#variables ??= new Map(this.names.map((known, i) => [known, this.firstNamed + i]));
    return this.#variables.get(name) ?? 0;
  }
}
