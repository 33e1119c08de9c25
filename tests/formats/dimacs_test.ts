import { deepStrictEqual as deepEqual, rejects, strictEqual as equal } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { DimacsParseStream } from "../../lib/formats/dimacs_stream.ts";
import { readFormula, writeFormula } from "../../lib/formats/formula_file.ts";
import { Formula } from "../../lib/logic/formula.ts";
import { testWith } from "../support/peers.ts";
import { Random, range } from "../support/random.ts";
import { TruthTable } from "../support/truth_table.ts";

const utf8 = (text) => new TextEncoder().encode(text);
const clause = (...literals) => ({ kind: "clause", literals });
const xor = (...literals) => ({ kind: "xor", literals });
const HINT = 'the option "relaxed" trusts the body';

async function parse(chunks, options) {
  try {
    return await Array.fromAsync(ReadableStream.from(chunks).pipeThrough(new DimacsParseStream(options)));
  } catch (error) {
    return { error: `${error}`, line: error.line, column: error.column, offset: error.offset };
  }
}

/** The constraints or the error, which must be the same at every cut, byte by byte, and from `readFormula`. */
async function outcome(file, options = {}) {
  const bytes = typeof file === "string" ? utf8(file) : file;
  const whole = await parse([bytes], options);
  for (let cut = 0; cut < bytes.length; cut++) {
    deepEqual(await parse([bytes.subarray(0, cut), bytes.subarray(cut)], options), whole);
  }
  deepEqual(await parse([...bytes].map((byte) => Uint8Array.of(byte)), options), whole);
  const result = whole.error ?? whole.filter((record) => record.literals);
  deepEqual(await readFormula(bytes, options).then((formula) => [...formula], String), result);
  return result;
}

const PLAIN = "c note\np cnf 12 3\n1 -2 0\nx 3 -12 0\n-10 0\n";
const SAVED = {
  "plain": PLAIN,
  "no final line break": PLAIN.trim(),
  "a byte-order mark": "\ufeff" + PLAIN,
  "UTF-16LE": Buffer.from("\ufeffc \u{1f600}\r\n" + PLAIN, "utf16le"),
  "UTF-16BE": Buffer.from("\ufeff" + PLAIN, "utf16le").swap16(),
  "UTF-16LE with no mark": Buffer.from(PLAIN, "utf16le"),
  "UTF-16BE with no mark": Buffer.from(PLAIN, "utf16le").swap16(),
  "CRLF": PLAIN.replaceAll("\n", "\r\n"),
  "CR": PLAIN.replaceAll("\n", "\r"),
  "tabs": PLAIN.replaceAll(" ", "\t"),
  "no-break spaces": PLAIN.replaceAll(" ", "\u00a0"),
  "blank lines and stray blanks": "\n" + PLAIN.replaceAll(" ", "  ").replaceAll("\n", " \n\n \t"),
  "any bytes in a comment": Uint8Array.of(99, ...range(0, 255).filter((b) => b !== 10 && b !== 13), 10, ...utf8(PLAIN)),
  "capitals": PLAIN.toUpperCase(),
  "constraints over several lines": "p cnf 12 3\n1\nc between\n-2\n0\nx\n3\n-12 0 -10\n0\n",
  "constraints on one line": "p cnf 12 3 c note\n+1 -02 0 x3 -12 0 -10 0 c note\n",
  "SATLIB's trailer": PLAIN + "%\n0\n\n",
  "a final Ctrl-Z": PLAIN + "\x1a",
  "a header that leaves XORs out": PLAIN.replace("12 3", "12 2"),
};
for (const [name, file] of Object.entries(SAVED)) {
  Deno.test(`a file as saved: ${name}`, async () => {
    deepEqual(await outcome(file), [clause(1, -2), xor(3, -12), clause(-10)]);
  });
}

