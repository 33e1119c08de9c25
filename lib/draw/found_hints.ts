/** Finds the dependencies of the formats that may leave them out, by following their checkers. */

import { size } from "../bdd/inspect.ts";
import { type Edge, FALSE, not } from "../bdd/node_table.ts";
import { type Claim, Shape } from "../check/bddp/claim.ts";
import type { StepObserver } from "../check/bddp/observer.ts";
import { checkBddp } from "../check/bddp/proof.ts";
import { unrefutedPath } from "../check/bddp/rules.ts";
import type { Hints, Steps } from "../check/bddp/steps.ts";
import { checkTrace } from "../check/bddp/trace.ts";
import type { UnitProp } from "../check/bddp/unit_prop.ts";
import { trimDrat } from "../check/drat/trim.ts";
import type { CheckJob } from "../check/job.ts";
import { Rejection } from "../check/verdict.ts";
import type { Rule } from "../formats/bddp_reader.ts";
import type { Ref } from "../logic/arena.ts";
import type { ConstraintId } from "../logic/literal.ts";
import { Ids } from "./hints.ts";
import { counted } from "./notation.ts";
import type { ProofGraph } from "./proof_graph.ts";

class Follower implements StepObserver {
  readonly #ids: Ids;
  #g: Edge = FALSE;

  constructor(readonly steps: Steps, readonly graph: ProofGraph) {
    this.#ids = new Ids(graph);
    steps.kernel.holders.add({ markRoots: (keep) => keep(this.#g) });
  }

  announce(): void {}

  accept(id: ConstraintId, rule: Rule | undefined, claim: Claim, hints: Hints): void {
    const { graph, steps: { live } } = this;
    const text = this.#text(claim);
    const refs = hints?.toArray() ?? this.#premises(rule, claim);
    const premises = this.#ids.resolve(refs.map((ref) => live.database.idOf(ref)), id);
    this.#ids.set(id, graph.add(`(${id}) ${rule ?? ""}`.trim(), text, premises));
    graph.refuted = claim.isFalse;
    if (rule === "pr") graph.notes[0] = "A pr step also rests on all that is live, which has no arrows";
  }

  remove(id: ConstraintId): void {
    this.#ids.delete(id);
  }

  #text(claim: Claim): string {
    if (claim.isTrue) return "true";
    if (claim.shape === Shape.bdd) return `a BDD of ${counted(size(this.steps.kernel, claim.detail), "node")}`;
    const text = this.graph.notation.listed(claim.shape === Shape.xor, claim.literals.view());
    return claim.shape === Shape.xor ? `${text} = ${claim.detail}` : text;
  }

  /** The constraints that the conflicts of a step without hints come from. */
  #premises(rule: Rule | undefined, claim: Claim): Ref[] {
    const { live, kernel } = this.steps;
    if (rule === "pr" || claim.isTrue) return [];
    const summands = live.summandsOf(claim, undefined);
    if (summands) return summands;
    const g = this.#g = claim.toBdd(kernel);
    const used = new Set<Ref>();
    const note = (premises: UnitProp): boolean => {
      for (const { sources } of premises.explain()) for (const source of sources) used.add(source);
      return true;
    };
    live.ask(undefined, (premises) => {
      const triesRup = rule !== "path" && claim.shape !== Shape.clause;
      if (triesRup && premises.constrainedBy(not(g), () => premises.conflict() && note(premises))) return;
      unrefutedPath(premises, g, () => note(premises));
    });
    return [...used];
  }
}

/** A proof that fails is drawn as far as it holds. */
export async function bddGraph(job: CheckJob, graph: ProofGraph): Promise<void> {
  try {
    await (job.format === "bddp" ? checkBddp : checkTrace)(job, (steps) => new Follower(steps, graph));
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    graph.notes.push(`The step on line ${error.fault.line} fails, so the picture ends before it`);
  }
}

export async function dratGraph(job: CheckJob, graph: ProofGraph): Promise<void> {
  await trimDrat({ ...job, forward: false }, {
    add(id, literals, witness, hints): void {
      const rule = witness.length === 0 ? "rup" : witness.length === 1 ? "rat" : "pr";
      graph.add(`(${id}) ${rule}`, graph.notation.listed(false, literals), hints.map((hint) => Math.abs(hint) - 1));
    },
    delete(): void {},
  });
  graph.refuted = true;
  graph.notes.push("Steps are trimmed and numbered as in its translation to LRAT");
}
