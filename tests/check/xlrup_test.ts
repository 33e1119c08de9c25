import { deepStrictEqual as deepEqual, ok, rejects, strictEqual as equal } from "node:assert/strict";
import { check, Formula, type ListedConstraint } from "../../mod.ts";
import { everyCut, throwsAtEveryCut } from "../support/cuts.ts";
import { Random, range } from "../support/random.ts";
import { TruthTable } from "../support/truth_table.ts";
import { randomStep, VARIABLES } from "../support/xlrup_cases.ts";
import { askCakeXlrup, HAS_CAKE_XLRUP, judgedByCake } from "../support/xlrup_judge.ts";
import { directEncoding } from "../support/xor_systems.ts";

const FORMULA = "p cnf 3 5\nx 1 2 0\n1 3 0\nx 2 3 0\n-1 -3 0\n2 0\n";
const PROOF = "o x 1 1 2 0\no x 2 2 3 0\ni x 3 1 3 0 2 1 0\nx 4 -1 0 1 u 3 0\nx d 1 0\ni cx 4 -1 0 4 0\n" +
  "5 3 0 4 1 0\n5 d 1 2 0\nx 1 -3 0 2 u 3 0\ni cx 6 -3 0 1 0\n7 0 5 6 0\n";

async function outcome(proof: string | ReadableStream<Uint8Array>, formula: string | Formula = FORMULA, more = {}) {
  const verdict = await check(formula, proof, { format: "xlrup", ...more });
  return verdict.status === "verified" ? verdict.conclusion : verdict.message;
}

Deno.test("a proof with every rule holds wherever it is cut", async () => {
  for (const input of everyCut(PROOF)) equal(await outcome(input), "unsat");
  const { format, statistics } = await check(FORMULA, PROOF);
  deepEqual([format, statistics.steps, statistics.deletions], ["xlrup", 9, 3]);
});

const PARTIAL = ': the option "partial" accepts that';
const REJECTED = {
  "4 1 0 1 0": ':1: Step 4 (rup) fails: The hints end without a conflict for "1 0"',
  "4 0 1 0": ':1: Step 4 (rup) fails: Clause 1, "1 3 0", is no unit: neither 1 nor 3 is false',
  "4 0 4 0": ":1: Step 4 (rup) fails: The hint 4 names no live clause",
  "3 d 3 0\n4 2 0 3 0": ":2: Step 4 (rup) fails: The hint 3 names no live clause",
  "o x 1 -1 2 0": ':1: Step 1 (o x) fails: The formula has no XOR "x -1 2 0"',
  "o x 1 1 3 0": ':1: Step 1 (o x) fails: The formula has no XOR "x 1 3 0"',
  "x 2 1 2 0 1 0": ":1: Step 2 (x) fails: The hint 1 names no live XOR",
  "o x 1 1 2 0\nx d 1 0\ni cx 4 1 2 0 1 0": ":3: Step 4 (i cx) fails: The hint 1 names no live XOR",
  "o x 1 1 2 0\nx 2 -1 2 0 1 0": ':2: Step 2 (x) fails: The hints do not add up to "x -1 2 0": they are off by 0 = 1',
  "o x 1 1 2 0\nx 2 1 0 1 u 3 0": ':2: Step 2 (x) fails: The hints do not add up to "x 1 0": they are off by 0 = 1',
  "o x 1 1 2 0\nx 2 2 0 1 u 1 0": ':2: Step 2 (x) fails: Clause 1, "1 3 0", is no unit: neither 1 nor 3 is false',
  "o x 1 1 2 0\ni cx 4 1 0 1 0":
    ':2: Step 4 (i cx) fails: The hints do not add up to "x 1 0": they are off by a sum of 0 for the variables 2',
  "i x 1 1 3 0 1 0":
    ':1: Step 1 (i x) fails: "x 1 3 0" needs the clause "-1 -3 0", and no hint is that or a part of it',
  "i x 1 1 0 1 0": ':1: Step 1 (i x) fails: "x 1 0" needs the clause "1 0", and no hint is that or a part of it',
  "i x 1 0 0": ':1: Step 1 (i x) fails: "x 0" needs the clause "0", and no hint is that or a part of it',
  "o x 1 1 2 0": `: Every step holds, but none derives a contradiction${PARTIAL}`,
  "o x 1 1 2 0\no x 2 2 3 0\ni x 3 1 3 0 1 2 0\nx 4 0 1 2 3 0":
    `: Every step holds, but no "i cx" turns the empty XOR into a clause${PARTIAL}`,
};
Deno.test("each rule's rejection says why", async () => {
  for (const [proof, message] of Object.entries(REJECTED)) equal(await outcome(proof), `proof${message}`);
});

