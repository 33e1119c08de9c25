/** How much symmetry breaking helps a solver: CaDiCaL's time on CNFgen's formulas after `break`, and after satsuma. */

import type { Bench, Suite } from "../bench.ts";
import { type Job, type Measurement, script } from "../process.ts";
import { seconds } from "../table.ts";
import { breakJob } from "./break.ts";

/** Arguments of `cnfgen`, by family. */
const FORMULAS = Object.entries({
  "php": ["9 8", "13 12", "31 30", "61 60", "101 100"],
  "rphp": ["6 12 5", "12 24 11", "24 48 23"],
  "cliquecoloring": ["10 5 4", "20 6 5", "50 6 5"],
  "count": ["10 3", "16 3", "25 3"],
  "parity": ["15", "41"],
  "tseitin first grid": ["6 6", "12 12", "40 40"],
  "ram": ["3 4 9", "3 5 14", "4 4 18"],
}).flatMap(([family, sizes]) => sizes.map((size) => `${family} ${size}`));

const SOLVER_CAP = 20;
const SOLVE: Job = { command: ["cadical", "-q", "broken.cnf"], expect: /^s UNSATISFIABLE$/m, cap: SOLVER_CAP };

/** The solver's run after `breaker`, or the breaker's own if that was stopped. */
async function solveAfter(bench: Bench, breaker: Job): Promise<Measurement> {
  const broken = await bench.once(breaker);
  return broken.capped ? broken : await bench.once(SOLVE);
}

export const quality: Suite = {
  title: "Solving after symmetry breaking, ours and satsuma's",
  async run(bench): Promise<void> {
    if (!bench.hasPeer("cnfgen") || !bench.hasPeer("cadical")) return;
    const command = ["satsuma", "formula.cnf", "--out-file", "broken.cnf"];
    const breakers = [breakJob(), ...bench.hasPeer("satsuma") ? [{ command, expect: /100% total/, cap: 60 }] : []];
    const results = new Map<string, Measurement[]>();
    for (const name of bench.settings.quick ? FORMULAS.slice(0, 3) : FORMULAS) {
      const runs: Measurement[] = [];
      await bench.run({ command: ["cnfgen", "-q", "-o", "formula.cnf", ...name.split(" ")], expect: /^/ });
      for (const breaker of breakers) runs.push(await solveAfter(bench, breaker));
      await bench.run({ command: script("programs/shuffle_formula.ts", "formula.cnf"), expect: /written/ });
      for (const breaker of breakers) runs.push(await solveAfter(bench, breaker));
      results.set(name, runs);
    }
    const sides = ["Ours", "satsuma"].slice(0, breakers.length);
    const columns = [...sides, ...sides.map((side) => `${side}, shuffled`)];
    bench.note(`CaDiCaL's seconds in one run, up to ${SOLVER_CAP}:`);
    bench.table(["Formula", ...columns], [
      ...[...results].map(([name, runs]) => [name, ...runs.map(seconds)]),
      ["Solved", ...columns.map((_, i) => [...results.values()].filter((runs) => !runs[i].capped).length)],
    ]);
  },
};
