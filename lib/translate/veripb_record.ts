/** Follows the check of a VeriPB proof, and keeps how each constraint came about. Only the end tells which are needed. */

import type { Database } from "../check/veripb/database.ts";
import type { Entry } from "../check/veripb/entry.ts";
import { impliesSyntactically, isContradiction } from "../check/veripb/inequalities.ts";
import type { VeripbObserver } from "../check/veripb/observer.ts";
import { NEGATED_CLAIM, Operation, type Reference, type Statement } from "../formats/veripb_statements.ts";
import { LimitError, UnsupportedError } from "../io/errors.ts";
import type { Integer } from "../logic/integer.ts";
import type { Linear } from "../logic/linear.ts";
import { PremiseSearch } from "./veripb_premises.ts";

/** The record lies on the engine's heap, whose exhaustion cannot be caught. */
const MAX_RECORD_SIZE = 1 << 25;
const SIZE_OF_A_CONSTRAINT = 16;

export const FALSUM: Linear = { literals: [], weights: [], degree: 1, equality: false };

/** The subproof of a `pbc`. */
export interface Subproof {
  claim: Linear;
}

/** Premises are ids. */
export type Reason =
  | { by: "input" }
  | { by: "assumption"; subproof: Subproof }
  | { by: "implication"; premises: [number] }
  | { by: "rup"; premises: number[] }
  /** The program takes the premises in their order. */
  | { by: "pol"; premises: number[]; program: readonly (Integer | Reference)[] }
  /** The premises propagate to a conflict. */
  | { by: "contradiction"; premises: number[]; subproof: Subproof };

export interface Derived {
  constraint: Linear;
  reason: Reason;
  line: number;
  /** Whether it stands in a subproof. */
  local: boolean;
}

/** The statements that derive nothing, or that the checker always rejects here. */
const BOOKKEEPING = new Set<Statement["rule"]>([
  ...["f", "e", "i", "is_deleted", "core", "setlvl", "wiplvl", "strengthening_to_core"] as const,
  ...["start_time", "end_time", "output", "end of proof", "a", "fail", "proofgoal", "scope"] as const,
]);

export class VeripbRecord implements VeripbObserver {
  /** By id, from 1. */
  readonly derived: Derived[] = [];
  /** The id of the first contradiction outside all subproofs. */
  refutation: number | undefined;
  readonly #open: { subproof: Subproof; line: number }[] = [];
  readonly #search = new PremiseSearch();
  #lastId = 0;
  #size = 0;

  constructor(readonly database: Database, readonly file: string) {
    for (const entry of database.range()) this.#keep(entry, { by: "input" }, 0);
  }

  follow(statement: Statement, line: number): (() => void) | undefined {
    const explain = this.#prepare(statement, line);
    if (!explain || this.refutation !== undefined) return undefined;
    return () => {
      const opening = this.#open.at(-1)?.line;
      const reason = explain();
      this.#keep(this.database.get(this.#lastId + 1), reason, reason.by === "contradiction" ? opening! : line);
    };
  }

  /** Looks up what the statement names, which the statement itself may end or rename. The rest waits until it holds. */
  #prepare(statement: Statement, line: number): (() => Reason) | undefined {
    switch (statement.rule) {
      case "pol": {
        const program = [...statement.program];
        const premises = this.#ids(program.filter((_, i) => i % 2 === 1 && program[i - 1] === Operation.constraint));
        return () => ({ by: "pol", premises, program });
      }
      case "rup": {
        const premises = statement.hints && this.#ids(statement.hints.filter((hint) => hint !== NEGATED_CLAIM));
        return () => ({ by: "rup", premises: premises ?? this.#search.premisesOf(statement.claim) });
      }
      case "ia":
      case "ea": {
        const { claim, hint } = statement;
        const premise = hint !== undefined
          ? this.database.get(hint)
          : this.database.findCopy(claim) ?? this.database.search((c) => impliesSyntactically(c, claim));
        return () => ({ by: "implication", premises: [premise!.id] });
      }
      case "pbc":
        return statement.subproof ? () => this.#begin(statement.claim, line) : this.#withoutSubproof(statement.claim);
      case "qed":
      case "end": {
        const premises = statement.hint === undefined ? undefined : this.#ids([statement.hint]);
        return () => this.#end(premises ?? this.#search.premisesOf(FALSUM));
      }
      case "del":
      case "delc":
      case "deld":
        if (statement.subproof) this.#refuse("a deletion with a subproof", line);
        return undefined;
      case "conclusion": {
        const { type } = statement.conclusion;
        if (type !== "UNSAT" && type !== "NONE") this.#refuse(`the conclusion ${type}`, line);
        return undefined;
      }
      default:
        if (!BOOKKEEPING.has(statement.rule)) this.#refuse(`the rule "${statement.rule}"`, line);
        return undefined;
    }
  }

  #refuse(what: string, line: number): never {
    throw new UnsupportedError(
      `${this.file}:${line}: Cannot translate ${what}: only refutations by pol, rup, pbc and ia can be translated`,
    );
  }

  #ids(references: readonly (Integer | Reference)[]): number[] {
    return references.map((reference) => this.database.get(reference as Reference).id);
  }

  #withoutSubproof(claim: Linear): () => Reason {
    const copy = this.database.findCopy(claim);
    return () =>
      copy ? { by: "implication", premises: [copy.id] } : { by: "rup", premises: this.#search.premisesOf(claim) };
  }

  #begin(claim: Linear, line: number): Reason {
    const subproof = { claim };
    this.#open.push({ subproof, line });
    this.#search.open();
    return { by: "assumption", subproof };
  }

  #end(premises: number[]): Reason {
    this.#search.close();
    return { by: "contradiction", premises, subproof: this.#open.pop()!.subproof };
  }

  #keep(entry: Entry, reason: Reason, line: number): void {
    const { id, constraint, local } = entry;
    this.#size += SIZE_OF_A_CONSTRAINT + constraint.literals.length +
      ("premises" in reason ? reason.premises.length : 0);
    if (this.#size > MAX_RECORD_SIZE) {
      throw new LimitError(`The proof outgrew the limit of ${MAX_RECORD_SIZE} terms and hints for a translation`);
    }
    this.derived[this.#lastId = id] = { constraint, reason, line, local };
    this.#search.add(entry);
    if (!local && isContradiction(constraint)) this.refutation ??= id;
  }
}
