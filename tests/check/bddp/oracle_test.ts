/** The checker against the definitions. SATPROOF_SEEDS sets the number of seeds, for a longer campaign. */

import { deepStrictEqual as deepEqual, ok, strictEqual as equal } from "node:assert/strict";
import { Claim } from "../../../lib/check/bddp/claim.ts";
import { LiveSet } from "../../../lib/check/bddp/live_set.ts";
import { Steps } from "../../../lib/check/bddp/steps.ts";
import { IntList } from "../../../lib/io/lists.ts";
import { listOf } from "../../../lib/logic/formula.ts";
import { check, Formula } from "../../../mod.ts";
import { linesOf, randomCase, type Step } from "../../support/bddp_cases.ts";
import { edgeOf, kernelWith } from "../../support/bdds.ts";
import { range } from "../../support/random.ts";
import { TruthTable } from "../../support/truth_table.ts";

const SEEDS = Number(Deno.env.get("SATPROOF_SEEDS") ?? 100);

class Census extends Map<string, number> {
  note({ rule, hints, holds, table }: Step) {
    const key = `${rule}${hints ? " by" : ""} ${holds ? "holds" : "fails"}`;
    if (!table.isTrue) this.set(key, (this.get(key) ?? 0) + 1);
  }

  requireBoth(...kinds: string[]) {
    for (const key of kinds.flatMap((kind) => [`${kind} holds`, `${kind} fails`])) {
      ok((this.get(key) ?? 0) >= SEEDS / 5, `${key}: only ${this.get(key)}`);
    }
  }
}

function requireHonestFault({ reason, counterexample }: { reason: string; counterexample?: number[] }, step: Step) {
  const violation = step.premises.reduce((a, b) => a.and(b), step.table.not());
  if (!counterexample) {
    if (step.rule === "pr" || reason.startsWith("The rule needs")) return;
    return ok(violation.isFalse && reason.endsWith("although the step follows from its premises"), reason);
  }
  const cube = TruthTable.cube(violation.variables, counterexample);
  ok(!cube.isFalse && cube.implies(violation), `${counterexample} is no counterexample`);
}

for (const format of ["bddp", "trace"] as const) {
  Deno.test(`check gives the oracle's verdict on each step of a random ${format}`, async () => {
    const census = new Census();
    for (const seed of range(1, SEEDS)) {
      const { order, formula, events } = randomCase(seed, format === "trace");
      const lines = format === "bddp" ? ["p bddp 1", `order ${order.join(" ")} 0`] : ["c a trace"];
      const run = (more: string[]) =>
        check(new Formula(formula), [...lines, ...more].join("\n"), { format, partial: true });
      let steps = 0;
      for (const event of events) {
        if ("deleted" in event) {
          const content = event.listed &&
            [event.listed.kind === "xor" ? "x" : "", ...event.listed.literals.toReversed()];
          lines.push(`d ${format === "bddp" ? event.deleted : content!.join(" ")} 0`);
          continue;
        }
        census.note(event);
        if (event.holds) {
          lines.push(...linesOf(event));
          steps++;
          continue;
        }
        const result = await run(linesOf(event));
        ok(result.status === "rejected", `seed ${seed}: accepts ${linesOf(event).at(-1)}`);
        equal(result.line, lines.length + linesOf(event).length, `seed ${seed}: ${result.message}`);
        requireHonestFault(result, event);
      }
      const { status, statistics, warnings } = await run([]);
      deepEqual([seed, status, statistics.steps, warnings], [seed, "verified", steps, []]);
    }
    census.requireBoth(
      ...format === "trace" ? ["trace"] : ["rup", "rup by", "path", "path by", "pair by", "pr", "pr by"],
    );
  });
}

Deno.test("verdicts survive a collection at every chance, and the steps that failed before", () => {
  const census = new Census();
  for (const seed of range(SEEDS + 1, 2 * SEEDS)) {
    const { order, formula, events } = randomCase(seed, seed % 5 === 0);
    const kernel = kernelWith(order);
    kernel.collectIfCrowded = () => kernel.collect();
    // The smallest reach makes these small formulas take the routes of large ones.
    const live = new LiveSet(kernel, listOf(new Formula(formula)), 0.25);
    const steps = new Steps(kernel, live, 1 << 20);
    const claim = new Claim();
    for (const event of events) {
      if ("deleted" in event) {
        live.remove(live.database.find(event.deleted));
        continue;
      }
      const { listed, rule } = event;
      if (!listed) claim.setBdd(edgeOf(kernel, event.table));
      else claim.setLiterals(listed.kind === "xor", Int32Array.from(listed.literals), 0, listed.literals.length);
      const hints = event.hints && new IntList();
      hints?.append(event.hints!.map((id) => live.database.find(id)));
      const decide = () => rule === "trace" ? steps.rupOrPath(claim) : steps[rule](claim, hints, event.witness);
      const fault = claim.isTrue ? undefined : decide();
      equal(!fault, event.holds, `seed ${seed}: ${linesOf(event).at(-1)}`);
      census.note(event);
      if (fault) requireHonestFault(fault, event);
      else live.add(event.id, claim);
      kernel.collect();
    }
  }
  census.requireBoth("rup", "path", "pair by", "pr", "trace");
});
