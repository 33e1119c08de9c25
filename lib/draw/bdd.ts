/** Draws a BDD as the papers do: with no complemented edges, solid for true and dashed for false. */

import type { Kernel } from "../bdd/kernel.ts";
import { type Edge, FALSE, TRUE } from "../bdd/node_table.ts";
import { type Attributes, COLOUR, Dot, type Drawing } from "./dot.ts";
import { counted, type Notation } from "./notation.ts";

/** The decision nodes of `f`, level by level from the top. */
export function levelsOf(kernel: Kernel, f: Edge): Edge[][] {
  const levels = Map.groupBy(kernel.walk(f).toArray(), (edge) => kernel.level(edge));
  return [...levels].sort(([a], [b]) => a - b).map(([, edges]) => edges);
}

/**
 * Adds the nodes of `levels`, the top levels of `f`, each level on a rank of its own. One rank below them are the
 * constants, and a box that stands for the `hidden` nodes.
 */
export function addBdd(
  dot: Dot,
  kernel: Kernel,
  f: Edge,
  levels: Edge[][],
  notation: Notation,
  { hidden = 0, fillcolor = "white" } = {},
): { root: string; leaves: string[] } {
  const placed = new Map<Edge, { name: string; rank: number }>();
  levels.forEach((edges, rank) => {
    for (const edge of edges) {
      const label = notation.literal(kernel.variable(edge));
      placed.set(edge, { name: dot.node({ label, margin: 0.02, width: 0.36, height: 0.3, fillcolor }), rank });
    }
  });
  const leaves = new Map<Edge | "hidden", string>();
  const place = (edge: Edge): { name: string; rank: number } => {
    if (placed.has(edge)) return placed.get(edge)!;
    const leaf = edge === FALSE || edge === TRUE ? edge : "hidden";
    const look: Attributes = leaf === "hidden"
      ? { label: counted(hidden, "more node"), style: "dashed" }
      : { label: leaf, margin: 0.03, fillcolor: fillcolor === "white" ? COLOUR.plain : fillcolor };
    if (!leaves.has(leaf)) leaves.set(leaf, dot.node({ shape: "box", ...look }));
    return { name: leaves.get(leaf)!, rank: levels.length };
  };
  for (const [edge, from] of placed) {
    for (const [child, style] of [[kernel.low(edge), "dashed"], [kernel.high(edge), "solid"]] as const) {
      const to = place(child);
      dot.edge(from.name, to.name, { style, arrowhead: "none", minlen: to.rank - from.rank });
    }
  }
  return { root: place(f).name, leaves: [...leaves.values()] };
}

/** A BDD of over `most` nodes, or a quarter as many levels, is cut to its top levels. */
export function drawBdd(kernel: Kernel, f: Edge, notation: Notation, title: string[], most: number): Drawing {
  const levels = levelsOf(kernel, f);
  const total = levels.reduce((sum, { length }) => sum + length, 0);
  const fits = total <= most && levels.length <= Math.ceil(most / 4);
  let depth = fits ? levels.length : 0;
  let shown = fits ? total : 0;
  const hasRoom = (level: Edge[]): boolean => level.length <= Math.ceil(most / 5) && shown + level.length <= most;
  while (!fits && depth < Math.ceil(most / 8) && hasRoom(levels[depth])) shown += levels[depth++].length;
  const widest = levels.reduce((widest, { length }) => Math.max(widest, length), 0);
  const summary = `The top ${depth} of ${counted(levels.length, "level")}. The widest has ${counted(widest, "node")}`;
  const dot = new Dot(fits ? title : [...title, summary]);
  addBdd(dot, kernel, f, levels.slice(0, depth), notation, { hidden: total - shown });
  return { dot: `${dot}`, summarised: !fits };
}
