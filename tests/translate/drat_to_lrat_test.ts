import { deepStrictEqual as deepEqual, ok, rejects, strictEqual as equal } from "node:assert/strict";
import { check, families, Formula, readFormula, translate, writeFormula } from "../../mod.ts";
import { Folder } from "../support/cli.ts";
import { dratText, randomCase } from "../support/drat_cases.ts";
import { judged, judgeLrat, requireVerified } from "../support/lrat_judges.ts";
import { runPeer, testWith, withFiles } from "../support/peers.ts";
import { Random, range } from "../support/random.ts";

const SQUARE = "p cnf 4 5\n1 2 0\n3 4 0\n1 -2 0\n-1 2 0\n-1 -2 0\n";

Deno.test(judged("random refutations with RAT and PR steps become LPR"), async () => {
  const random = new Random(4);
  let [withCandidates, asked] = [0, 0];
  for (const round of range(1, 400)) {
    const { formula, steps } = randomCase(random, { wildness: round % 2 * 0.05, deletesUnits: round % 5 === 0 });
    const binary = round % 3 === 0;
    const result = await translate(formula, dratText(steps), { from: "drat", binary });
    if (result.status !== "verified") continue;
    const hasCandidates = !binary && / 0 -/.test(new TextDecoder().decode(result.proof));
    if (hasCandidates) withCandidates++;
    const cake = (hasCandidates || round % 30 === 0) && asked++ < 25;
    await requireVerified(formula, result.proof, { cake, label: `round ${round}` });
  }
  ok(withCandidates > 12, `${withCandidates} proofs with candidates`);
});

Deno.test("what the refutation does not need is left out", async () => {
  const result = await translate(SQUARE, "3 4 1 0\n1 0\n0\n", { core: true });
  deepEqual(result.core, [1, 3, 4, 5]);
  await judgeLrat(await readFormula(SQUARE), result.proof);
  equal(result.written.steps, 3);
  await rejects(translate(SQUARE, "3 4 1 0\n", { partial: true }), {
    message: 'proof: DRAT is translated backward from its refutation, so the option "partial" does not apply',
  });
});

Deno.test(judged("a formula that propagation refutes needs no lemma"), async () => {
  for (const clauses of [[[1, 2], []], [[1], [-1]], [[-1, 2], [1], [-2, -1], [3]]]) {
    const formula = new Formula(clauses);
    await judgeLrat(formula, (await translate(formula, "", { from: "drat" })).proof);
  }
});

Deno.test(judged("an input clause that repeats a literal is a hint only for its tidy copy"), async () => {
  const text = "p cnf 1 2\n1 1 0\n-1 0\n";
  const { proof } = await translate(text, "0\n");
  equal(new TextDecoder().decode(proof), "3 1 0 1 0\n4 0 3 2 0\n");
  await judgeLrat(await readFormula(text), proof);
});

testWith({ peers: ["cadical"] }, judged("CaDiCaL's proofs pass in both directions and both encodings"), async () => {
  for (const [formula, flags] of [[families.parity(18), []], [families.parity(22), ["--no-binary"]]]) {
    const proof = await withFiles({ cnf: await writeFormula(formula) }, async (path) => {
      equal((await runPeer("cadical", ["-q", ...flags, path("cnf"), path("proof")])).code, 20);
      return await Deno.readFile(path("proof"));
    });
    equal((await check(formula, proof, { forward: true })).status, "verified");
    const result = await translate(formula, proof);
    deepEqual([result.format, result.warnings], ["drat", []]);
    await requireVerified(formula, result.proof);
  }
});

for (const name of ["example-4-vars.drat", "example-Schur.drat", "uuf-100-1.drat", "hole20.dpr"]) {
  const corpus = [`clausal/${name.replace(/\.\w+$/, ".cnf")}`, `clausal/${name}`];
  testWith({ corpus }, judged(`${name} is translated`), async (cnf, proof) => {
    const formula = await readFormula(await Deno.readFile(cnf));
    equal((await check(formula, await Deno.readFile(proof), { forward: true })).status, "verified");
    await requireVerified(formula, (await translate(formula, await Deno.readFile(proof))).proof);
  });
}

Deno.test("--core writes the used clauses, and only if the proof holds", async () => {
  using folder = new Folder({ "f.cnf": SQUARE, "good.drat": "1 0\n", "bad.drat": "0\n" });
  const run = await folder.shell(`satproof check - good.drat --core a.cnf < f.cnf
    satproof translate f.cnf good.drat -o f.lrat --core b.cnf
    satproof check f.cnf bad.drat --core c.cnf
    satproof translate f.cnf good.drat -o d --core ./d`);
  deepEqual(run.status, ["s VERIFIED UNSAT", "s VERIFIED UNSAT", "s NOT VERIFIED"]);
  ok(run.stderr.includes("The options -o and --core name the same file"));
  for (const name of ["a.cnf", "b.cnf"]) equal(folder.read(name), "p cnf 4 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n");
  deepEqual(folder.list(), ["a.cnf", "b.cnf", "bad.drat", "f.cnf", "f.lrat", "good.drat"]);
});
