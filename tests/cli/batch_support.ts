/** What the tests of `batch` share. */

import { strictEqual as equal } from "node:assert/strict";
import { fileURLToPath } from "node:url";

export const MAIN = fileURLToPath(new URL("../../cli/main.ts", import.meta.url));
export const FIXTURE = fileURLToPath(new URL("../../fixtures/batch/", import.meta.url));

export const UNSAT = Deno.readTextFileSync(`${FIXTURE}f.cnf`);
export const REFUTATION = Deno.readTextFileSync(`${FIXTURE}f.lrat`);
export const SAT = "p cnf 2 1\nx 1 2 0\n";

export const BATCH = "satproof batch jobs.txt --results out";

/** Runs the batch of `jobs.txt`, compares its exit code, and returns its JSON. */
export async function batch(folder, flags, code) {
  const run = await folder.shell(`${BATCH} -j 1 --json ${flags}`);
  equal(run.code, code, run.stdout + run.stderr);
  return { ...JSON.parse(run.stdout), stderr: run.stderr };
}

export function write(folder, name, text) {
  Deno.writeTextFileSync(folder.at(name), text);
}

/** The stored results, each with its `path` and its `text`, by the job's words. */
export function stored(folder) {
  const names = [...Deno.readDirSync(folder.at("out"))].map(({ name }) => name).filter((name) => /\.json$/.test(name));
  return Object.fromEntries(names.map((name) => {
    const text = folder.read(`out/${name}`);
    const result = JSON.parse(text);
    return [result.words.join(" "), { ...result, path: `out/${name}`, text }];
  }));
}

export function column(rows, field) {
  return rows.map((row) => row[field]);
}
