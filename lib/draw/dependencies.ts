/** Draws what a proof's conclusion rests on: all of it if that is small, and otherwise its last steps. */

import { abridged } from "../logic/describe.ts";
import { type Attributes, COLOUR, Dot, type Drawing } from "./dot.ts";
import { counted } from "./notation.ts";
import type { ProofGraph, Vertex } from "./proof_graph.ts";

const BOX = { shape: "box", margin: "0.14,0.05" };

/** In a summary, a step shows this many of the steps that it names. */
const MOST_BRANCHES = 3;
const MOST_CROSSINGS = 60;

function look(graph: ProofGraph, vertex: Vertex): Attributes {
  const label = graph.label(vertex);
  if (vertex < graph.inputs) return { ...BOX, label, fillcolor: COLOUR.plain };
  const refutes = graph.refuted && vertex === graph.inputs + graph.steps - 1;
  return { ...BOX, label, style: "filled,rounded", fillcolor: refutes ? COLOUR.bad : COLOUR.step };
}

function sizes(graph: ProofGraph, cone: Int32Array): { steps: number; inputs: number } {
  const steps = cone.reduce((count, vertex) => count + (vertex >= graph.inputs ? 1 : 0), 0);
  return { steps, inputs: cone.length - steps };
}

/** Labels are wide and low, so a proof with many vertices side by side runs from left to right. */
function whole(graph: ProofGraph, cone: Int32Array, caption: string[]): string {
  const depths = new Map<Vertex, number>();
  for (const vertex of cone) {
    const depth = depths.get(vertex) ?? 0;
    for (const premise of graph.premisesOf(vertex)) depths.set(premise, Math.max(depths.get(premise) ?? 0, depth + 1));
  }
  const ranks = [...Map.groupBy(depths.values(), (depth) => depth).values()];
  const wide = ranks.some(({ length }) => length > Math.max(6, ranks.length));
  const dot = new Dot(caption, wide ? { rankdir: "LR", nodesep: 0.1, ranksep: 0.35 } : { ranksep: 0.3 });
  const names = new Map<Vertex, string>();
  for (const vertex of cone.toReversed()) {
    names.set(vertex, dot.node(look(graph, vertex)));
    for (const premise of graph.premisesOf(vertex)) dot.edge(names.get(premise)!, names.get(vertex)!);
  }
  return `${dot}`;
}

/** Goes back from `root` breadth first. What a step rests on beyond the picture is counted in a dashed box. */
function summary(graph: ProofGraph, root: Vertex, caption: string[], most: number): string {
  const dot = new Dot(caption, { rankdir: "LR", nodesep: 0.1, ranksep: 0.3 });
  const shown = new Map([[root, { name: dot.node(look(graph, root)), depth: 1 }]]);
  // Arrows to steps that are already shown cross the picture, and it is they that take Graphviz long.
  let crossings = Math.min(most / 4, MOST_CROSSINGS);
  for (const [vertex, { name, depth }] of shown) {
    const hidden: Vertex[] = [];
    let branches = depth < most / 20 ? MOST_BRANCHES : 0;
    for (const premise of graph.premisesOf(vertex).toSorted().reverse()) {
      const isNew = !shown.has(premise) && premise >= graph.inputs && shown.size < most / 4 && branches-- > 0;
      if (isNew) shown.set(premise, { name: dot.node(look(graph, premise)), depth: depth + 1 });
      if (isNew || shown.has(premise) && crossings-- > 0) dot.edge(shown.get(premise)!.name, name);
      else hidden.push(premise);
    }
    if (hidden.length === 0) continue;
    const { steps, inputs } = sizes(graph, graph.cone(hidden));
    const label = steps > 0
      ? [counted(steps, "step"), ...inputs > 0 ? [`from ${counted(inputs, "input")}`] : []]
      : [counted(inputs, "input"), ...inputs <= 4 ? [abridged(hidden.reverse().map((input) => `(${input + 1})`))] : []];
    dot.edge(dot.node({ ...BOX, label, style: "dashed" }), name);
  }
  return `${dot}`;
}

export function drawDependencies(graph: ProofGraph, title: string, most: number): Drawing {
  const last = graph.inputs + graph.steps - 1;
  // Where nothing is refuted, no step is more of a conclusion than another.
  const cone = graph.cone(graph.refuted ? [last] : Array.from({ length: graph.steps }, (_, i) => graph.inputs + i));
  const { steps, inputs } = sizes(graph, cone);
  const used = `${inputs.toLocaleString("en-US")} of ${counted(graph.inputs, "input")}`;
  const caption = [
    title,
    graph.refuted
      ? `The refutation uses ${steps.toLocaleString("en-US")} of ${counted(graph.steps, "step")} and ${used}`
      : `${counted(steps, "step")} from ${used}, and no refutation`,
    ...graph.notes,
  ];
  const fits = cone.length <= most / 2 &&
    cone.reduce((edges, vertex) => edges + graph.premisesOf(vertex).length, 0) <= most;
  if (fits) return { dot: whole(graph, cone, [...caption, " "]), summarised: false };
  return { dot: summary(graph, last, [...caption, "Only the last steps are drawn", " "], most), summarised: true };
}
