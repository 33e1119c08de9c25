/** VeriPB to PBIP and to LRAT, before the judges. SATPROOF_SEEDS sets the number of seeds. */

import { deepStrictEqual as deepEqual, ok, rejects, strictEqual as equal } from "node:assert/strict";
import { check, families, Formula, readFormula, translate } from "../../mod.ts";
import { everyCut } from "../support/cuts.ts";
import { judged, judgeLrat, requireVerified } from "../support/lrat_judges.ts";
import { runPeer, testWith, withFiles } from "../support/peers.ts";
import { Random, range } from "../support/random.ts";
import { pigeonhole, proofOf, randomRefutation } from "./veripb_cases.ts";

const SEEDS = Number(Deno.env.get("SATPROOF_SEEDS") ?? 12);

function dimacs(formula: Formula): string {
  const lines = [...formula].map(({ literals }) => [...literals, "0\n"].join(" "));
  return `p cnf ${formula.variableCount} ${lines.length}\n${lines.join("")}`;
}

async function pbipOf(formula: Formula, proof: string | ReadableStream<Uint8Array>, partial = false) {
  const result = await translate(formula, proof, { format: "pbip", partial });
  ok(result.status === "verified", result.status === "rejected" ? result.message : "");
  const verdict = await check(formula, result.proof, { format: "pbip", partial });
  equal(verdict.status === "verified" ? verdict.warnings.join() : verdict.message, "");
  equal(verdict.statistics.steps, result.written.steps);
  return new TextDecoder().decode(result.proof);
}

/** Both routes hold. It returns the PBIP. */
async function judge(formula: Formula, proof: string, label = "", binary = false) {
  const lrat = await translate(formula, proof, { binary });
  ok(lrat.status === "verified", lrat.status === "rejected" ? `${label}: ${lrat.message}` : "");
  equal((await judgeLrat(formula, lrat.proof, { label })).added, lrat.written.steps);
  return await pbipOf(formula, proof);
}

Deno.test(judged("pigeonhole by cutting planes"), async () => {
  for (const pigeons of [2, 3, 4, 8]) {
    const { formula, proof } = pigeonhole(pigeons);
    await judge(formula, proof, `${pigeons} pigeons`, pigeons % 2 === 0);
  }
});

Deno.test(judged("random refutations, with nested subproofs"), async () => {
  const rules = new Set<string>();
  for (const seed of range(1, SEEDS)) {
    const { formula, proof } = await randomRefutation(new Random(seed));
    for (const line of (await judge(formula, proof, `Seed ${seed}`)).trim().split("\n")) rules.add(line[0]);
  }
  deepEqual([...rules].sort(), ["A", "a", "i", "k", "u"]);
});

Deno.test(judged("a mutated proof gets the checker's verdict, and what holds is translated"), async () => {
  const { formula, proof } = pigeonhole(4);
  const numbers = [...proof.matchAll(/(?<= )\d+(?=[ ;])/g)];
  const seen = new Set<string>();
  for (const seed of range(1, 8 * SEEDS)) {
    const random = new Random(seed);
    const { index, 0: old } = random.pick(numbers);
    const mutant = proof.slice(0, index) + random.between(1, old.length === 1 ? 4 : 40) +
      proof.slice(index + old.length);
    const [verdict, result] = [await check(formula, mutant), await translate(formula, mutant)];
    equal(result.status, verdict.status);
    if (result.status === "verified") await judgeLrat(formula, result.proof, { cake: false });
    else deepEqual(result, verdict);
    seen.add(verdict.status);
  }
  equal(seen.size, 2);
});

const SQUARE = new Formula([[1, 2], [1, -2], [-1, 2], [-1, -2], [3, 4]]);
const ENDING = ["rup 1 x1 >= 1;", "rup >= 1;"];

Deno.test("unused steps, hints and clauses are left out, wherever the proof is cut", async () => {
  const proof = proofOf([
    "f 5;",
    "pol 5 1 +;",
    "setlvl 1;",
    "@one pol 1 2 + 2 d;",
    "e 1 x1 >= 1 : @one;",
    "core id @one;",
    "del id 6;",
    "rup >= 1 : 5 @one 3 4;",
    "pol -1 5 +;",
  ]);
  const expected = "i 1 x1 1 x2 >= 1 ; 1\ni 1 x1 1 ~x2 >= 1 ; 2\ni 1 ~x1 1 x2 >= 1 ; 3\ni 1 ~x1 1 ~x2 >= 1 ; 4\n" +
    "a 1 x1 >= 1 ; 1 2\nu >= 1 ; [5 1] [3 2] [4]\n";
  for (const input of everyCut(proof)) equal(await pbipOf(SQUARE, input), expected);
});

