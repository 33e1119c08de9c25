/** The tokens of OPB. They may touch, as in `2 x1>=1;`, so each ends where its own bytes do. */

import { MAX_DIGITS, MAX_VARIABLE } from "../io/limits.ts";
import { ascii, isDigit, MINUS, PLUS, type Scanner, ZERO } from "../io/scanner.ts";
import type { Integer } from "../logic/integer.ts";
import type { Relation } from "../logic/linear.ts";

const [TILDE, X, EQUALS, LESS, GREATER, POINT] = [..."~x=<>."].map(ascii);

function bytesOf(pattern: RegExp): Uint8Array {
  return Uint8Array.from({ length: 256 }, (_, byte) => Number(pattern.test(String.fromCharCode(byte))));
}

const STARTS_NAME = bytesOf(/[A-Za-z_]/);
const IN_NAME = bytesOf(/[-\w^[\]{}.]/);

export function startsInteger(byte: number): boolean {
  return isDigit(byte) || byte === PLUS || byte === MINUS;
}

export function startsLiteral(byte: number): boolean {
  return STARTS_NAME[byte] === 1 || byte === TILDE;
}

export function readInteger(scanner: Scanner, what: string): Integer {
  const { bytes, pos: start } = scanner;
  const sign = bytes[start];
  if (sign === PLUS || sign === MINUS) {
    scanner.pos++;
    scanner.peek();
  }
  const digits = scanner.pos;
  let pos = digits;
  let value = 0;
  for (let digit; (digit = bytes[pos] - ZERO) >>> 0 <= 9; pos++) value = value * 10 + digit;
  if (pos === digits || bytes[pos] === POINT) scanner.expected(what, start);
  scanner.pos = pos;
  if (value <= Number.MAX_SAFE_INTEGER) return sign === MINUS ? 0 - value : value;
  if (pos - digits > MAX_DIGITS) scanner.refuse(`The number has more digits than the limit of ${MAX_DIGITS}`, start);
  const exact = BigInt(scanner.text(digits, pos));
  return sign === MINUS ? -exact : exact;
}

/** Reads the bytes that a name or label may hold. There may be none. */
export function readWord(scanner: Scanner): string {
  const { bytes, pos: start } = scanner;
  while (IN_NAME[bytes[scanner.pos]] === 1) scanner.pos++;
  // Adding letters is quickest for a short word, but takes a heap object for each.
  if (scanner.pos - start > 64) return scanner.text(start, scanner.pos);
  let word = "";
  for (let pos = start; pos < scanner.pos; pos++) word += String.fromCharCode(bytes[pos]);
  return word;
}

/** Reads a variable: the N of `xN`, or any other name. */
export function readVariable(scanner: Scanner, what: string): number | string {
  const { bytes, pos: start } = scanner;
  if (bytes[start] === X && bytes[start + 1] !== ZERO) {
    let pos = start + 1;
    let value = 0;
    for (let digit; (digit = bytes[pos] - ZERO) >>> 0 <= 9; pos++) value = value * 10 + digit;
    if (value > 0 && IN_NAME[bytes[pos]] === 0) {
      if (value > MAX_VARIABLE) {
        scanner.refuse(`The variable ${scanner.quote(start)} is beyond the limit of ${MAX_VARIABLE} variables`, start);
      }
      scanner.pos = pos;
      return value;
    }
  }
  if (STARTS_NAME[bytes[start]] === 0) scanner.expected(what);
  return readWord(scanner);
}

/** Takes a relation, if one comes next. */
export function acceptRelation(scanner: Scanner): Relation | undefined {
  const first = scanner.bytes[scanner.pos];
  if (first !== EQUALS && first !== LESS && first !== GREATER) return undefined;
  scanner.pos++;
  if (first === EQUALS) return "=";
  if (scanner.bytes[scanner.pos] !== EQUALS) return first === LESS ? "<" : ">";
  scanner.pos++;
  return first === LESS ? "<=" : ">=";
}
