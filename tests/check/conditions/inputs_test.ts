/** The frame around the checkers, and the readers. */

import { strictEqual as equal } from "node:assert/strict";
import { MAX_DIGITS } from "../../../lib/io/limits.ts";
import { answer, cnf } from "./support.ts";

const UNIT = cnf("1");
const OPB = "1 x1 >= 1 ;\n";
const bytes = (text) => new TextEncoder().encode(text);
const NO_LETTER = 'Expected "a" or "d", found the byte 0x7a';

const CASES = {
  "a formula is no proof": [UNIT, UNIT, {}, "Expected a proof, found a formula"],
  "a given format is believed": [UNIT, UNIT, { format: "bddp" }, 'Expected the header "p bddp 1", found "cnf"'],
  "a format is one of ours": [
    UNIT,
    "",
    { format: "frat" },
    'Cannot check the format "frat": the formats are bddp, trace, lrat, drat, pbip, veripb, xlrup, model',
  ],
  "an output formula is not passed over": [
    UNIT,
    "p bddp 1\n",
    { outputFormula: UNIT },
    "Only a VeriPB proof has an output formula, and this is bddp",
  ],
  'a bddp header starts with "p"': [
    UNIT,
    "bddp 1\n",
    { format: "bddp" },
    'Expected the header "p bddp 1", found "bddp"',
  ],
  "a DIMACS header does not come inside a clause": [
    "1\np cnf 1 1\n0\n",
    "v 1 0\n",
    { relaxed: true },
    "The header comes after a constraint",
  ],
  "the rest of binary DRAT starts with a letter": [UNIT, bytes("a\x02\0z"), { format: "drat" }, NO_LETTER],
  "the rest of binary LRAT starts with a letter": [UNIT, bytes("d\0z"), { format: "lrat" }, NO_LETTER],
  "a model has no other lines": [
    UNIT,
    "x\nv 1 0\n",
    { format: "model" },
    'Expected a line that starts with "v" or "c", found "x"',
  ],
  "a name in a model does not wrap": [
    OPB,
    "v x4294967297\n",
    { format: "model" },
    'Expected a literal of the formula, found "x4294967297"',
  ],
  "a name in a model ends at a blank": [
    OPB,
    "v x1~x2\n",
    { format: "model" },
    'Expected a literal of the formula, found "x1~x2"',
  ],
  "an OPB header does not wrap": [
    `* #variable= 2147483648 #constraint= 1\n${OPB}`,
    "v x1\n",
    {},
    "The header declares 2147483648 variables, and the limit is 2147483647",
  ],
  "an OPB file does not end in a label": [
    `${OPB}@cut`,
    "v x1\n",
    {},
    'The file ends inside constraint 2, with no ";", so it may be cut',
  ],
  "an OPB number keeps to the limit": [
    `1 x1 >= ${"1".repeat(MAX_DIGITS + 1)} ;\n`,
    "v x1\n",
    {},
    `The number has more digits than the limit of ${MAX_DIGITS}`,
  ],
};

for (const [name, [formula, proof, options, expected]] of Object.entries(CASES)) {
  Deno.test(`Inputs: ${name}`, async () => equal(await answer(formula, proof, options), expected));
}
