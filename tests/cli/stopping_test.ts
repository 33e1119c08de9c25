/** However a command is stopped, earlier outputs stay as they were, and nothing is left behind. */

import { deepStrictEqual as deepEqual, match, strictEqual as equal } from "node:assert/strict";
import { existsSync } from "node:fs";
import { Folder } from "../support/cli.ts";

const PLAIN = "p cnf 6 8\n1 2 3 0\n1 2 -3 0\n1 -2 0\n-1 4 5 0\n-1 4 -5 6 0\n-1 4 -6 0\n-1 -4 2 0\n-4 -2 0\n";

/** It takes hours, and gigabytes. */
const ENDLESS = "prove f.cnf --method bucket --max-nodes 268435456 -o out";

async function pigeons() {
  const folder = new Folder({ out: "old" });
  await folder.shell("satproof gen php 40 -o f.cnf");
  return folder;
}

function untouched(folder, ...others) {
  deepEqual([folder.list(), folder.read("out")], [["f.cnf", "out", ...others].sort(), "old"]);
}

Deno.test("--timeout stops a computation", async () => {
  using folder = await pigeons();
  const run = await folder.shell(`satproof ${ENDLESS} --timeout 0.5`);
  deepEqual([run.code, run.stdout], [3, "s UNKNOWN\n"]);
  match(run.stderr, /^Reached the time limit of 0.5 seconds while .*: --timeout raises it\n$/);
  untouched(folder);
});

Deno.test("--memory stops a computation", async () => {
  using folder = await pigeons();
  const run = await folder.shell(`satproof ${ENDLESS} --memory 120 --json`);
  const { status, error, limit, message } = JSON.parse(run.stdout);
  deepEqual([run.code, status, error, limit], [3, "unknown", "limit", "memory"]);
  match(message, /^Reached the memory limit of 120 MB while .*: --memory raises it$/);
  untouched(folder);
});

Deno.test("limits that are not reached change nothing", async () => {
  using folder = new Folder();
  const limited = (line) => `satproof ${line} --timeout 600 --memory 2000 -q`;
  const run = await folder.shell(
    [limited("gen parity 50 -o f.cnf"), `${limited("prove - -o - < f.cnf")} | ${limited("check f.cnf -")}`].join(";"),
  );
  deepEqual([run.code, run.stdout, run.stderr], [0, "s VERIFIED UNSAT\n", "s UNSATISFIABLE\n"]);
  deepEqual(folder.list(), ["f.cnf"]);
  equal((await folder.shell(limited("check f.cnf absent"))).code, 2);
});

/** Starts `satproof ARGUMENTS` as `$job`, with the signals of a job in the foreground. */
const start = (line) => `set -m; "$DENO" run -A "$MAIN" ${line} & job=$!; set +m\n`;
const until = (test) => `until ${test} || ! kill -0 $job; do sleep 0.05; done\n`;

/** Megabytes of LRAT are on disk, and the rest of the proof never comes. */
const halfWritten = (flags) =>
  `satproof gen parity 300 -o f.cnf > /dev/null; mkfifo fifo; exec 3<> fifo
  ${start(`translate f.cnf fifo -o out ${flags}`)}
  (satproof prove f.cnf -o - 2> /dev/null | head -n -1; yes c | head -n 40000) >&3
  ${until("test -s .satproof-*")} sleep 0.5\n`;

for (const flags of ["", "--timeout 600"]) {
  Deno.test(`Ctrl-C ends a computation ${flags}`.trim(), async () => {
    using folder = await pigeons();
    const run = await folder.shell(`${start(`${ENDLESS} ${flags}`)} sleep 1; kill -INT $job; wait $job`);
    deepEqual([run.code, run.stdout], [130, ""]);
    untouched(folder);
  });

  Deno.test(`SIGTERM ends a blocked read, and removes the unfinished file ${flags}`.trim(), async () => {
    using folder = new Folder({ out: "old" });
    const run = await folder.shell(`${halfWritten(flags)} kill $job; wait $job`);
    deepEqual([run.code, run.stdout], [143, ""], run.stderr);
    untouched(folder, "fifo");
  });

  Deno.test(`a full disk leaves both outputs ${flags}`.trim(), async () => {
    using folder = await pigeons();
    // The formula fits, and its proof does not.
    const line = `satproof gen php 12 -o f.cnf -q; trap '' XFSZ; ulimit -f 40; satproof break f.cnf -o out --proof p`;
    const run = await folder.shell(`${line} ${flags}`);
    deepEqual([run.code, run.stdout, run.stderr], [2, "", 'Error: Cannot write "p": File too large\n']);
    untouched(folder);
  });
}

Deno.test({
  name: "a device with no space is reported",
  ignore: !existsSync("/dev/full"),
  async fn() {
    using folder = new Folder({ "f.cnf": PLAIN });
    for (const line of ["gen php 3 -o /dev/full", "info f.cnf > /dev/full"]) {
      const run = await folder.shell(`satproof ${line}`);
      equal(run.code, 2);
      match(run.stderr, /^Error: Cannot write ".*": No space left on device\n$/);
    }
  },
});

Deno.test("a solver that runs out of time is ended, and its files go", async () => {
  // The FIFO ends for its reader only when the solver and its child are gone.
  using folder = new Folder({ "f.cnf": PLAIN, out: "old", solver: 'exec > fifo; echo started; : > "$2"; sleep 600' });
  const run = await folder.shell(`mkfifo fifo; timeout 60 cat fifo & reader=$!
    TMPDIR=$PWD satproof prove f.cnf --solver 'sh solver' --format lrat -o out --timeout 4; code=$?
    wait $reader && exit $code`);
  deepEqual([run.code, run.stdout], [3, "started\ns UNKNOWN\n"]);
  equal(run.stderr, "The solver ran out of time at the limit of 4 seconds: --timeout raises it\n");
  untouched(folder, "fifo", "solver");
});
