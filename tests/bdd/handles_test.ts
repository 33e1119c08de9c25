import { deepStrictEqual as deepEqual, ok, strictEqual as equal, throws } from "node:assert/strict";
import { BddManager } from "../../lib/bdd/handles.ts";
import { Random, range } from "../support/random.ts";
import { holds, TruthTable } from "../support/truth_table.ts";

Deno.test("handles agree with truth tables while their nodes are collected around them", () => {
  const random = new Random(1);
  const n = 5;
  for (let round = 0; round < 10; round++) {
    const order = random.order(n);
    const bdds = new BddManager({ order, maxNodes: 150 });
    const pool = range(1, n).map((variable) => [bdds.literal(variable), TruthTable.clause(n, [variable])]);
    for (let step = 0; step < 150; step++) {
      const [[f, F], [g, G], [h, H]] = range(1, 3).map(() => random.pick(pool));
      const literals = random.distinctLiterals(random.between(1, n), n);
      const variables = literals.slice(0, 1).map(Math.abs);
      const terms = literals.map((literal) => [random.between(-5, 5), literal]);
      const [bdd, table] = random.pick([
        () => [bdds.clause(literals), TruthTable.clause(n, literals)],
        () => [bdds.xor(literals), TruthTable.xor(n, literals)],
        () => [bdds.atLeast(2, literals), TruthTable.atLeast(n, 2, literals)],
        () => [bdds.weighted(1n, terms), TruthTable.weighted(n, 1, terms)],
        () => [f.not(), F.not()],
        () => [f.and(g), F.and(G)],
        () => [f.or(g), F.or(G)],
        () => [f.xor(g), F.xor(G)],
        () => [f.ite(g, h), F.ite(G, H)],
        () => [f.exists(variables), F.exists(variables)],
        () => [f.forall(variables), F.forall(variables)],
        () => [f.cofactor(variables), F.cofactor(variables)],
        () => G.isFalse ? [bdds.constant(false), G] : [f.constrain(g), F.constrain(G, order)],
      ])();
      const valueAt = (row) => bdd.cofactor(range(1, n).map((v) => holds(row, v) ? v : -v)).isTrue;
      equal(`${new TruthTable(n, valueAt)}`, `${table}`);
      deepEqual([bdd.isFalse, bdd.equals(f), bdd.implies(f)], [table.isFalse, table.equals(F), table.implies(F)]);
      deepEqual(bdd.support(), table.support());
      if (table.isFalse) equal(bdd.model(), undefined);
      else {
        deepEqual(bdd.units(), table.units());
        ok(table.cofactor(bdd.model()).isTrue);
      }
      pool.splice(random.below(n), 1, [bdd, table])[0][0][Symbol.dispose]();
    }
  }
});

Deno.test("the limit counts live nodes only", () => {
  const bdds = new BddManager({ maxNodes: 100 });
  const first = bdds.xor(range(1, 90));
  throws(() => bdds.xor(range(101, 190)), { name: "LimitError", message: "The BDDs outgrew the limit of 100 nodes" });
  equal(first.not().size, 90);
  const other = new BddManager({ maxNodes: 100 });
  const large = other.xor(range(1, 90));
  other.literal(1);
  large[Symbol.dispose]();
  equal(other.xor(range(101, 190)).size, 90);
});

Deno.test("the largest variable is one like any other", () => {
  const top = 2 ** 31 - 1;
  for (const order of [[], [top]]) {
    const bdds = new BddManager({ order });
    const f = bdds.clause([-top, 1]).and(bdds.literal(top));
    deepEqual(f.units(), [1, top]);
    deepEqual(f.exists([top]).support(), [1]);
  }
});

Deno.test("misuse is refused", () => {
  const bdds = new BddManager();
  const [f, never] = [bdds.literal(1), bdds.constant(false)];
  throws(() => f.and(new BddManager().literal(1)), { message: "Expected a BDD of the same manager" });
  throws(() => f.constrain(never), { message: "Cannot constrain by the constant false" });
  throws(() => never.units(), { message: "The constant false implies every literal" });
  throws(() => f.cofactor([1, -1]), { message: "The assignment has both 1 and -1" });
  throws(() => f.exists([-1]), { message: "A variable is a positive whole number, not -1" });
  throws(() => bdds.clause([0]), { message: "A literal is a non-zero whole number of at most 31 bits, not 0" });
  throws(() => bdds.weighted(1, [[0.5, 1]]), { message: "Expected a safe integer or a bigint, not 0.5" });
  throws(() => new BddManager({ order: [2, 2] }), { message: "The order lists variable 2 twice" });
  throws(() => new BddManager({ maxNodes: 0 }), {
    message: "maxNodes must be a whole number from 1 to 268435456, not 0",
  });
  f[Symbol.dispose]();
  throws(() => f.not(), { message: "The BDD has been disposed" });
});
