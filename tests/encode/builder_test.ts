import { deepStrictEqual as deepEqual, rejects, strictEqual as equal, throws } from "node:assert/strict";
import { check, LinearConstraint, PbipBuilder, translate } from "../../mod.ts";
import { judged, judgeLrat } from "../support/lrat_judges.ts";
import { text } from "./support.ts";

const counted = (literals: number[], relation: ">=" | "<=" | "=", bound: number) =>
  new LinearConstraint(literals.map((literal) => [1, literal]), relation, bound);

async function requireRefutation(builder: PbipBuilder): Promise<string[]> {
  const { formula, proof } = await builder.build();
  const result = await translate(formula, proof);
  if (result.status !== "verified") throw new Error(result.message);
  await judgeLrat(formula, result.proof);
  return text(proof).trimEnd().split("\n");
}

Deno.test(judged("scaling takes no step, and sums use the scaled weights"), async () => {
  const builder = new PbipBuilder();
  const huge = 2n ** 60n + 1n;
  const two = builder.input(counted([1, 2, 3], ">=", 2));
  const light = builder.input(new LinearConstraint([[huge, 1], [huge, 2], [huge, 3]], "<", 2n * huge));
  const scaled = builder.add(builder.scale(two, huge - 1n), two);
  deepEqual([scaled.id, scaled.constraint.bound], [1, 2n * huge]);
  builder.add(scaled, light);
  deepEqual((await requireRefutation(builder)).slice(2), ["a >= 1 ; 1 2"]);
});

Deno.test(judged("equalities, implications and propagation combine"), async () => {
  const builder = new PbipBuilder();
  const [a, b] = [[1, 2], [1, 3], [2, 3]].map((pair) => builder.input(counted(pair, "=", 1)));
  equal(`${builder.add(a, b).constraint}`, "2 x1 1 x2 1 x3 = 2");
  builder.derive(counted([2, -3], "=", 1), a, b);
  builder.derive(counted([1, 2, 9], ">=", 1), a);
  throws(() => builder.rup(counted([], ">=", 1)), {
    name: "RangeError",
    message: 'Unit propagation finds no conflict from the negation of ">= 1"',
  });
  equal(builder.rup(counted([2], ">=", 1)).id, 7);
  builder.rup(counted([], ">=", 1));
  equal((await requireRefutation(builder)).length, 8);
});

Deno.test("a false derivation is left for check, whose line is the fact's id", async () => {
  const builder = new PbipBuilder();
  const { id } = builder.derive(counted([1], ">=", 1), builder.input(counted([1, 2], ">=", 1)));
  const { formula, proof } = await builder.build();
  const verdict = await check(formula, proof);
  equal(verdict.status === "rejected" && verdict.line, id);
});

Deno.test("misuse and limits are named", async () => {
  const builder = new PbipBuilder();
  const own = builder.input(counted([1, 2, 3, 4], ">=", 2));
  const foreign = new PbipBuilder().input(own.constraint);
  throws(() => builder.add(own, foreign), { message: "Expected a fact that this builder has returned" });
  throws(() => builder.input([1, 2] as never), { message: "Expected a LinearConstraint" });
  throws(() => builder.scale(own, 0), { message: "The factor must be positive, not 0" });
  await rejects(builder.build({ maxNodes: 3 }), { message: "proof:1: The BDDs outgrew the limit of 3 nodes" });
});
