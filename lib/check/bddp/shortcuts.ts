/**
 * Two kinds of step that hold by a lemma of the paper, recognised without building a BDD. A shortcut only ever says
 * yes: when it does not apply, the general rule decides.
 */

import type { IntList } from "../../io/lists.ts";
import type { Ref } from "../../logic/arena.ts";
import { type Claim, Shape } from "./claim.ts";
import { type Database, DETAIL, LITERALS, SHAPE } from "./database.ts";

/** The parity of a constraint that is an XOR, as a clause of at most one literal is too, or else -1. */
function parityOf(shape: number, detail: number, size: number, first: number): number {
  if (shape === Shape.xor) return detail;
  if (shape !== Shape.clause || size > 1) return -1;
  return size === 1 && first < 0 ? 0 : 1;
}

export function canBeSum({ shape, detail, literals: { items, length } }: Claim): boolean {
  return parityOf(shape, detail, length, items[0]) >= 0;
}

function recordParity(database: Database, ref: Ref): number {
  const words = database.words;
  const size = database.end(ref) - ref - LITERALS;
  return parityOf(words[ref + SHAPE], words[ref + DETAIL], size, size > 0 ? words[ref + LITERALS] : 0);
}

/** Lemma 3: the sum of two XORs holds by `rup`, since constraining makes each of them the other's negation. */
export function isSum(database: Database, a: Ref, b: Ref, claim: Claim): boolean {
  const { items, length } = claim.literals;
  const parity = parityOf(claim.shape, claim.detail, length, items[0]);
  const aParity = recordParity(database, a);
  const bParity = recordParity(database, b);
  if (aParity < 0 || bParity < 0 || (aParity ^ bParity) !== parity) return false;

  const words = database.words;
  const aEnd = database.end(a);
  const bEnd = database.end(b);
  let matched = 0;
  for (let i = a + LITERALS, j = b + LITERALS; i < aEnd || j < bEnd;) {
    const x = i < aEnd ? Math.abs(words[i]) : 0;
    const y = j < bEnd ? Math.abs(words[j]) : 0;
    const fromA = y === 0 || (x !== 0 && x <= y);
    if (fromA) i++;
    if (!fromA || x === y) j++;
    if (x !== y && Math.abs(items[matched++]) !== (fromA ? x : y)) return false;
  }
  return matched === length;
}

/** The most variables of an XOR whose rows are tabulated. */
export const MOST_TABULATED = 21;

/** A row is an assignment to the XOR's variables. Its low five bits choose a bit of a word, and the rest the word. */
const forbidden = new Int32Array(1 << MOST_TABULATED - 5);
const ROWS_WITH_BIT = Int32Array.of(0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000);
const ODD_ROWS = 0x96696996 | 0;

/**
 * Lemma 2: an XOR holds by `path` if each assignment that falsifies it falsifies one of the clauses among `premises`,
 * since every path to false assigns all of its variables.
 */
export function isCovered(database: Database, premises: IntList, claim: Claim): boolean {
  const { items: variables, length } = claim.literals;
  if (claim.shape !== Shape.xor || length > MOST_TABULATED) return false;
  const words = database.words;
  const lastWord = (1 << Math.max(length - 5, 0)) - 1;
  for (let word = 0; word <= lastWord; word++) forbidden[word] = 0;

  premises: for (let p = 0; p < premises.length; p++) {
    const ref = premises.items[p];
    if (words[ref + SHAPE] !== Shape.clause) continue;
    let rows = -1;
    let fixed = 0;
    let ones = 0;
    for (let i = ref + LITERALS, end = database.end(ref), bit = 0; i < end; i++) {
      while (bit < length && variables[bit] !== Math.abs(words[i])) bit++;
      if (bit === length) continue premises;
      if (bit < 5) rows &= words[i] < 0 ? ROWS_WITH_BIT[bit] : ~ROWS_WITH_BIT[bit];
      else {
        fixed |= 1 << bit - 5;
        if (words[i] < 0) ones |= 1 << bit - 5;
      }
    }
    for (let word = ones; word <= lastWord; word = (word | fixed) + 1 & ~fixed | ones) forbidden[word] |= rows;
  }

  // With fewer than five variables a word repeats the table, so only its first rows are looked at.
  const realRows = length < 5 ? (1 << (1 << length)) - 1 : -1;
  for (let word = 0; word <= lastWord; word++) {
    const wordParity = ODD_ROWS >> (word ^ word >> 5 ^ word >> 10 ^ word >> 15) & 1;
    const falsifying = wordParity === claim.detail ? ODD_ROWS : ~ODD_ROWS;
    if ((falsifying & realRows & ~forbidden[word]) !== 0) return false;
  }
  return true;
}
