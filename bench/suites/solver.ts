/** `prove --solver`: formulas that need both sides, and its cost where our reasoning has nothing to add. */

import { type Bench, checkJob, type Suite } from "../bench.ts";
import { type Job, satproof, script } from "../process.ts";
import { atMost, type Cell, RATIO_COLUMNS, seconds } from "../table.ts";

const UNSAT = /^s UNSATISFIABLE$/m;
const OVERHEAD_TARGET = 1.1;

function joinJob(formula: string): Job {
  return { command: satproof("prove", formula, "--solver", "cadical", "-o", "joint.proof"), expect: UNSAT };
}

async function writeSwitched(bench: Bench, chain: number, core: number): Promise<void> {
  await bench.run({ command: script("programs/write_switched.ts", chain, core, "formula.cnf"), expect: /written/ });
}

async function bothSides(bench: Bench): Promise<void> {
  const rows: Cell[][] = [];
  const formulas: [string, () => Promise<unknown>][] = [
    ["Parity chain of 150 that switches on a core", () => writeSwitched(bench, 150, 150)],
    ["19 pigeons", () => bench.generate("php", 19)],
  ];
  for (const [name, write] of formulas) {
    await write();
    const alone = { command: ["cadical", "-q", "formula.cnf"], expect: UNSAT, cap: bench.settings.cap };
    const [joined, solved] = await bench.measure(joinJob("formula.cnf"), alone);
    const [checked] = await bench.measure(checkJob("formula.cnf", "joint.proof"));
    rows.push([name, seconds(solved), seconds(joined), seconds(checked)]);
  }
  bench.table(["Formula", "CaDiCaL alone, s", "prove --solver, s", "check, s"], rows);
}

async function overhead(bench: Bench): Promise<void> {
  await writeSwitched(bench, 0, bench.settings.quick ? 200 : 260);
  const solve = { command: ["cadical", "-q", "formula.cnf", "solver.drat"], expect: UNSAT };
  const [joined, solved, checked] = await bench.measure(
    joinJob("formula.cnf"),
    solve,
    checkJob("formula.cnf", "solver.drat"),
  );
  const ratio = atMost(joined.seconds / (solved.seconds + checked.seconds), OVERHEAD_TARGET);
  bench.table(["Formula", "prove --solver, s", "Solve, s", "Check DRAT, s", ...RATIO_COLUMNS], [
    ["Random 3-SAT", seconds(joined), seconds(solved), seconds(checked), ...ratio],
  ]);
}

export const solver: Suite = {
  title: "Joining CaDiCaL's proofs to ours",
  async run(bench): Promise<void> {
    if (!bench.hasPeer("cadical")) return;
    await bothSides(bench);
    await overhead(bench);
  },
};
