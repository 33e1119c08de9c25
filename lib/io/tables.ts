/**
 * Where tables get their first memory.
 *
 * A check opens dozens of small tables, and on a small input a buffer for each would cost more than the check. So small
 * tables are cut from a shared block, which is never used twice. Their `buffer` is therefore not their own.
 */

export type Table = Int8Array | Uint8Array | Int32Array | Uint32Array | Float64Array;

export interface TableKind<T extends Table> {
  new (length: number): T;
  new (buffer: ArrayBuffer, offset: number, length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

const BLOCK_BYTES = 1 << 14;
const MOST_SHARED_BYTES = 1 << 11;

let block = new ArrayBuffer(BLOCK_BYTES);
let used = 0;
let tiny = false;

/** A table of `length` zeros. */
export function newTable<T extends Table>(Kind: TableKind<T>, length: number): T {
  const bytes = length * Kind.BYTES_PER_ELEMENT;
  if (bytes > MOST_SHARED_BYTES) return new Kind(length);
  if (used + bytes > BLOCK_BYTES) [block, used] = [new ArrayBuffer(BLOCK_BYTES), 0];
  const table = new Kind(block, used, length);
  used += bytes + 7 & ~7;
  return table;
}

/** A size or threshold that decides speed and never a result: `usual`, or `least` within `withTinyTables`. */
export function tuned(usual: number, least: number): number {
  return tiny ? least : usual;
}

/** A table that will grow as needed, and must have at least `least` entries. */
export function firstTable<T extends Table>(Kind: TableKind<T>, usual: number, least = 1): T {
  return newTable(Kind, tuned(usual, least));
}

/**
 * For tests: while `body` runs, tables start at their least size and grow with no room to spare, and garbage is collected
 * at every chance. Small inputs then take the routes of large ones.
 */
export async function withTinyTables<T>(body: () => Promise<T>): Promise<T> {
  const before = tiny;
  tiny = true;
  try {
    return await body();
  } finally {
    tiny = before;
  }
}
