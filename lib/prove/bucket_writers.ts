/** The steps of a bucket elimination as LRAT and as `bddp`. */

import type { Kernel } from "../bdd/kernel.ts";
import { type Edge, TRUE } from "../bdd/node_table.ts";
import type { Item, StepWriter } from "../bucket/schedule.ts";
import { BddpWriter, type Child } from "../formats/bddp_writer.ts";
import { LratWriter } from "../formats/lrat_writer.ts";
import type { ByteWriter } from "../io/writer.ts";
import type { ConstraintId, Variable } from "../logic/literal.ts";
import { type Trusted, TrustedProver } from "../tbdd/prover.ts";
import type { ProveJob } from "./job.ts";

export class LratStepWriter implements StepWriter {
  readonly #prover: TrustedProver;
  readonly #live = new Map<Item, Trusted>();

  constructor(kernel: Kernel, { formula, binary }: ProveJob, out: ByteWriter) {
    this.#prover = new TrustedProver(kernel, formula, new LratWriter(out, formula.count, binary));
  }

  get steps(): number {
    return this.#prover.proof.steps;
  }

  derive(item: Item, h: Edge, premises: Item[]): void {
    const prover = this.#prover;
    const trusted = premises.map((premise) =>
      this.#live.get(premise) ?? prover.fromClause(prover.inputClause(premise + 1))
    );
    if (!prover.refuted) this.#live.set(item, prover.imply(h, trusted[0], trusted[1]));
    for (const premise of premises) this.#live.delete(premise);
    for (const premise of trusted) prover.release(premise);
  }
}

export class BddpStepWriter implements StepWriter {
  readonly #proof: BddpWriter;
  readonly #ids = new Map<Item, ConstraintId>();

  constructor(readonly kernel: Kernel, { formula }: ProveJob, out: ByteWriter, order: Variable[]) {
    this.#proof = new BddpWriter(out, formula.count);
    this.#proof.order(order);
  }

  get steps(): number {
    return this.#proof.steps;
  }

  derive(item: Item, h: Edge, premises: Item[]): void {
    const { kernel } = this;
    const child = (f: Edge): Child => f <= TRUE ? f === TRUE : kernel.position(f) + 1;
    for (const f of kernel.walk(h).view()) {
      this.#proof.node(kernel.position(f) + 1, kernel.variable(f), child(kernel.high(f)), child(kernel.low(f)));
    }
    const hints = premises.map((premise) => this.#ids.get(premise) ?? premise + 1);
    this.#ids.set(item, this.#proof.step("pair"));
    this.#proof.bdd(child(h));
    this.#proof.by(hints);
    for (const premise of premises) this.#ids.delete(premise);
    for (const id of hints) this.#proof.delete(id);
  }
}
