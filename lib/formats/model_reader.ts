/** Reads a solver's answer: an `s` line and `v` lines as in the SAT Competition, or MiniSat's `SAT` and one bare list. */

import { ascii, type Scanner } from "../io/scanner.ts";
import type { Literal } from "../logic/literal.ts";

export class ModelReader {
  /** The solver's word, such as `SATISFIABLE`, if it gave one. */
  status: string | undefined;
  /** Whether the closing 0 has been read. */
  complete = false;
  #started = false;
  #inList = false;

  constructor(readonly scanner: Scanner) {}

  /** The next literal, or 0 if the window holds no more. */
  next(): Literal {
    const scanner = this.scanner;
    for (;;) {
      if (this.#inList && !scanner.atLineEnd()) {
        if (this.complete) scanner.expected("nothing after the model's closing 0");
        const literal = scanner.literal();
        if (literal !== 0) return literal;
        this.complete = true;
        continue;
      }
      this.#inList = false;
      if (!scanner.nextStatement(ascii("c"))) return this.#atWindowEnd();
      if (scanner.accept("v") || this.status === "SAT") this.#inList = this.#started = true;
      else if (this.status === undefined && (scanner.accept("s") || /^(UN)?SAT\s*$/.test(scanner.restOfLine()))) {
        this.status = scanner.restOfLine().trim();
        scanner.skipLine();
      } else scanner.expected('a line that starts with "v" or "c"');
    }
  }

  #atWindowEnd(): 0 {
    const scanner = this.scanner;
    if (scanner.finished && this.#started && !this.complete) {
      scanner.fail("The model has no closing 0, so the file may be cut", scanner.pos);
    }
    return 0;
  }
}
