/** `break` against satsuma, both writing proofs, and against a bare copy where there is nothing to break. */

import type { Bench, Suite } from "../bench.ts";
import { type Job, satproof, script } from "../process.ts";
import { atMost, type Cell, megabytes, RATIO_COLUMNS, seconds, timeRatio } from "../table.ts";

const FORMULAS = ["php 111 110", "rphp 48 96 47", "cliquecoloring 80 6 5", "count 25 3", "tseitin 40 40"];

/** It holds where satsuma takes a second or more. */
const TIME_TARGET = 1.5;
const COPY_TARGET = 10;

/** Breaks `formula.cnf` into `broken.cnf`. */
export function breakJob(...flags: string[]): Job {
  return { command: satproof("break", "formula.cnf", "-o", "broken.cnf", ...flags), expect: /^c clauses added: \d+$/m };
}

export function checkBrokenJob(proof: string): Job {
  return { command: satproof("check", "formula.cnf", proof, "broken.cnf"), expect: /^s VERIFIED EQUISATISFIABLE$/m };
}

async function againstSatsuma(bench: Bench): Promise<void> {
  // Without the crossover at 0, satsuma proves some symmetries by its older method.
  const flags = ["--out-file", "peer.cnf", "--proof-dense-crossover", "0", "--proof-file", "peer.pbp"];
  const satsuma = { command: ["satsuma", "formula.cnf", ...flags], expect: /100% total/, cap: bench.settings.cap };
  const peers = bench.hasPeer("satsuma") ? [satsuma] : [];
  const rows: Cell[][] = [];
  for (const name of bench.settings.quick ? FORMULAS.slice(0, 1) : FORMULAS) {
    await bench.generate(...name.split(" "));
    const [ours, peer] = await bench.measure(breakJob("--proof", "proof.pbp"), ...peers);
    await bench.run(checkBrokenJob("proof.pbp"));
    const time = timeRatio(ours.seconds, peer, TIME_TARGET);
    const bytes = bench.bytesOf("proof.pbp");
    const theirs = peer && !peer.capped ? bench.bytesOf("peer.pbp") : undefined;
    rows.push(
      [
        `${name}, seconds`,
        seconds(ours),
        peer ? seconds(peer) : "-",
        ...peer?.seconds < 1 ? [time[0], "-", "-"] : time,
      ],
      [`${name}, proof MB`, megabytes(bytes), megabytes(theirs), ...atMost(theirs && bytes / theirs, 1)],
    );
  }
  bench.table(["Formula", "Ours", "satsuma", ...RATIO_COLUMNS], rows);
}

async function withNoSymmetry(bench: Bench): Promise<void> {
  const variables = bench.settings.quick ? 90_000 : 300_000;
  const rows: Cell[][] = [];
  for (const kind of ["uniform", "regular"]) {
    await bench.run({ command: script("programs/write_random.ts", kind, variables, "formula.cnf"), expect: /written/ });
    const [ours, copy] = await bench.measure(
      { ...breakJob("--proof", "proof.pbp"), expect: /^c generators: 0$/m },
      { command: script("programs/copy_formula.ts", "formula.cnf", "copy.cnf"), expect: /written/ },
    );
    const size = megabytes(bench.bytesOf("formula.cnf"));
    rows.push([kind, size, seconds(ours), seconds(copy), ...timeRatio(ours.seconds, copy, COPY_TARGET)]);
  }
  bench.note(`Random 3-SAT on ${variables.toLocaleString("en")} variables, with no symmetry:`);
  bench.table(["Formula", "MB", "Break, s", "Read and write, s", ...RATIO_COLUMNS], rows);
}

export const breaking: Suite = {
  title: "Breaking symmetries, against satsuma and where there are none",
  async run(bench): Promise<void> {
    await againstSatsuma(bench);
    await withNoSymmetry(bench);
  },
};
