/**
 * Tokens of a text file, read straight from its bytes.
 *
 * The scanner shows its reader a window of whole lines, `bytes[pos..end)`, and holds back the unfinished rest. Every
 * line in the window ends in a line break, so no loop over a token tests for the end of the buffer, and no result
 * depends on where the chunks were cut.
 */

import {
  describePlace,
  type Excerpt,
  excerptOf,
  LimitError,
  ParseError,
  type Place,
  type PlaceInText,
  printable,
} from "./errors.ts";
import { MAX_DIGITS, MAX_ITEMS, MAX_LINE_BYTES, MAX_VARIABLE } from "./limits.ts";
import { type IdList, type IntList, withRoom } from "./lists.ts";
import type { ChunkConsumer } from "./source.ts";
import { firstTable, newTable } from "./tables.ts";

export const LF = 10;
export const CR = 13;
export const SPACE = 32;
export const PLUS = 43;
export const MINUS = 45;
export const ZERO = 48;

/** The first byte of the no-break space, which text pasted from a web page brings along. */
const NO_BREAK_LEAD = 0xc2;
const NO_BREAK_SPACE = 0xa0;

/** DOS programs end a file with it. */
const CONTROL_Z = 26;

const LONGEST_QUOTE = 40;

/** How much of a file's start is kept, since a header may be found wrong only at the end. */
const OPENING_BYTES = 1 << 16;

/** The byte of an ASCII character. */
export function ascii(character: string): number {
  return character.charCodeAt(0);
}

export function isDigit(byte: number): boolean {
  return (byte - ZERO) >>> 0 <= 9;
}

export function isLineBreak(byte: number): boolean {
  return byte === LF || byte === CR;
}

export class Scanner implements ChunkConsumer {
  bytes: Uint8Array = firstTable(Uint8Array, 16);
  pos = 0;
  end = 0;
  line = 1;
  lineStart = 0;
  /** Where the token that was read last begins. */
  tokenStart = 0;
  /** Whether the window reaches the end of the file. */
  finished = false;
  /** A byte that ends a token as a blank does, such as a closing bracket, or -1. */
  closer = -1;
  #filled = 0;
  #dropped = 0;
  #opening: Uint8Array = newTable(Uint8Array, 0);

  constructor(readonly file: string) {}

