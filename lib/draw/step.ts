/**
 * Draws one step as Figure 3 of "Non-Clausal Redundancy Properties" does: the step's BDD g, then a column for each
 * premise and a row for each round of propagation.
 */

import { constrain } from "../bdd/apply.ts";
import { cubeBdd } from "../bdd/build.ts";
import { pathsToFalse, size } from "../bdd/inspect.ts";
import type { Kernel } from "../bdd/kernel.ts";
import { type Edge, FALSE, not, TRUE } from "../bdd/node_table.ts";
import { UnsupportedError } from "../io/errors.ts";
import type { Literal } from "../logic/literal.ts";
import { addBdd, drawBdd, levelsOf } from "./bdd.ts";
import { COLOUR, Dot, type Drawing } from "./dot.ts";
import { counted, type Notation } from "./notation.ts";
import type { Replayed, Stated } from "./replay.ts";
import { involved, propagate, type Propagation } from "./rounds.ts";

interface Scene extends Propagation {
  kernel: Kernel;
  notation: Notation;
  caption: string[];
  g: Edge;
  /** What the first row is. */
  opening: string[];
  premises: Stated[];
  start: Edge[];
}

const TEXT = { shape: "plaintext", style: "solid", margin: 0.02, height: 0.2, fontcolor: COLOUR.line };

/** The nodes that the search for a failing path may visit. */
const SEARCH_BUDGET = 1 << 20;

function outcome({ conflict, premises }: Scene): string {
  const [a, b] = conflict.map((index) => premises[index].id);
  if (a === undefined) return "No unit is left and there is no conflict, so the step fails";
  return b === undefined ? `Conflict: (${a}) is false` : `Conflict: (${a}) is the negation of (${b})`;
}

/** The whole figure, unless it has over `most` decision nodes. */
function grid(scene: Scene, most: number): string | undefined {
  const { kernel, notation, premises, rounds, conflict, g } = scene;
  if (premises.length * (rounds.length + 1) > most) return undefined;
  const rows = [scene.start];
  for (const { changes } of rounds) rows.push(rows.at(-1)!.map((f, index) => changes.get(index) ?? f));
  const levels = rows.map((row) => row.map((f) => levelsOf(kernel, f)));
  const claim = levelsOf(kernel, g);
  if (levels.flat(3).length + claim.flat().length > most) return undefined;
  const depths = levels.map((row) => Math.max(0, ...row.map(({ length }) => length)));

  // Each column is a box, and Graphviz places these from left to right. Hidden edges line the rows up.
  const dot = new Dot([...scene.caption, outcome(scene)], { ranksep: 0.13 });
  const link = (from: string, to: string, minlen: number): void => dot.edge(from, to, { style: "invis", minlen });
  const box = { style: "rounded", color: COLOUR.frame };
  dot.cluster({ ...box, label: "g" }, () => addBdd(dot, kernel, g, claim, notation));
  dot.cluster({ label: " ", style: "invis", margin: 0 }, () => {
    const labels = rounds.map(({ units, source }) => [
      `then by ${notation.literals(units)}`,
      `from (${premises[source].id})`,
    ]);
    const names = [scene.opening, ...labels].map((label) => dot.node({ ...TEXT, label }));
    names.slice(1).forEach((name, row) => link(names[row], name, depths[row] + 2));
  });
  premises.forEach((premise, column) => {
    dot.cluster({ ...box, label: `(${premise.id}) ${premise.text()}` }, () => {
      let leaves: string[] = [];
      rows.forEach((edges, row) => {
        const clashes = row === rounds.length && conflict.includes(column);
        const fillcolor = clashes ? COLOUR.bad : rounds[row]?.source === column ? COLOUR.step : "white";
        const cell = addBdd(dot, kernel, edges[column], levels[row][column], notation, { fillcolor });
        for (const leaf of leaves) link(leaf, cell.root, depths[row - 1] - levels[row - 1][column].length + 2);
        leaves = cell.leaves;
      });
    });
  });
  return `${dot}`;
}

