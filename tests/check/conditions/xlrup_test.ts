import { scramble } from "../../../lib/logic/literal.ts";
import { range } from "../../support/random.ts";
import { HOLDS, testCases } from "./support.ts";

const noXor = (literals) => `The formula has no XOR "x ${literals} 0"`;

/** The hash of an XOR scrambles in one variable after another, so the last variable can undo a change of the first. */
const first = range(2, 50).find((variable) => (scramble(1) - scramble(variable) | 0) > 50);
const TWIN = `${first} ${scramble(1) - scramble(first) + 2 | 0}`;

/** This XOR starts with the parity of the empty one, and has its hash. */
const middle = range(2, 50).find((variable) => scramble(scramble(1) + variable | 0) < -50);
const LONGER = `1 ${middle} ${-scramble(scramble(1) + middle | 0)}`;

testCases("xlrup", {
  "the formula is not OPB": [
    "1 x1 >= 1 ;",
    "",
    'XLRUP speaks only of clauses and XORs, and the formula is OPB: "encode" turns it into CNF',
  ],
  "an empty clause is no unit": ["  / x 1", "o x 1 1 0 / x 2 1 0 1 u 1 0", "Clause 1 is empty, and so no unit"],
  "an XOR with the hash of an input is not that input": ["x 1 2", `o x 1 ${TWIN} 0`, noXor(TWIN)],
  "a longer XOR with the hash of an input is not that input": ["x", `o x 1 ${LONGER} 0`, noXor(LONGER)],
  "two inputs may have one hash": [`x 1 2 / x ${TWIN}`, `o x 1 1 2 0 / o x 2 ${TWIN} 0`, HOLDS],
  "the clauses of one XOR do not cover the next": [
    "1 2 / -1 -2",
    "i x 1 1 2 0 1 2 0 / i x 2 3 4 0 0",
    '"x 3 4 0" needs the clause "3 4 0", and no hint is that or a part of it',
  ],
  "the variables of one XOR do not cancel in the next": [
    "1 2 / -1 -2",
    "i x 1 1 2 0 1 2 0 / i x 2 -1 2 0 0",
    '"x -1 2 0" needs the clause "1 -2 0", and no hint is that or a part of it',
  ],
  "an empty clause covers only the XOR that names it": [
    "  / 1",
    "i x 1 1 0 1 0 / i x 2 2 0 0",
    '"x 2 0" needs the clause "2 0", and no hint is that or a part of it',
  ],
  'only "x" follows "o"': ["x 1", "o 1 1 0", 'Expected "x", found "1"'],
});
