/** Names from users' files must stay text in DOT, SVG and HTML. */

import { deepStrictEqual as deepEqual, ok, strictEqual as equal } from "node:assert/strict";
import { check, draw, readFormula } from "../../mod.ts";
import { decoded, display, graphOf, tagsOf, textsOf } from "./support.ts";

const FORMULA = "p cnf 1 2\n1 0\n-1 0\n";
const SVG_TAGS = new Set(["svg", "g", "title", "text", "polygon", "path", "ellipse"]);
const CARD_TAGS = new Set(["div", "p", "strong", "table", "tr", "th", "td", "code", "pre"]);

const NAMES = [
  "<b>bold & <i>",
  "<<b>table>",
  'a", color="red"]; n9 [label="',
  "ends in \\",
  "\\N \\G \\n \\l",
  "&lt; &#65; &amp;",
  "--> ]]> 'x' $y$ $&",
  'font-family="Verdana"',
  "größe 证明 🙂",
];

Deno.test("a file's name is text in DOT and in SVG", async () => {
  const plain = await graphOf(FORMULA, { proof: "3 0 1 2 0\n" });
  for (const name of NAMES) {
    const proof = { name, content: "3 0 1 2 0\n" };
    const { nodes, edges } = await graphOf(FORMULA, { proof });
    deepEqual([nodes, edges], [plain.nodes, plain.edges]);
    const { text } = await draw(FORMULA, { proof });
    equal(textsOf(text)[0], `${name} (lrat)`);
    ok(tagsOf(text).isSubsetOf(SVG_TAGS), name);
  }
});

Deno.test("characters that XML forbids, or that reorder text, are replaced", async () => {
  const { text } = await draw(FORMULA, { proof: { name: "a\0\n\x1b\u202e\ud800\uffffb", content: "3 0 1 2 0\n" } });
  equal(textsOf(text)[0], `a${"\ufffd".repeat(6)}b (lrat)`);
});

Deno.test("a file's name is text in a verdict's HTML", async () => {
  for (const name of NAMES) {
    const verdict = await check(FORMULA, { name, content: "3 0 1 0\n" });
    const html = (await display(verdict))["text/html"];
    ok(tagsOf(html).isSubsetOf(CARD_TAGS), name);
    equal(decoded(/<code[^>]*>([^<]*)/.exec(html)[1]), verdict.message);
    ok(verdict.message.startsWith(name));
  }
});

Deno.test("variables keep their names, and a long one is cut", async () => {
  const opb = `+2 node +1 ~a[1]{2}^-b. +1 ${"y".repeat(5000)} >= 2 ;\n`;
  const texts = textsOf((await draw(opb, { constraint: 1 })).text);
  for (const name of ["node", "a[1]{2}^-b.", `${"y".repeat(23)}…`]) ok(texts.includes(name), name);
  ok(decoded((await display(await readFormula(opb)))["text/html"]).includes("2 node + ¬a[1]{2}^-b. + yyy"));
});
