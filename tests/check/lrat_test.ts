import { deepEqual, equal, ok, rejects } from "node:assert/strict";
import { check } from "../../mod.ts";
import { testWith, withFiles } from "../support/peers.ts";
import { Random, range } from "../support/random.ts";
import { asBinary, asText, dimacs, mutated, naiveVerdict, randomProof, splitWitness } from "./lrat_support.ts";

const OPTIONS = { format: "lrat", partial: true } as const;
const UNITS = [[1, 2], [-1], [-2]];
const GATES = [[-3, 1], [-3, 2], [1, 2, 4], [-1, 2]];
const SWAP = [[1, 2], [-1, -2], [2, 3]];

async function outcome(clauses: number[][], proof: string) {
  const result = await check(dimacs(clauses), proof.replaceAll(" / ", "\n"), OPTIONS);
  return result.status === "verified" ? result.conclusion : result.message.replace(/^proof:/, "");
}

const CASES: [string, number[][], string, string][] = [
  ["a refutation", UNITS, "4 0 2 3 1 0", "unsat"],
  ["a clause is a set", [[1, 1, 2], [-2], [-1]], "4 0 2 1 3 0", "unsat"],
  ["a hint whose unit is true already", UNITS, "4 0 2 2 3 1 0", "unsat"],
  ["hints after the conflict", UNITS, "4 0 2 3 1 99 -7 0", "unsat"],
  ["text after the refutation", UNITS, "4 0 2 3 1 0 / what", "unsat"],
  ["an empty clause in the formula", [[1], []], "", "unsat"],
  ["an empty clause as a hint", [[1], []], "3 0 2 0", "unsat"],
  ["a tautology", UNITS, "4 1 -1 0 0", "derivation"],
  ["ids that fall", UNITS, "9 2 0 2 1 0 / 7 0 9 3 0", "unsat"],
  ["an id that replaces a live clause", UNITS, "1 2 0 2 1 0 / 4 0 1 3 0", "unsat"],
  ["the largest id", UNITS, "9007199254740991 2 0 2 1 0 / 5 0 9007199254740991 3 0", "unsat"],
  ["the largest variable", UNITS, "4 2147483647 1 0 0 / 5 -2147483647 -1 0 -4 0", "derivation"],
  ["candidates in any order", GATES, "5 3 -1 0 -2 4 -1 0", "derivation"],
  ["names that are no candidates", GATES, "5 3 -1 0 -77 -3 9 -1 -2 4 0", "derivation"],
  ["a deleted clause is no candidate", GATES, "5 9 0 0 / 5 d 2 0 / 6 3 -1 0 -1 0", "derivation"],
  ["a witness", SWAP, "4 -1 -1 2 0 0", "derivation"],
  ["no hints", UNITS, "4 0 0", "1: Step 4 (rup) fails: No hint leads to a conflict"],
  ["an empty clause has no pivot", UNITS, "4 0 -1 2 3 0", "1: Step 4 (rup) fails: No hint leads to a conflict"],
  ["a deleted hint", UNITS, "3 d 2 0 / 4 0 2 3 1 0", "2: Step 4 (rup) fails: Hint 2 names no live clause"],
  ["a step as its own hint", UNITS, "4 1 0 4 0", "1: Step 4 (rup) fails: Hint 4 names no live clause"],
  [
    "a hint that would wrap",
    UNITS,
    "4 0 4294967298 3 1 0",
    "1: Step 4 (rup) fails: Hint 4294967298 names no live clause",
  ],
  [
    "a hint that is not unit",
    GATES,
    "5 4 0 3 0",
    '1: Step 5 (rup) fails: Hint 3 is not unit: in "1 2 4 0" the literals 1 2 are not false',
  ],
  [
    "a satisfied hint",
    UNITS,
    "4 -1 0 1 2 0",
    '1: Step 4 (rup) fails: Hint 1 is not unit: in "1 2 0" the literals 1 2 are not false, and 1 is true',
  ],
  [
    "too few hints",
    UNITS,
    "4 0 2 1 0",
    '1: Step 4 (rup) fails: The hints end without a conflict: the last, 1, is "1 2 0" and leaves 2 true',
  ],
  [
    "neither hints nor candidates",
    UNITS,
    "4 2 0 0",
    '1: Step 4 (rup) fails: No hint leads to a conflict. Clause 3, "-2 0", holds -2 and is not among the candidates',
  ],
  [
    "a candidate named twice in place of another",
    GATES,
    "5 3 -1 0 -1 -1 0",
    '1: Step 5 (rat) fails: Clause 2, "-3 2 0", holds -3 and is not among the candidates',
  ],
  [
    "a candidate with no hints",
    GATES,
    "5 3 -1 0 -1 -2 0",
    '1: Step 5 (rat) fails: Candidate 2, "-3 2 0", does not follow. It has no hints and is not satisfied',
  ],
  [
    "a candidate's dead hint",
    GATES,
    "5 3 -1 0 -1 -2 8 0",
    "1: Step 5 (rat) fails: Hint 8 for candidate 2 names no live clause",
  ],
  ["a witness that clashes", SWAP, "4 -1 -1 2 -2 0 0", "1: Step 4 (pr) fails: The witness holds both 2 and -2"],
  [
    "a clause that the witness shortens",
    SWAP,
    "4 1 1 -2 0 0",
    '1: Step 4 (pr) fails: Clause 3, "2 3 0", holds 2 and is not among the candidates',
  ],
];

