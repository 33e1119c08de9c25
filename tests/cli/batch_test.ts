import { deepStrictEqual as deepEqual, match, ok, strictEqual as equal } from "node:assert/strict";
import { createHash } from "node:crypto";
import { Folder } from "../support/cli.ts";
import { BATCH, batch, column, FIXTURE, SAT, stored, UNSAT, write } from "./batch_support.ts";

const sha256 = (text) => createHash("sha256").update(text).digest("hex");

Deno.test("exits 10 and 20 are answers, and a rerun runs only what has changed", async () => {
  const jobs = "prove u.cnf -o u.lrat\ncheck u.cnf u.lrat\nprove s.cnf\n";
  using folder = new Folder({ "jobs.txt": jobs, "u.cnf": UNSAT, "s.cnf": SAT });
  const first = await batch(folder, "-j 2", 0);
  deepEqual([first.status, first.ran, column(first.jobs, "exit")], ["complete", 3, [20, 0, 10]]);
  deepEqual(column(first.jobs, "answer"), ["UNSATISFIABLE", "VERIFIED UNSAT", "SATISFIABLE"]);
  const before = stored(folder);
  const { format, version, inputs, outputs, report } = before["prove u.cnf -o u.lrat"];
  deepEqual([format, version, report.status], ["satproof-batch-result", 1, "unsat"]);
  deepEqual(inputs, [{ path: "u.cnf", sha256: sha256(UNSAT) }]);
  deepEqual(outputs, [{ path: "u.lrat", sha256: sha256(folder.read("u.lrat")) }]);

  // Neither a new time stamp nor another place in the file is a change.
  write(folder, "u.cnf", UNSAT);
  write(folder, "jobs.txt", "prove  's.cnf'  # moved\r\n\r\nprove u.cnf -o u.lrat\r\ncheck u.cnf u.lrat");
  equal((await batch(folder, "", 0)).skipped, 3);
  deepEqual(stored(folder), before);

  // The same size and the same time stamp hide no change.
  const { atime, mtime } = Deno.statSync(folder.at("s.cnf"));
  write(folder, "s.cnf", SAT.replace("1 2", "2 1"));
  Deno.utimeSync(folder.at("s.cnf"), atime, mtime);
  deepEqual(column((await batch(folder, "--report", 1)).jobs, "state"), ["stale", "done", "done"]);
  const changed = await batch(folder, "", 0);
  deepEqual([changed.ran, changed.skipped], [1, 2]);
  match(changed.stderr, /prove {2}'s.cnf': SATISFIABLE .*run again: "s.cnf" has changed/);

  // The proof comes back byte for byte, so its check still stands.
  Deno.removeSync(folder.at("u.lrat"));
  const restored = await batch(folder, "", 0);
  equal(restored.ran, 1);
  match(restored.stderr, /run again: "u.lrat" is gone/);
});

Deno.test("a failure stops only the jobs that need it, and only an error is tried again unasked", async () => {
  const jobs = "prove absent.cnf -o old.lrat\ncheck u.cnf old.lrat\ncheck u.cnf wrong.lrat\n" +
    "prove u.cnf --method bucket --max-nodes 1\ngen parity 4\n";
  const old = Deno.readTextFileSync(`${FIXTURE}f.lrat`);
  using folder = new Folder({ "jobs.txt": jobs, "u.cnf": UNSAT, "old.lrat": old, "wrong.lrat": "9 0 1 0\n" });
  const first = await batch(folder, "", 1);
  deepEqual(column(first.jobs, "state"), ["error", "missing", "rejected", "limit", "done"]);
  deepEqual([first.status, first.done, first.failed, first.missing], ["incomplete", 1, 3, 1]);
  match(first.jobs[0].message, /^Cannot read "absent.cnf"/);
  equal(first.jobs[1].message, "It needs line 1, which is not done");
  match(first.jobs[2].message, /^wrong.lrat:1/);
  equal((await batch(folder, "", 1)).ran, 1);
  equal((await batch(folder, "--retry", 1)).ran, 3);
});

