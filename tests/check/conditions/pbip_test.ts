import { deepStrictEqual as deepEqual } from "node:assert/strict";
import { ClausalInput, SILENT } from "../../../lib/check/pbip/input.ts";
import { HOLDS, testCases } from "./support.ts";

const ONE = "1 x1 1 x2 = 1";
const INPUT = `i ${ONE} ; 1 2`;

testCases("pbip", {
  "a copy of a clause has its literals": ["1 2", "i 1 x1 1 x3 >= 1 ; 1", 'Clause 1 does not imply "1 x1 1 x3 >= 1"'],
  "an input may rest on three linear constraints": [
    "2 x1 1 x4 >= 2 ;\n2 x2 1 x4 >= 2 ;\n2 x3 1 x4 >= 2 ;\n",
    "i 1 x1 1 x2 1 x3 >= 3 ; 1 2 3",
    HOLDS,
  ],
  "units alone may settle an input": ["1 / 2", "i 1 x1 1 x2 >= 2 ; 1 2", HOLDS],
  "a false literal is forced only by a conflict": [
    "1 / -1 2",
    "i 1 x1 >= 1 ; 1 / i 1 ~x1 1 x2 >= 1 ; 2 / u >= 1 ; [1 1] [2 -1] [1]",
    'Step 2, "1 ~x1 1 x2 >= 1", does not force -1 under 1',
  ],
  "an equality that can be met is no conflict": [
    "1 2 / -1 -2",
    `${INPUT} / u >= 1 ; [1]`,
    `Step 1, "${ONE}", can still be satisfied at the start of the trail`,
  ],
  "an equality forces only what it implies": [
    "1 2 / -1 -2",
    `${INPUT} / u 1 x1 >= 1 ; [1 1] [2]`,
    `Step 1, "${ONE}", does not force 1 at the start of the trail`,
  ],
  "the negation of an equality is not read as an inequality": [
    "",
    "u 1 x1 1 x2 = 2 ; [1 1] [1]",
    'The negated target, not "1 x1 1 x2 = 2", does not force 1 at the start of the trail',
  ],
  "an equality conflicts with too many true literals": [
    "1 2 / -1 -2",
    `${INPUT} / u 1 ~x1 1 ~x2 >= 1 ; [2 1 2] [1]`,
    HOLDS,
  ],
  "an equality has two sides to show": [
    "1 2",
    `i 1 x1 1 x2 >= 1 ; 1 / a ${ONE} ; 1`,
    `"${ONE}" does not follow from step 1, "1 x1 1 x2 >= 1"`,
  ],
  "the negation of an equality has neither side": [
    "",
    `k ${ONE} ; / A 1 x1 1 x2 >= 1 ; -1`,
    `"1 x1 1 x2 >= 1" does not follow from the negated target, not "${ONE}"`,
  ],
  "weakening keeps the sign of a literal": [
    "1",
    "i 1 x1 >= 1 ; 1 / a 1 ~x1 >= 1 ; 1",
    '"1 ~x1 >= 1" does not follow from step 1, "1 x1 >= 1"',
  ],
  "the conflict of one trail is not that of the next": [
    "1",
    "i 1 x1 >= 1 ; 1 / u 1 x1 >= 1 ; [2 -1] [1] / u >= 1 ; [1]",
    'Step 1, "1 x1 >= 1", can still be satisfied at the start of the trail',
  ],
  "a trivial input is no clause": ["", "i 1 x1 >= 0 ;", HOLDS],
  "a name has a number": ["", "i 1 x >= 1 ;", 'Expected a literal such as x1 or ~x1, found "x"'],
  "a name ends with its number": ["", "i 1 x1>= 0 ;", 'Expected a literal such as x1 or ~x1, found "x1>="'],
});

Deno.test("pbip: the methods for an input take turns until one decides", () => {
  const input = new ClausalInput(undefined, undefined, [1], undefined);
  input.byElimination = () => "undecided";
  input.bySearch = (_log, budget) => budget < 1 << 22 ? "undecided" : [1];
  deepEqual(input.decide(SILENT), [1]);
});
