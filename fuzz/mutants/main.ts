/** Disables each side condition of the checkers in turn, in a copy of the last commit, and lists those whose loss no test notices. */

import { execFileSync } from "node:child_process";
import { globSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { findMutants, type Mutant } from "./conditions.ts";
import { EXEMPTIONS } from "./exemptions.ts";
import { instrument } from "./instrument.ts";
import { NO_MUTANT, Runner } from "./runner.ts";

const CHECKERS = "lib/check/**/*.ts";
const READERS = [
  "lib/formats/binary_*.ts",
  "lib/formats/*_reader*.ts",
  "lib/formats/*_{tokens,syntax,names}.ts",
  "lib/io/scanner.ts",
];
/** These only word a rejection, or record what was accepted. */
const NO_SAY = /\/(diagnosis|explanation|counterexample|observer|conflicts|trim|order_reader)\.ts$/;
const TESTS = ["tests/{check,formats}/**/*_test.ts", "tests/io/scanner_test.ts"];
const EXEMPT = Object.values(EXEMPTIONS).flat();

interface Test {
  index: number;
  milliseconds: number;
  mattered: Set<number>;
}

const { values: options, positionals: filters } = parseArgs({
  args: Deno.args,
  allowPositionals: true,
  options: { list: { type: "boolean" }, verbose: { type: "boolean" }, seconds: { type: "string", default: "10" } },
});

function copyLastCommit(folder: string): void {
  const archive = join(folder, "commit.tar");
  execFileSync("git", ["archive", "-o", archive, "HEAD"], { cwd: new URL("../..", import.meta.url) });
  execFileSync("tar", ["-xf", archive, "-C", folder]);
}

function instrumentCopy(folder: string): Mutant[] {
  const switchboard = pathToFileURL(join(folder, "fuzz/mutants/switchboard.ts")).href;
  const mutants: Mutant[] = [];
  for (const file of globSync([CHECKERS, ...READERS], { cwd: folder }).sort()) {
    if (NO_SAY.test(file)) continue;
    const text = Deno.readTextFileSync(join(folder, file));
    const found = findMutants(file, text, file.startsWith("lib/check/"))
      .filter((mutant) => filters.length === 0 || filters.some((part) => describe(mutant).includes(part)));
    Deno.writeTextFileSync(join(folder, file), instrument(text, found, mutants.length, switchboard));
    mutants.push(...found);
  }
  return mutants;
}

/** Runs each test with no mutant, and returns those that pass, fastest first. */
async function survey(runner: Runner): Promise<Test[]> {
  await runner.start();
  const tests: Test[] = [];
  for (const [index, name] of runner.names.entries()) {
    const reply = await runner.run({ test: index, mutant: NO_MUTANT }, 60_000);
    if (reply?.passed) tests.push({ index, milliseconds: reply.milliseconds, mattered: new Set(reply.mattered) });
    else console.log(`Left out, since it fails as it is: ${name}`);
  }
  return tests.sort((a, b) => a.milliseconds - b.milliseconds);
}

/** The first test that notices the mutant, of those that fit in the time for one. */
async function killer(runner: Runner, tests: Test[], id: number): Promise<string | undefined> {
  let left = 1000 * Number(options.seconds);
  for (const { index, milliseconds, mattered } of tests) {
    if (!mattered.has(id)) continue;
    if ((left -= milliseconds) < 0) return undefined;
    const how = await runner.notices(index, id, 2000 + 5 * milliseconds);
    if (how) return `${runner.names[index]} (${how})`;
  }
}

function describe({ file, line, name }: Mutant): string {
  return `${file}:${line} ${name}`;
}

function covers(exemption: string, { file, name }: Mutant): boolean {
  return `${file.replace(/^lib\/(check\/)?/, "")} ${name}$`.startsWith(exemption);
}

/** Returns the number of survivors. */
async function hunt(runner: Runner, mutants: Mutant[]): Promise<number> {
  const tests = await survey(runner);
  const counts: Record<string, { mutants: number; killed: number; exempt: number; survived: number }> = {};
  let survivors = 0;
  for (const [id, mutant] of mutants.entries()) {
    const area = /^lib\/check\/(\w+)\//.exec(mutant.file)?.[1] ??
      (mutant.file.includes("/check/") ? "frame" : "readers");
    const count = counts[area] ??= { mutants: 0, killed: 0, exempt: 0, survived: 0 };
    const exempt = EXEMPT.some((exemption) => covers(exemption, mutant));
    const test = exempt ? undefined : await killer(runner, tests, id);
    count.mutants++;
    count[exempt ? "exempt" : test ? "killed" : "survived"]++;
    if (test && options.verbose) console.log(`killed ${describe(mutant)}\tby ${test}`);
    if (test || exempt) continue;
    survivors++;
    console.log(`${tests.some(({ mattered }) => mattered.has(id)) ? "SURVIVED" : "UNTRIED"} ${describe(mutant)}`);
  }
  for (const exemption of filters.length === 0 ? EXEMPT : []) {
    if (!mutants.some((mutant) => covers(exemption, mutant))) console.log(`This exemption is not needed: ${exemption}`);
  }
  console.table(counts);
  return survivors;
}

const folder = Deno.makeTempDirSync({ prefix: "satproof-mutants-" });
try {
  copyLastCommit(folder);
  const mutants = instrumentCopy(folder);
  const runner = new Runner(folder, globSync(TESTS, { cwd: folder }).sort());
  if (options.list) mutants.forEach((mutant) => console.log(describe(mutant)));
  else if (await hunt(runner, mutants).finally(() => runner.stop()) > 0) Deno.exitCode = 1;
} finally {
  Deno.removeSync(folder, { recursive: true });
}
