/** Reads XLRUP, the hinted proofs of clauses and XORs. `docs/xlrup.md` has the grammar. */

import { UnsupportedError } from "../io/errors.ts";
import { IdList, IntList } from "../io/lists.ts";
import { ascii, isDigit, type Scanner } from "../io/scanner.ts";
import type { ConstraintList } from "../logic/constraint_list.ts";

/** A statement, by the words that it opens with. `rup` opens with its id, and `d` has an id before it. */
export type XlrupRule = "rup" | "d" | "o x" | "x" | "x d" | "i cx" | "i x";

export function requireClausesAndXors(formula: ConstraintList): void {
  if (formula.linearCount === 0) return;
  throw new UnsupportedError(
    'XLRUP speaks only of clauses and XORs, and the formula is OPB: "encode" turns it into CNF',
  );
}

/** The fields describe the statement that `next` returned last, and the scanner stays on its line until the next call. */
export class XlrupReader {
  id = 0;
  readonly literals = new IntList();
  /** The hints, or what is deleted. */
  readonly ids = new IdList();
  /** The unit clauses after the `u` of a sum. */
  readonly units = new IdList();

  constructor(readonly scanner: Scanner) {}

  /** Reads a statement, if the window holds another. */
  next(): XlrupRule | undefined {
    const scanner = this.scanner;
    if (!scanner.nextStatement(ascii("c"))) return undefined;
    const rule = isDigit(scanner.peek()) ? this.#clausal() : this.#lettered();
    if (!scanner.atLineEnd()) scanner.expected("the end of the line");
    return rule;
  }

  #clausal(): XlrupRule {
    const scanner = this.scanner;
    this.id = scanner.natural("an id");
    const start = scanner.tokenStart;
    const deletion = scanner.accept("d");
    if (!deletion && this.id === 0) scanner.expected("an id", start);
    if (!deletion) scanner.literals(this.literals);
    scanner.ids(this.ids);
    return deletion ? "d" : "rup";
  }

  #lettered(): XlrupRule {
    const scanner = this.scanner;
    const rule = this.#opening();
    if (rule !== "x d") {
      this.id = scanner.natural("an id", 1);
      scanner.literals(this.literals);
    }
    if (rule === "x") this.#summands();
    else if (rule !== "o x") scanner.ids(this.ids);
    return rule;
  }

  #opening(): XlrupRule {
    const scanner = this.scanner;
    if (scanner.accept("x")) return scanner.accept("d") ? "x d" : "x";
    if (scanner.accept("o")) return scanner.accept("x") ? "o x" : this.#unknown("b", '"x"');
    if (!scanner.accept("i")) return this.#unknown("b", 'a step that starts with an id, "o", "x" or "i"');
    return scanner.accept("x") ? "i x" : scanner.accept("cx") ? "i cx" : this.#unknown("cb", '"x" or "cx"');
  }

  #unknown(thresholdWord: string, wanted: string): never {
    const scanner = this.scanner;
    if (!scanner.accept(thresholdWord)) scanner.expected(wanted);
    throw new UnsupportedError(`${scanner.file}:${scanner.line}: Steps on threshold constraints are not supported`);
  }

  #summands(): void {
    const { scanner, ids, units } = this;
    ids.length = units.length = 0;
    while (!scanner.accept("u")) {
      const id = scanner.natural('an id, "u" or the closing 0');
      if (id === 0) return;
      ids.push(id);
    }
    scanner.ids(units);
  }
}
