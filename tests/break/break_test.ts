import { deepStrictEqual as deepEqual, ok, rejects, strictEqual as equal } from "node:assert/strict";
import { breakSymmetries } from "../../lib/break/break.ts";
import { findSymmetries } from "../../lib/break/find.ts";
import { check } from "../../lib/check/check.ts";
import { cliquecoloring, count, php, rphp, tseitin } from "../../lib/families/families.ts";
import { Formula } from "../../lib/logic/formula.ts";
import { testWith } from "../support/peers.ts";
import { Random, range } from "../support/random.ts";
import { holds, TruthTable } from "../support/truth_table.ts";
import { breakChecked, clausesOf, dimacs, imageOf, planted, requireVeripbAccepts } from "./support.ts";

const FAMILIES = [false, true].flatMap((shuffle) => [
  php(5, 4, { shuffle }),
  php(4, 4, { shuffle }),
  rphp(3, 4, 2, { shuffle }),
  cliquecoloring(5, 3, 2, { shuffle }),
  cliquecoloring(4, 3, 3, { shuffle }),
  count(7, 3, { shuffle }),
  count(6, 2, { shuffle }),
  tseitin(3, 4, { shuffle }),
]);

/** A formula, and whether it has a symmetry to break. */
const ODD_INPUTS = {
  "duplicate clauses": [dimacs(3, [[1, 3], [3, 1], [2, 3], [1, 3]]), true],
  "tautologies": [dimacs(3, [[1, 2], [1, -1], [3, 2, -3]]), true],
  "only tautologies": [dimacs(3, [[1, -1], [1, -1], [2, 2, -2, 3, -3]]), false],
  "repeated literals": [dimacs(3, [[1, 1, 3], [2, 3, 3, 3]]), true],
  "unused variables": [dimacs(9, [[2, 7], [-2, -7]]), true],
  "an empty clause": [dimacs(2, [[1, 2], []]), true],
  "opposite units": [dimacs(1, [[1], [-1]]), true],
  "no symmetry": [dimacs(3, [[1], [1, 2], [1, 2, 3]]), false],
  "no clauses": [dimacs(0, []), false],
  "only an empty clause": [dimacs(0, [[]]), false],
};

const tableOf = (variables, clauses) =>
  TruthTable.formula(variables, clauses.map((literals) => ({ kind: "clause", literals })));

/** Whether a row extends to a model. New variables are Horn, and each is implied only by earlier ones. */
function extendsToModel(row, variables, clauses) {
  const raised = new Set();
  const isTrue = (literal) =>
    Math.abs(literal) <= variables ? holds(row, literal) : raised.has(Math.abs(literal)) === literal > 0;
  for (const clause of clauses) if (!clause.some(isTrue)) raised.add(clause.find((literal) => literal > variables));
  return clauses.every((clause) => clause.some(isTrue));
}

Deno.test("supplied symmetries leave exactly the models that are no greater than their images", async () => {
  const random = new Random(1);
  const seen = new Set();
  for (let round = 0; round < 150; round++) {
    const variables = random.between(3, 7);
    const { text, clauses, symmetries, lexOrder } = planted(random, variables, round % 3 === 0);
    const broken = clausesOf((await breakChecked(text, { symmetries, lexOrder })).formula);
    const order = [...lexOrder, ...range(1, variables).filter((v) => !lexOrder.some((l) => Math.abs(l) === v))];
    const value = (row, cycles) => order.reduce((sum, l) => 2 * sum + Number(holds(row, imageOf(cycles, l))), 0);
    const models = tableOf(variables, clauses).models();
    const leaders = models.filter((row) => symmetries.every((cycles) => value(row, []) <= value(row, cycles)));
    deepEqual(range(0, 2 ** variables - 1).filter((row) => extendsToModel(row, variables, broken)), leaders, text);
    equal(leaders.length > 0, models.length > 0);
    seen.add(models.length > 0);
  }
  equal(seen.size, 2);
});

