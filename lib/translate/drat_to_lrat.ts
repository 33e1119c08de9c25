/** Writes what the refutation of a DRAT or DPR proof needs as LRAT or LPR. */

import { type DratObserver, trimDratToCore } from "../check/drat/trim.ts";
import type { CheckJob } from "../check/job.ts";
import type { Shown } from "../check/verdict.ts";
import type { LratWriter } from "../formats/lrat_writer.ts";
import { UnsupportedError } from "../io/errors.ts";
import { ascii } from "../io/scanner.ts";

/** Both number their lemmas from the formula's last id on, so the ids need no mapping. */
class LratObserver implements DratObserver {
  #lastId: number;

  constructor(readonly proof: LratWriter, formulaIds: number) {
    this.#lastId = formulaIds;
  }

  add(_id: number, literals: Int32Array, witness: Int32Array, hints: Int32Array): void {
    const { proof } = this;
    proof.literals.append(literals);
    if (witness.length > 1) proof.literals.append(witness);
    proof.hints.append(hints);
    this.#lastId = proof.add();
  }

  /** The writer would let these wait, and the next lemma may be RAT only without them. */
  delete(ids: Int32Array): void {
    const { out, binary } = this.proof;
    if (binary) {
      out.byte(ascii("d"));
      for (const id of ids) {
        let code = 2 * id;
        for (; code > 0x7f; code >>>= 7) out.byte(code & 0x7f | 0x80);
        out.byte(code);
      }
      out.byte(0);
    } else {
      out.number(this.#lastId);
      out.text("d ");
      out.numbers(ids);
      out.closeLine();
    }
  }
}

export async function dratToLrat(job: CheckJob, proof: LratWriter): Promise<Shown> {
  if (job.forward) {
    throw new UnsupportedError(
      `${job.source.name}: DRAT is translated backward from its refutation, so the option "partial" does not apply`,
    );
  }
  const core = await trimDratToCore(job, new LratObserver(proof, job.formula.count));
  return { conclusion: "unsat", ...job.core && { core } };
}
