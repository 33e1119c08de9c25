/** PBIP proofs written out: each dialect, each rejection, and the limits. Random steps are in `tests/translate/`. */

import { deepStrictEqual as deepEqual, match, ok, rejects, strictEqual as equal } from "node:assert/strict";
import { check, readFormula, translate } from "../../mod.ts";
import { Folder } from "../support/cli.ts";
import { everyCut } from "../support/cuts.ts";
import { judged, judgeLrat } from "../support/lrat_judges.ts";
import { range } from "../support/random.ts";

const fixture = (name) => Deno.readTextFileSync(new URL(`../../fixtures/pbip/${name}`, import.meta.url));
const TRIANGLE = fixture("triangle.cnf");
const INPUTS = "i 1 x1 1 x2 1 x3 >= 2 ; 1 2 3\ni 1 x1 1 x2 1 x3 <= 1 ; 4 5 6\n";

async function refutes(cnf: string, proof: string) {
  equal((await check(cnf, proof)).conclusion, "unsat");
  const result = await translate(cnf, proof);
  await judgeLrat(await readFormula(cnf), result.proof);
  return result;
}

for (const name of ["trail", "sum", "block", "equalities"]) {
  Deno.test(judged(`${name}.pbip becomes the same LRAT wherever it is cut`), async () => {
    const text = fixture(`${name}.pbip`);
    const whole = await refutes(TRIANGLE, text);
    for (const input of everyCut(text)) deepEqual((await translate(TRIANGLE, input)).proof, whole.proof);
  });
}

Deno.test(judged("The corners of the format"), async () => {
  await refutes("p cnf 1 1\n0\n", "i >= 1 ; 1\n");
  await refutes(TRIANGLE, `${INPUTS}a 1 x1 < 0 ; 1 2\nWhat follows a refutation is not read\n`);
  await refutes(TRIANGLE, `${INPUTS}k 2 x1 1 x2 >= 2 ; [-3 -1] [-1 2 3] [2]\nu >= 1 ; [3 x1] [2 ~x2 ~x3] [1]`);
  await refutes(TRIANGLE, `${INPUTS}a 1 x1 1 x2 1 x3 1 x2147483647 >= 2 ; 1\na 1 x2147483647 >= 1 ; 2 3\na >= 1 ; 1 2`);
  const { warnings } = await refutes(TRIANGLE, `${INPUTS}k 1 x1 >= 1 ;\nA >= 1 ; 1 2\n`);
  deepEqual(warnings, ['proof:4: Step 4 assumes nothing, so it counts as an "a" step']);
});

Deno.test("Inputs may rest on XORs and on linear constraints", async () => {
  for (const formula of ["p cnf 2 1\nx 1 2 0\n", "1 x1 1 x2 = 1 ;\n"]) {
    equal((await check(formula, "i 2 x1 2 x2 = 2 ; 1", { partial: true })).conclusion, "derivation");
    deepEqual((await check(formula, "i 1 x1 >= 1 ; 1")).counterexample, [-1, 2]);
  }
});

