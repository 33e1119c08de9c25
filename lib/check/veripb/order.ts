/** Orders with auxiliary variables: Definition 2 of "Faster Certified Symmetry Breaking Using Orders With Auxiliary Variables". */

import type { Witness } from "../../formats/veripb_statements.ts";
import type { Linear } from "../../logic/linear.ts";
import type { Literal, Variable } from "../../logic/literal.ts";
import type { Goal, Side } from "./goals.ts";
import { imageOfLiteral, type Images, imagesOf, substituted, substitutedBriefly } from "./inequalities.ts";

/** The specification S(u, v, a) and the definition O(u, v, a), as they were written. */
export interface OrderText {
  left: Variable[];
  right: Variable[];
  aux: Variable[];
  specification: Linear[];
  definition: Linear[];
}

/** Literals or constants by position. */
type Row = (position: number) => Literal;

export class Order {
  /** Over variables that count the left, right and auxiliary ones from 1. */
  readonly specification: Linear[];
  readonly definition: Linear[];

  /** The three lists of `text` are disjoint, and its constraints have no other variables. */
  constructor(readonly text: OrderText) {
    const positions = new Map([...text.left, ...text.right, ...text.aux].map((variable, i) => [variable, i + 1]));
    const positional = (c: Linear): Linear => substituted(c, (variable) => positions.get(variable)!);
    this.specification = text.specification.map(positional);
    this.definition = text.definition.map(positional);
  }

  /** The substitution that applies the order to two rows, with these auxiliary variables. */
  between(left: Row, right: Row, aux: readonly Variable[] = this.text.aux): Images {
    const n = this.text.left.length;
    return (variable) =>
      variable <= n ? left(variable - 1) : variable <= 2 * n ? right(variable - n - 1) : aux[variable - 2 * n - 1];
  }
}

/** An order, bound to the literals z. */
export class LoadedOrder {
  readonly #ordered: Set<Variable>;

  constructor(readonly name: string, readonly order: Order, readonly literals: readonly Literal[]) {
    this.#ordered = new Set(literals.map(Math.abs));
  }

  /** S(z↾ω, z, a) for `leq`, and S(z, z↾ω, a) for `geq`. A constraint is computed on demand, and holds until the next. */
  specification(witness: Witness, side: Side): { count: number; compute(index: number): Linear } {
    const { specification } = this.order;
    const images = this.#images(witness, side);
    return { count: specification.length, compute: (index) => substitutedBriefly(specification[index], images) };
  }

  /** O(z↾ω, z, a), as in equations 15 and 17. By reflexivity it needs no proof if ω moves no ordered variable. */
  notAbove(witness: Witness): Goal[] {
    const waived = !witness.keys().some((variable) => this.#ordered.has(variable));
    const images = this.#images(witness, "leq");
    return this.order.definition.map((c) => ({
      about: "that the image is not above in the order",
      side: "leq",
      waived,
      conclusion: () => substituted(c, images),
    }));
  }

  /** Equation 16: O(z, z↾ω, a) leads to a contradiction. */
  strictlyBelow(witness: Witness): Goal {
    const images = this.#images(witness, "geq");
    return {
      about: "that the image is strictly below in the order",
      side: "geq",
      refute: () => this.order.definition.map((c) => substituted(c, images)),
    };
  }

  #images(witness: Witness, side: Side): Images {
    const omega = imagesOf(witness);
    const plain: Row = (position) => this.literals[position];
    const moved: Row = (position) => imageOfLiteral(omega, this.literals[position]);
    return side === "leq" ? this.order.between(moved, plain) : this.order.between(plain, moved);
  }
}
