/** The live constraints of a BDD proof. A record is a `Claim`, with two words for the indexes of unhinted steps. */

import type { Kernel } from "../../bdd/kernel.ts";
import { type Edge, type EdgeHolder, FALSE } from "../../bdd/node_table.ts";
import { NO_REF, type Ref } from "../../logic/arena.ts";
import { IdStore, PAYLOAD_SIZE } from "../../logic/id_store.ts";
import type { ConstraintId } from "../../logic/literal.ts";
import { Claim, Shape } from "./claim.ts";

export const SHAPE = 0;
export const DETAIL = 1;
/** The constraint's `Premise` in the propagator of unhinted steps. */
export const PREMISE = 2;
/** The next record with the same content hash. */
export const SAME_HASH = 3;
export const LITERALS = 4;

export class Database extends IdStore implements EdgeHolder {
  readonly #kernel: Kernel;
  readonly #scratch = new Claim();

  constructor(kernel: Kernel) {
    super();
    this.#kernel = kernel;
    kernel.holders.add(this);
  }

  add(id: ConstraintId, { shape, detail, literals: { items, length } }: Claim): Ref {
    const ref = this.insert(id, LITERALS + length);
    const words = this.words;
    words[ref + SHAPE] = shape;
    words[ref + DETAIL] = detail;
    words[ref + PREMISE] = words[ref + SAME_HASH] = NO_REF;
    for (let i = 0; i < length; i++) words[ref + LITERALS + i] = items[i];
    return ref;
  }

  /** The index after the last literal of `ref`. */
  end(ref: Ref): number {
    return ref + this.words[ref + PAYLOAD_SIZE];
  }

  /** The constraint, in a `Claim` that holds until the next call. */
  claim(ref: Ref): Claim {
    const claim = this.#scratch;
    claim.shape = this.words[ref + SHAPE];
    claim.detail = this.words[ref + DETAIL];
    claim.literals.length = 0;
    claim.literals.append(this.words, ref + LITERALS, this.end(ref));
    return claim;
  }

  bdd(ref: Ref): Edge {
    return this.claim(ref).toBdd(this.#kernel);
  }

  markRoots(keep: (f: Edge) => void): void {
    // Every record is named, so that the kernel knows what a collection costs.
    for (const ref of this.records()) keep(this.words[ref + SHAPE] === Shape.bdd ? this.words[ref + DETAIL] : FALSE);
  }
}
