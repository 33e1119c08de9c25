/** Chooses the picture that a call of `draw` asks for, and reads what it needs. */

import { constraintBdd } from "../bdd/build_formula.ts";
import { Bdd, rootOf } from "../bdd/handles.ts";
import { Kernel } from "../bdd/kernel.ts";
import { type CheckJob, runChecker } from "../check/job.ts";
import type { ProofFormat } from "../check/verdict.ts";
import { loadFormula } from "../formats/formula_file.ts";
import { UnsupportedError } from "../io/errors.ts";
import { resolveLimits } from "../io/limits.ts";
import { Monitor } from "../io/monitor.ts";
import type { Input } from "../io/source.ts";
import type { Formula } from "../logic/formula.ts";
import { drawBdd } from "./bdd.ts";
import { drawDependencies } from "./dependencies.ts";
import { type Drawing, printable } from "./dot.ts";
import { bddGraph, dratGraph } from "./found_hints.ts";
import { lratGraph, pbipGraph, xlrupGraph } from "./hints.ts";
import { counted, Notation, shortened } from "./notation.ts";
import type { DrawOptions } from "./picture.ts";
import { ProofGraph } from "./proof_graph.ts";
import { replay } from "./replay.ts";
import { drawStep } from "./step.ts";

const GRAPHS: Partial<Record<ProofFormat, (job: CheckJob, graph: ProofGraph) => Promise<void>>> = {
  bddp: bddGraph,
  trace: bddGraph,
  lrat: lratGraph,
  drat: dratGraph,
  pbip: pbipGraph,
  xlrup: xlrupGraph,
};

/** A caption has room for more terms than a label. */
const CAPTION_TERMS = 6;

async function ofProof(job: CheckJob, { constraint, step }: DrawOptions, most: number): Promise<Drawing> {
  const { format, formula, source: { name } } = job;
  const id = constraint ?? step;
  if (id === undefined) {
    const read = GRAPHS[format];
    if (!read) {
      const veripb = 'VeriPB is not drawn: "translate" writes a refutation by cutting planes as PBIP, which is';
      throw new UnsupportedError(`${name}: ${format === "model" ? "A model has no steps to draw" : veripb}`);
    }
    const graph = new ProofGraph(new Notation(formula), name);
    await read(job, graph);
    return drawDependencies(graph, `${shortened(name.replace(/^.*\//s, ""), 60)} (${format})`, most);
  }
  if (format !== "bddp") {
    throw new UnsupportedError(`${name}: Single steps are drawn only from bddp proofs, and this is ${format}`);
  }
  const [kernel, notation] = [new Kernel(job.limits), new Notation(formula, CAPTION_TERMS)];
  const found = await replay(job, id, kernel, notation);
  if (step !== undefined) return drawStep(kernel, found, notation, name, most);
  return drawBdd(kernel, found.claim.bdd(), notation, [`(${id}) ${found.claim.text()}`], most);
}

async function ofConstraint(input: Formula | Input, id: number, options: DrawOptions, most: number): Promise<Drawing> {
  const formula = await loadFormula(input, options, new Monitor(options));
  if (id > formula.count) {
    throw new UnsupportedError(`Cannot draw constraint ${id}: the formula has ${counted(formula.count, "constraint")}`);
  }
  const [kernel, notation] = [new Kernel(resolveLimits(options)), new Notation(formula, CAPTION_TERMS)];
  const title = `(${id}) ${notation.constraint(id - 1)}`;
  return drawBdd(kernel, constraintBdd(kernel, formula, id - 1), notation, [title], most);
}

export async function drawing(subject: Bdd | Formula | Input, options: DrawOptions, most: number): Promise<Drawing> {
  const { proof, constraint, step, from, relaxed, signal, onProgress, maxNodes, maxPaths } = options;
  if (subject instanceof Bdd) {
    if ((proof ?? constraint ?? step) !== undefined) throw new TypeError("A BDD has no proof, constraint or step");
    const { kernel, edge } = rootOf(subject);
    return drawBdd(kernel, edge, new Notation(), [], most);
  }
  if (constraint !== undefined && step !== undefined) throw new TypeError("Draw a constraint or a step, not both");
  if (proof === undefined) {
    if (constraint === undefined) throw new TypeError('A formula needs the option "constraint" or "proof"');
    return await ofConstraint(subject, constraint, options, most);
  }
  // The checkers' frame opens both files and tells the format. Its verdict matters only where hints had to be found.
  let result!: Drawing;
  const frame = { format: from, partial: true, relaxed, signal, onProgress, maxNodes, maxPaths };
  const verdict = await runChecker(subject, proof, frame, async (job) => {
    result = await ofProof(job, options, most);
    return "derivation";
  });
  if (verdict.status !== "rejected") return result;
  const reason = printable(verdict.message.replace(/: the option "partial" accepts that$/, ""));
  throw new UnsupportedError(`${reason}: only a DRAT refutation that holds has dependencies to draw`);
}
