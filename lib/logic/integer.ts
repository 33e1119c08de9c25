/** Exact integers of any size, which cost no more than a range test while they are small. */

/**
 * A `number` up to 2^53 - 1 in magnitude, and a `bigint` only beyond. Each value has one form, so `===` compares them,
 * and `<` is exact across the two types.
 */
export type Integer = number | bigint;

const LARGEST = Number.MAX_SAFE_INTEGER;

/** The one form of a `bigint`'s value. */
export function narrow(value: bigint): Integer {
  return value >= -LARGEST && value <= LARGEST ? Number(value) : value;
}

/** Guards an argument of the public interface, and brings it into its one form. */
export function requireExact(value: Integer): Integer {
  if (typeof value === "bigint") return narrow(value);
  if (!Number.isSafeInteger(value)) throw new RangeError(`Expected a safe integer or a bigint, not ${value}`);
  return value + 0;
}

// A true result beyond 2^53 - 1 never rounds back into range, so testing the rounded result is enough.

export function add(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number" && Math.abs(a + b) <= LARGEST) return a + b;
  return narrow(BigInt(a) + BigInt(b));
}

export function subtract(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number" && Math.abs(a - b) <= LARGEST) return a - b;
  return narrow(BigInt(a) - BigInt(b));
}

export function negate(a: Integer): Integer {
  return typeof a === "number" ? 0 - a : -a;
}

/** `a / b` rounded up, for a positive `b`. */
export function divideUp(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number") {
    const rest = a % b;
    return (a - rest) / b + (rest > 0 ? 1 : 0);
  }
  const [dividend, divisor] = [BigInt(a), BigInt(b)];
  return narrow(dividend / divisor + (dividend % divisor > 0n ? 1n : 0n));
}

export function multiply(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number" && Math.abs(a * b) <= LARGEST) return a * b + 0;
  return narrow(BigInt(a) * BigInt(b));
}

/** Sizes in 64-bit words that rise by a quarter, each with the least number that outgrows it. */
const sizes = [{ words: 1, beyond: 1n << 64n }];

/** About the 64-bit words that `value` takes on the heap: none for a `number`. A `bigint` does not tell its length. */
export function heapWords(value: Integer): number {
  if (typeof value === "number") return 0;
  const magnitude = value < 0n ? -value : value;
  for (let i = 0;; i++) {
    const { words, beyond } = sizes[i];
    if (magnitude < beyond) return words;
    const next = Math.ceil(words * 1.25);
    sizes[i + 1] ??= { words: next, beyond: 1n << BigInt(64 * next) };
  }
}
