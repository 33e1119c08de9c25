/**
 * Draws one step as Figure 3 of "Non-Clausal Redundancy Properties" does: the step's BDD g, then a column for each
 * premise and a row for each round of propagation.
 */

import { constrain } from "../bdd/apply.ts";
import { cubeBdd } from "../bdd/build.ts";
import { commonModel } from "../bdd/implication.ts";
import { pathsToFalse } from "../bdd/inspect.ts";
import type { Kernel } from "../bdd/kernel.ts";
import { type Edge, not, TRUE } from "../bdd/node_table.ts";
import { UnsupportedError } from "../io/errors.ts";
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

const TEXT = { shape: "plaintext", style: "solid", margin: 0.02, height: 0.2 };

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

  // Each column is a component of its own, which Graphviz places from left to right. Hidden edges line the rows up.
  const dot = new Dot([...scene.caption, outcome(scene), " "], { ranksep: 0.13, nodesep: 0.25 });
  const link = (from: string, to: string, minlen: number): void => dot.edge(from, to, { style: "invis", minlen });
  link(dot.node({ ...TEXT, label: "g" }), addBdd(dot, kernel, g, claim, notation).root, 1);
  let above = dot.node({ ...TEXT, label: " " });
  rows.forEach((_, row) => {
    const round = rounds[row - 1];
    const label = round
      ? [`then by ${notation.literals(round.units)}`, `from (${premises[round.source].id})`]
      : scene.opening;
    const name = dot.node({ ...TEXT, label, fontcolor: COLOUR.line });
    link(above, name, round ? depths[row - 1] + 2 : 1);
    above = name;
  });
  premises.forEach((premise, column) => {
    let leaves = [dot.node({ ...TEXT, label: `(${premise.id}) ${premise.text()}` })];
    rows.forEach((edges, row) => {
      const clashes = row === rounds.length && conflict.includes(column);
      const fillcolor = clashes ? COLOUR.bad : rounds[row]?.source === column ? COLOUR.step : "white";
      const cell = addBdd(dot, kernel, edges[column], levels[row][column], notation, { fillcolor });
      for (const leaf of leaves) {
        link(leaf, cell.root, row === 0 ? 1 : depths[row - 1] - levels[row - 1][column].length + 2);
      }
      leaves = cell.leaves;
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

  const path = rule === "path" ? commonModel(kernel, not(g))! : undefined;
  if (path) {
    const paths = pathsToFalse(kernel, g);
    caption.push(`Paths to 0: ${Number.isSafeInteger(paths) ? paths : "over 2^53"}, of which one is shown`);
  }
  const care = path ? cubeBdd(kernel, path) : not(g);
  const opening = path ? ["cofactored by", notation.literals(path) || "nothing"] : ["cofactored", "by ¬g"];
  let premises = step.premises();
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
