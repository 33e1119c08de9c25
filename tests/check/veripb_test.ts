import { deepStrictEqual as deepEqual, ok, rejects, strictEqual as equal } from "node:assert/strict";
import { check } from "../../mod.ts";
import { Folder } from "../support/cli.ts";
import { testWith } from "../support/peers.ts";
import { CASES } from "./veripb/cases.ts";
import { compareChanges } from "./veripb/mutations.ts";
import { proofOf, verdictOn } from "./veripb/support.ts";

const fixture = (name) => Deno.readTextFileSync(new URL(`../../fixtures/veripb/${name}`, import.meta.url));
const HEADER = "pseudo-Boolean proof version 3.0\n";
const FALSE = "p cnf 1 2\n1 0\n-1 0\n";

for (const [topic, cases] of Object.entries(CASES)) {
  for (const version of [3, 2]) {
    Deno.test(`VeriPB ${version}.0: ${topic}`, async () => {
      const wrong = [];
      for (const [formula, steps, expected, output] of cases) {
        const found = await verdictOn(formula, proofOf(steps, version), output);
        if (found !== expected) wrong.push({ steps, expected, found });
      }
      deepEqual(wrong, []);
    });
  }
}

Deno.test("A block of VeriPB 3.0 ends with its own word and name", async () => {
  const verdict = (end) => verdictOn(FALSE, proofOf(`pbc >= 1 : subproof / ${end}`));
  equal(await verdict("qed pbc"), "derivation");
  equal(await verdict("end"), 'The open subproof ends with "qed"');
  equal(await verdict("qed red"), 'The block that ends here is "pbc", not "red"');
});

Deno.test("A VeriPB proof that is cut anywhere, or concludes nothing, is no refutation", async () => {
  const proof = proofOf("pbc >= 1 : subproof / pol 1 2 + / qed : -1 / conclusion UNSAT").trim();
  equal(await verdictOn(FALSE, proof), "unsat");
  for (let length = 0; length < proof.length; length++) ok(await verdictOn(FALSE, proof.slice(0, length)) !== "unsat");
  const reason = async (text) => (await check(FALSE, text)).reason;
  equal(await reason(proof.slice(0, proof.indexOf("qed"))), "The file ends inside this rule");
  ok(
    (await reason(proof.slice(0, proof.indexOf("end ")))).startsWith(
      'Every step holds, but the proof does not reach "end pseudo-Boolean proof"',
    ),
  );
  ok((await reason(proofOf("rup >= 1"))).startsWith("Every step holds, but the proof concludes nothing"));
});

Deno.test("VeriPB blocks nest up to a limit", async () => {
  const nested = (depth) => `${HEADER}${"pbc >= 1 : subproof\n".repeat(depth)}${"qed;\n".repeat(depth)}`;
  equal(await verdictOn(FALSE, nested(10_000)), "derivation");
  await rejects(check(FALSE, nested(200_000)), {
    name: "LimitError",
    message: "proof:10002: The blocks are nested deeper than the limit of 10000",
  });
});

Deno.test("A range of ids costs what is live, and an unused specification nothing", async () => {
  // Each scope takes 20,000 ids, so each of the ranges is 400 million wide.
  const count = 20_000;
  const order = `def_order wide / vars / left u1 / right v1 / end vars / spec / ${"pol u1 / ".repeat(count)}end spec`;
  const scopes = "scope leq / end scope / ".repeat(count);
  const last = count * count + 3;
  const steps = `${order} / end def_order / load_order wide x1 / red 1 x2 >= 1 : x2 -> 1 : subproof / ${scopes}qed`;
  const deletions = `e 1 x2 >= 1 : ${last} / ${`del range 2 ${last + 1} / `.repeat(1000)}is_deleted 1 x2 >= 1`;
  equal(await verdictOn("1 x1 >= 1", proofOf(`${steps} / ${deletions}`)), "derivation");
});

Deno.test("The command line checks VeriPB outputs, bounds and goals", async () => {
  using folder = new Folder({
    "f.cnf": fixture("swap.cnf"),
    "f.pbp": fixture("swap.pbp"),
    "out.cnf": fixture("swap.out.cnf"),
    "f.opb": "min: 1 x1 ;\n1 x1 >= 1 ;\n",
    "bounds.pbp": proofOf("output EQUIOPTIMAL FILE / conclusion BOUNDS 1 1 : x1"),
    "wrong.pbp": proofOf("red 1 ~x1 >= 1 : x1 -> 0 : subproof / qed"),
  });
  const run = async (files) => {
    const { code, status, stderr } = await folder.shell(`satproof check ${files}`);
    return [code, ...status, stderr.trim()];
  };
  deepEqual(await run("f.cnf f.pbp out.cnf"), [0, "s VERIFIED EQUISATISFIABLE", ""]);
  deepEqual(await run("f.opb bounds.pbp f.opb"), [0, "s VERIFIED BOUNDS 1 1", ""]);
  deepEqual((await run("f.cnf f.pbp f.cnf")).slice(0, 2), [1, "s NOT VERIFIED"]);
  equal((await run("f.cnf f.pbp"))[0], 2);
  deepEqual(await run("f.cnf wrong.pbp"), [
    1,
    "s NOT VERIFIED",
    'wrong.pbp:3: The rule "red" fails: Goal 1, that constraint under the witness, cannot be proved automatically: "1 x2 >= 1" (the rule began on line 2)',
  ]);
});

testWith(
  { peers: ["veripb"], corpus: ["veripb", "symmetry"] },
  "Real proofs with one token changed get VeriPB's verdict",
  async (...folders) => {
    const verdicts = new Set();
    for await (const { change, ours, theirs } of compareChanges(folders, 120, 5, 25_000)) {
      equal(ours.accepted, theirs.accepted, `${change}\n${ours.message}\n${theirs.message}`);
      verdicts.add(ours.accepted);
    }
    equal(verdicts.size, 2);
  },
);
