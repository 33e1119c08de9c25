/** The two entropy codes of zstd (RFC 8878, Section 4), which are read backwards from the end of their bytes. */

export const MAX_BLOCK_BYTES = 1 << 17;

/** Bytes on both sides of a block, so that a reader may overshoot by one sequence and notice afterwards. */
const MARGIN_BYTES = 32;

/** A block breaks the format. The frame's decoder knows the file and the place. */
export class BadBlock extends Error {}

export function ensure(condition: boolean): asserts condition {
  if (!condition) throw new BadBlock();
}

function log2(value: number): number {
  return 31 - Math.clz32(value);
}

/** The `count` bits from the bit `at` on, where `count` is at most 25. */
export function bitsAt(view: DataView, at: number, count: number): number {
  return view.getInt32(at >> 3, true) >> (at & 7) & (1 << count) - 1;
}

/** The bytes of one block. */
export class Block {
  readonly bytes = new Uint8Array(MAX_BLOCK_BYTES + 2 * MARGIN_BYTES);
  readonly view = new DataView(this.bytes.buffer);
  pos = 0;
  end = 0;

  load(bytes: Uint8Array): void {
    this.bytes.set(bytes, MARGIN_BYTES);
    this.pos = MARGIN_BYTES;
    this.end = MARGIN_BYTES + bytes.length;
  }

  take(count: number): Uint8Array {
    ensure(count >= 0 && this.pos + count <= this.end);
    return this.bytes.subarray(this.pos, this.pos += count);
  }

  /** Takes the bytes up to `end` as a backward stream. Its bits run down from `top`, the end mark, to `bottom`. */
  backward(end: number): { top: number; bottom: number } {
    const bottom = 8 * this.pos, mark = this.take(end - this.pos).at(-1) ?? 0;
    ensure(mark > 0);
    return { top: 8 * (end - 1) + log2(mark), bottom };
  }
}

/** A finite-state code. The entry of a state is `base << 16 | bits << 8 | symbol`, and the next is `base` plus bits. */
export class StateCode {
  readonly table = new Int32Array(512);
  /** The bits in a state, or -1 while there is no code. */
  accuracy = -1;

  constructor(readonly symbols: number, private readonly mostAccuracy: number) {}

  /** `counts` share out the states. A count of -1 takes one state, at the top. */
  build(counts: readonly number[], accuracy: number): void {
    const table = this.table, size = 1 << accuracy, step = (size >> 1) + (size >> 3) + 3;
    let top = size, state = 0;
    counts.forEach((count, symbol) => count < 0 && (table[--top] = symbol));
    counts.forEach((count, symbol) => {
      for (let i = 0; i < count; i++) {
        table[state] = symbol;
        do state = state + step & size - 1; while (state >= top);
      }
    });
    const next = counts.map(Math.abs);
    for (state = 0; state < size; state++) {
      const rank = next[table[state]]++, bits = accuracy - log2(rank);
      table[state] |= (rank << bits) - size << 16 | bits << 8;
    }
    this.accuracy = accuracy;
  }

  constant(symbol: number): void {
    ensure(symbol < this.symbols);
    this.table[0] = symbol;
    this.accuracy = 0;
  }

  read(block: Block): void {
    const view = block.view, counts: number[] = [];
    let at = 8 * block.pos;
    const bits = (count: number): number => {
      ensure(at + count <= 8 * block.end);
      return bitsAt(view, (at += count) - count, count);
    };
    const accuracy = 5 + bits(4);
    ensure(accuracy <= this.mostAccuracy);
    for (let left = 1 << accuracy; left > 0;) {
      // The values run from 0 to `left + 1`, and the smallest of them are a bit shorter.
      const width = log2(left + 1), short = (2 << width) - left - 2;
      let value = bits(width);
      if (value >= short && bits(1)) value += (1 << width) - short;
      counts.push(value - 1);
      left -= Math.abs(value - 1);
      for (let zeros = 3; value === 1 && zeros === 3;) counts.push(...[0, 0, 0].slice(0, zeros = bits(2)));
      ensure(counts.length <= this.symbols);
    }
    block.pos = at + 7 >> 3;
    this.build(counts, accuracy);
  }
}

const LONGEST_CODE = 11;

/** The Huffman code of literals, as a table from the next bits to `length << 8 | byte`. */
export class LiteralCode {
  readonly #table = new Uint16Array(1 << LONGEST_CODE);
  readonly #weightCode = new StateCode(LONGEST_CODE + 2, 6);
  /** The longest code's length, or 0 while there is no code. */
  width = 0;

  read(block: Block): void {
    const weights = this.#readWeights(block);
    ensure(weights.every((weight) => weight <= LONGEST_CODE));
    // The last weight is left out: it fills the table.
    const total = weights.reduce((sum, weight) => sum + (1 << weight >> 1), 0);
    const width = log2(total) + 1, rest = (1 << width) - total;
    ensure(total > 0 && width <= LONGEST_CODE && (rest & rest - 1) === 0 && weights.push(log2(rest) + 1) <= 256);
    for (let weight = 1, start = 0; weight <= width; weight++) {
      for (let byte = 0; byte < weights.length; byte++) {
        if (weights[byte] === weight) this.#table.fill(width + 1 - weight << 8 | byte, start, start += 1 << weight - 1);
      }
    }
    this.width = width;
  }

  /** Fills `out` from the stream that ends at the byte `end`. */
  decode(block: Block, end: number, out: Uint8Array): void {
    const table = this.#table, width = this.width, view = block.view, { top, bottom } = block.backward(end);
    let at = top, i = 0;
    for (; i < out.length && at > bottom; i++) {
      const entry = table[bitsAt(view, at - width, width)];
      out[i] = entry;
      at -= entry >> 8;
    }
    ensure(width > 0 && at === bottom && i === out.length);
  }

  #readWeights(block: Block): number[] {
    const [header] = block.take(1);
    if (header >= 128) {
      return [...block.take(header - 126 >> 1)].flatMap((byte) => [byte >> 4, byte & 15]).slice(0, header - 127);
    }
    const end = block.pos + header, code = this.#weightCode, weights: number[] = [];
    code.read(block);
    const { top, bottom } = block.backward(end);
    let at = top;
    const bits = (count: number): number => bitsAt(block.view, at -= count, count);
    // Two states take turns until the bits run out.
    let [entry, other] = [code.table[bits(code.accuracy)], code.table[bits(code.accuracy)]];
    ensure(at >= bottom);
    while (at >= bottom) {
      ensure(weights.push(entry & 255) < 256);
      [entry, other] = [other, code.table[(entry >> 16) + bits(entry >> 8 & 255)]];
    }
    return [...weights, entry & 255];
  }
}
