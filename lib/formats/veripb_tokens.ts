/**
 * The tokens of a VeriPB proof, gathered up to the end of a statement, which may span lines and chunks.
 *
 * Version 2.0 is read into the tokens of 3.0: its line break is `Token.end`, and its semicolon is `Token.colon`.
 */

import { ParseError, type Place, UnsupportedError } from "../io/errors.ts";
import { MAX_DIGITS, MAX_VARIABLE } from "../io/limits.ts";
import { withRoom } from "../io/lists.ts";
import { ascii, isDigit, isLineBreak, MINUS, PLUS, type Scanner, SPACE, ZERO } from "../io/scanner.ts";
import { firstTable } from "../io/tables.ts";
import { type Integer, narrow } from "../logic/integer.ts";
import { hashStep, Names } from "./veripb_names.ts";

export const Token = {
  end: 0,
  colon: 1,
  /** The value is the number. */
  number: 2,
  /** A number of over nine digits. The value is an index into a list. */
  longNumber: 3,
  /** The value is the name, negated after `~`. */
  word: 4,
  /** The value is a name among the labels. */
  label: 5,
  plus: 6,
  minus: 7,
  star: 8,
  hash: 9,
  tilde: 10,
  atLeast: 11,
  atMost: 12,
  equal: 13,
  implies: 14,
  impliedBy: 15,
  arrow: 16,
} as const;

const SYMBOLS: [string, number][] = [
  ["==>", Token.implies],
  ["<==", Token.impliedBy],
  [">=", Token.atLeast],
  ["<=", Token.atMost],
  ["->", Token.arrow],
  ["\xe2\x86\x92", Token.arrow],
  ["=", Token.equal],
  [":", Token.colon],
  ["+", Token.plus],
  ["-", Token.minus],
  ["*", Token.star],
  ["#", Token.hash],
  ["~", Token.tilde],
];

const [SEMICOLON, TILDE, AT, X, GREATER, PERCENT, STAR, COMMA, EQUALS, COLON] = [...";~@x>%*,=:"].map(ascii);

/** 2 for a byte that can start a name, and 1 for one that can go on with it. */
const IN_NAME = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  return /[A-Za-z_$]/.test(character) ? 2 : /[\d[\]{}^-]/.test(character) ? 1 : 0;
});

const KIND = 0;
const VALUE = 1;
const LINE = 2;
const COLUMN = 3;
const OFFSET = 4;
const WORDS = 5;

const MAX_TOKENS = 1 << 25;
const HEADER = 'the header "pseudo-Boolean proof version 3.0"';

/** `fill` gathers a statement. The other methods look at the token under the cursor. */
export class Tokens {
  readonly names = new Names();
  readonly labels = new Names();
  /** 2 or 3, once the header has been read. */
  version = 0;
  #words = firstTable(Int32Array, WORDS * 32, WORDS * 2);
  #length = 0;
  #cursor = 0;
  #complete = false;
  #longNumbers: Integer[] = [];
  /** Lines and offsets are stored as distances from those of the statement's start. */
  #start: Place;

  constructor(readonly scanner: Scanner) {
    this.#start = scanner.place(0);
  }

