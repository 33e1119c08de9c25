/** After a step has failed: tells a false step from one that only its rule cannot show. */

import type { Kernel } from "../../bdd/kernel.ts";
import { type Edge, not } from "../../bdd/node_table.ts";
import type { IntList } from "../../io/lists.ts";
import { refutedBy, smallCommonModel } from "../counterexample.ts";
import type { Fault } from "../verdict.ts";
import type { Database } from "./database.ts";

/** Adds to `reason` whether `g` follows from the premises at all, where that is easy to tell. */
export function diagnose(
  kernel: Kernel,
  database: Database,
  hints: IntList | undefined,
  g: Edge,
  reason: string,
): Fault {
  const premises = hints?.view() ?? database.records();
  const model = smallCommonModel(kernel, premises.length + 1, (i) => i === 0 ? not(g) : database.bdd(premises[i - 1]));
  if (model === "unknown") return { reason };
  if (model === "none") return { reason: `${reason}, although the step follows from its premises` };
  return refutedBy(`${reason}, and the step does not follow from its premises`, model);
}
