/** Parses binary LRAT. An addition has two lists, so the window may end within one. */

import { MAX_VARIABLE } from "../io/limits.ts";
import { BinaryWindow } from "./binary_window.ts";
import { BODY, DELETION, ID, LINE, type LratBatch, type LratParser, NEXT } from "./lrat_reader_batch.ts";
import type { FastLoop } from "./lrat_reader_fast.ts";

export class BinaryLratParser implements LratParser {
  readonly #window: BinaryWindow;
  readonly #fast: FastLoop;
  /** Whether the window has grown since it was parsed. */
  #grown = false;
  /** Where the number that `#number` read last ends. */
  #numberEnd = 0;

  constructor(file: string, fast: FastLoop) {
    this.#window = new BinaryWindow(file);
    this.#fast = fast;
  }

  get line(): number {
    return this.#window.line;
  }

  push(chunk: Uint8Array): void {
    this.#window.push(chunk);
    this.#grown ||= chunk.includes(0);
  }

  finish(): void {
    this.#window.finish();
  }

  *parse(batch: LratBatch): Generator<void> {
    const window = this.#window;
    // The shortest statement has two bytes and four words.
    const end = this.#grown ? window.end : window.pos;
    const words = 2 * (end - window.pos) + BODY;
    const fast = this.#fast.load(window.bytes, window.pos, end, batch, words) ? this.#fast : undefined;
    batch.reset(window.line, words);
    while (window.pos < end && this.#parseAnyStatement(batch)) {
      if (!fast) continue;
      if (fast.start(batch, window.pos, window.line)) yield;
      fast.finish(batch);
      window.pos = fast.pos;
      window.line = fast.line;
    }
    this.#grown = false;
    window.requireNoRest();
  }

  /** Defines the syntax. False if the window does not hold the whole statement. */
  #parseAnyStatement(batch: LratBatch): boolean {
    const window = this.#window;
    const { words, length: statement } = batch;
    const adds = window.adds();
    let length = statement + BODY;
    this.#numberEnd = window.pos + 1;
    words[statement + ID] = adds ? batch.wordOf(this.#number("a clause id", 1)) : DELETION;
    if (adds) {
      do words[length] = this.#literal(); while (words[length++]);
      if (this.#numberEnd === window.end) return false;
    }
    const what = adds ? "a hint or the closing 0" : "an id or the closing 0";
    do words[length] = batch.wordOf(this.#number(what, adds ? -Infinity : 0)); while (words[length++]);
    words[statement + NEXT] = batch.length = length;
    words[statement + LINE] = window.line++ - batch.firstLine;
    window.pos = this.#numberEnd;
    return true;
  }

  #literal(): number {
    const start = this.#numberEnd;
    const literal = this.#number("a literal or the closing 0", -Infinity);
    if (Math.abs(literal) <= MAX_VARIABLE) return literal;
    this.#window.refuse(`The literal ${literal} is beyond the limit of ${MAX_VARIABLE} variables`, start);
  }

  /** The sign is kept apart, because the code of an id near 2^53 is not exact as a `number`. */
  #number(what: string, least: number): number {
    const window: BinaryWindow = this.#window;
    const bytes = window.bytes;
    const start = this.#numberEnd;
    let pos = start;
    let size = (bytes[pos] & 0x7f) >> 1;
    for (let weight = 64; bytes[pos++] >= 0x80; weight *= 128) {
      if (bytes[pos] === 0) window.fail(`Expected ${what}, found a number that ends in a zero byte`, start);
      size += weight * (bytes[pos] & 0x7f);
      if (Math.max(size, weight) > Number.MAX_SAFE_INTEGER) {
        window.refuse("The number is beyond the limit of 2^53 - 1", start);
      }
    }
    this.#numberEnd = pos;
    const negative = (bytes[start] & 1) !== 0;
    const value = negative ? -size : size;
    if (value >= least && !(negative && size === 0)) return value;
    window.fail(`Expected ${what}, found ${negative ? "-" : ""}${size}`, start);
  }
}
