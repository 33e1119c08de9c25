/** Puts a failed step into words. Nothing here bears on a verdict. */

import { NO_REF, type Ref } from "../../logic/arena.ts";
import { abridged, describeClause } from "../../logic/describe.ts";
import type { ConstraintId, Literal } from "../../logic/literal.ts";
import type { Assumptions, Code } from "./assumptions.ts";
import type { Clauses } from "./clauses.ts";

export class Diagnosis {
  constructor(readonly clauses: Clauses, readonly assumptions: Assumptions) {}

  /** A hint that is neither unit nor in conflict. `candidate` is the clause that it was given for, if any. */
  badHint(id: ConstraintId, candidate: Ref): string {
    const ref = this.clauses.ids.find(id);
    const hint = `Hint ${id}${candidate === NO_REF ? "" : ` for candidate ${this.#idOf(candidate)}`}`;
    if (ref === NO_REF) return `${hint} names no live clause`;
    const { isFalse } = this.assumptions;
    const rest = this.clauses.codesOf(ref).filter((code) => !isFalse[code]);
    const satisfied = rest.find((code) => isFalse[code ^ 1] === 1);
    const remark = satisfied === undefined ? "" : `, and ${this.assumptions.literalOf(satisfied)} is true`;
    return `${hint} is not unit: in ${this.#quote(ref)} the literals ${abridged(this.#literals(rest))} are not false` +
      remark;
  }

  /** `last` is the last hint, if there is one. */
  noConflict(last: ConstraintId | undefined): string {
    if (last === undefined) return "No hint leads to a conflict";
    const ref = this.clauses.ids.find(last);
    const [unit] = this.#literals(this.clauses.codesOf(ref).filter((code) => !this.assumptions.isFalse[code]));
    return `The hints end without a conflict: the last, ${last}, is ${this.#quote(ref)} and leaves ${unit} true`;
  }

  openCandidate(candidate: Ref, last: ConstraintId | undefined): string {
    const why = last === undefined ? "It has no hints and is not satisfied" : this.noConflict(last);
    return `Candidate ${this.#idOf(candidate)}, ${this.#quote(candidate)}, does not follow. ${why}`;
  }

  missingCandidate(candidate: Ref, falsified: Code): string {
    const literal = this.assumptions.literalOf(falsified);
    const id = this.#idOf(candidate);
    return `Clause ${id}, ${this.#quote(candidate)}, holds ${literal} and is not among the candidates`;
  }

  clashingWitness(code: Code): string {
    const variable = Math.abs(this.assumptions.literalOf(code));
    return `The witness holds both ${variable} and ${-variable}`;
  }

  #idOf(clause: Ref): ConstraintId {
    return this.clauses.search((ref) => ref === clause)!;
  }

  #literals(codes: Int32Array): Literal[] {
    return Array.from(codes, (code) => this.assumptions.literalOf(code));
  }

  #quote(ref: Ref): string {
    return describeClause(this.#literals(this.clauses.codesOf(ref)));
  }
}
