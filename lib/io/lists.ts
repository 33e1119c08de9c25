/** Growable typed arrays. Hot loops read `items` directly, and must read it again after anything that may grow it. */

import { LimitError } from "./errors.ts";
import { MAX_TABLE_WORDS } from "./limits.ts";
import { firstTable, newTable, type Table, type TableKind, tuned } from "./tables.ts";

/** `table` itself if it has `length` entries, or else a copy with room to spare and zeros at the end. */
export function withRoom<T extends Table>(table: T, length: number): T {
  return length <= table.length ? table : enlarged(table, length);
}

function enlarged<T extends Table>(table: T, length: number): T {
  if (length > MAX_TABLE_WORDS) throw new LimitError(`A table outgrew the limit of ${MAX_TABLE_WORDS} entries`);
  const roomy = Math.max(length, table.length * tuned(2, 1));
  const larger = newTable(table.constructor as TableKind<T>, Math.min(roomy, MAX_TABLE_WORDS));
  larger.set(table);
  return larger;
}

/** A list of signed 32-bit integers. */
export class IntList {
  items: Int32Array = firstTable(Int32Array, 16);
  length = 0;

  push(value: number): void {
    if (this.length === this.items.length) this.reserve(1);
    this.items[this.length++] = value;
  }

  pop(): number {
    return this.items[--this.length];
  }

  /** Makes room for `extra` more items. */
  reserve(extra: number): void {
    this.items = withRoom(this.items, this.length + extra);
  }

  /** Appends `source[start..end)`. */
  append(source: ArrayLike<number>, start = 0, end = source.length): void {
    this.reserve(end - start);
    const items = this.items;
    let length = this.length;
    for (let i = start; i < end; i++) items[length++] = source[i];
    this.length = length;
  }

  /** The items, sharing this list's memory. */
  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }

  toArray(): number[] {
    return plainArray(this.items, 0, this.length);
  }
}

/** A list of ids, which may be as large as 2^53 - 1. */
export class IdList {
  items: Float64Array = firstTable(Float64Array, 16);
  length = 0;

  push(value: number): void {
    if (this.length === this.items.length) this.items = withRoom(this.items, this.length + 1);
    this.items[this.length++] = value;
  }

  toArray(): number[] {
    return plainArray(this.items, 0, this.length);
  }
}

/** A plain copy of `source[start..end)`. */
export function plainArray(source: ArrayLike<number>, start: number, end: number): number[] {
  const copy: number[] = [];
  for (let i = start; i < end; i++) copy.push(source[i]);
  return copy;
}
