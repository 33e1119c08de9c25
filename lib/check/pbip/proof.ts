/** Checks a PBIP proof as it streams by: Section 2 of Bryant's "Notes on Pseudo-Boolean Implication Proofs". */

import { Kernel } from "../../bdd/kernel.ts";
import { PbipReader, type PbipStep } from "../../formats/pbip_reader.ts";
import { limitAt } from "../../io/errors.ts";
import { Scanner } from "../../io/scanner.ts";
import { abridged } from "../../logic/describe.ts";
import { linear, scaled, sides, sum } from "../../logic/linear.ts";
import type { Literal } from "../../logic/literal.ts";
import { refutedBy } from "../counterexample.ts";
import type { CheckJob } from "../job.ts";
import { checkToRefutation, type StepChecker } from "../streaming.ts";
import { Rejection } from "../verdict.ts";
import { inputCounterexample } from "./input.ts";
import type { Observe, PbipObserver, Summand } from "./observer.ts";
import { describe, opposite, Semantics, type Statement, statement } from "./statement.ts";
import { type Propagation, TrailChecker } from "./trail.ts";

/** A proof by contradiction that is under way. */
interface Block {
  id: number;
  line: number;
  target: Statement;
  /** What holds only if the target is false: its negation under the negated id, and the block's own steps. */
  assumed: Map<number, Statement>;
}

function fail(reason: string, counterexample?: Literal[]): never {
  throw new Rejection(refutedBy(reason, counterexample));
}

class PbipChecker implements StepChecker {
  readonly reader: PbipReader;
  refuted = false;
  block: Block | undefined;
  readonly #job: CheckJob;
  readonly #semantics: Semantics;
  readonly #trails: TrailChecker;
  readonly #observer: PbipObserver | undefined;
  /** By id: the steps that follow from the formula. */
  readonly #established: (Statement | undefined)[] = [undefined];

  constructor(job: CheckJob, observe?: Observe) {
    this.#job = job;
    this.reader = new PbipReader(new Scanner(job.source.name));
    this.#semantics = new Semantics(new Kernel(job.limits));
    this.#trails = new TrailChecker(this.#semantics);
    this.#observer = observe?.(this.#semantics);
  }

  advance(): boolean {
    const step = this.reader.next();
    if (!step) return false;
    const { file, line } = this.reader.scanner;
    try {
      this.#established.push(undefined);
      this.#check(step, statement(linear(step.literals, step.weights, step.relation, step.bound)));
    } catch (error) {
      if (error instanceof Rejection) throw new Rejection({ ...error.fault, line, step: step.id, rule: step.rule });
      throw limitAt(error, file, line);
    }
    this.#job.tally.steps++;
    this.#semantics.kernel.collectIfCrowded();
    return true;
  }

