/** Rewrites a file so that it holds all of its mutants, each behind a switch. */

import type { Mutant } from "./conditions.ts";

function wrapper({ change }: Mutant, id: number): [before: string, after: string] {
  if (change === "skipped") return [`($skips(${id}) ? undefined : `, ")"];
  if (change !== "emptied") return [`$force(${id}, ${change}, `, ")"];
  return [`...($skips(${id}) ? [] : [`, "])"];
}

/** The mutants are numbered from `firstId`, and `switchboard` is the URL of that module. */
export function instrument(text: string, mutants: Mutant[], firstId: number, switchboard: string): string {
  const outermostFirst = mutants.map((mutant, i) => ({ mutant, id: firstId + i }))
    .sort((a, b) => a.mutant.start - b.mutant.start || b.mutant.end - a.mutant.end);
  const inserts = new Map<number, string>();
  for (const { mutant, id } of outermostFirst) {
    const [before, after] = wrapper(mutant, id);
    inserts.set(mutant.start, (inserts.get(mutant.start) ?? "") + before);
    inserts.set(mutant.end, after + (inserts.get(mutant.end) ?? ""));
  }
  const body = text.split("").map((character, at) => (inserts.get(at) ?? "") + character).join("");
  return `import { $force, $skips } from ${JSON.stringify(switchboard)};${body}`;
}