Deno.test("records come in the file's order, and constraints exactly as written", async () => {
  const text = "c a \u{1f600}\np cnf 2 4\n1 1 -1 0\n2\nc b\n0\n0\nx 0\n";
  const records = [
    { kind: "comment", text: "a \u{1f600}" },
    { kind: "header", variables: 2, constraints: 4 },
    clause(1, 1, -1),
    { kind: "comment", text: "b" },
    clause(2),
    clause(),
    xor(),
  ];
  for (const cut of range(0, text.length)) deepEqual(await parse([text.slice(0, cut), text.slice(cut)]), records);
});

const HEADER = 'header "p cnf VARIABLES CONSTRAINTS"';
const LITERAL = "Expected a literal or the closing 0, found";
const MALFORMED = [
  ["", `1:1: The file has no ${HEADER}`],
  ["c only\n", `2:1: The file has no ${HEADER}`],
  ["1 2 0\n", `1:1: Expected the ${HEADER}, found "1"`],
  ["pcnf 1 1\n", `1:1: Expected the ${HEADER}, found "pcnf"`],
  ["p wcnf 1 1\n", '1:3: Expected "cnf", found "wcnf"'],
  ["p cnf\n", "1:6: Expected the number of variables, found the end of the line"],
  ["p cnf -1 1\n", '1:7: Expected the number of variables, found "-1"'],
  ["p cnf 1 1e3\n", '1:9: Expected the number of constraints, found "1e3"'],
  ["p cnf 1 1 1\n", '1:11: Expected the end of the line, found "1"'],
  ["p cnf 1 0\n p cnf 1 0\n", "2:2: A second header: the first is on line 1"],
  ["p cnf 2 1\n1 2x 0\n", `2:3: ${LITERAL} "2x"`],
  ["p cnf 2 1\n\n1 - 2 0\n", `3:3: ${LITERAL} "-"`],
  ["p cnf 2 1\n1-2 0\n", `2:1: ${LITERAL} "1-2"`],
  ["p cnf 2 1\n1 -0\n", `2:3: ${LITERAL} "-0"`],
  ["p cnf 2 1\n1 x 2 0\n", `2:3: ${LITERAL} "x"`],
  ["p cnf 2 1\n1\n%\n0\n", `3:1: ${LITERAL} "%"`],
  ["p cnf 2 1\n\x1b[1m\0 0\n", `2:1: ${LITERAL} "\\u001b[1m\\u0000"`],
  [`p cnf 2 1\n${"z".repeat(50)}\n`, `2:1: ${LITERAL} "${"z".repeat(40)}..."`],
  ["p cnf 2 1\n1 -3 0\n", `2:3: The literal "-3" is beyond the header's 2 variables: ${HINT}`],
  ["p cnf 2 1\n1 0\n%\n2 0\n", '4:1: Expected nothing but "0" after the trailer "%", found "2"'],
  ["c\np cnf 2 3\n1 0\n", `2:1: The header declares 3 constraints, but the file holds 1, so it may be cut: ${HINT}`],
  ["p cnf 2 1\n1 0\n2 0\n", `1:1: The header declares 1 constraints, but the file holds 2: ${HINT}`],
  [
    "p cnf 2 2\n1 0\n2\n\n",
    `3:1: The file ends inside constraint 2 of 2, with no closing 0, so it may be cut: ${HINT}`,
  ],
  ["p cnf 2 1\nx", `2:1: The file ends inside constraint 1 of 1, with no closing 0, so it may be cut: ${HINT}`],
];

Deno.test("a malformed file gets its line, column and cause, with any line ending", async () => {
  for (const [text, message] of MALFORMED) {
    for (const ending of ["\n", "\r\n", "\r"]) {
      equal(await outcome(text.replaceAll("\n", ending)), `ParseError: formula:${message}`);
    }
  }
});

Deno.test("an error far into a file carries its place", async () => {
  const start = "p cnf 9 99999\r\n" + "1 -2 3 0\r\n".repeat(50_000) + "4 ";
  const place = { file: "a.cnf", line: 50_002, column: 3, offset: start.length, reason: `${LITERAL} "?"` };
  await rejects(readFormula({ name: "a.cnf", content: start + "? 0\r\n" }), place);
});

