import { ok } from "node:assert/strict";
import { Random, range } from "../../support/random.ts";
import { clause, holds, literalText, randomPlain, rowsOf, sumAt, termsText, textOf } from "./oracle.ts";
import { BIT_ORDER, proofOf, verdictOn, weightedOrder } from "./support.ts";

/** The formula has the first three variables, and the proof may add the last. */
const VARIABLES = 4;
const ROWS = rowsOf(VARIABLES);
const ORDERS = {
  bit: [BIT_ORDER, 1],
  lex: [weightedOrder("lex", [4, 2, 1]), 3],
  ones: [weightedOrder("ones", [1, 1]), 2],
};
const SCOPED = ["leq / proofgoal #1", "geq / proofgoal #2"].map((goal) =>
  `scope ${goal} / rup >= 1 / qed : -1 / end scope`
);

/** The clause against the first `size` bits of a row. */
function excluding(row, size) {
  return clause(range(1, size).map((v) => row >> v - 1 & 1 ? -v : v), VARIABLES);
}

function randomProblem(random) {
  const small = () => BigInt(random.between(1, 3));
  const draw = (variables) =>
    random.chance(0.8)
      ? clause(random.distinctLiterals(random.pick([1, 2, 2, 3]), variables), variables)
      : randomPlain(random, variables, 3, small);
  const constraints = range(1, random.pick([1, 2, 2, 3, 4, 8, 12])).map(() => draw(3));
  const objective = random.chance() ? randomPlain(random, 3, random.between(1, 3), small).weights : undefined;
  const preserved = random.chance(0.45) ? range(1, random.below(3)) : undefined;
  const head = [
    ...objective ? [`min: ${termsText(objective)}`] : [],
    ...preserved ? [`preserved: ${preserved.map(literalText).join(" ")}`] : [],
  ];
  return { draw, constraints, objective, preserved, text: [...head, ...constraints.map(textOf)].join(" / ") };
}

function summaryOf({ constraints, objective, preserved }) {
  const models = ROWS.filter((row) => constraints.every((c) => holds(c, row)));
  return {
    optimum: Math.min(...models.map((row) => Number(sumAt(objective ?? [], row)))),
    count: new Set(models.map((row) => preserved?.map((v) => row >> v - 1 & 1).join())).size,
  };
}

/** A step, and the change to the objective or the preserved set that it makes. */
function randomStep(random, problem, order, cutting) {
  const literal = () => random.signed(random.between(1, VARIABLES));
  const c = problem.draw(VARIABLES);
  const witness = () => {
    const [a, b] = random.order(VARIABLES);
    if (random.chance(0.25)) return `x${a} x${b} x${b} x${a}`;
    const repair = c.weights.flatMap((w, i) => w !== 0n && random.chance(0.7) ? [[i + 1, w > 0n ? 1 : 0]] : []);
    const more = random.chance() ? [[a, random.pick([0, 1, literalText(literal())])]] : [];
    return [...new Map([...repair, ...more])].map(([v, image]) => `x${v} -> ${image}`).join(" ");
  };
  const id = () => random.chance() ? -random.between(1, 3) : random.between(1, 6);
  const solution = () => range(1, VARIABLES).map((v) => literalText(random.signed(v))).join(" ");
  const dom = () =>
    `dom ${textOf(c)} : ${witness()}${order === "bit" ? ` : subproof / ${SCOPED.join(" / ")} / qed` : ""}`;
  const red = () => `red ${textOf(c)} : ${witness()}`;
  const load = () =>
    `load_order ${order} ${random.distinctLiterals(ORDERS[order][1], VARIABLES).map(literalText).join(" ")}`;
  const kind = random.below(24);
  if (kind === 0 && problem.objective) {
    const objective = range(0, VARIABLES - 1).map((i) =>
      (problem.objective[i] ?? 0n) + BigInt(random.pick([0, 0, 0, 1, -1]))
    );
    return [`obju new ${termsText(objective)}`, { objective }];
  }
  if (kind < 4 && problem.preserved) {
    const v = random.between(1, VARIABLES);
    const others = problem.preserved.filter((other) => other !== v);
    const adding = others.length === problem.preserved.length;
    const definition = `${others.map((other) => `${random.pick([0, 1, -1])} x${other} `).join("")}>= ${
      random.below(2)
    }`;
    return [`preserved_${adding ? "add" : "rm"} x${v} : ${definition}`, {
      preserved: adding ? [...others, v] : others,
    }];
  }
  // deno-fmt-ignore
  return [random.pick([
    dom, dom, dom, dom, red, red, red, load,
    () => `rup ${textOf(c)}`,
    () => `pol ${id()}`,
    () => `del id ${id()}`,
    () => `del id ${id()} : ${witness()}`,
    () => `core id ${id()}`,
    () => random.pick(["strengthening_to_core on", "strengthening_to_core off", "load_order", "setlvl 1", "wiplvl 1"]),
    () => `sol ${solution()}`,
    ...cutting ? [() => `soli ${solution()}`, () => `solx ${solution()}`, () => `obji ${random.between(-3, 4)}`] : [],
  ])(), {}];
}

