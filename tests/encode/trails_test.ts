import { deepStrictEqual as deepEqual, ok, strictEqual as equal } from "node:assert/strict";
import { check, encode, readFormula, translate } from "../../mod.ts";
import { requireVerified } from "../support/lrat_judges.ts";
import { testWith } from "../support/peers.ts";
import { Random, range } from "../support/random.ts";
import { holds, propagatesToConflict, randomWritten, spelled, text, type Written } from "./support.ts";

async function lines(input: string): Promise<string[]> {
  const result = await encode(input);
  if (result.status !== "encoded") throw new Error(result.message);
  return text(result.proof).trimEnd().split("\n");
}

async function requireRefutation(input: string): Promise<void> {
  const result = await encode(input);
  if (result.status !== "encoded") throw new Error(result.message);
  equal((await check(result.cnf, result.proof)).status, "verified");
  const translated = await translate(result.cnf, result.proof);
  if (translated.status !== "verified") throw new Error(translated.message);
  await requireVerified(await readFormula(result.cnf), translated.proof);
}

const NOTES = Deno.readTextFileSync(new URL("../../fixtures/notes-rup.ipbip", import.meta.url));

Deno.test("the notes' example gets a trail", async () => {
  // The notes end with [2 3] [3]. Step 3 forces ~x3 as soon as x1 is false, so here the conflict falls in step 2.
  equal((await lines(NOTES))[3], "u 2 x1 1 x2 1 x3 >= 2 ; [4 -1] [1 2] [3 -3] [2]");
});

testWith({ peers: ["cake_lpr"] }, "the notes' example goes through to LRAT", () => requireRefutation(NOTES));

for (const name of ["eg-rup-counterfactual", "eg-rup-extension", "eg-rup1-cf"]) {
  const needs = { peers: ["cake_lpr"], corpus: [`pbip/${name}.ipbip`] };
  testWith(needs, `${name} goes through to LRAT`, (path) => requireRefutation(Deno.readTextFileSync(path)));
}

Deno.test("a trail is found exactly when propagation finds a conflict, and check accepts it", async () => {
  const random = new Random(4);
  const sidesOf = (c: Written) =>
    (c.relation === "=" ? [">=", "<="] as const : [c.relation]).map((relation) => (row: number) =>
      holds({ ...c, relation }, row)
    );
  let [long, missing] = [0, 0];
  for (let round = 0; round < 150; round++) {
    const model = random.below(128);
    const draw = (): Written =>
      random.chance(0.4) ? randomWritten(random, 7, model) : {
        terms: random.distinctLiterals(random.between(2, 4), 7).map((literal) => [1n, literal]),
        relation: ">=",
        bound: random.pick([1n, 1n, 2n]),
      };
    const premises = [];
    let input = "";
    for (let i = 0; i < 24; i++) {
      const c = draw();
      if (i % 2 === 0) {
        if (!holds(c, model) && i < 20) continue;
        input += `i ${spelled(c)}\n`;
      } else if (propagatesToConflict([...premises, (row) => !holds(c, row)], 7)) input += `u ${spelled(c)}\n`;
      else {
        const result = await encode(`${input}u ${spelled(c)}\n`);
        equal(result.status === "rejected" && result.line, input.split("\n").length, `${input}u ${spelled(c)}`);
        missing++;
        continue;
      }
      premises.push(...sidesOf(c));
    }
    const result = await encode(input);
    ok(result.status === "encoded", input);
    const verdict = await check(result.cnf, result.proof, { partial: true });
    equal(verdict.status === "rejected" && `${verdict.message}\n${text(result.proof)}`, false);
    long += text(result.proof).split("\n").filter((line) => line.split("[").length > 4).length;
  }
  ok(long > 50 && missing > 200, `${long} long trails, ${missing} missing`);
});

Deno.test("a trail has only the groups that the conflict needs", async () => {
  const proof = await lines(
    "i 1 x9 >= 1 ;\ni 1 ~x2 1 ~x3 1 ~x4 >= 3 ;\ni 1 x1 1 x8 >= 1 ;\ni 5 x1 1 x2 1 x3 5 x4 >= 4 ;\nk 1 x1 >= 1 ;\n",
  );
  equal(proof[4], "u 1 x1 >= 1 ; [2 -4] [4 1] [5]");
});

Deno.test("a block's target is a premise once it closes, and its own steps never are", async () => {
  const open = "i 1 x1 1 x2 >= 1 ;\ni 1 x1 1 ~x2 >= 1 ;\nk 1 x1 >= 1 ;\nA 1 x2 >= 1 ; -3 1\n";
  for (const closer of ["A >= 1 ; 4 5\n", "A 2 x1 2 x2 = 1 ; 4 5\n"]) {
    const closed = `${open}A 1 ~x2 >= 1 ; -3 2\n${closer}`;
    equal((await lines(`${closed}u 1 x1 1 x3 >= 1 ;\n`)).at(-1), "u 1 x1 1 x3 >= 1 ; [3 1] [7]");
    equal((await encode(`${closed}u 1 x2 >= 1 ;\n`)).status, "rejected");
  }
  equal((await encode(`${open}u 1 x2 >= 1 ;\n`)).status, "rejected");
  equal((await encode("k 1 x1 >= 1 ;\nA 1 ~x1 >= 1 ; -1\nu 1 x1 >= 1 ;\n")).status, "rejected");
  equal((await lines(`${open}A 1 x1 >= 1 ; 1 2\nu 1 x1 1 x3 >= 1 ;\n`)).at(-1), "u 1 x1 1 x3 >= 1 ; [5 1] [6]");
});

Deno.test("a step with no trail is a verdict, and aborts both outputs", async () => {
  const aborted: string[] = [];
  const [output, proof] = ["cnf", "proof"].map((name) => new WritableStream({ abort: () => void aborted.push(name) }));
  const result = await encode({ name: "f", content: "i 1 x1 1 x2 >= 1 ;\n\nu 1 x1 >= 1 ;\n" }, { output, proof });
  equal(
    result.status === "rejected" && result.message,
    'f:3: Step 2 (u) fails: Unit propagation finds no conflict from the negation of "1 x1 >= 1"',
  );
  deepEqual(aborted.sort(), ["cnf", "proof"]);
});

Deno.test("100,000 steps get their trails", async () => {
  const chain = range(1, 50_000).map((v) => `i 1 ~x${v} 1 x${v + 1} >= 1 ;\nu 1 x${v + 1} >= 1 ;\n`).join("");
  const pairs = range(1, 25_000).map((i) => {
    const [a, b, c] = [3 * i, 3 * i + 1, 3 * i + 2];
    return `i 1 x${a} 1 x${b} 1 x${c} >= 2 ;\ni 1 x${a} 1 ~x${b} >= 1 ;\nu 1 x${a} >= 1 ;\nu 1 x${b} 1 x${c} >= 1 ;\n`;
  });
  equal((await lines(pairs.join(""))).at(-1), "u 1 x75001 1 x75002 >= 1 ; [100000 -75001] [100000 -75002] [99997]");
  equal((await lines(`i 1 x1 >= 1 ;\n${chain}`)).at(-1), "u 1 x50001 >= 1 ; [99999 50000] [100000 50001] [100001]");
});
