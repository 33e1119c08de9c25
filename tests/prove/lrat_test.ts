/** Every route from a formula to LRAT, before the judges. SATPROOF_SEEDS sets the number of seeds. */

import { ok, rejects, strictEqual as equal } from "node:assert/strict";
import { families, Formula, prove, type ProveOptions, readFormula, translate } from "../../mod.ts";
import { judged, judgeLrat, requireVerified } from "../support/lrat_judges.ts";
import { testWith } from "../support/peers.ts";
import { Random, range } from "../support/random.ts";
import { analyse, clause, coveredEncoding, exactlyOne, randomXors, untidy } from "../support/xor_systems.ts";

const SEEDS = Number(Deno.env.get("SATPROOF_SEEDS") ?? 12);

const ROUTES = [
  ["gauss", "lrat"],
  ["gauss", "bddp"],
  ["gauss", "trace"],
  ["bucket", "lrat"],
  ["bucket", "bddp"],
] as const;
type Route = typeof ROUTES[number];

async function lratBy([method, format]: Route, formula: Formula, binary: boolean, more: ProveOptions = {}) {
  const result = await prove(formula, { method, format, binary: binary && format === "lrat", ...more });
  ok(result.status === "unsat", `${method} ${format}: ${result.status}`);
  if (format === "lrat") return { proof: result.proof, steps: result.statistics.steps };
  const translated = await translate(formula, result.proof, { binary, from: format });
  ok(translated.status === "verified", `${method} ${format}: ${translated.status}`);
  return { proof: translated.proof, steps: translated.written.steps };
}

async function judgeRoutes(name: string, formula: Formula, seed = 0, routes: readonly Route[] = ROUTES, more = {}) {
  for (const [i, route] of routes.entries()) {
    const { proof, steps } = await lratBy(route, formula, (seed + i) % 2 === 1, more);
    equal((await judgeLrat(formula, proof, { label: `${name}, seed ${seed}, ${route}` })).added, steps);
  }
}

Deno.test(judged("shuffled families, by every route"), async () => {
  for (const seed of range(1, SEEDS)) {
    const options = { seed, shuffle: true };
    const formula = [
      () => families.parity(4 + seed % 17, options),
      () => families.tseitin(3, 3 + seed % 3, options),
      () => families.mchess(3 + 2 * (seed >> 2 & 1), options),
      () => families.parity(4 + seed % 7, options),
    ][seed % 4]();
    const order = seed % 4 === 3 ? new Random(seed).order(formula.variableCount) : undefined;
    await judgeRoutes("family", formula, seed, ROUTES, { variableOrder: order });
  }
});

Deno.test(judged("untidy XOR systems, partly covered by shorter clauses, by every route"), async () => {
  for (const seed of range(1, SEEDS)) {
    const random = new Random(seed);
    let xors;
    do xors = randomXors(random, 9, 8, 1, 5); while (analyse(xors).consistent);
    const clauses = xors.flatMap((xor) => coveredEncoding(random, xor, xor.length > 2 ? random.below(3) : 0));
    const formula = new Formula(untidy(random, clauses).filter(({ kind }) => kind === "clause"));
    await judgeRoutes("system", formula, seed);
  }
});

const CORNERS = {
  "an empty clause alone": "p cnf 0 1\n0\n",
  "an empty clause among others": "p cnf 2 4\n1 2 0\n0\n-1 0\n0\n",
  "opposite units": "p cnf 1 2\n1 0\n-1 0\n",
  "tautologies": "p cnf 2 6\n1 -1 0\n1 2 0\n-1 -2 0\n2 1 -2 0\n1 -2 0\n-1 2 0\n",
  "repeated literals": "p cnf 2 4\n1 1 0\n-1 2 -1 0\n1 -2 -2 0\n-2 -2 -2 0\n",
  "unused variables": "p cnf 900 4\n7 500 0\n-7 -500 0\n7 -500 0\n-7 500 0\n",
};
for (const [name, text] of Object.entries(CORNERS)) {
  Deno.test(judged(`${name}, by every route`), async () => {
    for (const seed of [0, 1]) await judgeRoutes(name, await readFormula(text), seed);
  });
}