/** The rounds as a chain of sentences, with its middle left out if it is long. */
function chain(scene: Scene, most: number): string {
  const { notation, premises, rounds, conflict } = scene;
  const sizes = `${counted(premises.length, "premise")} and ${counted(rounds.length, "round")}`;
  const dot = new Dot([...scene.caption, `${sizes}, too large to draw as BDDs`, " "]);
  const ends = Math.ceil(most / 16);
  const hidden = rounds.length > 2 * ends + 1 ? rounds.length - 2 * ends : 0;
  const box = { shape: "box", margin: "0.2,0.05" };
  const names = [dot.node({ ...box, label: `Each premise is ${scene.opening.join(" ")}` })];
  rounds.forEach(({ source, units }, index) => {
    if (index < ends || index >= ends + hidden) {
      const label = [`(${premises[source].id}) ${premises[source].text()}`, `gives ${notation.literals(units)}`];
      names.push(dot.node({ ...box, label, fillcolor: COLOUR.step }));
    } else if (index === ends) names.push(dot.node({ ...box, label: counted(hidden, "more round"), style: "dashed" }));
  });
  names.push(dot.node({ ...box, label: outcome(scene), fillcolor: conflict.length > 0 ? COLOUR.bad : "white" }));
  names.slice(1).forEach((name, index) => dot.edge(names[index], name));
  return `${dot}`;
}

/** The paths from the root of `g` to false, low edges first. */
function* pathsOf(kernel: Kernel, g: Edge): Generator<Literal[]> {
  const path: Literal[] = [];
  const open: [depth: number, edge: Edge, literal?: Literal][] = [[0, g]];
  for (let next; (next = open.pop());) {
    const [depth, edge, literal] = next;
    path.length = depth;
    if (literal) path.push(literal);
    if (edge === FALSE) yield [...path];
    else if (edge !== TRUE) {
      const x = kernel.variable(edge);
      open.push([path.length, kernel.high(edge), x], [path.length, kernel.low(edge), -x]);
    }
  }
}

/** A path that fails is the one to show, so paths are tried while the budget lasts. `caption` learns what came of it. */
function choosePath(kernel: Kernel, g: Edge, premises: Edge[], caption: string[]): Literal[] {
  const total = pathsToFalse(kernel, g);
  const all = Number.isSafeInteger(total) ? counted(total, "path") : "over 2^53 paths";
  const nodes = [g, ...premises].reduce((sum, f) => sum + size(kernel, f) + 1, 0);
  const tried = Math.min(total, Math.ceil(SEARCH_BUDGET / nodes));
  for (const path of pathsOf(kernel, g).take(tried)) {
    const cube = cubeBdd(kernel, path);
    if (propagate(kernel, premises.map((f) => constrain(kernel, f, cube))).conflict.length > 0) continue;
    caption.push(`It has ${all} to 0. This is the first without a conflict`);
    return path;
  }
  const held = tried === total ? "each with a conflict" : `of which ${tried} were tried, each with a conflict`;
  caption.push(`It has ${all} to 0, ${held}. This is the first`);
  return pathsOf(kernel, g).next().value;
}

export function drawStep(kernel: Kernel, step: Replayed, notation: Notation, file: string, most: number): Drawing {
  const { claim, rule } = step;
  if (rule !== "rup" && rule !== "path") {
    const fault = rule ? `Step ${claim.id} is a ${rule} step` : `Constraint ${claim.id} belongs to the formula`;
    const advice = 'only rup and path steps have a propagation to draw, but the option "constraint" draws its BDD';
    throw new UnsupportedError(`${file}: ${fault}: ${advice}`);
  }
  const g = claim.bdd();
  const caption = [`Step ${claim.id} (${rule}) adds g: ${claim.text()}`];
  if (g === TRUE) return drawBdd(kernel, g, notation, [...caption, "It is true, and needs no propagation"], most);

  let premises = step.premises();
  const path = rule === "path" ? choosePath(kernel, g, premises.map((premise) => premise.bdd()), caption) : undefined;
  const care = path ? cubeBdd(kernel, path) : not(g);
  const opening = path ? ["cofactored by", notation.literals(path) || "nothing"] : ["cofactored", "by ¬g"];
  let start = premises.map((premise) => constrain(kernel, premise.bdd(), care));
  let propagation = propagate(kernel, start);
  const sceneOf = (): Scene => ({ kernel, notation, caption, g, opening, premises, start, ...propagation });

  const fitsAcross = (): boolean => premises.length <= Math.ceil(most / 8);
  const whole = fitsAcross() && grid(sceneOf(), most);
  if (whole) return { dot: whole, summarised: false };
  const needed = involved(propagation);
  if (needed.length > 0 && needed.length < premises.length) {
    caption.push(`The conflict needs ${needed.length} of the ${counted(premises.length, "premise")}`);
    premises = needed.map((index) => premises[index]);
    start = needed.map((index) => start[index]);
    propagation = propagate(kernel, start);
  }
  return { dot: fitsAcross() && grid(sceneOf(), most) || chain(sceneOf(), most), summarised: true };
}
