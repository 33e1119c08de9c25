/** A PBIP proof in memory, whose inputs have no clauses yet. It is held whole, since new variables follow all of its own. */

import type { PbipRule, TrailGroup } from "../formats/pbip_reader.ts";
import { writePbipStep } from "../formats/pbip_writer.ts";
import { limitAt } from "../io/errors.ts";
import type { Monitor, Task } from "../io/monitor.ts";
import type { ByteWriter } from "../io/writer.ts";
import { isClause, type Linear } from "../logic/linear.ts";
import type { CnfEncoder } from "./cnf.ts";

export interface Step {
  rule: PbipRule;
  constraint: Linear;
  hints: number[];
  trail: TrailGroup[];
  /** Where messages place it. */
  line: number;
}

export interface Argument {
  /** The name that messages call it by. */
  name: string;
  /** The step with id `n` is at index `n - 1`. */
  steps: Step[];
  /** The largest variable that is written anywhere in it. */
  variables: number;
}

/** Runs `work`, and gives a `LimitError` the place of `step`. */
export function atStep<T>({ name }: Argument, step: Step, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw limitAt(error, name, step.line);
  }
}

/** Encodes every input, and makes its clauses its hints. Inputs that are clauses come first in the CNF. */
export function* encodeInputs(argument: Argument, encoder: CnfEncoder, monitor: Monitor): Task<void> {
  const inputs = argument.steps.filter(({ rule }) => rule === "i");
  let done = 0;
  for (const clausal of [true, false]) {
    for (const step of inputs) {
      if (isClause(step.constraint) !== clausal) continue;
      step.hints = atStep(argument, step, () => encoder.linear(step.constraint));
      if (done++ === 0 || monitor.due) yield { phase: "encoding", done, total: inputs.length };
    }
  }
}

export function* writeSteps({ steps }: Argument, out: ByteWriter): Task<void> {
  for (const [done, { rule, constraint, hints, trail }] of steps.entries()) {
    writePbipStep(out, rule, constraint, hints, trail);
    if (out.backedUp) yield { phase: "writing", done, total: steps.length };
  }
}
