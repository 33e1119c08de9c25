/** Writing LRAT from the command line: `translate`, and the flags of `prove`. */

import { deepStrictEqual as deepEqual, match, ok, strictEqual as equal } from "node:assert/strict";
import { readFormula } from "../../mod.ts";
import { Folder } from "../support/cli.ts";
import { judged, judgeLrat } from "../support/lrat_judges.ts";

const FILES = {
  "f.cnf": "p cnf 2 4\n1 2 0\n-1 -2 0\n1 -2 0\n-1 2 0\n",
  "x.cnf": "p cnf 1 1\nx 0\n",
  "good.trace": "x 1 2 0\nx -1 2 0\n0\n",
  "wrong.bddp": "p bddp 1\n5 path x 1 2 0\n6 rup 0 by 5 0\n",
  "pr.bddp": "p bddp 1\n5 pr 3 0 with 3 0\n",
  "order": "2 1\n",
  "twice": "2\n2\n",
};

Deno.test(judged("translate and prove write text and binary LRAT"), async () => {
  using folder = new Folder(FILES);
  for (
    const [line, code, first] of [
      ["translate f.cnf good.trace -o out.lrat", 0, /\d/],
      ["translate f.cnf - --from trace --binary -o - < good.trace > out.lrat", 0, /a/],
      ["prove f.cnf -o out.lrat", 20, /\d/],
      ["prove f.cnf --method bucket --variable-order order --binary -o out.lrat", 20, /a/],
    ] as const
  ) {
    const run = await folder.shell(`rm -f out.lrat; satproof ${line}`);
    equal(run.code, code, run.stderr);
    match(folder.read("out.lrat")[0], first);
    await judgeLrat(await readFormula(FILES["f.cnf"]), Deno.readFileSync(folder.at("out.lrat")), { label: line });
  }
});

Deno.test("a failure says why, and leaves no file", async () => {
  using folder = new Folder(FILES);
  for (
    const [line, code, status, message] of [
      ["translate f.cnf wrong.bddp -o out.lrat", 1, ["s NOT VERIFIED"], /wrong\.bddp:3/],
      ["translate f.cnf pr.bddp -o out.lrat", 2, [], /pr\.bddp:2: A "pr" step cannot be translated/],
      ["translate f.cnf good.trace", 2, [], /The option -o OUT is missing/],
      ["prove x.cnf -o out.lrat", 2, [], /LRAT speaks only of CNF/],
      ["prove f.cnf --binary -o out.bddp", 2, [], /binary.* is for LRAT, not bddp/],
      ["prove f.cnf -o out.drat", 2, [], /"out.drat" asks for drat, and this command writes bddp, /],
      ["prove f.cnf --variable-order twice -o out.lrat", 2, [], /twice:2:.*lists variable 2 twice/],
      [
        "gen php 9 2>&- | satproof prove - --method bucket --max-nodes 500 -o out.lrat",
        3,
        ["s UNKNOWN"],
        /--max-nodes/,
      ],
    ] as const
  ) {
    const run = await folder.shell(`satproof ${line}`);
    deepEqual([run.code, run.status], [code, status], line);
    match(run.stdout + run.stderr, message);
    deepEqual(folder.list(), Object.keys(FILES).sort());
  }
});

Deno.test("LRAT goes through a pipe into check", async () => {
  using folder = new Folder(FILES);
  const run = await folder.shell("satproof prove f.cnf --format lrat -o - | satproof check f.cnf -");
  deepEqual(run.status, ["s VERIFIED UNSAT"]);
  ok(run.stderr.includes("s UNSATISFIABLE"));
});
