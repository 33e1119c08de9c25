import { deepStrictEqual as deepEqual, rejects, strictEqual as equal } from "node:assert/strict";
import { check } from "../../mod.ts";
import { range } from "../support/random.ts";

const run = (formula: string, trace: string) => check(formula, trace, { format: "trace", partial: true });

async function outcome(formula: string, trace: string) {
  const result = await run(formula, trace);
  return result.status === "verified" ? result.conclusion : result.message;
}

const STUCK = "Unit propagation under the step's negation ends without a conflict, " +
  "and the step does not follow from its premises";

Deno.test("a deletion takes one copy, however the constraint is written", async () => {
  for (const [given, alias] of [["x 1 2", "x -2 3 -1 3"], ["1 2", "2 1 2"], ["-1", "x -1"], ["x 1", "1"]]) {
    const formula = `p cnf 3 1\n${given} 0\n`;
    equal(await outcome(formula, `${given} 0\nd ${alias} 0\n${alias} 0\n`), "derivation");
    const result = await run(formula, `${given} 0\nd ${alias} 0\nd ${alias} 0\n${given} 0\n`);
    deepEqual([result.status === "rejected" && result.line, result.statistics.deletions], [4, 2]);
  }
});

Deno.test("a deletion that matches nothing only warns", async () => {
  const { status, warnings } = await run("p cnf 2 1\nx 1 2 0\n", "d x -1 2 0\nd 1 2 0\nx 1 2 0\n");
  equal(status, "verified");
  deepEqual(warnings, [
    'proof:1: The constraint "x -1 2 0" is deleted but is not live',
    'proof:2: The constraint "1 2 0" is deleted but is not live',
  ]);
});

Deno.test("an addition that fails gets its line and reason", async () => {
  const formula = "p cnf 2 1\n1 2 0\n";
  equal(await outcome(formula, "c\n1 2 3 0\n1 0\n"), `proof:3: Step 2 (rup or path) fails: ${STUCK}`);
  equal(
    await outcome(formula, "x 1 2 0\n"),
    'proof:1: Step 1 (rup or path) fails: The step does not hold by rup. The clause "-1 -2 0", which forbids a path ' +
      "to false, does not hold by rup, and the step does not follow from its premises",
  );
});

Deno.test("a long XOR is rejected if its first path fails, and is otherwise past the limit", async () => {
  const long = range(1, 200).join(" ");
  equal((await run("p cnf 200 0\n", `x ${long} 0\n`)).status, "rejected");
  await rejects(run("p cnf 200 1\n1 2 0\n", `x ${long} 0\n`), {
    name: "LimitError",
    message: "proof:1: The step has over 2^53 paths to false, beyond the limit of 1048576 paths",
  });
});