Deno.test("found symmetries keep satisfiability, at any depth", async () => {
  const random = new Random(2);
  for (let round = 0; round < 100; round++) {
    const variables = random.between(3, 7);
    const { text, clauses, symmetries, lexOrder } = planted(random, variables, round % 3 === 0);
    const depth = random.pick([undefined, 1, 2, 3]);
    const options = random.pick([{ depth }, { depth, lexOrder }, { depth, symmetries, lexOrder }]);
    const { formula, statistics } = await breakChecked(text, options);
    const broken = clausesOf(formula);
    const kept = range(0, 2 ** variables - 1).some((row) => extendsToModel(row, variables, broken));
    equal(kept, !tableOf(variables, clauses).isFalse, text);
    if (depth) ok(statistics.addedClauses <= (3 * depth - 2) * statistics.generators);
  }
});

Deno.test("the clauses are those of equation 10, after the given ones", async () => {
  const { formula, statistics } = await breakChecked(dimacs(4, [[1, 2], [3, 4]]), { symmetries: [[[1, 3], [2, 4]]] });
  deepEqual(clausesOf(formula), [[1, 2], [3, 4], [-1, 3], [-1, 5], [3, 5], [-5, -2, 4]]);
  deepEqual(statistics, { generators: 1, moved: 4, addedVariables: 1, addedClauses: 4, steps: 0, bytes: 0 });
});

Deno.test("each family is broken, the same from run to run, and its formula is left alone", async () => {
  for (const formula of FAMILIES) {
    const before = clausesOf(formula);
    ok((await breakChecked(formula)).statistics.addedClauses > 0);
    deepEqual((await breakSymmetries(formula)).proof, (await breakSymmetries(formula)).proof);
    deepEqual(clausesOf(formula), before);
  }
});

Deno.test("what findSymmetries gives can be supplied", async () => {
  for (const formula of FAMILIES.slice(-4)) {
    const { generators, lexOrder } = await findSymmetries(formula);
    const supplied = await breakSymmetries(formula, { symmetries: generators, lexOrder });
    deepEqual(clausesOf(supplied.formula), clausesOf((await breakSymmetries(formula)).formula));
  }
});

Deno.test("the proof vouches for no other output", async () => {
  const { formula, proof } = await breakSymmetries(php(3, 3));
  for (const clauses of [clausesOf(formula).slice(0, -1), [...clausesOf(formula), [1, 5]]]) {
    equal((await check(php(3, 3), proof, { outputFormula: new Formula(clauses) })).status, "rejected");
  }
});

Deno.test("odd formulas get a correct output and a valid proof", async () => {
  for (const [name, [text, symmetric]] of Object.entries(ODD_INPUTS)) {
    const { statistics, complete } = await breakChecked(text);
    deepEqual([statistics.addedClauses > 0, complete], [symmetric, true], name);
  }
  deepEqual(clausesOf((await breakChecked(dimacs(2, [[2, -2], [1], [1, 2, -1], [1]]))).formula), [[1], [1]]);
  const far = 2_000_000_000;
  equal((await breakChecked(dimacs(far, [[1, far], [2, far - 1]]))).statistics.moved, 4);
  const { statistics } = await breakChecked(dimacs(4, [[1]]), { symmetries: [[], [[1]], [[2, -4], [3, -3]]] });
  equal(statistics.generators, 1);
});

Deno.test("when the budget runs out, what was found is broken", async () => {
  const formula = count(7, 3);
  const results = [];
  for (const budget of [0, 1e-4, 3e-4, 1e-3, 3e-3, 1]) results.push(await breakChecked(formula, { budget }));
  deepEqual([results[0].complete, results.at(-1).complete], [false, true]);
  ok(results.some(({ complete, statistics }) => !complete && statistics.addedClauses > 0));
});

