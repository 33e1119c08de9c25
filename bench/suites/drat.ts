/** Checking DRAT backward, against drat-trim. */

import { type Bench, checkJob, type Suite } from "../bench.ts";
import { type Cell, megabytes, RATIO_COLUMNS, seconds, timeRatio } from "../table.ts";

const SOLVED: (string | number)[][] = [["php", 10, 9], ["parity", 37]];

async function row(bench: Bench, name: string, formula: string, proof: string): Promise<Cell[]> {
  const theirs = { command: ["drat-trim", formula, proof], expect: /s VERIFIED/ };
  const [check, peer] = await bench.measure(checkJob(formula, proof), theirs);
  return [
    name,
    megabytes(bench.bytesOf(proof)),
    seconds(check),
    megabytes(check.peakBytes),
    seconds(peer),
    megabytes(peer.peakBytes),
    ...timeRatio(check.seconds, peer, 1),
  ];
}

/** drat-trim reads no archive, so both get the plain file. */
async function ramseyRows(bench: Bench): Promise<Cell[][]> {
  const [formula, proof] = ["cnf", "drat.xz"].map((extension) => bench.corpusFile(`clausal/R_4_4_18.${extension}`));
  if (!formula || !proof || !bench.hasPeer("xz")) return [];
  await Deno.writeFile(bench.path("ramsey.drat.xz"), await Deno.readFile(proof));
  await bench.run({ command: ["xz", "-d", "ramsey.drat.xz"], expect: /^/ });
  return [await row(bench, "R_4_4_18", formula, "ramsey.drat")];
}

async function solverRows(bench: Bench): Promise<Cell[][]> {
  const rows: Cell[][] = [];
  for (const family of bench.settings.quick ? [["php", 9, 8]] : SOLVED) {
    const formula = await bench.generate(...family);
    await bench.run({ command: ["cadical", "-q", formula, "proof.drat"], expect: /^s UNSATISFIABLE$/m });
    rows.push(await row(bench, `CaDiCaL, ${family.join(" ")}`, formula, "proof.drat"));
  }
  return rows;
}

export const drat: Suite = {
  title: "Checking DRAT, against drat-trim",
  async run(bench): Promise<void> {
    if (!bench.hasPeer("drat-trim")) return;
    bench.table(["Proof", "MB", "Check, s", "Peak MB", "drat-trim, s", "Its MB", ...RATIO_COLUMNS], [
      ...await ramseyRows(bench),
      ...bench.hasPeer("cadical") ? await solverRows(bench) : [],
    ]);
  },
};
