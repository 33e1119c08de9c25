import { ok, strictEqual as equal } from "node:assert/strict";
import { check, Formula } from "../../mod.ts";
import { runPeer, testWith, withFiles } from "../support/peers.ts";
import { Random, range } from "../support/random.ts";
import { TruthTable } from "../support/truth_table.ts";

async function outcome(formula: Formula | string, answer: string) {
  const result = await check(formula, answer);
  return result.status === "verified" ? result.conclusion : result.message;
}

Deno.test("a model holds exactly when every way of completing it satisfies the formula", async () => {
  const random = new Random(1);
  let held = 0;
  for (let round = 0; round < 500; round++) {
    const constraints = range(1, random.below(4)).map(() => ({
      kind: random.pick(["clause", "xor"] as const),
      literals: random.literals(random.below(5), 4),
    }));
    const model = random.distinctLiterals(random.between(1, 4), 4);
    const expected = TruthTable.formula(4, constraints).cofactor(model).isTrue;
    equal(await outcome(new Formula(constraints), `v ${model.join(" ")} 0\n`) === "sat", expected);
    if (expected) held++;
  }
  ok(held > 100 && held < 400);
});

Deno.test("a wrong model is told why", async () => {
  for (
    const [answer, message] of [
      ["v 1 2\nv -1 0", ":2: The model has both 1 and -1"],
      ["s UNSATISFIABLE\nv 1 2 -3 0", `: The solver's answer is "UNSATISFIABLE", which no model can show`],
      ["s SATISFIABLE", ': The file holds no model: it has no "v" line'],
      ["v -1 -2 3 0", ': The model does not satisfy constraint 1, "1 2 0"'],
      ["v 2 0", ': The model does not satisfy constraint 2, "x 2 3 0", and gives variable 3 no value'],
    ]
  ) equal(await outcome("p cnf 3 2\n1 2 0\nx 2 3 0\n", answer), `proof${message}`);
});

for (const solver of ["cadical", "cryptominisat5"]) {
  testWith({ peers: [solver] }, `the whole output of ${solver} is checked`, async () => {
    const formula = `p cnf 200 200\n1 0\n${range(1, 199).map((v) => `-${v} ${v + 1} 0\n`).join("")}`;
    const { stdout } = await withFiles({ "f.cnf": formula }, (path) => runPeer(solver, [path("f.cnf")]));
    equal(await outcome(formula, stdout), "sat");
    const flipped = stdout.replace(/^v 1 /m, "v -1 ");
    equal(await outcome(formula, flipped), 'proof: The model does not satisfy constraint 1, "1 0"');
  });
}
