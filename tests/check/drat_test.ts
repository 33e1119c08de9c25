import { deepStrictEqual as deepEqual, ok, rejects, strictEqual as equal } from "node:assert/strict";
import { check, families, Formula, writeFormula } from "../../mod.ts";
import { dratBinary, dratText, randomCase } from "../support/drat_cases.ts";
import { runPeer, testWith, withFiles } from "../support/peers.ts";
import { Random, range } from "../support/random.ts";
import { TruthTable } from "../support/truth_table.ts";

const SQUARE = [[1, 2], [1, -2], [-1, 2], [-1, -2]];

async function said(clauses, proof, options = {}) {
  const formula = clauses instanceof Formula ? clauses : new Formula(clauses);
  const result = await check(formula, proof, { format: "drat", ...options });
  return result.status === "verified" ? [result.conclusion, ...result.warnings].join("; ") : result.message;
}

async function bothSay(clauses, proof, expected) {
  for (const forward of [false, true]) equal(await said(clauses, proof, { forward }), expected);
}

Deno.test("a conflict refutes, with or without an empty clause", async () => {
  for (const proof of ["1 0\n0\n", "1 0\n", "c note\n\n1 0\r\nnot read\n"]) await bothSay(SQUARE, proof, "unsat");
  await bothSay([[1], [-1, 2], [-2]], "", "unsat");
  await bothSay([[1, 2], []], "", "unsat");
});

Deno.test("each rule's rejection says why", async () => {
  const fails = (line, step, rule, lemma, why) =>
    `proof:${line}: Step ${step} (${rule}) fails: The lemma "${lemma}" does not follow. ${why}`;
  const none = "Propagation gives no conflict";
  await bothSay(SQUARE, "0\n", fails(1, 1, "rup", "0", none));
  await bothSay([[1, 2], [-1]], "1 0\n", fails(1, 1, "rat", "1 0", `${none}, and 1 contradicts the unit -1`));
  const candidate = `${none}, nor does it with the candidate "-1 2 0"`;
  await bothSay([[-1, 2], [-2, 3], [-2, -3]], "c\n1 0\n", fails(2, 1, "rat", "1 0", candidate));
  await bothSay([[-1, 2], [-2, 3], [-2, -3]], "1 1 4 0\n", fails(1, 1, "pr", "1 0", candidate));
  await bothSay([[-1, 2], [-1, -2]], "1 1 2 -2 0\n", fails(1, 1, "pr", "1 0", "The witness holds both 2 and -2"));
});

Deno.test("a proof that refutes nothing needs the option partial", async () => {
  equal(await said(SQUARE, ""), "proof: The proof has no lemmas, and propagation gives no conflict");
  equal(
    await said(SQUARE, "3 1 0\n"),
    'proof: The proof ends, and propagation gives no conflict: the option "partial" checks its lemmas',
  );
  equal(await said(SQUARE, "3 1 0\n", { partial: true }), "derivation");
});

Deno.test("only a forward check looks at a lemma that is not needed", async () => {
  const clauses = [...SQUARE, [-3, 4]];
  equal(await said(clauses, "3 0\n1 0\n"), "unsat");
  ok((await said(clauses, "3 0\n1 0\n", { forward: true })).startsWith("proof:1: Step 1 (rat) fails"));
});

Deno.test("the reason of a unit outlives its deletion, as a premise and as a candidate", async () => {
  await bothSay([[3], ...SQUARE.map((clause) => [-3, ...clause])], "d 3 0\n1 0\n", "unsat");
  for (const [clauses, proof] of [[[[1]], "d 1 0\n-1 0\n0\n"], [[[2], [-2, 1]], "d -2 1 0\n-1 0\n0\n"]]) {
    const why = "Propagation gives no conflict, and -1 contradicts the unit 1";
    await bothSay(clauses, proof, `proof:2: Step 1 (rat) fails: The lemma "-1 0" does not follow. ${why}`);
  }
});

Deno.test("a deletion takes one copy, and warns if there is none", async () => {
  await bothSay([...SQUARE, [2, 1, 2]], "d 1 2 0\n1 0\n", "unsat");
  await bothSay(SQUARE, "d 1 3 0\n1 0\n", 'unsat; proof:1: The clause "1 3 0" is deleted but is not live');
});

Deno.test("the largest variables cost nothing, and larger ones do not wrap", async () => {
  const top = 2 ** 31 - 1;
  const clauses = SQUARE.map(([a, b]) => [a * top, b]);
  const steps = [{ clause: [1 - top, 2 ** 30] }, { clause: [-top] }];
  for (const proof of [dratText(steps), dratBinary(steps)]) await bothSay(clauses, proof, "unsat");
  const wrapped = [{ clause: [2 ** 32 + 1] }];
  for (const proof of [dratText(wrapped), dratBinary(wrapped)]) {
    await rejects(said(SQUARE, proof), { name: "LimitError" });
  }
});

