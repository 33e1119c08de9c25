import { deepStrictEqual as deepEqual } from "node:assert/strict";
import { DratParseStream, XlrupParseStream } from "../../mod.ts";
import { everyCut, throwsAtEveryCut } from "../support/cuts.ts";

const recordsOf = (Stream) => (input) => Array.fromAsync(input.pipeThrough(new Stream()));

Deno.test("DRAT gives the same records as text and as binary, wherever it is cut", async () => {
  const expected = [
    { kind: "deletion", literals: [16, 5] },
    { kind: "addition", literals: [1, -2], witness: [1, 3] },
    { kind: "addition", literals: [] },
  ];
  for (const text of ["d 16 5 0\n1 -2 1 3 0\n0\n", "d \n\0a\x02\x05\x02\x06\0a\0"]) {
    for (const input of everyCut(text)) deepEqual(await recordsOf(DratParseStream)(input), expected);
  }
});

Deno.test("DRAT records flow before the end of a long proof", async () => {
  const endless = new ReadableStream({ pull: (controller) => controller.enqueue("1 2 0\n".repeat(100)) });
  const reader = endless.pipeThrough(new DratParseStream()).getReader();
  deepEqual((await reader.read()).value, { kind: "addition", literals: [1, 2] });
  await reader.cancel();
});

Deno.test("every XLRUP statement has its record, wherever it is cut", async () => {
  const text = "o x 1 1 2 0\ni x 2 -1 2 0 3 4 0\nx 3 2 0 1 u 5 0\nx d 1 0\ni cx 6 2 0 3 0\n6 d 5 0\n7 0 6 2 0\n";
  for (const input of everyCut(text)) {
    deepEqual(await recordsOf(XlrupParseStream)(input), [
      { rule: "o x", id: 1, literals: [1, 2] },
      { rule: "i x", id: 2, literals: [-1, 2], hints: [3, 4] },
      { rule: "x", id: 3, literals: [2], hints: [1], units: [5] },
      { rule: "x d", ids: [1] },
      { rule: "i cx", id: 6, literals: [2], hints: [3] },
      { rule: "d", ids: [5] },
      { rule: "rup", id: 7, literals: [], hints: [6, 2] },
    ]);
  }
});

Deno.test("a malformed statement ends either stream with its place", async () => {
  const found = 'Expected a literal or the closing 0, found "y"';
  await throwsAtEveryCut("1 0\n2 y 0\n", recordsOf(DratParseStream), "ParseError", `proof:2:3: ${found}`);
  await throwsAtEveryCut("o x 1 y 0\n", recordsOf(XlrupParseStream), "ParseError", `proof:1:7: ${found}`);
});