const REJECTIONS = [
  ["i 1 x1 >= 1 ; 7", "proof:3: Step 3 (i) fails: The hint 7 is beyond the formula's 6 constraints"],
  [
    "i 1 x1 >= 1 ;",
    'proof:3: Step 3 (i) fails: The input "1 x1 >= 1" names no clauses: "encode" finds them for an unhinted file',
  ],
  ["i 1 x1 >= 1 ; 1", 'proof:3: Step 3 (i) fails: Clause 1 does not imply "1 x1 >= 1"'],
  ["i 1 x1 >= 1 ; 1 2", 'proof:3: Step 3 (i) fails: The clauses 1 2 do not imply "1 x1 >= 1"'],
  ["a >= 1 ;", "proof:3: Step 3 (a) fails: The rule needs one or two hints, not 0"],
  ["a >= 1 ; 1 2 1", "proof:3: Step 3 (a) fails: The rule needs one or two hints, not 3"],
  ["a >= 1 ; 3", "proof:3: Step 3 (a) fails: The hint 3 is not an earlier step"],
  ["a >= 1 ; 1 9", "proof:3: Step 3 (a) fails: The hint 9 is not an earlier step"],
  ["a >= 1 ; -1", "proof:3: Step 3 (a) fails: The hint -1 is not the negated target of an open block"],
  ["a 1 x1 >= 1 ; 1", 'proof:3: Step 3 (a) fails: "1 x1 >= 1" does not follow from step 1, "1 x1 1 x2 1 x3 >= 2"'],
  ["s >= 1 ;", "proof:3: Step 3 (s) fails: The rule needs at least one hint"],
  [
    "s 1 x1 >= 1 ; 1 1",
    'proof:3: Step 3 (s) fails: "1 x1 >= 1" does not follow from the sum of the steps 1 1, "2 x1 2 x2 2 x3 >= 4"',
  ],
  ["u >= 1 ;", 'proof:3: Step 3 (u) fails: The step has no trail: "encode" finds one'],
  [
    "u >= 1 ; [1]",
    'proof:3: Step 3 (u) fails: Step 1, "1 x1 1 x2 1 x3 >= 2", can still be satisfied at the start of the trail',
  ],
  [
    "u >= 1 ; [1 x1] [2]",
    'proof:3: Step 3 (u) fails: Step 1, "1 x1 1 x2 1 x3 >= 2", does not force 1 at the start of the trail',
  ],
  [
    "u 1 x1 >= 1 ; [1 x2] [2]",
    'proof:3: Step 3 (u) fails: Step 1, "1 x1 1 x2 1 x3 >= 2", does not force 2 at the start of the trail',
  ],
  [
    "u 1 x1 >= 1 ; [3 ~x1] [1 x2] [2]",
    'proof:3: Step 3 (u) fails: Step 2, "1 ~x1 1 ~x2 1 ~x3 >= 2", can still be satisfied under -1 2',
  ],
  [
    "u 1 x1 >= 1 ; [3 x1] [2]",
    'proof:3: Step 3 (u) fails: The negated target, "1 ~x1 >= 1", does not force 1 at the start of the trail',
  ],
  [
    "u 1 x1 >= 1 ; [3 ~x1]",
    "proof:3: Step 3 (u) fails: The trail ends without a conflict, which is a group with no literal",
  ],
  ["u >= 1 ; [1] [2]", "proof:3: Step 3 (u) fails: The trail goes on after its conflict [1]"],
  ["u >= 1 ; [4]", "proof:3: Step 3 (u) fails: The hint 4 is not an earlier step"],
  [
    "k 1 x1 >= 1 ;\n",
    'proof:3: Step 3 (k) fails: The proof ends before an "A" step brings the block to a contradiction',
  ],
  ["k 1 x1 >= 1 ;\nk 1 x1 >= 1 ;\n", "proof:4: Step 4 (k) fails: Blocks do not nest, and that of step 3 is still open"],
  [
    "k 1 x1 >= 1 ;\nA >= 1 ; 3",
    "proof:4: Step 4 (A) fails: The hint 3 is the target of the open block, which is not proved yet",
  ],
  [
    "k 1 x1 >= 1 ;\nA >= 1 ; -3",
    'proof:4: Step 4 (A) fails: ">= 1" does not follow from the negated target, "1 ~x1 >= 1"',
  ],
  ["k 1 x1 >= 1 ;\nA >= 1 ; -1", "proof:4: Step 4 (A) fails: The hint -1 is not the negated target of an open block"],
  [
    "k 1 x1 >= 1 ;\na 1 ~x1 >= 1 ; -3",
    'proof:4: Step 4 (a) fails: The hint -3 rests on the open block\'s assumption, which only "A" steps may use',
  ],
  [
    "k 1 x1 >= 1 ;\nA 1 ~x1 >= 1 ; -3\ns 1 ~x1 >= 1 ; 4",
    'proof:5: Step 5 (s) fails: The hint 4 rests on the open block\'s assumption, which only "A" steps may use',
  ],
  [
    "k 1 x1 >= 1 ;\nA 1 ~x1 >= 1 ; -3\nu 1 ~x1 >= 1 ; [5 1] [4]",
    'proof:5: Step 5 (u) fails: The hint 4 rests on the open block\'s assumption, which only "A" steps may use',
  ],
  [
    "k 1 x1 >= 1 ;\nA 1 x2 1 x3 >= 2 ; -3 1\nA >= 1 ; 2 4\na >= 1 ; 5",
    "proof:6: Step 6 (a) fails: The hint 5 belongs to a block that has ended",
  ],
  [
    "k 1 x1 >= 1 ;\nA 1 x2 1 x3 >= 2 ; -3 1\nA >= 1 ; 2 4\nA >= 1 ; -3 3",
    "proof:6: Step 6 (A) fails: The hint -3 is not the negated target of an open block",
  ],
  ["", 'proof: Every step holds, but none derives a contradiction: the option "partial" accepts that'],
];