Deno.test("a permutation that is no symmetry is refused, with a clause that it breaks", async () => {
  const text = dimacs(4, [[1, 2], [1, 2, 3], [-3]]);
  await rejects(breakSymmetries(text, { symmetries: [[[1, 2]], [[2, 3]]] }), {
    name: "SymmetryError",
    message: 'Permutation 2 is no symmetry: the image of clause 1, "1 2 0", is not in the formula',
    index: 1,
    clause: [1, 2],
  });
  const random = new Random(3);
  for (let round = 0; round < 100; round++) {
    const { text, clauses } = planted(random, 5);
    const [cycles] = planted(random, 5).symmetries;
    const keys = new Set(clauses.map((clause) => clause.toSorted().join()));
    const breaks = (clause) => !keys.has(clause.map((literal) => imageOf(cycles, literal)).sort().join());
    const run = breakSymmetries(text, { symmetries: [cycles] });
    await (clauses.some(breaks) ? rejects(run, ({ clause }) => breaks(clause)) : run);
  }
});

Deno.test("senseless options and other kinds of formula are refused", async () => {
  const cases = [
    [{ symmetries: [[[1, 3]]] }, "Permutation 1 moves variable 3, which the formula lacks"],
    [{ symmetries: [[[1, 2], [1, -2]]] }, "The cycles are no permutation: they give 1 two images"],
    [{ order: "lex" }, 'Unknown order "lex": the choices are aux, bigint'],
    [{ depth: 0 }, `depth must be a whole number from 1 to ${2 ** 53 - 1}, not 0`],
    [{ budget: NaN }, "budget must be a number from 0, not NaN"],
  ];
  for (const [options, message] of cases) await rejects(breakSymmetries(dimacs(2, [[1, 2]]), options), { message });
  await rejects(breakSymmetries("p cnf 2 1\nx 1 2 0\n"), {
    message: 'Symmetries are found only in CNF: "encode" turns "x" lines into it',
  });
  await rejects(breakSymmetries(dimacs(25_001, []), { symmetries: [[range(1, 25_001)]], order: "bigint" }), {
    name: "LimitError",
    message: 'The order "bigint" would have 25001 variables, beyond the limit of 25000: the order "aux" has none',
  });
  await rejects(breakSymmetries(dimacs(2 ** 31 - 1, [[1, 2, 3]]), { symmetries: [[[1, 2, 3]]] }), {
    name: "LimitError",
    message: "The formula outgrew the limit of 2147483647 variables",
  });
});

Deno.test("the order costs O(n), and a symmetry O(k) whatever n is", async () => {
  const words = async (n, symmetries, order = "aux") => {
    const { proof } = await breakSymmetries(dimacs(n, []), {
      symmetries: [[range(1, n)], ...symmetries],
      order,
      depth: 99,
    });
    return order === "aux" ? new TextDecoder().decode(proof).split(/\s/).length : proof.length;
  };
  /** What one more symmetry costs, whose k variables are spread over the order. */
  const cost = async (n, k, order) =>
    await words(n, [[range(1, k).map((i) => i * n / k)]], order) - await words(n, [], order);
  equal(await cost(200, 10), await cost(10_000, 10));
  const [ten, twenty, forty] = [await cost(200, 10), await cost(200, 20), await cost(200, 40)];
  equal(forty - twenty, 2 * (twenty - ten));
  equal(await words(800, []) - await words(400, []), 2 * (await words(400, []) - await words(200, [])));
  ok(await cost(2000, 10, "bigint") > 3 * await cost(200, 10, "bigint"));
});

testWith({ peers: ["veripb"] }, "VeriPB accepts the proofs for the families", async () => {
  for (const formula of FAMILIES) await requireVeripbAccepts(formula);
});

testWith({ peers: ["veripb"] }, "VeriPB accepts the proofs for planted symmetries", async () => {
  const random = new Random(4);
  for (let round = 0; round < 40; round++) {
    const { text, symmetries, lexOrder } = planted(random, random.between(3, 8), round % 3 === 2);
    const depth = random.pick([undefined, undefined, 1, 2]);
    await requireVeripbAccepts(text, round % 4 === 0 ? { depth } : { symmetries, lexOrder, depth });
  }
});

for (const [name, [text]] of Object.entries(ODD_INPUTS)) {
  testWith(
    { peers: ["veripb"] },
    `VeriPB accepts the proof for a formula with ${name}`,
    () => requireVeripbAccepts(text),
  );
}
