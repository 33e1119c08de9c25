import { deepStrictEqual as deepEqual, ok, strictEqual as equal, throws } from "node:assert/strict";
import { IntList } from "../../lib/io/lists.ts";
import { firstUnsatisfied } from "../../lib/logic/evaluate.ts";
import { Formula, listOf } from "../../lib/logic/formula.ts";
import { add, divideUp, narrow, negate, subtract } from "../../lib/logic/integer.ts";
import { inequality } from "../../lib/logic/linear.ts";
import { normalizeClause, normalizeXor, sortByVariable } from "../../lib/logic/literal.ts";
import { Assignment } from "../../lib/logic/variable_table.ts";
import { Random, range } from "../support/random.ts";
import { TruthTable } from "../support/truth_table.ts";

const ascending = (literals) => literals.every((l, i) => i === 0 || Math.abs(literals[i - 1]) < Math.abs(l));

function listWith(literals) {
  const list = new IntList();
  list.append(literals);
  return list;
}

Deno.test("integers agree with bigint around every boundary, in their one form", () => {
  const oneForm = (value) => Number.isSafeInteger(Number(value)) ? Number(value) : value;
  const values = [0n, 31n, 32n, 52n, 53n, 54n, 64n].flatMap((bits) => [-1n, 0n, 1n].map((step) => (1n << bits) + step))
    .flatMap((value) => [value, -value]);
  for (const a of values) {
    equal(narrow(a), oneForm(a));
    equal(negate(narrow(a)), oneForm(-a));
    for (const b of values) {
      equal(add(narrow(a), narrow(b)), oneForm(a + b));
      equal(subtract(narrow(a), narrow(b)), oneForm(a - b));
      if (b > 0n) equal(divideUp(narrow(a), narrow(b)), oneForm(a > 0n ? (a + b - 1n) / b : a / b));
    }
  }
});

Deno.test("normal forms keep the meaning", () => {
  const random = new Random(1);
  for (let round = 0; round < 500; round++) {
    const literals = random.literals(random.below(random.pick([5, 40])), 5);
    const [clause, xor] = [listWith(literals), listWith(literals)];
    const table = TruthTable.clause(5, literals);
    equal(normalizeClause(clause), !table.isTrue);
    if (!table.isTrue) ok(ascending(clause.toArray()) && TruthTable.clause(5, clause.toArray()).equals(table));

    const parity = normalizeXor(xor);
    const sum = TruthTable.xor(5, xor.toArray());
    ok(ascending(xor.toArray()) && (parity === 1 ? sum : sum.not()).equals(TruthTable.xor(5, literals)));

    const [weights, bound] = [literals.map(() => random.between(-4, 4)), random.between(-5, 5)];
    const normal = inequality(literals, weights, bound);
    ok(ascending(normal.literals) && normal.weights.every((weight) => weight > 0));
    ok(
      TruthTable.weighted(5, normal.degree, normal.weights.map((weight, i) => [weight, normal.literals[i]]))
        .equals(TruthTable.weighted(5, bound, weights.map((weight, i) => [weight, literals[i]]))),
    );
  }
});

Deno.test("sorting takes literals up to the largest", () => {
  const random = new Random(2);
  for (const length of [5, 500]) {
    const literals = [...random.literals(length, 2 ** 31 - 2), 1 - 2 ** 31].sort((a, b) => Math.abs(a) - Math.abs(b));
    const list = listWith(random.shuffled(literals));
    sortByVariable(list);
    deepEqual(list.toArray(), literals);
  }
});

Deno.test("a partial assignment satisfies what all its completions satisfy", () => {
  const random = new Random(3);
  for (let round = 0; round < 1000; round++) {
    const constraints = range(1, 3).map(() => ({
      kind: random.pick(["clause", "xor"]),
      literals: random.literals(random.below(6), 4),
    }));
    const literals = random.distinctLiterals(random.between(1, 4), 4);
    equal(
      firstUnsatisfied(listOf(new Formula(constraints)), Assignment.of(literals)),
      constraints.findIndex((constraint) => !TruthTable.formula(4, [constraint]).cofactor(literals).isTrue),
    );
  }
});

Deno.test("a formula refuses a bad constraint and stays as it was", () => {
  const formula = new Formula([[1, -2]], { variables: 3 });
  for (const literal of [0, 1.5, NaN, 2 ** 31, -(2 ** 31)]) {
    const message = `A literal is a non-zero whole number of at most 31 bits, not ${literal}`;
    throws(() => formula.add([9, literal]), { name: "RangeError", message });
  }
  throws(() => formula.add({ kind: "and", literals: [9] }), { message: 'Unknown kind of constraint: "and"' });
  equal(formula.add({ kind: "xor", literals: [2] }), 2);
  equal(formula.variableCount, 3);
  deepEqual([...formula], [{ kind: "clause", literals: [1, -2] }, { kind: "xor", literals: [2] }]);
});
