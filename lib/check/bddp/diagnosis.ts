/** After a step has failed: a bounded attempt to tell a false step from one that only its rule cannot show. */

import { and } from "../../bdd/apply.ts";
import { commonModel } from "../../bdd/implication.ts";
import type { Kernel } from "../../bdd/kernel.ts";
import { type Edge, not } from "../../bdd/node_table.ts";
import { LimitError } from "../../io/errors.ts";
import type { IntList } from "../../io/lists.ts";
import type { Literal } from "../../logic/literal.ts";
import type { Fault } from "../verdict.ts";
import type { Database } from "./database.ts";

const MOST_PREMISES = 2000;
const MOST_NODES = 1 << 18;

/** The fault of a step that `counterexample` shows to be false. */
export function refutedBy(reason: string, counterexample: Literal[]): Fault {
  return { reason, counterexample: counterexample.sort((a, b) => Math.abs(a) - Math.abs(b)) };
}

/** Adds to `reason` whether `g` follows from the premises at all, where a small BDD of them tells. */
export function diagnose(
  kernel: Kernel,
  database: Database,
  hints: IntList | undefined,
  g: Edge,
  reason: string,
): Fault {
  if ((hints?.length ?? database.count) > MOST_PREMISES) return { reason };
  const maxNodes = kernel.maxNodes;
  kernel.maxNodes = Math.min(maxNodes, kernel.nodeCount + MOST_NODES);
  try {
    let violation = not(g);
    for (const ref of hints?.view() ?? database.records()) violation = and(kernel, violation, database.bdd(ref));
    const counterexample = commonModel(kernel, violation);
    if (counterexample) return refutedBy(`${reason}, and the step does not follow from its premises`, counterexample);
    return { reason: `${reason}, although the step follows from its premises` };
  } catch (error) {
    if (error instanceof LimitError) return { reason };
    throw error;
  } finally {
    kernel.maxNodes = maxNodes;
  }
}
