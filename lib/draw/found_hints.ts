/** Finds the dependencies of the formats that may leave them out, by following their checkers. */

import { inequalityBdd } from "../bdd/build_linear.ts";
import { implies } from "../bdd/implication.ts";
import type { Kernel } from "../bdd/kernel.ts";
import { type Edge, FALSE, not, TRUE } from "../bdd/node_table.ts";
import { type Claim, Shape } from "../check/bddp/claim.ts";
import type { StepObserver } from "../check/bddp/observer.ts";
import { checkBddp } from "../check/bddp/proof.ts";
import { unrefutedPath } from "../check/bddp/rules.ts";
import { isCovered, MOST_TABULATED } from "../check/bddp/shortcuts.ts";
import type { Hints, Steps } from "../check/bddp/steps.ts";
import { checkTrace } from "../check/bddp/trace.ts";
import type { UnitProp } from "../check/bddp/unit_prop.ts";
import { trimDrat } from "../check/drat/trim.ts";
import type { CheckJob } from "../check/job.ts";
import { Rejection } from "../check/verdict.ts";
import type { Rule } from "../formats/bddp_reader.ts";
import { IntList } from "../io/lists.ts";
import type { Ref } from "../logic/arena.ts";
import { cardinality } from "../logic/linear.ts";
import type { ConstraintId } from "../logic/literal.ts";
import { Ids } from "./hints.ts";
import { counted, type Notation } from "./notation.ts";
import type { ProofGraph } from "./proof_graph.ts";

/** A larger BDD is not worth the time that it takes to recognise it. */
const MOST_RECOGNISED = 256;

/** The checker keeps only a claim's BDD. A cardinality constraint is guessed from it, and then confirmed. */
function describeBdd(kernel: Kernel, f: Edge, notation: Notation): string {
  const nodes = kernel.walk(f).toArray();
  if (nodes.length <= MOST_RECOGNISED) {
    const rises = (node: Edge): boolean => implies(kernel, kernel.low(node), TRUE, kernel.high(node));
    const samples = new Map(nodes.map((node) => [kernel.variable(node), node]));
    const literals = [...samples].sort(([x], [y]) => x - y).map(([x, node]) => rises(node) ? x : -x);
    let bound = 0;
    for (let node = f; node > TRUE; bound++) node = rises(node) ? kernel.high(node) : kernel.low(node);
    if (inequalityBdd(kernel, cardinality(literals, bound)) === f) {
      return bound === 1 ? notation.listed(false, literals) : notation.linear(literals, [], ">=", bound);
    }
  }
  return `a BDD of ${counted(nodes.length, "node")}`;
}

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
    if (rule === "pr") graph.notes.add("A pr step also rests on all that is live, which has no arrows");
  }

  remove(id: ConstraintId): void {
    this.#ids.delete(id);
  }

  #text(claim: Claim): string {
    if (claim.isTrue) return "true";
    if (claim.shape === Shape.bdd) return describeBdd(this.steps.kernel, claim.detail, this.graph.notation);
    const literals = claim.literals.toArray();
    // Every XOR is written as one that is true.
    if (claim.shape === Shape.xor && claim.detail === 0) literals[0] = -literals[0];
    return this.graph.notation.listed(claim.shape === Shape.xor, literals);
  }

  /** The clauses that spell out an XOR, if they do. Propagation would find them too, at a far greater cost. */
  #encoding(claim: Claim): Ref[] | undefined {
    if (claim.shape !== Shape.xor || claim.literals.length > MOST_TABULATED) return undefined;
    const { live } = this.steps;
    const variables = claim.literals.view();
    const inside = new IntList();
    for (const ref of new Set(live.mentioning(variables).view())) {
      const { shape, literals } = live.database.claim(ref);
      if (shape === Shape.clause && literals.view().every((x) => variables.includes(Math.abs(x)))) inside.push(ref);
    }
    return isCovered(live.database, inside, claim) ? inside.toArray() : undefined;
  }

  /** The constraints that the conflicts of a step without hints come from. */
  #premises(rule: Rule | undefined, claim: Claim): Ref[] {
    const { live, kernel } = this.steps;
    if (rule === "pr" || claim.isTrue) return [];
    const shortcut = live.summandsOf(claim, undefined) ?? this.#encoding(claim);
    if (shortcut) return shortcut;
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
    graph.notes.add(`The step on line ${error.fault.line} fails, so the picture ends before it`);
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
  graph.notes.add("Steps are trimmed and numbered as in its translation to LRAT");
}
