/** Checks a solver's proof, and writes it on behind our own steps under their numbering. */

import { trimDrat } from "../../check/drat/trim.ts";
import type { CheckJob } from "../../check/job.ts";
import { checkLrat } from "../../check/lrat/proof.ts";
import { rejected, Rejection, Tally } from "../../check/verdict.ts";
import { detectProofFormat } from "../../formats/detect.ts";
import { BODY, DELETION, ID, type LratBatch } from "../../formats/lrat_reader_batch.ts";
import type { ClauseId } from "../../formats/lrat_writer.ts";
import { ParseError } from "../../io/errors.ts";
import { resolveLimits } from "../../io/limits.ts";
import type { Monitor } from "../../io/monitor.ts";
import { type Input, Source } from "../../io/source.ts";
import { NO_REF } from "../../logic/arena.ts";
import type { ConstraintList } from "../../logic/constraint_list.ts";
import { IdStore } from "../../logic/id_store.ts";
import { normalizeClause } from "../../logic/literal.ts";
import type { JointProof } from "./joint_proof.ts";
import { SolverError } from "./solver.ts";

/** Copies checked steps. */
export class Joiner {
  /** Our id for each of the solver's live clauses. */
  readonly #ids = new IdStore();

  /** The solver's formula has `inputs` clauses, the last of which have the ids `factIds` in `proof`. */
  constructor(readonly proof: JointProof, inputs: number, factIds: readonly ClauseId[]) {
    const given = inputs - factIds.length;
    for (let id = 1; id <= inputs; id++) this.#name(id, id <= given ? id : factIds[id - given - 1]);
  }

  /** cake_lpr takes no clause for a unit whose open literal is written twice, so copies without repeats replace those. */
  tidy(formula: ConstraintList): void {
    const { literals } = this.proof;
    for (let index = 0; index < formula.count; index++) {
      formula.copyLiterals(index, literals);
      if (normalizeClause(literals) && literals.length < formula.starts[index + 1] - formula.starts[index]) {
        this.#hint(index + 1);
        const copy = this.proof.add();
        this.#forget(index + 1);
        this.#name(index + 1, copy);
      }
      literals.length = 0;
    }
  }

  /** A step from the DRAT checker. */
  add(id: number, literals: Int32Array, witness: Int32Array, hints: Int32Array): void {
    this.proof.literals.append(literals);
    if (witness.length > 1) this.proof.literals.append(witness);
    for (let i = 0; i < hints.length; i++) this.#hint(hints[i]);
    this.#name(id, witness.length > 0 ? this.proof.addRedundant() : this.proof.add());
  }

  delete(ids: Int32Array): void {
    for (let i = 0; i < ids.length; i++) this.#forget(ids[i]);
  }

  /** A statement from the LRAT checker. A step that is implied needs neither its witness nor its candidates. */
  copy(batch: LratBatch, statement: number, implied: boolean): void {
    const { words } = batch;
    const body = statement + BODY;
    let at = body;
    if (words[statement + ID] === DELETION) {
      while (words[at] !== 0) this.#forget(batch.idOf(words[at++]));
      return;
    }
    while (words[at] !== 0 && !(implied && at > body && words[at] === words[body])) {
      this.proof.literals.push(words[at++]);
    }
    while (words[at] !== 0) at++;
    for (let word; (word = words[++at]) > 0 || (word < 0 && !implied);) {
      this.#hint(word > 0 ? batch.idOf(word) : -batch.idOf(-word));
    }
    const id = batch.idOf(words[statement + ID]);
    const ours = implied ? this.proof.add() : this.proof.addRedundant();
    this.#forget(id);
    this.#name(id, ours);
  }

  /** A hint after the conflict is never read by a checker, so it may name nothing. */
  #hint(hint: number): void {
    const ref = this.#ids.find(Math.abs(hint));
    if (ref !== NO_REF) this.proof.hints.push(hint > 0 ? this.#ids.words[ref] : -this.#ids.words[ref]);
  }

  #name(id: number, ours: ClauseId): void {
    const ref = this.#ids.insert(id, 1);
    this.#ids.words[ref] = ours;
  }

  #forget(id: number): void {
    const ref = this.#ids.find(id);
    if (ref === NO_REF) return;
    this.proof.delete(this.#ids.words[ref]);
    this.#ids.remove(ref);
  }
}

async function refutes(job: CheckJob, joiner: Joiner | undefined): Promise<boolean> {
  const conclusion = job.format === "lrat"
    ? await checkLrat(job, joiner?.copy.bind(joiner))
    : await trimDrat(job, joiner ?? { add(): void {}, delete(): void {} });
  return conclusion === "unsat";
}

/** Throws a `SolverError` unless `proof` refutes `formula`. Without a joiner it is only checked. */
export async function joinProof(
  formula: ConstraintList,
  proof: Input,
  monitor: Monitor,
  joiner?: Joiner,
): Promise<void> {
  const check = async (source: Source): Promise<void> => {
    const { head, name } = source;
    const format = detectProofFormat(head, name) === "lrat" ? "lrat" : "drat";
    const tally = new Tally(name);
    const job = {
      formula,
      outputFormula: undefined,
      source,
      format,
      limits: resolveLimits({}),
      monitor,
      tally,
    } as const;
    try {
      if (await refutes(job, joiner)) return;
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      if (error.fault.line !== undefined) {
        throw new SolverError(
          `The solver's proof is wrong: ${rejected(error.fault, name, tally.summary(format, 0)).message}`,
        );
      }
    }
    throw new SolverError("The solver's proof is cut short: it ends before it reaches a contradiction");
  };
  try {
    await Source.use(proof, "proof", monitor, check);
  } catch (cause) {
    if (!(cause instanceof ParseError)) throw cause;
    throw new SolverError(`The solver's proof is cut short or malformed: ${cause.message}`, { cause });
  }
}
