/**
 * Reads a solver's answer: an `s` line and `v` lines as in the SAT Competition, or MiniSat's `SAT` and one bare list.
 * For an OPB formula the `v` lines may hold names, as in the Pseudo-Boolean Competition, and then have no closing 0.
 */

import { MAX_VARIABLE } from "../io/limits.ts";
import { ascii, isDigit, MINUS, type Scanner } from "../io/scanner.ts";
import type { Literal } from "../logic/literal.ts";
import type { OpbDetails } from "../logic/opb_details.ts";
import { readWord } from "./opb_tokens.ts";

export class ModelReader {
  /** The solver's word, such as `SATISFIABLE`, if it gave one. */
  status: string | undefined;
  /** Whether the whole model has been read. */
  complete = false;
  #started = false;
  #inList = false;
  #hasNumbers = false;

  constructor(readonly scanner: Scanner, readonly naming?: OpbDetails) {}

  /** The next literal, or 0 if the window holds no more. */
  next(): Literal {
    const scanner = this.scanner;
    for (;;) {
      if (this.#inList && !scanner.atLineEnd()) {
        if (this.complete) scanner.expected("nothing after the model's closing 0");
        const sign = scanner.peek() === MINUS || scanner.peek() === ascii("~") ? 1 : 0;
        if (this.naming && !isDigit(scanner.bytes[scanner.pos + sign])) return this.#readName(this.naming, sign);
        this.#hasNumbers = true;
        const literal = scanner.literal();
        if (literal !== 0) return literal;
        this.complete = true;
        continue;
      }
      this.#inList = false;
      if (!scanner.nextStatement(ascii("c"))) return this.#atWindowEnd();
      if (scanner.accept("v") || this.status === "SAT") this.#inList = this.#started = true;
      else if (this.naming && scanner.accept("o")) scanner.skipLine();
      else if (this.status === undefined && (scanner.accept("s") || /^(UN)?SAT\s*$/.test(scanner.restOfLine()))) {
        this.status = scanner.restOfLine().trim();
        scanner.skipLine();
      } else scanner.expected('a line that starts with "v" or "c"');
    }
  }

  /** `sign` is 1 if a sign of negation comes first, and otherwise 0. */
  #readName(naming: OpbDetails, sign: number): Literal {
    const scanner = this.scanner;
    const start = scanner.pos;
    scanner.pos += sign;
    const variable = naming.variableOf(readWord(scanner));
    if (variable === 0 || variable > MAX_VARIABLE || !scanner.endsToken(scanner.pos)) {
      scanner.expected("a literal of the formula", start);
    }
    return sign === 1 ? -variable : variable;
  }

  #atWindowEnd(): 0 {
    const scanner = this.scanner;
    if (scanner.finished && this.#started && this.naming && !this.#hasNumbers) this.complete = true;
    if (scanner.finished && this.#started && !this.complete) {
      scanner.fail("The model has no closing 0, so the file may be cut", scanner.pos);
    }
    return 0;
  }
}
