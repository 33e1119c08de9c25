/** Jobs that are stopped. A script stands in for the solver, so a job lasts exactly as long as its test wants. */

import { deepStrictEqual as deepEqual, match, ok, strictEqual as equal } from "node:assert/strict";
import { existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { samplePs } from "../../cli/batch/memory.ts";
import { Folder } from "../support/cli.ts";
import { testWith } from "../support/peers.ts";
import { batch, column, MAIN, stored, write } from "./batch_support.ts";

/** Unsatisfiable, with no XOR and no symmetry, so it goes to the solver as it is. */
const PLAIN = "p cnf 6 8\n1 2 3 0\n1 2 -3 0\n1 -2 0\n-1 4 5 0\n-1 4 -5 6 0\n-1 4 -6 0\n-1 -4 2 0\n-4 -2 0\n";
const ANSWER = "printf '1 2 0\\n1 0\\n-4 0\\n-6 0\\n0\\n' > \"$2\"; exit 20\n";
const SIGN = "echo $$ > pid.tmp; mv pid.tmp pid\n";
const WAIT = `${SIGN}exec sleep 120\n`;
const SLOW_JOB = 'prove plain.cnf --solver "sh solver.sh" -o plain.lrat\n';

function folderWith(jobs, solver) {
  return new Folder({ "jobs.txt": jobs, "plain.cnf": PLAIN, "solver.sh": solver, "plain.lrat": "earlier" });
}

async function until(what, holds) {
  for (const end = Date.now() + 100_000; !holds(); await sleep(20)) ok(Date.now() < end, `Still waiting until ${what}`);
}

/** A process that nobody has reaped yet is a zombie, and counts as ended. */
function solverEnds(folder) {
  const stat = `/proc/${Number(folder.read("pid"))}/stat`;
  return until("the solver ends", () => {
    try {
      return /\) Z /.test(Deno.readTextFileSync(stat));
    } catch {
      return true;
    }
  });
}

for (const [signal, code, whom] of [["SIGKILL", 137, -1], ["SIGINT", 130, -1], ["SIGTERM", 143, 1]]) {
  Deno.test(`a batch that gets ${signal} half-way loses nothing, and resumes`, async () => {
    using folder = folderWith(`info plain.cnf\n${SLOW_JOB}gen parity 4 -o f.cnf\n`, WAIT);
    Deno.mkdirSync(folder.at("tmp"));
    const child = new Deno.Command(Deno.execPath(), {
      args: ["run", "-A", MAIN, "batch", "jobs.txt", "--results", "out", "-j", "1"],
      cwd: folder.path,
      env: { TMPDIR: folder.at("tmp") },
      stdout: "null",
      stderr: "null",
      detached: true,
    }).spawn();
    let ended = false;
    child.status.then(() => ended = true);
    await until("the solver starts", () => ended || existsSync(folder.at("pid")));
    ok(!ended, "The batch has ended before its second job");
    const before = stored(folder);
    // A negative id names the whole group, which is what a terminal signals.
    Deno.kill(whom * child.pid, signal);
    equal((await child.status).code, code);
    if (signal === "SIGKILL") Deno.kill(Number(folder.read("pid")), "SIGKILL");
    await solverEnds(folder);

    deepEqual(Object.keys(before), ["info plain.cnf"]);
    deepEqual(stored(folder), before);
    equal(folder.read("plain.lrat"), "earlier");
    write(folder, "solver.sh", ANSWER);
    const resumed = await batch(folder, "", 0);
    deepEqual([resumed.skipped, resumed.ran], [1, 2]);
    deepEqual(stored(folder)["info plain.cnf"], before["info plain.cnf"]);
  });
}

Deno.test("a job is stopped at the time limit, and runs again only under a higher one", async () => {
  using folder = folderWith(SLOW_JOB, WAIT);
  const [{ state, answer, message, seconds }] = (await batch(folder, "--timeout 1.5", 1)).jobs;
  deepEqual([state, answer, message], ["timeout", "UNKNOWN", "Stopped at the limit of 1.5 s"]);
  ok(seconds >= 1.5);
  // On a busy machine the limit may come before the solver.
  if (existsSync(folder.at("pid"))) await solverEnds(folder);
  equal(folder.read("plain.lrat"), "earlier");
  write(folder, "solver.sh", ANSWER);
  equal((await batch(folder, "--timeout 1.5", 1)).skipped, 1);
  equal((await batch(folder, "--timeout 100", 0)).jobs[0].answer, "UNSATISFIABLE");
});

Deno.test("the memory limit counts a job's solver, and spares the other jobs", async () => {
  // With no line break in sight, tail must keep all that it reads.
  using folder = folderWith(`${SLOW_JOB}info plain.cnf\n`, `${SIGN}(head -c 500000000 /dev/zero; sleep 120) | tail\n`);
  const { jobs } = await batch(folder, "--memory 400", 1);
  deepEqual(column(jobs, "state"), ["memout", "done"]);
  equal(jobs[0].message, "Stopped at the limit of 400 MB");
  ok(jobs[0].peakMegabytes > 400);
  await solverEnds(folder);
  write(folder, "solver.sh", ANSWER);
  equal((await batch(folder, "--memory 400", 1)).ran, 0);
  equal((await batch(folder, "--memory 800", 0)).ran, 1);
});

Deno.test("a job whose input changes while it runs leaves no result", async () => {
  using folder = folderWith(SLOW_JOB, `echo "c more" >> plain.cnf\n${ANSWER}`);
  match((await batch(folder, "", 1)).jobs[0].message, /"plain.cnf" changed while it ran/);
  deepEqual(stored(folder), {});
});

Deno.test("a job that is killed outright is an error, and never an answer", async () => {
  using folder = folderWith(SLOW_JOB, 'rm -r "${1%/*}"; kill -KILL $PPID\n');
  const [{ state, answer, message }] = (await batch(folder, "", 1)).jobs;
  deepEqual([state, answer, message], ["error", null, "Ended with the signal SIGKILL and no answer"]);
});

testWith({ peers: ["ps"] }, "where there is no /proc, ps finds a process and its children", async () => {
  const child = new Deno.Command("sleep", { args: ["120"] }).spawn();
  const [ours, its] = [samplePs(Deno.pid), samplePs(child.pid)];
  child.kill();
  await child.status;
  ok(ours.pids[0] === Deno.pid && ours.pids.includes(child.pid) && ours.bytes > 1e7);
  deepEqual(its.pids, [child.pid]);
});
