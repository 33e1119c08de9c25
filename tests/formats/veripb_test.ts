import { deepStrictEqual as deepEqual, rejects, strictEqual as equal } from "node:assert/strict";
import { check } from "../../mod.ts";
import { everyCut, throwsAtEveryCut } from "../support/cuts.ts";

const FORMULA = "@one 1 x1 1 x2 >= 1 ;\n1 ~x1 1 x2 >= 1 ;\n1 ~x2 >= 1 ;\n";
const HEADER = "pseudo-Boolean proof version 3.0\n";
const read = (proof) => check(FORMULA, proof, { format: "veripb", partial: true });

const PROOFS = {
  "3.0": `\ufeff${HEADER}f 3;% déjà; vu\r\n@big pol @one\n\t18446744073709551616 * s;rup +1 x2>= 1:1 % a hint\n2 ~;
red y[1]_-{2}^ ==> 1 x1 <= 0:y[1]_-{2}^->0:subproof proofgoal #1 qed#1:-1;qed red;pol 3 5 +;
output NONE;conclusion UNSAT:-1;end pseudo-Boolean proof;`,
  "2.0": `pseudo-Boolean proof version 2.0\r\n* déjà vu\nf\n# 1\np 1 2 * 2 d\nu 1 x2 >= 1 ;\nea 1 x2 >= 1 ; 5\nd 4
del find 1 x2 >= 1 ;\nred 1 y1 >= 1 ; y1 → 1, y2 → 0 ; begin\n  proofgoal #1\n  end -1\nend\nw 1\nu >= 1 ;
output NONE\nconclusion UNSAT : -1\nend pseudo-Boolean proof`,
};

for (const [version, proof] of Object.entries(PROOFS)) {
  Deno.test(`A VeriPB ${version} proof reads the same wherever it is cut`, async () => {
    for (const input of everyCut(proof)) {
      const { conclusion, message, statistics } = await read(input);
      deepEqual([message, conclusion, statistics.steps], [undefined, "unsat", version === "3.0" ? 11 : 16]);
    }
  });
}

Deno.test("A malformed VeriPB statement is refused with its place, wherever it is cut", async () => {
  const faults = {
    "rup 1 x1\n  1 >= 1;": '3:5: Expected a literal, found ">="',
    "rup 1 x >= 1;": '2:7: Expected a literal, found "x"',
    "rup 1 x1 = 1;": '2:10: Expected a coefficient, ">=" or "<=", found "="',
    "rup 1 x1 >= 1 2;": '2:15: Expected ";", found "2"',
    "pol 0;": `2:5: Expected a constraint's id or label, found "0"`,
    "pol 1 +;": '2:7: The operator "+" lacks a constraint to work on',
    "red >= 0 : x1 -> 2;": '2:18: Expected 0, 1 or a literal, found "2"',
    "red >= 0 : ~x1 -> 0;": '2:12: Expected a variable, found "~x1"',
    "f 3;\npol 1\n": '3:1: The file ends before the ";" of this statement, so it may be cut',
  };
  for (const [text, message] of Object.entries(faults)) {
    await throwsAtEveryCut(HEADER + text, read, "ParseError", `proof:${message}`);
  }
});

Deno.test("Bytes that are no text are refused in a VeriPB statement, and hide nothing in a comment", async () => {
  const bytes = (text) => Uint8Array.from(HEADER + text, (character) => character.charCodeAt(0));
  await rejects(read(bytes("f 3;\n\xff f 4;\n")), { name: "ParseError", line: 3, column: 1 });
  equal((await read(bytes("% \xff\xc3\nf 4;\n"))).reason, "The formula has 3 constraints, not 4");
});

Deno.test("Other versions of VeriPB, and ids that would round, are refused", async () => {
  await rejects(read("pseudo-Boolean proof version 1.2\n"), {
    name: "UnsupportedError",
    message: "proof:1: This release reads VeriPB versions 2.0 and 3.0, not 1.2",
  });
  await rejects(read(`${HEADER}pol 9007199254740993;`), {
    name: "LimitError",
    message: "proof:2: The id is beyond the limit of 2^53 - 1",
  });
});
