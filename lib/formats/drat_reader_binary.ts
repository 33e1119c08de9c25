/**
 * Parses binary DRAT. A literal n is coded as 2|n|, plus 1 if it is negative, in groups of seven bits from the lowest.
 * Only the 0 that closes a statement has a zero byte, so a window that ends in one holds whole statements.
 */

import { describePlace, LimitError, ParseError, type Place } from "../io/errors.ts";
import { MAX_LINE_BYTES, MAX_VARIABLE } from "../io/limits.ts";
import { IntList, withRoom } from "../io/lists.ts";
import { ascii } from "../io/scanner.ts";
import { firstTable } from "../io/tables.ts";

const ADD = ascii("a");
const DELETE = ascii("d");

export class BinaryDratReader {
  readonly literals = new IntList();
  line = 0;
  readonly #file: string;
  #bytes: Uint8Array = firstTable(Uint8Array, 16);
  /** The window is `bytes[pos..end)`. */
  #pos = 0;
  #end = 0;
  #filled = 0;
  #dropped = 0;
  #finished = false;

  constructor(file: string) {
    this.#file = file;
  }

  /** Adds a chunk. The window must have been consumed. */
  push(chunk: Uint8Array): void {
    const used = this.#pos;
    if (used > 0) this.#bytes.copyWithin(0, used, this.#filled);
    const old = this.#filled - used;
    this.#dropped += used;
    this.#pos = 0;
    if (old > MAX_LINE_BYTES) this.#refuse(`The statement is longer than the limit of ${MAX_LINE_BYTES} bytes`, 0);
    this.#filled = old + chunk.length;
    this.#bytes = withRoom(this.#bytes, this.#filled);
    this.#bytes.set(chunk, old);
    const lastZero = chunk.lastIndexOf(0);
    this.#end = lastZero < 0 ? 0 : old + lastZero + 1;
    this.literals.length = 0;
    this.literals.reserve(this.#end);
  }

  finish(): void {
    this.#finished = true;
  }

  next(): "addition" | "deletion" | undefined {
    if (this.#pos === this.#end) return this.#requireNoRest();
    const kind = this.#requireLetter() === ADD ? "addition" : "deletion";
    const bytes = this.#bytes;
    const items = this.literals.items;
    let pos = this.#pos + 1;
    let length = 0;
    for (let code; (code = bytes[pos++]) !== 0;) {
      const start = pos - 1;
      if (code >= 0x80) {
        code &= 0x7f;
        let byte;
        let shift = 7;
        do {
          byte = bytes[pos++];
          if (byte === 0) this.#fail("Expected a literal, found a number that ends in a zero byte", start);
          if (shift === 28 && byte > 15) {
            this.#refuse(`The literal is beyond the limit of ${MAX_VARIABLE} variables`, start);
          }
          code |= (byte & 0x7f) << shift;
          shift += 7;
        } while (byte >= 0x80);
      } else if (code === 1) this.#fail("Expected a literal or the closing 0, found -0", start);
      const sign = -(code & 1) | 0;
      items[length++] = (code >>> 1 ^ sign) - sign;
    }
    this.literals.length = length;
    this.#pos = pos;
    this.line++;
    return kind;
  }

  #requireNoRest(): undefined {
    if (!this.#finished || this.#pos === this.#filled) return;
    this.#requireLetter();
    this.#fail("Expected the closing 0 of a binary statement, found the end of the file", this.#filled);
  }

  #requireLetter(): number {
    const byte = this.#bytes[this.#pos];
    if (byte === ADD || byte === DELETE) return byte;
    this.#fail(`Expected "a" or "d", found the byte 0x${byte.toString(16).padStart(2, "0")}`, this.#pos);
  }

  #place(at: number): Place {
    return { file: this.#file, line: this.line + 1, column: 0, offset: this.#dropped + at };
  }

  #fail(reason: string, at: number): never {
    throw new ParseError(reason, this.#place(at));
  }

  #refuse(reason: string, at: number): never {
    throw new LimitError(`${describePlace(this.#place(at))}: ${reason}`);
  }
}
