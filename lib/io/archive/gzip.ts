/** gzip (RFC 1952) and the DEFLATE inside it (RFC 1951). Members follow one another, and each is checked. */

import { bytesOfWords, Crc32 } from "./crc.ts";
import { type Packed, SLACK_BYTES } from "./packed.ts";
import { copyMatch, Window } from "./window.ts";

const REACH = 1 << 15;
const PIECE_BYTES = 1 << 17;
const LONGEST_MATCH = 258;
const END_OF_BLOCK = 256;
const LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
const FIXED_LENGTHS = Uint8Array.from(
  { length: 320 },
  (_, i) => i < 144 ? 8 : i < 256 ? 9 : i < 280 ? 7 : i < 288 ? 8 : 5,
);

/** The entry for bits that are no code: a symbol that no alphabet has. */
const NO_CODE = 511 << 4;

/** A Huffman code as one table, from the next bits to `symbol << 4 | length`. */
class Code {
  readonly table = new Uint16Array(1 << 15);
  mask = 0;

  /** False if `lengths` ask for more codes than exist. */
  build(lengths: Uint8Array): boolean {
    const table = this.table, longest = Math.max(...lengths);
    table[0] = NO_CODE;
    for (let length = 1, code = 0; length <= longest; length++, code <<= 1) {
      table.copyWithin(1 << length - 1, 0, 1 << length - 1);
      for (let symbol = 0; symbol < lengths.length; symbol++) {
        if (lengths[symbol] !== length) continue;
        if (code >> length) return false;
        let reversed = 0;
        for (let bit = 0; bit < length; bit++) reversed = reversed << 1 | code >> bit & 1;
        table[reversed] = symbol << 4 | length;
        code++;
      }
    }
    this.mask = (1 << longest) - 1;
    return true;
  }
}

/** At least 25 bits, from the bit `at` on. */
function peek(view: DataView, at: number): number {
  return view.getInt32(at >> 3, true) >> (at & 7);
}

class Inflater {
  readonly #literals = new Code();
  readonly #distances = new Code();
  readonly #window: Window;
  /** The bits of the byte at `input.pos` that have been read. */
  #used = 0;

  constructor(private readonly input: Packed) {
    this.#window = new Window(input.file);
  }

  async *inflate(): AsyncGenerator<Uint8Array> {
    const input = this.input, window = this.#window;
    window.reset(REACH);
    for (let last = 0; !last;) {
      await input.has(SLACK_BYTES);
      last = this.#bits(1);
      const type = this.#bits(2);
      if (type === 0) {
        this.#align();
        const length = await input.number(2);
        if (length + await input.number(2) !== 0xffff) throw input.damaged("a block has two different lengths");
        yield window.append(await input.take(length));
        continue;
      }
      if (type === 3) throw input.damaged("a block is of no known type");
      if (type === 1) this.#build(FIXED_LENGTHS, 288);
      else this.#readCodes();
      for (let ended = false; !ended;) {
        const margin = await input.has(SLACK_BYTES) ? 8 : 0;
        const start = window.reserve(PIECE_BYTES + LONGEST_MATCH);
        ended = this.#decode(start + PIECE_BYTES, 8 * (input.end - margin));
        if (8 * input.pos + this.#used > 8 * input.end) throw input.cut();
        yield window.bytes.subarray(start, window.pos);
      }
    }
    this.#align();
  }

  #seek(at: number): void {
    this.input.pos = at >> 3;
    this.#used = at & 7;
  }

