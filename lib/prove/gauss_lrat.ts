/** A Gaussian refutation as LRAT: each row is proved from its clauses, and each sum from its two summands. */

import { xorBdd } from "../bdd/build.ts";
import { Kernel } from "../bdd/kernel.ts";
import { type Edge, not } from "../bdd/node_table.ts";
import type { ClauseWriter } from "../formats/lrat_writer.ts";
import { cancellationOrder } from "../parity/cancellation_order.ts";
import type { SumPlan } from "../parity/sum_plan.ts";
import type { Summand, SumWriter } from "../parity/summation.ts";
import { Origin, type Row, type XorSystem, type XorView } from "../parity/system.ts";
import { type Trusted, TrustedProver } from "../tbdd/prover.ts";
import type { ProveJob } from "./job.ts";

export class LratSumWriter implements SumWriter {
  /** The live XORs are a stack, and a handle is a position in it. */
  readonly #live: Trusted[] = [];

  readonly prover: TrustedProver;

  constructor(
    proof: ClauseWriter,
    job: Pick<ProveJob, "formula" | "order" | "maxNodes">,
    readonly system: XorSystem,
    plan: SumPlan,
  ) {
    const kernel = new Kernel(job, job.order ?? cancellationOrder(system, plan));
    this.prover = new TrustedProver(kernel, job.formula, proof);
  }

  /** The sum of all rows, once the plan has been carried out. */
  get total(): Trusted {
    return this.#live[0];
  }

  get backedUp(): boolean {
    return this.prover.proof.out.backedUp;
  }

  get steps(): number {
    return this.prover.proof.steps;
  }

  row(row: Row, xor: XorView): number {
    const { prover, system } = this;
    const clauses = Array.from(system.sourcesOf(row), (id) => prover.inputClause(id)!);
    const given = system.origins.items[row] === Origin.given;
    return this.#live.push(given ? prover.fromClause(clauses[0]) : prover.fromClauses(this.#bdd(xor), clauses)) - 1;
  }

  sum(a: Summand, b: Summand, xor: XorView): number {
    const { prover } = this;
    const [f, g] = [this.#live[a.handle], this.#live[b.handle]];
    this.#live.length = a.handle;
    this.#live.push(prover.imply(this.#bdd(xor), f, g));
    prover.release(f);
    prover.release(g);
    prover.kernel.collectIfCrowded();
    return a.handle;
  }

  #bdd({ variables, start, end, parity }: XorView): Edge {
    const odd = xorBdd(this.prover.kernel, variables.subarray(start, end));
    return parity === 1 ? odd : not(odd);
  }
}
