import { deepStrictEqual as deepEqual, rejects, strictEqual as equal } from "node:assert/strict";
import { describe } from "../../lib/info/info.ts";

Deno.test("a formula's variables, clauses, x lines and hidden XORs are counted", async () => {
  const text = "p cnf 9 5\n1 2 0\n5 6 7 8 0\nx 3 -4 5 0\n-2 -1 0\n-8 0\n";
  deepEqual(await describe(text), {
    kind: "formula",
    format: "dimacs",
    bytes: text.length,
    variables: { declared: 9, used: 8 },
    clauses: { count: 4, literals: 9, shortest: 1, longest: 4 },
    xLines: { count: 1, literals: 3, shortest: 3, longest: 3 },
    xorsFound: { count: 3, literals: 6, shortest: 1, longest: 3 },
  });
});

Deno.test("an empty formula has no lengths, and a huge variable counts once", async () => {
  deepEqual((await describe("p cnf 0 0\n")).clauses, { count: 0, literals: 0, shortest: 0, longest: 0 });
  const { variables } = await describe("p cnf 2147483647 2\n2147483647 1 0\n-2147483647 0\n");
  deepEqual(variables, { declared: 2147483647, used: 2 });
});

Deno.test("a bddp proof is counted by rule, whether or not its steps hold", async () => {
  const text = "p bddp 1\nc note\n4 rup 1 0 by 1 0\nn 1 1 T F\n5 path b 1\nd 1 2 4 0\n6 pr 2 0 with 2 0\n7 rup 0";
  const counts = { steps: 4, rup: 2, path: 1, pair: 0, pr: 1, hinted: 1, nodes: 1, deletions: 3 };
  deepEqual(await describe(text), { kind: "proof", format: "bddp", bytes: text.length, lines: 8, counts });
});

Deno.test("traces and models are counted", async () => {
  const trace = await describe("x 1 2 0\n1 0\nd x 1 2 0\nx 0\n");
  deepEqual([trace.format, trace.lines, trace.counts], ["trace", 4, { steps: 3, clauses: 1, xors: 2, deletions: 1 }]);
  const model = await describe("s SATISFIABLE\nv 1 -2\nv 3 0\n");
  deepEqual([model.format, model.lines, model.counts], ["model", 3, { literals: 3 }]);
});

Deno.test("bare clauses are DRAT unless the name or an option says otherwise", async () => {
  const content = "1 2 0\n-1 0\n";
  equal((await describe(content)).format, "drat");
  equal((await describe({ name: "f.drat", content }, { relaxed: true })).format, "drat");
  equal((await describe(content, { relaxed: true })).format, "dimacs");
  equal((await describe(content, { relaxed: true, format: "trace" })).format, "trace");
  await rejects(describe({ name: "f.cnf", content }), {
    name: "ParseError",
    message: /^f\.cnf:1:1: Expected the header "p cnf/,
  });
});

Deno.test("a malformed proof gets its place", async () => {
  await rejects(describe({ name: "p", content: "p bddp 1\n3 rup 1 q 0\n" }), {
    message: 'p:2:9: Expected a literal or the closing 0, found "q"',
  });
});

Deno.test("VeriPB statements are counted by rule", async () => {
  const { format, counts } = await describe("pseudo-Boolean proof version 3.0\npol 1;\npol 2;\n");
  deepEqual([format, counts.pol], ["veripb", 2]);
});
