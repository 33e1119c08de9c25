/** LZMA2, the compression inside xz: chunks of range-coded literals and matches, each with its sizes in front. */

import type { Packed } from "./packed.ts";
import { copyMatch, type Window } from "./window.ts";

// Where each group of probabilities starts in the one array of them.
const IS_MATCH = 0;
const IS_REPEAT = IS_MATCH + 12 * 16;
const IS_OLDER = IS_REPEAT + 12;
const IS_THIRD_OR_FOURTH = IS_OLDER + 12;
const IS_FOURTH = IS_THIRD_OR_FOURTH + 12;
const IS_LONG = IS_FOURTH + 12;
const SLOT = IS_LONG + 12 * 16;
const NEAR = SLOT + 4 * 64;
const ALIGN = NEAR + 128;
const MATCH_LENGTH = ALIGN + 16;
const REPEAT_LENGTH = MATCH_LENGTH + 514;
const LITERAL = REPEAT_LENGTH + 514;

/** The states below this one follow a literal. */
const AFTER_MATCH = 7;

/** Flipping the sign bit lets signed words be compared as unsigned ones. */
const SIGN = 1 << 31;

class RangeDecoder {
  readonly probabilities = new Uint16Array(LITERAL + (0x300 << 4));
  bytes: Uint8Array = new Uint8Array(0);
  pos = 0;
  range = 0;
  code = 0;

  start(bytes: Uint8Array): void {
    this.bytes = bytes;
    this.pos = 5;
    this.range = -1;
    this.code = bytes[1] << 24 | bytes[2] << 16 | bytes[3] << 8 | bytes[4];
  }

  normalize(): void {
    if (this.range >>> 24 !== 0) return;
    this.range <<= 8;
    this.code = this.code << 8 | this.bytes[this.pos++];
  }

  bit(index: number): number {
    this.normalize();
    const probability = this.probabilities[index], bound = Math.imul(this.range >>> 11, probability);
    if ((this.code ^ SIGN) < (bound ^ SIGN)) {
      this.range = bound;
      this.probabilities[index] = probability + (2048 - probability >> 5);
      return 0;
    }
    this.range = this.range - bound | 0;
    this.code = this.code - bound | 0;
    this.probabilities[index] = probability - (probability >> 5);
    return 1;
  }

  /**
   * Walks a tree of probabilities from `node` until it reaches `leaves`, and returns the leaf. Most bits are read here,
   * and they cannot be predicted, so this is `bit` with masks in place of its branch.
   */
  tree(base: number, leaves: number, node: number): number {
    const { probabilities, bytes } = this;
    let { range, code, pos } = this;
    while (node < leaves) {
      if (range >>> 24 === 0) {
        range <<= 8;
        code = code << 8 | bytes[pos++];
      }
      const probability = probabilities[base + node], bound = Math.imul(range >>> 11, probability);
      const zero = (~code & bound | ~(code ^ bound) & code - bound) >> 31;
      range = bound & zero | range - bound & ~zero;
      code = code - (bound & ~zero) | 0;
      probabilities[base + node] = probability - (probability - (2017 & zero) >> 5);
      node = 2 * node + 1 + zero;
    }
    this.range = range;
    this.code = code;
    this.pos = pos;
    return node - leaves;
  }

  /** A number of `count` bits, the lowest first. */
  reversedTree(base: number, count: number): number {
    const leaf = this.tree(base, 1 << count, 1);
    let value = 0;
    for (let bit = 0; bit < count; bit++) value = value << 1 | leaf >> bit & 1;
    return value;
  }

  /** A number of `count` bits, each as likely 0 as 1. */
  evenBits(count: number): number {
    let value = 0;
    while (count-- > 0) {
      this.normalize();
      const range = this.range >>> 1, zero = this.code - range >> 31;
      this.range = range;
      this.code = this.code - (range & ~zero) | 0;
      value = (value << 1) + 1 + zero;
    }
    return value;
  }

  /** A literal after a match, whose bits are predicted by the byte that the match would have gone on with. */
  literalLike(base: number, expected: number): number {
    let node = 1;
    for (let shift = 7; shift >= 0; shift--) {
      const guess = expected >> shift & 1, bit = this.bit(base + (1 + guess << 8) + node);
      node = node << 1 | bit;
      if (bit !== guess) break;
    }
    return this.tree(base, 256, node);
  }

  length(base: number, phase: number): number {
    if (!this.bit(base)) return 2 + this.tree(base + 2 + 8 * phase, 8, 1);
    return this.bit(base + 1) ? 18 + this.tree(base + 258, 256, 1) : 10 + this.tree(base + 130 + 8 * phase, 8, 1);
  }

