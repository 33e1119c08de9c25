/** Zstandard (RFC 8878): frames of blocks, each a run of literals and the sequences that mix them with matches. */

import { UnsupportedError } from "../errors.ts";
import { Xxh64 } from "./hashes.ts";
import { littleEndian, type Packed } from "./packed.ts";
import { copyMatch, Window } from "./window.ts";
import { BadBlock, bitsAt, Block, ensure, LiteralCode, MAX_BLOCK_BYTES, StateCode } from "./zstd_entropy.ts";

const MAGIC = [0x28, 0xb5, 0x2f, 0xfd];
const SKIPPABLE_MAGIC = [0x2a, 0x4d, 0x18];

/** How a block, or its literals, are stored. */
const [RAW, REPEATED, CODED] = [0, 1, 2];

function repeat(count: number, value: number): number[] {
  return new Array(count).fill(value);
}

/** For each symbol, `least value << 5 | extra bits`. The ranges of the symbols follow one another. */
function ranges(least: number, extraBits: number[]): Int32Array {
  return Int32Array.from(extraBits, (bits) => (least += 1 << bits) - (1 << bits) << 5 | bits);
}

const LITERAL_LENGTHS = ranges(0, [
  ...repeat(16, 0),
  1,
  1,
  1,
  1,
  2,
  2,
  3,
  3,
  4,
  6,
  7,
  8,
  9,
  10,
  11,
  12,
  13,
  14,
  15,
  16,
]);
const MATCH_LENGTHS = ranges(3, [
  ...repeat(32, 0),
  1,
  1,
  1,
  1,
  2,
  2,
  3,
  3,
  4,
  4,
  5,
  7,
  8,
  9,
  10,
  11,
  12,
  13,
  14,
  15,
  16,
]);

/** The predefined codes of literal lengths, offsets and match lengths. */
const PREDEFINED: [counts: number[], accuracy: number][] = [
  [[4, 3, ...repeat(11, 2), 1, 1, 1, ...repeat(9, 2), 3, 2, ...repeat(5, 1), ...repeat(4, -1)], 6],
  [[...repeat(6, 1), 2, 2, 2, ...repeat(15, 1), ...repeat(5, -1)], 5],
  [[1, 4, 3, ...repeat(6, 2), ...repeat(37, 1), ...repeat(7, -1)], 6],
];

class BlockDecoder {
  readonly #block = new Block();
  readonly #literalCode = new LiteralCode();
  readonly #codes = [new StateCode(36, 9), new StateCode(32, 8), new StateCode(53, 9)];
  /** With room to be read in whole words. */
  readonly #literals = new Uint8Array(MAX_BLOCK_BYTES + 4);
  readonly #literalView = new DataView(this.#literals.buffer);
  readonly #recent = new Int32Array(3);

  startFrame(): void {
    this.#literalCode.width = 0;
    for (const code of this.#codes) code.accuracy = -1;
    this.#recent.set([1, 4, 8]);
  }

  decode(packed: Uint8Array, window: Window): Uint8Array {
    const block = this.#block;
    block.load(packed);
    const literals = this.#readLiterals(), [first] = block.take(1), start = window.reserve(MAX_BLOCK_BYTES);
    let count = first, used = 0;
    if (first === 255) count = littleEndian(block.take(2)) + 0x7f00;
    else if (first >= 128) count = (first - 128 << 8) + block.take(1)[0];
    if (count > 0) {
      this.#readCodes();
      used = this.#runSequences(count, literals, window);
    }
    ensure(block.pos === block.end);
    window.bytes.set(this.#literals.subarray(used, literals), window.pos);
    return window.bytes.subarray(start, window.pos += literals - used);
  }

  /** Returns their number. */
  #readLiterals(): number {
    const block = this.#block, out = this.#literals, code = this.#literalCode;
    const type = block.bytes[block.pos] & 3, layout = block.bytes[block.pos] >> 2 & 3;
    if (type < CODED) {
      const count = layout & 1 ? littleEndian(block.take(layout === 1 ? 2 : 3)) >> 4 : block.take(1)[0] >> 3;
      ensure(count <= MAX_BLOCK_BYTES);
      if (type === RAW) out.set(block.take(count));
      else out.fill(block.take(1)[0], 0, count);
      return count;
    }
    const headerBytes = Math.max(3, layout + 2), range = 1 << 4 * headerBytes - 2;
    const sizes = Math.floor(littleEndian(block.take(headerBytes)) / 16);
    const count = sizes % range | 0, end = block.pos + (sizes / range | 0);
    ensure(count <= MAX_BLOCK_BYTES);
    if (type === CODED) code.read(block);
    const lengths = layout === 0 ? [] : [2, 2, 2].map((bytes) => littleEndian(block.take(bytes)));
    const share = count + 3 >> 2;
    ensure(lengths.length * share <= count);
    lengths.forEach((length, i) => code.decode(block, block.pos + length, out.subarray(i * share, (i + 1) * share)));
    code.decode(block, end, out.subarray(lengths.length * share, count));
    return count;
  }

  #readCodes(): void {
    const block = this.#block, [modes] = block.take(1);
    ensure((modes & 3) === 0);
    this.#codes.forEach((code, i) => {
      const mode = modes >> 6 - 2 * i & 3;
      if (mode === 0) code.build(...PREDEFINED[i]);
      else if (mode === 1) code.constant(block.take(1)[0]);
      else if (mode === 2) code.read(block);
      ensure(code.accuracy >= 0);
    });
  }

  /** Returns how many of the `literals` the sequences have used. */
  #runSequences(count: number, literals: number, window: Window): number {
    const view = this.#block.view, from = this.#literalView, recent = this.#recent, { view: out, reach } = window;
    const [runCode, offsetCode, matchCode] = this.#codes;
    const runs = runCode.table, offsets = offsetCode.table, matches = matchCode.table;
    const { top, bottom } = this.#block.backward(this.#block.end);
    let at = top, pos = window.pos, used = 0, room = MAX_BLOCK_BYTES - literals;
    let runState = runs[bitsAt(view, at -= runCode.accuracy, runCode.accuracy)];
    let offsetState = offsets[bitsAt(view, at -= offsetCode.accuracy, offsetCode.accuracy)];
    let matchState = matches[bitsAt(view, at -= matchCode.accuracy, matchCode.accuracy)];
    for (;;) {
      const bits = offsetState & 255,
        matchRange = MATCH_LENGTHS[matchState & 255],
        runRange = LITERAL_LENGTHS[runState & 255];
      at -= bits;
      const value = 1 << bits |
        (bits <= 25 ? bitsAt(view, at, bits) : bitsAt(view, at + 16, bits - 16) << 16 | bitsAt(view, at, 16));
      const length = (matchRange >> 5) + bitsAt(view, at -= matchRange & 31, matchRange & 31);
      const run = (runRange >> 5) + bitsAt(view, at -= runRange & 31, runRange & 31);

      // The values 1 to 3 name recent offsets, and shift by one when there are no literals.
      const age = value > 3 ? 4 : run === 0 ? value : value - 1;
      const offset = age === 4 ? value - 3 : age === 3 ? recent[0] - 1 : recent[age];
      if (age > 1) recent[2] = recent[1];
      if (age > 0) recent[1] = recent[0];
      recent[0] = offset;

      room -= length;
      ensure(
        at >= bottom && room >= 0 && used + run <= literals && offset > 0 && offset <= pos + run && offset <= reach,
      );
      for (let i = 0; i < run; i += 4) out.setInt32(pos + i, from.getInt32(used + i, true), true);
      used += run;
      pos = copyMatch(out, pos + run, offset, length);
      if (--count === 0) break;
      runState = runs[(runState >> 16) + bitsAt(view, at -= runState >> 8 & 255, runState >> 8 & 255)];
      matchState = matches[(matchState >> 16) + bitsAt(view, at -= matchState >> 8 & 255, matchState >> 8 & 255)];
      offsetState = offsets[(offsetState >> 16) + bitsAt(view, at -= offsetState >> 8 & 255, offsetState >> 8 & 255)];
    }
    ensure(at === bottom);
    window.pos = pos;
    return used;
  }
}

