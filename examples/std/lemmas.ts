/**
 * Prints the first short clauses that an LRAT proof derives, as JSON lines, and reads no further. It joins a parse stream
 * to Deno's standard library: `deno run examples/std/lemmas.ts --width 2 --count 10 < proof.lrat`.
 */

import { parseArgs } from "jsr:@std/cli@1/parse-args";
import { LimitedTransformStream, toTransformStream } from "jsr:@std/streams@1";
import { LratParseStream, type LratRecord } from "../../mod.ts";

const flags = parseArgs(Deno.args, { string: ["width", "count"], default: { width: "1", count: "10" } });
const [width, count] = [Number(flags.width), Number(flags.count)];
if (![width, count].every((value) => Number.isInteger(value) && value >= 0)) {
  console.error("--width and --count take whole numbers");
  Deno.exit(2);
}

async function* shortClauses(records: ReadableStream<LratRecord>): AsyncGenerator<string> {
  for await (const record of records) {
    if (record.kind !== "addition" || record.literals.length > width) continue;
    yield JSON.stringify({ id: record.id, literals: record.literals });
  }
}

const lines = Deno.stdin.readable
  .pipeThrough(new LratParseStream({ name: "stdin" }))
  .pipeThrough(toTransformStream(shortClauses))
  .pipeThrough(new LimitedTransformStream(count));
for await (const line of lines) console.log(line);
