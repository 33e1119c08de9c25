/** A constraint with the hash of an image is not taken for that image. A term hashes as `literal + 2^20 * weight`. */

import { strictEqual as equal } from "node:assert/strict";
import { Entry } from "../../../lib/check/veripb/entry.ts";
import { Indexes } from "../../../lib/check/veripb/indexes.ts";

const FAR = 1 << 20;

/** Whether `other` passes for the image of the constraint, when x1 and x2 both become x3. */
function passes(literals, degree, other) {
  const indexes = new Indexes();
  indexes.add(new Entry(1, { ...other, degree }, true, true));
  indexes.add(new Entry(2, { literals, weights: literals.map(() => 1), degree }, true, false));
  return indexes.withoutImage([1], "all", { images: Int32Array.of(0, 3, 3), isInvolution: false }, "all").length === 0;
}

Deno.test("veripb: a live image has just the renamed terms", () => {
  equal(passes([1], 1, { literals: [3], weights: [1] }), true);
  equal(passes([1], 1, { literals: [3, FAR], weights: [1, 4095] }), false);
  equal(passes([1], 1, { literals: [3 + FAR], weights: [4096] }), false);
  equal(passes([1, 2], 2, { literals: [3, 3 + FAR], weights: [1, 4096] }), false);
});