  #bits(count: number): number {
    const at = 8 * this.input.pos + this.#used;
    if (at + count > 8 * this.input.end) throw this.input.cut();
    this.#seek(at + count);
    return peek(this.input.view, at) & (1 << count) - 1;
  }

  #align(): void {
    this.#bits(-this.#used & 7);
  }

  #build(lengths: Uint8Array, literals: number): void {
    if (!this.#literals.build(lengths.subarray(0, literals)) || !this.#distances.build(lengths.subarray(literals))) {
      throw this.input.damaged("a code table is not valid");
    }
  }

  #readCodes(): void {
    const input = this.input, code = this.#distances;
    const literals = 257 + this.#bits(5), lengths = new Uint8Array(literals + 1 + this.#bits(5));
    const codeLengths = new Uint8Array(LENGTH_ORDER.length);
    for (const symbol of LENGTH_ORDER.slice(0, 4 + this.#bits(4))) codeLengths[symbol] = this.#bits(3);
    if (!code.build(codeLengths)) throw input.damaged("a code table is not valid");
    for (let i = 0; i < lengths.length;) {
      const entry = code.table[peek(input.view, 8 * input.pos + this.#used) & code.mask], symbol = entry >> 4;
      this.#bits(entry & 15);
      const run = symbol < 16
        ? 1
        : symbol === 16
        ? 3 + this.#bits(2)
        : symbol === 17
        ? 3 + this.#bits(3)
        : 11 + this.#bits(7);
      if (entry === NO_CODE || i + run > lengths.length || symbol === 16 && i === 0) {
        throw input.damaged("a code table is not valid");
      }
      lengths.fill(symbol < 16 ? symbol : symbol === 16 ? lengths[i - 1] : 0, i, i += run);
    }
    this.#build(lengths, literals);
  }

  /** Decodes until the output reaches `full`, the input passes the bit `last`, or the block ends, which gives true. */
  #decode(full: number, last: number): boolean {
    const view = this.input.view, { bytes: out, view: outView } = this.#window;
    const { table: literals, mask: literalMask } = this.#literals;
    const { table: distances, mask: distanceMask } = this.#distances;
    let at = 8 * this.input.pos + this.#used, pos = this.#window.pos, symbol = 0, valid = true;
    while (pos < full && at <= last) {
      let entry = literals[peek(view, at) & literalMask];
      at += entry & 15;
      symbol = entry >> 4;
      if (symbol < END_OF_BLOCK) {
        out[pos++] = symbol;
        continue;
      }
      if (symbol === END_OF_BLOCK) break;
      let length = symbol === 285 ? LONGEST_MATCH : symbol - 254;
      if (symbol > 264 && symbol < 285) {
        const extra = symbol - 261 >> 2;
        length = 3 + ((4 | symbol - 261 & 3) << extra) + (peek(view, at) & (1 << extra) - 1);
        at += extra;
      }
      entry = distances[peek(view, at) & distanceMask];
      at += entry & 15;
      const slot = entry >> 4;
      let distance = slot + 1;
      if (slot > 3 && slot < 30) {
        const extra = (slot >> 1) - 1;
        distance = 1 + ((2 | slot & 1) << extra) + (peek(view, at) & (1 << extra) - 1);
        at += extra;
      }
      valid = symbol < 286 && slot < 30 && distance <= pos;
      if (!valid) break;
      pos = copyMatch(outView, pos, distance, length);
    }
    this.#seek(valid ? at : at + 7);
    if (!valid) throw this.input.damaged("a match is not valid");
    this.#window.pos = pos;
    return symbol === END_OF_BLOCK;
  }
}

const [HEADER_CRC, EXTRA, NAME, COMMENT, RESERVED] = [2, 4, 8, 16, 0xe0];

async function readHeader(input: Packed): Promise<void> {
  await input.expect([0x1f, 0x8b], "other data follows a member");
  const crc = new Crc32();
  crc.update(Uint8Array.of(0x1f, 0x8b));
  const take = async (count: number): Promise<Uint8Array> => {
    const bytes = await input.take(count);
    crc.update(bytes);
    return bytes;
  };
  const [method, flags] = await take(8);
  if (method !== 8 || flags & RESERVED) throw input.damaged("a header is not valid");
  if (flags & EXTRA) await take(await take(2).then(([low, high]) => high << 8 | low));
  for (const text of [NAME, COMMENT]) while (flags & text && (await take(1))[0] !== 0);
  if (flags & HEADER_CRC) await input.expect(crc.digest().subarray(0, 2), "a header is not valid");
}

export async function* decode(input: Packed): AsyncGenerator<Uint8Array> {
  const inflater = new Inflater(input);
  do {
    await readHeader(input);
    const crc = new Crc32();
    let size = 0;
    for await (const chunk of inflater.inflate()) {
      crc.update(chunk);
      size = size + chunk.length | 0;
      yield chunk;
    }
    await input.expect(crc.digest(), "a checksum does not match");
    await input.expect(bytesOfWords([size]), "a size does not match");
  } while (await input.skipZeros());
}
