/**
 * Decides whether a permutation is a symmetry, at the cost of the clauses that it touches. Clauses count as sets of
 * literals, and tautologies do not count: the image of one is always true.
 */

import type { ConstraintList } from "../logic/constraint_list.ts";
import { buildLists, ClauseSet, type Code, type Lists } from "./clause_set.ts";
import { identity, load, type Mapping, unload } from "./mapping.ts";
import type { Permutation } from "./permutation.ts";

export class SymmetryVerifier {
  /** The steps taken so far. */
  steps = 0;
  readonly #clauses: ClauseSet;
  /** For each code, the other literals of its binary clauses. These are checked by marks, which beats hashing. */
  readonly #partners: Lists;
  /** For each code, its other clauses. */
  readonly #occurrences: Lists;
  readonly #image: Int32Array;
  readonly #codeStamps: Float64Array;
  readonly #clauseStamps: Float64Array;
  #stamp = 0;

  constructor(formula: ConstraintList | ClauseSet) {
    const clauses = this.#clauses = formula instanceof ClauseSet ? formula : new ClauseSet(formula);
    const { starts, codes, count, variables } = clauses;
    this.#partners = buildLists(2 * variables, (add) => {
      for (let clause = 0; clause < count; clause++) {
        const start = starts[clause];
        if (starts[clause + 1] - start !== 2) continue;
        add(codes[start], codes[start + 1]);
        add(codes[start + 1], codes[start]);
      }
    });
    this.#occurrences = buildLists(2 * variables, (add) => {
      for (let clause = 0; clause < count; clause++) {
        if (starts[clause + 1] - starts[clause] === 2) continue;
        for (let i = starts[clause]; i < starts[clause + 1]; i++) add(codes[i], clause);
      }
    });
    this.#image = identity(variables);
    this.#codeStamps = new Float64Array(2 * variables);
    this.#clauseStamps = new Float64Array(count);
  }

  /** The index of a clause whose image is no clause of the formula, or -1. */
  brokenClause({ variables, images }: Permutation): number {
    const clauses = this.#clauses;
    const from: Code[] = [];
    const to: Code[] = [];
    for (let i = 0; i < variables.length; i++) {
      const code = clauses.codeOf(variables[i]);
      if (code < 0) continue;
      const image = clauses.codeOf(images[i]);
      if (image < 0) return this.#firstWith(code, code ^ 1, 1);
      from.push(code);
      to.push(image);
    }
    // A used variable that is the image of an unused one must move too, and its cycle then leaves the used ones.
    const broken = this.#check({ from, to });
    if (broken === undefined) return -1;
    return typeof broken === "number" ? clauses.origins[broken] : this.#firstWith(broken[0], broken[1], 2);
  }

  /** Whether a mapping over the codes of this verifier's clause set is a symmetry. */
  accepts(mapping: Mapping): boolean {
    return this.#check(mapping) === undefined;
  }

  /** A broken clause: its number, or its literals if it has two. */
  #check(mapping: Mapping): number | [Code, Code] | undefined {
    load(this.#image, mapping);
    const stamp = ++this.#stamp;
    const isInvolution = mapping.to.every((code, i) => this.#image[code] === mapping.from[i]);
    let broken;
    for (let i = 0; i < 2 * mapping.from.length && broken === undefined; i++) {
      const code = mapping.from[i >> 1] ^ i & 1;
      broken = this.#checkBinary(code) ?? this.#checkOthers(code, stamp, isInvolution);
    }
    unload(this.#image, mapping);
    return broken;
  }

  #checkBinary(code: Code): [Code, Code] | undefined {
    const { starts, items } = this.#partners;
    const image = this.#image;
    const stamps = this.#codeStamps;
    const stamp = ++this.#stamp;
    for (let i = starts[image[code]], end = starts[image[code] + 1]; i < end; i++) stamps[items[i]] = stamp;
    this.steps += 1 + starts[code + 1] - starts[code];
    for (let i = starts[code], end = starts[code + 1]; i < end; i++) {
      if (stamps[image[items[i]]] !== stamp) return [code, items[i]];
    }
  }

  /** An involution sends the image of a clause back to that clause, which spares checking it. */
  #checkOthers(code: Code, stamp: number, isInvolution: boolean): number | undefined {
    const { starts, items } = this.#occurrences;
    const clauses = this.#clauses;
    for (let i = starts[code]; i < starts[code + 1]; i++) {
      const clause = items[i];
      if (this.#clauseStamps[clause] === stamp) continue;
      this.#clauseStamps[clause] = stamp;
      this.steps += clauses.starts[clause + 1] - clauses.starts[clause];
      const image = clauses.imageOf(clause, this.#image);
      if (image < 0) return clause;
      if (isInvolution) this.#clauseStamps[image] = stamp;
    }
  }

  /** The formula's first clause with one of two literals, or with both and no other. */
  #firstWith(a: Code, b: Code, needed: 1 | 2): number {
    const { starts, codes, origins } = this.#clauses;
    for (let clause = 0;; clause++) {
      if (needed === 2 && starts[clause + 1] - starts[clause] !== 2) continue;
      let found = 0;
      for (let i = starts[clause]; i < starts[clause + 1]; i++) if (codes[i] === a || codes[i] === b) found++;
      if (found === needed) return origins[clause];
    }
  }
}
