import { deepStrictEqual as deepEqual, throws } from "node:assert/strict";
import { dratReader } from "../../lib/formats/drat_reader.ts";
import { dratBinary, dratText } from "../support/drat_cases.ts";

const encode = (text) => new TextEncoder().encode(text);

function* cuts(bytes) {
  for (let at = 0; at <= bytes.length; at++) yield [bytes.subarray(0, at), bytes.subarray(at)];
  yield Array.from(bytes, (byte) => Uint8Array.of(byte));
}

function read(bytes, chunks) {
  const reader = dratReader("p", bytes);
  const found = [];
  const drain = () => {
    for (let kind; (kind = reader.next());) found.push([reader.line, kind, reader.literals.toArray()]);
  };
  for (const chunk of chunks) {
    reader.push(chunk);
    drain();
  }
  reader.finish();
  drain();
  return found;
}

Deno.test("both encodings read the same wherever they are cut", () => {
  // In binary, 16 is a space and 5 a line feed.
  const steps = [
    { deletes: true, clause: [16, 5] },
    { clause: [-63, 64, -8192, 2 ** 31 - 1, 1 - 2 ** 31] },
    { clause: [50, -48, 50, 3] },
    { clause: [] },
  ];
  const expected = steps.map(({ deletes, clause }, i) => [i + 1, deletes ? "deletion" : "addition", clause]);
  for (const bytes of [encode(dratText(steps)), dratBinary(steps)]) {
    for (const chunks of cuts(bytes)) deepEqual(read(bytes, chunks), expected);
  }
});

Deno.test("a fault has its place wherever the file is cut", () => {
  const faults = [
    [encode("1 0\n1 2"), "p:2:4: Expected a literal or the closing 0, found the end of the line"],
    [encode("1 0 2 0\n"), 'p:1:5: Expected the end of the line, found "2"'],
    [encode("d 1 x 0\n"), 'p:1:5: Expected a literal or the closing 0, found "x"'],
    [encode("o 1 1 0\ni x 1 1 0\n"), 'p:2:1: Expected a FRAT step, found "i"'],
    [encode("o 1 1 0\na 2 1"), "p:2:6: Expected a literal or the closing 0, found the end of the line"],
    [[97, 2, 0, 97, 4], "p: byte 5: Expected the closing 0 of a binary statement, found the end of the file"],
    [[97, 2, 0, 98, 0], 'p: byte 3: Expected "a" or "d", found the byte 0x62'],
    [[97, 1, 0], "p: byte 1: Expected a literal or the closing 0, found -0"],
    [[97, 130, 0], "p: byte 1: Expected a literal, found a number that ends in a zero byte"],
    [[97, 130, 128, 128, 128, 16, 0], "p: byte 1: The literal is beyond the limit of 2147483647 variables"],
  ];
  for (const [content, message] of faults) {
    const bytes = Uint8Array.from(content);
    for (const chunks of cuts(bytes)) throws(() => read(bytes, chunks), { message });
  }
});

Deno.test("FRAT reads as its additions and deletions", () => {
  const bytes = encode("o 1 1 2 0\no 2 -2 0\na 3 1 0 l 2 1 0\nr 3 7 0\nd 1 1 2 0\nc note\na 8 0\nf 2 -2 0\n");
  const expected = [[3, "addition", [1]], [5, "deletion", [1, 2]], [7, "addition", []]];
  for (const chunks of cuts(bytes)) deepEqual(read(bytes, chunks), expected);
});