/** Each footer with whether it is true. */
function footers({ optimum, count }) {
  const list = [["conclusion SAT", optimum < Infinity], ["conclusion UNSAT", optimum === Infinity]];
  list.push(["conclusion BOUNDS INF INF", optimum === Infinity]);
  for (const value of optimum < Infinity ? [optimum - 1, optimum, optimum + 1] : [9]) {
    list.push([`conclusion BOUNDS ${value} INF`, value <= optimum], [
      `conclusion BOUNDS -9 ${value}`,
      value >= optimum,
    ]);
  }
  for (const n of [count - 1, count, count + 1].filter((n) => n >= 0)) {
    list.push([`conclusion ENUMERATION_COMPLETE ${n}`, n === count], [
      `conclusion ENUMERATION_PARTIAL ${n}`,
      n <= count,
    ]);
  }
  return list;
}

async function run(seed, note) {
  const random = new Random(seed);
  const input = randomProblem(random);
  const truth = summaryOf(input);
  const order = random.pick(Object.keys(ORDERS));
  const cutting = random.chance(0.25);
  const current = { ...input };
  let steps = ORDERS[order][0];
  const accepts = async (more) =>
    /^(deriv|sat$|unsat$|bounds|enum|equi)/.test(await verdictOn(input.text, proofOf(`${steps} / ${more}`)));
  for (let attempt = 0; attempt < 40; attempt++) {
    const [step, change] = randomStep(random, current, order, cutting);
    if (!await accepts(step)) continue;
    steps += ` / ${step}`;
    Object.assign(current, change);
    note(/\w+/.exec(step)[0]);
  }
  const solutionOf = (row) => range(1, VARIABLES).map((v) => literalText(row >> v - 1 & 1 ? v : -v)).join(" ");
  if (random.chance(0.3)) {
    const rule = current.preserved ? "solx" : "soli";
    for (const row of random.shuffled(ROWS)) {
      if (await accepts(`${rule} ${solutionOf(row)}`)) steps += ` / ${rule} ${solutionOf(row)}`;
    }
  }
  const place = `Seed ${seed}: ${input.text} | ${steps.slice(ORDERS[order][0].length)}`;

  // `sol` takes exactly the models of the live constraints, which the footer promotes to the core.
  const promoted = "strengthening_to_core on";
  const models = [];
  for (const row of ROWS) if (await accepts(`sol ${solutionOf(row)}`)) models.push(row);
  const excluded = ROWS.filter((row) => !models.includes(row));
  const constraints = excluded.map((row) => excluding(row, VARIABLES));
  const result = summaryOf({ ...current, constraints });
  if (!/sol[ix]|obji/.test(steps)) ok(result.optimum <= truth.optimum, place);
  const claims = [
    ["output DERIVABLE IMPLICIT", result.optimum <= truth.optimum],
    ["output EQUISATISFIABLE IMPLICIT", result.optimum === truth.optimum],
    ["output EQUIOPTIMAL IMPLICIT", result.optimum === truth.optimum],
    ["output EQUIENUMERABLE IMPLICIT", result.count === truth.count],
    ...footers(truth),
  ];
  // With no models left a contradiction is derived, which gives a false conclusion its best chance.
  const blocked = range(0, VARIABLES - 1).reverse().flatMap((size) =>
    rowsOf(size).map((row) => `rup ${textOf(excluding(row, size))}`)
  );
  if (models.length === 0) steps += ` / ${blocked.join(" / ")}`;
  for (const [footer, isTrue] of claims) {
    if (!await accepts(`${promoted} / ${footer}`)) continue;
    ok(isTrue, `${place} | ${footer}`);
    note(footer.split(" ")[1]);
  }
}

Deno.test("Random derivations that are accepted keep the optimum, and what they conclude is true", async () => {
  const seen = new Set();
  for (let seed = 1; seed <= 50; seed++) await run(seed, (word) => seen.add(word));
  const rules = "red dom del core load_order strengthening_to_core sol soli solx obji obju preserved_add preserved_rm";
  const footer = "SAT UNSAT BOUNDS ENUMERATION_COMPLETE ENUMERATION_PARTIAL EQUISATISFIABLE EQUIOPTIMAL EQUIENUMERABLE";
  for (const word of `${rules} ${footer}`.split(" ")) ok(seen.has(word), `${word} was never accepted`);
});
