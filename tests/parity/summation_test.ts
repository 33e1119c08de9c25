import { deepStrictEqual as deepEqual, ok, strictEqual as equal } from "node:assert/strict";
import { planSum } from "../../lib/parity/sum_plan.ts";
import { writeSum } from "../../lib/parity/summation.ts";
import { type Constraint, families } from "../../mod.ts";
import { range } from "../support/random.ts";
import { xLine } from "../support/xor_systems.ts";
import { finish, rowsOf, systemOf, xorOf } from "./support.ts";

/** Formulas whose XORs, all together, add up to 0 = 1. */
const SHAPES: Record<string, () => Iterable<Constraint>> = {
  "one row": () => [xLine([])],
  "a chain": () => [[1], ...range(1, 999).map((v) => [-v, v + 1]), [-1000]].map(xLine),
  "a star": () => [range(1, 1000), ...range(1, 1000).map((v) => [-v])].map(xLine),
  "a variable in every row": () => [range(1, 1000), ...range(1, 1000).map((v) => [-v, 1001])].map(xLine),
  "two shuffled chains": () => families.parity(500, { shuffle: true }),
  "a grid": () => families.tseitin(20, 30, { shuffle: true }),
  "an expander": () => families.urquhart(6),
};

for (const [name, build] of Object.entries(SHAPES)) {
  Deno.test(`the sums of ${name} are right, use each XOR once, and have O(S log S) variables`, () => {
    const system = systemOf(build());
    const rows = rowsOf(system);
    const live = new Map<number, number[]>();
    let handles = 0;
    let written = 0;
    const take = (handle: number) => {
      const xor = live.get(handle)!;
      ok(live.delete(handle));
      return xor;
    };
    const negations = (xor: number[]) => xor.filter((literal) => literal < 0).length;
    finish(writeSum(system, finish(planSum(system, Int32Array.from(rows.keys()))), {
      backedUp: false,
      row(row, xor) {
        deepEqual(xorOf(xor), rows[row]);
        live.set(++handles, rows[row]);
        return handles;
      },
      sum(a, b, xor) {
        const summands = [take(a.handle), take(b.handle)];
        deepEqual([xorOf(a), xorOf(b)], summands);
        const [left, right] = summands.map((summand) => new Set(summand.map(Math.abs)));
        deepEqual(xorOf(xor).map(Math.abs), [...left.symmetricDifference(right)].sort((x, y) => x - y));
        equal(xor.parity, negations(summands.flat()) % 2);
        written += xor.end - xor.start;
        live.set(++handles, xorOf(xor));
        return handles;
      },
    }));
    deepEqual([...live], [[2 * rows.length - 1, []]]);
    const size = rows.flat().length;
    ok(written <= size * Math.log2(size + 1), `${written} variables from ${size}`);
  });
}
