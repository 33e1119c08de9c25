import { deepStrictEqual as deepEqual, strictEqual as equal } from "node:assert/strict";
import { check } from "../../../lib/check/check.ts";
import { range } from "../../support/random.ts";
import { cnf, HOLDS, lines, testCases } from "./support.ts";

const open = (lemma, candidate) =>
  `The lemma "${lemma} 0" does not follow. Propagation gives no conflict, nor does it with the candidate "${candidate} 0"`;
const TWO = "2 3 / 2 -3";

testCases("drat", {
  "the formula is not OPB": ["1 x1 >= 1 ;", "0", "DRAT speaks only of CNF, and the formula is OPB"],
  "a deleted clause is no candidate": ["-1 2", "3 0 / d -1 2 0 / 1 0", HOLDS],
  "a deleted clause does not propagate from one watch": ["1 2 / 1 -2 / -1 3", "d 1 2 0 / 1 0", open("1", "-1 3")],
  "a deleted clause does not propagate from the other watch": ["2 1 / 1 -2 / -1 3", "d 2 1 0 / 1 0", open("1", "-1 3")],
  "a clause that was a reason in an earlier step can be deleted": [
    "1 2 / -2 3 / -2 -3 / -1 4",
    "1 5 0 / d 1 5 0 / d 1 2 0 / 1 0",
    open("1", "-1 4"),
  ],
  "a witness may hold a variable that has no value": ["3", "1 1 2 0", HOLDS],
  "a candidate stands for a unit only if it is a reason": ["3 / 2 4 -1", "1 0", open("1", "2 4 -1")],
  "a reason stands for a unit only at the root": ["3 2", "1 3 1 -2 0", open("1 3", "3 2")],
  "a candidate after one that follows must follow too": [`${TWO} / -1 -2 / -1 2 5`, "1 0", open("1", "-1 -2")],
  "a candidate before one that follows must follow too": [`${TWO} / -1 2 5 / -1 -2`, "1 0", open("1", "-1 -2")],
});

Deno.test("drat: a deletion takes only a clause with just its literals", async () => {
  const others = range(3, 2000).map((variable) => `d 1 ${variable} 0\nd 1 2 ${variable} 0\n`).join("");
  equal((await check(cnf("1 2"), others, { format: "drat", partial: true })).statistics.deletions, 0);
});

Deno.test("drat: a satisfied clause that is no reason can be deleted", async () => {
  equal((await check(cnf("1 / 1 2"), lines("d 1 2 0"), { format: "drat", partial: true })).statistics.deletions, 1);
});

Deno.test("drat: the core has the reasons of units, and no unused clause", async () => {
  const result = await check(cnf("4 5 / 1 / -1 2 / -2 3 / -3"), "0\n", { format: "drat", core: true });
  deepEqual(result.core, [2, 3, 4, 5]);
});
