/** The xz container: streams of blocks, each with its check, and an index that must list exactly those blocks. */

import { UnsupportedError } from "../errors.ts";
import { bytesOfWords, type Checksum, Crc32, Crc64 } from "./crc.ts";
import { Sha256 } from "./hashes.ts";
import { decodeLzma2 } from "./lzma2.ts";
import type { Packed } from "./packed.ts";
import { Window } from "./window.ts";

const MAGIC = [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0];
const FOOTER_MAGIC = [0x59, 0x5a];
const LZMA2 = 0x21;

const CHECKS: Record<number, () => Checksum> = {
  0: () => ({ update(): void {}, digest: () => new Uint8Array(0) }),
  1: () => new Crc32(),
  4: () => new Crc64(),
  10: () => new Sha256(),
};

/** A number in seven bits a byte. */
function varint(value: number): number[] {
  return value < 128 ? [value] : [value % 128 + 128, ...varint(Math.floor(value / 128))];
}

function padding(length: number): Uint8Array {
  return new Uint8Array(-length & 3);
}

function unsupported(input: Packed, what: string): UnsupportedError {
  return new UnsupportedError(`${input.file}: The xz archive uses ${what}: decompress it first`);
}

async function readBlockHeader(input: Packed): Promise<{ packedSize?: number; size?: number; reach: number }> {
  const header = (await input.take(4 * input.bytes[input.pos])).slice();
  await input.expect(Crc32.of(header), "a header is not valid");
  let pos = 2;
  const number = (): number => header[pos] >= 128 ? header[pos++] - 128 + 128 * number() : header[pos++];
  const flags = header[1];
  const [packedSize, size] = [0x40, 0x80].map((flag) => flags & flag ? number() : undefined);
  if (flags & 0x3f || number() !== LZMA2) throw unsupported(input, "a filter other than LZMA2");
  const [propertyBytes, bits] = [number(), number()];
  if (propertyBytes !== 1 || !(bits <= 40) || header.subarray(pos).some(Boolean)) {
    throw input.damaged("a header is not valid");
  }
  return { packedSize, size, reach: (2 | bits & 1) * 2 ** (11 + (bits >> 1)) };
}

/** Returns the block's record in the index. */
async function* decodeBlock(input: Packed, window: Window, check: Checksum): AsyncGenerator<Uint8Array, number[]> {
  const start = input.offset, header = await readBlockHeader(input), dataStart = input.offset;
  let size = 0;
  for await (const chunk of decodeLzma2(input, window, header.reach)) {
    check.update(chunk);
    size += chunk.length;
    yield chunk;
  }
  const end = input.offset, packedSize = end - dataStart, digest = check.digest();
  if ((header.size ?? size) !== size || (header.packedSize ?? packedSize) !== packedSize) {
    throw input.damaged("a size does not match");
  }
  await input.expect(padding(packedSize), "the padding is not valid");
  await input.expect(digest, "a checksum does not match");
  return [...varint(end - start + digest.length), ...varint(size)];
}

async function* decodeStream(input: Packed, window: Window): AsyncGenerator<Uint8Array> {
  await input.expect(MAGIC, "other data follows a stream");
  const flags = (await input.take(2)).slice();
  await input.expect(Crc32.of(flags), "a header is not valid");
  const newCheck = CHECKS[flags[0] << 8 | flags[1]];
  if (!newCheck) throw unsupported(input, "an unknown kind of check");

  // The records are kept only as their checksum, since a stream may have any number of blocks.
  const records = new Crc32();
  let blocks = 0, recordBytes = 0;
  for (; await input.has(1) && input.bytes[input.pos] !== 0; blocks++) {
    const record = yield* decodeBlock(input, window, newCheck());
    records.update(Uint8Array.from(record));
    recordBytes += record.length;
  }

  const mismatch = "the index does not match the blocks";
  const start = input.offset, opening = Uint8Array.of(0, ...varint(blocks)), index = new Crc32(), listed = new Crc32();
  await input.expect(opening, mismatch);
  index.update(opening);
  for (let left = recordBytes; left > 0; left -= 4096) {
    const bytes = await input.take(Math.min(left, 4096));
    index.update(bytes);
    listed.update(bytes);
  }
  if (listed.digest().join() !== records.digest().join()) throw input.damaged(mismatch);
  const zeros = padding(input.offset - start);
  index.update(zeros);
  await input.expect([...zeros, ...index.digest()], mismatch);

  const footer = Uint8Array.of(...bytesOfWords([(input.offset - start) / 4 - 1]), ...flags);
  await input.expect([...Crc32.of(footer), ...footer, ...FOOTER_MAGIC], "a footer is not valid");
}

export async function* decode(input: Packed): AsyncGenerator<Uint8Array> {
  const window = new Window(input.file);
  for (let more = true; more;) {
    yield* decodeStream(input, window);
    more = await input.skipZeros();
    if (input.offset % 4 !== 0) throw input.damaged("the padding is not valid");
  }
}
