/** The BDD of one constraint of a formula. */

import { type ConstraintList, LINEAR, XOR } from "../logic/constraint_list.ts";
import { clauseBdd, xorBdd } from "./build.ts";
import { linearBdd } from "./build_linear.ts";
import type { Kernel } from "./kernel.ts";
import type { Edge } from "./node_table.ts";

export function constraintBdd(kernel: Kernel, formula: ConstraintList, index: number): Edge {
  if (formula.kinds[index] === LINEAR) return linearBdd(kernel, formula.linearAt(index));
  return (formula.kinds[index] === XOR ? xorBdd : clauseBdd)(kernel, formula.literalsOf(index));
}
