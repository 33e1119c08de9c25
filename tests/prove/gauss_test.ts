import { deepStrictEqual as deepEqual, ok, rejects, strictEqual as equal } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { BddpParseStream, check, type Constraint, families, Formula, prove, readFormula } from "../../mod.ts";
import { testWith } from "../support/peers.ts";
import { Random, range } from "../support/random.ts";
import { TruthTable } from "../support/truth_table.ts";
import {
  analyse,
  clause,
  coveredEncoding,
  directEncoding,
  exactlyOne,
  isMinimalContradiction,
  randomXors,
  satisfies,
  scattered,
  untidy,
  xLine,
} from "../support/xor_systems.ts";

const method = "gauss";
const FORMATS = ["bddp", "trace"] as const;

/** The answer, once its evidence has been checked. */
async function decide(formula: Formula, format: "bddp" | "trace") {
  const result = await prove(formula, { method, format });
  if (result.status === "sat") ok(satisfies(result.model, formula));
  if (result.status === "unsat") {
    const verdict = await check(formula, result.proof, { format });
    equal(verdict.status === "verified" ? verdict.conclusion : verdict.message, "unsat");
    deepEqual(verdict.warnings, []);
    deepEqual([result.statistics.steps, result.statistics.bytes], [verdict.statistics.steps, result.proof.length]);
  }
  return result;
}

async function refute(formula: Formula, format: "bddp" | "trace") {
  const result = await decide(formula, format);
  ok(result.status === "unsat", `The answer is ${result.status}`);
  return result.proof;
}

const SPELLINGS: Record<string, (random: Random, xor: number[]) => Constraint[]> = {
  "x lines": (_, xor) => [xLine(xor)],
  "direct encodings": (_, xor) => directEncoding(xor),
  "a mixture": (random, xor) => random.chance() ? [xLine(xor)] : directEncoding(xor),
};

for (const [name, spell] of Object.entries(SPELLINGS)) {
  Deno.test(`random systems as ${name} get the oracle's answer, with evidence`, async () => {
    const random = new Random(name.length);
    const answers = new Set<string>();
    for (let round = 0; round < 80; round++) {
      const variables = random.between(3, 40);
      const xors = randomXors(random, variables + random.between(-3, 3), variables, 1, random.between(2, 5));
      const constraints = untidy(random, xors.flatMap((xor) => spell(random, xor)));
      const formula = new Formula(round % 40 === 0 ? scattered(constraints) : constraints);
      const expected = analyse(xors).consistent ? "sat" : "unsat";
      for (const format of FORMATS) equal((await decide(formula, format)).status, expected, `round ${round}`);
      answers.add(expected);
    }
    equal(answers.size, 2);
  });
}

Deno.test("with covered encodings and groups, no answer is wrong and every parity contradiction is found", async () => {
  const random = new Random(1);
  const answers = new Set<string>();
  for (let round = 0; round < 200; round++) {
    const xors = randomXors(random, random.between(1, 8), 8, 1, 5);
    const formula = new Formula(
      untidy(
        random,
        xors.flatMap((xor) => random.chance(0.3) ? exactlyOne(xor) : coveredEncoding(random, xor, random.below(3))),
      ),
    );
    for (const format of FORMATS) {
      const { status } = await decide(formula, format);
      if (!analyse(xors).consistent) equal(status, "unsat", `round ${round}`);
      if (status !== "unknown") equal(status === "unsat", TruthTable.formula(8, formula).isFalse, `round ${round}`);
      answers.add(status);
    }
  }
  equal(answers.size, 3);
});

Deno.test("large exactly-one groups with any signs take part in a refutation", async () => {
  const random = new Random(2);
  for (const size of [8, 9, 14, 20, 60]) {
    const [first, ...rest] = random.distinctLiterals(size, 100);
    const constraints = untidy(random, [...exactlyOne([first, ...rest]), xLine([-first, ...rest])]);
    for (const formula of [new Formula(constraints), ...size === 9 ? [new Formula(scattered(constraints))] : []]) {
      await refute(formula, "bddp");
      if (size <= 20) await refute(formula, "trace");
      else equal((await decide(formula, "trace")).status, "unknown");
    }
  }
});

Deno.test("the smallest formulas are decided", async () => {
  const unsat = [[[]], [[1], [-1]], [[1, 1], [-1, -1]], [xLine([])], [xLine([1, 1])], [xLine([1]), [-1]], [[1, 2], []]];
  const sat = [[], [[1]], [[1, -1]], [xLine([1, -1])], [[1, 2], [-1, -2]]];
  for (const format of FORMATS) {
    for (const constraints of unsat) await refute(new Formula(constraints), format);
    for (const constraints of sat) equal((await decide(new Formula(constraints), format)).status, "sat");
  }
});

Deno.test("a model gives unused variables a value", async () => {
  const result = await prove("p cnf 4 1\n3 0\n", { method });
  deepEqual(result.status === "sat" && result.model, [-1, -2, 3, -4]);
});

