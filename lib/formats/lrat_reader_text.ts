/**
 * Parses text LRAT. `parsePlainLines` takes lines as solvers write them, eight digits at a time, and gives up on
 * anything else. `parseAnyLine` defines the syntax: it takes the other lines, and words every error.
 */

import { ascii, CR, LF, MINUS, Scanner, SPACE, ZERO } from "../io/scanner.ts";
import { BODY, DELETION, ID, LINE, type LratBatch, type LratParser, NEXT, WIDE } from "./lrat_reader_batch.ts";

const COMMENT = ascii("c");
const DELETE = ascii("d");

/** A number is read as the eight bytes that end with it. Entries 2n and 2n + 1 keep the last n of them. */
const DIGIT_MASKS = Int32Array.from({ length: 32 }, (_, i) => {
  const kept = (i >> 1) - (i & 1 ? 0 : 4);
  return kept <= 0 ? 0 : kept >= 4 ? -1 : -1 << 32 - 8 * kept;
});

/** The value of four digits, one in each byte, the leading one in the lowest. */
function fourDigits(digits: number): number {
  return Math.imul(Math.imul(digits, 10 << 8 | 1) >>> 8 & 0x00ff00ff, 100 << 16 | 1) >>> 16;
}

/** The number in `bytes[start..end)`, or -1 unless it is all digits and below `WIDE`. */
function longNumber(bytes: Uint8Array, start: number, end: number): number {
  let value = 0;
  for (let pos = start; pos < end; pos++) {
    const digit = bytes[pos] - ZERO;
    if (digit >>> 0 > 9 || value >= WIDE / 10 - 1) return -1;
    value = value * 10 + digit | 0;
  }
  return value;
}

/**
 * Lengths and signs of numbers follow no pattern, so the loop finds them by arithmetic: a mispredicted branch costs more
 * than a whole number does.
 */
function parsePlainLines(scanner: Scanner, batch: LratBatch, view: DataView): void {
  const { bytes, end } = scanner;
  const words = batch.words;
  let lineStart = scanner.pos | 0;
  let statement = batch.length | 0;
  let line = scanner.line - batch.firstLine | 0;
  lines: while (lineStart < end) {
    let pos = lineStart;
    let length = statement + ID | 0;
    let openLists = 2;
    /** Negative once a number is. */
    let signs = 0;
    for (;;) {
      const front = view.getInt32(pos);
      // The sum leaves the top bit of a byte clear if the byte is a space or less.
      const frontBits = Math.clz32(~(front + 0x5f5f5f5f) & 0x80808080);
      const backBits = Math.clz32(~(view.getInt32(pos + 4 | 0) + 0x5f5f5f5f) & 0x80808080);
      const width = frontBits + (backBits & frontBits << 26 >> 31) >> 3;
      const sign = (front >>> 24 ^ MINUS) - 1 >> 31;
      let stop = pos + width | 0;
      const masks = width + sign << 1 & 30;
      const high = (view.getInt32(stop - 8 | 0, true) ^ 0x30303030) & DIGIT_MASKS[masks];
      const low = (view.getInt32(stop - 4 | 0, true) ^ 0x30303030) & DIGIT_MASKS[masks | 1];
      let value = Math.imul(fourDigits(high), 10000) + fourDigits(low) | 0;
      if (((high + 0x76767676 | high | low + 0x76767676 | low) & 0x80808080) !== 0) {
        if (front >>> 16 !== (DELETE << 8 | SPACE) || length !== statement + BODY || openLists !== 2) break lines;
        if (signs < 0) break lines;
        words[statement + ID] = DELETION;
        openLists = 1;
        pos = pos + 2 | 0;
        continue;
      }
      if (view.getUint8(stop) !== SPACE || value === 0) {
        if (width === 0 && front >>> 24 === SPACE) {
          pos = pos + 1 | 0;
          continue;
        }
        if (width === 1 && front >>> 24 === ZERO && length !== statement + ID) {
          words[length] = 0;
          length = length + 1 | 0;
          pos = stop;
          if (--openLists === 0) break;
          if (bytes[pos++] !== SPACE) break lines;
          continue;
        }
        while (bytes[stop] > SPACE) stop++;
        value = longNumber(bytes, pos - sign, stop);
        if (value <= 0 || bytes[stop] !== SPACE) break lines;
      }
      words[length] = (value ^ sign) - sign;
      length = length + 1 | 0;
      signs |= sign;
      pos = stop + 1 | 0;
    }
    if (bytes[pos] === CR) pos++;
    if (bytes[pos] !== LF || pos >= end) break;
    if ((words[statement + ID] === DELETION ? signs : words[statement + ID]) < 0) break;
    words[statement + NEXT] = length;
    words[statement + LINE] = line++;
    statement = length;
    lineStart = pos + 1 | 0;
  }
  scanner.pos = scanner.lineStart = lineStart;
  scanner.line = batch.firstLine + line;
  batch.length = statement;
}

function parseAnyLine(scanner: Scanner, batch: LratBatch): void {
  const { words, length: statement } = batch;
  let length = statement + BODY;
  const id = scanner.natural("a clause id");
  const idStart = scanner.tokenStart;
  if (scanner.accept("d")) {
    words[statement + ID] = DELETION;
    do words[length] = batch.wordOf(unlessMinusZero(scanner, scanner.natural(AN_ID), AN_ID)); while (words[length++]);
  } else {
    if (id === 0) scanner.expected("a clause id", idStart);
    words[statement + ID] = batch.wordOf(id);
    do words[length] = scanner.literal(); while (words[length++]);
    do words[length] = batch.wordOf(unlessMinusZero(scanner, scanner.integer(A_HINT), A_HINT)); while (words[length++]);
  }
  words[statement + NEXT] = length;
  words[statement + LINE] = scanner.line - batch.firstLine;
  scanner.endLine();
  batch.length = length;
}

const AN_ID = "an id or the closing 0";
const A_HINT = "a hint or the closing 0";

function unlessMinusZero(scanner: Scanner, value: number, what: string): number {
  if (value === 0 && scanner.bytes[scanner.tokenStart] === MINUS) scanner.expected(what, scanner.tokenStart);
  return value;
}

export class TextLratParser implements LratParser {
  readonly #scanner: Scanner;

  constructor(file: string) {
    this.#scanner = new Scanner(file);
  }

  get line(): number {
    return this.#scanner.line;
  }

  push(chunk: Uint8Array): void {
    this.#scanner.push(chunk);
  }

  finish(): void {
    this.#scanner.finish();
  }

  parse(batch: LratBatch): void {
    const scanner = this.#scanner;
    const view = new DataView(scanner.bytes.buffer);
    // No statement has more words than bytes.
    batch.reset(scanner.line, scanner.end - scanner.pos + BODY);
    while (scanner.nextStatement(COMMENT)) {
      parseAnyLine(scanner, batch);
      // The fast loop looks eight bytes back.
      if (scanner.pos >= 8) parsePlainLines(scanner, batch, view);
    }
  }
}