Deno.test("Each rejection has its line and reason, in `check` and in `translate`", async () => {
  for (const [lines, message] of REJECTIONS) {
    for (const verb of [check, translate]) equal((await verb(TRIANGLE, INPUTS + lines)).message, message);
  }
});

Deno.test("The false proofs that the reference tools accept are rejected", async () => {
  const cases = [
    ["u >= 1 ;", 'proof:1: Step 1 (u) fails: The step has no trail: "encode" finds one'],
    [
      "i 1 x1 >= 1 ; 1\ni 1 ~x1 >= 1 ; 1\na >= 1 ; 1 2",
      'proof:1: Step 1 (i) fails: Clause 1 does not imply "1 x1 >= 1"',
    ],
    ["i 1 x1 1 x2 >= 1 ; 1\na >= 1 ; 2", "proof:2: Step 2 (a) fails: The hint 2 is not an earlier step"],
    ["i 1 x1 1 x1 1 x2 >= 2 ; 1", 'proof:1: Step 1 (i) fails: Clause 1 does not imply "2 x1 1 x2 >= 2"'],
  ];
  for (const [proof, message] of cases) {
    for (const verb of [check, translate]) equal((await verb("p cnf 2 1\n1 2 0\n", proof)).message, message);
  }
});

const WIDE = `i ${range(1, 60).map((v) => `1 x${v}`).join(" ")} >= 30 ; 1 2 3\n`;

Deno.test("A BDD past the limit is refused with its line", async () => {
  for (const verb of [check, translate]) {
    await rejects(verb(TRIANGLE, INPUTS + WIDE, { maxNodes: 200 }), { name: "LimitError", message: /^proof:3: .*200/ });
  }
});

Deno.test("Neither a rejection nor a limit leaves LRAT behind", async () => {
  using folder = new Folder({
    "f.cnf": TRIANGLE,
    "false.pbip": `${INPUTS}a 1 x1 >= 1 ; 1\n`,
    "wide.pbip": INPUTS + WIDE,
  });
  const rejected = await folder.shell("satproof translate f.cnf false.pbip -o f.lrat");
  deepEqual([rejected.code, rejected.status], [1, ["s NOT VERIFIED"]]);
  ok((rejected.stdout + rejected.stderr).includes("-1 2 3"));
  const limited = await folder.shell("satproof translate f.cnf wide.pbip -o f.lrat --max-nodes 200");
  deepEqual([limited.code, limited.status], [3, ["s UNKNOWN"]]);
  match(limited.stderr, /^wide\.pbip:3: /);
  deepEqual(folder.list(), ["f.cnf", "false.pbip", "wide.pbip"]);
});