Deno.test("relaxed trusts the body, but not its syntax", async () => {
  const relaxed = { relaxed: true };
  for (const header of ["", "p cnf 1 1\n", "p cnf 9 9\n"]) {
    deepEqual(await outcome(header + "1 0\n-7 0\nx 2 3", relaxed), [clause(1), clause(-7), xor(2, 3)]);
  }
  equal((await readFormula("p cnf 1 1\n-7 0", relaxed)).variableCount, 7);
  equal(await outcome("1 0\np cnf 1 1\n", relaxed), "ParseError: formula:2:1: The header comes after a constraint");
});

Deno.test("numbers never wrap, and a header's claims allocate nothing", async () => {
  const top = 2 ** 31 - 1;
  deepEqual(await outcome(`p cnf ${top} 1\n${top} -${top} 999999999 0\n`), [clause(top, -top, 999999999)]);
  for (const number of [31n, 32n, 53n, 64n].flatMap((bits) => [1n << bits, (1n << bits) + 1n])) {
    for (const literal of [number, -number]) {
      const start = `formula:2:1: The literal "${literal}" is beyond the`;
      const file = `p cnf ${top} 1\n${literal} 0\n`;
      equal(await outcome(file), `ParseError: ${start} header's ${top} variables: ${HINT}`);
      equal(await outcome(file, { relaxed: true }), `LimitError: ${start} limit of ${top} variables`);
    }
    const vast = number >= 2 ** 53 && `The number "${number}" is beyond the limit of 2^53 - 1`;
    equal(
      await outcome(`p cnf ${number} 0\n`),
      `LimitError: formula:1:7: ${vast || `The header declares ${number} variables, and the limit is ${top}`}`,
    );
    const cut = `The header declares ${number} constraints, but the file holds 1, so it may be cut: ${HINT}`;
    equal(
      await outcome(`p cnf 1 ${number}\n1 0\n`),
      vast ? `LimitError: formula:1:9: ${vast}` : `ParseError: formula:1:1: ${cut}`,
    );
  }
});

Deno.test("damaged files give the same outcome at every cut", async () => {
  const random = new Random(1);
  for (let round = 0; round < 150; round++) {
    const characters = [...PLAIN];
    for (let edits = random.between(1, 3); edits > 0; edits--) {
      characters.splice(
        random.below(characters.length + 1),
        random.below(2),
        random.pick([..."\r\n\t -019xcp%\u00a0"]),
      );
    }
    await outcome(characters.join(""), { relaxed: random.chance() });
  }
});

Deno.test("the writer is strict and keeps each constraint's meaning", async () => {
  const formula = new Formula([[2, 1, 2, -2], [], xor(3, -1), xor(1, 2, -1), xor(1, 1), xor(1, -1)], { variables: 5 });
  equal(
    new TextDecoder().decode(await writeFormula(formula)),
    "p cnf 5 6\n2 1 -2 0\n0\nx 3 -1 0\nx -2 0\nx 0\nx 1 -1 0\n",
  );
  const random = new Random(2);
  const constraints = range(1, 500).map(() => random.pick([clause, xor])(...random.literals(random.below(7), 4)));
  const meanings = (list) => [...list].map((constraint) => `${TruthTable.formula(4, [constraint])}`);
  deepEqual(meanings(await readFormula(await writeFormula(new Formula(constraints)))), meanings(constraints));
});

Deno.test("a formula of many chunks, with a line longer than one, comes back as it went", async () => {
  const random = new Random(3);
  const constraints = range(1, 20_000).map((i) =>
    random.pick([clause, xor])(random.signed(i), random.signed(i * 9 + 1))
  );
  constraints.splice(5000, 0, { kind: "clause", literals: range(1, 80_000) });
  deepEqual([...await readFormula(await writeFormula(new Formula(constraints)))], constraints);
});

testWith({ corpus: ["parity/urquhart-li-10.cnf"] }, "a public file reads as splitting its text does", async (path) => {
  const text = await Deno.readTextFile(path);
  const numbers = text.replace(/^[cp].*/gm, "").trim().split(/\s+/).map(Number);
  deepEqual([...await readFormula(text)].flatMap(({ literals }) => [...literals, 0]), numbers);
});
