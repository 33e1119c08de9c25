/** The loop of every checker that goes forward through a proof and stops at the refutation. */

import type { ChunkConsumer } from "../io/source.ts";
import type { CheckJob } from "./job.ts";

export interface StepChecker {
  readonly reader: { readonly scanner: ChunkConsumer };
  /** Whether a step has derived a contradiction. */
  readonly refuted: boolean;
  /** Checks the next statement. False if the reader needs another chunk. */
  advance(): boolean;
}

/** Reading the clock costs as much as a small step, so it is read once for this many. */
const STEPS_A_BATCH = 32;

/** False if the chunk is used up or the proof is finished. */
function advanceBatch(checker: StepChecker): boolean {
  for (let i = 0; i < STEPS_A_BATCH; i++) if (!checker.advance() || checker.refuted) return false;
  return true;
}

export async function checkToRefutation(
  { source, monitor }: CheckJob,
  checker: StepChecker,
): Promise<"unsat" | "derivation"> {
  for await (const _ of source.feed(checker.reader.scanner, "checking")) {
    while (advanceBatch(checker)) if (monitor.due) await monitor.pause(source.progress("checking"));
    if (checker.refuted) return "unsat";
  }
  return "derivation";
}
