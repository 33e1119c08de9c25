import { deepStrictEqual as deepEqual, ok, rejects, strictEqual as equal } from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { readFormula } from "../../lib/formats/formula_file.ts";
import { Monitor } from "../../lib/io/monitor.ts";
import { withFiles } from "../support/peers.ts";

const utf8 = (text) => new TextEncoder().encode(text);
const TEXT = "p cnf 2 1\n1 -2 0\n";
const CONSTRAINTS = [{ kind: "clause", literals: [1, -2] }];

async function* throughOneBuffer(text) {
  const buffer = new Uint8Array(1);
  for (buffer[0] of utf8(text)) yield buffer;
}

Deno.test("every kind of input gives the same formula", async () => {
  await withFiles({ "f.cnf": TEXT }, async (path) => {
    const inputs = [TEXT, utf8(TEXT), new Blob([TEXT]), new Response(TEXT), new Blob([TEXT]).stream()];
    inputs.push(throughOneBuffer(TEXT), pathToFileURL(path("f.cnf")), { name: "f", content: TEXT });
    for (const input of inputs) deepEqual([...await readFormula(input)], CONSTRAINTS);
  });
});

Deno.test("errors call an input by its name", async () => {
  await rejects(readFormula("?"), { file: "formula" });
  await rejects(readFormula(new File(["?"], "a.cnf")), { file: "a.cnf" });
  await rejects(readFormula({ name: "b.cnf", content: "?" }), { file: "b.cnf" });
  await withFiles({ "c.cnf": "?" }, async (path) => {
    const [present, absent] = ["c.cnf", "d.cnf"].map((name) => pathToFileURL(path(name)));
    await rejects(readFormula(present), { file: present.href });
    await rejects(readFormula(absent), ({ message }) => message.startsWith(`Cannot read "${absent.href}": `));
  });
});

Deno.test("what cannot be read is refused", async () => {
  const message = "The formula must be text, bytes, a stream, a Blob, a Response or a URL";
  for (const input of [undefined, null, 7, {}, [[1]]]) {
    await rejects(readFormula(input), { name: "TypeError", message });
  }
  await rejects(readFormula(ReadableStream.from([TEXT])), {
    message: "An input stream must deliver Uint8Array chunks",
  });
  await rejects(readFormula(new Response(TEXT, { status: 404 })), { message: /: the server answered 404$/ });
  await rejects(readFormula(Uint8Array.of(0x50, 0x4b, 3, 4)), {
    name: "UnsupportedError",
    message: "formula: The file is compressed with zip: decompress it first",
  });
  await rejects(readFormula(new ReadableStream({ pull: (c) => c.error(new Error("Lost")) })), { message: "Lost" });
});

Deno.test("a fault stops the reading of an endless stream, and cancels it", async () => {
  let [pulls, cancelled] = [0, false];
  const pull = (controller) => controller.enqueue(utf8((++pulls < 5 ? "c\n" : "?\n").repeat(50_000)));
  await rejects(readFormula(new ReadableStream({ pull, cancel: () => cancelled = true })), { line: 200_001 });
  ok(cancelled && pulls <= 7);
});

Deno.test("an abort ends the wait for a stalled stream, and cancels it", async () => {
  const control = new AbortController();
  let cancelled = false;
  const pull = () => void setTimeout(() => control.abort(new Error("Enough")));
  const stream = new ReadableStream({ pull, cancel: () => cancelled = true }, { highWaterMark: 0 });
  await rejects(readFormula(stream, { signal: control.signal }), { message: "Enough" });
  ok(cancelled);
  await rejects(readFormula(TEXT, { signal: control.signal }), { message: "Enough" });
});

Deno.test("progress is reported, and a timer can abort work that never waits", async () => {
  const reports = [];
  await readFormula(utf8(TEXT), { onProgress: (progress) => reports.push(progress) });
  deepEqual(reports[0], { phase: "reading", done: TEXT.length, total: TEXT.length });

  const control = new AbortController();
  setTimeout(() => control.abort(new Error("Enough")));
  function* endless() {
    for (let done = 0;; done++) yield { phase: "counting", done };
  }
  await rejects(new Monitor({ signal: control.signal }).run(endless()), { message: "Enough" });
  equal(await new Monitor().wait(Promise.resolve(7)), 7);
});
