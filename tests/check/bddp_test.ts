import { deepStrictEqual as deepEqual, rejects, strictEqual as equal } from "node:assert/strict";
import { check, Formula } from "../../mod.ts";
import { everyCut } from "../support/cuts.ts";
import { range } from "../support/random.ts";

const fixture = (name: string) => Deno.readTextFileSync(new URL(`../../fixtures/bddp/${name}`, import.meta.url));

async function outcome(formula: number[][] | string, steps: string, options = {}) {
  const given = typeof formula === "string" ? formula : new Formula(formula);
  const result = await check(given, `p bddp 1\n${steps}\n`, { partial: true, ...options });
  return result.status === "verified" ? result.conclusion : result.message;
}

Deno.test("the fixtures are refutations, wherever they are cut", async () => {
  for (const name of ["majority.bddp", "diagonal.bddp", "triangle.bddp", "triangle.trace"]) {
    for (const proof of everyCut(fixture(name))) {
      const result = await check(fixture(name.replace(/\w+$/, "cnf")), proof);
      equal(result.status === "verified" ? result.conclusion : result.message, "unsat");
    }
  }
});

Deno.test("a step that fails gets its line, id, rule and reason", async () => {
  const stuck = "Unit propagation under the step's negation ends without a conflict";
  const wrong = "and the step does not follow from its premises";
  const right = "although the step follows from its premises";
  const formula = [[1, 2, 3], [1, 2, -3], [1, -2, 3], [1, -2, -3]];
  for (
    const [step, reason] of [
      ["rup 2 0", `${stuck}, ${wrong}`],
      ["rup 1 0", `${stuck}, ${right}`],
      ["rup 1 2 0 by 0", `${stuck}, ${wrong}`],
      ["rup 1 2 0 by 1 2 9 0", "The hint 9 names no live constraint"],
      ["rup 1 2 0 by 1 4294967298 0", "The hint 4294967298 names no live constraint"],
      ["path x 1 2 0", `The clause "-1 -2 0", which forbids a path to false, does not hold by rup, ${wrong}`],
      ["path 1 0", `The clause "1 0", which forbids a path to false, does not hold by rup, ${right}`],
      ["pair 1 2 0", 'The rule needs "by" with one or two constraints, not 0'],
      ["pair 1 2 0 by 1 2 3 0", 'The rule needs "by" with one or two constraints, not 3'],
      ["pair 1 2 0 by 1 0", "Constraint 1 does not imply the step"],
      ["pair 1 0 by 1 2 0", "Constraints 1 and 2 do not imply the step"],
      ["pr 4 0 with 4 -4 0", "The witness has both 4 and -4"],
      ["pr 4 0 with 1 0", 'The witness "1" does not make the step true'],
      [
        "pr -1 0 with -1 0 by 0",
        "Constraint 1 under the witness does not hold by rup from the premises and the step's negation",
      ],
    ]
  ) equal(await outcome(formula, `c\n9 ${step}`), `proof:3: Step 9 (${step.split(" ")[0]}) fails: ${reason}`);
});

Deno.test("a proof must conclude, and is not read beyond its conclusion", async () => {
  const strict = { partial: false };
  const advice = 'the option "partial" accepts that';
  equal(await outcome([[1]], "", strict), `proof: The proof has no steps: ${advice}`);
  equal(
    await outcome([[1]], "2 rup 1 0", strict),
    `proof: Every step holds, but none derives a contradiction: ${advice}`,
  );
  for (const falsum of ["0", "x 0", "x 1 1 0", "k 2 1 0", "w 1 -1 1 0", "b F"]) {
    equal(await outcome([[1], [-1]], `3 rup ${falsum}\nnonsense`, strict), "unsat");
  }
});

Deno.test("a deleted constraint is no premise, and a second deletion only warns", async () => {
  const result = await check(new Formula([[1], [-1]]), "p bddp 1\nd 1 0\nd 1 0\n3 rup 0 by 1 2 0\n");
  deepEqual(result.warnings, ["proof:3: Constraint 1 is deleted but is not live"]);
  equal(result.status === "rejected" && result.reason, "The hint 1 names no live constraint");
});

Deno.test("ids and nodes must fit the formula and the order", async () => {
  await rejects(outcome([[1], [2]], "2 rup 1 0"), {
    name: "ParseError",
    message: "proof:2:1: The id 2 is taken: the formula's constraints have 1 to 2",
  });
  for (const [order, variable] of [["2 0", 1], ["0", 2], ["0", 3]]) {
    await rejects(outcome([], `order ${order}\nn 7 2 T T\nn 8 ${variable} 7 F`), {
      name: "ParseError",
      message:
        `proof:4:1: Variable ${variable} must come before variable 2 of its child, node 7, but the order does not have it so`,
    });
  }
});

Deno.test("the largest ids and variables stay apart", async () => {
  const [id, v] = [2 ** 53 - 1, 2 ** 31 - 1];
  const start = `${id - 2 ** 32} pr x ${v} ${v - 1} 0 with ${v} ${1 - v} 0\n${id - 1} pr ${v} 0 with ${v} ${1 - v} 0\n`;
  equal(await outcome([[1]], `${start}${id} pair ${1 - v} 0 by ${id - 1} ${id - 2 ** 32} 0`), "derivation");
  equal(
    await outcome([[1]], `${start}${id} pair ${v - 1} 0 by ${id - 1} ${id - 2 ** 32} 0`),
    `proof:4: Step ${id} (pair) fails: Constraints ${id - 1} and ${id - 2 ** 32} do not imply the step`,
  );
});

Deno.test("the limits on paths and nodes refuse a step with its line", async () => {
  const long = range(1, 200).join(" ");
  const refused = (steps: string, options: object, message: string) =>
    rejects(outcome([[]], steps, options), { name: "LimitError", message: `proof:2: ${message}` });
  await refused(`2 path x ${long} 0`, {}, "The step has over 2^53 paths to false, beyond the limit of 1048576 paths");
  await refused("2 path x 1 2 3 0", { maxPaths: 3 }, "The step has 4 paths to false, beyond the limit of 3 paths");
  equal(await outcome([[]], "2 path x 1 2 3 0", { maxPaths: 4 }), "derivation");
  await refused(`2 rup k 100 ${long} 0`, { maxNodes: 1000 }, "The BDDs outgrew the limit of 1000 nodes");
});

Deno.test("garbage does not count against the node limit", async () => {
  const steps = range(1, 500).map((i) => `${i + 1} rup k 2 ${i} ${i + 1} ${i + 2} 0\nd ${i + 1} 0`);
  equal(await outcome([[]], steps.join("\n"), { maxNodes: 100 }), "derivation");
});
