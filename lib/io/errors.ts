/** The errors that the library throws. A wrong proof is none of them: it is a returned verdict. */

/** Where in an input something stands. */
export interface Place {
  /** The input's name. */
  file: string;
  /** The line, from 1. In a binary file it is the number of the statement. */
  line: number;
  /** The column in bytes, from 1. It is 0 in a binary file. */
  column: number;
  /** The number of bytes before this place, after any conversion to UTF-8. */
  offset: number;
}

/** `file:line:column`, or the byte offset in a binary file. */
export function describePlace(place: Place): string {
  return place.column > 0 ? `${place.file}:${place.line}:${place.column}` : `${place.file}: byte ${place.offset}`;
}

/**
 * An input breaks the rules of its format.
 *
 * @example
 * ```ts
 * import { readFormula } from "satproof";
 * import { rejects } from "node:assert/strict";
 *
 * await rejects(readFormula("p cnf 2 1\n1 two 0\n"), { name: "ParseError", line: 2, column: 3 });
 * ```
 */
export class ParseError extends SyntaxError {
  /** The name of the class. */
  override readonly name: string = "ParseError";
  /** The cause, without the place. */
  readonly reason: string;
  /** The input's name. */
  readonly file: string;
  /** The line, from 1. In a binary file it is the number of the statement. */
  readonly line: number;
  /** The column in bytes, from 1. It is 0 in a binary file. */
  readonly column: number;
  /** The number of bytes before the fault, after any conversion to UTF-8. */
  readonly offset: number;

  /** The message is the place, and then the reason. */
  constructor(reason: string, place: Place) {
    super(`${describePlace(place)}: ${reason}`);
    this.reason = reason;
    this.file = place.file;
    this.line = place.line;
    this.column = place.column;
    this.offset = place.offset;
  }
}

/**
 * The work reached a stated limit, so nothing is known about the answer.
 *
 * @example
 * ```ts
 * import { families, LimitError, prove } from "satproof";
 * import { rejects } from "node:assert/strict";
 *
 * await rejects(prove(families.parity(100), { format: "lrat", maxNodes: 10 }), LimitError);
 * ```
 */
export class LimitError extends RangeError {
  /** The name of the class. */
  override readonly name: string = "LimitError";
}

/**
 * An input is well formed, but asks for something that this operation does not do.
 *
 * @example
 * ```ts
 * import { findSymmetries, UnsupportedError } from "satproof";
 * import { rejects } from "node:assert/strict";
 *
 * // Symmetries are found only in CNF, and this formula has an XOR.
 * await rejects(findSymmetries("p cnf 2 1\nx 1 2 0\n"), UnsupportedError);
 * ```
 */
export class UnsupportedError extends Error {
  /** The name of the class. */
  override readonly name: string = "UnsupportedError";
}

/** Gives a `LimitError` the line at which it arose. Other errors pass unchanged. */
export function limitAt(error: unknown, file: string, line: number): unknown {
  return error instanceof LimitError ? new LimitError(`${file}:${line}: ${error.message}`) : error;
}
