import { deepStrictEqual as deepEqual, match, ok, rejects, strictEqual as equal } from "node:assert/strict";
import { BddManager, breakSymmetries, draw, families, Formula, prove } from "../../mod.ts";
import { randomCase } from "../support/bddp_cases.ts";
import { range } from "../support/random.ts";
import { TruthTable } from "../support/truth_table.ts";
import { fixture, functionAt, graphOf, premisesOf, rootsOf } from "./support.ts";

const labelsOf = ({ nodes }) => [...nodes.values()].map(({ label }) => label);

Deno.test("a BDD is drawn without complemented edges", async () => {
  const bdds = new BddManager({ order: [3, 1] });
  for (
    const [bdd, table, nodes] of [
      [bdds.xor([1, -2, 3, 4]), TruthTable.xor(4, [1, -2, 3, 4]), 9],
      [bdds.atLeast(2, [1, 2, -4]).not(), TruthTable.atLeast(4, 2, [1, 2, -4]).not(), 6],
      [bdds.constant(false), TruthTable.clause(4, []), 1],
    ]
  ) {
    const graph = await graphOf(bdd);
    ok(functionAt(graph, rootsOf(graph)[0], 4).equals(table));
    deepEqual([graph.nodes.size, graph.summarised], [nodes, false]);
  }
});

Deno.test("a large BDD is cut to its top levels, and the rest is counted", async () => {
  const bdds = new BddManager();
  const deep = await graphOf(bdds.xor(range(1, 50_000)));
  match(deep.caption, /The top 10 of 50,000 levels/);
  deepEqual([deep.summarised, deep.nodes.size, labelsOf(deep).at(-1)], [true, 20, "99,980 more nodes"]);
  const wide = bdds.weighted(5000, range(1, 16).map((x) => [500 + x * x * x % 257, x]));
  for (const maxSize of [1, 2, 7, 80]) {
    const { summarised, nodes } = await graphOf(wide, { maxSize });
    ok(summarised && nodes.size <= maxSize + 3);
  }
  equal((await graphOf(bdds.xor(range(1, 50)), { maxSize: 200 })).summarised, false);
});

Deno.test("a proof's picture has the hints that it gives", async () => {
  const graph = await graphOf(fixture("bddp/diagonal.cnf"), { proof: fixture("bddp/diagonal.bddp") });
  deepEqual([12, 13, 14].map((id) => premisesOf(graph)[id]), [[9, 10, 11], [7, 8], [12, 13]]);
  ok(labelsOf(graph).includes("(13) pair / ¬x1 + ¬x2 + ¬x3 + ¬x4 ≥ 2"));
  const block = await graphOf(fixture("pbip/triangle.cnf"), { proof: fixture("pbip/block.pbip") });
  deepEqual([4, 3, 10].map((id) => premisesOf(block)[id]), [[-3], [8], [1, 9]]);
});

Deno.test("the premises that are found for a step imply it", async () => {
  let steps = 0;
  for (const seed of range(1, 60)) {
    const { variables, formula, events } = randomCase(seed, true);
    const tables = formula.map(({ kind, literals }) => TruthTable[kind](variables, literals));
    const lines = ["c a trace"];
    for (const event of events) {
      const { kind, literals } = event.listed;
      if ("deleted" in event) lines.push(`d ${kind === "xor" ? "x " : ""}${literals.join(" ")} 0`);
      else if (event.holds) {
        lines.push(event.text);
        tables.push(event.table);
      }
    }
    const graph = await graphOf(new Formula(formula), { proof: lines.join("\n"), from: "trace", maxSize: 1000 });
    for (const [id, premises] of Object.entries(premisesOf(graph))) {
      ok(premises.map((premise) => tables[premise - 1]).reduce((a, b) => a.and(b)).implies(tables[id - 1]), `${seed}`);
      steps++;
    }
  }
  ok(steps > 100);
});

Deno.test("each format's picture has only what the refutation uses", async () => {
  const formula = new Formula([[1, 2], [-1, 2], [1, -2], [-1, -2], [3, 4]]);
  for (
    const [from, proof] of [
      ["lrat", "6 3 4 1 0 5 0\n7 2 0 1 2 0\n8 0 7 3 4 0\n"],
      ["xlrup", "6 3 4 1 0 5 0\n7 2 0 1 2 0\n8 0 7 3 4 0\n"],
      ["bddp", "p bddp 1\n6 rup 3 4 1 0\n7 rup 2 0\n8 rup 0\n"],
      ["drat", "3 4 1 0\n2 0\n0\n"],
    ]
  ) {
    const graph = await graphOf(formula, { proof, from });
    // From DRAT, the unit that the lemma propagates is a step of its own.
    const expected = from === "drat" ? { 6: [1, 2], 7: [3, 6], 8: [4, 6, 7] } : { 7: [1, 2], 8: [3, 4, 7] };
    deepEqual(premisesOf(graph), expected, from);
    equal(/not checked/.test(graph.caption), from === "lrat" || from === "xlrup");
  }
});

Deno.test("a large proof is summarised, with the counts of the whole", async () => {
  const formula = families.parity(100);
  for (const format of ["bddp", "trace", "lrat", "xlrup"]) {
    const { proof, statistics } = await prove(formula, { format });
    const { caption, summarised, edges, nodes } = await graphOf(formula, { proof });
    ok(summarised && edges.length <= 80 && nodes.size <= 40, format);
    const steps = statistics.steps.toLocaleString("en-US");
    match(caption, new RegExp(` of ${steps} steps and 794 of 794 inputs.*Only the last steps`));
  }
});

Deno.test("a proof that fails, or refutes nothing, says so", async () => {
  const formula = new Formula([[1, 2], [1, -2]]);
  const { caption } = await graphOf(formula, { proof: "p bddp 1\n3 rup 1 0\n4 rup 2 0\n" });
  match(caption, /1 step from 2 of 2 inputs, and no refutation \/ The step on line 3 fails/);
  match((await graphOf(formula, { proof: "p bddp 1\n" })).caption, /0 steps/);
});

Deno.test("what cannot be drawn is refused with the reason", async () => {
  const formula = families.php(3);
  for (
    const [options, name, message] of [
      [{}, "TypeError", /needs the option "constraint" or "proof"/],
      [{ constraint: 1, step: 1 }, "TypeError", /not both/],
      [{ constraint: 10 }, "UnsupportedError", /the formula has 9 constraints/],
      [{ constraint: 1, format: "png" }, "UnsupportedError", /the choices are svg, dot/],
      [{ constraint: 1, maxSize: 1001 }, "RangeError", /maxSize/],
      [{ constraint: 1, signal: AbortSignal.abort() }, "AbortError", /abort/],
      [{ proof: "v 1 0\n" }, "UnsupportedError", /A model has no steps/],
      [{ proof: "10 0 11 0\n" }, "UnsupportedError", /the hint 11 names no constraint/],
      [{ proof: "0\n", from: "drat" }, "UnsupportedError", /only a DRAT refutation that holds/],
      [{ proof: "p bddp 1\n10 rup one 0\n" }, "ParseError", /^proof:2:/],
      [{ proof: (await breakSymmetries(formula)).proof }, "UnsupportedError", /VeriPB is not drawn: "translate"/],
    ]
  ) await rejects(draw(formula, options), { name, message });
});
