import { ok, strictEqual as equal } from "node:assert/strict";
import { Random, range } from "../../support/random.ts";
import { degreeOf, edgy, holds, literalText, magnitude, randomPlain, rowsOf, textOf, withDegree } from "./oracle.ts";
import { proofOf, verdictOn } from "./support.ts";

const VARIABLES = 4;
const min = (a, b) => a < b ? a : b;
const remainder = (a, n) => (a % n + n) % n;
const floor = (a, n) => (a - remainder(a, n)) / n;
const ceiling = (n) => (a) => -floor(-a, n);
const rounded = (bound, n) => (a) => floor(a, n) * remainder(bound, n) + min(remainder(a, n), remainder(bound, n));
const onVariables = (c, f) => ({ weights: c.weights.map(f), bound: f(c.bound) });
const onLiterals = (c, f, degree = f(degreeOf(c))) => withDegree(c.weights.map((w) => w < 0n ? -f(-w) : f(w)), degree);

const WITH_NUMBER = {
  "*": (c, n) => onVariables(c, (a) => a * n),
  "-": (c, n) => ({ ...c, bound: c.bound - n }),
  d: (c, n) => onLiterals(c, ceiling(n)),
  c: (c, n) => onVariables(c, ceiling(n)),
  n: (c, n) => onLiterals(c, rounded(degreeOf(c), n)),
  m: (c, n) => onVariables(c, rounded(c.bound, n)),
};

function randomProgram(random, inputs, depth) {
  if (depth === 0) {
    const id = random.between(1, inputs.length);
    if (random.chance(0.85)) return [`${id}`, inputs[id - 1]];
    const literal = random.signed(random.between(1, VARIABLES));
    const weights = range(1, VARIABLES).map((v) => v === Math.abs(literal) ? BigInt(Math.sign(literal)) : 0n);
    return [literalText(literal), withDegree(weights, 0n)];
  }
  const [text, c] = randomProgram(random, inputs, depth - 1);
  const operator = random.pick([..."++++ssw", ...Object.keys(WITH_NUMBER)]);
  if (operator === "+") {
    const [other, d] = randomProgram(random, inputs, random.below(depth));
    const sum = { weights: c.weights.map((w, i) => w + d.weights[i]), bound: c.bound + d.bound };
    return [random.chance() ? `${text} ${other} +` : `${other} ${text} +`, sum];
  }
  const degree = degreeOf(c);
  if (operator === "s") return [`${text} s`, onLiterals(c, (w) => min(w, degree > 0n ? degree : 0n), degree)];
  if (operator === "w") {
    const i = random.below(VARIABLES);
    return [`${text} x${i + 1} w`, withDegree(c.weights.with(i, 0n), degree - magnitude(c.weights[i]))];
  }
  const n = edgy(random);
  return [`${text} ${n} ${operator}`, WITH_NUMBER[operator](c, n)];
}

Deno.test("Every operator of pol gives what plain bigint arithmetic does, and that follows from the premises", async () => {
  const random = new Random(1);
  for (let run = 0; run < 200; run++) {
    const weight = run % 2 ? () => edgy(random) : () => BigInt(random.between(1, 6));
    const inputs = range(1, 3).map(() => randomPlain(random, VARIABLES, random.between(1, VARIABLES), weight));
    const models = rowsOf(VARIABLES).filter((row) => inputs.every((c) => holds(c, row)));
    const steps = range(1, 40).map(() => {
      const [program, result] = randomProgram(random, inputs, random.between(1, 6));
      ok(models.every((row) => holds(result, row)), program);
      return `pol ${program} / e ${textOf(result)} : -1`;
    });
    equal(await verdictOn(inputs.map(textOf).join(" / "), proofOf(steps.join(" / "), 2 + run % 3 % 2)), "derivation");
  }
});
