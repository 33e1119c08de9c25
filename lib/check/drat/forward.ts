/** Checks every lemma of a DRAT proof as it streams by. Memory follows the live clauses. */

import { NO_REF, type Ref } from "../../logic/arena.ts";
import type { CheckJob } from "../job.ts";
import { readToConflict } from "./reading.ts";
import { Rules } from "./rules.ts";

export async function checkForward(job: CheckJob): Promise<"unsat" | "derivation"> {
  const { tally } = job;
  const rules: Rules = new Rules((visit) => rules.clauses.forEach(visit));
  const attach = (ref: Ref): Ref => {
    const root = rules.propagator.size;
    const conflict = rules.attach(ref, true);
    for (let position = root; position < rules.propagator.size; position++) rules.justifyUnit(position);
    return conflict;
  };
  const conflict = await readToConflict(job, {
    rules,
    input: attach,
    lemma(ref, line): Ref {
      rules.check(ref, tally.steps + 1, line);
      tally.steps++;
      return attach(ref);
    },
    deleted: (ref) => rules.clauses.discard(ref),
  }, "checking");
  if (conflict === NO_REF) return "derivation";
  rules.justifyConflict(conflict);
  return "unsat";
}
