/** Writes a PBIP proof, and the CNF that it is about, from a script. */

import type { PbipRule, TrailGroup } from "../formats/pbip_reader.ts";
import { type Limits, resolveLimits } from "../io/limits.ts";
import { Monitor, type WorkOptions } from "../io/monitor.ts";
import { ByteWriter } from "../io/writer.ts";
import { type Formula, formulaOf } from "../logic/formula.ts";
import { LinearConstraint, linearOf } from "../logic/linear_constraint.ts";
import { type Argument, encodeInputs, writeSteps } from "./argument.ts";
import { CnfEncoder } from "./cnf.ts";
import { TrailFinder } from "./trail_finder.ts";
import { noTrailReason } from "./unhinted.ts";

/** A constraint that a {@link PbipBuilder} has established. */
export interface PbipFact {
  /** The step that states it, or a multiple of it. This is also that step's line in the proof. */
  readonly id: number;
  /** What has been established. */
  readonly constraint: LinearConstraint;
}

/**
 * Collects input constraints and what follows from them, and yields a CNF with a hinted PBIP proof about it.
 *
 * @example
 * ```ts
 * import { check, LinearConstraint, PbipBuilder } from "satproof";
 * import { strictEqual as equal } from "node:assert/strict";
 *
 * const builder = new PbipBuilder();
 * const both = builder.input(new LinearConstraint([[1, 1], [1, 2]], ">=", 2));
 * const light = builder.input(new LinearConstraint([[2, 1], [2, 2]], "<=", 3));
 * equal(`${builder.add(builder.scale(both, 2), light).constraint}`, ">= 1");
 * const { formula, proof } = await builder.build();
 * equal((await check(formula, proof)).status, "verified");
 * ```
 */
export class PbipBuilder {
  readonly #argument: Argument = { name: "proof", steps: [], variables: 0 };
  readonly #finder = new TrailFinder();
  readonly #facts = new WeakSet<PbipFact>();

  /** Makes `constraint` part of the formula. */
  input(constraint: LinearConstraint): PbipFact {
    return this.#step("i", constraint, []);
  }

  /** `fact` times a positive `factor`. That is the same function, so it takes no step. */
  scale(fact: PbipFact, factor: number | bigint): PbipFact {
    return this.#fact(this.#idOf(fact), fact.constraint.times(factor));
  }

  /** The sum of two facts. It is an equality if both are, and otherwise an equality counts as `>=`. */
  add(first: PbipFact, second: PbipFact): PbipFact {
    const [a, b] = [this.#idOf(first), this.#idOf(second)];
    const total = first.constraint.plus(second.constraint);
    return a === b ? this.#fact(a, total) : this.#step("a", total, [a, b]);
  }

  /** States that `constraint` follows from one or two facts. Whether it does is left to `check` and `translate`. */
  derive(constraint: LinearConstraint, first: PbipFact, second?: PbipFact): PbipFact {
    return this.#step("a", constraint, (second ? [first, second] : [first]).map((fact) => this.#idOf(fact)));
  }

  /** Proves `constraint` by reverse unit propagation over all facts so far. If that fails it throws, and adds no step. */
  rup(constraint: LinearConstraint): PbipFact {
    const target = linearOf(requireConstraint(constraint));
    const trail = this.#finder.find(this.#argument.steps.length + 1, target);
    if (!trail) throw new RangeError(noTrailReason(target));
    return this.#step("u", constraint, [], trail);
  }

  /** The inputs as CNF, with new variables after all that the steps name, and the steps so far as a hinted proof. */
  async build(options: WorkOptions & Pick<Limits, "maxNodes"> = {}): Promise<{ formula: Formula; proof: Uint8Array }> {
    // A copy, since the script may go on while this waits.
    const argument = { ...this.#argument, steps: this.#argument.steps.map((step) => ({ ...step })) };
    const encoder = new CnfEncoder(argument.variables, resolveLimits(options).maxNodes);
    const out = new ByteWriter();
    const monitor = new Monitor(options, out);
    await monitor.run(encodeInputs(argument, encoder, monitor));
    await monitor.run(writeSteps(argument, out));
    return { formula: formulaOf(encoder.cnf), proof: out.kept() };
  }

  #step(rule: PbipRule, stated: LinearConstraint, hints: number[], trail: TrailGroup[] = []): PbipFact {
    const constraint = linearOf(requireConstraint(stated));
    const id = this.#argument.steps.length + 1;
    this.#argument.steps.push({ rule, constraint, hints, trail, line: id });
    this.#argument.variables = Math.max(this.#argument.variables, Math.abs(constraint.literals.at(-1) ?? 0));
    this.#finder.establish(id, constraint);
    return this.#fact(id, stated);
  }

  #fact(id: number, constraint: LinearConstraint): PbipFact {
    const fact = Object.freeze({ id, constraint });
    this.#facts.add(fact);
    return fact;
  }

  #idOf(fact: PbipFact): number {
    if (!this.#facts.has(fact)) throw new TypeError("Expected a fact that this builder has returned");
    return fact.id;
  }
}

function requireConstraint(value: LinearConstraint): LinearConstraint {
  if (!(value instanceof LinearConstraint)) throw new TypeError("Expected a LinearConstraint");
  return value;
}