Deno.test("every step is needed, and the XORs used are a minimal contradiction", async () => {
  const random = new Random(3);
  for (let round = 0; round < 40; round++) {
    const xors = randomXors(random, 50, 30, 2, 4);
    const proof = await refute(new Formula(xors.flatMap((xor) => SPELLINGS["a mixture"](random, xor))), "bddp");
    const lines = await refute(new Formula(xors.map(xLine)), "bddp");
    for (const bytes of [proof, lines]) {
      const records = await Array.fromAsync(ReadableStream.from([bytes]).pipeThrough(new BddpParseStream()));
      const steps = records.filter((record) => record.kind === "step");
      const hints = steps.flatMap((step) => step.hints!);
      for (const { id } of steps.slice(0, -1)) equal(hints.filter((hint) => hint === id).length, 1);
      if (bytes === lines) ok(isMinimalContradiction(hints.filter((id) => id <= 50).map((id) => xors[id - 1])));
    }
  }
});

Deno.test("an unknown answer says why", async () => {
  const reasonFor = async (constraints: Constraint[]) => {
    const result = await prove(new Formula(constraints), { method });
    return result.status === "unknown" ? result.reason.replace(/: try .*/, "") : result.status;
  };
  equal(await reasonFor([clause([1, 2, 3])]), "The formula has no XORs to eliminate");
  equal(
    await reasonFor([xLine([1]), xLine([2]), clause([-1, -2])]),
    `The formula's XORs are consistent, but the solution found for them falsifies constraint 3, "-1 -2 0"`,
  );
  equal(await reasonFor([...families.php(5)]), "The formula has no XORs to eliminate");
});

/** The table of "Non-Clausal Redundancy Properties": variables, clauses and proof lines. */
const PAPER = [
  ["parity", 50, 148, 394, 297],
  ["parity", 100, 298, 794, 597],
  ["parity", 200, 598, 1594, 1197],
  ["mchess", 19, 680, 2291, 1077],
  ["mchess", 21, 836, 2827, 1317],
  ["mchess", 23, 1008, 3419, 1581],
] as const;

for (const [family, size, variables, clauses, lines] of PAPER) {
  Deno.test(`${family} ${size} has the paper's size, and its proofs have no more lines`, async () => {
    for (const seed of range(1, 4)) {
      const formula = families[family](size, { seed, shuffle: seed > 1 });
      deepEqual([formula.variableCount, formula.constraintCount], [variables, clauses]);
      for (const format of FORMATS) {
        const written = (await refute(formula, format)).filter((byte) => byte === 10).length;
        ok(written <= lines, `${format}, seed ${seed}: ${written} lines`);
      }
    }
  });
}

const CORPUS = [
  "chew-heule-0050",
  "chew-heule-1000",
  "chew-heule-5000",
  "tseitingrid7x165_shuf",
  "urquhart-li-03",
  "urquhart-li-10",
  "urquhart-li-20",
  "urquhart-simon-04-01",
  "urquhart-simon-04-02",
  "urquhart-simon-04-03",
  "urquhart-simon-12-01",
];

for (const name of CORPUS) {
  testWith({ corpus: [`parity/${name}.cnf`] }, `${name} is refuted in both formats`, async (path) => {
    const formula = await readFormula(await Deno.readFile(path));
    for (const format of FORMATS) await refute(formula, format);
  });
}

const LARGE = families.parity(20_000);

Deno.test("a slow stream gets the same proof, and the prover waits for it", async () => {
  const kept = await prove(LARGE, { method });
  const chunks: Uint8Array[] = [];
  let closed = false;
  let release = () => {};
  const gate = new Promise<void>((resolve) => release = resolve);
  let stalled = () => {};
  const firstWrite = new Promise<void>((resolve) => stalled = resolve);
  let written = 0;
  const output = new WritableStream<Uint8Array>({
    write(chunk) {
      chunks.push(chunk);
      stalled();
      return gate;
    },
    close: () => void (closed = true),
  });
  const running = prove(LARGE, {
    method,
    output,
    onProgress: ({ phase, done, total }) => phase === "writing" && (written = done / total!),
  });
  await firstWrite;
  await new Promise((resume) => setTimeout(resume, 150));
  ok(!closed && written < 0.5);
  release();
  const streamed = await running;
  ok(kept.status === "unsat" && streamed.status === "unsat" && closed && chunks.length > 1);
  ok(Buffer.concat(chunks).equals(kept.proof));
  deepEqual([streamed.proof.length, streamed.statistics], [0, kept.statistics]);
});

Deno.test("a stream is closed empty when there is no proof, and null asks for none", async () => {
  const events: string[] = [];
  const output = new WritableStream({ write: () => void events.push("write"), close: () => void events.push("close") });
  equal((await prove("p cnf 1 1\n1 0\n", { method, output })).status, "sat");
  deepEqual(events, ["close"]);
  const result = await prove(families.parity(5), { method, output: null });
  deepEqual([result.status, result.statistics.bytes], ["unsat", 0]);
});

for (const phase of ["finding XORs", "planning", "writing"]) {
  Deno.test(`an abort while ${phase} rejects with its reason and aborts the stream`, async () => {
    const controller = new AbortController();
    const reason = new Error("Enough");
    const events: unknown[] = [];
    const output = new WritableStream({
      close: () => void events.push("close"),
      abort: (why) => void events.push(why),
    });
    await rejects(
      prove(LARGE, {
        method,
        output,
        signal: controller.signal,
        onProgress: (progress) => progress.phase === phase && controller.abort(reason),
      }),
      (error) => error === reason,
    );
    deepEqual(events, [reason]);
  });
}

Deno.test("a stream's failure is the call's failure", async () => {
  const output = new WritableStream({ write: () => Promise.reject(new Error("The disk is full")) });
  await rejects(prove(LARGE, { method, output }), { message: "The disk is full" });
});
