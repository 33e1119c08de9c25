import { strictEqual as equal } from "node:assert/strict";
import { and, constrain, ite, or, xor } from "../../lib/bdd/apply.ts";
import { clauseBdd, cubeBdd, literalBdd, xorBdd } from "../../lib/bdd/build.ts";
import { inequalityBdd } from "../../lib/bdd/build_linear.ts";
import { cofactor, exists, forall } from "../../lib/bdd/eliminate.ts";
import { commonModel, implies } from "../../lib/bdd/implication.ts";
import { cubeLiterals, pathsToFalse, size, support } from "../../lib/bdd/inspect.ts";
import { FALSE, not, TRUE } from "../../lib/bdd/node_table.ts";
import { impliedUnits } from "../../lib/bdd/units.ts";
import { IntList } from "../../lib/io/lists.ts";
import { cardinality, inequality } from "../../lib/logic/linear.ts";
import { Assignment } from "../../lib/logic/variable_table.ts";
import { kernelWith } from "../support/bdds.ts";
import { range } from "../support/random.ts";

const DEPTH = 1_000_000;

Deno.test("every operation takes a BDD a million variables deep", () => {
  const kernel = kernelWith();
  const [all, upper] = [range(1, DEPTH), range(1, DEPTH - 1)];
  const [clause, shorter, last] = [clauseBdd(kernel, all), clauseBdd(kernel, upper), literalBdd(kernel, DEPTH)];
  equal(or(kernel, shorter, last), clause);
  equal(and(kernel, shorter, clause), shorter);
  equal(ite(kernel, last, TRUE, shorter), clause);
  equal(constrain(kernel, clause, not(last)), shorter);
  equal(cofactor(kernel, clause, Assignment.of([-DEPTH])), shorter);
  equal(exists(kernel, clause, [DEPTH]), TRUE);
  equal(forall(kernel, clause, [DEPTH]), shorter);
  equal(implies(kernel, shorter, TRUE, clause), true);
  equal(commonModel(kernel, clause, not(shorter)).length, DEPTH);
  equal(pathsToFalse(kernel, not(clause)), DEPTH);
  equal(cubeLiterals(kernel, not(clause)).length, DEPTH);
  equal(cubeBdd(kernel, all.map((variable) => -variable)), not(clause));
  for (const operation of [impliedUnits, support]) {
    const list = new IntList();
    operation(kernel, not(clause), list);
    equal(list.length, DEPTH);
  }
  equal(inequalityBdd(kernel, cardinality(all, 1)), clause);
  equal(inequalityBdd(kernel, inequality(all, all.map((variable) => variable < DEPTH ? 2 : 1), 2)), shorter);

  const sum = xorBdd(kernel, all);
  kernel.holders.add({ markRoots: (keep) => [sum, clause].forEach((edge) => keep(edge)) });
  kernel.collect();
  equal(kernel.nodeCount, 2 * DEPTH - 1);
  equal(size(kernel, sum), DEPTH);
  equal(xor(kernel, sum, xorBdd(kernel, upper)), last);
  equal(and(kernel, sum, not(clause)), FALSE);
});
