/** The tests in this folder hold, for one side condition each, the smallest input whose answer depends on it. */

import { strictEqual as equal } from "node:assert/strict";
import { check } from "../../../lib/check/check.ts";
import type { CheckOptions } from "../../../lib/check/job.ts";

export const HOLDS = "derivation";

export function lines(text: string): string {
  return `${text.replaceAll(" / ", "\n")}\n`;
}

/** DIMACS from constraints with " / " between them and no closing 0. */
export function cnf(constraints: string): string {
  const all = constraints.split(" / ").filter(Boolean);
  const variables = Math.max(0, ...(constraints.match(/\d+/g) ?? []).map(Number));
  return `p cnf ${variables} ${all.length}\n${all.map((constraint) => `${constraint} 0\n`).join("")}`;
}

/** The conclusion, or the reason of the rejection or the error, without its place. */
export async function answer(
  ...[formula, proof, options]: [string, string | Uint8Array, CheckOptions?]
): Promise<string> {
  try {
    const result = await check(formula, proof, { partial: true, ...options });
    return result.status === "verified" ? result.conclusion : result.reason;
  } catch (error) {
    if (!(error instanceof Error) || !/^(Parse|Limit|Unsupported)Error$/.test(error.name)) throw error;
    return error.message.replace(/^\S+:( byte \d+:)? /, "");
  }
}

export type Cases = Record<string, [formula: string, proof: string, expected: string, options?: CheckOptions]>;

/** One test for each case. A formula that is not OPB is written as for `cnf`, and a proof as for `lines`. */
export function testCases(format: CheckOptions["format"], cases: Cases, header = ""): void {
  for (const [name, [formula, proof, expected, options]] of Object.entries(cases)) {
    Deno.test(`${format}: ${name}`, async () => {
      const text = formula.includes(";") ? formula : cnf(formula);
      equal(await answer(text, header + lines(proof), { format, ...options }), expected);
    });
  }
}
