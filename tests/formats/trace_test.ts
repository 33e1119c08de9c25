import { deepStrictEqual as deepEqual } from "node:assert/strict";
import { TraceParseStream } from "../../mod.ts";
import { everyCut, throwsAtEveryCut } from "../support/cuts.ts";

const read = (input: ReadableStream<Uint8Array>) => Array.fromAsync(input.pipeThrough(new TraceParseStream()));

Deno.test("every line of a trace reads the same at every cut", async () => {
  for (const input of everyCut("c é\r\nx 1 2 0\r\n\nd x-1 2 0\r 1\t-2147483647 0\nd 1 0\n0")) {
    deepEqual(await read(input), [
      { kind: "addition", constraint: { kind: "xor", literals: [1, 2] } },
      { kind: "deletion", constraint: { kind: "xor", literals: [-1, 2] } },
      { kind: "addition", constraint: { kind: "clause", literals: [1, 1 - 2 ** 31] } },
      { kind: "deletion", constraint: { kind: "clause", literals: [1] } },
      { kind: "addition", constraint: { kind: "clause", literals: [] } },
    ]);
  }
});

Deno.test("a bad line of a trace gets its line, column and cause at every cut", async () => {
  for (
    const [text, name, message] of [
      ["x 1 2", "ParseError", "6: Expected a literal or the closing 0, found the end of the line"],
      ["x d 1 0", "ParseError", '3: Expected a literal or the closing 0, found "d"'],
      ["1 0 2 0", "ParseError", '5: Expected the end of the line, found "2"'],
      ["x 2147483648 0", "LimitError", '3: The literal "2147483648" is beyond the limit of 2147483647 variables'],
      ["d 4294967297 0", "LimitError", '3: The literal "4294967297" is beyond the limit of 2147483647 variables'],
    ]
  ) await throwsAtEveryCut(`1 0\n${text}`, read, name, `proof:2:${message}`);
});
