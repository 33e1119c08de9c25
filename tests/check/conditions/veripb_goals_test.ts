/** Each goal that a rule must raise, and each premise that it must not have. */

import { notStrictEqual as notEqual, strictEqual as equal } from "node:assert/strict";
import { Names } from "../../../lib/formats/veripb_names.ts";
import { BIT_ORDER, proofOf, verdictOn, weightedOrder } from "../veripb/support.ts";
import { HOLDS } from "./support.ts";

const OR = "1 x1 1 x2 >= 1";
const FREE = "1 x1 1 x2 >= 0";
const MIN = `min: 1 x1 2 x2 / ${OR}`;
const SWAP = "dom 1 ~x1 1 x2 >= 1 : x1 -> x2 x2 -> x1";
const ONE = weightedOrder("one", [1]);
const NOT_ABOVE = "that the image is not above in the order";

const open = (goal, c) => `Goal ${goal}, cannot be proved automatically: "${c}"`;
const image = (id, c) => open(`${id}, that constraint under the witness`, c);
const began = (line) => ` (the rule began on line ${line})`;
const pairOrder = (second) =>
  `def_order two / vars / left u1 u2 / right v1 v2 / end vars / def / 1 ~u1 1 v1 >= 1 / ${second} / end def / end def_order`;

const CASES = {
  "dominance under an order keeps the objective too": [
    MIN,
    `${weightedOrder("lex", [2, 1])} / load_order lex x1 x2 / ${SWAP}`,
    open("#3, that the objective does not rise", "1 ~x1 1 x2 >= 1"),
  ],
  "a negated literal is ordered too": [
    FREE,
    `${ONE} / load_order one ~x1 / red 1 ~x1 >= 1 : x1 -> 0`,
    open(`#2, ${NOT_ABOVE}`, "1 ~x1 >= 1"),
  ],
  "each constraint of an order is a goal": [
    FREE,
    `${pairOrder("1 ~u2 1 v2 >= 1")} / load_order two x1 x2 / red 1 x2 >= 1 : x2 -> 1`,
    open(`#3, ${NOT_ABOVE}`, "1 x2 >= 1"),
  ],
  "each constraint of an order is transitive": [
    FREE,
    pairOrder("1 u2 1 v2 >= 1"),
    open("#2, for transitivity", "1 u2 1 (fresh_right 2) >= 1") + began(11),
  ],
  "a specification derives nothing of other variables": [
    OR,
    BIT_ORDER.replace("spec /", "spec / pol x1 /"),
    "x1 is not a variable of the order",
  ],
  "the two sides of an order are equally long": [
    OR,
    BIT_ORDER.replace("right v1", "right v1 v2"),
    'The list "right" has 2 variables, and needs 1',
  ],
  "a specification stops propagating with its scope": [
    OR,
    `${BIT_ORDER} / load_order bit x1 / ${SWAP} : subproof / scope leq / rup 1 $a1 >= 1 / end scope / proofgoal #1 / rup >= 1`,
    'Unit propagation from the negation of ">= 1" ends without a conflict (in goal #1 of "dom" on line 38, which assumes "1 ~$a1 >= 1")',
  ],
  "the core alone defines a preserved variable": [
    `preserved: x1 / ${OR}`,
    "red 1 ~x3 >= 1 : x3 -> 0 / preserved_add x3 : >= 1",
    open("#1, that the variable implies its definition", "1 ~x3 >= 1"),
  ],
  "the least cutoff counts": [
    MIN,
    "obji 1 / obji 5 / rup >= 1 / conclusion BOUNDS 2 INF",
    "The lower bound 2 is above the logged value 1",
  ],
  "a cutoff joins the core": [MIN, "obji 3 / deld 2", "Constraint 2 is in the core"],
  "an unchecked deletion under an order promotes at once": [
    OR,
    `${ONE} / load_order one x1 / pol 1 / del id 1 / deld 2`,
    "Constraint 2 is in the core",
  ],
  "a deletion with a subproof keeps the objective": [
    MIN,
    "del id 1 : x1 -> 1 : subproof / qed",
    open("#2, that the objective does not rise", "1 x1 >= 1") + began(2),
  ],
  "a derived image does not serve a deletion": [
    `${OR} / 1 x9 >= 1`,
    "red 1 x3 1 x2 >= 1 : x3 -> 1 / del id 2 : x9 -> 1 x1 -> x3 : subproof / qed",
    image(1, "1 x2 1 x3 >= 1") + began(3),
  ],
  "the image of a constraint raises its own goal": [
    `${OR} / 1 x3 1 x2 >= 1`,
    "red 1 x9 >= 1 : x1 -> x3 x3 -> x4 x9 -> 1",
    image(2, "1 x2 1 x4 >= 1"),
  ],
  "the witness of one step is no part of the next": [
    `${OR} / 1 x3 1 x4 >= 1`,
    "red 1 x9 >= 1 : x9 -> 1 x1 -> x3 x2 -> x4 / red 1 x8 >= 1 : x8 -> 1 x2 -> x4",
    image(1, "1 x1 1 x4 >= 1"),
  ],
  "a slack does not wrap": ["1 x1 >= 4294967296", "rup >= 1", HOLDS],
  "the number in a name does not wrap": [
    "1 x1 >= 1",
    "e 1 x4294967297 >= 1",
    'No live constraint equals "1 x4294967297 >= 1"',
  ],
  "a leading zero makes another name": ["1 x1 >= 1", "e 1 x01 >= 1", 'No live constraint equals "1 x01 >= 1"'],
};

for (const [name, [formula, steps, expected]] of Object.entries(CASES)) {
  Deno.test(`veripb: ${name}`, async () => equal(await verdictOn(formula, proofOf(steps)), expected));
}

Deno.test("veripb: names with one hash stay apart", () => {
  const names = new Names();
  const name = (text) => names.spelled(new TextEncoder().encode(text), 0, text.length, 7);
  const first = name("abc");
  for (const other of ["ab", "abd", "abcd"]) notEqual(name(other), first);
  equal(name("abc"), first);
});
