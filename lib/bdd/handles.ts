/**
 * BDDs as ordinary JavaScript values. A handle keeps its nodes alive until the engine collects it or it is disposed, so
 * no use of a handle can reach a node that has been freed.
 */

import { LimitError } from "../io/errors.ts";
import { resolveLimits } from "../io/limits.ts";
import { IntList } from "../io/lists.ts";
import { type Integer, requireExact } from "../logic/integer.ts";
import { cardinality, inequality } from "../logic/linear.ts";
import { type Literal, requireLiterals, requireVariables, type Variable } from "../logic/literal.ts";
import { Assignment } from "../logic/variable_table.ts";
import { and, constrain, ite, or, xor } from "./apply.ts";
import { clauseBdd, literalBdd, xorBdd } from "./build.ts";
import { inequalityBdd } from "./build_linear.ts";
import { cofactor, exists, forall } from "./eliminate.ts";
import { commonModel, implies } from "./implication.ts";
import { size, support } from "./inspect.ts";
import { Kernel } from "./kernel.ts";
import { type Edge, FALSE, not, TRUE } from "./node_table.ts";
import { impliedUnits } from "./units.ts";

/** Options for a new {@link BddManager}. */
export interface BddOptions {
  /** Variables from the top of the order down. All others follow them by number. */
  order?: Iterable<Variable>;
  /** The most nodes alive at once. The default is 2^24. */
  maxNodes?: number;
}

/** A kernel, and the edges that its handles hold. */
export class HandleSpace {
  readonly kernel: Kernel;
  readonly #held = new Set<{ edge: Edge }>();
  readonly #finalizer = new FinalizationRegistry<{ edge: Edge }>((hold) => this.#held.delete(hold));
  readonly #holds = new WeakMap<Bdd, { edge: Edge }>();

