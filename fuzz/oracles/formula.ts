/** What a formula means. It is written one constraint a line, as DIMACS with no header or as OPB. */

import type { Verified } from "../../mod.ts";
import { linesIn } from "../changes.ts";
import { Finding, remembered } from "../trial.ts";
import {
  all,
  FALSE,
  integer,
  ROW_COUNT,
  type Table,
  UNREADABLE,
  upToZero,
  Variables,
  whileReadable,
  wordsOf,
} from "./tables.ts";

export interface Meaning {
  variables: Variables;
  constraints: { kind: "clause" | "xor" | "linear"; table: Table; literals: number[] }[];
  models: Table;
  /** The terms to minimise, each a weight and a table. */
  objective?: [bigint, Table][];
  preserved?: Table[];
}

export const isOpb = (formula: string): boolean => formula.includes(";");

/** The formula as a file. */
export function withHeader(formula: string): string {
  if (isOpb(formula)) return formula;
  const largest = (formula.match(/\d+/g) ?? []).reduce((a, b) => Number(b) > Number(a) ? b : a, "0");
  return `p cnf ${largest} ${linesIn(formula).length}\n${formula}`;
}

function addDimacs({ variables, constraints }: Meaning, words: string[]): void {
  const kind = words[0] === "x" && words.shift() ? "xor" : "clause";
  const literals = upToZero(words);
  if (words.length > 0) throw UNREADABLE;
  constraints.push({
    kind,
    table: variables[kind](literals),
    literals: literals.map((token) => Number(integer(token))),
  });
}

function addOpb(meaning: Meaning, words: string[]): void {
  const { variables } = meaning;
  if (words.pop() !== ";") throw UNREADABLE;
  if (words[0] === "preserved:") meaning.preserved = words.slice(1).map((name) => variables.literal(name));
  else if (words[0] === "min:") {
    if (words.length % 2 === 0) throw UNREADABLE;
    meaning.objective = words.flatMap((word, i): [bigint, Table][] =>
      i % 2 === 1 ? [[integer(word), variables.literal(words[i + 1])]] : []
    );
  } else {
    const table = variables.linear(words.slice(0, -2), words.at(-2)!, words.at(-1)!);
    meaning.constraints.push({ kind: "linear", table, literals: [] });
  }
}

export const meaningOf = remembered((formula: string): Meaning | undefined =>
  whileReadable(() => {
    const meaning: Meaning = { variables: new Variables(), constraints: [], models: FALSE };
    const add = isOpb(formula) ? addOpb : addDimacs;
    for (const line of linesIn(formula)) add(meaning, wordsOf(line).filter(Boolean));
    return { ...meaning, models: all(meaning.constraints.map(({ table }) => table)) };
  })
);

/** `measure` of each model, which it gets as the table with just that row. */
function overModels<T>(models: Table, measure: (row: Table) => T): T[] {
  const values: T[] = [];
  for (let i = 0, row = 1n; i < ROW_COUNT; i++, row <<= 1n) if (models & row) values.push(measure(row));
  return values;
}

function boundsHold({ models, objective = [] }: Meaning, { lower, upper }: NonNullable<Verified["bounds"]>): boolean {
  const values = overModels(models, (row) => objective.reduce((sum, [weight, f]) => f & row ? sum + weight : sum, 0n));
  return values.every((value) => lower !== "INF" && value >= BigInt(lower)) &&
    (upper === "INF" || values.some((value) => value <= BigInt(upper)));
}

function solutionCount({ models, preserved = [] }: Meaning): number {
  return new Set(overModels(models, (row) => preserved.map((f) => f & row ? 1 : 0).join(""))).size;
}

function isTrue(meaning: Meaning, { conclusion, bounds, solutions }: Verified): boolean {
  if (conclusion === "unsat" || conclusion === "sat") return (meaning.models === FALSE) === (conclusion === "unsat");
  if (conclusion === "bounds") return boundsHold(meaning, bounds!);
  if (conclusion === "enumeration_complete") return solutionCount(meaning) === solutions;
  return conclusion !== "enumeration_partial" || solutionCount(meaning) >= solutions!;
}

export function requireTrueConclusion(meaning: Meaning, verdict: Verified): void {
  if (!isTrue(meaning, verdict)) throw new Finding("A false conclusion is verified", verdict);
  const { core } = verdict;
  if (core && all(core.map((id) => meaning.constraints[id - 1].table)) !== FALSE) {
    throw new Finding("The core is satisfiable", core);
  }
}
