import { deepStrictEqual as deepEqual, doesNotMatch, match, ok, strictEqual as equal } from "node:assert/strict";
import * as satproof from "../../mod.ts";
import { display, svgOf, textsOf } from "./support.ts";

const { check, families, Formula, prove, TrustedBddManager } = satproof;

const plainOf = async (value) => (await display(value))["text/plain"];

/** Runs the code cells in one scope. As in a notebook, the value of a cell is that of its last line. */
async function runCells(cells) {
  const body = cells.filter(({ cell_type }) => cell_type === "code").map(({ source }) =>
    source.join("").trimEnd().replace(/^import (\{.*?\}) from "\.\.\/mod\.ts";$/s, "const $1 = satproof;")
      .replace(/(?<=^|\n)(?!const |console\.)(\w.*);$/, "values.push($1);")
  );
  const [values, printed] = [[], []];
  const run = new Function("satproof", "values", "console", `return (async () => {${body.join("\n")}})()`);
  await run(satproof, values, { log: (...words) => printed.push(words.join(" ")) });
  return { bundles: await Promise.all(values.map(display)), printed };
}

Deno.test("the tour runs, and shows what its text says", async () => {
  const { cells } = JSON.parse(Deno.readTextFileSync(new URL("../../examples/tour.ipynb", import.meta.url)));
  const { bundles, printed } = await runCells(cells);
  const expected = [
    [/^Formula: 3 variables, 3 constraints\n\(1\) x2 ∨ x3/],
    [/^BDD: 4 nodes/, /x1/],
    [/SVG/, /Conflict: \(3\) is false/],
    [/^NOT VERIFIED\n.*Step 4.*\ncounterexample: /],
    [/^UNSATISFIABLE/, /uses 5 of 5 steps/],
    [/^UNSATISFIABLE/, /Only the last steps/],
    [/^VERIFIED UNSAT\nformat: bddp/],
    [/SVG/, /0 ≥ 1/],
    [/^VERIFIED UNSAT\nformat: pbip.*written steps/s],
    [/^VERIFIED UNSAT\nformat: lrat/],
    [/^BDD: 8 nodes/, /x6/],
    [/^Formula: .*more constraints$/s],
    [/^VERIFIED EQUISATISFIABLE/],
  ];
  equal(bundles.length, expected.length);
  expected.forEach(([words, picture], i) => {
    match(bundles[i]["text/plain"], words);
    match(textsOf(svgOf(bundles[i]) ?? "").join("\n"), picture ?? /^$/);
  });
  match(printed[0], /^57 generators/);
  const [withAuxiliaries, withWeights] = printed[1].match(/\d+/g).map(Number);
  ok(withAuxiliaries < withWeights);
});

Deno.test("every kind of answer shows itself, in a few lines", async () => {
  const sat = await plainOf(await prove(new Formula([], { variables: 100_000 })));
  ok(sat.startsWith("SATISFIABLE\n") && sat.length < 1000, sat);
  match(await plainOf(await prove(families.php(4), { method: "gauss" })), /^UNKNOWN\n.*reason: /s);
  equal(await plainOf(new Formula()), "Formula: 0 variables, 0 constraints");
  match(await plainOf(await prove(new Formula([[]]))), /^UNSATISFIABLE/);
  const trusted = new TrustedBddManager(new Formula([[1, 2]])).input([1]);
  deepEqual(textsOf(svgOf(await display(trusted))).sort(), ["0", "1", "x1", "x2"]);
});

Deno.test("a proof shows its first lines and its picture", async () => {
  const formula = families.parity(10);
  const text = await display((await prove(formula)).proof);
  match(text["text/plain"], /^Proof: [\d,]+ bytes\np bddp 1\n.*…$/s);
  const binary = await display((await prove(formula, { format: "lrat", binary: true })).proof);
  match(binary["text/plain"], /^Proof: [\d,]+ bytes(\n…)?$/);
  deepEqual([text, binary].map((bundle) => textsOf(svgOf(bundle))[0]), ["proof (bddp)", "proof (lrat)"]);
});

Deno.test("a proof is not drawn against a formula that has changed", async () => {
  const formula = families.parity(5);
  const result = await prove(formula);
  formula.add([1]);
  const bundle = await display(result);
  equal(svgOf(bundle), undefined);
  match(bundle["text/plain"], /No picture: The formula has grown/);
});

Deno.test("results stay plain data", async () => {
  const formula = families.parity(5);
  const result = await prove(formula);
  for (const value of [result, await check(formula, result.proof)]) {
    deepEqual(value, structuredClone(value));
    doesNotMatch(Deno.inspect(value), /Jupyter/);
  }
});
