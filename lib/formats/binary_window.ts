/**
 * What binary DRAT and LRAT share. A statement opens with `a` or `d`. A number n is coded as 2|n|, plus 1 if it is
 * negative, in groups of seven bits from the lowest. Only the 0 that closes a list has a zero byte, so a window that ends
 * in one holds no unfinished number.
 */

import { describePlace, LimitError, ParseError, type Place } from "../io/errors.ts";
import { MAX_LINE_BYTES } from "../io/limits.ts";
import { withRoom } from "../io/lists.ts";
import { ascii } from "../io/scanner.ts";
import type { ChunkConsumer } from "../io/source.ts";
import { firstTable } from "../io/tables.ts";

const ADD = ascii("a");
const DELETE = ascii("d");

export function opensStatement(byte: number): boolean {
  return byte === ADD || byte === DELETE;
}

export class BinaryWindow implements ChunkConsumer {
  /** The window, `bytes[pos..end)`, starts with a statement and ends in a zero byte. */
  bytes: Uint8Array = firstTable(Uint8Array, 16);
  pos = 0;
  end = 0;
  /** The number of the statement at `pos`. */
  line = 1;
  #filled = 0;
  #dropped = 0;
  #finished = false;

  constructor(readonly file: string) {}

  push(chunk: Uint8Array): void {
    const used = this.pos;
    if (used > 0) this.bytes.copyWithin(0, used, this.#filled);
    const old = this.#filled - used;
    this.#dropped += used;
    this.end -= used;
    this.pos = 0;
    if (old > MAX_LINE_BYTES) this.refuse(`The statement is longer than the limit of ${MAX_LINE_BYTES} bytes`, 0);
    this.#filled = old + chunk.length;
    this.bytes = withRoom(this.bytes, this.#filled);
    this.bytes.set(chunk, old);
    const lastZero = chunk.lastIndexOf(0);
    if (lastZero >= 0) this.end = old + lastZero + 1;
  }

  finish(): void {
    this.#finished = true;
  }

  /** Whether the statement at `pos` is an addition, and not a deletion. */
  adds(): boolean {
    const byte = this.bytes[this.pos];
    if (opensStatement(byte)) return byte === ADD;
    this.fail(`Expected "a" or "d", found the byte 0x${byte.toString(16).padStart(2, "0")}`, this.pos);
  }

  /** Once every whole statement has been taken, nothing may be left of a finished file. */
  requireNoRest(): undefined {
    if (!this.#finished || this.pos === this.#filled) return;
    this.adds();
    this.fail("Expected the closing 0 of a binary statement, found the end of the file", this.#filled);
  }

  fail(reason: string, at: number): never {
    throw new ParseError(reason, this.#place(at));
  }

  refuse(reason: string, at: number): never {
    throw new LimitError(`${describePlace(this.#place(at))}: ${reason}`);
  }

  #place(at: number): Place {
    return { file: this.file, line: this.line, column: 0, offset: this.#dropped + at };
  }
}
