import { ok, strictEqual as equal, throws } from "node:assert/strict";
import { clauseBdd, cubeBdd, literalBdd, xorBdd } from "../../lib/bdd/build.ts";
import { inequalityBdd } from "../../lib/bdd/build_linear.ts";
import { size } from "../../lib/bdd/inspect.ts";
import { narrow } from "../../lib/logic/integer.ts";
import { cardinality, inequality } from "../../lib/logic/linear.ts";
import { edgeOf, kernelWith } from "../support/bdds.ts";
import { Random, range } from "../support/random.ts";
import { TruthTable } from "../support/truth_table.ts";

Deno.test("literals, clauses, cubes, XORs and cardinalities agree with truth tables", () => {
  const random = new Random(1);
  for (let round = 0; round < 1000; round++) {
    const n = random.between(1, 6);
    const kernel = kernelWith(random.order(n).slice(random.below(3)));
    const literals = random.chance() ? random.literals(random.below(9), n) : random.distinctLiterals(n, n);
    const bound = random.between(-1, literals.length + 1);
    equal(literalBdd(kernel, -n), edgeOf(kernel, TruthTable.clause(n, [-n])));
    equal(clauseBdd(kernel, literals), edgeOf(kernel, TruthTable.clause(n, literals)));
    equal(cubeBdd(kernel, literals), edgeOf(kernel, TruthTable.cube(n, literals)));
    equal(xorBdd(kernel, literals), edgeOf(kernel, TruthTable.xor(n, literals)));
    equal(inequalityBdd(kernel, cardinality(literals, bound)), edgeOf(kernel, TruthTable.atLeast(n, bound, literals)));
  }
});

Deno.test("weighted constraints are exact, with weights of any size and sign", () => {
  const random = new Random(2);
  for (let round = 0; round < 1500; round++) {
    const n = random.between(1, 7);
    const kernel = kernelWith(random.order(n));
    const literals = random.chance() ? random.literals(random.below(10), n) : random.distinctLiterals(n, n);
    const bits = random.pick([2, 4, 31, 32, 51, 53, 54, 64, 200]);
    const draw = random.chance() ? () => random.bigint(bits) : () => (1n << BigInt(bits)) - random.bigint(2);
    const weights = literals.map(() => random.chance(0.3) ? -draw() : draw());
    // A bound next to a sum that can be reached shows any rounding.
    const bound = weights.reduce((sum, weight) => random.chance() ? sum + weight : sum, BigInt(random.between(-1, 1)));
    const table = TruthTable.weighted(n, bound, weights.map((weight, i) => [weight, literals[i]]));
    equal(inequalityBdd(kernel, inequality(literals, weights.map(narrow), narrow(bound))), edgeOf(kernel, table));
  }
});

Deno.test("the work on a weighted constraint follows its BDD and not its weights", () => {
  const random = new Random(3);
  const kernel = kernelWith(random.order(120));
  const weights = range(1, 120).map(() => (1n << 100n) + random.bigint(80));
  const f = inequalityBdd(kernel, inequality(range(1, 120), weights, 60n << 100n));
  equal(f, inequalityBdd(kernel, cardinality(range(1, 120), 60)));
  equal(size(kernel, f), 60 * 61);
});

Deno.test("constraints past the node limit are refused", () => {
  const random = new Random(4);
  const refusal = { name: "LimitError", message: "The BDDs outgrew the limit of 5000 nodes" };
  const kernel = kernelWith([], 5000);
  throws(() => inequalityBdd(kernel, cardinality(range(1, 100_000), 50_000)), refusal);
  equal(kernel.nodeCount, 0);
  const weights = range(1, 100).map(() => narrow(random.bigint(70)));
  throws(() => inequalityBdd(kernel, inequality(range(1, 100), weights, 25n << 70n)), refusal);
  ok(kernel.nodeCount <= 5000);
});

Deno.test("a long sum with a vast weight is refused before its partial sums fill the memory", () => {
  const vast = 1n << 3_000_000n;
  const weights = range(1, 20_000).map((variable) => variable === 20_000 ? vast : 1);
  throws(() => inequalityBdd(kernelWith(), inequality(range(1, 20_000), weights, vast + 5n)), {
    name: "LimitError",
    message: "The BDD of a weighted constraint outgrew the limit of 357 nodes",
  });
});
