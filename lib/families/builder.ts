/** What the families share: the size limit, the encodings, and shuffling. */

import { LimitError } from "../io/errors.ts";
import { MAX_GENERATED_LITERALS, requireInteger } from "../io/limits.ts";
import { CLAUSE, ConstraintList } from "../logic/constraint_list.ts";
import { type Formula, formulaOf } from "../logic/formula.ts";
import type { Literal, Variable } from "../logic/literal.ts";
import { Random } from "./random.ts";

/** The options of every family. */
export interface FamilyOptions {
  /** A whole number from 0 to 2^53 - 1 that settles every random choice. The default is 1. */
  seed?: number;
  /** Permutes the variables, their signs, the clauses, and the literals in each clause. */
  shuffle?: boolean;
}

/** Guards a size argument. How large it may be depends on the formula, which `Builder` judges. */
export function requireSize(name: string, value: number, least: number): void {
  if (typeof value === "object") {
    throw new TypeError(`${name} must be a number: options come after all sizes, and "undefined" leaves one out`);
  }
  requireInteger(name, value, least, Number.MAX_SAFE_INTEGER);
}

/** The size of a formula, worked out before it is built. The clauses and literals may be slight overestimates. */
export interface Plan {
  clauses: number;
  literals: number;
}

export class Builder {
  readonly random: Random;
  readonly #list = new ConstraintList();
  readonly #shuffle: boolean;

  constructor({ clauses, literals }: Plan, { seed = 1, shuffle = false }: FamilyOptions) {
    this.random = new Random(seed);
    this.#shuffle = shuffle;
    if (Math.max(clauses, literals) > MAX_GENERATED_LITERALS) {
      const what = literals > MAX_GENERATED_LITERALS ? "literals" : "clauses";
      throw new LimitError(`The formula would outgrow the limit of ${MAX_GENERATED_LITERALS} ${what}`);
    }
    this.#list.reserve(clauses);
    this.#list.literals.reserve(literals);
  }

  /** The first of `count` new variables. */
  fresh(count = 1): Variable {
    this.#list.variables += count;
    return this.#list.variables - count + 1;
  }

  clause(literals: ArrayLike<Literal>): void {
    this.#list.literals.append(literals);
    this.#list.close(CLAUSE);
  }

  /** "`variables` sum to `parity`", as one clause against each assignment with the other sum. */
  xor(variables: ArrayLike<Variable>, parity: number): void {
    const list = this.#list;
    for (let row = 0; row < 1 << variables.length; row++) {
      let sum = 0;
      for (let rest = row; rest !== 0; rest &= rest - 1) sum ^= 1;
      if (sum === parity) continue;
      for (let i = 0; i < variables.length; i++) list.literals.push(row >> i & 1 ? -variables[i] : variables[i]);
      list.close(CLAUSE);
    }
  }

  /** The pairwise encoding. */
  atMostOne(variables: ArrayLike<Variable>): void {
    for (let i = 0; i < variables.length; i++) {
      for (let j = i + 1; j < variables.length; j++) this.clause([-variables[i], -variables[j]]);
    }
  }

  finish(): Formula {
    return formulaOf(this.#shuffle ? shuffled(this.#list, this.random) : this.#list);
  }
}

function shuffled(source: ConstraintList, random: Random): ConstraintList {
  const images = random.permutation(source.variables, 1);
  for (let i = 0; i < images.length; i++) if (random.below(2) === 1) images[i] = -images[i];
  const list = new ConstraintList();
  list.variables = source.variables;
  list.reserve(source.count);
  list.literals.reserve(source.literals.length);
  const { starts, literals: { items } } = source;
  const order = random.permutation(source.count, 0);
  for (let position = 0; position < order.length; position++) {
    for (let i = starts[order[position]]; i < starts[order[position] + 1]; i++) {
      list.literals.push(items[i] > 0 ? images[items[i] - 1] : -images[-items[i] - 1]);
    }
    random.shuffle(list.literals.items, list.starts[position], list.literals.length);
    list.close(CLAUSE);
  }
  return list;
}