  /** Makes sure that the tokens from the cursor on reach the end of a statement. False if that needs another chunk. */
  fill(): boolean {
    if (this.#complete && this.#cursor < this.#length) return true;
    if (this.version === 0 && !this.#readHeader()) return false;
    if (this.#complete) {
      this.#length = this.#cursor = 0;
      if (this.#longNumbers.length > 0) this.#longNumbers = [];
    }
    if (this.#length === 0) this.#start = this.scanner.place(this.scanner.pos);
    this.#complete = this.#scan();
    if (!this.#complete && this.scanner.finished && this.#length > 0) {
      this.fail('The file ends before the ";" of this statement, so it may be cut');
    }
    return this.#complete;
  }

  get kind(): number {
    return this.#words[this.#cursor + KIND];
  }

  get value(): number {
    return this.#words[this.#cursor + VALUE];
  }

  get line(): number {
    return this.#start.line + this.#words[this.#cursor + LINE];
  }

  get isNumber(): boolean {
    return this.kind === Token.number || this.kind === Token.longNumber;
  }

  get number(): Integer {
    return this.kind === Token.number ? this.value : this.#longNumbers[this.value];
  }

  /** The kind and value of the token after this one, which is not the end. */
  get nextKind(): number {
    return this.#words[this.#cursor + WORDS + KIND];
  }

  get nextValue(): number {
    return this.#words[this.#cursor + WORDS + VALUE];
  }

  advance(): void {
    this.#cursor += WORDS;
  }

  accept(kind: number): boolean {
    if (this.kind !== kind) return false;
    this.advance();
    return true;
  }

  /** The token as it is written, near enough. */
  get text(): string {
    if (this.isNumber) return `${this.number}`;
    if (this.kind === Token.word) return this.names.text(this.value);
    if (this.kind === Token.label) return `@${this.labels.text(this.value)}`;
    if (this.kind === Token.end || (this.kind === Token.colon && this.version === 2)) return ";";
    return SYMBOLS.find(([, kind]) => kind === this.kind)![0];
  }

  get place(): Place {
    const [column, offset] = [this.#words[this.#cursor + COLUMN], this.#words[this.#cursor + OFFSET]];
    return { file: this.scanner.file, line: this.line, column, offset: this.#start.offset + offset };
  }

  fail(reason: string): never {
    throw new ParseError(reason, this.place);
  }

  expected(what: string): never {
    const found = this.kind === Token.end && this.version === 2
      ? "the end of the line"
      : JSON.stringify(this.text.slice(0, 40));
    this.fail(`Expected ${what}, found ${found}`);
  }

  #readHeader(): boolean {
    const scanner = this.scanner;
    if (!scanner.nextStatement(PERCENT)) {
      return scanner.finished && scanner.fail(`The file lacks ${HEADER}`, scanner.pos);
    }
    const version = /^pseudo-Boolean\s+proof\s+version\s+(\d+)\.(\d+)\s*$/i.exec(scanner.restOfLine()) ??
      scanner.expected(HEADER);
    if (!["2.0", "3.0"].includes(`${version[1]}.${version[2]}`)) {
      const found = `${version[1]}.${version[2]}`.slice(0, 20);
      throw new UnsupportedError(
        `${scanner.file}:${scanner.line}: This release reads VeriPB versions 2.0 and 3.0, not ${found}`,
      );
    }
    this.version = Number(version[1]);
    scanner.skipLine();
    return true;
  }

  /** The hot loop. It takes spaces, names and numbers itself. */
  #scan(): boolean {
    const scanner = this.scanner;
    const { bytes, end } = scanner;
    const base = scanner.place(0).offset - this.#start.offset;
    for (let pos = scanner.pos; pos < end;) {
      const byte = bytes[pos];
      if (byte === SPACE) {
        pos++;
        continue;
      }
      if (this.#length === this.#words.length) this.#enlarge(pos);
      const words = this.#words;
      const at = this.#length;
      words[at + LINE] = scanner.line - this.#start.line;
      words[at + COLUMN] = pos - scanner.lineStart + 1;
      words[at + OFFSET] = base + pos;
      const second = bytes[pos + 1];
      if (isDigit(byte) || ((byte === MINUS || byte === PLUS) && isDigit(second))) pos = this.#scanNumber(pos);
      else if (IN_NAME[byte] === 2) pos = this.#scanName(pos, this.names, Token.word, 1);
      else if (byte === TILDE && IN_NAME[second] === 2) pos = this.#scanName(pos + 1, this.names, Token.word, -1);
      else if (byte === PLUS) pos = this.#emit(Token.plus, 0, pos + 1);
      else if (byte === GREATER && second === EQUALS) pos = this.#emit(Token.atLeast, 0, pos + 2);
      else if (byte === SEMICOLON) pos = this.#emit(this.version === 2 ? Token.colon : Token.end, 0, pos + 1);
      else if (byte === COLON) pos = this.#emit(Token.colon, 0, pos + 1);
      else if (byte === STAR && at > 0) pos = this.#emit(Token.star, 0, pos + 1);
      else pos = this.#scanOther(pos);
      if (this.#length > at && words[at + KIND] === Token.end) {
        scanner.pos = pos;
        return true;
      }
    }
    scanner.pos = end;
    return false;
  }

  #emit(kind: number, value: number, next: number): number {
    this.#words[this.#length + KIND] = kind;
    this.#words[this.#length + VALUE] = value;
    this.#length += WORDS;
    return next;
  }

  #scanNumber(start: number): number {
    const { scanner } = this;
    const bytes = scanner.bytes;
    const digits = isDigit(bytes[start]) ? start : start + 1;
    let pos = digits;
    let value = 0;
    for (let digit; (digit = bytes[pos] - ZERO) >>> 0 <= 9; pos++) value = (value * 10 + digit) | 0;
    if (IN_NAME[bytes[pos]] !== 0) scanner.expected("a number", start);
    if (pos - digits <= 9) return this.#emit(Token.number, bytes[start] === MINUS ? 0 - value : value, pos);
    if (pos - digits > MAX_DIGITS) scanner.refuse(`The number has more digits than the limit of ${MAX_DIGITS}`, start);
    return this.#emit(Token.longNumber, this.#longNumbers.push(narrow(BigInt(scanner.text(start, pos)))) - 1, pos);
  }

  #scanName(start: number, names: Names, kind: number, sign: number): number {
    const bytes = this.scanner.bytes;
    let pos = start + 1;
    if (bytes[start] === X && bytes[pos] !== ZERO) {
      let n = 0;
      for (let digit; (digit = bytes[pos] - ZERO) >>> 0 <= 9; pos++) n = n * 10 + digit;
      if (n > 0 && n <= MAX_VARIABLE && !this.#goesOn(pos)) return this.#emit(kind, sign * names.numbered(n | 0), pos);
    }
    let hash = hashStep(0, bytes[start]);
    for (pos = start + 1; this.#goesOn(pos); pos++) hash = hashStep(hash, bytes[pos]);
    return this.#emit(kind, sign * names.spelled(bytes, start, pos, hash), pos);
  }

  /** A name may have a minus, but not that of an arrow. */
  #goesOn(pos: number): boolean {
    const bytes = this.scanner.bytes;
    return IN_NAME[bytes[pos]] !== 0 && (bytes[pos] !== MINUS || bytes[pos + 1] !== GREATER);
  }

  #scanOther(pos: number): number {
    const { scanner, version } = this;
    const bytes = scanner.bytes;
    const byte = bytes[pos];
    scanner.pos = pos;
    if (isLineBreak(byte) || (version === 3 ? byte === PERCENT : byte === STAR && this.#length === 0)) {
      scanner.skipLine();
      return version === 2 && this.#length > 0 ? this.#emit(Token.end, 0, scanner.pos) : scanner.pos;
    }
    if (byte === AT && IN_NAME[bytes[pos + 1]] !== 0) return this.#scanName(pos + 1, this.labels, Token.label, 1);
    if (byte === COMMA && version === 2) return pos + 1;
    return this.#scanSymbol(pos);
  }

  #scanSymbol(pos: number): number {
    const { scanner, scanner: { bytes } } = this;
    symbols: for (const [text, kind] of SYMBOLS) {
      for (let i = 0; i < text.length; i++) if (bytes[pos + i] !== text.charCodeAt(i)) continue symbols;
      return this.#emit(kind, 0, pos + text.length);
    }
    scanner.peek();
    return scanner.pos > pos ? scanner.pos : scanner.expected("a name, a number or an operator", pos);
  }

  #enlarge(pos: number): void {
    if (this.#length >= WORDS * MAX_TOKENS) {
      this.scanner.refuse(`The statement has more tokens than the limit of ${MAX_TOKENS}`, pos);
    }
    this.#words = withRoom(this.#words, 2 * this.#length);
  }
}