Deno.test(judged("corners"), async () => {
  const huge = 10n ** 40n;
  const far = 2 ** 31 - 1;
  await judge(SQUARE, proofOf([`pol 1 ${huge} * 2 ${huge} * + x${far} + ~other +;`, "rup >= 1 : -1 3 4;"]));
  await judge(await readFormula("p cnf 1 2\n1 0\n0\n"), proofOf([]));
  await judge(await readFormula("p cnf 2 4\n1 1 0\n2 -2 0\n-1 2 -1 0\n-2 0\n"), proofOf(["pol 1 2 + 3 + 4 +;"]));
  await judge(
    SQUARE,
    "pseudo-Boolean proof version 2.0\nf 5\npol 1 2 + s\nrup >= 1 ;\n" +
      "output NONE\nconclusion UNSAT : -1\nend pseudo-Boolean proof\n",
  );
});

Deno.test(judged("a derivation is written whole, with the option partial"), async () => {
  const proof = proofOf(["pol 1 2 +;", "pol 5 2 *;"], "NONE");
  equal((await translate(SQUARE, proof)).status, "rejected");
  deepEqual((await pbipOf(SQUARE, proof, true)).match(/^a.*/gm), ["a 2 x1 >= 1 ; 1 2", "a 2 x3 2 x4 >= 2 ; 3"]);
  const lrat = await translate(SQUARE, proof, { partial: true });
  ok(lrat.status === "verified");
  await judgeLrat(SQUARE, lrat.proof, { partial: true });
});

Deno.test("other rules are refused with their line, even where they are not needed", async () => {
  for (
    const [line, what] of [
      ["red 1 x5 >= 1 : x5 -> 1;", 'the rule "red"'],
      ["dom 1 x5 >= 1 : x5 -> 1;", 'the rule "dom"'],
      ["def_order lex", 'the rule "def_order"'],
      ["sol x1;", 'the rule "sol"'],
      ["delc 5 : : subproof", "a deletion with a subproof"],
      ["output NONE; conclusion SAT;", "the conclusion SAT"],
    ]
  ) {
    await rejects(translate(SQUARE, proofOf([...ENDING, line])), {
      name: "UnsupportedError",
      message: `proof:4: Cannot translate ${what}: only refutations by pol, rup, pbc and ia can be translated`,
    });
  }
});

Deno.test("what PBIP cannot say is refused", async () => {
  // The inner claim is the outer assumption, and the two negations add up to a contradiction.
  const nested = proofOf([
    "pbc 1 x1 1 x2 1 x3 >= 2 : subproof",
    "pbc 1 ~x1 1 ~x2 1 ~x3 >= 2 : subproof",
    "pol 4 5 +;",
    "qed : -1;",
    "pol 1 2 + 3 + 2 d -1 +;",
    "qed : -1;",
  ], "NONE");
  await rejects(translate(new Formula([[1, 2], [1, 3], [2, 3]]), nested, { partial: true }), {
    name: "UnsupportedError",
    message: 'proof:4: Cannot translate a step that rests on two nested "pbc" claims, unless one is a clause',
  });
  await rejects(translate(SQUARE, "1 0\n0\n", { format: "pbip", from: "trace" }), {
    name: "UnsupportedError",
    message: "proof: Only VeriPB can be written as PBIP, and this is trace",
  });
  await rejects(translate(SQUARE, proofOf(ENDING), { format: "pbip", binary: true }), {
    message: 'The option "binary" is for LRAT, not pbip',
  });
});

Deno.test("a limit names the line of the given proof", async () => {
  const { formula, proof } = pigeonhole(6);
  await rejects(translate(formula, proof, { maxNodes: 20 }), { name: "LimitError", message: /^proof:\d+: / });
});

testWith({ peers: ["pbip_check.py"] }, judged("the reference translator takes the PBIP"), async () => {
  const cases = [
    pigeonhole(5),
    { formula: SQUARE, proof: proofOf(["pbc 1 x1 >= 1 : subproof", "rup 1 x2 >= 1;", "qed;", "rup >= 1;"]) },
  ];
  for (const { formula, proof } of cases) {
    await withFiles({ cnf: dimacs(formula), pbip: await pbipOf(formula, proof) }, async (path) => {
      const { stdout, stderr } = await runPeer("pbip_check.py", [
        "-i",
        path("cnf"),
        "-p",
        path("pbip"),
        "-o",
        path("f.lrat"),
      ]);
      ok(stdout.includes("PBIP UNSAT"), stdout + stderr);
      await requireVerified(formula, await Deno.readFile(path("f.lrat")));
    });
  }
});

testWith({ peers: ["cadical --veripb"] }, judged("CaDiCaL's proofs, with hints and without"), async () => {
  const formula = families.php(6);
  for (const mode of range(1, 4)) {
    await withFiles({ cnf: dimacs(formula) }, async (path) => {
      await runPeer("cadical", ["-q", "--no-binary", `--veripb=${mode}`, path("cnf"), path("pbp")]);
      await judge(formula, await Deno.readTextFile(path("pbp")), `Mode ${mode}`);
    });
  }
});
