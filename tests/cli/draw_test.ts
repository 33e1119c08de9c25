import { deepStrictEqual as deepEqual, match, strictEqual as equal } from "node:assert/strict";
import { Folder } from "../support/cli.ts";
import { testWith } from "../support/peers.ts";

const FILES = { "f.cnf": "p cnf 3 3\n2 3 0\n1 2 0\n1 3 0\n", "f.bddp": "p bddp 1\n4 rup k 2 1 2 3 0\n" };

Deno.test("draw writes the format that the name asks for, and no verdict", async () => {
  using folder = new Folder(FILES);
  const { code, status, stderr } = await folder.shell(
    "satproof draw f.cnf f.bddp --step 4 -o step.svg && satproof draw f.cnf f.bddp -o proof.dot",
  );
  deepEqual([code, status], [0, []], stderr);
  match(folder.read("step.svg"), /^<svg .*Conflict: \(3\) is false.*<\/svg>\n$/s);
  match(folder.read("proof.dot"), /^digraph .*f\.bddp \(bddp\)/s);
});

Deno.test("a picture on standard output is alone there, and a summary is announced", async () => {
  using folder = new Folder(FILES);
  const run = await folder.shell("satproof draw - f.bddp --constraint 4 --format dot --max-size 2 --json < f.cnf");
  match(run.stdout, /^digraph .*more nodes.*\}\n$/s);
  match((await folder.shell("satproof draw f.cnf --constraint 1 --max-size 1")).stderr, /--max-size shows more/);
  const { seconds: _, ...json } = JSON.parse(run.stderr.match(/^\{.*/m)[0]);
  deepEqual(json, {
    status: "written",
    format: "dot",
    bytes: new TextEncoder().encode(run.stdout).length,
    summarised: true,
  });
});

Deno.test("a picture that cannot be drawn leaves the files as they were", async () => {
  using folder = new Folder({ ...FILES, "old.svg": "old" });
  for (
    const [words, code, message] of [
      ["f.cnf -o old.svg", 2, /PROOF is missing, or the option --constraint/],
      ["f.cnf f.bddp --step 4 --constraint 1 -o old.svg", 2, /not both/],
      ["f.cnf f.bddp --step 1 -o old.svg", 2, /--constraint draws its BDD/],
      ["f.cnf f.bddp -o new.png", 2, /not \.png/],
      ["f.cnf f.bddp -o f.bddp", 2, /same file as the input/],
      ["f.cnf f.bddp --step 4 --max-nodes 2 -o old.svg", 3, /--max-nodes raises it/],
    ]
  ) {
    const run = await folder.shell(`satproof draw ${words}`);
    equal(run.code, code, words);
    match(run.stderr, message);
  }
  deepEqual(folder.list().map((name) => folder.read(name)), [FILES["f.bddp"], FILES["f.cnf"], "old"]);
});

testWith({ peers: ["rsvg-convert"] }, "another program reads the SVG, whatever the file is called", async () => {
  using folder = new Folder({ ...FILES, '<a> & "b\x01".bddp': FILES["f.bddp"] });
  const { code, stderr } = await folder.shell("satproof draw f.cnf '<'* -o p.svg && rsvg-convert p.svg -o p.png");
  equal(code, 0, stderr);
});
