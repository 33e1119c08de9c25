/** What `draw` takes and answers. */

import type { ProofFormat } from "../check/verdict.ts";
import type { ReadOptions } from "../formats/formula_file.ts";
import type { Limits } from "../io/limits.ts";
import type { Input } from "../io/source.ts";

export const PICTURE_FORMATS = ["svg", "dot"] as const;

export const DEFAULT_SIZE = 80;

/** Graphviz cannot be interrupted, and its time grows much faster than the graph. */
export const LARGEST_SIZE = 1000;

/** Options for `draw`. */
export interface DrawOptions extends ReadOptions, Limits {
  /** A proof of the formula. Without `constraint` or `step`, its dependencies are drawn. */
  proof?: Input;
  /** The proof's format. Without it, the content tells. */
  from?: ProofFormat;
  /** Draws the BDD of the constraint with this id, which is the formula's or a step of a `bddp` proof. */
  constraint?: number;
  /** Draws the propagation of this `rup` or `path` step of a `bddp` proof. */
  step?: number;
  /** The default is `svg`, for which Graphviz is loaded. */
  format?: "svg" | "dot";
  /** The size beyond which a picture is summarised, in BDD nodes or in arrows. The default is 80, and the most 1000. */
  maxSize?: number;
}

/** A picture. In a notebook it shows itself. */
export interface Picture {
  /** The language of `text`. */
  format: "svg" | "dot";
  /** The content of the file. */
  text: string;
  /** Whether something was left out to keep it readable. The picture then says what. */
  summarised: boolean;
}
