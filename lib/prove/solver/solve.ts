/** `prove` with a solver: our reasoning first, then the solver's search, and one proof of the given formula. */

import { detect } from "../../break/find.ts";
import { addLexLeaders, type Breaking } from "../../break/lex_leader.ts";
import type { ClauseId } from "../../formats/lrat_writer.ts";
import { VeripbWriter } from "../../formats/veripb_writer.ts";
import type { ByteWriter } from "../../io/writer.ts";
import { CLAUSE, type ConstraintList } from "../../logic/constraint_list.ts";
import { describeConstraint } from "../../logic/describe.ts";
import { firstUnsatisfied } from "../../logic/evaluate.ts";
import { formulaOf } from "../../logic/formula.ts";
import { type Literal, requireLiterals } from "../../logic/literal.ts";
import { Assignment } from "../../logic/variable_table.ts";
import { type Consequence, findConsequences } from "../../parity/consequences.ts";
import { eliminate } from "../../parity/eliminate.ts";
import { extractXors, WIDEST_GROUP } from "../../parity/extract.ts";
import type { XorSystem } from "../../parity/system.ts";
import { type ProveJob, summary, unsatisfiable } from "../job.ts";
import { completeModel } from "../model.ts";
import type { ProveResult, ProveSummary } from "../result.ts";
import { clausesOf, proveFact } from "./facts.ts";
import { Joiner, joinProof } from "./join.ts";
import { JointLrat, type JointProof, JointVeripb } from "./joint_proof.ts";
import { type Solver, SolverError } from "./solver.ts";

export type JointFormat = "lrat" | "veripb";

/** A sum of this many rows shows that parity matters in the formula. */
const TELLING_ROWS = 8;

/** What we have found for the solver. */
interface Reasoning {
  format: JointFormat;
  system: XorSystem;
  facts: Consequence[];
  breaking: Breaking;
}

const NO_BREAKING: Breaking = { generators: [], order: [] };

/** Writes our part of the proof. It returns the ids of the facts' clauses too. */
async function begin(job: ProveJob, out: ByteWriter, reasoning: Reasoning): Promise<[JointProof, ClauseId[]]> {
  let { formula } = job;
  let proof: JointProof = new JointLrat(out, formula.count, job.binary);
  if (reasoning.format === "veripb") {
    const writer = new VeripbWriter(out, formula.count);
    const broken = await job.monitor.run(addLexLeaders(formula, reasoning.breaking, writer));
    proof = new JointVeripb(writer, formula = broken.formula, broken.ids);
  }
  const ids: ClauseId[] = [];
  for (const fact of reasoning.facts) {
    ids.push(...await job.monitor.run(proveFact({ ...job, formula }, reasoning.system, fact, proof)));
  }
  return [proof, ids];
}

/** LRAT cannot hold symmetry breaking. Left the choice, we give it up only where there is no parity to speak of. */
async function reason(job: ProveJob, system: XorSystem, format: JointFormat | undefined): Promise<Reasoning> {
  const facts = await job.monitor.run(findConsequences(job.formula, system));
  if (format === "lrat" || (!format && facts.some(({ rows }) => rows.length >= TELLING_ROWS))) {
    return { format: "lrat", system, facts, breaking: NO_BREAKING };
  }
  const breaking = await detect(job.formula, job.monitor);
  return { format: format ?? (breaking.generators.length > 0 ? "veripb" : "lrat"), system, facts, breaking };
}

/** The solver's variables beyond the formula's are ours, and are left out. */
function checkedModel(formula: ConstraintList, literals: Iterable<Literal>): Literal[] {
  const assignment = new Assignment();
  for (const literal of requireLiterals(literals)) {
    if (assignment.value(literal) < 0) {
      throw new SolverError(`The solver's model is false: it has both ${-literal} and ${literal}`);
    }
    assignment.assign(literal);
  }
  const model = completeModel(formula, assignment);
  const index = firstUnsatisfied(formula, assignment);
  if (index < 0) return model;
  const clause = `clause ${index + 1}, ${describeConstraint(formula, index)}`;
  throw new SolverError(`The solver's model is false: it does not satisfy ${clause}`);
}

async function search(job: ProveJob, reasoning: Reasoning, solver: Solver, signal?: AbortSignal): Promise<ProveResult> {
  const { formula, monitor, out } = job;
  const { format, system, facts, breaking } = reasoning;
  const task = (await monitor.run(addLexLeaders(formula, breaking))).formula;
  for (const clause of facts.flatMap(clausesOf)) task.add(CLAUSE, clause);
  const work: ProveSummary = summary("solver", system.count);
  Object.assign(work.statistics, { generators: breaking.generators.length, addedClauses: task.count - formula.count });

  await monitor.pause({ phase: "running the solver", done: 0 });
  const answer = await monitor.wait(Promise.resolve(solver(formulaOf(task), { signal })));
  switch (answer?.status) {
    case "sat":
      return { status: "sat", model: checkedModel(formula, answer.model), ...work };
    case "unknown":
      return { status: "unknown", reason: answer.reason ?? "The solver gave up", ...work };
    case "unsat": {
      const [proof, ids] = out ? await begin(job, out, reasoning) : [];
      const joiner = proof && new Joiner(proof, task.count, ids!);
      if (format === "lrat") joiner?.tidy(formula);
      await joinProof(task, answer.proof, monitor, joiner);
      proof?.finish();
      return { ...unsatisfiable(job, work, proof?.steps ?? 0), format };
    }
    default:
      throw new TypeError('A solver must answer with the status "sat", "unsat" or "unknown"');
  }
}

/** The solver is not run where Gaussian elimination settles the formula. */
export async function proveWithSolver(
  job: ProveJob,
  format: JointFormat | undefined,
  solver: Solver,
  signal?: AbortSignal,
): Promise<ProveResult> {
  const { formula, monitor, out } = job;
  await monitor.pause({ phase: "finding XORs", done: 0 });
  const system = extractXors(formula, WIDEST_GROUP, true);
  const work = summary("gauss", system.count);
  const outcome = await monitor.run(eliminate(system));
  if ("solution" in outcome) {
    const model = completeModel(formula, outcome.solution);
    if (firstUnsatisfied(formula, outcome.solution) < 0) return { status: "sat", model, ...work };
    return await search(job, await reason(job, system, format), solver, signal);
  }
  const facts = [{ variables: [], parity: 1, rows: outcome.contradiction }];
  format ??= "lrat";
  const [proof] = out ? await begin(job, out, { format, system, facts, breaking: NO_BREAKING }) : [];
  proof?.finish();
  return { ...unsatisfiable(job, work, proof?.steps ?? 0), format };
}