Deno.test("what DRAT cannot do is refused", async () => {
  await rejects(check("p cnf 2 1\nx 1 2 0\n", "0\n", { format: "drat" }), {
    message: 'proof: DRAT speaks only of CNF, and the formula has "x" lines',
  });
  await rejects(said(SQUARE, "1 0\n", { core: true, forward: true }), {
    message: /^Only a backward check finds a core/,
  });
  await rejects(said(SQUARE, "5 0 1 0\n", { core: true, format: "lrat" }), {
    message: "proof: Only a DRAT proof gives a core, and this is lrat",
  });
});

Deno.test("the content tells DRAT from LRAT and from a trace", async () => {
  const formatOf = async (proof) => (await check(new Formula(SQUARE), proof)).format;
  equal(await formatOf("1 0\n"), "drat");
  equal(await formatOf(dratBinary([{ clause: [1] }, { clause: [] }])), "drat");
  equal(await formatOf(Uint8Array.of(97, 10, 2, 0, 2, 4, 0)), "lrat");
  equal(await formatOf("1 0\nx 0\n"), "trace");
});

Deno.test("a forward check agrees with the definitions, and a backward one accepts whatever it does", async () => {
  const random = new Random(1);
  const seen = { unsat: 0, derivation: 0, wrong: 0 };
  for (const round of range(1, 400)) {
    const { formula, steps, refutes, firstWrong } = randomCase(random, { wildness: round % 2 * 0.03 });
    const proof = round % 3 === 0 ? dratBinary(steps) : dratText(steps);
    const result = await check(formula, proof, { format: "drat", partial: true });
    const expected = firstWrong >= 0 ? firstWrong + 1 : refutes ? "unsat" : "derivation";
    equal(result.status === "verified" ? result.conclusion : result.line, expected, `round ${round}`);
    deepEqual(result.warnings, []);
    if (expected === "unsat") equal(await said(formula, proof), "unsat", `round ${round}`);
    seen[firstWrong >= 0 ? "wrong" : expected]++;
  }
  ok(Object.values(seen).every((count) => count > 25), JSON.stringify(seen));
});

Deno.test("no satisfiable formula is refuted, and a core is unsatisfiable", async () => {
  const random = new Random(2);
  let [forged, cores] = [0, 0];
  for (const round of range(1, 900)) {
    const { formula, steps, refutes } = randomCase(random, { wildness: 0.1, deletesUnits: true });
    if (round % 3 === 0) steps.splice(random.below(steps.length), 1);
    const proof = dratText([...steps, { clause: [] }]);
    const clauses = [...formula];
    const result = await check(formula, proof, { format: "drat", core: true });
    if (!TruthTable.formula(formula.variableCount, clauses).isFalse) {
      equal(result.status, "rejected", `round ${round}`);
      equal((await check(formula, proof, { format: "drat", forward: true })).status, "rejected", `round ${round}`);
      if (refutes) forged++;
    } else if (result.status === "verified") {
      ok(TruthTable.formula(formula.variableCount, result.core.map((id) => clauses[id - 1])).isFalse, `round ${round}`);
      cores++;
    }
  }
  ok(forged > 100 && cores > 100, `${forged} forged proofs, ${cores} cores`);
});

Deno.test("RAT steps see every live clause while deleted ones are replaced", async () => {
  const churn = range(10, 3000).map((v) => `${v} 1 0\n${-v} -1 0\nd ${v} 1 0\nd ${-v} -1 0\n`).join("");
  equal(await said([[1, 2, 3]], churn, { partial: true }), "derivation");
  ok((await said([[1, 2, 3]], `${churn}5 6 0\n-5 0\n`, { partial: true })).endsWith('the candidate "5 6 0"'));
});

Deno.test("an abort stops the backward pass", async () => {
  const stop = new AbortController();
  const onProgress = ({ phase }) => phase === "checking" && stop.abort(new Error("Enough"));
  await rejects(said(SQUARE, "1 0\n", { signal: stop.signal, onProgress }), { message: "Enough" });
});

testWith({ peers: ["cryptominisat5"] }, "CryptoMiniSat's FRAT passes in both directions", async () => {
  const formula = families.php(6);
  await withFiles({ cnf: await writeFormula(formula) }, async (path) => {
    equal((await runPeer("cryptominisat5", ["--verb", "0", path("cnf"), path("proof")])).code, 20);
    await bothSay(formula, await Deno.readFile(path("proof")), "unsat");
    equal((await check(formula, await Deno.readFile(path("proof")))).format, "drat");
  });
});

testWith({ peers: ["drat-trim"] }, "drat-trim accepts the same random refutations", async () => {
  const random = new Random(3);
  for (let left = 8; left > 0;) {
    const { formula, steps, refutes } = randomCase(random, { witnesses: false });
    if (!refutes || steps.some(({ clause }) => new Set(clause.map(Math.abs)).size < clause.length)) continue;
    const proof = dratText([...steps, { clause: [] }]);
    const files = { cnf: await writeFormula(formula), proof };
    const { stdout } = await withFiles(files, (path) => runPeer("drat-trim", [path("cnf"), path("proof")]));
    ok(stdout.includes("s VERIFIED"), proof);
    await bothSay(formula, proof, "unsat");
    left--;
  }
});
