import { deepStrictEqual as deepEqual, rejects } from "node:assert/strict";
import { check } from "../../../lib/check/check.ts";
import { cnf, HOLDS, lines, testCases } from "./support.ts";

testCases("lrat", {
  "each literal of a witness has its candidates": [
    "-2",
    "2 1 1 2 0 0",
    'Clause 1, "-2 0", holds -2 and is not among the candidates',
  ],
  "a witness of the pivot alone may satisfy a candidate": ["1 -1", "2 1 1 0 0", HOLDS],
  "the hints of a candidate end in a conflict": [
    "-1 2 / 2 3",
    "3 1 0 -1 2 0",
    'Candidate 1, "-1 2 0", does not follow. The hints end without a conflict: the last, 2, is "2 3 0" and leaves 3 true',
  ],
  "what one candidate assumes is withdrawn for the next": [
    "-1 2 / -1 3 / 2 1",
    "4 1 0 -1 3 -2 3 0",
    'Candidate 2, "-1 3 0", does not follow. The hints end without a conflict: the last, 3, is "2 1 0" and leaves 2 true',
  ],
});

Deno.test("lrat: a part assumes nothing of the steps that it leaves to others", async () => {
  const proof = lines("3 1 2 0 1 0 / 4 1 0 1 0");
  const statuses = [];
  for (const index of [1, 2]) {
    const options = { format: "lrat", partial: true, part: { index, count: 2 } };
    statuses.push((await check(cnf("1 2 / -1"), proof, options)).status);
  }
  deepEqual(statuses, ["part", "rejected"]);
});

Deno.test("lrat: the number of parts is whole", async () => {
  await rejects(check(cnf("1"), "", { format: "lrat", part: { index: 1, count: 1.5 } }), {
    message: "part.count must be a whole number from 1 to 65536, not 1.5",
  });
});
