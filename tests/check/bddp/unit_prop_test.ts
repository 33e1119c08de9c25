/** The propagator that keeps its units against Figure 2 run afresh, on chains of units and on long XORs. */

import { ok, strictEqual as equal } from "node:assert/strict";
import { constrain } from "../../../lib/bdd/apply.ts";
import { cofactor } from "../../../lib/bdd/eliminate.ts";
import type { Kernel } from "../../../lib/bdd/kernel.ts";
import { FALSE, not } from "../../../lib/bdd/node_table.ts";
import { impliedUnits } from "../../../lib/bdd/units.ts";
import { Claim } from "../../../lib/check/bddp/claim.ts";
import { holdsByRup } from "../../../lib/check/bddp/rules.ts";
import { UnitProp } from "../../../lib/check/bddp/unit_prop.ts";
import { IntList } from "../../../lib/io/lists.ts";
import { Assignment } from "../../../lib/logic/variable_table.ts";
import { kernelWith } from "../../support/bdds.ts";
import { Random, range } from "../../support/random.ts";

const VARIABLES = 40;

function figure2(kernel: Kernel, functions: number[]): boolean {
  const units = new IntList();
  while (!functions.some((f) => f === FALSE || functions.includes(not(f)))) {
    if (!functions.some((f) => (impliedUnits(kernel, f, units), units.length > 0))) return false;
    const assignment = Assignment.of(units.toArray());
    functions = functions.map((f) => cofactor(kernel, f, assignment));
  }
  return true;
}

Deno.test("units that are kept between questions never change an answer", () => {
  const answers = [0, 0];
  for (const seed of range(1, 40)) {
    const random = new Random(seed);
    const kernel = kernelWith(random.order(VARIABLES));
    const premises = new UnitProp(kernel, random.pick([1, 4, 16]));
    const live = new Map<number, number>();
    const claim = new Claim();
    let g = FALSE;
    kernel.holders.add({ markRoots: (keep) => [g, ...live.values()].forEach(keep) });
    const set = (isXor: boolean, literals: number[]) => {
      claim.setLiterals(isXor, Int32Array.from(literals), 0, literals.length);
      return claim.toBdd(kernel);
    };
    const add = (isXor: boolean, literals: number[]) => {
      const f = set(isXor, literals);
      live.set(premises.add(claim, 1), f);
    };
    const link = (v: number) =>
      v === 1 ? add(false, [1]) : add(random.chance(0.3), [-Math.max(v - random.between(1, 2), 1), v]);
    random.order(VARIABLES).forEach(link);
    for (let round = 0; round < 40; round++) {
      if (random.chance(0.2)) link(random.between(1, VARIABLES));
      if (random.chance(0.05)) add(true, random.distinctLiterals(random.between(33, VARIABLES), VARIABLES));
      if (random.chance(0.15)) {
        const premise = random.pick([...live.keys()]);
        premises.remove(premise);
        live.delete(premise);
      }
      g = set(random.chance(0.8), random.distinctLiterals(random.between(2, 3), VARIABLES));
      const expected = figure2(kernel, [...live.values()].map((f) => constrain(kernel, f, not(g))));
      equal(holdsByRup(premises, g), expected, `seed ${seed}, round ${round}`);
      answers[Number(expected)]++;
    }
  }
  ok(Math.min(...answers) > 300, String(answers));
});
