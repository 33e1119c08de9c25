/** Writes LRAT, as text or binary. */

import { LimitError, UnsupportedError } from "../io/errors.ts";
import { IntList } from "../io/lists.ts";
import { ascii, LF, SPACE, ZERO } from "../io/scanner.ts";
import { type ByteWriter, putNumber } from "../io/writer.ts";
import type { ConstraintList } from "../logic/constraint_list.ts";

/** The id of a clause in an LRAT proof that is being written. */
export type ClauseId = number;

const MAX_CLAUSE_ID = 0x7fffffff;

/** A sign, ten digits and a space, and the three bytes more that `putNumber` may touch. */
const NUMBER_BYTES = 15;

/** Deletions wait until they fill a line. */
const DELETIONS_A_LINE = 64;

export function requireCnf(formula: ConstraintList): void {
  if (formula.linearCount > 0) {
    throw new UnsupportedError('LRAT speaks only of CNF, and the formula is OPB: "encode" turns it into CNF');
  }
  if (formula.xorCount === 0) return;
  throw new UnsupportedError(
    'LRAT speaks only of CNF, and the formula has "x" lines: "encode" turns them into CNF, and bddp and xlrup take them as they are',
  );
}

function putVarint(view: DataView, pos: number, value: number): number {
  let code = (Math.abs(value) << 1 | value >>> 31) >>> 0;
  for (; code > 0x7f; code >>>= 7) view.setUint8(pos++, code & 0x7f | 0x80);
  view.setUint8(pos, code);
  return pos + 1;
}

/** Where a proof of clauses goes, in whatever format. See `LratWriter`. */
export interface ClauseWriter {
  readonly out: ByteWriter;
  readonly literals: IntList;
  readonly hints: IntList;
  readonly steps: number;
  add(): ClauseId;
  delete(id: ClauseId): void;
}

/** A step is made by filling `literals` and `hints`, and calling `add`. */
export class LratWriter {
  readonly literals = new IntList();
  /** A negative hint names a RAT candidate. */
  readonly hints = new IntList();
  readonly #formulaIds: number;
  #lastId: ClauseId;
  readonly #doomed = new IntList();

  constructor(readonly out: ByteWriter, formulaIds: number, readonly binary: boolean) {
    this.#lastId = this.#formulaIds = formulaIds;
  }

  /** The number of clauses added. */
  get steps(): number {
    return this.#lastId - this.#formulaIds;
  }

  /** Writes the step, empties the two lists, and returns the clause's id. Ids have no gaps. */
  add(): ClauseId {
    const { out, literals, hints } = this;
    if (this.#doomed.length >= DELETIONS_A_LINE) this.flushDeletions();
    if (this.#lastId === MAX_CLAUSE_ID) throw new LimitError(`The proof outgrew the limit of ${MAX_CLAUSE_ID} clauses`);
    const id = ++this.#lastId;
    out.reserve(NUMBER_BYTES * (literals.length + hints.length + 2));
    const view = out.view;
    if (this.binary) {
      view.setUint8(out.pos, ascii("a"));
      out.pos = putBinaryList(view, putBinaryList(view, putVarint(view, out.pos + 1, id), literals), hints);
    } else out.pos = putTextList(view, putTextList(view, putNumber(view, out.pos, id), literals, SPACE), hints, LF);
    literals.length = hints.length = 0;
    return id;
  }

  /** Deletes a clause before some later step. */
  delete(id: ClauseId): void {
    this.#doomed.push(id);
  }

  /** Writes the deletions that are waiting. */
  flushDeletions(): void {
    if (this.#doomed.length === 0) return;
    const { out } = this;
    out.reserve(NUMBER_BYTES * (this.#doomed.length + 2));
    if (!this.binary) out.pos = putNumber(out.view, out.pos, this.#lastId);
    out.view.setUint8(out.pos++, ascii("d"));
    if (!this.binary) out.view.setUint8(out.pos++, SPACE);
    out.pos = this.binary
      ? putBinaryList(out.view, out.pos, this.#doomed)
      : putTextList(out.view, out.pos, this.#doomed, LF);
    this.#doomed.length = 0;
  }
}

function putTextList(view: DataView, pos: number, { items, length }: IntList, after: number): number {
  for (let i = 0; i < length; i++) pos = putNumber(view, pos, items[i]);
  view.setUint16(pos, ZERO << 8 | after);
  return pos + 2;
}

function putBinaryList(view: DataView, pos: number, { items, length }: IntList): number {
  for (let i = 0; i < length; i++) pos = putVarint(view, pos, items[i]);
  view.setUint8(pos, 0);
  return pos + 1;
}
