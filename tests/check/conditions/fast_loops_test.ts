/** The fast loop for text LRAT, which takes the lines after the first in a large chunk, leaves faults to the parser. */

import { strictEqual as equal } from "node:assert/strict";
import { answer, cnf } from "./support.ts";

const FAULTS = {
  "2 d\n1 0": "Expected an id or the closing 0, found the end of the line",
  "2 1 d 1 0": 'Expected a literal or the closing 0, found "d"',
  "2 0 d 1 0": 'Expected a hint or the closing 0, found "d"',
  "-2 d 1 0": 'Expected a clause id, found "-2"',
  "2 1x3456789 0 0": 'Expected a literal or the closing 0, found "1x3456789"',
  "2 4294967297 0 1 0": 'The literal "4294967297" is beyond the limit of 2147483647 variables',
  "2 1 0 4294967297 0": "Hint 4294967297 names no live clause",
};

for (const [line, expected] of Object.entries(FAULTS)) {
  Deno.test(`lrat: the fast loop does not misread ${JSON.stringify(line)}`, async () => {
    equal(await answer(cnf("1"), `${"2 1 0 1 0\n".repeat(100)}${line}\n`, { format: "lrat" }), expected);
  });
}
