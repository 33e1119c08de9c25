/** Writes XOR traces. */

import type { ByteWriter } from "../io/writer.ts";
import { writeXorLiterals } from "./dimacs_writer.ts";

/** Adds or deletes the XOR "`variables[start..end)` sum to `parity`", which must not be the constant true. */
export function writeTraceLine(
  out: ByteWriter,
  kind: "addition" | "deletion",
  variables: Int32Array,
  start: number,
  end: number,
  parity: number,
): void {
  if (kind === "deletion") out.text("d ");
  if (start < end) out.text("x ");
  writeXorLiterals(out, variables, start, end, parity);
  out.closeLine();
}
