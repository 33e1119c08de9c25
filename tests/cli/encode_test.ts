import { deepStrictEqual as deepEqual, match, strictEqual as equal } from "node:assert/strict";
import { Folder } from "../support/cli.ts";

const ARGUMENT = "i 1 x1 1 x2 >= 1 ;\ni 1 x1 1 x2 <= 0 ;\nu >= 1 ;\n";

Deno.test("encode writes a pair that check accepts", async () => {
  using folder = new Folder({ "misnamed.opb": ARGUMENT });
  const run = await folder.shell("satproof encode misnamed.opb -o f.cnf --proof f.pbip --json");
  const { seconds: _, ...json } = JSON.parse(run.stdout);
  const statistics = { variables: 4, clauses: 5, steps: 3, trails: 1 };
  deepEqual(json, { status: "encoded", format: "pbip", statistics, warnings: [] });
  deepEqual((await folder.shell("satproof check f.cnf f.pbip")).status, ["s VERIFIED UNSAT"]);
  equal((await folder.shell("satproof encode - -o f.cnf --proof - < misnamed.opb")).stdout, folder.read("f.pbip"));
});

Deno.test("encode pipes XORs to prove, and warns of an objective", async () => {
  using folder = new Folder({
    "f.xnf": "p cnf 7 2\nx 1 2 3 4 5 6 7 0\nx -7 6 5 4 3 2 1 0\n",
    "f.opb": "min: 1 x1 ;\n1 x1 1 x2 >= 1 ;\n",
  });
  equal((await folder.shell("satproof encode f.xnf -o - | satproof prove -")).code, 20);
  const run = await folder.shell("satproof encode f.opb --from opb -o f.cnf");
  deepEqual([run.code, run.stderr], [0, "Warning: f.opb: The objective is dropped, since CNF has none\n"]);
  equal(folder.read("f.cnf"), "p cnf 2 1\n1 2 0\n");
});

Deno.test("a failed encode leaves both outputs as they were", async () => {
  const files = { "a.ipbip": ARGUMENT, "b.ipbip": "i 1 x1 1 x2 >= 1 ;\nu 1 x1 >= 1 ;\n", "f.cnf": "old" };
  using folder = new Folder(files);
  const cases: [string, number, RegExp][] = [
    ["b.ipbip -o f.cnf --proof f.pbip", 1, /^b.ipbip:2: Step 2 \(u\) fails: Unit propagation finds no conflict/],
    ["a.ipbip -o f.cnf --proof f.pbip --max-nodes 1", 3, /a.ipbip:2: The BDDs outgrew the limit of 1 nodes/],
    ["a.ipbip -o f.cnf --proof missing/f.pbip", 2, /Cannot write "missing\/f.pbip"/],
    ["a.ipbip -o f.cnf --proof a.ipbip", 2, /It is the same file as the input "a.ipbip"/],
    ["a.ipbip -o new --proof ./new", 2, /The options -o and --proof name the same file/],
    ["a.ipbip", 2, /The option -o OUT.cnf is missing/],
  ];
  for (const [words, code, message] of cases) {
    const run = await folder.shell(`satproof encode ${words}`);
    equal(run.code, code, words);
    match(run.stderr, message);
    deepEqual(Object.fromEntries(folder.list().map((name) => [name, folder.read(name)])), files);
  }
});
