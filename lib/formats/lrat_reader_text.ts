/** Parses text LRAT. `parseAnyLine` defines the syntax and words every error, and the fast loop takes what it can. */

import { ascii, MINUS, Scanner } from "../io/scanner.ts";
import { BODY, DELETION, ID, LINE, type LratBatch, type LratParser, NEXT } from "./lrat_reader_batch.ts";
import type { FastLoop } from "./lrat_reader_fast.ts";

const COMMENT = ascii("c");
const AN_ID = "an id or the closing 0";
const A_HINT = "a hint or the closing 0";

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

function unlessMinusZero(scanner: Scanner, value: number, what: string): number {
  if (value === 0 && scanner.bytes[scanner.tokenStart] === MINUS) scanner.expected(what, scanner.tokenStart);
  return value;
}

export class TextLratParser implements LratParser {
  readonly #scanner: Scanner;
  readonly #fast: FastLoop;

  constructor(file: string, fast: FastLoop) {
    this.#fast = fast;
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

  *parse(batch: LratBatch): Generator<void> {
    const scanner = this.#scanner;
    // No statement has more words than bytes.
    const words = scanner.end - scanner.pos + BODY;
    const fast = this.#fast.load(scanner.bytes, scanner.pos, scanner.end, batch, words) ? this.#fast : undefined;
    batch.reset(scanner.line, words);
    while (scanner.nextStatement(COMMENT)) {
      parseAnyLine(scanner, batch);
      if (!fast) continue;
      if (fast.start(batch, scanner.pos, scanner.line)) yield;
      fast.finish(batch);
      scanner.pos = scanner.lineStart = fast.pos;
      scanner.line = fast.line;
    }
  }
}
