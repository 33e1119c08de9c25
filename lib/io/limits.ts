/** The stated limits. `docs/limits.md` explains each. */

/** The largest variable: every literal fits a signed 32-bit integer. */
export const MAX_VARIABLE = 0x7fffffff;

/** The longest line of a text file, in bytes. A line is the unit that a reader holds in memory. */
export const MAX_LINE_BYTES = 1 << 28;

/** An archive may expand to so many bytes, and beyond that by this factor, which real files stay far below. */
export const MAX_EXPANSION = { bytes: 1 << 25, factor: 512 } as const;

/** The most items in one list of a statement that is held on the engine's heap, such as the terms of a constraint. */
export const MAX_ITEMS = 1 << 22;

/** The most digits in a weight or bound. */
export const MAX_DIGITS = 1_000_000;

/** The most 32-bit words in one table, so that every index is a signed 32-bit integer. */
export const MAX_TABLE_WORDS = 0x7fff0000;

/** The most literals, and the most clauses, in a generated formula. */
export const MAX_GENERATED_LITERALS = 1 << 27;

/** The largest value that `maxNodes` may take. */
export const MAX_NODES_CEILING = 1 << 28;

/** The limits that a caller may move. */
export interface Limits {
  /** The most BDD nodes alive at once. The default is 2^24, and the ceiling 2^28. */
  maxNodes?: number;
  /** The most paths to false in one `path` step. The default is 2^20. */
  maxPaths?: number;
}

/** Fills in the defaults, and refuses values that make no sense. */
export function resolveLimits({ maxNodes = 1 << 24, maxPaths = 1 << 20 }: Limits): Required<Limits> {
  requireInteger("maxNodes", maxNodes, 1, MAX_NODES_CEILING);
  requireInteger("maxPaths", maxPaths, 1, Number.MAX_SAFE_INTEGER);
  return { maxNodes, maxPaths };
}

/** Guards an argument of the public interface. */
export function requireInteger(name: string, value: number, least: number, most: number): void {
  if (!Number.isInteger(value) || value < least || value > most) {
    throw new RangeError(`${name} must be a whole number from ${least} to ${most}, not ${value}`);
  }
}
