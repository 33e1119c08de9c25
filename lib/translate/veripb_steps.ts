/** PBIP steps that name each other directly. They get their ids last, once those that lead nowhere are left out. */

import type { Step } from "../encode/argument.ts";
import type { PbipRule } from "../formats/pbip_reader.ts";
import { inequality, type Linear } from "../logic/linear.ts";
import type { Literal } from "../logic/literal.ts";

export interface Draft {
  rule: Exclude<PbipRule, "s">;
  constraint: Linear;
  /** For `k`, the step that ends its block. */
  hints: Draft[];
  /** For `i`. */
  clause?: number;
  /** For `u`. A group with no step is that of the negated target. */
  trail?: { step: Draft | undefined; literals: Literal[] }[];
  /** The block that an `A` step belongs to, or that a `k` step opens. */
  block?: Block;
  line: number;
  needed: boolean;
  id: number;
}

/** The first of a block's steps stands for its negated target, and is not written. */
export interface Block {
  steps: Draft[];
  /** The first step that has no solution. PBIP ends the block there. */
  end?: Draft;
}

function markNeeded(roots: readonly Draft[]): void {
  const agenda = [...roots];
  for (let draft; (draft = agenda.pop());) {
    if (draft.needed) continue;
    draft.needed = true;
    for (const hint of draft.hints) agenda.push(hint);
  }
}

/** What `roots` need of `drafts`, which are the steps outside blocks, with each literal renamed. */
export function* numbered(
  drafts: readonly Draft[],
  roots: readonly Draft[],
  rename: (literal: Literal) => Literal,
): Generator<Step> {
  markNeeded(roots);
  let lastId = 0;
  const finished = (draft: Draft): Step => {
    const { rule, constraint: { literals, weights, degree }, hints, clause, trail = [], line } = draft;
    draft.id = ++lastId;
    return {
      rule,
      constraint: inequality(literals.map(rename), weights, degree),
      hints: rule === "i" ? [clause!] : rule === "a" || rule === "A" ? hints.map(({ id }) => id) : [],
      trail: trail.map(({ step = draft, literals }) => ({ id: step.id, literals: literals.map(rename) })),
      line,
    };
  };
  for (const draft of drafts) {
    if (!draft.needed) continue;
    yield finished(draft);
    if (draft.rule !== "k") continue;
    const [negatedTarget, ...steps] = draft.block!.steps;
    negatedTarget.id = -draft.id;
    for (const step of steps) if (step.needed) yield finished(step);
  }
}
