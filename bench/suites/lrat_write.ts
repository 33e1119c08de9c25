/** Writing LRAT against tbsat, and how far a proof goes that is checked from a pipe and never stored. */

import { type Bench, checkJob, proveJob, type Suite } from "../bench.ts";
import { HAS_GNU_TIME, type Job, type Measurement } from "../process.ts";
import { atMost, type Cell, megabytes, RATIO_COLUMNS, seconds, timeRatio } from "../table.ts";

type Method = "gauss" | "bucket";

interface Side extends Measurement {
  /** Unknown for a run that was stopped. */
  added?: number;
}

function figure(output: string, name: string): number | undefined {
  const digits = new RegExp(`^c ${name}: (\\d+)`, "m").exec(output)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** tbsat's schedule is made beforehand, so only our side pays for finding the XORs. */
async function tbsatJob(bench: Bench, formula: string, method: Method): Promise<Job> {
  if (method === "gauss") {
    await bench.run({ command: ["xor_extractor.py", "-i", formula, "-o", "schedule"], expect: /Equations extracted/ });
  }
  const mode = method === "gauss" ? ["-s", "schedule"] : ["-b"];
  const command = ["tbsat", ...mode, "-i", formula, "-o", "peer.lrat"];
  return { command, expect: /^s UNSATISFIABLE$/m, cap: bench.settings.cap };
}

async function compare(bench: Bench, formula: string, method: Method, hasPeer: boolean): Promise<[Side, Side?]> {
  const jobs = [proveJob(formula, "proof.lrat", "--method", method)];
  if (hasPeer) jobs.push(await tbsatJob(bench, formula, method));
  const [ours, peer] = await bench.measure(...jobs);
  await bench.run(checkJob(formula, "proof.lrat"));
  const total = peer && figure(peer.output, "Total clauses");
  return [
    { ...ours, added: figure(ours.output, "steps") },
    peer && { ...peer, added: total && total - figure(peer.output, "Input clauses")! },
  ];
}

function clauseRow(job: string, [ours, peer]: [Side, Side?], target: number): Cell[] {
  const ratio = peer?.added && ours.added! / peer.added;
  return [`${job}, clauses added`, ours.added!, peer?.added ?? "-", ...atMost(ratio, target)];
}

function timeRow(job: string, [ours, peer]: [Side, Side?], target: number): Cell[] {
  return [`${job}, seconds`, seconds(ours), peer ? seconds(peer) : "-", ...timeRatio(ours.seconds, peer, target)];
}

async function againstTbsat(bench: Bench): Promise<void> {
  const hasPeer = bench.hasPeer("tbsat");
  const hasSchedule = hasPeer && bench.hasPeer("xor_extractor.py");
  const rows: Cell[][] = [];
  for (const name of ["chew-heule-1000", "urquhart-li-10", "urquhart-li-20"]) {
    const formula = bench.corpusFile(`parity/${name}.cnf`);
    if (formula) rows.push(clauseRow(`Gauss, ${name}`, await compare(bench, formula, "gauss", hasSchedule), 0.75));
  }
  for (const size of [5000, 10_000]) {
    const sides = await compare(bench, await bench.generate("parity", size), "gauss", hasSchedule);
    rows.push(timeRow(`Gauss, parity ${size}`, sides, 0.5));
  }
  for (const name of ["chew-heule-1000", "urquhart-li-10"]) {
    const formula = bench.corpusFile(`parity/${name}.cnf`);
    if (!formula) continue;
    const sides = await compare(bench, formula, "bucket", hasPeer);
    rows.push(timeRow(`Buckets, ${name}`, sides, 1), clauseRow(`Buckets, ${name}`, sides, 1));
  }
  bench.table(["Job", "Ours", "tbsat", ...RATIO_COLUMNS], rows);
}

/** One side of a pipe, as shell text. It leaves its peak memory in the file `peakFile`. */
function metered({ command }: Job, peakFile: string): string {
  const meter = HAS_GNU_TIME ? ["env", "time", "-q", "-f", "%M", "-o", peakFile] : [];
  return [...meter, ...command].map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ");
}

async function throughPipe(bench: Bench): Promise<void> {
  const rows: Cell[][] = [];
  for (const size of bench.settings.quick ? [100_000] : [100_000, 1_000_000]) {
    const formula = await bench.generate("parity", size);
    const check = checkJob(formula, "-");
    const line = `${metered(proveJob(formula, "-", "--format", "lrat"), "left")} | ${metered(check, "right")}`;
    const [run] = await bench.measure({ command: ["sh", "-c", line], expect: check.expect });
    const peaks = ["left", "right"].map((file) =>
      HAS_GNU_TIME ? 1024 * Number(Deno.readTextFileSync(bench.path(file))) : undefined
    );
    const gigabytes = peaks[0] && Math.max(peaks[0], peaks[1]!) / 1e9;
    rows.push([
      size,
      figure(run.output, "steps") ?? "-",
      megabytes(figure(run.output, "bytes")),
      seconds(run),
      ...peaks.map(megabytes),
      ...size === 100_000 ? atMost(gigabytes, 2).slice(1) : ["-", "-"],
    ]);
  }
  bench.note("`prove --format lrat -o - | check` on the parity formula:");
  bench.table([
    "Size",
    "Clauses added",
    "Proof MB",
    "Seconds",
    "Prove, peak MB",
    "Check, peak MB",
    "Target, GB",
    "Result",
  ], rows);
}

export const lratWrite: Suite = {
  title: "Writing LRAT, against tbsat and through a pipe",
  async run(bench): Promise<void> {
    await againstTbsat(bench);
    await throughPipe(bench);
  },
};