  constructor(options: BddOptions) {
    this.kernel = new Kernel(resolveLimits(options), requireVariables(options.order ?? []));
    this.kernel.holders.add({ markRoots: (keep) => this.#held.forEach(({ edge }) => keep(edge)) });
  }

  /** Runs an operation, whose operands all have handles, and gives its result one. */
  make(operation: (kernel: Kernel) => Edge): Bdd {
    const hold = { edge: this.#withRoom(operation) };
    const handle = newHandle(this);
    this.#held.add(hold);
    this.#holds.set(handle, hold);
    this.#finalizer.register(handle, hold);
    return handle;
  }

  edgeOf(handle: Bdd): Edge {
    const hold = this.#holds.get(handle);
    if (!hold) throw new TypeError("Expected a BDD of the same manager");
    if (!this.#held.has(hold)) throw new TypeError("The BDD has been disposed");
    return hold.edge;
  }

  release(handle: Bdd): void {
    this.#held.delete(this.#holds.get(handle)!);
  }

  /** An operation that meets the node limit runs again if garbage took more than a hundredth of the room. */
  #withRoom(operation: (kernel: Kernel) => Edge): Edge {
    const kernel = this.kernel;
    kernel.collectIfCrowded();
    const before = kernel.nodeCount;
    try {
      return operation(kernel);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      kernel.collect();
      if (before - kernel.nodeCount <= kernel.maxNodes / 100) throw error;
      return operation(kernel);
    }
  }
}

let newHandle: (space: HandleSpace) => Bdd;
let spaceBehind: (handle: Bdd) => HandleSpace;

/** What lies behind a handle. */
export function rootOf(handle: Bdd): { kernel: Kernel; edge: Edge } {
  const space = spaceBehind(handle);
  return { kernel: space.kernel, edge: space.edgeOf(handle) };
}

function byVariable(literals: Literal[]): Literal[] {
  return literals.sort((a, b) => Math.abs(a) - Math.abs(b));
}

function consistent(literals: Iterable<Literal>): Assignment {
  const list = requireLiterals(literals);
  const assignment = Assignment.of(list);
  const clash = list.find((literal) => assignment.value(literal) < 0);
  if (clash !== undefined) throw new RangeError(`The assignment has both ${clash} and ${-clash}`);
  return assignment;
}

/**
 * A Boolean function. It never changes, and it is made by a {@link BddManager}.
 *
 * @example
 * ```ts
 * import { BddManager } from "satproof";
 * import { deepStrictEqual, ok } from "node:assert/strict";
 *
 * const bdds = new BddManager();
 * const differ = bdds.literal(1).xor(bdds.literal(2));
 * ok(differ.implies(bdds.clause([1, 2])));
 * deepStrictEqual(differ.and(bdds.literal(1)).units(), [1, -2]);
 * ```
 */
export class Bdd {
  readonly #space: HandleSpace;

  static {
    newHandle = (space) => new Bdd(space);
    spaceBehind = (handle) => handle.#space;
  }

  private constructor(space: HandleSpace) {
    this.#space = space;
  }

  get #edge(): Edge {
    return this.#space.edgeOf(this);
  }

  /** Whether this is the constant true. */
  get isTrue(): boolean {
    return this.#edge === TRUE;
  }

  /** Whether this is the constant false. */
  get isFalse(): boolean {
    return this.#edge === FALSE;
  }

  /** The number of decision nodes. A function and its negation share one. */
  get size(): number {
    return size(this.#space.kernel, this.#edge);
  }

  /** Whether both are the same function. */
  equals(other: Bdd): boolean {
    return this.#edge === this.#space.edgeOf(other);
  }

  /** Whether every model of this function is one of `other`. */
  implies(other: Bdd): boolean {
    return implies(this.#space.kernel, this.#edge, TRUE, this.#space.edgeOf(other));
  }

  /** The negation. */
  not(): Bdd {
    return this.#space.make(() => not(this.#edge));
  }

  /** The conjunction. */
  and(other: Bdd): Bdd {
    return this.#combine(and, other);
  }

  /** The disjunction. */
  or(other: Bdd): Bdd {
    return this.#combine(or, other);
  }

  /** The exclusive or. */
  xor(other: Bdd): Bdd {
    return this.#combine(xor, other);
  }

  /** `whenTrue` where this function is true, and `whenFalse` elsewhere. */
  ite(whenTrue: Bdd, whenFalse: Bdd): Bdd {
    const space = this.#space;
    return space.make((kernel) => ite(kernel, this.#edge, space.edgeOf(whenTrue), space.edgeOf(whenFalse)));
  }

  /** True where some values of `variables` make this function true. */
  exists(variables: Iterable<Variable>): Bdd {
    const list = requireVariables(variables);
    return this.#space.make((kernel) => exists(kernel, this.#edge, list));
  }

  /** True where all values of `variables` make this function true. */
  forall(variables: Iterable<Variable>): Bdd {
    const list = requireVariables(variables);
    return this.#space.make((kernel) => forall(kernel, this.#edge, list));
  }

  /** This function with `literals` set true. */
  cofactor(literals: Iterable<Literal>): Bdd {
    const assignment = consistent(literals);
    return this.#space.make((kernel) => cofactor(kernel, this.#edge, assignment));
  }

  /** The generalized cofactor: this function's value at the nearest assignment that satisfies `care`. */
  constrain(care: Bdd): Bdd {
    if (this.#space.edgeOf(care) === FALSE) throw new RangeError("Cannot constrain by the constant false");
    return this.#combine(constrain, care);
  }

  /** The literals that this function implies, by variable. It must not be false, which implies them all. */
  units(): Literal[] {
    if (this.isFalse) throw new RangeError("The constant false implies every literal");
    const units = new IntList();
    impliedUnits(this.#space.kernel, this.#edge, units);
    return byVariable(units.toArray());
  }

  /** The variables that this function depends on, in ascending order. */
  support(): Variable[] {
    const variables = new IntList();
    support(this.#space.kernel, this.#edge, variables);
    return byVariable(variables.toArray());
  }

  /** Literals that make this function true whatever the other variables are, unless it is false. */
  model(): Literal[] | undefined {
    const literals = commonModel(this.#space.kernel, this.#edge);
    return literals && byVariable(literals);
  }

  /** Lets go of the nodes now, without waiting for the engine. Any later use of this handle throws. */
  [Symbol.dispose](): void {
    this.#space.release(this);
  }

  #combine(operation: (kernel: Kernel, f: Edge, g: Edge) => Edge, other: Bdd): Bdd {
    return this.#space.make((kernel) => operation(kernel, this.#edge, this.#space.edgeOf(other)));
  }
}

const spaces = new WeakMap<BddManager, HandleSpace>();

/** What lies behind a manager. */
export function spaceOf(manager: BddManager): HandleSpace {
  return spaces.get(manager)!;
}

/**
 * Builds BDDs that share one variable order and one node table.
 *
 * @example
 * ```ts
 * import { BddManager } from "satproof";
 * import { deepStrictEqual as deepEqual } from "node:assert/strict";
 *
 * const bdds = new BddManager();
 * const majority = bdds.atLeast(2, [1, 2, 3]);
 * deepEqual(bdds.clause([2, 3]).constrain(majority.not()).units(), [-1]);
 * ```
 */
export class BddManager {
  /** Starts an empty node table. */
  constructor(options: BddOptions = {}) {
    spaces.set(this, new HandleSpace(options));
  }

  /** The constant `value`. */
  constant(value: boolean): Bdd {
    return spaceOf(this).make(() => value ? TRUE : FALSE);
  }

  /** `literal` is true. */
  literal(literal: Literal): Bdd {
    requireLiterals([literal]);
    return spaceOf(this).make((kernel) => literalBdd(kernel, literal));
  }

  /** At least one of `literals` is true. */
  clause(literals: Iterable<Literal>): Bdd {
    const list = requireLiterals(literals);
    return spaceOf(this).make((kernel) => clauseBdd(kernel, list));
  }

  /** An odd number of `literals` are true. */
  xor(literals: Iterable<Literal>): Bdd {
    const list = requireLiterals(literals);
    return spaceOf(this).make((kernel) => xorBdd(kernel, list));
  }

  /** At least `bound` of `literals` are true. */
  atLeast(bound: number, literals: Iterable<Literal>): Bdd {
    const constraint = cardinality(requireLiterals(literals), requireExact(bound));
    return spaceOf(this).make((kernel) => inequalityBdd(kernel, constraint));
  }

  /** The weights of the true literals sum to `bound` or more. Weights may have any size and sign. */
  weighted(bound: Integer, terms: Iterable<readonly [weight: Integer, literal: Literal]>): Bdd {
    const list = [...terms];
    const literals = requireLiterals(list.map(([, literal]) => literal));
    const constraint = inequality(literals, list.map(([weight]) => requireExact(weight)), requireExact(bound));
    return spaceOf(this).make((kernel) => inequalityBdd(kernel, constraint));
  }
}
