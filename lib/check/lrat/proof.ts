/** Checks an LRAT or LPR proof as it streams by. */

import { LratReader } from "../../formats/lrat_reader.ts";
import * as layout from "../../formats/lrat_reader_batch.ts";
import type { LratBatch } from "../../formats/lrat_reader_batch.ts";
import { limitAt, UnsupportedError } from "../../io/errors.ts";
import type { CheckJob } from "../job.ts";
import type { Tally } from "../verdict.ts";
import { Rules } from "./rules.ts";
import type { Share } from "./share.ts";

// Local copies, which V8 folds: see "Speed" in `docs/architecture.md`.
const { BODY, DELETION, ID, NEXT } = layout;

/** The clock is read once for this many statements. */
const STATEMENTS_A_RUN = 256;

/** A smaller proof does not repay starting a second thread. */
const LEAST_BYTES_AHEAD = 1 << 24;

/** What `checkRun` returns in place of a position. */
const REFUTED = -1;

/** Told of each statement once it holds. `implied` is false for a step that needs RAT or PR. */
export type LratObserver = (batch: LratBatch, statement: number, implied: boolean) => void;

function deleteClauses({ clauses }: Rules, tally: Tally, batch: LratBatch, statement: number): void {
  for (let at = statement + BODY; batch.words[at] !== 0; at++) clauses.prefetch(batch.idOf(batch.words[at]));
  for (let at = statement + BODY; batch.words[at] !== 0; at++) {
    const id = batch.idOf(batch.words[at]);
    if (clauses.delete(id)) tally.deletions++;
    else tally.warn(batch.lineOf(statement), `Clause ${id} is deleted but is not live`);
  }
}

/** Checks some statements from `statement` on, and returns where the next starts. */
function checkRun(
  rules: Rules,
  tally: Tally,
  batch: LratBatch,
  statement: number,
  observe?: LratObserver,
  share?: Share,
): number {
  const { words, length } = batch;
  try {
    for (let i = 0; i < STATEMENTS_A_RUN && statement < length; i++, statement = words[statement + NEXT]) {
      if (words[statement + ID] === DELETION) {
        deleteClauses(rules, tally, batch, statement);
        observe?.(batch, statement, true);
      } else {
        const { redundancies } = rules;
        const own = share === undefined || share.takes(words[statement + NEXT] - statement);
        const size = own ? rules.add(batch, statement) : rules.addUnchecked(batch, statement);
        tally.steps++;
        observe?.(batch, statement, rules.redundancies === redundancies);
        if (size === 0) return REFUTED;
      }
    }
  } catch (error) {
    throw limitAt(error, tally.file, batch.lineOf(statement));
  }
  return statement;
}

/** With a `share`, the conclusion holds only if the steps of the other parts do. */
export async function checkLrat(
  { formula, source, monitor, tally }: CheckJob,
  observe?: LratObserver,
  share?: Share,
): Promise<"unsat" | "derivation"> {
  if (formula.linearCount > 0) {
    throw new UnsupportedError(
      `${source.name}: LRAT speaks only of CNF, and the formula is OPB: "encode" turns it into CNF`,
    );
  }
  if (formula.xorCount > 0) {
    throw new UnsupportedError(`${source.name}: LRAT speaks only of CNF, and the formula has "x" lines`);
  }
  const rules = new Rules(formula);
  // A pipe is not read ahead: its writer may stall behind the refutation.
  const large = (source.size ?? 0) >= LEAST_BYTES_AHEAD;
  const reader = new LratReader(source.name, large && globalThis.navigator?.hardwareConcurrency > 1);
  try {
    for await (const _ of source.feed(reader, "checking")) {
      for (const batch of reader.batches()) {
        for (let statement = 0; statement < batch.length;) {
          statement = checkRun(rules, tally, batch, statement, observe, share);
          if (statement === REFUTED) return "unsat";
          if (monitor.due) await monitor.pause(source.progress("checking"));
        }
      }
    }
  } finally {
    reader.close();
  }
  // An empty clause of the formula needs no step.
  const { clauses } = rules;
  return clauses.search((ref) => clauses.endOf(ref) === ref) === undefined ? "derivation" : "unsat";
}
