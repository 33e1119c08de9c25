/**
 * Parses binary LRAT. A number n is coded as 2|n|, plus 1 if it is negative, in groups of seven bits from the lowest.
 * Only the 0 that closes a list has a zero byte, so a window that ends in one holds no unfinished number.
 */

import { describePlace, LimitError, ParseError, type Place } from "../io/errors.ts";
import { MAX_LINE_BYTES, MAX_VARIABLE } from "../io/limits.ts";
import { withRoom } from "../io/lists.ts";
import { ascii } from "../io/scanner.ts";
import { BODY, DELETION, ID, LINE, type LratBatch, type LratParser, NEXT } from "./lrat_reader_batch.ts";

const ADD = ascii("a");
const DELETE = ascii("d");

/** No statement of a text proof starts with either letter. */
export function opensBinaryLrat(byte: number): boolean {
  return byte === ADD || byte === DELETE;
}

export class BinaryLratParser implements LratParser {
  line = 1;
  readonly #file: string;
  #bytes: Uint8Array = new Uint8Array(1 << 12);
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

  constructor(file: string) {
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
    this.#bytes = withRoom(this.#bytes, this.#filled + 4);
    this.#bytes.set(chunk, old);
    const lastZero = chunk.lastIndexOf(0);
    if (lastZero < 0) return;
    this.#end = old + lastZero + 1;
    this.#grown = true;
  }

  finish(): void {
    this.#finished = true;
  }

  parse(batch: LratBatch): void {
    // The shortest statement has two bytes and four words.
    batch.reset(this.line, this.#grown ? 2 * (this.#end - this.#pos) + BODY : 0);
    const view = new DataView(this.#bytes.buffer);
    while (this.#grown && this.#parseAnyStatement(batch)) this.#parsePlainStatements(batch, view);
    this.#grown = false;
    if (!this.#finished || this.#pos === this.#filled) return;
    this.#requireLetter();
    this.#fail("Expected the closing 0 of a binary statement, found the end of the file", this.#filled);
  }

  /** Takes whole statements whose numbers have up to four bytes, with no branch on a number's length. */
  #parsePlainStatements(batch: LratBatch, view: DataView): void {
    const words = batch.words;
    const end = this.#end | 0;
    let start = this.#pos | 0;
    let statement = batch.length | 0;
    let line = this.line - batch.firstLine | 0;
    statements: while (start < end) {
      const letter = view.getUint8(start);
      if (!opensBinaryLrat(letter)) break;
      let pos = start + 1 | 0;
      let length = statement + (letter === ADD ? ID : BODY) | 0;
      let codes = 0;
      words[statement + ID] = DELETION;
      for (let openLists = letter === ADD ? 2 : 1; openLists > 0; openLists--) {
        if (pos >= end) break statements;
        for (let four; ((four = view.getInt32(pos, true)) & 0xff) !== 0;) {
          const stops = ~four & 0x80808080;
          const mask = stops ^ stops - 1;
          const own = four & mask;
          const code = own & 0x7f | own >> 1 & 0x3f80 | own >> 2 & 0x1fc000 | own >> 3 & 0xfe00000;
          // Too long, -0, or with a last byte of zero.
          if (stops === 0 || code === 1 || (own & ~(mask >>> 8)) === 0) break statements;
          words[length] = (code >> 1 ^ -(code & 1)) + (code & 1);
          length = length + 1 | 0;
          codes |= code;
          pos = pos + 4 - (Math.clz32(mask) >> 3) | 0;
        }
        words[length++] = 0;
        pos++;
      }
      if (letter === ADD ? words[statement + ID] <= 0 : (codes & 1) !== 0) break;
      words[statement + NEXT] = length;
      words[statement + LINE] = line++;
      statement = length;
      start = pos;
    }
    this.#pos = start;
    this.line = batch.firstLine + line;
    batch.length = statement;
  }

  /** Defines the syntax. False if the window does not hold the whole statement. */
  #parseAnyStatement(batch: LratBatch): boolean {
    if (this.#pos >= this.#end) return false;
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
