/**
 * The rule `pol`. The constraint in the making is a table of signed weights by variable, so adding another costs only
 * that one's length, and saturating costs only what has been added since the last time.
 */

import { Operation, type Reference } from "../../formats/veripb_statements.ts";
import { LimitError } from "../../io/errors.ts";
import { MAX_DIGITS } from "../../io/limits.ts";
import { IntList, withRoom } from "../../io/lists.ts";
import { newTable } from "../../io/tables.ts";
import { add, divideUp, heapWords, type Integer, multiply, negate, subtract } from "../../logic/integer.ts";
import type { Inequality, Linear } from "../../logic/linear.ts";
import type { Literal, Variable } from "../../logic/literal.ts";
import { TermBuffer } from "../../logic/term_buffer.ts";
import { longWords } from "./inequalities.ts";

/** A proof of a few lines can multiply its way to any size. */
const MAX_BITS = Math.ceil(MAX_DIGITS * Math.log2(10));

/** The most 64-bit words in the constraint in the making, and again in those that wait on the stack. */
const MAX_WORDS = 1 << 25;

/** They are counted afresh each time that so many have been made. */
const WORDS_A_COUNT = 1 << 22;

function requireWords(words: number): void {
  if (words > MAX_WORDS) throw new LimitError(`The constraints of "pol" outgrew the limit of ${8 * MAX_WORDS} bytes`);
}

function wordsOf(c: Inequality): number {
  return 2 * c.literals.length + longWords(c);
}

function magnitude(value: Integer): Integer {
  return value < 0 ? negate(value) : value;
}

function divideDown(a: Integer, b: Integer): Integer {
  return negate(divideUp(negate(a), b));
}

function modulo(a: Integer, b: Integer): Integer {
  return subtract(a, multiply(divideDown(a, b), b));
}

function scale(value: Integer, factor: Integer): Integer {
  const product = multiply(value, factor);
  if (typeof product === "number" || BigInt.asIntN(MAX_BITS, product) === product) return product;
  throw new LimitError(`A coefficient outgrew the limit of ${MAX_DIGITS} digits`);
}

class Accumulator {
  degree: Integer = 0;
  /** Negative for a negated literal. */
  readonly #weights: Integer[] = [];
  readonly #variables = new IntList();
  #listed = newTable(Uint8Array, 0);
  /** No weight is above the ceiling, except perhaps those of the raised variables. */
  #ceiling: Integer = 0;
  readonly #raised = new IntList();
  readonly #terms = new TermBuffer();
  #uncounted = 0;