for (const [name, clauses, proof, expected] of CASES) {
  Deno.test(`LRAT: ${name}`, async () => equal(await outcome(clauses, proof), expected));
}

Deno.test("LRAT: deleting a dead id warns, and no conclusion needs the option", async () => {
  const result = await check(dimacs(UNITS), "3 d 1 1 0\n");
  deepEqual(result.warnings, ["proof:1: Clause 1 is deleted but is not live"]);
  equal(result.status, "rejected");
});

Deno.test("LRAT: a formula with XORs is refused", async () => {
  const message = 'proof: LRAT speaks only of CNF, and the formula has "x" lines';
  await rejects(check("p cnf 2 1\nx 1 2 0\n", "2 0 1 0\n"), { name: "UnsupportedError", message });
});

Deno.test("LRAT: a solver's proof is told by its content", async () => {
  const [formula, proof] = ["cnf", "lrat"].map((end) =>
    Deno.readFileSync(new URL(`../../fixtures/lrat/pigeons.${end}`, import.meta.url))
  );
  const { status, format } = await check(formula, proof);
  deepEqual([status, format], ["verified", "lrat"]);
});

Deno.test("LRAT: an id is found, and deleted, after dense ids have grown past it", async () => {
  const copies = range(4, 70_000).filter((id) => id !== 50_000).map((id) => `${id} -1 0 2 0\n${id} d ${id} 0\n`).join(
    "",
  );
  const start = `50000 2 0 2 1 0\n${copies}`;
  equal(await outcome(UNITS, `${start}5 0 50000 3 0`), "unsat");
  ok((await outcome(UNITS, `${start}5 d 50000 0 / 5 0 50000 3 0`)).endsWith("Hint 50000 names no live clause"));
});

function* trials(seeds: number, mutations: number, strides: number[]) {
  for (const seed of range(1, seeds)) {
    const random = new Random(seed);
    const clauses = range(1, random.between(6, 24)).map(() => random.distinctLiterals(random.between(2, 3), 6));
    const proof = randomProof(random, clauses, 6, random.pick(strides));
    yield { clauses, proof };
    for (let i = 0; i < mutations; i++) yield { clauses, proof: mutated(random, proof, 8) };
  }
}

function satisfiable(clauses: number[][]) {
  return range(0, 255).some((bits) => clauses.every((c) => c.some((l) => (bits >> Math.abs(l) - 1 & 1) === +(l > 0))));
}

Deno.test("LRAT: mutated proofs get the naive verdict, and what is accepted keeps a formula satisfiable", async () => {
  const seen = new Set();
  for (const { clauses, proof } of trials(60, 8, [1, 1, 37, 2 ** 32])) {
    const expected = naiveVerdict(clauses, proof);
    for (const encoded of [asText(proof), asBinary(proof)]) {
      const result = await check(dimacs(clauses), encoded, OPTIONS);
      equal(result.status === "verified" ? result.conclusion : result.line, expected, dimacs(clauses) + asText(proof));
      seen.add(result.status === "verified" ? result.conclusion : result.rule);
    }
    if (typeof expected === "number" || !satisfiable(clauses)) continue;
    const live = new Map(clauses.map((clause, i) => [i + 1, clause]));
    for (const s of proof) {
      if ("id" in s) live.set(s.id, splitWitness(s.literals)[0]);
      else live.delete(s.deleted[0]);
    }
    ok(satisfiable([...live.values()]), dimacs(clauses) + asText(proof));
  }
  deepEqual(seen, new Set(["unsat", "derivation", "rup", "rat", "pr"]));
});

testWith({ peers: ["cake_lpr"] }, "LRAT: mutated proofs get the verdict of cake_lpr", async () => {
  const env = { CML_HEAP_SIZE: "20", CML_STACK_SIZE: "10" };
  for (const { clauses, proof } of trials(40, 8, [1, 3])) {
    // cake_lpr wants hints for a tautology, and counts a repeated literal twice.
    const added = proof.flatMap((s) => "id" in s ? [splitWitness(s.literals)[0]] : []);
    if (added.some((clause) => new Set(clause.map(Math.abs)).size < clause.length)) continue;
    // It also reads on after the empty clause.
    const text = asText(proof.slice(0, proof.findIndex((s) => "id" in s && s.literals.length === 0) + 1 || undefined));
    const said = await withFiles({ f: dimacs(clauses), p: text }, (path) => {
      const { stdout, stderr } = new Deno.Command("cake_lpr", { args: [path("f"), path("p")], env }).outputSync();
      return new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr);
    });
    const theirs = /s VERIFIED UNSAT/.test(said)
      ? "unsat"
      : /empty clause not derived/.test(said)
      ? "derivation"
      : Number(/line:? (\d+)/.exec(said)?.[1]) + 1; // It counts from 0.
    const result = await check(dimacs(clauses), text, OPTIONS);
    equal(result.status === "verified" ? result.conclusion : result.line, theirs, dimacs(clauses) + text + said);
  }
});
