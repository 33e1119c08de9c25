/** bzip2: streams of checked blocks. A block is run lengths, a block sort, move-to-front and Huffman codes, undone here. */

import type { Packed } from "./packed.ts";

const MAGIC = [0x42, 0x5a, 0x68];
const BLOCK_MARK = [0x314159, 0x265359];
const END_MARK = [0x177245, 0x385090];
const LONGEST_CODE = 20;
const QUICK_BITS = 10;
const GROUP_SYMBOLS = 50;
const PIECE_BYTES = 1 << 17;

/** A block does not state its length, so this much is read ahead: 900,000 of the longest codes, and the tables. */
const MOST_PACKED_BYTES = 2_400_000;

/** The CRC of gzip, with the highest bit first. */
const REMAINDERS = Int32Array.from({ length: 256 }, (_, byte) => {
  let value = byte << 24;
  for (let bit = 0; bit < 8; bit++) value = value << 1 ^ value >> 31 & 0x04c11db7;
  return value;
});

/** The `count` bits from the bit `at` on, the highest first, where `count` is from 1 to 25. */
function bitsAt(view: DataView, at: number, count: number): number {
  return view.getInt32(at >> 3) << (at & 7) >>> 32 - count;
}

/** A canonical Huffman code. Its entries are `symbol << 5 | length`. */
class Code {
  readonly #quick = new Uint16Array(1 << QUICK_BITS);
  /** The entries in the order of their codes, and where the range of each ends among values of the longest length. */
  readonly #entries: number[] = [];
  readonly #ends: number[] = [];

  constructor(lengths: Uint8Array) {
    const shift = LONGEST_CODE - QUICK_BITS;
    for (let length = 1, start = 0; length <= LONGEST_CODE; length++) {
      for (let symbol = 0; symbol < lengths.length; symbol++) {
        if (lengths[symbol] !== length) continue;
        const entry = symbol << 5 | length, end = start + (1 << LONGEST_CODE - length);
        if (length <= QUICK_BITS) this.#quick.fill(entry, start >> shift, end >> shift);
        else {
          this.#entries.push(entry);
          this.#ends.push(end);
        }
        start = end;
      }
    }
  }

  /** The entry that `bits` start with, or 0 if there is none. */
  find(bits: number): number {
    const entry = this.#quick[bits >> LONGEST_CODE - QUICK_BITS];
    if (entry !== 0) return entry;
    for (let i = 0; i < this.#ends.length; i++) if (bits < this.#ends[i]) return this.#entries[i];
    return 0;
  }
}

class StreamDecoder {
  /** A byte of the sorted block, and above it the place of the byte that follows it in the text. */
  readonly #links = new Int32Array(900_000);
  readonly #counts = new Int32Array(256);
  readonly #piece = new Uint8Array(PIECE_BYTES + 256);
  /** The bits of the byte at `input.pos` that have been read. */
  #used = 0;

  constructor(private readonly input: Packed) {}

  async *stream(): AsyncGenerator<Uint8Array> {
    const input = this.input;
    await input.expect(MAGIC, "other data follows a stream");
    const level = await input.number(1) - 0x30;
    if (level < 1 || level > 9) throw input.damaged("a header is not valid");
    for (let combined = 0;;) {
      await input.has(MOST_PACKED_BYTES);
      const mark = [this.#bits(24), this.#bits(24)].join(), stated = this.#bits(16) << 16 | this.#bits(16);
      const ended = mark === END_MARK.join();
      this.#ensure(ended || mark === BLOCK_MARK.join());
      const crc = ended ? combined : yield* this.#block(100_000 * level);
      if (crc !== stated) throw input.damaged("a checksum does not match");
      if (ended) break;
      combined = (combined << 1 | combined >>> 31) ^ crc;
    }
    if (this.#used > 0) this.#bits(8 - this.#used);
  }

  #seek(at: number): void {
    if (at > 8 * this.input.end) throw this.input.cut();
    this.input.pos = at >> 3;
    this.#used = at & 7;
  }

  #bits(count: number): number {
    const at = 8 * this.input.pos + this.#used;
    this.#seek(at + count);
    return bitsAt(this.input.view, at, count);
  }

  #ensure(condition: boolean): void {
    if (!condition) throw this.input.damaged("a block cannot be decoded");
  }

