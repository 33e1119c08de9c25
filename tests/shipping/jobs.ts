/** What every form of the command line must do. `setup` is bash that defines `satproof` as the form under test. */

import { deepStrictEqual as deepEqual, match, strictEqual as equal } from "node:assert/strict";
import { Folder } from "../support/cli.ts";
import { findPeer } from "../support/peers.ts";
import { expect } from "./support.ts";

const VERIFIED = "s VERIFIED UNSAT";
const REFUTED = "s UNSATISFIABLE";

/** Unsatisfiable, with no XOR and no symmetry, so that only a solver's search settles it. */
const PLAIN = "p cnf 6 8\n1 2 3 0\n1 2 -3 0\n1 -2 0\n-1 4 5 0\n-1 4 -5 6 0\n-1 4 -6 0\n-1 -4 2 0\n-4 -2 0\n";
const SOLVER = "printf '1 2 0\\n1 0\\n-4 0\\n-6 0\\n0\\n' > \"$2\"; exit 20\n";

export const COMPRESSORS = ["gzip", "xz", "zstd", "bzip2"];

export async function mainJob(setup) {
  using folder = new Folder();
  await expect(folder, `${setup}satproof gen parity 200 -o f.cnf && satproof prove f.cnf -o f.bddp`, 20, REFUTED);
  await expect(folder, `${setup}satproof check f.cnf f.bddp`, 0, VERIFIED);
  await expect(folder, `${setup}head -n -1 f.bddp | satproof check f.cnf -`, 1, "s NOT VERIFIED");
  deepEqual(folder.list(), ["f.bddp", "f.cnf"]);
}

/** The main job, and then each thing that is loaded late or that starts a process. */
export async function everyJob(t, setup) {
  await t.step("the main job", () => mainJob(setup));

  using folder = new Folder({ "plain.cnf": PLAIN, "solver.sh": SOLVER });
  const run = (line, code, ...status) => expect(folder, setup + line, code, ...status);
  await run("satproof gen parity 20 -o f.cnf && satproof prove f.cnf -o f.bddp", 20, REFUTED);

  await t.step("the other checkers", async () => {
    for (const format of ["trace", "xlrup"]) {
      await run(
        `satproof prove f.cnf --format ${format} -o - | satproof check f.cnf - --format ${format}`,
        0,
        VERIFIED,
      );
    }
    const drat = "printf '1 2 0\\n1 0\\n-4 0\\n-6 0\\n0\\n'";
    await run(`${drat} | satproof check plain.cnf - --core core.cnf`, 0, VERIFIED);
    await run("echo 'i 1 x1 1 x2 >= 1 ; 1 2' | satproof check plain.cnf - --partial", 0, "s VERIFIED DERIVATION");
    await run("echo 'v 1 0' | satproof check plain.cnf -", 1, "s NOT VERIFIED");
  });

  await t.step("translate, encode, break and info", async () => {
    await run("satproof translate f.cnf f.bddp -o f.lrat && satproof check f.cnf f.lrat", 0, VERIFIED, VERIFIED);
    await run("satproof check f.cnf f.lrat --part 1/2", 0, "s PART 1/2 HOLDS");
    equal((await run("printf 'p cnf 2 1\\nx 1 2 0\\n' | satproof encode - -o -", 0)).stdout.split("\n").length, 4);
    const broken = "satproof gen php 4 -o p.cnf && satproof break p.cnf -o q.cnf --proof p.pbp > /dev/null";
    await run(`${broken} && satproof check p.cnf p.pbp q.cnf`, 0, "s VERIFIED EQUISATISFIABLE");
    match((await run("satproof info f.cnf", 0)).stdout, /\b154\b/);
  });

  for (const program of COMPRESSORS) {
    const absent = !findPeer(program);
    await t.step({
      name: `${program}${absent ? " (skipped: it is not on PATH)" : ""}`,
      ignore: absent,
      fn: () => run(`${program} < f.cnf | satproof check - f.bddp`, 0, VERIFIED),
    });
  }

  await t.step("--timeout and --memory, which start a worker", async () => {
    await run("satproof check f.cnf f.bddp --timeout 600 --memory 2000", 0, VERIFIED);
    const endless = "satproof gen php 40 -o hard.cnf && satproof prove hard.cnf --method bucket --max-nodes 268435456";
    match((await run(`${endless} --timeout 1`, 3, "s UNKNOWN")).stderr, /time limit/);
    match((await run(`${endless} --memory 200`, 3, "s UNKNOWN")).stderr, /memory limit/);
  });

  await t.step("--version, and a hint", async () => {
    match((await run("satproof --version", 0)).stdout, /^satproof \d/);
    match((await run("satproof check f.bddp f.cnf", 2)).stderr, /swapped/);
  });

  await t.step("draw", async () => {
    await run("satproof draw f.cnf --constraint 1 -o f.svg", 0);
    match(folder.read("f.svg"), /^<svg/);
  });

  await t.step("batch", async () => {
    await run("echo 'check f.cnf f.bddp' > jobs && satproof batch jobs --results results > /dev/null", 0);
    match((await run("satproof batch jobs --results results --report", 0)).stdout, /verified/i);
  });

  await t.step("prove --solver", async () => {
    await run(`satproof prove plain.cnf --solver "/bin/sh solver.sh" -o plain.lrat.gz`, 20, REFUTED);
    await run("satproof check plain.cnf plain.lrat.gz", 0, VERIFIED);
  });
}
