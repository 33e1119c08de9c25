/**
 * The recent output of a decoder, which its matches copy from. It slides rather than wraps, so that no copy tests for
 * the edge, and it grows with the output rather than with what a header claims.
 */

import { LimitError } from "../errors.ts";

const MAX_WINDOW_BYTES = 1 << 30;

/** `copyMatch` moves whole words, and so may write this far past the match. */
const OVERRUN_BYTES = 8;

export class Window {
  bytes: Uint8Array = new Uint8Array(0);
  view: DataView = new DataView(this.bytes.buffer);
  /** Where the next byte goes. It equals the length of the output modulo 16, which LZMA takes as context. */
  pos = 0;
  /** How far back a match may reach. */
  reach = 0;

  constructor(private readonly file: string) {}

  /** Forgets the output so far. */
  reset(reach: number): void {
    this.pos = 0;
    this.reach = reach;
  }

  /** Makes room for `count` bytes, and returns where they start. */
  reserve(count: number): number {
    const room = count + OVERRUN_BYTES;
    if (this.pos + room <= this.bytes.length) return this.pos;
    if (Math.min(this.pos, this.reach) > MAX_WINDOW_BYTES) {
      throw new LimitError(`${this.file}: The archive needs a window of more than 2^30 bytes: decompress it first`);
    }
    const dropped = Math.max(0, this.pos - this.reach) & ~15;
    const kept = this.pos - dropped;
    if (1.25 * kept + room <= this.bytes.length) this.bytes.copyWithin(0, dropped, this.pos);
    else {
      const grown = new Uint8Array(
        Math.min(4 * kept, Math.ceil(1.5 * Math.min(this.reach, MAX_WINDOW_BYTES))) + 2 * room,
      );
      grown.set(this.bytes.subarray(dropped, this.pos));
      this.bytes = grown;
      this.view = new DataView(grown.buffer);
    }
    return this.pos = kept;
  }

  /** Adds bytes that were stored as they are. */
  append(stored: Uint8Array): Uint8Array {
    const start = this.reserve(stored.length);
    this.bytes.set(stored, start);
    return this.bytes.subarray(start, this.pos += stored.length);
  }
}

/** Writes at `pos` the `length` bytes that start `distance` before it, and returns the position after them. */
export function copyMatch(view: DataView, pos: number, distance: number, length: number): number {
  const end = pos + length;
  if (distance < 4) { for (; pos < end; pos++) view.setUint8(pos, view.getUint8(pos - distance)); }
  else for (; pos < end; pos += 4) view.setInt32(pos, view.getInt32(pos - distance, true), true);
  return end;
}
