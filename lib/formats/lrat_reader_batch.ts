/**
 * Statements of an LRAT proof, many at a time, in one array of 32-bit words. Parsing and checking then each run in a
 * tight loop of their own, and the checker never learns whether the file was text or binary.
 *
 *     addition:  next  line  id  literal... 0  hint... 0
 *     deletion:  next  line  0   id... 0
 */

import { withRoom } from "../io/lists.ts";
import type { ChunkConsumer } from "../io/source.ts";
import type { ConstraintId } from "../logic/literal.ts";

/** The offset of the word that says where the next statement starts. */
export const NEXT = 0;
/** The offset of the line, counted from `firstLine`. */
export const LINE = 1;
export const ID = 2;
export const BODY = 3;

/** What a deletion has in place of an id. */
export const DELETION = 0;

/** An id below this is its own word. The word of any other is this plus an index into `wideIds`. */
export const WIDE = 1 << 30;

// A local copy, which V8 folds: see "Speed" in `docs/architecture.md`.
const FIRST_WIDE = WIDE;

export class LratBatch {
  words: Int32Array = new Int32Array(0);
  /** Whole statements fill the words up to here. */
  length = 0;
  /** In a binary file, lines are statements. */
  firstLine = 1;
  wideIds: ConstraintId[] = [];

  /** Batches of different lanes never share memory. */
  constructor(readonly lane = 0) {}

  /** Empties the batch, and makes room for `words`. */
  reset(firstLine: number, words: number): void {
    this.words = withRoom(this.words, words);
    this.length = this.wideIds.length = 0;
    this.firstLine = firstLine;
  }

  /** The word for an id, or for its negation. */
  wordOf(id: number): number {
    if (Math.abs(id) < WIDE) return id;
    return Math.sign(id) * (WIDE + this.wideIds.push(Math.abs(id)) - 1);
  }

  /** The id that a positive word stands for. */
  idOf(word: number): ConstraintId {
    return word < FIRST_WIDE ? word : this.wideIds[word - FIRST_WIDE];
  }

  lineOf(statement: number): number {
    return this.firstLine + this.words[statement + LINE];
  }
}

/** The parser of one encoding. */
export interface LratParser extends ChunkConsumer {
  /** The number of the line that comes next. */
  readonly line: number;
  /**
   * Replaces the batch by the statements that have arrived. If it throws, the batch holds those before the fault. It
   * yields at most once, while another thread works for it.
   */
  parse(batch: LratBatch): Generator<void>;
}
