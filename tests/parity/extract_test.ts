import { deepStrictEqual as deepEqual, ok, strictEqual as equal } from "node:assert/strict";
import { Random, range } from "../support/random.ts";
import { TruthTable } from "../support/truth_table.ts";
import {
  clause,
  coveredEncoding,
  directEncoding,
  exactlyOne,
  randomXors,
  scattered,
  untidy,
  xLine,
} from "../support/xor_systems.ts";
import { rowsOf, systemOf } from "./support.ts";

/** The form that `rowsOf` gives: sorted, with any negation on the first literal. */
function canonical(xor: number[]) {
  const flipped = xor.filter((literal) => literal < 0).length % 2 === 1;
  return xor.map(Math.abs).sort((a, b) => a - b).map((variable, i) => i === 0 && flipped ? -variable : variable);
}

Deno.test("every XOR that is found follows from its sources alone", () => {
  const random = new Random(1);
  let found = 0;
  for (let round = 0; round < 300; round++) {
    const constraints = untidy(
      random,
      [
        ...randomXors(random, 2, 6, 1, 5).flatMap((xor) => coveredEncoding(random, xor, random.below(3))),
        ...exactlyOne(random.distinctLiterals(random.between(2, 6), 6)),
        ...range(1, random.below(20)).map(() => clause(random.literals(random.between(2, 5), 6))),
        xLine(random.literals(random.below(6), 6)),
      ].filter(() => random.chance(0.95)),
    );
    const system = systemOf(constraints);
    rowsOf(system).forEach((xor, row) => {
      const sources = [...system.sourcesOf(row)].map((id) => constraints[id - 1]);
      ok(TruthTable.formula(6, sources).implies(TruthTable.xor(6, xor)), `round ${round}, x ${xor}`);
    });
    found += system.count;
  }
  ok(found > 900, `only ${found} XORs were tried`);
});

Deno.test("a direct encoding is found once, and not when a clause is missing", () => {
  const random = new Random(2);
  for (let round = 0; round < 110; round++) {
    const xor = random.distinctLiterals(1 + round % 11, 30);
    deepEqual(rowsOf(systemOf(untidy(random, directEncoding(xor)))), [canonical(xor)]);
    deepEqual(rowsOf(systemOf(untidy(random, random.shuffled(directEncoding(xor)).slice(1)))), []);
  }
});

Deno.test("an encoding is found where shorter clauses cover some of its rows", () => {
  const random = new Random(3);
  for (let round = 0; round < 200; round++) {
    const xor = random.distinctLiterals(random.between(2, 8), 30);
    const constraints = untidy(random, coveredEncoding(random, xor, random.between(1, 2 ** xor.length)));
    ok(rowsOf(systemOf(constraints)).map(String).includes(String(canonical(xor))), `round ${round}`);
  }
});

Deno.test("an exactly-one group of any size and signs gives its XOR, and not when a pair is missing", () => {
  const random = new Random(4);
  for (const size of [2, 3, 4, 7, 8, 9, 10, 20, 21, 22, 31, 32, 33, 60]) {
    const group = random.distinctLiterals(size, 100);
    const [atLeastOne, ...pairs] = exactlyOne(group);
    const constraints = untidy(random, [atLeastOne, ...pairs]);
    const system = systemOf(constraints);
    deepEqual(rowsOf(system), [canonical(group)]);
    if (size <= 10) {
      const place = (literal: number) => Math.sign(literal) * (group.map(Math.abs).indexOf(Math.abs(literal)) + 1);
      const sources = [...system.sourcesOf(0)].map((id) => clause(constraints[id - 1].literals.map(place)));
      ok(TruthTable.formula(size, sources).implies(TruthTable.xor(size, group.map(place))));
    }
    deepEqual(rowsOf(systemOf([atLeastOne, ...random.shuffled(pairs).slice(1)])), []);
  }
});

Deno.test("a group beyond the given width is passed over", () => {
  equal(systemOf(exactlyOne(range(1, 12)), 12).count, 1);
  equal(systemOf(exactlyOne(range(1, 13)), 12).count, 0);
});

Deno.test("repeated variables of an x line cancel, and a true line gives no row", () => {
  deepEqual(rowsOf(systemOf([[3, 1, 3, -2], [1, -1], [2, 2], [5, -5, 4]].map(xLine))), [[-1, 2], [], [-4]]);
});

Deno.test("opposite units give a row each, and so does the empty clause", () => {
  deepEqual(rowsOf(systemOf([[1], [1, 1], [-1], [], []].map(clause))), [[1], [-1], []]);
});

Deno.test("the largest variables are found like any other", () => {
  const constraints = scattered([...directEncoding([1, -2, 900]), ...exactlyOne(range(1, 9))]);
  const expected = scattered([xLine([1, -2, 900]), xLine(range(1, 9))]).map(({ literals }) => canonical(literals));
  deepEqual(rowsOf(systemOf(constraints)), expected);
});

Deno.test("covering clauses are found among many short clauses on the same variables", () => {
  const random = new Random(5);
  for (let round = 0; round < 40; round++) {
    const xor = random.distinctLiterals(random.between(3, 4), 40);
    const crowd = range(1, 40).flatMap((a) => range(a + 1, 40).map((b) => clause([a, b])));
    const constraints = untidy(random, [...coveredEncoding(random, xor, 3), ...crowd]);
    ok(rowsOf(systemOf(constraints)).map(String).includes(String(canonical(xor))), `round ${round}`);
  }
});
