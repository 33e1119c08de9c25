import { ok, rejects, strictEqual as equal } from "node:assert/strict";
import { check, families, Formula, prove, readFormula } from "../../mod.ts";
import { Random, range } from "../support/random.ts";
import { askCakeXlrup, HAS_CAKE_XLRUP, judgedByCake } from "../support/xlrup_judge.ts";
import { analyse, coveredEncoding, exactlyOne, randomXors, scattered, untidy, xLine } from "../support/xor_systems.ts";

async function judge(formula: Formula, cake = HAS_CAKE_XLRUP) {
  const result = await prove(formula, { format: "xlrup" });
  ok(result.status === "unsat", result.status);
  const verdict = await check(formula, result.proof);
  equal(verdict.status === "verified" ? verdict.warnings.join() : verdict.message, "");
  equal(verdict.format, "xlrup");
  equal(verdict.statistics.steps, result.statistics.steps);
  if (cake) equal(await askCakeXlrup(formula, result.proof), "s VERIFIED UNSAT\n");
}

Deno.test(judgedByCake("x lines, clauses and untidy mixtures"), async () => {
  for (const seed of range(1, 60)) {
    const random = new Random(seed);
    let xors;
    do xors = randomXors(random, 9, 8, 1, 5); while (analyse(xors).consistent);
    const constraints = untidy(
      random,
      xors.flatMap((xor) =>
        random.chance(seed % 3 / 2) ? [xLine(xor)] : coveredEncoding(random, xor, xor.length > 2 ? random.below(3) : 0)
      ),
    );
    await judge(new Formula(constraints));
    if (seed <= 2) await judge(new Formula(scattered(constraints)), false);
  }
});

Deno.test(judgedByCake("the families"), async () => {
  const options = { seed: 1, shuffle: true };
  await judge(families.parity(300, options));
  await judge(families.tseitin(3, 5, options));
  await judge(families.mchess(5, options));
});

Deno.test(judgedByCake("formulas that are false at a glance"), async () => {
  for (const body of ["x 1 0\n0", "1 0\nx 0", "1 0\nx 1 1 0", "1 1 0\n-1 0", "x 1 0\n-1 0", "0\n0"]) {
    await judge(await readFormula(`p cnf 1 2\n${body}\n`));
  }
});

Deno.test(judgedByCake("exactly-one groups, of which cake_xlrup takes the small"), async () => {
  for (const size of [3, 9, 13, 200]) {
    const random = new Random(size);
    const [first, ...rest] = random.distinctLiterals(size, size);
    const formula = new Formula(random.shuffled([...exactlyOne([first, ...rest]), xLine([-first, ...rest])]));
    await judge(formula, HAS_CAKE_XLRUP && size < 20);
  }
});

Deno.test("what XLRUP cannot say is refused", async () => {
  const formula = families.php(3);
  await rejects(prove(formula, { format: "xlrup", method: "bucket" }), {
    name: "UnsupportedError",
    message: "XLRUP cannot hold the steps of bucket elimination: write bddp or lrat",
  });
  const result = await prove(formula, { format: "xlrup" });
  ok(result.status === "unknown" && result.reason.endsWith("but XLRUP cannot hold those steps: write bddp or lrat"));
  await rejects(prove("2 x1 2 x2 = 1 ;\n", { format: "xlrup" }), {
    name: "UnsupportedError",
    message: 'XLRUP speaks only of clauses and XORs, and the formula is OPB: "encode" turns it into CNF',
  });
});
