import { deepStrictEqual as deepEqual, ok, strictEqual as equal } from "node:assert/strict";
import { eliminate } from "../../lib/parity/eliminate.ts";
import { Random, range } from "../support/random.ts";
import { TruthTable } from "../support/truth_table.ts";
import { analyse, isMinimalContradiction, randomXors, satisfies, xLine } from "../support/xor_systems.ts";
import { finish, systemOf } from "./support.ts";

Deno.test("the oracle agrees with truth tables", () => {
  const random = new Random(1);
  const solvable = (xors: number[][]) => !TruthTable.formula(4, xors.map(xLine)).isFalse;
  for (let round = 0; round < 500; round++) {
    const xors = randomXors(random, random.between(1, 5), 4, 1, 3);
    equal(analyse(xors).consistent, solvable(xors));
    equal(isMinimalContradiction(xors), !solvable(xors) && xors.every((_, i) => solvable(xors.toSpliced(i, 1))));
  }
});

const MODES = { "sparse rows alone": 0, "sparse rows and then dense ones": 30, "dense rows as soon as may be": 1e15 };

for (const [mode, cellsAFlip] of Object.entries(MODES)) {
  Deno.test(`${mode} give a solution or a minimal contradiction, as the oracle says`, () => {
    const random = new Random(2);
    const answers = new Set<boolean>();
    for (let round = 0; round < 400; round++) {
      // The sizes lie around the edges of a block and of a word.
      const variables = random.pick([1, 3, 7, 8, 9, 31, 32, 33, 63, 64, 65, 100]);
      const count = Math.max(1, variables + random.between(-6, 4));
      const xors = randomXors(random, count, variables, random.pick([1, 3]), random.pick([3, 5, variables + 3]));
      const outcome = finish(eliminate(systemOf(xors.map(xLine)), cellsAFlip));
      equal("solution" in outcome, analyse(xors).consistent, `round ${round}`);
      if ("solution" in outcome) {
        const model = range(1, variables).map((v) => outcome.solution.value(v) > 0 ? v : -v);
        ok(satisfies(model, xors.map(xLine)), `round ${round}`);
      } else ok(isMinimalContradiction([...outcome.contradiction].map((row) => xors[row])), `round ${round}`);
      answers.add("solution" in outcome);
    }
    equal(answers.size, 2);
  });

  Deno.test(`${mode} settle the empty system and the row 0 = 1`, () => {
    ok("solution" in finish(eliminate(systemOf([]), cellsAFlip)));
    deepEqual(finish(eliminate(systemOf([[1, 2], []].map(xLine)), cellsAFlip)), { contradiction: Int32Array.of(1) });
  });
}

Deno.test("the modes do differ in whether they reach dense rows", () => {
  const system = systemOf(randomXors(new Random(3), 100, 100, 5, 9).map(xLine));
  const denseBlocks = (cellsAFlip: number) =>
    [...eliminate(system, cellsAFlip)].filter(({ phase }) => phase === "eliminating dense rows").length;
  const [sparse, mixed, dense] = Object.values(MODES).map(denseBlocks);
  ok(sparse === 0 && mixed > 0 && dense > mixed, `${[sparse, mixed, dense]}`);
});
