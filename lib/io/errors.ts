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

/** A place in a text, with what may still hold its line. */
export interface PlaceInText extends Place {
  lines: { excerptAt(place: Place): Excerpt | undefined };
}

/** A line of an input, ready to print: cut around one place if it is long, and with hidden characters escaped. */
export interface Excerpt {
  /** The line, with `...` where it is cut. */
  text: string;
  /** How many of a terminal's columns lie before the place. */
  caret: number;
}

/** Spells out the characters that a terminal would hide or obey. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (hidden) => `\\u{${hidden.codePointAt(0)!.toString(16)}}`);
}

const EXCERPT_COLUMNS = 72;
const COLUMNS_BEFORE = 48;

/** The columns that printable text takes: none for an accent, and two for East Asian characters and emoji. */
function widthOf(text: string): number {
  const wide =
    /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/gu;
  return [...text.replace(/[\p{Mn}\p{Me}]/gu, "").replace(wide, "  ")].length;
}

/** As many characters as fit in `columns`, each as it is shown, and `...` for the rest. */
function fit(characters: string[], columns: number): string[] {
  const shown: string[] = [];
  for (const character of characters) {
    const cell = character === "\t" ? " " : printable(character);
    if ((columns -= Math.max(widthOf(cell), 1)) < 0) return [...shown, "..."];
    shown.push(cell);
  }
  return shown;
}

/** The line of `bytes` in which `at` lies. Only the bytes near `at` are looked at, however long the line is. */
export function excerptOf(bytes: Uint8Array, at: number): Excerpt {
  // A character has at most four bytes, so one that is split at this distance is never shown.
  const reach = 4 * (EXCERPT_COLUMNS + 2);
  const decode = (start: number, stop: number): string => new TextDecoder().decode(bytes.subarray(start, stop));
  const left = [...decode(Math.max(at - reach, 0), at).split(/[\r\n]/).at(-1)!].reverse();
  const right = [...decode(at, at + reach).split(/[\r\n]/)[0]];
  const room = Math.max(COLUMNS_BEFORE, EXCERPT_COLUMNS - widthOf(fit(right, EXCERPT_COLUMNS).join("")));
  const before = fit(left, room).reverse().join("");
  const caret = widthOf(before);
  return { text: before + fit(right, EXCERPT_COLUMNS - Math.min(caret, room)).join(""), caret };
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
  /** The line of the fault, if the input is text and the line was still at hand. */
  readonly excerpt: Excerpt | undefined;

  /** The message is the place, and then the reason. */
  constructor(reason: string, place: Place) {
    super(`${describePlace(place)}: ${reason}`);
    this.reason = reason;
    this.file = place.file;
    this.line = place.line;
    this.column = place.column;
    this.offset = place.offset;
    this.excerpt = (place as Partial<PlaceInText>).lines?.excerptAt(place);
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
