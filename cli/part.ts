/** The value of `--part K/N`. */

import { MAX_PARTS } from "../lib/check/lrat/share.ts";
import type { Part } from "../lib/check/verdict.ts";
import type { Arguments } from "./arguments.ts";
import { UsageError } from "./failure.ts";

export function partOf(args: Arguments): Part | undefined {
  const word = args.text("part");
  if (word === undefined) return undefined;
  const [index, count] = /^(\d+)\/(\d+)$/.exec(word)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count && count <= MAX_PARTS) return { index, count };
  const rule = count > MAX_PARTS ? `N at most ${MAX_PARTS}` : "K from 1 to N";
  throw new UsageError(`The value of --part must be K/N with ${rule}, such as 2/8, not ${JSON.stringify(word)}`);
}