  #check(step: PbipStep, goal: Statement): void {
    const { id, rule, hints } = step;
    if (rule === "k") return this.#open(id, goal);
    if (rule === "A" && hints.some((hint) => this.block?.assumed.has(hint))) {
      return this.#counterfactual(step, goal, this.block!);
    }
    if (rule === "i") this.#input(step, goal);
    else if (rule === "u") this.#propagation(step, goal);
    else if (rule === "s") this.#summation(step, goal);
    else this.#implication(step, goal, hints.map((hint) => this.#premise(hint)));
    if (rule === "A") {
      this.#job.tally.warn(this.reader.scanner.line, `Step ${id} assumes nothing, so it counts as an "a" step`);
    }
    this.#establish(id, goal);
  }

  #establish(id: number, goal: Statement): void {
    this.#established[id] = goal;
    this.refuted = this.#semantics.isInfeasible(goal);
  }

  /** The established step that a hint names. */
  #premise(hint: number): Statement {
    const premise = this.#established[hint];
    if (premise) return premise;
    if (this.block?.assumed.has(hint)) {
      fail(`The hint ${hint} rests on the open block's assumption, which only "A" steps may use`);
    }
    if (hint < 0) fail(`The hint ${hint} is not the negated target of an open block`);
    if (hint === this.block?.id) fail(`The hint ${hint} is the target of the open block, which is not proved yet`);
    if (hint >= this.#established.length - 1) fail(`The hint ${hint} is not an earlier step`);
    fail(`The hint ${hint} belongs to a block that has ended`);
  }

  #input({ id, hints }: PbipStep, goal: Statement): void {
    const { formula } = this.#job;
    const unknown = hints.find((hint) => hint > formula.count);
    if (unknown !== undefined) fail(`The hint ${unknown} is beyond the formula's ${formula.count} constraints`);
    const ids = [...new Set(hints)];
    const counterexample = inputCounterexample(this.#semantics, formula, ids, goal, this.#observer?.input(id, goal));
    if (!counterexample) return;
    if (ids.length === 0) {
      fail(`The input ${describe(goal)} names no clauses: "encode" finds them for an unhinted file`, counterexample);
    }
    const subject = ids.length === 1 ? `Clause ${ids[0]} does` : `The clauses ${abridged(ids)} do`;
    fail(`${subject} not imply ${describe(goal)}`, counterexample);
  }

  /** Equation 4. */
  #implication({ id, hints }: PbipStep, goal: Statement, premises: Statement[]): void {
    if (hints.length < 1 || hints.length > 2) fail(`The rule needs one or two hints, not ${hints.length}`);
    const counterexample = this.#semantics.counterexample(premises, goal);
    if (counterexample) {
      const named = hints.map((hint, i) =>
        `${hint < 0 ? "the negated target" : `step ${hint}`}, ${describe(premises[i])}`
      );
      fail(`${describe(goal)} does not follow from ${named.join(", and ")}`, counterexample);
    }
    this.#observer?.implied(id, goal, hints);
  }

  /** A sum of equalities is one. Beside inequalities they all count as `>=`, or failing that all as `<=`. */
  #summation({ id, hints }: PbipStep, goal: Statement): void {
    if (hints.length === 0) fail("The rule needs at least one hint");
    const counts = new Map<number, number>();
    for (const hint of hints) counts.set(hint, (counts.get(hint) ?? 0) + 1);
    const multiples = [...counts].map(([id, count]): Summand => ({
      id,
      linear: scaled(this.#premise(id).linear, count),
    }));
    const mixed = new Set(multiples.map(({ linear }) => linear.equality)).size === 2;
    const readings = mixed
      ? [0, -1].map((side) => multiples.map(({ id, linear }) => ({ id, linear: sides(linear).at(side)! })))
      : [multiples];
    const totals = readings.map((summands) => statement(sum(summands.map(({ linear }) => linear))));
    // Arithmetic goes first for both readings, since the BDD of the wrong one may be past the limit.
    let holding = totals.findIndex((total) => this.#semantics.followsByArithmetic([total], goal));
    if (holding < 0) holding = totals.findIndex((total) => !this.#semantics.counterexample([total], goal));
    if (holding >= 0) return this.#observer?.summed(id, goal, readings[holding]);
    const reason = `${describe(goal)} does not follow from the sum of the steps ${abridged(hints)}, ${
      describe(totals[0])
    }`;
    fail(reason, this.#semantics.modelAgainst(multiples.map(({ linear }) => statement(linear)), goal));
  }

  #propagation({ id, trail: groups }: PbipStep, goal: Statement): void {
    if (groups.length === 0) fail('The step has no trail: "encode" finds one');
    const negated = opposite(goal);
    const trail = groups.flatMap((group, i): Propagation[] => {
      const last = i === groups.length - 1;
      if (last && group.literals.length > 0) {
        fail("The trail ends without a conflict, which is a group with no literal");
      }
      if (!last && group.literals.length === 0) fail(`The trail goes on after its conflict [${group.id}]`);
      const premise = group.id === id ? negated : this.#premise(group.id);
      return (last ? [0] : group.literals).map((unit) => ({ id: group.id, premise, unit }));
    });
    const outcome = this.#trails.check(trail, (step) => step.id === id ? "The negated target" : `Step ${step.id}`);
    if (typeof outcome !== "string") return this.#observer?.propagated(id, goal, outcome);
    fail(outcome, this.#semantics.modelAgainst([...new Set(trail.map(({ premise }) => premise))], goal));
  }

  #open(id: number, target: Statement): void {
    if (this.block) fail(`Blocks do not nest, and that of step ${this.block.id} is still open`);
    this.block = { id, line: this.reader.scanner.line, target, assumed: new Map([[-id, opposite(target)]]) };
    this.#observer?.opened(id, target);
  }

  #counterfactual(step: PbipStep, goal: Statement, block: Block): void {
    this.#implication(step, goal, step.hints.map((hint) => block.assumed.get(hint) ?? this.#premise(hint)));
    block.assumed.set(step.id, goal);
    if (!this.#semantics.isInfeasible(goal)) return;
    this.block = undefined;
    this.#observer?.closed(block.id, [...block.assumed.keys()]);
    this.#establish(block.id, block.target);
  }
}

export async function checkPbip(job: CheckJob, observe?: Observe): Promise<"unsat" | "derivation"> {
  const checker = new PbipChecker(job, observe);
  const conclusion = await checkToRefutation(job, checker);
  if (conclusion === "unsat" || !checker.block) return conclusion;
  const reason = 'The proof ends before an "A" step brings the block to a contradiction';
  throw new Rejection({ reason, line: checker.block.line, step: checker.block.id, rule: "k" });
}