  reserve(variables: number): void {
    while (this.#weights.length < variables) this.#weights.push(0);
    this.#listed = withRoom(this.#listed, variables);
  }

  add({ literals, weights, degree }: Inequality, factor: Integer): void {
    const table = this.#weights;
    degree = add(factor === 1 ? degree : scale(degree, factor), this.degree);
    for (let i = 0; i < literals.length; i++) {
      const variable = Math.abs(literals[i]);
      const old = table[variable];
      const weight = factor === 1 ? weights[i] : scale(weights[i], factor);
      const sum = table[variable] = literals[i] > 0 ? add(old, weight) : subtract(old, weight);
      if (typeof sum === "bigint") this.#count(sum);
      if (old === 0) this.#list(variable);
      else if (old > 0 !== literals[i] > 0) {
        degree = subtract(degree, magnitude(old) < weight ? magnitude(old) : weight);
      }
      if (old !== 0 || weight > this.#ceiling) this.#raised.push(variable);
    }
    this.degree = degree;
  }

  weaken(variable: Variable): void {
    this.degree = subtract(this.degree, magnitude(this.#weights[variable]));
    this.#weights[variable] = 0;
  }

  saturate(): void {
    const table = this.#weights;
    const ceiling = this.degree > 0 ? this.degree : 0;
    const { items, length } = ceiling >= this.#ceiling ? this.#raised : this.#variables;
    for (let i = 0; i < length; i++) {
      if (magnitude(table[items[i]]) > ceiling) table[items[i]] = table[items[i]] > 0 ? ceiling : negate(ceiling);
    }
    this.#ceiling = ceiling;
    this.#raised.length = 0;
  }

  /** Applies `change` to the degree and to each weight of the form with positive weights. */
  mapLiteralForm(change: (value: Integer) => Integer): void {
    this.#mapSigned((weight) => weight > 0 ? change(weight) : negate(change(negate(weight))));
    this.degree = change(this.degree);
  }

  /** Applies `change` to the degree and to each weight of the form with positive literals. */
  mapVariableForm(change: (value: Integer) => Integer): void {
    const bound = this.variableFormBound;
    this.#mapSigned(change);
    this.degree = 0;
    this.degree = subtract(change(bound), this.variableFormBound);
  }

  get variableFormBound(): Integer {
    return this.#variables.toArray().reduce(
      (bound, variable) => this.#weights[variable] < 0 ? add(bound, this.#weights[variable]) : bound,
      this.degree,
    );
  }

  /** The constraint. The accumulator is then 0 >= 0. */
  take(): Linear {
    const { items, length } = this.#variables;
    for (let i = 0; i < length; i++) {
      const weight = this.#weights[items[i]];
      if (weight !== 0) this.#terms.push(weight > 0 ? items[i] : -items[i], magnitude(weight));
      this.#weights[items[i]] = this.#listed[items[i]] = 0;
    }
    const constraint = this.#terms.build(this.degree);
    this.degree =
      this.#ceiling =
      this.#variables.length =
      this.#raised.length =
        0;
    return constraint;
  }

  #count(made: bigint): void {
    if ((this.#uncounted += heapWords(made)) < WORDS_A_COUNT) return;
    this.#uncounted = 0;
    requireWords(this.#variables.view().reduce((words, variable) => words + heapWords(this.#weights[variable]), 0));
  }

  #list(variable: Variable): void {
    if (this.#listed[variable] === 0) this.#variables.push(variable);
    this.#listed[variable] = 1;
  }

  #mapSigned(change: (value: Integer) => Integer): void {
    const table = this.#weights;
    const { items, length } = this.#variables;
    this.#ceiling = this.#raised.length = 0;
    for (let i = 0; i < length; i++) {
      if (table[items[i]] === 0) continue;
      const size = magnitude(table[items[i]] = change(table[items[i]]));
      if (typeof size === "bigint") this.#count(size);
      if (size > this.#ceiling) this.#ceiling = size;
    }
  }
}

/** Mixed-integer rounding of a constraint with this bound, as a function of each weight and of the bound itself. */
function rounding(bound: Integer, divisor: Integer): (value: Integer) => Integer {
  const remainder = modulo(bound, divisor);
  return (value) => {
    const rest = modulo(value, divisor);
    return add(multiply(divideDown(value, divisor), remainder), rest < remainder ? rest : remainder);
  };
}

const ONE: readonly Integer[] = [1];

function axiom(literal: Literal): Linear {
  return { literals: [literal], weights: ONE, degree: 0, equality: false };
}

export class CuttingPlanes {
  readonly #accumulator = new Accumulator();
  readonly #factors: Integer[] = [];

  /** The result of a program over variables below `variables`. */
  run(
    program: readonly (Integer | Reference)[],
    variables: number,
    lookUp: (reference: Reference) => Inequality,
  ): Linear {
    const accumulator = this.#accumulator;
    accumulator.reserve(variables);
    const stack: Inequality[] = [];
    /** A constraint on the stack is multiplied only as it is added. */
    const factors = this.#factors;
    /** The place on the stack that the accumulator stands in for. */
    let active = -1;
    let uncounted = 0;
    for (let pc = 0; pc < program.length; pc += 2) {
      const operation = program[pc];
      const argument = program[pc + 1];
      const top = stack.length - 1;
      if (operation === Operation.constraint || operation === Operation.axiom) {
        stack.push(operation === Operation.axiom ? axiom(argument as Literal) : lookUp(argument as Reference));
        factors[top + 1] = 1;
      } else if (operation === Operation.add && active === top - 1) accumulator.add(stack.pop()!, factors[top]);
      else if (operation === Operation.multiply && active !== top && factors[top] === 1) {
        factors[top] = argument as Integer;
      } else {
        if (active !== top) {
          if (active >= 0) {
            stack[active] = accumulator.take();
            factors[active] = 1;
            if ((uncounted += wordsOf(stack[active])) >= WORDS_A_COUNT) {
              uncounted = 0;
              requireWords(stack.reduce((words, c) => words + wordsOf(c), 0));
            }
          }
          accumulator.add(stack[active = top], factors[top]);
        }
        if (operation !== Operation.add) this.#apply(operation as number, argument as Integer);
        else {
          stack.pop();
          accumulator.add(stack[--active], factors[active]);
        }
      }
    }
    if (active < 0) accumulator.add(stack[0], factors[0]);
    return accumulator.take();
  }

  #apply(operation: number, n: Integer): void {
    const c = this.#accumulator;
    switch (operation) {
      case Operation.saturate:
        return c.saturate();
      case Operation.weaken:
        return c.weaken(n as Variable);
      case Operation.multiply:
        return c.mapLiteralForm((value) => scale(value, n));
      case Operation.divide:
        return c.mapLiteralForm((value) => divideUp(value, n));
      case Operation.divideVariables:
        return c.mapVariableForm((value) => divideUp(value, n));
      case Operation.roundLiterals:
        return c.mapLiteralForm(rounding(c.degree, n));
      case Operation.roundVariables:
        return c.mapVariableForm(rounding(c.variableFormBound, n));
      case Operation.lower:
        c.degree = subtract(c.degree, n);
    }
  }
}
