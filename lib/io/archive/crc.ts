/** The cyclic checks of gzip and xz, a word at a time. A 64-bit value is kept as two halves. */

/** A check that takes its bytes in pieces. */
export interface Checksum {
  update(bytes: Uint8Array): void;
  /** The value as the archive stores it. */
  digest(): Uint8Array;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function bytesOfWords(words: ArrayLike<number>, littleEndian = true): Uint8Array {
  const bytes = new Uint8Array(4 * words.length);
  for (let i = 0; i < words.length; i++) viewOf(bytes).setInt32(4 * i, words[i], littleEndian);
  return bytes;
}

/** Entry `256 * k + b` is the remainder of the byte `b` followed by `k` zero bytes. */
function remainders(polynomialLow: number, polynomialHigh: number): [low: Int32Array, high: Int32Array] {
  const [lows, highs] = [new Int32Array(1024), new Int32Array(1024)];
  for (let i = 0; i < 1024; i++) {
    let low = i < 256 ? i : lows[i - 256], high = i < 256 ? 0 : highs[i - 256];
    for (let bit = 0; bit < 8; bit++) {
      const mask = -(low & 1);
      low = (low >>> 1 | high << 31) ^ polynomialLow & mask;
      high = high >>> 1 ^ polynomialHigh & mask;
    }
    lows[i] = low;
    highs[i] = high;
  }
  return [lows, highs];
}

const [CRC32] = remainders(0xedb88320, 0);
const [CRC64_LOW, CRC64_HIGH] = remainders(0xd7870f42, 0xc96c5795);

function ofWord(table: Int32Array, word: number): number {
  return table[768 + (word & 255)] ^ table[512 + (word >>> 8 & 255)] ^ table[256 + (word >>> 16 & 255)] ^
    table[word >>> 24];
}

export class Crc32 implements Checksum {
  #value = -1;

  static of(bytes: Uint8Array): Uint8Array {
    const crc = new Crc32();
    crc.update(bytes);
    return crc.digest();
  }

  update(bytes: Uint8Array): void {
    const view = viewOf(bytes), length = bytes.length;
    let value = this.#value, i = 0;
    for (; i + 4 <= length; i += 4) value = ofWord(CRC32, value ^ view.getInt32(i, true));
    for (; i < length; i++) value = CRC32[(value ^ bytes[i]) & 255] ^ value >>> 8;
    this.#value = value;
  }

  digest(): Uint8Array {
    return bytesOfWords([~this.#value]);
  }
}

export class Crc64 implements Checksum {
  #low = -1;
  #high = -1;

  update(bytes: Uint8Array): void {
    const view = viewOf(bytes), length = bytes.length;
    let low = this.#low, high = this.#high, i = 0;
    for (; i + 4 <= length; i += 4) {
      const word = low ^ view.getInt32(i, true);
      low = high ^ ofWord(CRC64_LOW, word);
      high = ofWord(CRC64_HIGH, word);
    }
    for (; i < length; i++) {
      const byte = (low ^ bytes[i]) & 255;
      low = (low >>> 8 | high << 24) ^ CRC64_LOW[byte];
      high = high >>> 8 ^ CRC64_HIGH[byte];
    }
    this.#low = low;
    this.#high = high;
  }

  digest(): Uint8Array {
    return bytesOfWords([~this.#low, ~this.#high]);
  }
}
