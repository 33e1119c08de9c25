import { deepStrictEqual as deepEqual, ok, strictEqual as equal, throws } from "node:assert/strict";
import { and, constrain, ite, or, xor } from "../../lib/bdd/apply.ts";
import { clauseBdd, xorBdd } from "../../lib/bdd/build.ts";
import { cofactor, exists, forall } from "../../lib/bdd/eliminate.ts";
import { commonModel, implies } from "../../lib/bdd/implication.ts";
import { cubeLiterals, pathsToFalse, size, support } from "../../lib/bdd/inspect.ts";
import { FALSE, not, TRUE } from "../../lib/bdd/node_table.ts";
import { impliedUnits } from "../../lib/bdd/units.ts";
import { IntList } from "../../lib/io/lists.ts";
import { Assignment } from "../../lib/logic/variable_table.ts";
import { edgeOf, kernelWith, randomTable, tableOf } from "../support/bdds.ts";
import { Random, range } from "../support/random.ts";
import { TruthTable } from "../support/truth_table.ts";

const byVariable = (literals) => literals.sort((a, b) => Math.abs(a) - Math.abs(b));

function listed(operation, kernel, f) {
  const list = new IntList();
  operation(kernel, f, list);
  return byVariable(list.toArray());
}

/** Calls `body` on three random functions at a time. Each kernel is used many times, and collects in between. */
function forRandomFunctions(seed, body) {
  const random = new Random(seed);
  for (let round = 0; round < 40; round++) {
    const n = random.between(1, 6);
    const order = random.order(n).slice(random.below(3));
    const kernel = kernelWith(order);
    const pool = range(0, 4).map(() => randomTable(random, n)).map((table) => [edgeOf(kernel, table), table]);
    kernel.holders.add({ markRoots: (keep) => pool.forEach(([edge]) => keep(edge)) });
    const same = (edge, table) => {
      equal(`${tableOf(kernel, edge, n)}`, `${table}`);
      equal(edge, edgeOf(kernel, table), "Equal functions have one edge");
    };
    for (let step = 0; step < 25; step++) {
      const table = randomTable(random, n);
      pool[random.below(pool.length)] = [edgeOf(kernel, table), table];
      kernel.collectIfCrowded();
      const [[f, F], [g, G], [h, H]] = range(1, 3).map(() => random.pick(pool))
        .map(([edge, table]) => random.chance(0.2) ? [not(edge), table.not()] : [edge, table]);
      body({ kernel, random, n, order, same, f, F, g, G, h, H });
    }
  }
}

Deno.test("the connectives agree with truth tables", () => {
  forRandomFunctions(1, ({ kernel, same, f, F, g, G, h, H }) => {
    same(and(kernel, f, g), F.and(G));
    same(or(kernel, f, g), F.or(G));
    same(xor(kernel, f, g), F.xor(G));
    same(ite(kernel, f, g, h), F.ite(G, H));
  });
});

Deno.test("constrain takes the value at the nearest assignment", () => {
  forRandomFunctions(2, ({ kernel, order, same, f, F, g, G }) => {
    same(and(kernel, f, g), F.and(G));
    if (g !== FALSE) same(constrain(kernel, f, g), F.constrain(G, order));
  });
});

Deno.test("cofactors and quantifiers agree with truth tables", () => {
  forRandomFunctions(3, ({ kernel, random, n, same, f, F }) => {
    const literals = random.distinctLiterals(random.between(0, n), n);
    const variables = literals.map(Math.abs);
    same(cofactor(kernel, f, Assignment.of(literals)), F.cofactor(literals));
    same(exists(kernel, f, variables), F.exists(variables));
    same(forall(kernel, f, variables), F.forall(variables));
  });
});

Deno.test("implication and models agree with truth tables", () => {
  forRandomFunctions(4, ({ kernel, f, F, g, G, h, H }) => {
    equal(implies(kernel, f, g, h), F.and(G).implies(H));
    const [model, all] = [commonModel(kernel, f, g, h), F.and(G).and(H)];
    ok(model ? all.cofactor(model).isTrue : all.isFalse);
  });
});

Deno.test("units, support, cubes, size and paths agree with their definitions", () => {
  forRandomFunctions(5, ({ kernel, n, f, F }) => {
    if (f !== FALSE) deepEqual(listed(impliedUnits, kernel, f), F.units());
    deepEqual(listed(support, kernel, f), F.support());
    const cube = cubeLiterals(kernel, f);
    deepEqual(cube && byVariable(cube), !F.isFalse && TruthTable.cube(n, F.units()).equals(F) ? F.units() : undefined);
    const nodes = new Set();
    const paths = (e) => e <= TRUE ? 1 - e : (nodes.add(e >> 1), paths(kernel.low(e)) + paths(kernel.high(e)));
    equal(pathsToFalse(kernel, f), paths(f));
    equal(size(kernel, f), nodes.size);
  });
});

Deno.test("the implied units of every function of four variables", () => {
  const kernel = kernelWith([3, 1, 4, 2]);
  for (let bits = 1; bits < 1 << 16; bits++) {
    const table = new TruthTable(4, (row) => (bits >> row & 1) === 1);
    equal(`${listed(impliedUnits, kernel, edgeOf(kernel, table))}`, `${table.units()}`);
  }
});

Deno.test("a collection keeps exactly what is held, and its room is used again", () => {
  const kernel = kernelWith([], 100);
  const held = xorBdd(kernel, range(1, 10));
  kernel.holders.add({ markRoots: (keep) => keep(held) });
  for (let round = 1; round <= 50; round++) {
    clauseBdd(kernel, range(100 * round, 100 * round + 60));
    kernel.collect();
    equal(kernel.nodeCount, 10);
  }
  equal(xorBdd(kernel, range(1, 10)), held);
  ok(kernel.edgeBound <= 2 * 72);
});

Deno.test("a table that was full of live nodes is collected once they are let go", () => {
  const kernel = kernelWith([], 10);
  const held = [xorBdd(kernel, range(1, 10))];
  kernel.holders.add({ markRoots: (keep) => held.forEach((edge) => keep(edge)) });
  kernel.collect();
  held.pop();
  kernel.collectIfCrowded();
  equal(kernel.nodeCount, 0);
});

Deno.test("the node limit stops an operation and leaves the kernel sound", () => {
  const kernel = kernelWith([], 500);
  const refusal = { name: "LimitError", message: "The BDDs outgrew the limit of 500 nodes" };
  throws(() => range(1, 30).reduce((f, v) => and(kernel, f, xorBdd(kernel, [v, v + 30])), TRUE), refusal);
  throws(() => clauseBdd(kernel, range(1, 501)), refusal);
  kernel.collectIfCrowded();
  const f = and(kernel, clauseBdd(kernel, [1, 2]), clauseBdd(kernel, [-2]));
  deepEqual(listed(impliedUnits, kernel, f), [1, -2]);
  deepEqual(listed(support, kernel, f), [1, 2]);
});

Deno.test("a clause that is in the table already needs no room", () => {
  const kernel = kernelWith([], 10);
  equal(clauseBdd(kernel, range(1, 8)), clauseBdd(kernel, range(1, 8)));
  throws(() => clauseBdd(kernel, range(11, 18)), { message: "The BDDs outgrew the limit of 10 nodes" });
  kernel.collect();
  deepEqual(listed(support, kernel, xorBdd(kernel, range(11, 18))), range(11, 18));
});
