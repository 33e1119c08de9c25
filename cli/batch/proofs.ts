/** The rule by which the parts of a proof make a verdict. A verdict of the report trusts this, and the result files. */

import type { FileHash } from "./hashes.ts";
import type { Job } from "./jobs.ts";
import { type Finding, isRecord } from "./results.ts";

/** A job of `check --part`, with the hashes that its formula and its proof have now. */
export interface PartJob {
  job: Job;
  files: FileHash[];
  found: Finding;
}

export interface ProofVerdict {
  formula: string;
  proof: string;
  parts: number;
  holding: number;
  status: "verified" | "rejected" | "incomplete";
  answer: "VERIFIED UNSAT" | "NOT VERIFIED" | "UNKNOWN";
  /** The time of the slowest part that holds. */
  seconds: number | null;
  message: string | null;
}

interface HoldingPart {
  index: number;
  seconds: number;
  sharing: unknown;
  steps: unknown;
  checkedSteps: number;
  refutes: boolean;
}

const MOST_PARTS_LISTED = 10;

/** A result is `current` only if its hashes are those of the files now, which all jobs of a group share. */
function holdingPart({ job: { part }, files, found: { state, result } }: PartJob): HoldingPart | undefined {
  if (state !== "current" || result.outcome !== "done" || files.some(({ sha256 }) => sha256 === null)) return undefined;
  const { status, part: checked, sharing, statistics, checkedSteps, reachesEmptyClause } = result.report ?? {};
  if (status !== "part" || !isRecord(checked) || !isRecord(statistics) || typeof checkedSteps !== "number") return;
  if (!part || checked.index !== part.index || checked.count !== part.count) return undefined;
  const refutes = reachesEmptyClause === true;
  return { index: part.index, seconds: result.seconds, sharing, steps: statistics.steps, checkedSteps, refutes };
}

function shortfallOf(group: PartJob[], parts: HoldingPart[], count: number): [ProofVerdict["status"], string] | void {
  const rejected = group.find(({ found }) => found.state === "current" && found.result.outcome === "rejected");
  if (rejected) return ["rejected", `Part ${rejected.job.part!.index} fails: ${rejected.found.result!.message}`];
  const held = new Set(parts.map(({ index }) => index));
  const open = Array.from({ length: count }, (_, i) => i + 1).filter((index) => !held.has(index));
  if (open.length > 0) {
    const list = [...open.slice(0, MOST_PARTS_LISTED), ...open.length > MOST_PARTS_LISTED ? ["..."] : []].join(", ");
    return [
      "incomplete",
      `No result for these files shows that ${open.length > 1 ? `parts ${list} hold` : `part ${list} holds`}`,
    ];
  }
  const checked = parts.reduce((sum, part) => sum + part.checkedSteps, 0);
  if (!parts.every(({ sharing, steps }) => sharing === parts[0].sharing && steps === checked)) {
    return ["incomplete", "The parts did not share the steps by one rule: remove their results, and run them again"];
  }
  if (!parts.every(({ refutes }) => refutes)) {
    return ["rejected", "Every part holds, but no step derives a contradiction"];
  }
}

function verdictOn(group: PartJob[]): ProofVerdict {
  const { inputs: [formula, proof], part } = group[0].job;
  // Two lines may spell the same part differently.
  const parts = [...new Map(group.flatMap((job) => holdingPart(job) ?? []).map((part) => [part.index, part])).values()];
  const [status, message] = shortfallOf(group, parts, part!.count) ?? ["verified", null] as const;
  const answer = status === "verified" ? "VERIFIED UNSAT" : status === "rejected" ? "NOT VERIFIED" : "UNKNOWN";
  const seconds = parts.length > 0 ? parts.reduce((most, { seconds }) => Math.max(most, seconds), 0) : null;
  return { formula, proof, parts: part!.count, holding: parts.length, status, answer, seconds, message };
}

/** Parts belong together if they have the same number of parts, and the same bytes in both files under any names. */
export function proofVerdicts(jobs: PartJob[]): ProofVerdict[] {
  const groups = Map.groupBy(
    jobs,
    ({ job, files }) => JSON.stringify([job.part!.count, ...files.map(({ path, sha256 }) => sha256 ?? [path])]),
  );
  return [...groups.values()].map(verdictOn);
}
