/** The pass through a DRAT proof that both directions share: it keeps the live clauses, up to the first conflict. */

import { type DratReader, dratReader, witnessStart } from "../../formats/drat_reader.ts";
import { limitAt, UnsupportedError } from "../../io/errors.ts";
import { NO_REF, type Ref } from "../../logic/arena.ts";
import { describeClause } from "../../logic/describe.ts";
import type { CheckJob } from "../job.ts";
import type { Rules } from "./rules.ts";

/** The clock is read once for this many statements. */
const STATEMENTS_A_RUN = 64;

/** What a direction does with the clauses. `input` and `lemma` make theirs live, and return a conflict or `NO_REF`. */
export interface Direction {
  readonly rules: Rules;
  input(ref: Ref): Ref;
  lemma(ref: Ref, line: number): Ref;
  /** The clause has been deleted. */
  deleted(ref: Ref): void;
}

function requireCnf({ formula, source }: CheckJob): void {
  if (formula.linearCount === 0 && formula.xorCount === 0) return;
  const kind = formula.linearCount > 0 ? "is OPB" : 'has "x" lines';
  throw new UnsupportedError(`${source.name}: DRAT speaks only of CNF, and the formula ${kind}`);
}

/** A clause that implied a literal of the root stays, so the root never shrinks. */
function deleteClause({ tally }: CheckJob, direction: Direction, { literals, line }: DratReader): void {
  const { rules } = direction;
  const stays = (ref: Ref): boolean => rules.propagator.isReason(ref);
  const ref = rules.clauses.take(literals, stays);
  if (ref === NO_REF) tally.warn(line, `The clause ${describeClause(literals.view())} is deleted but is not live`);
  else if (!stays(ref)) {
    rules.propagator.detach(ref);
    direction.deleted(ref);
    tally.deletions++;
  }
}

/** Takes some statements. Returns a conflict, `NO_REF`, or nothing when the reader needs another chunk. */
function readRun(job: CheckJob, direction: Direction, reader: DratReader): Ref | undefined {
  const { literals } = reader;
  for (let i = 0; i < STATEMENTS_A_RUN; i++) {
    const kind = reader.next();
    if (kind === undefined) return undefined;
    try {
      if (kind === "deletion") deleteClause(job, direction, reader);
      else {
        const ref = direction.rules.store(literals.items, 0, witnessStart(literals), literals.length);
        const conflict = direction.lemma(ref, reader.line);
        if (conflict !== NO_REF) return conflict;
      }
    } catch (error) {
      throw limitAt(error, job.source.name, reader.line);
    }
  }
  return NO_REF;
}

/** Returns the clause that propagation alone falsifies, or `NO_REF` if the proof ends before there is one. */
export async function readToConflict(job: CheckJob, direction: Direction, phase: string): Promise<Ref> {
  requireCnf(job);
  const { formula: { count, starts, literals }, source, monitor } = job;
  for (let i = 0; i < count; i++) {
    const conflict = direction.input(direction.rules.store(literals.items, starts[i], starts[i + 1], starts[i + 1]));
    if (conflict !== NO_REF) return conflict;
    if (i % (1 << 14) === 0 && monitor.due) await monitor.pause(source.progress(phase));
  }
  const reader = dratReader(source.name, source.head);
  for await (const _ of source.feed(reader, phase)) {
    for (let conflict; (conflict = readRun(job, direction, reader)) !== undefined;) {
      if (conflict !== NO_REF) return conflict;
      if (monitor.due) await monitor.pause(source.progress(phase));
    }
  }
  return NO_REF;
}
