/** What a suite is given: a temporary folder, peers, public files, a stopwatch, and the report. */

import { join, resolve } from "node:path";
import { findCorpusFile, findPeer } from "../tests/support/peers.ts";
import { type Job, type Measurement, runInTurns, runOnce, satproof, versionText } from "./process.ts";
import { type Cell, markdownTable } from "./table.ts";

export interface Suite {
  title: string;
  run(bench: Bench): Promise<void>;
}

export interface Settings {
  /** The most runs of one job. */
  runs: number;
  /** The seconds after which a peer is stopped. */
  cap: number;
  /** Leaves out the slow rows. */
  quick: boolean;
}

export class Bench implements Disposable {
  /** Jobs run here, so they name their files without a path. */
  readonly #folder = Deno.makeTempDirSync({ prefix: "satproof-bench-" });

  constructor(readonly settings: Settings) {}

  /** Whether the program is on PATH. The report says if not, and gives the first line of `--version` that matches. */
  hasPeer(name: string, version?: RegExp): boolean {
    const found = findPeer(name) !== undefined;
    const line = version && versionText(name).split("\n").find((line) => version.test(line));
    if (!found) this.note(`Skipped: \`${name}\` is not on PATH.`);
    else if (line) this.note(`Peer: ${line.replace(/^c /, "").trim()}.`);
    return found;
  }

  /** The path of a public file. The report says if it is absent. */
  corpusFile(name: string): string | undefined {
    const path = findCorpusFile(name);
    if (!path) this.note(`Skipped: \`${name}\` is not in SATPROOF_CORPUS.`);
    return path && resolve(path);
  }

  path(name: string): string {
    return join(this.#folder, name);
  }

  bytesOf(name: string): number {
    return Deno.statSync(this.path(name)).size;
  }

  /** Writes a formula with `gen`, over the one before, and returns its path. */
  async generate(...args: (string | number)[]): Promise<string> {
    await this.run({ command: satproof("gen", ...args, "-o", "formula.cnf", "--json"), expect: /"clauses"/ });
    return this.path("formula.cnf");
  }

  /** Runs a job once, to prepare or to count something, and returns its output. */
  async run(job: Job): Promise<string> {
    return (await this.once(job)).output;
  }

  once(job: Job): Promise<Measurement> {
    return runOnce(job, this.#folder);
  }

  /** Times the jobs side by side. A job may read what an earlier one writes. */
  measure(...jobs: Job[]): Promise<Measurement[]> {
    return runInTurns(jobs, this.settings.runs, this.#folder);
  }

  note(text: string): void {
    console.log(`${text}\n`);
  }

  table(columns: string[], rows: Cell[][]): void {
    if (rows.length > 0) this.note(markdownTable(columns, rows));
  }

  [Symbol.dispose](): void {
    Deno.removeSync(this.#folder, { recursive: true });
  }
}

export function proveJob(formula: string, proof: string, ...flags: string[]): Job {
  return { command: satproof("prove", formula, "-o", proof, ...flags), expect: /^s UNSATISFIABLE$/m };
}

export function checkJob(formula: string, proof: string, ...flags: string[]): Job {
  return { command: satproof("check", formula, proof, ...flags), expect: /^s VERIFIED UNSAT$/m };
}