  /** One less than the distance of a match. It is negative from 2^31 on. */
  distance(length: number): number {
    const slot = this.tree(SLOT + 64 * Math.min(length - 2, 3), 64, 1);
    if (slot < 4) return slot;
    const extra = (slot >> 1) - 1, least = (2 | slot & 1) << extra;
    if (slot < 14) return least + this.reversedTree(NEAR + least - slot, extra);
    return least | this.evenBits(extra - 4) << 4 | this.reversedTree(ALIGN, 4);
  }
}

class Lzma {
  readonly #coder = new RangeDecoder();
  /** The last four distances, each less one. */
  readonly #recent = new Int32Array(4);
  #state = 0;
  #contextBits = 0;
  #literalMask = 0;
  #phaseMask = 0;

  /** False if the byte names no valid properties. */
  configure(properties: number): boolean {
    const literalBits = Math.floor(properties / 9) % 5;
    this.#contextBits = properties % 9;
    this.#literalMask = (1 << literalBits) - 1;
    this.#phaseMask = (1 << Math.floor(properties / 45)) - 1;
    return properties < 225 && this.#contextBits + literalBits <= 4;
  }

  reset(): void {
    this.#coder.probabilities.fill(1024);
    this.#recent.fill(0);
    this.#state = 0;
  }

  /** Fills `window` up to `end`. False unless that uses up `packed` exactly. */
  decode(packed: Uint8Array, window: Window, end: number): boolean {
    const coder = this.#coder, recent = this.#recent, { bytes: out, view, reach } = window;
    const contextBits = this.#contextBits, literalMask = this.#literalMask, phaseMask = this.#phaseMask;
    let pos = window.pos, state = this.#state;
    coder.start(packed);
    while (pos < end) {
      const phase = pos & phaseMask;
      if (!coder.bit(IS_MATCH + 16 * state + phase)) {
        const context = ((pos & literalMask) << contextBits) + (pos > 0 ? out[pos - 1] >> 8 - contextBits : 0);
        const base = LITERAL + 0x300 * context;
        out[pos] = state < AFTER_MATCH ? coder.tree(base, 256, 1) : coder.literalLike(base, out[pos - recent[0] - 1]);
        pos++;
        state = state < 4 ? 0 : state < 10 ? state - 3 : state - 6;
        continue;
      }
      let length = 1, back = recent[0], age = 0;
      if (!coder.bit(IS_REPEAT + state)) {
        length = coder.length(MATCH_LENGTH, phase);
        back = coder.distance(length);
        age = 3;
        state = state < AFTER_MATCH ? 7 : 10;
      } else {
        if (coder.bit(IS_OLDER + state)) {
          age = coder.bit(IS_THIRD_OR_FOURTH + state) ? 2 + coder.bit(IS_FOURTH + state) : 1;
        }
        if (age > 0 || coder.bit(IS_LONG + 16 * state + phase)) length = coder.length(REPEAT_LENGTH, phase);
        back = recent[age];
        state = state >= AFTER_MATCH ? 11 : length > 1 ? 8 : 9;
      }
      for (; age > 0; age--) recent[age] = recent[age - 1];
      recent[0] = back;
      if (back < 0 || back >= pos || back >= reach || pos + length > end) return false;
      pos = copyMatch(view, pos, back + 1, length);
    }
    window.pos = pos;
    this.#state = state;
    coder.normalize();
    return packed[0] === 0 && coder.pos === packed.length && coder.code === 0;
  }
}

// A chunk's first byte. From COMPRESSED on, each kind also does what those before it do.
const [END, STORED_AFRESH, STORED] = [0, 1, 2];
const [COMPRESSED, NEW_STATE, NEW_PROPERTIES, NEW_WINDOW] = [0x80, 0xa0, 0xc0, 0xe0];

async function size(input: Packed): Promise<number> {
  const [high, low] = await input.take(2);
  return (high << 8 | low) + 1;
}

/** Decodes the data of one block, whose matches go back at most `reach` bytes. */
export async function* decodeLzma2(input: Packed, window: Window, reach: number): AsyncGenerator<Uint8Array> {
  const lzma = new Lzma();
  let started = false, configured = false;
  for (let control; (control = await input.number(1)) !== END;) {
    if (control === STORED_AFRESH || control >= NEW_WINDOW) {
      window.reset(reach);
      [started, configured] = [true, false];
    }
    if (!started || control > STORED && control < COMPRESSED) throw input.damaged("a chunk is of no known type");
    if (control <= STORED) {
      yield window.append(await input.take(await size(input)));
      continue;
    }
    const length = ((control & 0x1f) << 16) + await size(input), packedLength = await size(input);
    if (control >= NEW_PROPERTIES) configured = lzma.configure(await input.number(1));
    if (!configured) throw input.damaged("a chunk has no valid properties");
    if (control >= NEW_STATE) lzma.reset();
    const packed = await input.take(packedLength), start = window.reserve(length);
    if (!lzma.decode(packed, window, start + length)) throw input.damaged("a chunk cannot be decoded");
    yield window.bytes.subarray(start, window.pos);
  }
}
