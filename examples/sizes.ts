/**
 * Prints, as CSV, the bytes that each format needs to refute parity formulas. Every proof goes straight into the checker,
 * and none is stored. It needs no permissions: `deno run examples/sizes.ts SIZE...`.
 */

import { check, families, type Formula, prove, type ProveOptions } from "../mod.ts";

const sizes = Deno.args.length > 0 ? Deno.args.map(Number) : [25, 50, 100, 200, 400];
if (!sizes.every((size) => Number.isInteger(size) && size >= 2)) {
  console.error(`The sizes must be whole numbers from 2, not "${Deno.args.join(" ")}"`);
  Deno.exit(2);
}

const FORMATS: Record<string, ProveOptions> = {
  bddp: { format: "bddp" },
  xlrup: { format: "xlrup" },
  lrat: { format: "lrat" },
  "binary lrat": { format: "lrat", binary: true },
};

async function checkedBytes(formula: Formula, options: ProveOptions): Promise<number> {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const [answer, verdict] = await Promise.all([
    prove(formula, { ...options, output: writable }),
    check(formula, readable, { format: options.format }),
  ]);
  if (verdict.status !== "verified") throw new Error(verdict.message);
  return answer.statistics.bytes;
}

console.log(["size", ...Object.keys(FORMATS)].join());
for (const size of sizes) {
  const formula = families.parity(size);
  const row = [size];
  for (const options of Object.values(FORMATS)) row.push(await checkedBytes(formula, options));
  console.log(row.join());
}
