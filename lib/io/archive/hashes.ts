/** SHA-256 for xz and XXH64 for zstd. `crypto.subtle` takes a message only whole, so it cannot serve. */

import { bytesOfWords, type Checksum, viewOf } from "./crc.ts";

/** Cuts pieces of any size into the blocks of a hash. */
abstract class BlockHash implements Checksum {
  protected length = 0;
  protected readonly rest: Uint8Array;

  constructor(blockBytes: number) {
    this.rest = new Uint8Array(blockBytes);
  }

  /** Takes the whole blocks in `view[start..end)`. */
  protected abstract absorb(view: DataView, start: number, end: number): void;
  abstract digest(): Uint8Array;

  update(bytes: Uint8Array): void {
    const size = this.rest.length, held = this.length % size;
    const start = Math.min(bytes.length, (size - held) % size);
    const end = bytes.length - (bytes.length - start) % size;
    this.rest.set(bytes.subarray(0, start), held);
    if (held + start === size) this.absorb(viewOf(this.rest), 0, size);
    this.absorb(viewOf(bytes), start, end);
    this.rest.set(bytes.subarray(end));
    this.length += bytes.length;
  }
}

const PRIMES: number[] = [];
for (let n = 2; PRIMES.length < 64; n++) if (PRIMES.every((prime) => n % prime !== 0)) PRIMES.push(n);

/** The constants of SHA-256 are the first 32 bits of the fractions of roots of primes. */
function fractions(count: number, root: (value: number) => number): Int32Array {
  return Int32Array.from(PRIMES.slice(0, count), (prime) => root(prime) % 1 * 2 ** 32);
}

const ROUND_CONSTANTS = fractions(64, Math.cbrt);

function rotate(word: number, bits: number): number {
  return word >>> bits | word << 32 - bits;
}

export class Sha256 extends BlockHash {
  readonly #state = fractions(8, Math.sqrt);
  readonly #schedule = new Int32Array(64);

  constructor() {
    super(64);
  }

  protected absorb(view: DataView, start: number, end: number): void {
    const state = this.#state, w = this.#schedule;
    for (let pos = start; pos < end; pos += 64) {
      for (let i = 0; i < 16; i++) w[i] = view.getInt32(pos + 4 * i);
      for (let i = 16; i < 64; i++) {
        const x = w[i - 15], y = w[i - 2];
        w[i] = w[i - 16] + (rotate(x, 7) ^ rotate(x, 18) ^ x >>> 3) + w[i - 7] +
          (rotate(y, 17) ^ rotate(y, 19) ^ y >>> 10);
      }
      let a = state[0], b = state[1], c = state[2], d = state[3];
      let e = state[4], f = state[5], g = state[6], h = state[7];
      for (let i = 0; i < 64; i++) {
        const t = h + (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + (e & f ^ ~e & g) + ROUND_CONSTANTS[i] + w[i] | 0;
        const u = (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + (a & b ^ a & c ^ b & c) | 0;
        h = g, g = f, f = e, e = d + t | 0, d = c, c = b, b = a, a = t + u | 0;
      }
      state[0] += a, state[1] += b, state[2] += c, state[3] += d;
      state[4] += e, state[5] += f, state[6] += g, state[7] += h;
    }
  }

  digest(): Uint8Array {
    const padding = new Uint8Array(72 - (this.length + 8) % 64);
    padding[0] = 0x80;
    viewOf(padding).setBigUint64(padding.length - 8, 8n * BigInt(this.length));
    this.update(padding);
    return bytesOfWords(this.#state, false);
  }
}

const P1 = 0x9e3779b185ebca87n, P2 = 0xc2b2ae3d27d4eb4fn, P3 = 0x165667b19e3779f9n;
const P4 = 0x85ebca77c2b2ae63n, P5 = 0x27d4eb2f165667c5n;

function rotateLeft(value: bigint, bits: bigint): bigint {
  const word = BigInt.asUintN(64, value);
  return BigInt.asUintN(64, word << bits | word >> 64n - bits);
}

function round(lane: bigint, word: bigint): bigint {
  return BigInt.asUintN(64, rotateLeft(lane + word * P2, 31n) * P1);
}

/** Its digest is the low 32 bits, which is what zstd stores. */
export class Xxh64 extends BlockHash {
  readonly #lanes = BigUint64Array.of(P1 + P2, P2, 0n, -P1);

  constructor() {
    super(32);
  }

  /** This is `round`, spelled so that the engine keeps it in machine words and allocates no `bigint`. */
  protected absorb(view: DataView, start: number, end: number): void {
    const lanes = this.#lanes;
    for (let pos = start, lane = 0; pos < end; pos += 8, lane = lane + 1 & 3) {
      const sum = BigInt.asUintN(64, lanes[lane] + BigInt.asUintN(64, view.getBigUint64(pos, true) * P2));
      lanes[lane] = BigInt.asUintN(64, (BigInt.asUintN(64, sum << 31n) | sum >> 33n) * P1);
    }
  }

  digest(): Uint8Array {
    const [a, b, c, d] = this.#lanes, view = viewOf(this.rest), end = this.length % 32;
    let hash = P5, pos = 0;
    if (this.length >= 32) {
      hash = rotateLeft(a, 1n) + rotateLeft(b, 7n) + rotateLeft(c, 12n) + rotateLeft(d, 18n);
      for (const lane of this.#lanes) hash = (hash ^ round(0n, lane)) * P1 + P4;
    }
    hash += BigInt(this.length);
    for (; pos + 8 <= end; pos += 8) hash = rotateLeft(hash ^ round(0n, view.getBigUint64(pos, true)), 27n) * P1 + P4;
    for (; pos + 4 <= end; pos += 4) hash = rotateLeft(hash ^ BigInt(view.getUint32(pos, true)) * P1, 23n) * P2 + P3;
    for (; pos < end; pos++) hash = rotateLeft(hash ^ BigInt(view.getUint8(pos)) * P5, 11n) * P1;
    hash = BigInt.asUintN(64, hash);
    hash = BigInt.asUintN(64, (hash ^ hash >> 33n) * P2);
    hash = BigInt.asUintN(64, (hash ^ hash >> 29n) * P3);
    return bytesOfWords([Number(BigInt.asIntN(32, hash ^ hash >> 32n))]);
  }
}
