import { deepStrictEqual as deepEqual, ok, strictEqual as equal, throws } from "node:assert/strict";
import { Formula, LinearConstraint } from "../../mod.ts";
import { meets, randomLinear, rows, sumAt } from "../support/linear_cases.ts";
import { Random } from "../support/random.ts";
import { holds, withLiterals } from "../support/truth_table.ts";

const N = 4;
const ROWS = rows(N);
const make = ({ terms, relation, bound }) => new LinearConstraint(terms, relation, bound);
const table = (c) => ROWS.map((row) => meets(c, row));

function forRandom(name, body) {
  Deno.test(name, () => {
    const random = new Random(4);
    for (let i = 0; i < 1500; i++) {
      const written = randomLinear(random, N);
      body(make(written), written, random);
    }
  });
}

forRandom("both normal forms keep the models", (c, written) => {
  deepEqual(table(c), table(written));
  ok(c.terms.every(([weight, l], i) => weight > 0n && (i === 0 || Math.abs(c.terms[i - 1][1]) < Math.abs(l))));
  deepEqual(table(c.variableForm()), table(written));
  ok(c.variableForm().terms.every(([, variable]) => variable > 0));
});

forRandom("negation and restriction agree with the truth table", (c, written, random) => {
  if (c.relation === ">=") deepEqual(table(c.negate()), table(written).map((value) => !value));
  const literals = random.distinctLiterals(random.below(N + 1), N);
  deepEqual(table(c.restrict(literals)), ROWS.map((row) => meets(written, withLiterals(row, literals))));
});

forRandom("units, triviality and infeasibility agree with the truth table", (c, written) => {
  const models = ROWS.filter((row) => meets(written, row));
  const forced = [1, -1, 2, -2, 3, -3, 4, -4].filter((literal) => models.every((row) => holds(row, literal)));
  equal(c.isTrivial(), models.length === ROWS.length);
  if (c.relation === "=") {
    ok(!c.isInfeasible() || models.length === 0);
    ok(c.units().every((unit) => forced.includes(unit)));
  } else {
    equal(c.isInfeasible(), models.length === 0);
    if (models.length > 0) deepEqual(c.units(), forced);
  }
});

forRandom("sums and multiples are exact", (c, _, random) => {
  const other = make(randomLinear(random, N));
  const factor = random.pick([1n, 3n, (1n << 53n) + 1n]);
  const excess = (d, row) => sumAt(d.terms, row) - d.bound;
  const result = c.times(factor).plus(other);
  deepEqual(ROWS.map((row) => excess(result, row)), ROWS.map((row) => factor * excess(c, row) + excess(other, row)));
  equal(result.relation === "=", c.relation === "=" && other.relation === "=");
});

forRandom("a formula gives back the linear constraints that it holds", (c) => {
  const constraints = [{ kind: "xor", literals: [1, 2] }, c, { kind: "clause", literals: [3] }, c];
  deepEqual([...new Formula(constraints)], constraints);
});

Deno.test("misuse of a linear constraint is refused", () => {
  const c = new LinearConstraint([[1, 1]], "=", 1);
  throws(() => c.negate(), { message: "The negation of an equality is no linear constraint" });
  throws(() => c.times(0), { message: "The factor must be positive, not 0" });
  throws(() => c.restrict([1, -1]), { message: "The assignment has both 1 and -1" });
  throws(() => new LinearConstraint([[2 ** 53, 1]], "=", 1), {
    message: "Expected a safe integer or a bigint, not 9007199254740992",
  });
  throws(() => new LinearConstraint([], "!=", 1), {
    message: 'Unknown relation "!=": the choices are >=, <=, =, >, <',
  });
  throws(() => c.terms[0][0] = 2n, TypeError);
});
