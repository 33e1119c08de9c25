import { deepStrictEqual as deepEqual, match, ok, strictEqual as equal } from "node:assert/strict";
import { Folder } from "../support/cli.ts";

const XORS = "p cnf 5 2\nx 1 2 3 0\nx 3 4 5 0\n";

Deno.test("gen, prove, check and info work together, with the format by extension", async () => {
  using folder = new Folder();
  const gen = await folder.shell("satproof gen parity 50 --shuffle --seed 3 -o f.cnf --json");
  deepEqual([gen.code, JSON.parse(gen.stdout).variables, JSON.parse(gen.stdout).clauses], [0, 148, 394]);
  const prove = await folder.shell("satproof prove f.cnf -o p.trace");
  deepEqual([prove.code, prove.status, prove.stderr], [20, ["s UNSATISFIABLE"], ""]);
  match(prove.stdout, /^([cs] .*\n)+$/);
  const check = await folder.shell("satproof check f.cnf p.trace --json");
  const { status, conclusion, format } = JSON.parse(check.stdout);
  deepEqual([check.code, status, conclusion, format], [0, "verified", "unsat", "trace"]);
  const info = await folder.shell("satproof info - < f.cnf");
  match(info.stdout, /^c clauses: 394$/m);
  deepEqual(folder.list(), ["f.cnf", "p.trace"]);
});

Deno.test("a proof streams through a pipe, with the prover's lines on standard error", async () => {
  using folder = new Folder();
  const run = await folder.shell(`satproof gen parity 3000 > f.cnf 2> /dev/null
    satproof prove f.cnf -o - | satproof check f.cnf -; echo \${PIPESTATUS[@]} > codes`);
  deepEqual([run.status, folder.read("codes")], [["s VERIFIED UNSAT"], "20 0\n"]);
  match(run.stderr, /^s UNSATISFIABLE$/m);
});

Deno.test("the checker stops reading at the refutation", async () => {
  using folder = new Folder({ "f.cnf": "p cnf 1 2\n1 0\n-1 0\n", p: "p bddp 1\n3 rup 0\n" });
  const run = await folder.shell("(cat p; yes c) | satproof check f.cnf -");
  deepEqual([run.code, run.status], [0, ["s VERIFIED UNSAT"]]);
});

Deno.test("a long model is printed in short lines that check, and the old proof stays", async () => {
  using folder = new Folder({ "f.cnf": XORS.replace("5", "30000"), p: "old" });
  equal((await folder.shell("satproof prove f.cnf -o p > model")).code, 10);
  const lines = folder.read("model").split("\n").filter((line) => line.startsWith("v "));
  ok(lines.every((line) => line.length <= 78));
  const variables = lines.flatMap((line) => line.split(" ").slice(1)).map((word) => Math.abs(word));
  deepEqual(variables, [...Array.from({ length: 30000 }, (_, i) => i + 1), 0]);
  deepEqual([folder.list(), folder.read("p")], [["f.cnf", "model", "p"], "old"]);
  const check = await folder.shell("satproof check f.cnf model");
  deepEqual([check.code, check.status], [0, ["s VERIFIED SAT"]]);
});

Deno.test("a formula that no method settles gives a reason, exit 0 and no file", async () => {
  using folder = new Folder();
  const run = await folder.shell("satproof gen php 5 2> /dev/null | satproof prove - --method gauss -o p");
  deepEqual([run.code, run.status, folder.list()], [0, ["s UNKNOWN"], []]);
  match(run.stderr, /XOR/);
});

Deno.test("a wrong step gets its line, its rule and a counterexample", async () => {
  using folder = new Folder({ "f.cnf": XORS, p: "p bddp 1\n3 pair x 1 2 4 5 0 by 1 2 0\n" });
  const run = await folder.shell("satproof check f.cnf p");
  deepEqual([run.code, run.status], [1, ["s NOT VERIFIED"]]);
  match(run.stderr, /^p:2: Step 3 \(pair\) fails: .*\nCounterexample:( -?[1-5])+\n$/);
});

Deno.test("a derivation needs --partial", async () => {
  using folder = new Folder({ "f.cnf": XORS, p: "p bddp 1\n3 rup x -1 2 4 5 0\n" });
  const whole = await folder.shell("satproof check f.cnf p");
  deepEqual([whole.code, whole.status], [1, ["s NOT VERIFIED"]]);
  match(whole.stderr, /--partial/);
  const partial = await folder.shell("satproof check f.cnf p --partial");
  deepEqual([partial.code, partial.status], [0, ["s VERIFIED DERIVATION"]]);
});

Deno.test("a limit gives exit 3 and names its flag", async () => {
  using folder = new Folder({ "f.cnf": XORS, p: "p bddp 1\n3 path k 3 1 2 3 4 5 0\n" });
  for (const flag of ["--max-nodes", "--max-paths"]) {
    const run = await folder.shell(`satproof check f.cnf p ${flag} 2`);
    deepEqual([run.code, run.stdout], [3, "s UNKNOWN\n"]);
    match(run.stderr, new RegExp(`^p:2: .*${flag}`));
  }
});

Deno.test("malformed input gets its place, also as JSON", async () => {
  using folder = new Folder({ "f.cnf": "p cnf 1 1\n1 -2 0\n" });
  const run = await folder.shell("satproof prove f.cnf --json");
  const message = `f.cnf:2:3: The literal "-2" is beyond the header's 1 variables: --relaxed trusts the body`;
  const json = { status: "error", error: "parse", message, file: "f.cnf", line: 2, column: 3, offset: 12 };
  deepEqual([run.code, JSON.parse(run.stdout)], [2, { ...json, excerpt: { text: "1 -2 0", caret: 2 } }]);
  equal(run.stderr, `Error: ${message}\n  2 | 1 -2 0\n    |   ^\n`);
});

Deno.test("bad usage and unreadable files give exit 2 and one plain message", async () => {
  using folder = new Folder({ "f.cnf": XORS });
  const cases = {
    "check f.cnf absent": 'Cannot read "absent": No such file or directory',
    "info .": 'Cannot read ".": It is a directory',
    "prove - -o f.cnf < f.cnf": 'Cannot write "f.cnf": It is the same file as the input "standard input"',
    "prove": 'The argument FORMULA is missing\nSee "satproof prove --help"',
  };
  for (const [line, message] of Object.entries(cases)) {
    const run = await folder.shell(`satproof ${line}`);
    deepEqual([run.code, run.stdout, run.stderr], [2, "", `Error: ${message}\n`]);
  }
});

Deno.test("the demo runs with no permissions", async () => {
  const args = ["run", "--no-prompt", import.meta.resolve("../../examples/demo.ts")];
  const { code, stdout } = await new Deno.Command(Deno.execPath(), { args }).output();
  equal(code, 0);
  match(new TextDecoder().decode(stdout), /^(c .* \d+ ms: .*\n){3}s VERIFIED UNSAT\n$/);
});
