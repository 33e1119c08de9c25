import { ok, strictEqual as equal } from "node:assert/strict";
import { check, readFormula } from "../../mod.ts";
import { askCakeXlrup, HAS_CAKE_XLRUP, judgedByCake } from "../support/xlrup_judge.ts";

Deno.test(judgedByCake("of two units that contradict each other, the later is substituted"), async () => {
  const formula = await readFormula("p cnf 1 3\n1 0\n-1 0\nx 1 0\n");
  const proofBy = (units) => `o x 1 1 0\nx 2 0 1 u ${units} 0\ni cx 3 0 2 0\n`;
  equal((await check(formula, proofBy("1 2"))).status, "verified");
  equal(
    (await check(formula, proofBy("2 1"))).message,
    'proof:2: Step 2 (x) fails: The hints do not add up to "x 0": they are off by 0 = 1',
  );
  if (HAS_CAKE_XLRUP) ok((await askCakeXlrup(formula, proofBy("1 2"))).includes("s VERIFIED UNSAT"));
});
