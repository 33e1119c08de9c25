import { deepStrictEqual as deepEqual, match, strictEqual as equal } from "node:assert/strict";
import { Folder } from "../support/cli.ts";
import { testWith } from "../support/peers.ts";

const PAIRS = "p cnf 4 2\n1 2 0\n3 4 0\n";

Deno.test("break writes a formula and a proof that check accepts, and the same formula with no proof", async () => {
  using folder = new Folder();
  await folder.shell("satproof gen rphp 3 --shuffle -o f.cnf");
  const bare = await folder.shell("satproof break - -o - < f.cnf");
  match(bare.stderr, /^c generators: \d+$/m);
  for (const order of ["aux", "bigint"]) {
    const run = await folder.shell(`satproof break f.cnf -o g.cnf --proof f.pbp --order ${order} --json`);
    const { status, complete, statistics } = JSON.parse(run.stdout);
    deepEqual([run.code, status, complete, statistics.bytes], [0, "written", true, folder.read("f.pbp").length]);
    equal(folder.read("f.pbp").includes("spec"), order === "aux");
    equal(folder.read("g.cnf"), bare.stdout);
    deepEqual((await folder.shell("satproof check f.cnf f.pbp g.cnf")).status, ["s VERIFIED EQUISATISFIABLE"]);
  }
});

testWith({ peers: ["veripb"] }, "break writes OPB for VeriPB", async () => {
  using folder = new Folder({ "f.cnf": PAIRS });
  const run = await folder.shell(
    "satproof break f.cnf -o g.opb --proof f.pbp && veripb f.cnf f.pbp g.opb && satproof check f.cnf f.pbp g.opb",
  );
  match(run.stdout, /^s VERIFIED OUTPUT EQUISATISFIABLE$/m);
  equal(run.status.at(-1), "s VERIFIED EQUISATISFIABLE");
});

Deno.test("a spent budget is a warning, and a depth of 1 adds no variable", async () => {
  using folder = new Folder({ "f.cnf": PAIRS });
  const spent = await folder.shell("satproof break f.cnf -o g.cnf --budget 0");
  const warning = "Warning: The search ran out of its budget, so there may be more symmetries: --budget raises it\n";
  deepEqual([spent.code, spent.stderr], [0, warning]);
  match((await folder.shell("satproof break f.cnf -o - --depth 1")).stdout, /^p cnf 4 [3-9]\n/);
});

Deno.test("info lists the symmetries", async () => {
  using folder = new Folder({ "f.cnf": "p cnf 3 2\n1 -2 0\n1 -2 3 0\n" });
  const { stdout } = await folder.shell("satproof info f.cnf --symmetry");
  match(stdout, /^c orbits: 1\nc orbit 1: 1 -2\nc generators: 1\nc generator 1: \(1 -2\)\n/m);
  const { kind, generators } = JSON.parse((await folder.shell("satproof info f.cnf --symmetry --json")).stdout);
  deepEqual([kind, generators], ["symmetries", [[[1, -2]]]]);
});

Deno.test("a failed break leaves both outputs as they were", async () => {
  const files = { "f.cnf": PAIRS, "cut.cnf": "p cnf 4 2\n1 2 0\n", "f.xnf": "p cnf 2 1\nx 1 2 0\n", "g.cnf": "old" };
  using folder = new Folder(files);
  const cases = [
    ["cut.cnf -o g.cnf --proof f.pbp", /cut.cnf:1:1: The header declares 2 constraints, but the file holds 1/],
    ["f.xnf -o g.cnf --proof f.pbp", /Symmetries are found only in CNF/],
    ["f.cnf -o g.cnf --proof missing/f.pbp", /Cannot write "missing\/f.pbp"/],
    ["f.cnf -o f.cnf", /It is the same file as the input "f.cnf"/],
    ["f.cnf -o g.cnf --depth 0", /--depth.* from 1 /],
    ["f.cnf --proof f.pbp", /The option -o OUT.cnf is missing/],
  ];
  for (const [words, message] of cases) {
    const run = await folder.shell(`satproof break ${words}`);
    equal(run.code, 2, words);
    match(run.stderr, message);
    deepEqual(Object.fromEntries(folder.list().map((name) => [name, folder.read(name)])), files);
  }
});

Deno.test("gen writes OPB under that name, and a budget may be a fraction", async () => {
  using folder = new Folder();
  await folder.shell("satproof gen php 4 -o f.opb && satproof gen php 4 -o f.cnf");
  match(folder.read("f.opb"), /^\* #variable= 12 #constraint= 22\b/);
  match((await folder.shell("satproof info f.cnf --symmetry --budget 0.5 --json")).stdout, /"complete":true/);
  match((await folder.shell("satproof info f.cnf --symmetry --budget half")).stderr, /must be a number from 0 up/);
});