  /** Adds a chunk. The reader must have consumed the window. */
  push(chunk: Uint8Array): void {
    if (this.end > 0) {
      if (this.#dropped < OPENING_BYTES) this.#keepOpening();
      this.bytes.copyWithin(0, this.end, this.#filled);
      this.#dropped += this.end;
      this.#filled -= this.end;
      this.pos = this.end = this.lineStart = 0;
    }
    const old = this.#filled;
    if (old > MAX_LINE_BYTES) this.refuse(`The line is longer than the limit of ${MAX_LINE_BYTES} bytes`, 0);
    const filled = this.#filled = old + chunk.length;
    const bytes = this.bytes = withRoom(this.bytes, filled + 8);
    bytes.set(chunk, old);
    // A CR at the very end may be half of a CRLF, so it waits for the next chunk.
    let last = bytes[filled - 1] === CR ? filled - 2 : filled - 1;
    const earliest = Math.max(old - 1, 0);
    while (last >= earliest && !isLineBreak(bytes[last])) last--;
    if (last >= earliest) this.end = last + 1;
  }

  /** Ends the file, and with it the last line. */
  finish(): void {
    this.push(newTable(Uint8Array, 0));
    if (this.#filled > 0) this.bytes[this.#filled++] = LF;
    this.end = this.#filled;
    this.finished = true;
  }

  /** Skips blanks, and returns the byte after them. */
  peek(): number {
    let byte = this.bytes[this.pos];
    if (byte === SPACE) byte = this.bytes[++this.pos];
    if (byte > SPACE && byte < NO_BREAK_SPACE) return byte;
    for (let width; (width = this.#blankWidth(this.pos)) > 0;) this.pos += width;
    return this.bytes[this.pos];
  }

  /** Skips blank lines and those that start with the byte `comment`. False when the window is used up. */
  nextStatement(comment: number): boolean {
    while (this.pos < this.end) {
      const byte = this.peek();
      if (byte !== comment && !isLineBreak(byte)) return true;
      this.skipLine();
    }
    return false;
  }

  atLineEnd(): boolean {
    return isLineBreak(this.peek());
  }

  /** Moves to the next line, whatever is left of this one. */
  skipLine(): void {
    const bytes = this.bytes;
    let pos = this.pos;
    while (!isLineBreak(bytes[pos])) pos++;
    if (bytes[pos++] === CR && pos < this.end && bytes[pos] === LF) pos++;
    this.pos = this.lineStart = pos;
    this.line++;
  }

  /** Moves to the next line. Nothing may be left of this one. */
  endLine(): void {
    if (!this.atLineEnd()) this.expected("the end of the line");
    this.skipLine();
  }

  /** The rest of the line as text. The scanner does not move. */
  restOfLine(): string {
    let stop = this.pos;
    while (!isLineBreak(this.bytes[stop])) stop++;
    return this.text(this.pos, stop);
  }

  text(start: number, stop: number): string {
    return new TextDecoder().decode(this.bytes.subarray(start, stop));
  }

  /** Takes the next token if it is `word`. */
  accept(word: string): boolean {
    this.peek();
    const { bytes, pos } = this;
    for (let i = 0; i < word.length; i++) if (bytes[pos + i] !== word.charCodeAt(i)) return false;
    if (!this.endsToken(pos + word.length)) return false;
    this.tokenStart = pos;
    this.pos = pos + word.length;
    return true;
  }

  /** Takes the next token if it is `word` in small letters or in capitals. */
  acceptAnyCase(word: string): boolean {
    return this.accept(word) || this.accept(word.toUpperCase());
  }

  /** Takes the next byte if it is `byte`, whatever follows it. */
  acceptByte(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.tokenStart = this.pos++;
    return true;
  }

  /** Whether a token can end before `bytes[pos]`. */
  endsToken(pos: number): boolean {
    const byte = this.bytes[pos];
    return byte === SPACE || isLineBreak(byte) || byte === this.closer || this.#blankWidth(pos) > 0;
  }

  /**
   * Reads a whole number, described as `what` if it is missing. Beyond 2^53 - 1 the result is rounded, but it stays
   * beyond, so every caller tests its range.
   */
  roughInteger(what: string): number {
    const first = this.peek();
    const bytes = this.bytes;
    const digits = first === MINUS || first === PLUS ? this.pos + 1 : this.pos;
    let pos = digits;
    let value = 0;
    for (let digit; (digit = bytes[pos] - ZERO) >>> 0 <= 9; pos++) value = value * 10 + digit;
    if (pos === digits || !this.endsToken(pos)) this.expected(what);
    this.tokenStart = this.pos;
    this.pos = pos;
    return first === MINUS ? 0 - value : value;
  }

  /** Reads a whole number of any size: a `number` while that is exact, and a `bigint` beyond. */
  exactInteger(what: string): number | bigint {
    const value = this.roughInteger(what);
    if (Number.isSafeInteger(value)) return value;
    if (this.pos - this.tokenStart > MAX_DIGITS) {
      this.refuse(`The number has more digits than the limit of ${MAX_DIGITS}`);
    }
    return BigInt(this.text(this.tokenStart, this.pos));
  }

  /** Reads a whole number of at most 53 bits, with either sign. */
  integer(what: string): number {
    const value = this.roughInteger(what);
    if (!Number.isSafeInteger(value)) this.refuse(`The number ${this.quote()} is beyond the limit of 2^53 - 1`);
    return value;
  }

  /** Reads a whole number from `least` to 2^53 - 1. */
  natural(what: string, least = 0): number {
    const value = this.integer(what);
    if (value < least) this.expected(what, this.tokenStart);
    return value;
  }

  /** Reads a literal, or the 0 that ends a list of them. */
  literal(what = "a literal or the closing 0"): number {
    return this.asLiteral(this.roughInteger(what), what);
  }

  /** Checks that the number that was read last is a literal or 0. */
  asLiteral(value: number, what: string): number {
    if (Math.abs(value) > MAX_VARIABLE) {
      this.refuse(`The literal ${this.quote()} is beyond the limit of ${MAX_VARIABLE} variables`);
    }
    if (value === 0 && this.bytes[this.tokenStart] === MINUS) this.expected(what, this.tokenStart);
    return value | 0;
  }

  /** Reads literals up to a 0 on this line into `list`. */
  literals(list: IntList): void {
    const bytes = this.bytes;
    list.length = 0;
    for (;;) {
      // The usual token is one space, perhaps a minus, and up to nine digits. `literal` decides all others.
      let pos = this.pos + 1;
      const sign = bytes[pos] === MINUS ? -1 : 0;
      const digits = pos -= sign;
      let value = 0;
      for (let digit; (digit = bytes[pos] - ZERO) >>> 0 <= 9; pos++) value = (value * 10 + digit) | 0;
      if (value !== 0 && pos - digits <= 9 && bytes[pos] === SPACE && bytes[this.pos] === SPACE) {
        this.pos = pos;
        list.push((value ^ sign) - sign);
      } else if ((value = this.literal()) !== 0) list.push(value);
      else return;
    }
  }

  /** Reads ids up to a 0 on this line into `list`. */
  ids(list: IdList): void {
    list.length = 0;
    for (let id; (id = this.natural("an id or the closing 0")) !== 0;) list.push(id);
  }

  place(at = this.tokenStart): PlaceInText {
    return {
      file: this.file,
      line: this.line,
      column: at - this.lineStart + 1,
      offset: this.#dropped + at,
      lines: this,
    };
  }

  /** The line at `place`, if it is in the window or near the start of the file. The end of the file has no line. */
  excerptAt({ offset }: Place): Excerpt | undefined {
    const at = offset - this.#dropped;
    if (at >= 0) return at < this.end ? excerptOf(this.bytes.subarray(0, this.end), at) : undefined;
    if (offset >= Math.min(this.#dropped, OPENING_BYTES / 2)) return undefined;
    return excerptOf(this.#opening.subarray(0, this.#dropped), offset);
  }

  /** The token that starts at `at`, in quotes and safe to print. */
  quote(at = this.tokenStart): string {
    let stop = at;
    while (!this.endsToken(stop) && stop - at < LONGEST_QUOTE) stop++;
    return printable(JSON.stringify(this.text(at, stop) + (this.endsToken(stop) ? "" : "...")));
  }

  /** Reports malformed input. */
  fail(reason: string, at = this.tokenStart): never {
    throw new ParseError(reason, this.place(at));
  }

  /** Reports that `what` is missing at `at`. */
  expected(what: string, at = this.pos): never {
    this.fail(`Expected ${what}, found ${isLineBreak(this.bytes[at]) ? "the end of the line" : this.quote(at)}`, at);
  }

  /** Reports input beyond a limit. */
  refuse(reason: string, at = this.tokenStart): never {
    throw new LimitError(`${describePlace(this.place(at))}: ${reason}`);
  }

  /** Refuses one more of `what` in a statement that has `count` of them. */
  requireRoom(count: number, what: string): void {
    if (count >= MAX_ITEMS) this.refuse(`The statement has more ${what} than the limit of ${MAX_ITEMS}`, this.pos);
  }

  #keepOpening(): void {
    const kept = this.bytes.subarray(0, Math.min(this.end, OPENING_BYTES - this.#dropped));
    this.#opening = withRoom(this.#opening, this.#dropped + kept.length);
    this.#opening.set(kept, this.#dropped);
  }

  #blankWidth(pos: number): number {
    const byte = this.bytes[pos];
    if (byte === SPACE || byte === 9 || byte === 11 || byte === 12 || byte === CONTROL_Z || byte === NO_BREAK_SPACE) {
      return 1;
    }
    return byte === NO_BREAK_LEAD && this.bytes[pos + 1] === NO_BREAK_SPACE ? 2 : 0;
  }
}
