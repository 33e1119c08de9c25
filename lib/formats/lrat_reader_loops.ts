/**
 * The fast way through LRAT as solvers write it, in WebAssembly. A loop takes plain statements for as long as it can,
 * and returns at the start of any other, which the parser in TypeScript then takes or refuses.
 *
 * Lengths and signs of numbers follow no pattern, and a mispredicted branch costs more than a whole number does. So a
 * number is loaded as one 64-bit word, and measured, tested and converted by arithmetic.
 */

import { ascii, CR, LF, MINUS, SPACE, ZERO } from "../io/scanner.ts";
import { BODY, DELETION, ID, LINE, NEXT, WIDE } from "./lrat_reader_batch.ts";
import * as wasm from "./lrat_reader_wasm.ts";
import { type Code, i32, i64, loop, repeat, returnIf, sequence, when } from "./lrat_reader_wasm.ts";

// The memory holds how far the loop has come, then the batch's words, then the window.
export const REACHED_POS = 0;
export const REACHED_OUT = 4;
export const REACHED_LINE = 8;
export const WORDS = 16;

const [pos, end, out, line] = wasm.parameters;
const [statement, openLists, negative, signs, value, width, byte] = wasm.narrowLocals;
const [eight, bits, digits] = wasm.wideLocals;

const eachByte = (byte: number): bigint => BigInt(byte) * 0x0101010101010101n;
const field = (offset: number): Code => i32.add(statement, 4 * offset);
const advance = (bytes: Code): Code => pos.set(i32.add(pos, bytes));
const put = (word: Code): Code => sequence(i32.store(out, word), out.set(i32.add(out, 4)));

const putNumber = (): Code =>
  sequence(put(i32.add(i32.xor(value, i32.sub(0, negative)), negative)), signs.set(i32.or(signs, negative)));

const beginStatement = (): Code =>
  sequence(
    i32.store(REACHED_POS, pos),
    i32.store(REACHED_OUT, out),
    i32.store(REACHED_LINE, line),
    returnIf(i32.ge(pos, end)),
    statement.set(out),
    out.set(field(ID)),
    openLists.set(2),
    signs.set(0),
  );

const beginDeletion = (): Code => sequence(out.set(field(ID)), put(DELETION), openLists.set(1));

/** Only literals and hints may be negative. */
const endStatement = (): Code =>
  sequence(
    returnIf(i32.ge(i32.load(field(ID)), WIDE), i32.and(i32.eq(i32.load(field(ID)), DELETION), signs)),
    i32.store(field(NEXT), i32.shr(i32.sub(out, WORDS), 2)),
    i32.store(field(LINE), line),
    line.set(i32.add(line, 1)),
    repeat("statement"),
  );

/** A 0 in place of the id is not plain. */
const closeList = (): Code =>
  sequence(returnIf(i32.eq(out, field(ID))), put(0), advance(1), openLists.set(i32.sub(openLists, 1)));

/** Joins neighbouring groups of `size` bits, each worth less than `base`, the leading one in the lower place. */
const joinDigits = (groups: Code, base: bigint, size: bigint): Code =>
  i64.shr(i64.mul(groups, base << size | 1n), size);

export function textLoop(): Code {
  const notDigits = i64.ne(i64.and(i64.or(i64.add(digits, eachByte(0x76)), digits), eachByte(0x80)), 0n);
  const pairs = i64.and(joinDigits(digits, 10n, 8n), 0x00ff00ff00ff00ffn);
  const fours = i64.and(joinDigits(pairs, 100n, 16n), 0x0000ffff0000ffffn);
  const byteAfter = i32.load8(i32.add(pos, width));
  const readToken = sequence(
    eight.set(i64.load(pos)),
    // The difference has the top bit of a byte set at the first that is a space or less.
    bits.set(i64.ctz(i64.and(i64.sub(eight, eachByte(SPACE + 1)), eachByte(0x80)))),
    width.set(i32.shr(i32.wrap(bits), 3)),
    byte.set(i32.and(i32.wrap(eight), 0xff)),
    negative.set(i32.eq(byte, MINUS)),
    // A minus becomes a leading zero, and the bytes after the token are shifted out.
    digits.set(i64.xor(eight, eachByte(ZERO), i64.extend(i32.mul(negative, MINUS ^ ZERO)))),
    digits.set(i64.shl(digits, i64.sub(0n, i64.and(bits, 0x78n)))),
    value.set(i32.wrap(joinDigits(fours, 10000n, 32n))),
  );
  const takeIfNumber = when(
    i32.eqz(notDigits),
    when(value, when(i32.eq(byteAfter, SPACE), putNumber(), advance(i32.add(width, 1)), repeat("token"))),
  );
  const takeZero = sequence(
    closeList(),
    when(openLists, returnIf(i32.ne(i32.load8(pos), SPACE)), advance(1), repeat("token")),
    advance(i32.eq(i32.load8(pos), CR)),
    returnIf(i32.ne(i32.load8(pos), LF), i32.ge(pos, end)),
    advance(1),
    endStatement(),
  );
  const takeLetter = sequence(
    returnIf(i32.ne(byteAfter, SPACE), i32.ne(out, field(BODY)), i32.ne(openLists, 2), signs),
    beginDeletion(),
    advance(2),
    repeat("token"),
  );
  const takeLongNumber = loop(
    "digit",
    takeIfNumber,
    byte.set(i32.sub(byteAfter, ZERO)),
    returnIf(notDigits, i32.ge(byte, 10), i32.ge(value, Math.floor(WIDE / 10))),
    value.set(i32.add(i32.mul(value, 10), byte)),
    width.set(i32.add(width, 1)),
    repeat("digit"),
  );
  const tokens = loop(
    "token",
    readToken,
    takeIfNumber,
    when(i32.eq(width, 1), when(i32.eq(byte, ZERO), takeZero), when(i32.eq(byte, ascii("d")), takeLetter)),
    when(i32.eq(byte, SPACE), advance(1), repeat("token")),
    takeLongNumber,
  );
  return loop("statement", beginStatement(), tokens);
}

/** Numbers of up to four bytes are plain. */
export function binaryLoop(): Code {
  const group = (index: number): Code => i32.and(i32.shr(i32.wrap(digits), index), 0x7f << 7 * index);
  const takeNumber = sequence(
    bits.set(i64.ctz(i64.and(i64.xor(eight, -1n), eachByte(0x80)))),
    width.set(i32.shr(i32.wrap(bits), 3)),
    digits.set(i64.and(eight, i64.sub(i64.shl(1n, bits), 1n))),
    value.set(i32.shr(i32.or(group(0), group(1), group(2), group(3)), 1)),
    negative.set(i32.and(i32.wrap(eight), 1)),
    returnIf(i32.ge(width, 4), i32.eqz(value), i32.eqz(i32.load8(i32.add(pos, width)))),
    putNumber(),
    advance(i32.add(width, 1)),
    repeat("number"),
  );
  return loop(
    "statement",
    beginStatement(),
    byte.set(i32.load8(pos)),
    when(i32.ne(byte, ascii("a")), returnIf(i32.ne(byte, ascii("d"))), beginDeletion()),
    advance(1),
    loop(
      "number",
      eight.set(i64.load(pos)),
      when(i32.and(i32.wrap(eight), 0xff), takeNumber),
      closeList(),
      when(openLists, returnIf(i32.ge(pos, end)), repeat("number")),
    ),
    endStatement(),
  );
}
