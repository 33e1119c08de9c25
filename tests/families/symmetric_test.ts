import { deepStrictEqual as deepEqual, strictEqual as equal, throws } from "node:assert/strict";
import * as families from "../../lib/families/families.ts";
import { readFormula } from "../../lib/formats/formula_file.ts";
import { runPeer, testWith } from "../support/peers.ts";
import { TruthTable } from "../support/truth_table.ts";

const { cliquecoloring, count, rphp } = families;
const modelCount = (formula) => TruthTable.formula(formula.variableCount, formula).models().length;

Deno.test("the models are the partitions, flights and coloured graphs", () => {
  for (const shuffle of [false, true]) {
    const counts = [[4, 2], [5, 2], [6, 2], [4, 3], [3, 3], [2, 3], [3, 1]];
    deepEqual(counts.map(([n, part]) => modelCount(count(n, part, { shuffle }))), [3, 0, 15, 0, 1, 0, 1]);
    const flights = [[2, 2, 2], [2, 3, 1], [2, 1, 2], [1, 1, 0]];
    deepEqual(flights.map((sizes) => modelCount(rphp(...sizes, { shuffle }))), [4, 0, 0, 0]);
    const graphs = [[2, 2, 2], [3, 2, 1], [2, 3, 3]];
    deepEqual(graphs.map((sizes) => modelCount(cliquecoloring(...sizes, { shuffle }))), [4, 0, 0]);
  }
});

Deno.test("the defaults are as documented, and bad sizes are refused", () => {
  deepEqual([...rphp(3)], [...rphp(3, 6, 2)]);
  deepEqual([...cliquecoloring(7)], [...cliquecoloring(7, 6, 5)]);
  deepEqual([...count(7)], [...count(7, 3)]);
  throws(() => rphp(3, 0), { message: /^The number of resting places must be a whole number from 1 / });
  throws(() => cliquecoloring(3, 1), { message: /^The size of the clique must be a whole number from 2 / });
  throws(() => count(3, 0), { message: /^The size of a part must be a whole number from 1 / });
  throws(() => count(2 ** 50, 2 ** 49), { message: "The formula would outgrow the limit of 134217728 literals" });
});

testWith({ peers: ["cnfgen"] }, "the clauses are CNFgen's, in its order", async () => {
  const cases = [["php", 5, 4], ["rphp", 4, 6, 3], ["cliquecoloring", 6, 4, 3], ["count", 8, 3], ["count", 7, 4]];
  await Promise.all(cases.map(async ([name, ...sizes]) => {
    const theirs = await readFormula((await runPeer("cnfgen", ["-q", name, ...sizes.map(String)])).stdout);
    const ours = families[name](...sizes);
    equal(ours.variableCount, theirs.variableCount, name);
    deepEqual([...ours], [...theirs], name);
  }));
});
