/** Reads XOR traces: the lines of text DRAT, and XORs as in `x 1 2 0` and `d x 1 2 0`. */

import { IntList } from "../io/lists.ts";
import { ascii, type Scanner } from "../io/scanner.ts";

/** The fields describe the statement that `next` returned last, and the scanner stays on its line until the next call. */
export class TraceReader {
  shape: "clause" | "xor" = "clause";
  readonly literals = new IntList();

  constructor(readonly scanner: Scanner) {}

  /** Reads a statement, if the window holds another. */
  next(): "addition" | "deletion" | undefined {
    const scanner = this.scanner;
    if (!scanner.nextStatement(ascii("c"))) return undefined;
    const kind = scanner.accept("d") ? "deletion" : "addition";
    this.shape = scanner.acceptByte(ascii("x")) ? "xor" : "clause";
    scanner.literals(this.literals);
    if (!scanner.atLineEnd()) scanner.expected("the end of the line");
    return kind;
  }
}
