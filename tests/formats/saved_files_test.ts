/** Every format, saved in every way that people save files, gives the verdict of the clean file. */

import { deepStrictEqual as deepEqual, rejects, strictEqual as equal } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { check, encode, prove } from "../../mod.ts";
import { concatenate } from "../../lib/io/encoding.ts";
import { packed, piped } from "../support/archives.ts";
import { testWith } from "../support/peers.ts";

const fixture = (path) => Deno.readTextFileSync(new URL(`../../fixtures/${path}`, import.meta.url));
const utf8 = (text) => new TextEncoder().encode(text);
const utf16 = (text) => Buffer.from(text, "utf16le");

const SQUARE = "p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n";
const XORS = "p cnf 2 3\n1 2 0\nx 1 2 0\nx -1 2 0\n";
const OPB = "* #variable= 2 #constraint= 2\n+1 x1 +1 x2 >= 2 ;\n-1 x1 -1 x2 >= -1 ;\n";
const SUM =
  "pseudo-Boolean proof version 3.0\nf 2;\npol 1 2 +;\noutput NONE;\nconclusion UNSAT : 3;\nend pseudo-Boolean proof;\n";

/** For each format, the files of one call of `check`, which of them is in that format, and its comment mark. */
const FORMATS = {
  "DIMACS": [[fixture("lrat/pigeons.cnf"), fixture("lrat/pigeons.lrat")], 0, "c"],
  "XOR-DIMACS": [[XORS, "p bddp 1\n4 rup 0 by 2 3 0\n"], 0, "c"],
  "OPB": [[OPB, SUM], 0, "*"],
  "bddp": [[fixture("bddp/triangle.cnf"), fixture("bddp/triangle.bddp")], 1, "c"],
  "trace": [[fixture("bddp/triangle.cnf"), fixture("bddp/triangle.trace")], 1, "c"],
  "LRAT": [[fixture("lrat/pigeons.cnf"), fixture("lrat/pigeons.lrat")], 1, "c"],
  "DRAT": [[SQUARE, "2 0\nd 1 2 0\n0\n"], 1, "c"],
  "XLRUP": [[XORS, "o x 1 1 2 0\no x 2 -1 2 0\nx 3 0 1 2 0\ni cx 4 0 3 0\n"], 1, "c"],
  "PBIP": [[fixture("pbip/triangle.cnf"), fixture("pbip/sum.pbip")], 1, "*"],
  "VeriPB": [[OPB, SUM], 1, "%"],
  "VeriPB with an order": [["cnf", "pbp", "out.cnf"].map((end) => fixture(`veripb/swap.${end}`)), 1, "%"],
  "output formula": [["cnf", "pbp", "out.cnf"].map((end) => fixture(`veripb/swap.${end}`)), 2, "c"],
  "model": [["p cnf 3 2\n1 2 0\n-1 3 0\n", "s SATISFIABLE\nv 1 -2\nv 3 0\n"], 1, "c"],
  "OPB model": [["+1 x1 +1 y >= 2 ;\n", "s SATISFIABLE\nv x1 y\n"], 1, "c"],
};

/** Every byte that does not end a line. */
const ANY_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => byte).filter((byte) => byte !== 10 && byte !== 13);

