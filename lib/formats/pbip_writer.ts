/** Writes pseudo-Boolean implication proofs, in the spelling that all their readers share. */

import type { ByteWriter } from "../io/writer.ts";
import { type Linear, linearText } from "../logic/linear.ts";
import type { PbipRule, TrailGroup } from "./pbip_reader.ts";

export function writePbipStep(
  out: ByteWriter,
  rule: PbipRule,
  constraint: Linear,
  hints: readonly number[],
  trail: readonly TrailGroup[] = [],
): void {
  out.text(`${rule} ${linearText(constraint)} ;`);
  for (const hint of hints) out.text(` ${hint}`);
  for (const { id, literals } of trail) {
    // One reader takes only one literal for each group.
    for (const literal of literals) out.text(` [${id} ${literal}]`);
    if (literals.length === 0) out.text(` [${id}]`);
  }
  out.text("\n");
}