for (const size of [3, 9, 60]) {
  Deno.test(judged(`an exactly-one group of ${size}`), async () => {
    const random = new Random(size);
    const group = random.distinctLiterals(size, size);
    // A chain of sums says that an even number of the group are true.
    const sum = (i: number) => i === 0 ? group[0] : size + i;
    const chain = range(1, size - 1).flatMap((i) => coveredEncoding(random, [sum(i - 1), group[i], -sum(i)], 0));
    const formula = new Formula(random.shuffled([...exactlyOne(group), ...chain, clause([-sum(size - 1)])]));
    await judgeRoutes("group", formula, size, size < 60 ? ROUTES : ROUTES.slice(0, 2));
  });
}

// The larger files take minutes in cake_lpr, so they wait for a longer campaign.
const SMALL = ["chew-heule-0050", "urquhart-li-03", ...range(1, 3).map((i) => `urquhart-simon-04-0${i}`)];
const LARGE = ["chew-heule-1000", "chew-heule-5000", "urquhart-li-10", "urquhart-li-20", "urquhart-simon-12-01"];
const EVERYTHING = Deno.env.has("SATPROOF_SEEDS");
for (const name of [...SMALL, ...LARGE, "tseitingrid7x165_shuf"]) {
  testWith({ corpus: [`parity/${name}.cnf`] }, judged(`the public formula ${name}`), async (path) => {
    const formula = await readFormula(await Deno.readFile(path));
    const small = SMALL.includes(name);
    for (const route of ROUTES.slice(0, small ? 4 : EVERYTHING ? 3 : 1)) {
      for (const binary of EVERYTHING || small && route === ROUTES[0] ? [false, true] : [true]) {
        const { proof } = await lratBy(route, formula, binary);
        await requireVerified(formula, proof, { cake: small || EVERYTHING, label: `${route}` });
      }
    }
  });
}

Deno.test(judged("a checker's live set stays far below the proof's length"), async () => {
  const formula = families.parity(600);
  const { proof } = await lratBy(ROUTES[0], formula, true, { maxNodes: 4000 });
  const { added, peak } = await judgeLrat(formula, proof);
  ok(peak < added / 4, `${peak} of ${added}`);
});

for (const [method, size] of [["gauss", 5000], ["bucket", 300]] as const) {
  Deno.test(`${method} works no faster than its stream takes the proof`, async () => {
    const stop = new AbortController();
    const shares: number[] = [];
    let writes = 0;
    const write = () => ++writes < 3 ? Promise.resolve() : new Promise<void>(() => stop.abort(new Error("Stalled")));
    const running = prove(families.parity(size), {
      method,
      format: "lrat",
      output: new WritableStream({ write }),
      signal: stop.signal,
      onProgress: ({ phase, done, total }) => void (phase === "writing" && shares.push(done / total!)),
    });
    await rejects(running, { message: "Stalled" });
    ok(shares.length > 0 && shares.every((share) => share < 0.5), `${shares}`);
  });
}

Deno.test("what LRAT cannot say is refused", async () => {
  await rejects(prove("p cnf 1 1\nx 1 0\n", { format: "lrat" }), {
    name: "UnsupportedError",
    message:
      'LRAT speaks only of CNF, and the formula has "x" lines: "encode" turns them into CNF, and bddp and xlrup take them as they are',
  });
  await rejects(prove("p cnf 1 1\n0\n", { binary: true }), { message: 'The option "binary" is for LRAT, not bddp' });
});

Deno.test("an order with a repeated variable is refused, whatever the method", async () => {
  for (const [method, format] of ROUTES) {
    await rejects(prove(CORNERS["opposite units"], { method, format, variableOrder: [1, 1] }), {
      message: "The order lists variable 1 twice",
    });
  }
});
