/** Random optimisation problems, steps of every strengthening rule that may or may not hold, and footers with their truth. */

import { type Random, range } from "../../support/random.ts";
import { clause, holds, literalText, type Plain, randomPlain, rowsOf, sumAt, termsText, textOf } from "./oracle.ts";
import { BIT_ORDER, weightedOrder } from "./support.ts";

type Image = [variable: number, image: number | string];

export interface Problem {
  constraints: Plain[];
  objective?: bigint[];
  preserved?: number[];
}

export interface DrawnProblem extends Problem {
  draw(variables: number): Plain;
  text: string;
}

/** The formula has the first three variables, and the proof may add the last. */
export const VARIABLES = 4;
export const ROWS = rowsOf(VARIABLES);
export const ORDERS: Record<string, [definition: string, size: number]> = {
  bit: [BIT_ORDER, 1],
  lex: [weightedOrder("lex", [4, 2, 1]), 3],
  ones: [weightedOrder("ones", [1, 1]), 2],
};
const SCOPED = ["leq / proofgoal #1", "geq / proofgoal #2"].map((goal) =>
  `scope ${goal} / rup >= 1 / qed : -1 / end scope`
);

/** The clause against the first `size` bits of a row. */
export function excluding(row: number, size: number): Plain {
  return clause(range(1, size).map((v) => row >> v - 1 & 1 ? -v : v), VARIABLES);
}

export function randomProblem(random: Random): DrawnProblem {
  const small = () => BigInt(random.between(1, 3));
  const draw = (variables: number) =>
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

export function summaryOf({ constraints, objective, preserved }: Problem): { optimum: number; count: number } {
  const models = ROWS.filter((row) => constraints.every((c) => holds(c, row)));
  return {
    optimum: Math.min(...models.map((row) => Number(sumAt(objective ?? [], row)))),
    count: new Set(models.map((row) => preserved?.map((v) => row >> v - 1 & 1).join())).size,
  };
}

/** A step, and the change to the objective or the preserved set that it makes. */
export function randomStep(
  random: Random,
  problem: DrawnProblem,
  order: string,
  cutting: boolean,
): [string, Partial<Problem>] {
  const literal = () => random.signed(random.between(1, VARIABLES));
  const c = problem.draw(VARIABLES);
  const witness = () => {
    const [a, b] = random.order(VARIABLES);
    if (random.chance(0.25)) return `x${a} x${b} x${b} x${a}`;
    const repair = c.weights.flatMap((w, i): Image[] =>
      w !== 0n && random.chance(0.7) ? [[i + 1, w > 0n ? 1 : 0]] : []
    );
    const more: Image[] = random.chance() ? [[a, random.pick([0, 1, literalText(literal())])]] : [];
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
      (problem.objective![i] ?? 0n) + BigInt(random.pick([0, 0, 0, 1, -1]))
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
export function footers({ optimum, count }: { optimum: number; count: number }): [string, boolean][] {
  const list: [string, boolean][] = [["conclusion SAT", optimum < Infinity], [
    "conclusion UNSAT",
    optimum === Infinity,
  ]];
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
