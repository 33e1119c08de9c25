/** Reads an unhinted PBIP proof, and gives its `u` steps the trails that they lack. No other step is checked. */

import type { Fault } from "../check/verdict.ts";
import { PbipReader } from "../formats/pbip_reader.ts";
import type { Monitor, Task } from "../io/monitor.ts";
import { Scanner } from "../io/scanner.ts";
import type { Source } from "../io/source.ts";
import { type Linear, linear, linearText } from "../logic/linear.ts";
import { type Argument, atStep, type Step } from "./argument.ts";
import type { CnfEncoder } from "./cnf.ts";
import { TrailFinder } from "./trail_finder.ts";

const MOST_TERMS_SHOWN = 20;

export async function readArgument(source: Source): Promise<Argument> {
  const scanner = new Scanner(source.name);
  const reader = new PbipReader(scanner);
  const steps: Step[] = [];
  let variables = 0;
  for await (const _ of source.feed(scanner, "reading")) {
    for (let step; (step = reader.next());) {
      const { rule, literals, weights, relation, bound, hints, trail } = step;
      steps.push({ rule, constraint: linear(literals, weights, relation, bound), hints, trail, line: scanner.line });
      for (const group of [step, ...trail]) {
        for (const literal of group.literals) variables = Math.max(variables, Math.abs(literal));
      }
    }
  }
  // Only in the counterfactual dialect does `k` open a block.
  const counterfactual = steps.some(({ rule }) => rule === "A");
  for (const step of steps) if (step.rule === "k" && !counterfactual) step.rule = "u";
  return { name: source.name, steps, variables };
}

export function lacksTrail({ rule, trail }: Step): boolean {
  return rule === "u" && trail.length === 0;
}

export function noTrailReason(target: Linear): string {
  return `Unit propagation finds no conflict from the negation of "${linearText(target, MOST_TERMS_SHOWN)}"`;
}

/** Fills in the missing trails, up to the first step that has none. */
export function* findTrails(argument: Argument, encoder: CnfEncoder, monitor: Monitor): Task<Fault | undefined> {
  const { steps } = argument;
  const total = steps.findLastIndex(lacksTrail) + 1;
  const finder = new TrailFinder();
  /** The open block: its target, and the steps that hold only under the target's negation. */
  let block: { target: number; local: Set<number> } | undefined;
  for (let id = 1; id <= total; id++) {
    const step = steps[id - 1];
    if (lacksTrail(step)) {
      const trail = finder.find(id, step.constraint);
      if (!trail) return { reason: noTrailReason(step.constraint), line: step.line, step: id, rule: "u" };
      step.trail = trail;
    }
    if (step.rule === "k") block = { target: id, local: new Set() };
    else if (step.rule === "A" && block && step.hints.some((hint) => hint < 0 || block!.local.has(hint))) {
      block.local.add(id);
      if (atStep(argument, step, () => encoder.isInfeasible(step.constraint))) {
        finder.establish(block.target, steps[block.target - 1].constraint);
        block = undefined;
      }
    } else finder.establish(id, step.constraint);
    if (id === 1 || monitor.due) yield { phase: "finding trails", done: id, total };
  }
}
