/** The lex-leader constraint `z ≤ σ(z)` of one symmetry, as a chain of comparisons and as clauses. */

import { LimitError } from "../io/errors.ts";
import { MAX_VARIABLE } from "../io/limits.ts";
import { CLAUSE, type ConstraintList } from "../logic/constraint_list.ts";
import type { Literal, Variable } from "../logic/literal.ts";
import { VariableTable } from "../logic/variable_table.ts";
import type { Permutation } from "../symmetry/permutation.ts";

/** A moved place of the order: its literal `x`, and the image `y` of that. */
export interface Comparison {
  /** From 1, the most significant first. */
  position: number;
  x: Literal;
  y: Literal;
}

export interface Link extends Comparison {
  /** The next moved place, if that compares `y` with `x`. It can change no outcome, so it gets no clauses. Or else 0. */
  mirror: number;
  /** The new variable `s` of equation 10 that asks for this comparison, as all before it are equal. The first has 0. */
  selector: Variable;
}

export interface Chain {
  symmetry: Permutation;
  /** All moved places, in order. */
  support: Comparison[];
  /** Those that are compared. There is at least one. */
  links: Link[];
}

export class ChainBuilder {
  /** Each ordered variable's position, negated if the order has its negation. */
  readonly #positions = new VariableTable();
  /** All 0 between calls. */
  readonly #images = new VariableTable();
  #lastVariable: Variable;

  /** New variables come after `lastVariable`. */
  constructor(order: readonly Literal[], lastVariable: Variable) {
    order.forEach((literal, i) => this.#positions.set(Math.abs(literal), Math.sign(literal) * (i + 1)));
    this.#lastVariable = lastVariable;
  }

  /** `symmetry` moves something, and only ordered variables. The chain has at most `depth` links. */
  build(symmetry: Permutation, depth: number): Chain {
    const support = Array.from(symmetry.variables, (variable, i): Comparison => {
      const place = this.#positions.get(variable);
      return { position: Math.abs(place), x: Math.sign(place) * variable, y: Math.sign(place) * symmetry.images[i] };
    }).sort((a, b) => a.position - b.position);

    const links: Link[] = [];
    for (let i = 0, useful = this.#usefulLength(support); i < useful && links.length < depth; i++) {
      const { position, x, y } = support[i];
      const mirrored = i + 1 < useful && support[i + 1].x === y && support[i + 1].y === x;
      const mirror = mirrored ? support[++i].position : 0;
      links.push({ position, x, y, mirror, selector: links.length === 0 ? 0 : this.#fresh() });
      // A variable never equals its negation, so nothing after it is compared.
      if (y === -x) break;
    }
    return { symmetry, support, links };
  }

  /** The last place of a cycle is equal whenever the others are, so a tail of such places says nothing. */
  #usefulLength(support: Comparison[]): number {
    const images = this.#images;
    for (const { x, y } of support) images.set(Math.abs(x), Math.sign(x) * y);
    let length = support.length;
    for (; length > 1; length--) {
      // Walking a cycle clears it, so an earlier place of the same cycle stops the walk at once.
      const start = Math.abs(support[length - 1].x);
      let literal = start;
      do {
        const image = Math.sign(literal) * images.get(Math.abs(literal));
        images.set(Math.abs(literal), 0);
        literal = image;
      } while (literal !== 0 && Math.abs(literal) !== start);
      if (literal !== start) break;
    }
    for (const { x } of support) images.set(Math.abs(x), 0);
    return length;
  }

  #fresh(): Variable {
    if (this.#lastVariable === MAX_VARIABLE) {
      throw new LimitError(`The formula outgrew the limit of ${MAX_VARIABLE} variables`);
    }
    return ++this.#lastVariable;
  }
}

/** Equation 10 of "Faster Certified Symmetry Breaking Using Orders With Auxiliary Variables": (c), (a) and (b) for each link. */
export function addLexLeaderClauses(formula: ConstraintList, { links }: Chain): void {
  links.forEach(({ x, y, selector }, j) => {
    const add = (...literals: Literal[]): void =>
      formula.add(CLAUSE, selector === 0 ? literals : [-selector, ...literals]);
    if (y === -x) add(y);
    else add(-x, y);
    if (j === links.length - 1) return;
    add(-x, links[j + 1].selector);
    add(y, links[j + 1].selector);
  });
}
