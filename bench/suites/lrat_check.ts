/** Checking the LRAT of CaDiCaL and of tbsat, against checkers in C. */

import { type Bench, checkJob, type Suite } from "../bench.ts";
import type { Job } from "../process.ts";
import { type Cell, megabytes, RATIO_COLUMNS, seconds, timeRatio } from "../table.ts";

const ANYTHING = /^/;

async function row(bench: Bench, name: string, proof: string, ours: Job, theirs: Job, target: number): Promise<Cell[]> {
  const [check, peer] = await bench.measure(ours, theirs);
  return [
    name,
    megabytes(bench.bytesOf(proof)),
    seconds(check),
    megabytes(check.peakBytes),
    theirs.command[0],
    seconds(peer),
    megabytes(peer.peakBytes),
    ...timeRatio(check.seconds, peer, target),
  ];
}

/** The solver stops when its proof has passed 100 MB, so both checkers verify a derivation. */
async function solverRows(bench: Bench): Promise<Cell[][]> {
  const formula = await bench.generate("php", 11, 10);
  const encodings = [["text", "--no-binary", 700_000], ["binary", "--binary", 1_400_000]] as const;
  await Promise.all(encodings.map(([encoding, flag, conflicts]) => {
    const limit = `${bench.settings.quick ? conflicts / 10 : conflicts}`;
    return bench.run({ command: ["cadical", "-q", "-c", limit, "--lrat", flag, formula, encoding], expect: ANYTHING });
  }));
  const rows: Cell[][] = [];
  for (const [encoding] of encodings) {
    const ours = { ...checkJob(formula, encoding, "--partial"), expect: /^s VERIFIED/m };
    const peer = { command: ["lrat-trim", "-S", formula, encoding], expect: /^c total time/m };
    rows.push(await row(bench, `CaDiCaL, ${encoding}`, encoding, ours, peer, 1));
  }
  return rows;
}

async function bddRows(bench: Bench): Promise<Cell[][]> {
  const rows: Cell[][] = [];
  for (const name of ["urquhart-li-20", ...bench.settings.quick ? [] : ["chew-heule-5000"]]) {
    const formula = bench.corpusFile(`parity/${name}.cnf`);
    if (!formula) continue;
    await bench.run({ command: ["xor_extractor.py", "-i", formula, "-o", "schedule"], expect: ANYTHING });
    await bench.run({ command: ["tbsat", "-i", formula, "-s", "schedule", "-o", "proof.lrat"], expect: ANYTHING });
    const peer = { command: ["lrat-check", formula, "proof.lrat"], expect: /^c VERIFIED$/m };
    rows.push(await row(bench, `tbsat, ${name}`, "proof.lrat", checkJob(formula, "proof.lrat"), peer, 0.4));
  }
  return rows;
}

export const lratCheck: Suite = {
  title: "Checking LRAT, against lrat-trim and lrat-check",
  async run(bench): Promise<void> {
    const has = (...peers: string[]): boolean => peers.map((peer) => bench.hasPeer(peer)).every(Boolean);
    bench.table(["Proof", "MB", "Check, s", "Peak MB", "Peer", "Peer, s", "Peer's MB", ...RATIO_COLUMNS], [
      ...has("cadical", "lrat-trim") ? await solverRows(bench) : [],
      ...has("tbsat", "xor_extractor.py", "lrat-check") ? await bddRows(bench) : [],
    ]);
  },
};
