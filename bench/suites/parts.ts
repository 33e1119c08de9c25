/** Sharing one LRAT proof. Parts run one after another here, so each has the machine as it would have a node. */

import { hasPeer } from "../../tests/support/peers.ts";
import { type Bench, checkJob, proveJob, type Suite } from "../bench.ts";
import { type Cell, megabytes, seconds } from "../table.ts";

const COUNTS = [1, 2, 4, 8];

async function rows(bench: Bench, name: string, formula: string, proof: string, ...flags: string[]): Promise<Cell[][]> {
  const jobs = COUNTS.map((count) =>
    Array.from({ length: count }, (_, i) => ({
      ...checkJob(formula, proof, ...flags, "--part", `${i + 1}/${count}`),
      expect: /^s PART \d+\/\d+ HOLDS$/m,
    }))
  );
  const times = await bench.measure(...jobs.flat());
  const [whole] = times;
  return COUNTS.map((count) => {
    const parts = times.splice(0, count);
    const slowest = parts.reduce((a, b) => b.seconds > a.seconds ? b : a);
    return [
      name,
      megabytes(bench.bytesOf(proof)),
      count,
      seconds(slowest),
      (whole.seconds / slowest.seconds).toFixed(2),
      seconds({ seconds: parts.reduce((sum, part) => sum + part.seconds, 0), capped: false }),
      megabytes(slowest.peakBytes),
    ];
  });
}

/** Steps with few hints, where reading takes most of the time. */
async function parityRows(bench: Bench): Promise<Cell[][]> {
  const size = bench.settings.quick ? 500 : 20_000;
  const formula = await bench.generate("parity", size);
  await bench.run(proveJob(formula, "parity.lrat", "--binary"));
  return await rows(bench, `satproof, parity ${size}`, formula, "parity.lrat");
}

/** Steps with many hints. The solver is stopped early, so the parts check a derivation. */
async function solverRows(bench: Bench): Promise<Cell[][]> {
  const formula = await bench.generate("php", 12, 11);
  const conflicts = `${bench.settings.quick ? 20_000 : 1_500_000}`;
  await bench.run({ command: ["cadical", "-q", "-c", conflicts, "--lrat", formula, "solver.lrat"], expect: /^/ });
  return await rows(bench, "CaDiCaL, php 12", formula, "solver.lrat", "--partial");
}

function solverWritesLrat(bench: Bench): boolean {
  if (!bench.hasPeer("cadical")) return false;
  const writes = hasPeer("cadical --lrat");
  if (!writes) bench.note("Skipped: this `cadical` writes no LRAT.");
  return writes;
}

export const parts: Suite = {
  title: "Checking one binary LRAT proof in 1, 2, 4 and 8 parts",
  async run(bench): Promise<void> {
    bench.table(["Proof", "MB", "Parts", "Slowest, s", "Speed-up", "All parts, s", "Peak MB"], [
      ...await parityRows(bench),
      ...solverWritesLrat(bench) ? await solverRows(bench) : [],
    ]);
  },
};
