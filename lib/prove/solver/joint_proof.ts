/** The one proof that our steps and then a solver's are written to, as LRAT or as VeriPB. */

import { type ClauseId, type ClauseWriter, LratWriter } from "../../formats/lrat_writer.ts";
import type { VeripbWriter } from "../../formats/veripb_writer.ts";
import { type IdList, IntList } from "../../io/lists.ts";
import type { ByteWriter } from "../../io/writer.ts";
import type { ConstraintList } from "../../logic/constraint_list.ts";

/** Clauses are numbered as in LRAT: those of the formula from 1, and then one for each step. */
export interface JointProof extends ClauseWriter {
  /** Writes a step that needs RAT or PR. As in LPR, a witness starts where the first literal is written again. */
  addRedundant(): ClauseId;
  /** Makes the deletions so far take effect. */
  flushDeletions(): void;
  /** Ends a proof whose last step is the empty clause. */
  finish(): void;
}

export class JointLrat extends LratWriter implements JointProof {
  addRedundant(): ClauseId {
    this.flushDeletions();
    return this.add();
  }

  finish(): void {}
}

const DELETIONS_A_LINE = 64;

/** It continues a proof that has derived `formula`, whose last clauses have the ids `addedIds` there. */
export class JointVeripb implements JointProof {
  readonly literals = new IntList();
  readonly hints = new IntList();
  readonly #doomed = new IntList();
  /** Deleting from the core is checked, or costs a warning, so it waits until a RAT or PR step could need it. */
  readonly #doomedCore = new IntList();
  /** What a step's number lacks to be its id in the proof. */
  readonly #shift: number;

  constructor(readonly writer: VeripbWriter, readonly formula: ConstraintList, readonly addedIds: IdList) {
    this.#shift = writer.lastId - formula.count;
  }

  get out(): ByteWriter {
    return this.writer.out;
  }

  get steps(): number {
    return this.writer.steps;
  }

  add(): ClauseId {
    const { writer, literals, hints } = this;
    // The definition of a new variable has no hints, or only candidates.
    if (literals.length > 0 && (hints.length === 0 || hints.items[0] < 0)) return this.addRedundant();
    if (this.#doomed.length >= DELETIONS_A_LINE) this.flushDeletions();
    this.#writeClause("rup", literals.length);
    for (let i = 0; i < hints.length; i++) writer.number(this.#idOf(hints.items[i]));
    return this.#derive();
  }

  addRedundant(): ClauseId {
    const literals = this.literals.view();
    const again = literals.indexOf(literals[0], 1);
    this.flushDeletions();
    if (again > 0 || Math.abs(literals[0]) <= this.formula.variables) this.#writeDeletions(this.#doomedCore);
    this.#writeClause("red", again < 0 ? literals.length : again);
    for (const literal of again < 0 ? [literals[0]] : new Set(literals.subarray(again))) {
      this.writer.literal(Math.abs(literal)).word(literal > 0 ? "-> 1" : "-> 0");
    }
    return this.#derive();
  }

  delete(id: ClauseId): void {
    (id > this.formula.count ? this.#doomed : this.#doomedCore).push(id);
  }

  flushDeletions(): void {
    this.#writeDeletions(this.#doomed);
  }

  finish(): void {
    this.writer.footer("NONE", `UNSAT : ${this.writer.lastId}`);
  }

  #idOf(clause: ClauseId): number {
    if (clause > this.formula.count) return clause + this.#shift;
    const given = this.formula.count - this.addedIds.length;
    return clause <= given ? clause : this.addedIds.items[clause - given - 1];
  }

  #writeClause(rule: string, length: number): void {
    this.writer.word(rule);
    for (let i = 0; i < length; i++) this.writer.term(1, this.literals.items[i]);
    this.writer.word(">= 1 :");
  }

  #derive(): ClauseId {
    this.literals.length = this.hints.length = 0;
    return this.writer.derive() - this.#shift;
  }

  #writeDeletions(clauses: IntList): void {
    if (clauses.length === 0) return;
    this.writer.word("del id");
    for (let i = 0; i < clauses.length; i++) this.writer.number(this.#idOf(clauses.items[i]));
    this.writer.end();
    clauses.length = 0;
  }
}
