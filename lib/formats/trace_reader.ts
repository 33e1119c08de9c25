/** Reads XOR traces: the lines of text DRAT, and XORs as in `x 1 2 0` and `d x 1 2 0`. */

import { IntList } from "../io/lists.ts";
import { type ParseStreamOptions, parsingTransformer } from "../io/parse_stream.ts";
import { ascii, Scanner } from "../io/scanner.ts";
import type { Constraint } from "../logic/formula.ts";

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

/** One line of an XOR trace. */
export interface TraceRecord {
  kind: "addition" | "deletion";
  constraint: Constraint;
}

/**
 * Turns the bytes or text of an XOR trace into records.
 *
 * @example
 * ```ts
 * import { TraceParseStream } from "satproof";
 * import { deepStrictEqual as deepEqual } from "node:assert/strict";
 *
 * const records = ReadableStream.from(["d x 1 2 0\n"]).pipeThrough(new TraceParseStream());
 * deepEqual(await Array.fromAsync(records), [{ kind: "deletion", constraint: { kind: "xor", literals: [1, 2] } }]);
 * ```
 */
export class TraceParseStream extends TransformStream<Uint8Array | string, TraceRecord> {
  /** Errors call the input by `name`. */
  constructor({ name = "proof" }: ParseStreamOptions = {}) {
    const reader = new TraceReader(new Scanner(name));
    super(parsingTransformer(reader.scanner, (emit) => {
      for (let kind; (kind = reader.next());) {
        emit({ kind, constraint: { kind: reader.shape, literals: reader.literals.toArray() } });
      }
    }));
  }
}
