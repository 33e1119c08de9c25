/** The clauses that Gaussian elimination hands to a solver, and their proofs through trusted BDDs. */

import { FALSE } from "../../bdd/node_table.ts";
import type { ClauseId, ClauseWriter } from "../../formats/lrat_writer.ts";
import { type IntList, withRoom } from "../../io/lists.ts";
import type { Task } from "../../io/monitor.ts";
import type { ByteWriter } from "../../io/writer.ts";
import type { Literal } from "../../logic/literal.ts";
import type { Consequence } from "../../parity/consequences.ts";
import { planSum } from "../../parity/sum_plan.ts";
import { writeSum } from "../../parity/summation.ts";
import type { XorSystem } from "../../parity/system.ts";
import type { ProveJob } from "../job.ts";
import type { JointProof } from "./joint_proof.ts";
import { LratSumWriter } from "../gauss_lrat.ts";

/** Each forbids one assignment of the wrong parity. */
export function clausesOf({ variables, parity }: Consequence): Literal[][] {
  const clauses: Literal[][] = [];
  for (let ones = 0; ones < 1 << variables.length; ones++) {
    const clause = variables.map((variable, i) => ones >> i & 1 ? -variable : variable);
    if (clause.filter((literal) => literal < 0).length % 2 !== parity) clauses.push(clause);
  }
  return clauses;
}

/** Remembers which of the steps written through it are still live. */
class Scaffold implements ClauseWriter {
  readonly out: ByteWriter;
  readonly literals: IntList;
  readonly hints: IntList;
  #first = 0;
  #live = new Uint8Array(64);

  constructor(readonly proof: JointProof) {
    ({ out: this.out, literals: this.literals, hints: this.hints } = proof);
  }

  get steps(): number {
    return this.proof.steps;
  }

  add(): ClauseId {
    const id = this.proof.add();
    this.#first ||= id;
    (this.#live = withRoom(this.#live, id - this.#first + 1))[id - this.#first] = 1;
    return id;
  }

  delete(id: ClauseId): void {
    if (id < this.#first) return;
    this.#live[id - this.#first] = 0;
    this.proof.delete(id);
  }

  removeAllBut(kept: readonly ClauseId[]): void {
    for (const id of kept) this.#live[id - this.#first] = 0;
    this.#live.forEach((live, offset) => live === 1 && this.proof.delete(this.#first + offset));
    this.proof.flushDeletions();
  }
}

/**
 * Derives the clauses of `fact`, and returns their ids. Every other step is deleted again. So no clause with one of our
 * variables is left for the solver's new variables to collide with, or to be a candidate of its RAT steps.
 */
export function* proveFact(job: ProveJob, system: XorSystem, fact: Consequence, proof: JointProof): Task<ClauseId[]> {
  const scaffold = new Scaffold(proof);
  const plan = yield* planSum(system, fact.rows);
  const sums = new LratSumWriter(scaffold, job, system, plan);
  yield* writeSum(system, plan, sums);
  if (sums.prover.refuted) return [];
  const ids = clausesOf(fact).map((clause) => sums.prover.derive(FALSE, clause, sums.total));
  scaffold.removeAllBut(ids);
  return ids;
}
