import {
  deepStrictEqual as deepEqual,
  notDeepStrictEqual as notDeepEqual,
  ok,
  strictEqual as equal,
  throws,
} from "node:assert/strict";
import * as families from "../../lib/families/families.ts";
import { writeFormula } from "../../lib/formats/formula_file.ts";
import { runPeer, testWith, withFiles } from "../support/peers.ts";
import { TruthTable } from "../support/truth_table.ts";

const { mchess, parity, php, tseitin, urquhart } = families;
const sizes = (formula) => [formula.variableCount, formula.constraintCount];
const modelCount = (formula, constraints = formula) =>
  TruthTable.formula(formula.variableCount, constraints).models().length;

Deno.test("the module exports the families and nothing else", () => {
  deepEqual(Object.keys(families).sort(), [
    "cliquecoloring",
    "count",
    "mchess",
    "parity",
    "php",
    "rphp",
    "tseitin",
    "urquhart",
  ]);
});

Deno.test("sizes are those of the paper's table, shuffled or not", () => {
  for (const shuffle of [false, true]) {
    deepEqual([50, 100, 200].map((n) => sizes(parity(n, { shuffle }))), [[148, 394], [298, 794], [598, 1594]]);
    deepEqual([19, 21, 23].map((n) => sizes(mchess(n, { shuffle }))), [[680, 2291], [836, 2827], [1008, 3419]]);
  }
});

Deno.test("small formulas have no model", () => {
  for (let seed = 0; seed < 6; seed++) {
    const options = { seed, shuffle: seed % 2 === 1 };
    const formulas = [parity(2, options), parity(4, options), mchess(2, options), mchess(3, options)];
    formulas.push(tseitin(1, 1, options), tseitin(1, 5, options), tseitin(3, undefined, options));
    formulas.push(php(1, undefined, options), php(4, undefined, options), php(5, 2, options));
    for (const formula of formulas) equal(modelCount(formula), 0);
  }
});

Deno.test("the contradictions are no accident", () => {
  for (const shuffle of [false, true]) equal(modelCount(php(3, 3, { shuffle })), 6);
  equal(modelCount(parity(4), [...parity(4)].slice(0, -1)), 8);
  const grid = [...tseitin(3)];
  for (const dropped of grid) ok(modelCount(tseitin(3), grid.filter((clause) => clause !== dropped)) > 0);
});

Deno.test("Urquhart's graph is connected, has degree 7 at most, and has an odd charge", () => {
  for (let m = 2; m <= 7; m++) {
    const charges = new Map();
    for (const { literals } of urquhart(m, { seed: m })) {
      charges.set(literals.map(Math.abs).join(), (literals.filter((literal) => literal < 0).length + 1) % 2);
    }
    const vertices = [...charges.keys()].map((key) => key.split(","));
    equal(vertices.length, 2 * m * m);
    equal([...charges.values()].reduce((a, b) => a ^ b), 1);
    ok(vertices.every((edges) => edges.length <= 7));
    const ends = Map.groupBy(vertices.flatMap((edges, at) => edges.map((edge) => [edge, at])), ([edge]) => edge);
    ok([...ends.values()].every((pair) => pair.length === 2));
    const reached = new Set([0]);
    for (const at of reached) for (const edge of vertices[at]) ends.get(edge).forEach(([, end]) => reached.add(end));
    equal(reached.size, vertices.length);
  }
});

Deno.test("a seed settles the formula, and all its bits count", () => {
  for (const make of [(o) => parity(30, o), (o) => urquhart(4, o), (o) => tseitin(6, 6, o)]) {
    deepEqual([...make({})], [...make({ seed: 1 })]);
    const seeds = [0, 1, 2 ** 31, 2 ** 32 - 1, 2 ** 32, 2 ** 32 + 1, 2 ** 52 + 1, 2 ** 53 - 1];
    equal(new Set(seeds.map((seed) => JSON.stringify([...make({ seed })]))).size, seeds.length);
  }
});

Deno.test("shuffling moves variables, signs, clauses and literals", () => {
  const [plain, mixed] = [false, true].map((shuffle) => [...php(6, 5, { shuffle })].map(({ literals }) => literals));
  notDeepEqual(mixed.map((clause) => clause.length), plain.map((clause) => clause.length));
  const long = mixed.filter((clause) => clause.length === 5);
  ok(long.flat().some((literal) => literal < 0));
  ok(long.some((clause) => Math.max(...clause.map(Math.abs)) - Math.min(...clause.map(Math.abs)) > 4));
  const pairs = mixed.filter((clause) => clause.length === 2);
  // In a fixed order of literals, the six variables of a hole would come first 0, 1, ..., 5 times.
  ok(long.flat().filter((literal) => pairs.every(([first]) => first !== -literal)).length < 5);
});

Deno.test("bad sizes and seeds are refused", () => {
  const message = (name, least, value) =>
    `${name} must be a whole number from ${least} to ${2 ** 53 - 1}, not ${value}`;
  for (const size of [1, -3, 2.5, NaN, Infinity, undefined]) {
    for (const family of [parity, urquhart, mchess]) {
      throws(() => family(size), { name: "RangeError", message: message("The size", 2, size) });
    }
  }
  throws(() => tseitin(3, 0), { message: message("The number of columns", 1, 0) });
  throws(() => php(3, -1), { message: message("The number of holes", 0, -1) });
  for (const seed of [-1, 0.5, 2 ** 53]) throws(() => parity(5, { seed }), { message: message("The seed", 0, seed) });
});

Deno.test("a size past the limit is refused before anything is built", () => {
  const message = "The formula would outgrow the limit of 134217728 literals";
  for (const family of Object.values(families)) {
    for (const size of [6_000_000, 2 ** 32, 2 ** 53 - 1]) throws(() => family(size), { name: "LimitError", message });
  }
  throws(() => php(2 ** 40, 0), { name: "LimitError", message: message.replace("literals", "clauses") });
});

testWith({ peers: ["cadical"] }, "CaDiCaL reads and refutes each family", async () => {
  const options = { seed: 5, shuffle: true };
  for (
    const formula of [parity(12, options), urquhart(2, options), tseitin(4, 5, options), mchess(6), mchess(7), php(6)]
  ) {
    await withFiles({ "f.cnf": await writeFormula(formula) }, async (path) => {
      equal((await runPeer("cadical", ["-q", "--strict", path("f.cnf")])).stdout, "s UNSATISFIABLE\n");
    });
  }
});

Deno.test("options in the place of a size are told where they belong", () => {
  throws(() => families.php(3, { shuffle: true }), {
    name: "TypeError",
    message: /holes .* options come after all sizes/,
  });
  equal(families.php(3, undefined, { shuffle: true }).constraintCount, 9);
});
