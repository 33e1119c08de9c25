/** The PBIP reader: every spelling, every syntax error, and chunks cut anywhere. */

import { deepStrictEqual as deepEqual } from "node:assert/strict";
import { PbipParseStream } from "../../mod.ts";
import { everyCut, throwsAtEveryCut } from "../support/cuts.ts";

const read = (input) => Array.fromAsync(input.pipeThrough(new PbipParseStream()));

Deno.test("Every dialect is read alike wherever the input is cut", async () => {
  const text = "\ufeff*\r\n\r\n \ti+2 x1 -1152921504606846977 ~x20 <= -3;7 1\r\n* é\n" +
    "a 1 !x2 1 x2 = +9007199254740993 ; 1\nu > 0 ;[-3 x1 ~x2][ 1 3 -4 ] [2]\nk < 1 ; [4]\nk >= 1 ;\nA >= 1 ; -5 1\ns >= 1 ; 1 1";
  const expected = [
    { rule: "i", terms: [[2n, 1], [-(2n ** 60n) - 1n, -20]], relation: "<=", bound: -3n, hints: [7, 1] },
    { rule: "a", terms: [[1n, -2], [1n, 2]], relation: "=", bound: 2n ** 53n + 1n, hints: [1] },
    {
      rule: "u",
      relation: ">",
      bound: 0n,
      trail: [{ id: 3, literals: [1, -2] }, { id: 1, literals: [3, -4] }, { id: 2, literals: [] }],
    },
    { rule: "u", relation: "<", trail: [{ id: 4, literals: [] }] },
    { rule: "k" },
    { rule: "A", hints: [-5, 1] },
    { rule: "s", hints: [1, 1] },
  ].map((step, i) => ({ id: i + 1, terms: [], relation: ">=", bound: 1n, hints: [], trail: [], ...step }));
  for (const input of everyCut(text)) deepEqual(await read(input), expected);
});

const MALFORMED = [
  ["x >= 1 ;", "ParseError", 'proof:2:1: Expected a step that starts with "i", "a", "u", "s", "k" or "A", found "x"'],
  ["a 0 >= 1 ; 1", "ParseError", 'proof:2:5: Expected a literal such as x1 or ~x1, found ">="'],
  [
    "a x1 >= 1 ;",
    "ParseError",
    'proof:2:3: Expected a coefficient, or one of ">=", "<=", "=", ">" and "<" with a space after it, found "x1"',
  ],
  [
    "a 1 x1 >=1 ;",
    "ParseError",
    'proof:2:8: Expected a coefficient, or one of ">=", "<=", "=", ">" and "<" with a space after it, found ">=1"',
  ],
  ["a 1 x0 >= 1 ;", "ParseError", 'proof:2:5: Expected a literal such as x1 or ~x1, found "x0"'],
  ["a 1 y1 >= 1 ;", "ParseError", 'proof:2:5: Expected a literal such as x1 or ~x1, found "y1"'],
  ["a 1 ~ x1 >= 1 ;", "ParseError", 'proof:2:5: Expected a literal such as x1 or ~x1, found "~"'],
  [
    "a 1 x1 x2 >= 1 ;",
    "ParseError",
    'proof:2:8: Expected a coefficient, or one of ">=", "<=", "=", ">" and "<" with a space after it, found "x2"',
  ],
  [
    "a 1 x2147483648 >= 1 ;",
    "LimitError",
    'proof:2:5: The literal "x2147483648" is beyond the limit of 2147483647 variables',
  ],
  ["a 1.5 x1 >= 1 ;", "ParseError", 'proof:2:3: Expected a coefficient, found "1.5"'],
  ["a >= ;", "ParseError", 'proof:2:6: Expected a bound, found ";"'],
  ["a >= 1", "ParseError", 'proof:2:7: Expected ";" after the bound, found the end of the line'],
  ["a >= 1 2 ;", "ParseError", 'proof:2:8: Expected ";" after the bound, found "2"'],
  ["i >= 1 ; 1 0", "ParseError", "proof:2:12: Expected a clause's number, found 0: hints have no closing 0"],
  ["i >= 1 ; -1", "ParseError", 'proof:2:10: Expected a clause\'s number, found "-1"'],
  ["a >= 1 ; 1 * why", "ParseError", 'proof:2:12: Expected a step\'s id, found "*"'],
  ["a >= 1 ; [1]", "ParseError", 'proof:2:10: Expected a step\'s id, found "[1]"'],
  ["u >= 1 ; 1", "ParseError", 'proof:2:10: Expected "[" or the end of the line, found "1"'],
  ["u >= 1 ; []", "ParseError", 'proof:2:11: Expected a step\'s id, found "]"'],
  ["u >= 1 ; [0]", "ParseError", 'proof:2:11: Expected a step\'s id, found "0]"'],
  ["u >= 1 ; [1 0]", "ParseError", 'proof:2:13: Expected a literal or "]", found "0]"'],
  ["u >= 1 ; [1 !x1]", "ParseError", 'proof:2:13: Expected a literal or "]", found "!x1"'],
  ["u >= 1 ; [1 2", "ParseError", 'proof:2:14: Expected a literal or "]", found the end of the line'],
  ["u >= 1 ; [1 [2]]", "ParseError", 'proof:2:13: Expected a literal or "]", found "[2"'],
  ["u >= 1 ; [1]]", "ParseError", 'proof:2:13: Expected "[" or the end of the line, found "]"'],
  ["k >= 1 ; 1", "ParseError", 'proof:2:10: Expected "[" or the end of the line, found "1"'],
];

Deno.test("A malformed line gets its place and cause", async () => {
  for (const [line, name, message] of MALFORMED) await throwsAtEveryCut(`*\n${line}\n`, read, name, message);
});
