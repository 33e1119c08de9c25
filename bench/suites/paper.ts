/** The table of "Non-Clausal Redundancy Properties". Its times are from another machine, so only lines are compared. */

import { readFormula } from "../../mod.ts";
import { type Bench, checkJob, proveJob, type Suite } from "../bench.ts";
import { atMost, type Cell, RATIO_COLUMNS, seconds } from "../table.ts";

/** A family, a size, and the lines of the paper's proof. */
const PAPER = [["parity", 50, 297], ["parity", 100, 597], ["parity", 200, 1197], ["mchess", 19, 1077], [
  "mchess",
  21,
  1317,
], ["mchess", 23, 1581]] as const;

const URQUHART = ["04-01", "04-02", "04-03", "12-01"];

const COLUMNS = ["Formula", "Variables", "Clauses", "Prove, s", "Check, s", "Trace, check, s", "Lines", "Trace, lines"];

/** The cells after the name, and the lines of the longer proof. */
async function measure(bench: Bench, path: string): Promise<{ cells: Cell[]; most: number }> {
  const formula = await readFormula(await Deno.readFile(path));
  await bench.run(proveJob(path, "proof.trace"));
  const times = await bench.measure(
    proveJob(path, "proof.bddp"),
    checkJob(path, "proof.bddp"),
    checkJob(path, "proof.trace"),
  );
  const lines = ["proof.bddp", "proof.trace"].map((name) =>
    Deno.readTextFileSync(bench.path(name)).split("\n").length - 1
  );
  return {
    cells: [formula.variableCount, formula.constraintCount, ...times.map(seconds), ...lines],
    most: Math.max(...lines),
  };
}

export const paper: Suite = {
  title: 'The table of "Non-Clausal Redundancy Properties"',
  async run(bench): Promise<void> {
    const generated: Cell[][] = [];
    for (const [family, size, lines] of bench.settings.quick ? [PAPER[0], PAPER[3]] : PAPER) {
      for (const args of [[family, size], [family, size, "--shuffle"]]) {
        const { cells, most } = await measure(bench, await bench.generate(...args));
        generated.push([args.join(" "), ...cells, lines, ...atMost(most / lines, 1)]);
      }
    }
    bench.note("Proofs are in `bddp` unless a column says trace. The ratio is that of the longer to the paper's.");
    bench.table([...COLUMNS, "Paper's lines", ...RATIO_COLUMNS], generated);

    bench.note("The paper's three Urquhart files were not found. These are of the same family, and have no target.");
    const rows: Cell[][] = [];
    for (const name of URQUHART.map((suffix) => `urquhart-simon-${suffix}`)) {
      const path = bench.corpusFile(`parity/${name}.cnf`);
      if (path) rows.push([name, ...(await measure(bench, path)).cells]);
    }
    bench.table(COLUMNS, rows);
  },
};
