import { deepStrictEqual as deepEqual } from "node:assert/strict";
import { BddpParseStream } from "../../mod.ts";
import { everyCut, throwsAtEveryCut } from "../support/cuts.ts";

const read = (input: ReadableStream<Uint8Array>) => Array.fromAsync(input.pipeThrough(new BddpParseStream()));

Deno.test("every statement reads the same at every cut", async () => {
  const text = "\ufeffc é\r\nP BDDP 1\r\n\r\norder 2 1 0\rn 7 1 T F\nn 3\t2 7 F\nd 4 0\n5 path b 3\nn 7 1 F T\n" +
    "6 pr -2147483647 2147483647 0 with 1 0 by 0\n8 rup x1 -2 0\n9 pair k -1 1 1 0 by 4294967297 0\n" +
    "9007199254740991 rup w 9007199254740993 -18446744073709551617 1 +2 -3 0";
  const step = (id: number, rule: string, constraint: object, rest = {}) => ({
    kind: "step",
    id,
    rule,
    constraint,
    ...rest,
  });
  for (const input of everyCut(text)) {
    deepEqual(await read(input), [
      { kind: "header", version: 1 },
      { kind: "order", variables: [2, 1] },
      { kind: "node", node: 7, variable: 1, high: true, low: false },
      { kind: "node", node: 3, variable: 2, high: 7, low: false },
      { kind: "deletion", ids: [4] },
      step(5, "path", { kind: "bdd", root: 3 }),
      { kind: "node", node: 7, variable: 1, high: false, low: true },
      step(6, "pr", { kind: "clause", literals: [1 - 2 ** 31, 2 ** 31 - 1] }, { witness: [1], hints: [] }),
      step(8, "rup", { kind: "xor", literals: [1, -2] }),
      step(9, "pair", { kind: "cardinality", bound: -1n, literals: [1, 1] }, { hints: [2 ** 32 + 1] }),
      step(2 ** 53 - 1, "rup", {
        kind: "weighted",
        bound: 2n ** 53n + 1n,
        weights: [-(2n ** 64n) - 1n, 2n],
        literals: [1, -3],
      }),
    ]);
  }
});

Deno.test("a bad header is refused", async () => {
  for (
    const [text, name, message] of [
      ["", "ParseError", '1:1: The file lacks the header "p bddp 1"'],
      ["c\n1 rup 0\n", "ParseError", '2:1: Expected the header "p bddp 1", found "1"'],
      ["p lrat 1\n", "ParseError", '1:3: Expected the header "p bddp 1", found "lrat"'],
      ["p bddp\n", "ParseError", "1:7: Expected the format's version, found the end of the line"],
      ["p bddp 1 1\n", "ParseError", '1:10: Expected the end of the line, found "1"'],
      ["p bddp 2\n", "UnsupportedError", "1: This release reads bddp version 1, not 2"],
    ]
  ) await throwsAtEveryCut(text, read, name, `proof:${message}`);
});

Deno.test("a malformed statement gets its line, column and cause at every cut", async () => {
  for (
    const [text, message] of [
      ["p bddp 1", `2:1: Expected a step's id, "n" or "d", found "p"`],
      ["d 0\norder 1 0", "3:1: The order must come once, straight after the header"],
      ["order 0\norder 0", "3:1: The order must come once, straight after the header"],
      ["order 1 -2 0", '2:9: Expected a variable or the closing 0, found "-2"'],
      ["order 1 2 1 0", "2:11: The order lists variable 1 twice"],
      ["n 0 1 T F", `2:3: Expected a node's number, found "0"`],
      ["n 1 -1 T F", '2:5: Expected a variable, found "-1"'],
      ["n 1 1 T", `2:8: Expected "T", "F" or a node's number, found the end of the line`],
      ["n 1 1 1 F", "2:7: Node 1 has not been defined since the last step"],
      ["n 1 1 T F\nd 0\nn 1 2 T F", "4:3: Node 1 is defined twice before the same step"],
      ["n 1 1 T F\n1 rup b 1\n2 rup b 1", "4:9: Node 1 has not been defined since the last step"],
      ["0 rup 0", `2:1: Expected a step's id, found "0"`],
      ["2 rup 1 0\n2 rup 0", "3:1: Step ids must increase, but 2 follows 2"],
      ["1 rat 0", '2:3: Expected the rule "rup", "path", "pair" or "pr", found "rat"'],
      ["1 rup 1 2", "2:10: Expected a literal or the closing 0, found the end of the line"],
      ["1 rup 1 -0", '2:9: Expected a literal or the closing 0, found "-0"'],
      ["1 rup k 1.5 1 0", '2:9: Expected a bound, found "1.5"'],
      ["1 rup w 1 2 0", '2:13: Expected a literal after the weight, found "0"'],
      ["1 rup w 1 2 1", "2:14: Expected a weight or the closing 0, found the end of the line"],
      ["1 rup w 1 0 1 0", '2:13: Expected the end of the line, found "1"'],
      ["1 pr 1 0 by 0 with 1 0", '2:15: Expected the end of the line, found "with"'],
      ["1 rup 0 by -1 0", '2:12: Expected an id or the closing 0, found "-1"'],
      ["d 1", "2:4: Expected an id or the closing 0, found the end of the line"],
    ]
  ) await throwsAtEveryCut(`p bddp 1\r\n${text}\n`, read, "ParseError", `proof:${message}`);
});

Deno.test("numbers never wrap", async () => {
  for (const literal of [2 ** 31, -(2 ** 31), 2 ** 32, 2 ** 32 + 1]) {
    const message = `proof:2:7: The literal "${literal}" is beyond the limit of 2147483647 variables`;
    await throwsAtEveryCut(`p bddp 1\n1 rup ${literal} 0\n`, read, "LimitError", message);
  }
  for (const before of ["", "d ", "n ", "1 rup 0 by "]) {
    const message = `proof:2:${before.length + 1}: The number "${2 ** 53}" is beyond the limit of 2^53 - 1`;
    await throwsAtEveryCut(`p bddp 1\n${before}${2 ** 53} 0\n`, read, "LimitError", message);
  }
});
