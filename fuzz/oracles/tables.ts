/**
 * Truth tables as the bits of one `bigint`, read straight from tokens. `TruthTable` in the tests says the same row by
 * row, which is too slow for millions of cases. Nothing is shared with `lib/`.
 */

import { remembered } from "../trial.ts";

export type Table = bigint;

/** The variables 1 to 7 have a column each. The first two others that turn up share the rest. */
const NUMBERED = 7;
const COLUMNS = 9;
export const ROW_COUNT = 1 << COLUMNS;

export const TRUE: Table = (1n << BigInt(ROW_COUNT)) - 1n;
export const FALSE: Table = 0n;

const SHIFTS = Array.from({ length: COLUMNS }, (_, column) => 1n << BigInt(column));
const NEGATIVE = SHIFTS.map((shift) => TRUE / ((1n << shift) + 1n));
const POSITIVE = NEGATIVE.map((table) => TRUE ^ table);

/** Thrown at a token that the oracle cannot read, or at one variable too many. It then has no opinion on the rest. */
export const UNREADABLE = new Error("The oracle cannot read this");

/** Runs `body` up to the first thing that it cannot read. */
export function whileReadable<T>(body: () => T): T | undefined {
  try {
    return body();
  } catch (error) {
    if (error !== UNREADABLE) throw error;
  }
}

export const not = (f: Table): Table => TRUE ^ f;
export const all = (tables: Iterable<Table>): Table => [...tables].reduce((a, b) => a & b, TRUE);
export const implies = (f: Table, g: Table): boolean => (f & g) === f;

export const wordsOf = (line: string): string[] => line.split(" ");

export function integer(token: string | undefined): bigint {
  if (!/^(0|-?[1-9]\d*)$/.test(token ?? "")) throw UNREADABLE;
  return BigInt(token!);
}

/** Takes the tokens up to a 0 from the front of `words`. */
export function upToZero(words: string[]): string[] {
  const zero = words.indexOf("0");
  if (zero < 0) throw UNREADABLE;
  return words.splice(0, zero + 1).slice(0, -1);
}

/** The table of "the sum is at least the bound", from the bound and then pairs of a weight and a signed column. */
const atLeast = remembered((key: string): Table => {
  const [bound, ...terms] = key.split(" ");
  let [weights, degree] = [new Array<bigint>(COLUMNS).fill(0n), BigInt(bound)];
  for (let i = 0; i < terms.length; i += 2) {
    const [weight, column] = [BigInt(terms[i]), Number(terms[i + 1])];
    weights[column < 0 ? ~column : column] += column < 0 ? -weight : weight;
    if (column < 0) degree -= weight;
  }
  degree -= weights.reduce((sum, weight) => weight < 0n ? sum + weight : sum, 0n);
  const whenTrue = weights.map((weight, column) => weight < 0n ? NEGATIVE[column] : POSITIVE[column]);
  weights = weights.map((weight) => weight < 0n ? -weight : weight);
  const from = (column: number, needed: bigint, left: bigint): Table => {
    if (needed <= 0n || needed > left) return needed <= 0n ? TRUE : FALSE;
    const weight = weights[column];
    const without = from(column + 1, needed, left - weight);
    return weight === 0n ? without : without | whenTrue[column] & from(column + 1, needed - weight, left - weight);
  };
  return from(0, degree, weights.reduce((a, b) => a + b));
});

/** The meaning of literals, written as `-3`, `~x3` or `~name`. */
export class Variables {
  constructor(private readonly others: string[] = []) {}

  copy(): Variables {
    return new Variables([...this.others]);
  }

  /** The literal's column, complemented if it is negative. */
  column(literal: string): number {
    const negative = literal[0] === "-" || literal[0] === "~";
    const name = literal.slice(Number(negative) + Number(literal[Number(negative)] === "x"));
    let column = name.length === 1 ? name.charCodeAt(0) - 49 : -1;
    if (column < 0 || column >= NUMBERED) {
      if (!/^(-?|~?x)[1-9]\d*$|^~?[a-w]\w+$/.test(literal)) throw UNREADABLE;
      if (!this.others.includes(name)) this.others.push(name);
      if ((column = NUMBERED + this.others.indexOf(name)) >= COLUMNS) throw UNREADABLE;
    }
    return negative ? ~column : column;
  }

  literal(literal: string): Table {
    const column = this.column(literal);
    return column < 0 ? NEGATIVE[~column] : POSITIVE[column];
  }

  clause(literals: string[]): Table {
    return literals.reduce((table, literal) => table | this.literal(literal), FALSE);
  }

  xor(literals: string[]): Table {
    return literals.reduce((table, literal) => table ^ this.literal(literal), FALSE);
  }

  /** `terms` has weights and literals in turn. */
  linear(terms: string[], relation: string, bound: string): Table {
    if (terms.length % 2 !== 0) throw UNREADABLE;
    const sum = terms.map((token, i) => ` ${i % 2 === 0 ? integer(token) : this.column(token)}`).join("");
    const reaching = (extra: bigint): Table => atLeast(`${integer(bound) + extra}${sum}`);
    if (relation === ">=" || relation === ">") return reaching(relation === ">" ? 1n : 0n);
    if (relation === "<=" || relation === "<") return not(reaching(relation === "<" ? 0n : 1n));
    if (relation === "=") return reaching(0n) & not(reaching(1n));
    throw UNREADABLE;
  }

  /** `f` with `literals` made true. */
  cofactor(f: Table, literals: string[]): Table {
    for (const literal of literals) {
      const column = this.column(literal);
      const kept = f & this.literal(literal);
      f = kept | (column < 0 ? kept << SHIFTS[~column] : kept >> SHIFTS[column]);
    }
    return f;
  }
}
