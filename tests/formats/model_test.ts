import { deepStrictEqual as deepEqual } from "node:assert/strict";
import { ModelReader } from "../../lib/formats/model_reader.ts";
import { Scanner } from "../../lib/io/scanner.ts";
import { everyCut, throwsAtEveryCut } from "../support/cuts.ts";

async function read(input: ReadableStream<Uint8Array>) {
  const reader = new ModelReader(new Scanner("model"));
  const literals: number[] = [];
  const drain = () => {
    for (let literal; (literal = reader.next()) !== 0;) literals.push(literal);
  };
  for await (const chunk of input) {
    reader.scanner.push(chunk);
    drain();
  }
  reader.scanner.finish();
  drain();
  return [reader.status, literals, reader.complete];
}

Deno.test("a solver's answer reads the same at every cut", async () => {
  for (
    const [text, ...answer] of [
      ["c é\r\ns SATISFIABLE\r\nv 1 -2\r\nc\nv\nv 3 0\nc done", "SATISFIABLE", [1, -2, 3], true],
      ["v 1 0\ns SATISFIABLE\n", "SATISFIABLE", [1], true],
      ["v -2147483647 0", undefined, [1 - 2 ** 31], true],
      ["SAT\n1 -2\n3 0\n", "SAT", [1, -2, 3], true],
      ["UNSAT\n", "UNSAT", [], false],
    ] as const
  ) for (const input of everyCut(text)) deepEqual(await read(input), answer);
});

Deno.test("a bad answer gets its line, column and cause at every cut", async () => {
  for (
    const [text, name, message] of [
      ["v 1 2\n", "ParseError", "2:1: The model has no closing 0, so the file may be cut"],
      ["v 1 0 2\n", "ParseError", `1:7: Expected nothing after the model's closing 0, found "2"`],
      ["v 1 0\nv 2 0\n", "ParseError", `2:3: Expected nothing after the model's closing 0, found "2"`],
      ["v x1 0\n", "ParseError", '1:3: Expected a literal or the closing 0, found "x1"'],
      ["s SATISFIABLE\n1 0\n", "ParseError", '2:1: Expected a line that starts with "v" or "c", found "1"'],
      ["s UNKNOWN\ns SATISFIABLE\n", "ParseError", '2:1: Expected a line that starts with "v" or "c", found "s"'],
      ["v 4294967297 0\n", "LimitError", '1:3: The literal "4294967297" is beyond the limit of 2147483647 variables'],
    ]
  ) await throwsAtEveryCut(text, read, name, `model:${message}`);
});
