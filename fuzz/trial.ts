/** What a campaign is made of. */

import { Buffer } from "node:buffer";
import { LimitError, ParseError, UnsupportedError } from "../mod.ts";
import type { Random } from "../tests/support/random.ts";

export const KINDS = ["drawn", "random", "changed", "twin", "numbers", "tiny", "bytes", "judged"] as const;

export type Kind = typeof KINDS[number];

/** How far a case came. One that its judge cannot speak of is `skipped`, and is not counted. */
export type Reach = "skipped" | "refused" | "parsed" | "accepted";

export interface Trial {
  kind: Kind;
  /** The inputs, with one character for each byte. */
  files: string[];
  /** The settings, for a report. */
  settings?: string;
  /** Throws at a fault. It takes any files, so that a fault can be shrunk. */
  test(files: string[]): Promise<Reach>;
}

export interface Target {
  name: string;
  /** The cases in one round. Cheap targets get more. */
  cases: number;
  /** The programs without which it cannot run. */
  needs?: string[];
  /** The outside program that some cases go to. */
  judge?: string;
  /** Cases without end. */
  trials(random: Random): AsyncIterable<Trial> | Iterable<Trial>;
  /** The same for the judge. */
  judged?(random: Random): AsyncIterable<Trial> | Iterable<Trial>;
}

/** A fault. Shrinking keeps its `claim`, and lets the detail change. */
export class Finding extends Error {
  constructor(readonly claim: string, detail: unknown = "") {
    super(detail === "" ? claim : `${claim}: ${typeof detail === "string" ? detail : JSON.stringify(detail)}`);
  }
}

export type Refusal = ParseError | LimitError | UnsupportedError;

export function isRefusal(error: unknown): error is Refusal {
  return error instanceof ParseError || error instanceof LimitError || error instanceof UnsupportedError;
}

/** The result, or the error with which the library may answer bad input. Any other error is a fault. */
export function orRefusal<T>(work: Promise<T>): Promise<T | Refusal> {
  return work.catch((error) => {
    if (isRefusal(error)) return error;
    throw error;
  });
}

export const bytesOf = (file: string): Uint8Array => Buffer.from(file, "latin1");

export const fileOf = (bytes: Uint8Array): string => Buffer.from(bytes).toString("latin1");

/** `compute`, which remembers its latest few thousand answers. */
export function remembered<T>(compute: (key: string) => T): (key: string) => T {
  const known = new Map<string, T>();
  return (key) => {
    if (known.has(key)) return known.get(key)!;
    if (known.size === 2000) known.clear();
    const value = compute(key);
    known.set(key, value);
    return value;
  };
}
