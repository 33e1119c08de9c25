import { deepStrictEqual as deepEqual, ok, rejects, strictEqual as equal } from "node:assert/strict";
import { php } from "../../lib/families/families.ts";
import { writeFormula } from "../../lib/formats/formula_file.ts";
import { concatenate } from "../../lib/io/encoding.ts";
import { ByteWriter } from "../../lib/io/writer.ts";
import { Random, range } from "../support/random.ts";

Deno.test("numbers are written as the engine writes them, across chunks", () => {
  const random = new Random(1);
  const edges = [...range(0, 15).map((power) => 10 ** power), ...range(0, 52).map((power) => 2 ** power)];
  const values = [
    ...range(0, 20_000),
    ...edges.flatMap((edge) => [edge - 1, edge, edge + 1]),
    ...range(1, 30_000).map(() => Number(random.bigint(random.between(1, 53)))),
    Number.MAX_SAFE_INTEGER,
  ].flatMap((value) => [value, -value]);
  const out = new ByteWriter();
  out.text("x".repeat(300_000));
  out.numbers(values);
  out.closeLine();
  const expected = `${"x".repeat(300_000)}${values.join(" ")} 0\n`;
  ok(new TextDecoder().decode(out.kept()) === expected);
  equal(out.bytesWritten, expected.length);
});

Deno.test("a slow stream holds the producer back, gets every byte, and is closed", async () => {
  const formula = php(60);
  const chunks = [];
  let closed = false;
  const output = new WritableStream({
    async write(chunk) {
      await new Promise((resume) => setTimeout(resume));
      chunks.push(chunk);
    },
    close: () => void (closed = true),
  });
  const getWriter = output.getWriter.bind(output);
  let waiting = 0;
  output.getWriter = () => {
    const writer = getWriter();
    const write = writer.write.bind(writer);
    writer.write = (chunk) => (waiting = Math.min(waiting, writer.desiredSize - 1), write(chunk));
    return writer;
  };
  equal((await writeFormula(formula, { output })).length, 0);
  ok(closed && chunks.length > 3);
  equal(waiting, 0);
  deepEqual(concatenate(chunks), await writeFormula(formula));
});

Deno.test("a failure aborts the stream and does not close it", async () => {
  const events = [];
  const output = new WritableStream({ close: () => events.push("closed"), abort: (e) => events.push(e.message) });
  await rejects(ByteWriter.use(output, () => Promise.reject(new Error("Broken"))), { message: "Broken" });
  await new Promise((resume) => setTimeout(resume));
  deepEqual(events, ["Broken"]);
});

Deno.test("a stream's failure or an abort ends the call, in the first chunk or the last", async () => {
  for (const formula of [php(3), php(30)]) {
    const full = new WritableStream({ write: () => Promise.reject(new Error("Full")) });
    await rejects(writeFormula(formula, { output: full }), { message: "Full" });
    const control = new AbortController();
    const output = new WritableStream({ write: () => new Promise(() => control.abort(new Error("Enough"))) });
    await rejects(writeFormula(formula, { output, signal: control.signal }), { message: "Enough" });
  }
});
