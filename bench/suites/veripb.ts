/** Checking the VeriPB proofs of satsuma and of CaDiCaL, against VeriPB itself. */

import { type Bench, checkJob, type Suite } from "../bench.ts";
import { atMost, type Cell, megabytes, RATIO_COLUMNS, seconds, timeRatio } from "../table.ts";

const ANYTHING = /^/;
const VERIFIED = /^s VERIFIED/m;
const FOOTER = "output NONE;\nconclusion NONE;\nend pseudo-Boolean proof;\n";

const SYMMETRY_TIME_TARGET = 1;
const SOLVER_TIME_TARGET = 1.5;
const MEMORY_TARGET = 2;

/** The arguments of `cnfgen`. VeriPB takes a few seconds on each proof. */
const FAMILIES = ["php 40 39", "rphp 20 40 19", "cliquecoloring 46 6 5", "count 11 3", "tseitin first grid 12 12"];

/** The solver stops after so many conflicts, so both checkers verify a derivation. */
const SOLVER_FORMULA = "randkcnf 3 400 1760";
const SOLVER_MODES = [
  { mode: 2, steps: "cutting planes", conflicts: 170_000 },
  { mode: 4, steps: "RUP", conflicts: 70_000 },
];

async function writeFormula(bench: Bench, family: string): Promise<void> {
  const command = ["cnfgen", "-q", "--seed", "1", "-o", "formula.cnf", ...family.split(" ")];
  await bench.run({ command, expect: ANYTHING });
}

/** Ends a proof that concludes nothing and may lack a footer, which VeriPB insists on. */
function finishProof(bench: Bench): void {
  const path = bench.path("proof.pbp");
  if (!/^end pseudo-Boolean proof/m.test(Deno.readTextFileSync(path))) {
    Deno.writeTextFileSync(path, FOOTER, { append: true });
  }
}

async function compare(bench: Bench, name: string, timeTarget: number): Promise<Cell[][]> {
  finishProof(bench);
  const [ours, peer] = await bench.measure(
    { ...checkJob("formula.cnf", "proof.pbp", "--partial"), expect: VERIFIED },
    { command: ["veripb", "formula.cnf", "proof.pbp"], expect: VERIFIED, cap: bench.settings.cap },
  );
  const size = megabytes(bench.bytesOf("proof.pbp"));
  const memory = ours.peakBytes && peer.peakBytes && !peer.capped ? ours.peakBytes / peer.peakBytes : undefined;
  return [
    [`${name}, seconds`, size, seconds(ours), seconds(peer), ...timeRatio(ours.seconds, peer, timeTarget)],
    [`${name}, peak MB`, size, megabytes(ours.peakBytes), megabytes(peer.peakBytes), ...atMost(memory, MEMORY_TARGET)],
  ];
}

async function symmetryRows(bench: Bench): Promise<Cell[][]> {
  const rows: Cell[][] = [];
  for (const family of bench.settings.quick ? FAMILIES.slice(0, 1) : FAMILIES) {
    await writeFormula(bench, family);
    const flags = ["--out-file", "broken.cnf", "--proof-dense-crossover", "0", "--proof-file", "proof.pbp"];
    await bench.run({ command: ["satsuma", "formula.cnf", ...flags], expect: ANYTHING });
    rows.push(...await compare(bench, `satsuma, ${family}`, SYMMETRY_TIME_TARGET));
    Deno.removeSync(bench.path("proof.pbp"));
  }
  return rows;
}

async function solverRows(bench: Bench): Promise<Cell[][]> {
  const rows: Cell[][] = [];
  await writeFormula(bench, SOLVER_FORMULA);
  for (const { mode, steps, conflicts } of bench.settings.quick ? SOLVER_MODES.slice(0, 1) : SOLVER_MODES) {
    const flags = ["-q", "-c", `${conflicts}`, "--no-binary", `--veripb=${mode}`];
    await bench.run({ command: ["cadical", ...flags, "formula.cnf", "proof.pbp"], expect: ANYTHING });
    rows.push(...await compare(bench, `CaDiCaL, ${steps}`, SOLVER_TIME_TARGET));
    Deno.removeSync(bench.path("proof.pbp"));
  }
  return rows;
}

export const veripb: Suite = {
  title: "Checking VeriPB proofs, against VeriPB",
  async run(bench): Promise<void> {
    if (!bench.hasPeer("veripb", /^veripb \d/) || !bench.hasPeer("cnfgen")) return;
    bench.table(["Proof", "MB", "Ours", "veripb", ...RATIO_COLUMNS], [
      ...bench.hasPeer("satsuma") ? await symmetryRows(bench) : [],
      ...bench.hasPeer("cadical") ? await solverRows(bench) : [],
    ]);
  },
};
