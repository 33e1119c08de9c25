/** Which step of a proof rests on which. Vertices count from 0: the formula's constraints, and then the steps. */

import { LimitError } from "../io/errors.ts";
import { IntList } from "../io/lists.ts";
import type { Notation } from "./notation.ts";

export type Vertex = number;

const MOST_STEPS = 1 << 21;
const MOST_PREMISES = 1 << 26;

export class ProofGraph {
  /** Whether the last step is a contradiction. */
  refuted = false;
  /** What the caption has to say of how the graph was found. */
  readonly notes = new Set<string>();
  readonly inputs: number;
  readonly #labels: string[] = [];
  readonly #premises = new IntList();
  readonly #ends = new IntList();

  constructor(readonly notation: Notation, readonly file: string) {
    this.inputs = notation.formula!.count;
    this.#ends.push(0);
  }

  get steps(): number {
    return this.#labels.length;
  }

  /** Adds a step. Its premises are earlier vertices, so there is no cycle. */
  add(title: string, text: string, premises: Iterable<Vertex>): Vertex {
    for (const premise of new Set(premises)) this.#premises.push(premise);
    if (this.steps === MOST_STEPS || this.#premises.length > MOST_PREMISES) {
      const limit = `${MOST_STEPS} steps and ${MOST_PREMISES} hints`;
      throw new LimitError(`${this.file}: The proof is beyond the limit of ${limit} for a picture`);
    }
    this.#ends.push(this.#premises.length);
    return this.inputs + this.#labels.push([title, text].join("\n")) - 1;
  }

  label(vertex: Vertex): string[] {
    if (vertex < this.inputs) return [`(${vertex + 1}) ${this.notation.constraint(vertex)}`];
    return this.#labels[vertex - this.inputs].split("\n");
  }

  premisesOf(vertex: Vertex): Int32Array {
    const step = vertex - this.inputs;
    return step < 0
      ? new Int32Array(0)
      : this.#premises.items.subarray(this.#ends.items[step], this.#ends.items[step + 1]);
  }

  /** `roots` and all that they rest on, from the last vertex to the first. */
  cone(roots: readonly Vertex[]): Int32Array {
    const reached = new Uint8Array(this.inputs + this.steps);
    for (const root of roots) reached[root] = 1;
    const cone = new IntList();
    const [premises, ends] = [this.#premises.items, this.#ends.items];
    for (let vertex = reached.length - 1; vertex >= 0; vertex--) {
      if (reached[vertex] === 0) continue;
      cone.push(vertex);
      const step = vertex - this.inputs;
      if (step >= 0) { for (let at = ends[step]; at < ends[step + 1]; at++) reached[premises[at]] = 1; }
    }
    return cone.view();
  }
}
