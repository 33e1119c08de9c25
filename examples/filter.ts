/**
 * Keeps the clauses and XORs of at most WIDTH literals. If they are unsatisfiable, so is the whole formula. Only what is
 * kept stays in memory, and it needs no permissions: `deno run examples/filter.ts WIDTH < all.cnf > short.cnf`.
 */

import { DimacsParseStream, Formula, ParseError, writeFormula } from "../mod.ts";

const width = Number(Deno.args[0] ?? 2);
if (!Number.isInteger(width) || width < 0) {
  console.error(`The width must be a whole number, not "${Deno.args[0]}"`);
  Deno.exit(2);
}

let kept = new Formula();
try {
  for await (const record of Deno.stdin.readable.pipeThrough(new DimacsParseStream({ name: "stdin" }))) {
    if (record.kind === "header") kept = new Formula([], { variables: record.variables });
    else if (record.kind !== "comment" && record.literals.length <= width) kept.add(record);
  }
} catch (error) {
  if (!(error instanceof ParseError)) throw error;
  console.error(error.message);
  Deno.exit(2);
}
await writeFormula(kept, { output: Deno.stdout.writable });
