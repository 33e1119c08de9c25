import { ok } from "node:assert/strict";
import { Random, range } from "../../support/random.ts";
import { excluding, footers, ORDERS, randomProblem, randomStep, ROWS, summaryOf, VARIABLES } from "./derivations.ts";
import { literalText, rowsOf, textOf } from "./oracle.ts";
import { proofOf, verdictOn } from "./support.ts";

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
