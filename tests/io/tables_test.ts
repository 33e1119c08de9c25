import { deepStrictEqual as deepEqual, ok, rejects, strictEqual as equal } from "node:assert/strict";
import { IntList } from "../../lib/io/lists.ts";
import { newTable, tuned, withTinyTables } from "../../lib/io/tables.ts";
import { eachChunk, piped } from "../support/archives.ts";
import { Random, range } from "../support/random.ts";

Deno.test("tables of any kind and length start as zeros, and share no entry", () => {
  const random = new Random(1);
  const tables = range(1, 2000).map((i) => {
    const length = random.below(random.pick([1, 9, 600]));
    const table = newTable(random.pick([Uint8Array, Int32Array, Float64Array]), length);
    ok(table.length === length && table.every((entry) => entry === 0));
    return table.fill(i % 255 + 1);
  });
  tables.forEach((table, i) => ok(table.every((entry) => entry === (i + 1) % 255 + 1)));
});

Deno.test("tiny tables move at every push, and end with their call", async () => {
  const work = () => {
    const list = new IntList();
    equal(new Set(range(1, 20).map((i) => (list.push(i), list.items))).size, 20);
    throw new Error("Enough");
  };
  await rejects(withTinyTables(work), { message: "Enough" });
  equal(tuned(64, 1), 64);
});

Deno.test("a short stream reaches its reader in the chunks in which it came", async () => {
  const lengths = [];
  await eachChunk(piped(new TextEncoder().encode("p cnf 1 1\n1 0\n"), 5), (chunk) => lengths.push(chunk.length));
  deepEqual(lengths, [5, 5, 4]);
});