Deno.test("the shares run each job once, and the report is complete only after the last", async () => {
  const jobs = "gen parity 4 -o a.cnf\ngen parity 5 -o b.cnf\nprove a.cnf\ngen parity 6 -o c.cnf\n";
  using folder = new Folder({ "jobs.txt": jobs });
  deepEqual(column((await batch(folder, "--part 2/2", 0)).jobs, "line"), [2, 4]);
  deepEqual(column((await batch(folder, "--report", 1)).jobs, "state"), ["missing", "done", "missing", "done"]);
  deepEqual(column((await batch(folder, "--part 1/2", 0)).jobs, "line"), [1, 3]);
  equal((await batch(folder, "--report", 0)).done, 4);
  match((await batch(folder, "--part 4/4", 0)).stderr, /^Warning: This share has no jobs/);
});

Deno.test("a damaged result is run again, and one of a newer version is neither read nor replaced", async () => {
  using folder = new Folder({ "jobs.txt": "info u.cnf\n", "u.cnf": UNSAT });
  await batch(folder, "", 0);
  const { path, text } = stored(folder)["info u.cnf"];
  const edited = (fields) => JSON.stringify({ ...JSON.parse(text), ...fields });
  for (const damaged of ["", "null", edited({ inputs: [7] }), edited({ words: ["info"] }), text.slice(0, 100)]) {
    write(folder, path, damaged);
    const [{ state, message }] = (await batch(folder, "--report", 1)).jobs;
    deepEqual([state, message], ["missing", `"${path}" is damaged`]);
  }
  equal((await batch(folder, "", 0)).ran, 1);

  write(folder, path, edited({ version: 2 }));
  write(folder, "jobs.txt", "gen parity 4 -o new.cnf\ninfo u.cnf\n");
  for (const flags of ["", "--report"]) {
    match((await batch(folder, flags, 2)).message, /has version 2, and this satproof reads only version 1/);
  }
  equal(folder.read(path), edited({ version: 2 }));
  ok(!folder.list().includes("new.cnf"));
});

Deno.test("results of version 1 are still read, and new ones have the same fields", async () => {
  using folder = new Folder();
  await folder.shell(`cp -R "${FIXTURE}." . && chmod -R u+w . && mv results out`);
  const { jobs, proofs } = await batch(folder, "--report", 1);
  deepEqual(column(jobs, "state"), ["done", "done", "done", "rejected", "timeout"]);
  deepEqual(column(jobs, "answer"), ["UNSATISFIABLE", "PART 1/2 HOLDS", "PART 2/2 HOLDS", "NOT VERIFIED", "UNKNOWN"]);
  deepEqual(column(proofs, "answer"), ["VERIFIED UNSAT"]);

  const job = "prove f.cnf --method bucket";
  const pinned = stored(folder)[job];
  const rerun = await batch(folder, "", 1);
  deepEqual([rerun.ran, rerun.skipped], [1, 4]);
  const fresh = stored(folder)[job];
  deepEqual([fresh.outcome, fresh.path, Object.keys(fresh)], ["done", pinned.path, Object.keys(pinned)]);
});

Deno.test("a full disk ends the batch, and leaves the earlier result", async () => {
  using folder = new Folder({ "jobs.txt": "info u.cnf\n", "u.cnf": UNSAT });
  await batch(folder, "", 0);
  const before = stored(folder);
  write(folder, "u.cnf", SAT);
  const { code, stderr } = await folder.shell(`trap '' XFSZ; ulimit -f 0; ${BATCH}`);
  equal(code, 2, stderr);
  match(stderr, /Error: Cannot write "out\/info-u-cnf-\w+\.json": File too large/);
  deepEqual(stored(folder), before);
  equal([...Deno.readDirSync(folder.at("out"))].length, 1);
});

Deno.test("bad usage is refused before any job runs", async () => {
  using folder = new Folder({ "jobs.txt": "gen parity 4 -o f.cnf\n", "file": "" });
  const cases = {
    "satproof batch jobs.txt": /The option --results DIR is missing/,
    "satproof batch jobs.txt --results file": /Cannot write "file"/,
    [`${BATCH} --part 0/8`]: /K from 1 to N/,
    [`${BATCH} --timeout 1h`]: /positive number of seconds/,
    [`${BATCH} --csv`]: /--csv needs --report/,
    [`${BATCH} --report --part 1/2`]: /takes no --part/,
    [`${BATCH} --report --plot jobs.txt`]: /same file as the input "jobs.txt"/,
  };
  for (const [line, message] of Object.entries(cases)) {
    const { code, stderr } = await folder.shell(line);
    equal(code, 2, line);
    match(stderr, message);
  }
  deepEqual(folder.list(), ["file", "jobs.txt"]);
});
