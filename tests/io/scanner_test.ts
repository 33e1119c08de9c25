import { deepStrictEqual as deepEqual, strictEqual as equal, throws } from "node:assert/strict";
import { MAX_DIGITS, MAX_LINE_BYTES } from "../../lib/io/limits.ts";
import { IdList, IntList } from "../../lib/io/lists.ts";
import { Scanner } from "../../lib/io/scanner.ts";

function scan(text) {
  const scanner = new Scanner("f");
  scanner.push(new TextEncoder().encode(text + "\n"));
  return scanner;
}

Deno.test("integers are exact or refused", () => {
  for (const value of [2 ** 31, 2 ** 32, 2 ** 53 - 1, 1 - 2 ** 53]) {
    equal(scan(`${value}`).integer("a number"), value);
    equal(scan(`${value}`).exactInteger("a number"), value);
  }
  for (const value of [1n << 53n, (1n << 53n) + 1n, -(1n << 64n), 10n ** 30n]) {
    equal(scan(`${value}`).exactInteger("a number"), value);
    const message = `f:1:2: The number "${value}" is beyond the limit of 2^53 - 1`;
    throws(() => scan(` ${value}`).integer("a number"), { name: "LimitError", message });
  }
  equal(scan(`+${10n ** 400n}`).exactInteger("a number"), 10n ** 400n);
  throws(() => scan("9".repeat(MAX_DIGITS + 1)).exactInteger("a number"), {
    message: "f:1:1: The number has more digits than the limit of 1000000",
  });
});

Deno.test("lists of literals and ids end at their 0, on their line", () => {
  const [literals, ids] = [new IntList(), new IdList()];
  const scanner = scan("1 -22\t3  999999999 -2147483647 0 9007199254740991 4294967297 0");
  scanner.literals(literals);
  scanner.ids(ids);
  deepEqual(literals.toArray(), [1, -22, 3, 999999999, -2147483647]);
  deepEqual(ids.toArray(), [2 ** 53 - 1, 2 ** 32 + 1]);
  const expected = "Expected a literal or the closing 0, found";
  throws(() => scan(" 1 2\n3 0").literals(literals), { message: `f:1:5: ${expected} the end of the line` });
  throws(() => scan(" 1 -0 ").literals(literals), { message: `f:1:4: ${expected} "-0"` });
  throws(() => scan(" 4294967297 0").literals(literals), {
    message: 'f:1:2: The literal "4294967297" is beyond the limit of 2147483647 variables',
  });
  throws(() => scan("1 -2 0").ids(ids), { message: 'f:1:3: Expected an id or the closing 0, found "-2"' });
});

Deno.test("a word is a whole token", () => {
  const scanner = scan("c note\n\ndel d");
  equal(scanner.nextStatement(99), true);
  deepEqual([scanner.line, scanner.accept("d"), scanner.accept("del"), scanner.accept("d")], [3, false, true, true]);
  scanner.endLine();
  equal(scanner.nextStatement(99), false);
});

Deno.test("a line without end is refused", () => {
  const scanner = new Scanner("f");
  const chunk = new Uint8Array(MAX_LINE_BYTES / 2 + 1);
  throws(() => [1, 2, 3].forEach(() => scanner.push(chunk)), {
    name: "LimitError",
    message: "f:1:1: The line is longer than the limit of 268435456 bytes",
  });
});
