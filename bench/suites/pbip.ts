/** Translating PBIP to LRAT against the Python reference, and how that grows on the pigeonhole principle. */

import { type Bench, checkJob, type Suite } from "../bench.ts";
import { type Job, type Measurement, satproof, script } from "../process.ts";
import { atMost, type Cell, megabytes, RATIO_COLUMNS, seconds, timeRatio } from "../table.ts";

const PROOFS = ["cmaj-ip-0031", "cmaj-ip-0101", "cmaj-ip-0351", "php-pairwise-12", "php-pairwise-20"];

/** The reference takes long on these, and only they have a target for time. */
const SLOW = ["cmaj-ip-0351", "php-pairwise-20"];
const TIME_TARGET = 0.05;

function figure(run: Measurement, name: string): number | undefined {
  const digits = new RegExp(`${name}: (\\d+)`).exec(run.output)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

function translateJob(formula: string, proof: string): Job {
  return { command: satproof("translate", formula, proof, "-o", "proof.lrat"), expect: /^s VERIFIED UNSAT$/m };
}

async function againstReference(bench: Bench): Promise<void> {
  const hasPeer = bench.hasPeer("pbip_check.py");
  const rows: Cell[][] = [];
  for (const name of PROOFS) {
    if (bench.settings.quick && SLOW.includes(name)) continue;
    const formula = bench.corpusFile(`pbip/${name}.cnf`);
    const proof = formula && bench.corpusFile(`pbip/${name}.pbip`);
    if (!formula || !proof) continue;
    const command = ["pbip_check.py", "-i", formula, "-p", proof, "-o", "peer.lrat"];
    const peers = hasPeer ? [{ command, expect: /PBIP UNSAT/, cap: bench.settings.cap }] : [];
    const [ours, peer] = await bench.measure(translateJob(formula, proof), ...peers);
    await bench.run(checkJob(formula, "proof.lrat"));
    const time = timeRatio(ours.seconds, peer, TIME_TARGET);
    const added = figure(ours, "steps written")!;
    const total = peer && figure(peer, "Total Clauses");
    const theirs = total && total - figure(peer, "Input clauses")!;
    rows.push(
      [
        `${name}, seconds`,
        seconds(ours),
        peer ? seconds(peer) : "-",
        ...SLOW.includes(name) ? time : [time[0], "-", "-"],
      ],
      [`${name}, clauses added`, added, theirs ?? "-", ...atMost(theirs && added / theirs, 1)],
    );
  }
  bench.table(["Proof", "Ours", "pbip_check.py", ...RATIO_COLUMNS], rows);
}

async function pigeonhole(bench: Bench): Promise<void> {
  const rows: Cell[][] = [];
  let last: { holes: number; added: number } | undefined;
  for (const holes of bench.settings.quick ? [10, 20] : [10, 20, 30, 40, 50]) {
    await bench.run({
      command: script("programs/write_pigeonhole.ts", holes, "php.cnf", "php.pbip"),
      expect: /written/,
    });
    const [checked, translated] = await bench.measure(
      checkJob("php.cnf", "php.pbip"),
      translateJob("php.cnf", "php.pbip"),
    );
    await bench.run(checkJob("php.cnf", "proof.lrat"));
    const added = figure(translated, "steps written")!;
    rows.push([
      holes,
      seconds(checked),
      seconds(translated),
      megabytes(translated.peakBytes),
      added,
      last ? (Math.log(added / last.added) / Math.log(holes / last.holes)).toFixed(2) : "-",
      megabytes(bench.bytesOf("proof.lrat")),
    ]);
    last = { holes, added };
  }
  bench.note(
    "The pigeonhole principle, by counting. The exponent is that of the clauses in the holes, from the row above:",
  );
  bench.table(["Holes", "Check, s", "Translate, s", "Peak MB", "Clauses added", "Exponent", "LRAT MB"], rows);
}

export const pbip: Suite = {
  title: "Translating PBIP, against the reference and on the pigeonhole principle",
  async run(bench): Promise<void> {
    await againstReference(bench);
    await pigeonhole(bench);
  },
};
