/**
 * Parses binary LRAT. A number n is coded as 2|n|, plus 1 if it is negative, in groups of seven bits from the lowest.
 * Only the 0 that closes a list has a zero byte, so a window that ends in one holds no unfinished number.
 */

import { describePlace, LimitError, ParseError, type Place } from "../io/errors.ts";
import { MAX_LINE_BYTES, MAX_VARIABLE } from "../io/limits.ts";
import { withRoom } from "../io/lists.ts";
import { ascii } from "../io/scanner.ts";
import { firstTable } from "../io/tables.ts";
import { BODY, DELETION, ID, LINE, type LratBatch, type LratParser, NEXT } from "./lrat_reader_batch.ts";
import type { FastLoop } from "./lrat_reader_fast.ts";

const ADD = ascii("a");
const DELETE = ascii("d");

/** No statement of a text proof starts with either letter. */
export function opensBinaryLrat(byte: number): boolean {
  return byte === ADD || byte === DELETE;
}

export class BinaryLratParser implements LratParser {
  line = 1;
  readonly #file: string;
  readonly #fast: FastLoop;
  #bytes: Uint8Array = firstTable(Uint8Array, 16);
  /** The window, `bytes[pos..end)`, starts with a statement and ends in a zero byte. */
  #pos = 0;
  #end = 0;
  #filled = 0;
  #dropped = 0;
  #finished = false;
  /** Whether the window has grown since it was parsed. */
  #grown = false;
  /** Where the number that `#number` read last ends. */
  #numberEnd = 0;

  constructor(file: string, fast: FastLoop) {
    this.#fast = fast;
    this.#file = file;
  }

  push(chunk: Uint8Array): void {
    const used = this.#pos;
    if (used > 0) this.#bytes.copyWithin(0, used, this.#filled);
    const old = this.#filled - used;
    this.#dropped += used;
    this.#end -= used;
    this.#pos = 0;
    if (old > MAX_LINE_BYTES) this.#refuse(`The statement is longer than the limit of ${MAX_LINE_BYTES} bytes`, 0);
    this.#filled = old + chunk.length;
    this.#bytes = withRoom(this.#bytes, this.#filled);
    this.#bytes.set(chunk, old);
    const lastZero = chunk.lastIndexOf(0);
    if (lastZero < 0) return;
    this.#end = old + lastZero + 1;
    this.#grown = true;
  }

  finish(): void {
    this.#finished = true;
  }

  *parse(batch: LratBatch): Generator<void> {
    // The shortest statement has two bytes and four words.
    const end = this.#grown ? this.#end : this.#pos;
    const words = 2 * (end - this.#pos) + BODY;
    const fast = this.#fast.load(this.#bytes, this.#pos, end, batch, words) ? this.#fast : undefined;
    batch.reset(this.line, words);
    while (this.#pos < end && this.#parseAnyStatement(batch)) {
      if (!fast) continue;
      if (fast.start(batch, this.#pos, this.line)) yield;
      fast.finish(batch);
      this.#pos = fast.pos;
      this.line = fast.line;
    }
    this.#grown = false;
    if (!this.#finished || this.#pos === this.#filled) return;
    this.#requireLetter();
    this.#fail("Expected the closing 0 of a binary statement, found the end of the file", this.#filled);
  }

  /** Defines the syntax. False if the window does not hold the whole statement. */
  #parseAnyStatement(batch: LratBatch): boolean {
    const { words, length: statement } = batch;
    const adds = this.#requireLetter() === ADD;
    let length = statement + BODY;
    this.#numberEnd = this.#pos + 1;
    words[statement + ID] = adds ? batch.wordOf(this.#number("a clause id", 1)) : DELETION;
    if (adds) {
      do words[length] = this.#literal(); while (words[length++]);
      if (this.#numberEnd === this.#end) return false;
    }
    const what = adds ? "a hint or the closing 0" : "an id or the closing 0";
    do words[length] = batch.wordOf(this.#number(what, adds ? -Infinity : 0)); while (words[length++]);
    words[statement + NEXT] = batch.length = length;
    words[statement + LINE] = this.line++ - batch.firstLine;
    this.#pos = this.#numberEnd;
    return true;
  }

  #requireLetter(): number {
    const byte = this.#bytes[this.#pos];
    if (opensBinaryLrat(byte)) return byte;
    this.#fail(`Expected "a" or "d", found the byte 0x${byte.toString(16).padStart(2, "0")}`, this.#pos);
  }

  #literal(): number {
    const start = this.#numberEnd;
    const literal = this.#number("a literal or the closing 0", -Infinity);
    if (Math.abs(literal) <= MAX_VARIABLE) return literal;
    this.#refuse(`The literal ${literal} is beyond the limit of ${MAX_VARIABLE} variables`, start);
  }

  /** The sign is kept apart, because the code of an id near 2^53 is not exact as a `number`. */
  #number(what: string, least: number): number {
    const bytes = this.#bytes;
    const start = this.#numberEnd;
    let pos = start;
    let size = (bytes[pos] & 0x7f) >> 1;
    for (let weight = 64; bytes[pos++] >= 0x80; weight *= 128) {
      if (bytes[pos] === 0) this.#fail(`Expected ${what}, found a number that ends in a zero byte`, start);
      size += weight * (bytes[pos] & 0x7f);
      if (Math.max(size, weight) > Number.MAX_SAFE_INTEGER) {
        this.#refuse("The number is beyond the limit of 2^53 - 1", start);
      }
    }
    this.#numberEnd = pos;
    const negative = (bytes[start] & 1) !== 0;
    const value = negative ? -size : size;
    if (value >= least && !(negative && size === 0)) return value;
    this.#fail(`Expected ${what}, found ${negative ? "-" : ""}${size}`, start);
  }

  #place(at: number): Place {
    return { file: this.#file, line: this.line, column: 0, offset: this.#dropped + at };
  }

  #fail(reason: string, at: number): never {
    throw new ParseError(reason, this.#place(at));
  }

  #refuse(reason: string, at: number): never {
    throw new LimitError(`${describePlace(this.#place(at))}: ${reason}`);
  }
}
