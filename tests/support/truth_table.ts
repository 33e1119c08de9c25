/**
 * Boolean functions of a few variables as truth tables. Each operation is its definition, and nothing is shared with
 * `lib/`. A row is an assignment: bit `v - 1` is the value of variable `v`.
 */

import { range } from "./random.ts";

/** Whether `literal` is true in `row`. */
export function holds(row: number, literal: number): boolean {
  return (row >> Math.abs(literal) - 1 & 1) === (literal > 0 ? 1 : 0);
}

/** `row` with `literals` made true. */
export function withLiterals(row: number, literals: Iterable<number>): number {
  for (const literal of literals) if (!holds(row, literal)) row ^= 1 << Math.abs(literal) - 1;
  return row;
}

export class TruthTable {
  readonly values: readonly boolean[];

  /** A function of the variables from 1 to `variables`. */
  constructor(readonly variables: number, valueAt: (row: number) => boolean) {
    this.values = Array.from({ length: 2 ** variables }, (_, row) => valueAt(row));
  }

  static constant(variables: number, value: boolean): TruthTable {
    return new TruthTable(variables, () => value);
  }

  static clause(variables: number, literals: readonly number[]): TruthTable {
    return TruthTable.atLeast(variables, 1, literals);
  }

  static cube(variables: number, literals: readonly number[]): TruthTable {
    return TruthTable.atLeast(variables, literals.length, literals);
  }

  /** An odd number of `literals` are true. */
  static xor(variables: number, literals: readonly number[]): TruthTable {
    return new TruthTable(variables, (row) => literals.filter((literal) => holds(row, literal)).length % 2 === 1);
  }

  static atLeast(variables: number, bound: number, literals: readonly number[]): TruthTable {
    return new TruthTable(variables, (row) => literals.filter((literal) => holds(row, literal)).length >= bound);
  }

  static weighted(
    variables: number,
    bound: number | bigint,
    terms: readonly (readonly [weight: number | bigint, literal: number])[],
  ): TruthTable {
    const sumAt = (row: number): bigint =>
      terms.reduce((sum, [weight, literal]) => holds(row, literal) ? sum + BigInt(weight) : sum, 0n);
    return new TruthTable(variables, (row) => sumAt(row) >= BigInt(bound));
  }

  /** The conjunction of clauses and XORs, such as those of a `Formula`. */
  static formula(variables: number, constraints: Iterable<{ kind: "clause" | "xor"; literals: number[] }>): TruthTable {
    const list = [...constraints];
    return new TruthTable(variables, (row) =>
      list.every(({ kind, literals }) => {
        const count = literals.filter((literal) => holds(row, literal)).length;
        return kind === "xor" ? count % 2 === 1 : count > 0;
      }));
  }

  get isTrue(): boolean {
    return !this.values.includes(false);
  }

  get isFalse(): boolean {
    return !this.values.includes(true);
  }

  /** The rows in which the function is true. */
  models(): number[] {
    return this.values.flatMap((value, row) => value ? [row] : []);
  }

  equals(other: TruthTable): boolean {
    return this.xor(other).isFalse;
  }

  implies(other: TruthTable): boolean {
    return this.and(other.not()).isFalse;
  }

  not(): TruthTable {
    return this.#derive((row) => !this.values[row]);
  }

  and(other: TruthTable): TruthTable {
    return this.#derive((row) => this.values[row] && other.values[row]);
  }

  or(other: TruthTable): TruthTable {
    return this.#derive((row) => this.values[row] || other.values[row]);
  }

  xor(other: TruthTable): TruthTable {
    return this.#derive((row) => this.values[row] !== other.values[row]);
  }

  ite(whenTrue: TruthTable, whenFalse: TruthTable): TruthTable {
    return this.#derive((row) => (this.values[row] ? whenTrue : whenFalse).values[row]);
  }

  cofactor(literals: readonly number[]): TruthTable {
    return this.#derive((row) => this.values[withLiterals(row, literals)]);
  }

  exists(variables: readonly number[]): TruthTable {
    return variables.reduce<TruthTable>((f, variable) => f.cofactor([variable]).or(f.cofactor([-variable])), this);
  }

  forall(variables: readonly number[]): TruthTable {
    return variables.reduce<TruthTable>((f, variable) => f.cofactor([variable]).and(f.cofactor([-variable])), this);
  }

  /**
   * The value at the nearest row that satisfies `care`, as in section 3 of "Non-Clausal Redundancy Properties": to differ
   * at the i-th of n variables costs 2^(n - i). `order` runs from the top down, and unlisted variables follow by number.
   */
  constrain(care: TruthTable, order: readonly number[] = []): TruthTable {
    if (care.isFalse) throw new RangeError("No row is nearest to the constant false");
    const whole = [...new Set([...order, ...range(1, this.variables)])].filter((variable) =>
      variable <= this.variables
    );
    const costs = this.values.map((_, difference) =>
      whole.reduce((sum, variable, i) => holds(difference, variable) ? sum + 2 ** (whole.length - 1 - i) : sum, 0)
    );
    const models = care.models();
    return this.#derive((row) => this.values[models.reduce((a, b) => costs[a ^ row] < costs[b ^ row] ? a : b)]);
  }

  /** The literals that are true in every model, by variable. */
  units(): number[] {
    const models = this.models();
    return range(1, this.variables).flatMap((variable) => [variable, -variable])
      .filter((literal) => models.every((row) => holds(row, literal)));
  }

  /** The variables that the function depends on. */
  support(): number[] {
    return range(1, this.variables).filter((variable) => !this.cofactor([variable]).equals(this));
  }

  toString(): string {
    return this.values.map(Number).join("");
  }

  #derive(valueAt: (row: number) => boolean): TruthTable {
    return new TruthTable(this.variables, valueAt);
  }
}
