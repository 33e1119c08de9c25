/** Parses binary DRAT. A statement has one list, so the window holds whole statements. */

import { MAX_VARIABLE } from "../io/limits.ts";
import { IntList } from "../io/lists.ts";
import { BinaryWindow } from "./binary_window.ts";

export class BinaryDratReader {
  readonly literals = new IntList();
  line = 0;
  readonly #window: BinaryWindow;

  constructor(file: string) {
    this.#window = new BinaryWindow(file);
  }

  /** Adds a chunk. The window must have been consumed. */
  push(chunk: Uint8Array): void {
    this.#window.push(chunk);
    this.literals.length = 0;
    this.literals.reserve(this.#window.end);
  }

  finish(): void {
    this.#window.finish();
  }

  next(): "addition" | "deletion" | undefined {
    const window = this.#window;
    if (window.pos === window.end) return window.requireNoRest();
    const kind = window.adds() ? "addition" : "deletion";
    const bytes = window.bytes;
    const items = this.literals.items;
    let pos = window.pos + 1;
    let length = 0;
    for (let code; (code = bytes[pos++]) !== 0;) {
      const start = pos - 1;
      if (code >= 0x80) {
        code &= 0x7f;
        let byte;
        let shift = 7;
        do {
          byte = bytes[pos++];
          if (byte === 0) window.fail("Expected a literal, found a number that ends in a zero byte", start);
          if (shift === 28 && byte > 15) {
            window.refuse(`The literal is beyond the limit of ${MAX_VARIABLE} variables`, start);
          }
          code |= (byte & 0x7f) << shift;
          shift += 7;
        } while (byte >= 0x80);
      } else if (code === 1) window.fail("Expected a literal or the closing 0, found -0", start);
      const sign = -(code & 1) | 0;
      items[length++] = (code >>> 1 ^ sign) - sign;
    }
    this.literals.length = length;
    window.pos = pos;
    this.line = window.line++;
    return kind;
  }
}
