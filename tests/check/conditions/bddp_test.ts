import { strictEqual as equal } from "node:assert/strict";
import { Kernel } from "../../../lib/bdd/kernel.ts";
import { Claim } from "../../../lib/check/bddp/claim.ts";
import { Database } from "../../../lib/check/bddp/database.ts";
import { isCovered } from "../../../lib/check/bddp/shortcuts.ts";
import { IntList } from "../../../lib/io/lists.ts";
import { scramble } from "../../../lib/logic/literal.ts";
import { range } from "../../support/random.ts";
import { HOLDS, testCases } from "./support.ts";

const FALSE_STEP = "and the step does not follow from its premises";
const NO_RUP = `Unit propagation under the step's negation ends without a conflict, ${FALSE_STEP}`;
const noPath = (clause) =>
  `The clause "${clause} 0", which forbids a path to false, does not hold by rup, ${FALSE_STEP}`;
const noRule = (clause) => `The step does not hold by rup. ${noPath(clause)}`;
const THREE = "1 2 3 / 1 -2 -3 / -1 2 -3 / -1 -2 3";
const TOO_MANY = "The step has 4 paths to false, beyond the limit of 2 paths";

testCases("bddp", {
  "a BDD that is not the constant true needs a reason": ["", "1 rup k 2 1 2 0", NO_RUP],
  "the hints of one step are no premises of the next": ["1 / 2", "3 rup 1 0 by 1 0 / 4 rup 1 0 by 2 0", NO_RUP],
  "the low child lies below its node": [
    "",
    "n 1 1 T F / n 2 2 T 1",
    "Variable 2 must come before variable 1 of its child, node 1, but the order does not have it so",
  ],
  "the first summand is an XOR": ["-1 2 / x -2 3", "3 rup 1 3 0 by 1 2 0", NO_RUP],
  "the second summand is an XOR": ["x -2 3 / -1 2", "3 rup 1 3 0 by 1 2 0", NO_RUP],
  "a sum is an XOR": ["x 1 2 / x 2 3", "3 rup 1 3 0 by 1 2 0", NO_RUP],
  "a sum has the variables that do not cancel": ["x 1 2 / x 2 3", "3 rup x -1 4 0 by 1 2 0", NO_RUP],
  "a sum has all of them": ["x 1 2 / x 3 4", "3 rup x -1 2 3 0 by 1 2 0", NO_RUP],
  "the witness of one step is no part of the next": [
    "",
    "1 pr 1 0 with 1 0 / d 1 0 / 2 pr 1 0 with 2 0",
    'The witness "2" does not make the step true',
  ],
  "the table of rows is only for XORs": ["1 -2 / -1 2", "3 path 1 2 0 by 1 2 0", noPath("1 2")],
  "the table of rows keeps to the limit on paths": [THREE, "5 path x 1 2 3 0", TOO_MANY, { maxPaths: 2 }],
  "a clause whose first watch is false gives its unit": ["1 2 / -2 3 / -2 -3", "4 rup 1 0", HOLDS],
  "the negation of a step gives no lasting units": [
    "1 / -1 2 / -2 3 / x 4 5 / x 5 6",
    "6 rup x -4 6 0 / 7 rup x 1 7 0",
    NO_RUP,
  ],
}, "p bddp 1\n");

Deno.test("The clauses of the next cases have equal hashes", () => {
  equal(scramble(263) ^ scramble(889) ^ scramble(2907), 0);
  equal(scramble(381) ^ scramble(445), scramble(317) ^ scramble(482));
});

const LONG = range(1, 33).join(" ");

testCases("trace", {
  "a deleted clause is no part of an encoding": ["1 2 / -1 -2", "d 1 2 0 / x 1 2 0", noRule("1 2")],
  "an XOR is not the clause on its variables": ["x -1 2 / -1 -2", "x 1 2 0", noRule("1 2")],
  "a longer clause with the same hash is another": ["1 2 263 889 2907 / -1 -2", "x 1 2 0", noRule("1 2")],
  "other literals with the same hash are another clause": ["317 482 / -381 -445", "x 381 445 0", noRule("381 445")],
  "a deleted constraint is no summand": ["x 1 2 / 3", "d 3 0 / x -1 2 0", noRule("1 -2")],
  "a clause has no encoding": ["1 -2 / -1 2", "1 2 0", NO_RUP],
  "the rows of an encoding are counted without wrapping": [
    LONG,
    `x ${LONG} 0`,
    "The step has 4294967296 paths to false, beyond the limit of 1048576 paths",
  ],
  "an encoding keeps to the limit on paths": [THREE, "x 1 2 3 0", TOO_MANY, { maxPaths: 2 }],
});

Deno.test("The table of rows declines a clause, and an XOR whose rows would wrap", () => {
  const covers = (clauses, isXor, literals) => {
    const [database, claim, premises] = [new Database(new Kernel({ maxNodes: 16 })), new Claim(), new IntList()];
    clauses.forEach((clause, i) => {
      claim.setLiterals(false, Int32Array.from(clause), 0, clause.length);
      premises.push(database.add(i + 1, claim));
    });
    claim.setLiterals(isXor, Int32Array.from(literals), 0, literals.length);
    return isCovered(database, premises, claim);
  };
  equal(covers([[1, -2], [-1, 2]], true, [-1, 2]), true);
  equal(covers([[1, -2], [-1, 2]], false, [1, 2]), false);
  equal(covers([[6]], true, range(1, 37)), false);
});
