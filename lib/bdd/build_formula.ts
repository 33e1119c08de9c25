/** The BDD of one constraint of a formula. */

import { type ConstraintList, XOR } from "../logic/constraint_list.ts";
import { clauseBdd, xorBdd } from "./build.ts";
import type { Kernel } from "./kernel.ts";
import type { Edge } from "./node_table.ts";

export function constraintBdd(kernel: Kernel, formula: ConstraintList, index: number): Edge {
  return (formula.kinds[index] === XOR ? xorBdd : clauseBdd)(kernel, formula.literalsOf(index));
}