  /** Returns the CRC of what it has yielded. */
  *#block(capacity: number): Generator<Uint8Array, number> {
    // No bzip2 since 0.9.5 has set the bit for a randomised block.
    this.#ensure(this.#bits(1) === 0);
    const origin = this.#bits(24), alphabet = this.#readAlphabet();
    const length = this.#readSymbols(alphabet, this.#readCodes(alphabet.length + 2), capacity);
    this.#ensure(origin < length);
    this.#link(length);
    const walk = { place: this.#links[origin] >> 8, left: length, previous: -1, run: 0, crc: -1 };
    while (walk.left > 0) yield this.#expand(walk);
    return ~walk.crc;
  }

  #readAlphabet(): Uint8Array {
    const bytes: number[] = [], rows = this.#bits(16);
    for (let row = 0; row < 16; row++) {
      for (let i = 0; rows << row & 0x8000 && i < 16; i++) if (this.#bits(1)) bytes.push(16 * row + i);
    }
    this.#ensure(bytes.length > 0);
    return Uint8Array.from(bytes);
  }

  /** The code of each group of symbols. */
  #readCodes(symbols: number): Code[] {
    const count = this.#bits(3), order = Array.from({ length: count }, (_, i) => i);
    this.#ensure(count >= 2 && count <= 6);
    const selectors = Array.from({ length: this.#bits(15) }, () => {
      let rank = 0;
      while (this.#bits(1)) this.#ensure(++rank < count);
      for (; rank > 0; rank--) [order[rank - 1], order[rank]] = [order[rank], order[rank - 1]];
      return order[0];
    });
    const codes = order.map(() => {
      let length = this.#bits(5);
      return new Code(new Uint8Array(symbols).map(() => {
        while (this.#bits(1)) length += 1 - 2 * this.#bits(1);
        this.#ensure(length >= 1 && length <= LONGEST_CODE);
        return length;
      }));
    });
    return selectors.map((selector) => codes[selector]);
  }

  /** Fills `links` with the sorted block, and returns its length. `front` holds the bytes, the latest first. */
  #readSymbols(front: Uint8Array, groups: Code[], capacity: number): number {
    const links = this.#links, counts = this.#counts.fill(0), view = this.input.view, last = 8 * this.input.end;
    let at = 8 * this.input.pos + this.#used, length = 0, weight = 1, ended = false;
    decoding: for (const code of groups) {
      for (let i = 0; i < GROUP_SYMBOLS; i++) {
        const entry = code.find(bitsAt(view, at, LONGEST_CODE)), symbol = entry >> 5;
        at += entry & 31;
        // The symbols 0 and 1 are the digits, 1 and 2, of the length of a run of the front byte.
        const run = symbol < 2 ? weight << symbol : 1;
        ended = symbol > front.length;
        if (ended || entry === 0 || at > last || length + run > capacity) break decoding;
        weight = symbol < 2 ? 2 * weight : 1;
        const byte = front[symbol < 2 ? 0 : symbol - 1];
        for (let rank = symbol - 1; rank > 0; rank--) front[rank] = front[rank - 1];
        front[0] = byte;
        counts[byte] += run;
        for (const end = length + run; length < end; length++) links[length] = byte;
      }
    }
    this.#seek(at);
    this.#ensure(ended);
    return length;
  }

  /** Undoes the sort: equal bytes have the same order in the block as in its sorted first column. */
  #link(length: number): void {
    const links = this.#links, next = this.#counts;
    for (let byte = 255, start = length; byte >= 0; byte--) next[byte] = start -= next[byte];
    for (let i = 0; i < length; i++) links[next[links[i] & 255]++] |= i << 8;
  }

  /** The next piece of the text. After four equal bytes, the next byte counts further copies. */
  #expand(walk: Record<"place" | "left" | "previous" | "run" | "crc", number>): Uint8Array {
    const links = this.#links, out = this.#piece;
    let { place, left, previous, run, crc } = walk, pos = 0;
    for (; left > 0 && pos < PIECE_BYTES; left--) {
      const link = links[place], byte = link & 255;
      place = link >> 8;
      let copies = 1;
      if (run === 4) {
        copies = byte;
        run = 0;
      } else {
        run = byte === previous ? run + 1 : 1;
        previous = byte;
      }
      for (; copies > 0; copies--) {
        out[pos++] = previous;
        crc = crc << 8 ^ REMAINDERS[crc >>> 24 ^ previous];
      }
    }
    Object.assign(walk, { place, left, previous, run, crc });
    return out.subarray(0, pos);
  }
}

export async function* decode(input: Packed): AsyncGenerator<Uint8Array> {
  const decoder = new StreamDecoder(input);
  do yield* decoder.stream(); while (await input.skipZeros());
}
