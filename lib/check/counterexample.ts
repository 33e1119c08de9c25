/** After a step has failed: a bounded attempt to find an assignment that shows it to be false. */

import { and } from "../bdd/apply.ts";
import { commonModel } from "../bdd/implication.ts";
import type { Kernel } from "../bdd/kernel.ts";
import { type Edge, TRUE } from "../bdd/node_table.ts";
import { LimitError } from "../io/errors.ts";
import type { Literal } from "../logic/literal.ts";
import type { Fault } from "./verdict.ts";

const MOST_FUNCTIONS = 2000;
const MOST_NODES = 1 << 18;

/** The fault of a step, with the assignment that shows it to be false if there is one. */
export function refutedBy(reason: string, counterexample?: Literal[]): Fault {
  return counterexample
    ? { reason, counterexample: counterexample.sort((a, b) => Math.abs(a) - Math.abs(b)) }
    : { reason };
}

/** A model of `count` functions together, where a small BDD of them tells whether there is one. */
export function smallCommonModel(
  kernel: Kernel,
  count: number,
  functionAt: (index: number) => Edge,
): Literal[] | "none" | "unknown" {
  if (count > MOST_FUNCTIONS) return "unknown";
  const maxNodes = kernel.maxNodes;
  kernel.maxNodes = Math.min(maxNodes, kernel.nodeCount + MOST_NODES);
  try {
    let all = TRUE;
    for (let index = 0; index < count; index++) all = and(kernel, all, functionAt(index));
    return commonModel(kernel, all) ?? "none";
  } catch (error) {
    if (error instanceof LimitError) return "unknown";
    throw error;
  } finally {
    kernel.maxNodes = maxNodes;
  }
}
