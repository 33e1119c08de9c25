/** The folder of results: one JSON file for each job, which `docs/batch.md` describes. */

import { createHash } from "node:crypto";
import { join } from "node:path";
import { UnsupportedError } from "../../lib/io/errors.ts";
import { onFile, writeAll } from "../system.ts";
import type { FileHash, Hashes } from "./hashes.ts";
import type { Job } from "./jobs.ts";

const FORMAT = "satproof-batch-result";
const VERSION = 1;

const OUTCOMES = ["done", "rejected", "timeout", "memout", "limit", "error"] as const;

/** How a job ended. All but `done` are failures. */
export type Outcome = typeof OUTCOMES[number];

export interface JobLimits {
  seconds: number | null;
  megabytes: number | null;
}

export interface Result {
  words: string[];
  outcome: Outcome;
  /** The job's `s` line without its letter, if it has one. */
  answer: string | null;
  /** Why there is no answer. */
  message: string | null;
  exit: number;
  seconds: number;
  peakMegabytes: number | null;
  limits: JobLimits;
  inputs: FileHash[];
  outputs: FileHash[];
  /** The version of the program that ran the job. */
  satproof: string;
  host: string;
  finished: string;
  /** What the job printed for `--json`. */
  report: Record<string, unknown> | null;
}

/** What the folder has for a job. A `stale` result is about files that have changed since. */
export type Finding =
  | { state: "current"; result: Result }
  | { state: "stale"; result: Result; reason: string }
  | { state: "missing"; result?: undefined; reason?: string };

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function parseRecord(text: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

function isResult(value: Partial<Record<keyof Result, unknown>>, job: Job): value is Result {
  const orNull = (field: unknown, type: "string" | "number"): boolean => field === null || type === typeof field;
  const isHashes = (list: unknown): boolean =>
    Array.isArray(list) && list.every((file) => typeof file?.path === "string" && orNull(file.sha256, "string"));
  const { limits } = value;
  return JSON.stringify(value.words) === JSON.stringify(job.words) &&
    OUTCOMES.some((outcome) => outcome === value.outcome) &&
    orNull(value.answer, "string") && orNull(value.message, "string") && orNull(value.peakMegabytes, "number") &&
    Number.isInteger(value.exit) && Number.isFinite(value.seconds) &&
    isRecord(limits) && orNull(limits.seconds, "number") && orNull(limits.megabytes, "number") &&
    isHashes(value.inputs) && isHashes(value.outputs) && (value.report === null || isRecord(value.report));
}

function changeIn(before: FileHash[], now: FileHash[]): string | undefined {
  const changed = now.find(({ path, sha256 }) => before.find((file) => file.path === path)?.sha256 !== sha256);
  return changed && `${JSON.stringify(changed.path)} ${changed.sha256 === null ? "is gone" : "has changed"}`;
}

/** The words alone name a result, so lines may be added, removed and moved. */
function resultName(words: readonly string[]): string {
  const hash = createHash("sha256").update(JSON.stringify(words)).digest("hex").slice(0, 16);
  const names = words.map((word) => /^\d+\/\d+$/.test(word) ? word : word.split("/").at(-1)!);
  const stem = names.flatMap((name) => name.match(/\w+/g) ?? []).join("-").slice(0, 60);
  return `${stem || "job"}-${hash}.json`;
}

export class Results {
  constructor(readonly folder: string, readonly hashes: Hashes) {}

  pathOf(job: Job): string {
    return join(this.folder, resultName(job.words));
  }

  /** Makes the folder, and throws now, before any work, if it cannot take a file. */
  prepare(): void {
    onFile("write", this.folder, () => {
      Deno.mkdirSync(this.folder, { recursive: true });
      Deno.removeSync(Deno.makeTempFileSync({ dir: this.folder, prefix: ".satproof-", suffix: ".tmp" }));
    });
  }

  /** Throws for a result of a newer version, which is neither understood nor ours to replace. */
  read(job: Job): Result | "damaged" | undefined {
    const path = this.pathOf(job);
    const text = onFile("read", path, () => {
      try {
        return Deno.readTextFileSync(path);
      } catch (error) {
        if (!(error instanceof Deno.errors.NotFound)) throw error;
      }
    });
    if (text === undefined) return undefined;
    const value = parseRecord(text) ?? {};
    if (typeof value.version === "number" && value.version > VERSION) {
      throw new UnsupportedError(
        `${path}: This result has version ${value.version}, and this satproof reads only version ${VERSION}: ` +
          "use a newer satproof, or another folder",
      );
    }
    return value.format === FORMAT && value.version === VERSION && isResult(value, job) ? value : "damaged";
  }

  async find(job: Job): Promise<Finding> {
    const result = this.read(job);
    if (result === undefined) return { state: "missing" };
    if (result === "damaged") return { state: "missing", reason: `${JSON.stringify(this.pathOf(job))} is damaged` };
    const reason = changeIn(result.inputs, await this.hashes.of(job.inputs)) ??
      changeIn(result.outputs, await this.hashes.of(job.outputs));
    return reason ? { state: "stale", result, reason } : { state: "current", result };
  }

  /** All of it is synchronous, so no signal handler comes between. It syncs, since a node of a cluster may go down. */
  write(job: Job, result: Result): void {
    // A newer satproof may have written this result while the job ran.
    this.read(job);
    const path = this.pathOf(job);
    const bytes = new TextEncoder().encode(JSON.stringify({ format: FORMAT, version: VERSION, ...result }) + "\n");
    const temporary = join(this.folder, `.satproof-${crypto.randomUUID()}.tmp`);
    onFile("write", path, () => {
      const file = Deno.openSync(temporary, { write: true, createNew: true });
      try {
        try {
          writeAll(file, bytes);
          file.syncSync();
        } finally {
          file.close();
        }
        Deno.renameSync(temporary, path);
      } catch (error) {
        Deno.removeSync(temporary);
        throw error;
      }
    });
  }
}
