/** The verb `draw`. It also gives the library's values their displays. What does the drawing is loaded at first use. */

import { Bdd } from "../bdd/handles.ts";
import { type MediaBundle, type Origin, setDisplay, setRenderer } from "../io/display.ts";
import { UnsupportedError } from "../io/errors.ts";
import { requireInteger } from "../io/limits.ts";
import type { Input } from "../io/source.ts";
import { Formula } from "../logic/formula.ts";
import { TrustedBdd } from "../tbdd/handles.ts";
import { DEFAULT_SIZE, type DrawOptions, LARGEST_SIZE, type Picture, PICTURE_FORMATS } from "./picture.ts";

/**
 * Pictures a BDD, a constraint of a formula, the dependencies of a proof, or the propagation of one step. A picture is no
 * verdict: `check` gives that.
 *
 * @example
 * ```ts
 * import { draw } from "satproof";
 * import { match } from "node:assert/strict";
 *
 * const formula = "p cnf 3 3\n2 3 0\n1 2 0\n1 3 0\n";
 * const picture = await draw(formula, { proof: "p bddp 1\n4 rup k 2 1 2 3 0\n", step: 4, format: "dot" });
 * match(picture.text, /Conflict: \(3\) is false/);
 * ```
 */
export async function draw(subject: Bdd | TrustedBdd | Formula | Input, options: DrawOptions = {}): Promise<Picture> {
  const { format = "svg", maxSize = DEFAULT_SIZE, constraint = 1, step = 1 } = options;
  if (!PICTURE_FORMATS.includes(format)) {
    throw new UnsupportedError(`Unknown format "${format}": the choices are ${PICTURE_FORMATS.join(", ")}`);
  }
  requireInteger("maxSize", maxSize, 1, LARGEST_SIZE);
  requireInteger("constraint", constraint, 1, Number.MAX_SAFE_INTEGER);
  requireInteger("step", step, 1, Number.MAX_SAFE_INTEGER);
  options.signal?.throwIfAborted();
  if (subject instanceof TrustedBdd) {
    using bdd = subject.bdd;
    return await draw(bdd, options);
  }
  const { dot, summarised } = await (await import("./subjects.ts")).drawing(subject, options, maxSize);
  const text = format === "dot" ? dot : await (await import("./graphviz.ts")).toSvg(dot);
  const bundle: MediaBundle = format === "dot"
    ? { "text/plain": text }
    : { "image/svg+xml": text, "text/plain": "A picture in SVG" };
  return setDisplay({ format, text, summarised }, () => Promise.resolve(bundle));
}

async function render(value: object, origin?: Origin): Promise<MediaBundle> {
  return await (await import("./notebook.ts")).display(value, origin, draw);
}

setRenderer(render);
for (const { prototype } of [Formula, Bdd, TrustedBdd]) {
  setDisplay<object>(prototype, function (): Promise<MediaBundle> {
    return render(this);
  });
}
