/** Writes what the refutation of a DRAT or DPR proof needs as LRAT or LPR. */

import { trimDratToCore } from "../check/drat/trim.ts";
import type { CheckJob } from "../check/job.ts";
import type { Shown } from "../check/verdict.ts";
import type { LratWriter } from "../formats/lrat_writer.ts";
import { UnsupportedError } from "../io/errors.ts";

/** The trimmer and the writer both number lemmas from the formula's last id on, so the ids need no mapping. */
export async function dratToLrat(job: CheckJob, proof: LratWriter): Promise<Shown> {
  if (job.forward) {
    throw new UnsupportedError(
      `${job.source.name}: DRAT is translated backward from its refutation, so the option "partial" does not apply`,
    );
  }
  const core = await trimDratToCore(job, {
    add(_id, literals, witness, hints): void {
      // The lemma may be redundant only without the clauses whose deletion is waiting.
      if (witness.length > 0) proof.flushDeletions();
      proof.literals.append(literals);
      if (witness.length > 1) proof.literals.append(witness);
      proof.hints.append(hints);
      proof.add();
    },
    delete(ids): void {
      for (const id of ids) proof.delete(id);
    },
  });
  return { conclusion: "unsat", ...job.core && { core } };
}