const TEXT_VARIANTS = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16LE": (text) => utf16(`\ufeff${text}`),
  "UTF-16BE": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-16LE with no mark": (text) => utf16(text),
  "UTF-16BE with no mark": (text) => utf16(text).swap16(),
  "CRLF": (text) => text.replaceAll("\n", "\r\n"),
  "CR": (text) => text.replaceAll("\n", "\r"),
  "tabs": (text) => text.replaceAll(" ", "\t"),
  "wide and trailing spaces": (text) => text.replaceAll(" ", "  ").replaceAll("\n", " \t\n"),
  "indented lines": (text) => text.replace(/^(?=.)/gm, " \t"),
  "blank lines": (text) => `\n \n${text.replaceAll("\n", "\n\n\t\n")}`,
  "no final line end": (text) => text.trimEnd(),
  "any bytes in comments": (text, mark) =>
    concatenate(text.split("\n").flatMap((line) => [utf8(`${line}\n${mark} `), ANY_BYTES, utf8("\n")])),
  "an opening comment": (text, mark) => concatenate([utf8(`${mark} `), ANY_BYTES, utf8(`\n${text}`)]),
  "a header in capitals": (text) => text.replace(/^(p |\* #|pseudo).*/m, (header) => header.toUpperCase()),
};

const DIMACS_VARIANTS = {
  "clauses over several lines": (text) => text.replace(/^-?\d.*/gm, (line) => line.replaceAll(" ", "\n")),
  "several clauses on a line": (text) => text.replace(/ 0\n(?=-?\d)/g, " 0 "),
  "SATLIB's trailer": (text) => `${text}%\n0\n\n`,
  "a header that leaves XORs out": (text) =>
    text.replace(/(?<=^p cnf \d+ )\d+/m, (count) => count - (text.match(/^x/gm)?.length ?? 0)),
};

/** No file has a name, so its content alone tells its format. */
async function verdict([formula, proof, outputFormula]) {
  const { status, conclusion, format, statistics } = await check(formula, proof, { outputFormula });
  return { status, conclusion, format, steps: statistics.steps };
}

async function expectCleanVerdict(name, variants) {
  const [files, index, mark] = FORMATS[name], clean = await verdict(files), differing = {};
  equal(clean.status, "verified");
  for (const [variant, save] of Object.entries(variants)) {
    const found = await verdict(files.with(index, save(files[index], mark))).catch((error) => error.message);
    if (JSON.stringify(found) !== JSON.stringify(clean)) differing[`${name}, ${variant}`] = found;
  }
  deepEqual(differing, {});
}

for (const [name, [files, index]] of Object.entries(FORMATS)) {
  const variants = { ...TEXT_VARIANTS, ...(/^p cnf/m.test(files[index]) ? DIMACS_VARIANTS : {}) };
  Deno.test(`${name} is read however it was saved`, () => expectCleanVerdict(name, variants));
}

for (const program of ["gzip", "xz", "zstd", "bzip2"]) {
  const halves = (bytes) => [bytes.subarray(0, 9), bytes.subarray(9)].map((half) => packed(program, half));
  const variants = {
    "whole": (text) => packed(program, utf8(text)),
    "in two parts, from a pipe": (text) => piped(concatenate(halves(utf8(text))), 5),
    "UTF-16 and CRLF inside": (text) => packed(program, utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`)),
  };
  testWith({ peers: [program] }, `every format is read through ${program}`, async () => {
    for (const name of Object.keys(FORMATS)) await expectCleanVerdict(name, variants);
  });
}

Deno.test("a formula that may be cut is refused, unless its body is trusted", async () => {
  const cases = [
    [SQUARE.replace("2 4", "2 5"), "2 0\n0\n", /\b5\b.*\b4\b/],
    [SQUARE.slice(0, -3), "2 0\n0\n", /cut/],
    [OPB.replace("#constraint= 2", "#constraint= 3"), SUM, /\b3\b.*\b2\b/],
    [OPB.slice(0, -2), SUM, /cut/],
  ];
  for (const [formula, proof, reason] of cases) {
    await rejects(check(formula, proof), { name: "ParseError", reason });
    equal((await check(formula, proof, { relaxed: true })).status, "verified");
  }
});

Deno.test("an empty file is no formula, unless that is asked for", async () => {
  const refusal = { name: "ParseError", message: /^f\.\w+:1:1: The file is empty/ };
  const [opb, pbip] = ["f.opb", "f.ipbip"].map((name) => ({ name, content: "" }));
  await rejects(prove(opb), refusal);
  await rejects(encode(opb), refusal);
  await rejects(encode(pbip), refusal);
  equal((await prove(opb, { relaxed: true })).status, "sat");
  equal((await prove({ name: "f.opb", content: "* no constraints\n" })).status, "sat");
});
