import { ok, strictEqual as equal } from "node:assert/strict";
import { fromCycles } from "../../lib/symmetry/permutation.ts";
import { SymmetryVerifier } from "../../lib/symmetry/verify.ts";
import { Random, range } from "../support/random.ts";
import { imageUnder, keyOf, listFrom, proper, symmetryTest } from "./cases.ts";

Deno.test("It accepts just the symmetries, and otherwise names a clause whose image is missing", () => {
  let accepted = 0;
  for (let seed = 0; seed < 400; seed++) {
    const random = new Random(seed);
    const clauses = range(1, random.between(1, 6)).map(() => random.literals(random.between(0, 4), 4));
    const verifier = new SymmetryVerifier(listFrom(clauses));
    const keys = new Set(proper(clauses).map(keyOf));
    for (let round = 0; round < 20; round++) {
      const variables = random.order(5).slice(0, random.between(1, 3));
      const permutation = fromCycles(
        random.chance(0.2) ? variables.map((v) => [v, -v]) : [variables.map((v) => random.signed(v))],
      );
      const image = imageUnder(permutation);
      const broken = verifier.brokenClause(permutation);
      equal(broken < 0, symmetryTest(clauses)(image), `seed ${seed}`);
      if (broken < 0) accepted += Math.sign(permutation.variables.length);
      else ok(proper([clauses[broken]]).length === 1 && !keys.has(keyOf(clauses[broken].map(image))), `seed ${seed}`);
    }
  }
  ok(accepted > 100);
});

Deno.test("The index counts duplicates and tautologies", () => {
  const verifier = new SymmetryVerifier(listFrom([[1, 2], [2, 1], [1, -1], [1, 2 ** 31 - 1]]));
  equal(verifier.brokenClause(fromCycles([[1, 2]])), 3);
  equal(verifier.brokenClause(fromCycles([[2, 2 ** 31 - 1]])), -1);
});
