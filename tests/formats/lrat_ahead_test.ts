import { deepStrictEqual as deepEqual, ok, strictEqual as equal } from "node:assert/strict";
import { LratReader, recordAt } from "../../lib/formats/lrat_reader.ts";
import { check, families, prove } from "../../mod.ts";
import { Random } from "../support/random.ts";

/** The statements with their lines, and the fault that ends them. `pause` gives the other thread time to work. */
function read(bytes, size, ahead, pause = () => {}) {
  const reader = new LratReader("proof", ahead);
  const statements = [];
  const take = () => {
    for (const batch of reader.batches()) {
      for (let at = 0; at < batch.length; at = batch.words[at]) {
        statements.push([batch.lineOf(at), recordAt(batch, at)]);
      }
    }
  };
  try {
    for (let at = 0; at < bytes.length; at += size) {
      reader.push(bytes.subarray(at, at + size));
      take();
      pause(at);
    }
    reader.finish();
    take();
    return JSON.stringify(statements);
  } catch (error) {
    return JSON.stringify([statements, error.name, error.message]);
  } finally {
    reader.close();
  }
}

const sleep = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

Deno.test("reading ahead gives the same statements and faults, whichever thread does the work", async () => {
  const random = new Random(1);
  for (const binary of [false, true]) {
    const { proof } = await prove(families.parity(30), { format: "lrat", binary });
    const damaged = proof.with(random.between(proof.length >> 1, proof.length - 1), 0xff).with(proof.length >> 1, 0);
    for (const bytes of [proof, proof.subarray(0, proof.length - 3), damaged]) {
      const size = random.between(600, 4000);
      const expected = read(bytes, size, false);
      ok(expected.length > 10_000);
      equal(read(bytes, size, true), expected);
      equal(read(bytes, size, true, (at) => sleep(at === 0 ? 200 : random.below(2))), expected);
    }
  }
});

Deno.test("in a proof that is large enough for two threads, the first fault or refutation decides", async () => {
  const formula = "p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n";
  const lines = 1_300_000;
  const steps = "5 2 0 1 2 0\n5 d 5 0\n".repeat(lines);
  const later = `${"5 2 0 1 2 0\n".repeat(12_000)}broken\n`;
  const verdict = (end) => check(formula, new TextEncoder().encode(steps + end + later));
  const refuted = await verdict("5 2 0 1 2 0\n6 0 5 3 4 0\n");
  deepEqual([refuted.conclusion, refuted.statistics.steps], ["unsat", lines + 2]);
  const wrong = await verdict("6 0 5 3 4 0\n");
  deepEqual([wrong.status, wrong.line], ["rejected", 2 * lines + 1]);
  equal(wrong.reason, "Hint 5 names no live clause");
});