const [HAS_CHECKSUM, RESERVED, SINGLE_SEGMENT] = [4, 8, 32];

async function readHeader(input: Packed): Promise<{ reach: number; size?: number; hash?: Xxh64 }> {
  await input.expect(MAGIC, "other data follows a frame");
  const flags = await input.number(1);
  if (flags & RESERVED) throw input.damaged("a header is not valid");
  const window = flags & SINGLE_SEGMENT ? undefined : await input.number(1);
  if (await input.number(1 << (flags & 3) >> 1) !== 0) {
    throw new UnsupportedError(`${input.file}: The zstd archive needs a dictionary: decompress it first`);
  }
  const sizeBytes = flags >> 6 || window === undefined ? 1 << (flags >> 6) : 0;
  const size = await input.number(sizeBytes) + (sizeBytes === 2 ? 256 : 0);
  return {
    reach: window === undefined ? size : (8 | window & 7) * 2 ** (7 + (window >> 3)),
    size: sizeBytes > 0 ? size : undefined,
    hash: flags & HAS_CHECKSUM ? new Xxh64() : undefined,
  };
}

async function* decodeFrame(input: Packed, window: Window, blocks: BlockDecoder): AsyncGenerator<Uint8Array> {
  const { reach, size, hash } = await readHeader(input);
  window.reset(reach);
  blocks.startFrame();
  let decoded = 0;
  for (let last = 0; !last;) {
    const header = await input.number(3), type = header >> 1 & 3, length = header >> 3;
    last = header & 1;
    ensure(type <= CODED && length <= MAX_BLOCK_BYTES);
    const packed = await input.take(type === REPEATED ? 1 : length);
    const chunk = type === CODED
      ? blocks.decode(packed, window)
      : window.append(type === RAW ? packed : new Uint8Array(length).fill(packed[0]));
    hash?.update(chunk);
    decoded += chunk.length;
    yield chunk;
  }
  if ((size ?? decoded) !== decoded) throw input.damaged("a size does not match");
  if (hash) await input.expect(hash.digest(), "a checksum does not match");
}

async function skipFrame(input: Packed): Promise<void> {
  await input.take(1);
  await input.expect(SKIPPABLE_MAGIC, "other data follows a frame");
  for (let left = await input.number(4); left > 0; left -= MAX_BLOCK_BYTES) {
    await input.take(Math.min(left, MAX_BLOCK_BYTES));
  }
}

export async function* decode(input: Packed): AsyncGenerator<Uint8Array> {
  const window = new Window(input.file), blocks = new BlockDecoder();
  try {
    while (await input.has(1)) {
      if (input.bytes[input.pos] >> 4 === 5) await skipFrame(input);
      else yield* decodeFrame(input, window, blocks);
    }
  } catch (error) {
    throw error instanceof BadBlock ? input.damaged("a block cannot be decoded") : error;
  }
}
