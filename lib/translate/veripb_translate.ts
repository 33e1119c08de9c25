/** Checks a VeriPB proof, and writes the steps that it needs as PBIP, or through PBIP as LRAT. */

import { Kernel } from "../bdd/kernel.ts";
import type { CheckJob } from "../check/job.ts";
import { inputCounterexample } from "../check/pbip/input.ts";
import { opposite, Semantics, type Statement, statement } from "../check/pbip/statement.ts";
import { TrailChecker } from "../check/pbip/trail.ts";
import type { Shown } from "../check/verdict.ts";
import { checkVeripb } from "../check/veripb/proof.ts";
import type { Step } from "../encode/argument.ts";
import type { LratWriter } from "../formats/lrat_writer.ts";
import { writePbipStep } from "../formats/pbip_writer.ts";
import { limitAt } from "../io/errors.ts";
import type { ByteWriter } from "../io/writer.ts";
import { PbipToLrat } from "./pbip_to_lrat.ts";
import { VeripbRecord } from "./veripb_record.ts";
import { pbipStepsOf } from "./veripb_to_pbip.ts";

/** Takes the steps in turn. */
export type StepSink = (id: number, step: Step) => void;

export function pbipSink(out: ByteWriter, onWritten: (id: number) => void): StepSink {
  return (id, { rule, constraint, hints, trail }) => {
    writePbipStep(out, rule, constraint, hints, trail);
    onWritten(id);
  };
}

/** Tells `PbipToLrat` of each step as the PBIP checker would. */
export function lratSink({ formula, limits }: CheckJob, proof: LratWriter): StepSink {
  const semantics = new Semantics(new Kernel(limits));
  const lrat = new PbipToLrat(semantics, formula, proof);
  const trails = new TrailChecker(semantics);
  const statements: Statement[] = [];
  let target = 0;
  return (id, { rule, constraint, hints, trail: groups }) => {
    const goal = statements[id] = statement(constraint);
    if (rule === "i") inputCounterexample(semantics, formula, hints, goal, lrat.input(id, goal));
    else if (rule === "k") lrat.opened(target = id, goal);
    else if (rule === "u") {
      const negated = opposite(goal);
      const trail = trails.check(
        groups.map(({ id: source, literals: [unit = 0] }) => (
          { id: source, premise: source === id ? negated : statements[source], unit }
        )),
        (step) => `Step ${step.id}`,
      );
      if (typeof trail === "string") throw new Error(`A trail of the translation fails: ${trail}`);
      lrat.propagated(id, goal, trail);
    } else {
      lrat.implied(id, goal, hints);
      if (rule === "A" && semantics.isInfeasible(goal)) lrat.closed(target, [id]);
    }
    semantics.kernel.collectIfCrowded();
  };
}

/** Nothing reaches `sink` before the whole proof has held. Without a refutation, nothing does unless `partial`. */
export async function translateVeripb(job: CheckJob, sink: StepSink, partial: boolean): Promise<Shown> {
  const { formula, monitor, source: { name } } = job;
  let record!: VeripbRecord;
  const { conclusion, shortfall } = await checkVeripb(job, (database) => record = new VeripbRecord(database, name));
  const shown: Shown = conclusion === "unsat" ? { conclusion } : { conclusion: "derivation", shortfall };
  if (conclusion !== "unsat" && !partial) return shown;
  let id = 0;
  for (const step of await monitor.run(pbipStepsOf(record, formula.variables, monitor))) {
    try {
      sink(++id, step);
    } catch (error) {
      throw limitAt(error, name, step.line);
    }
    if (monitor.due) await monitor.pause({ phase: "writing", done: id });
  }
  return shown;
}
