/** The method `bucket` against truth tables. SATPROOF_SEEDS sets the number of seeds. */

import { match, ok, rejects, strictEqual as equal } from "node:assert/strict";
import { check, families, Formula, prove, translate } from "../../mod.ts";
import { judged, judgeLrat } from "../support/lrat_judges.ts";
import { Random, range } from "../support/random.ts";
import { TruthTable } from "../support/truth_table.ts";
import { clause, satisfies, scattered, xLine } from "../support/xor_systems.ts";

const SEEDS = Number(Deno.env.get("SATPROOF_SEEDS") ?? 100);

Deno.test(judged("buckets decide random formulas, with a model or a proof"), async () => {
  const seen = { sat: 0, unsat: 0, unknown: 0 };
  for (const seed of range(1, SEEDS)) {
    const random = new Random(seed);
    const n = random.between(1, 10);
    const xorShare = random.pick([0, 0, 0.2]);
    const drawn = range(1, random.between(0, 7 * n)).map(() =>
      (random.chance(xorShare) ? xLine : clause)(random.literals(random.pick([2, 3, 3, 3, 4]), n))
    );
    const sparse = xorShare > 0 && random.chance();
    const formula = new Formula(sparse ? scattered(drawn) : drawn);
    const order = random.chance() ? random.order(n + 2).slice(random.below(n)) : undefined;
    const options = {
      method: random.pick(["bucket", "bucket", "auto"] as const),
      variableOrder: order,
      maxNodes: random.pick([600, undefined]),
    };
    const label = `seed ${seed}`;
    const result = await prove(formula, options);
    seen[result.status]++;
    equal(result.status, TruthTable.formula(n, drawn).isFalse ? "unsat" : "sat", label);
    if (result.status === "sat") ok(satisfies(result.model, formula), label);
    if (result.status !== "unsat") continue;
    equal((await check(formula, result.proof)).status, "verified", label);
    const steps = new TextDecoder().decode(result.proof).match(/^\d+ \w+/gm)!;
    ok(result.method === "gauss" || steps.every((step) => step.endsWith(" pair")), label);
    if (xorShare > 0) continue;
    const direct = await prove(formula, { ...options, format: "lrat", binary: random.chance() });
    for (const lrat of [direct, await translate(formula, result.proof)]) {
      ok("proof" in lrat, label);
      await judgeLrat(formula, lrat.proof, { label, cake: seed % 4 === 0 });
    }
  }
  ok(seen.sat > SEEDS / 5 && seen.unsat > SEEDS / 5, JSON.stringify(seen));
});

Deno.test(judged("auto turns to buckets where Gauss fails"), async () => {
  const formula = families.php(6, 5);
  const result = await prove(formula, { format: "lrat" });
  ok(result.status === "unsat" && result.method === "bucket");
  await judgeLrat(formula, result.proof);
});

Deno.test("a given order is that of the proof", async () => {
  const result = await prove(families.php(3, 2), { method: "bucket", variableOrder: [5, 2, 6] });
  match(result.status === "unsat" ? new TextDecoder().decode(result.proof) : "", /^order 5 2 6 0$/m);
});

function hardFormula() {
  const random = new Random(1);
  return new Formula(range(1, 1300).map(() => random.distinctLiterals(3, 300)));
}

Deno.test("a BDD past the node limit is a LimitError", async () => {
  await rejects(prove(hardFormula(), { method: "bucket", maxNodes: 5000 }), { name: "LimitError", message: /5000/ });
});

Deno.test("auto gives up when its budget is spent, and says what to try", async () => {
  const result = await prove(hardFormula());
  match(result.status === "unknown" ? result.reason : "", /small budget: try the method "bucket", or a SAT solver$/);
});

Deno.test("a trace cannot hold buckets", async () => {
  const formula = families.php(5, 3);
  await rejects(prove(formula, { method: "bucket", format: "trace" }), /A trace cannot hold the steps/);
  const result = await prove(formula, { format: "trace" });
  match(result.status === "unknown" ? result.reason : "", /refutes it, but a trace cannot hold those steps/);
});