Deno.test("malformed and unsupported lines", async () => {
  for (
    const [proof, name, message] of [
      ["4 1 0 -1 0", "ParseError", ':1:7: Expected an id or the closing 0, found "-1"'],
      ["0 1 0 1 0", "ParseError", ':1:1: Expected an id, found "0"'],
      ["x 1 1 0 2", "ParseError", ':1:10: Expected an id, "u" or the closing 0, found the end of the line'],
      ["o x 1 1 2 0 0", "ParseError", ':1:13: Expected the end of the line, found "0"'],
      ["i y", "ParseError", ':1:3: Expected "x" or "cx", found "y"'],
      ["a 1 0", "ParseError", ':1:1: Expected a step that starts with an id, "o", "x" or "i", found "a"'],
      ["i cb 4 0 1 u 0", "UnsupportedError", ":1: Steps on threshold constraints are not supported"],
      ["x d 9007199254740992 0", "LimitError", ':1:5: The number "9007199254740992" is beyond the limit of 2^53 - 1'],
      ["4 2147483648 0 0", "LimitError", ':1:3: The literal "2147483648" is beyond the limit of 2147483647 variables'],
    ]
  ) await throwsAtEveryCut(proof, (input) => outcome(input), name, `proof${message}`);
});

Deno.test("what cake_xlrup refuses for its form alone", async () => {
  const proof = "c a comment\n\no x 1 -2 -1 0\nx 1 1 -1 0 0\ni x 1 1 -1 0 0\n4 1 -1 0 0\nx d 9 0\n";
  const verdict = await check(FORMULA, proof, { partial: true });
  deepEqual([verdict.status, verdict.warnings], ["verified", ["proof:7: The XOR 9 is deleted but is not live"]]);
  equal(await outcome(`${PROOF}7 d 7 0\nrubbish\n`), "unsat");
  equal(await outcome("", "p cnf 0 1\n0\n"), "unsat");
});

Deno.test("huge numbers in tiny files", async () => {
  const [v, id] = [2 ** 31 - 1, 2 ** 53 - 1];
  const formula = `p cnf ${v} 2\nx ${v} 0\n-${v} 0\n`;
  const start = `o x ${id} ${v} 0\ni x ${id - 2 ** 32} -${v} 0 1 0\n`;
  equal(await outcome(`${start}i cx ${id} 0 ${id} ${id - 2 ** 32} 0\n`, formula), "unsat");
  equal(
    await outcome(`${start}i cx 2 0 ${id} ${2 ** 32 - 1} 0\n`, formula),
    "proof:3: Step 2 (i cx) fails: The hint 4294967295 names no live XOR",
  );
  await rejects(outcome(`i x 1 ${range(1, 99).join(" ")} 0 1 2 0\n`, "p cnf 99 2\n99 0\n-99 0\n"), {
    name: "LimitError",
    message: "proof:1: The step has more paths than the limit of 1048576",
  });
});

Deno.test("the limit on paths lets a direct encoding of that many clauses through", async () => {
  const step = `i x 1 1 2 3 4 0 ${range(1, 8).join(" ")} 0\n`;
  equal(await outcome(step, new Formula(directEncoding([1, 2, 3, 4])), { partial: true, maxPaths: 8 }), "derivation");
});

Deno.test(
  judgedByCake("random and mutated steps: none that is false holds, and all that cake_xlrup takes do"),
  async () => {
    const held = new Map<string, number>();
    for (const seed of range(1, 1500)) {
      const { formula, proof, rule, literals, step } = randomStep(new Random(seed));
      const holds = (await check(formula, proof, { partial: true })).status === "verified";
      const claim = TruthTable[rule === "" || rule === "i cx " ? "clause" : "xor"](VARIABLES, literals);
      if (holds) {
        ok(TruthTable.formula(VARIABLES, [...formula] as ListedConstraint[]).implies(claim), `Seed ${seed}: ${step}`);
      } else if (HAS_CAKE_XLRUP && seed <= 400) {
        const said = await askCakeXlrup(formula, proof);
        ok(said.includes("Checking failed at line: 3"), `Seed ${seed}: ${step}: ${said}`);
      }
      held.set(`${rule}${holds}`, (held.get(`${rule}${holds}`) ?? 0) + 1);
    }
    ok(held.size === 10 && Math.min(...held.values()) > 20, `${[...held]}`);
  },
);
