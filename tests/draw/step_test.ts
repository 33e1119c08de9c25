import { deepStrictEqual as deepEqual, match, ok, rejects, strictEqual as equal } from "node:assert/strict";
import { draw, Formula } from "../../mod.ts";
import { randomCase } from "../support/bddp_cases.ts";
import { range } from "../support/random.ts";
import { holds, TruthTable } from "../support/truth_table.ts";
import { fixture, functionAt, graphOf, rootsOf } from "./support.ts";

const MAJORITY = [fixture("bddp/majority.cnf"), { proof: fixture("bddp/majority.bddp"), step: 7 }];

Deno.test("a step's picture is Figure 3 of the BDD paper", async () => {
  const graph = await graphOf(...MAJORITY);
  const [claim, legend, ...columns] = graph.boxes;
  const table = (f) => `${new TruthTable(3, (row) => f(holds(row, 1), holds(row, 2), holds(row, 3)))}`;
  const drawn = ({ nodes }) => rootsOf(graph, nodes).map((root) => `${functionAt(graph, root, 3)}`);
  deepEqual(drawn(claim), [table((a, b, c) => a + b + c >= 2)]);
  deepEqual(columns.map(({ label }) => label), ["(1) x2 ∨ x3", "(2) x1 ∨ x2", "(3) x1 ∨ x3"]);
  deepEqual(
    legend.nodes.map((name) => graph.nodes.get(name).label),
    ["cofactored / by ¬g", "then by ¬x1 / from (1)", "then by x2 / from (2)"],
  );
  deepEqual(columns.map(drawn), [
    [(a, b, c) => !a && (b || c), (_, b, c) => b || c, () => true].map(table),
    [(a, b) => a || b, (_, b) => b, () => true].map(table),
    [(a, b, c) => a || !b && c, (_, b, c) => !b && c, () => false].map(table),
  ]);
  match(graph.caption, /Conflict: \(3\) is false/);
  // The two BDDs that give a unit, and the conflict.
  const marked = (root) => !["white", "#f6f8fa"].includes(graph.nodes.get(root).fillcolor);
  deepEqual(columns.map(({ nodes }) => rootsOf(graph, nodes).findIndex(marked)), [0, 1, 2]);
});

Deno.test("the manual's picture is what the command draws, with its columns in order and its rows level", async () => {
  const { text } = await draw(...MAJORITY);
  equal(text, Deno.readTextFileSync(new URL("../../docs/step.svg", import.meta.url)));
  const placed = [...text.matchAll(/ x="(.*?)" y="(.*?)"[^>]*>([^<]*)<\/text>/g)];
  const across = ["g", "cofactored", "(1) x2 ∨ x3", "(2) x1 ∨ x2", "(3) x1 ∨ x3"]
    .map((label) => +placed.find((found) => found[3] === label)[1]);
  deepEqual(across, across.toSorted((a, b) => a - b));
  const constants = placed.filter((found) => /^[01]$/.test(found[3]));
  const bottom = Math.max(...constants.map(([, , y]) => +y));
  deepEqual(constants.filter(([, , y]) => +y === bottom).map((found) => found[3]), ["1", "1", "0"]);
});

Deno.test("a picture has a conflict exactly if the oracle accepts the step, at any size", async () => {
  const seen = new Set();
  for (const seed of range(1, 40)) {
    const { variables, order, formula, events } = randomCase(seed);
    const lines = ["p bddp 1", `order ${order.join(" ")} 0`];
    for (const event of events) {
      if ("deleted" in event) {
        lines.push(`d ${event.deleted} 0`);
        continue;
      }
      const { id, rule, text, nodes, witness, hints, table } = event;
      const words = [id, rule, text, rule === "pr" ? ["with", ...witness, 0] : [], hints ? ["by", ...hints, 0] : []];
      const step = [...nodes, words.flat().join(" ")];
      const proof = [...lines, ...step].join("\n");
      const bdd = await graphOf(new Formula(formula), { proof, constraint: id });
      ok(functionAt(bdd, rootsOf(bdd)[0], variables).equals(table), proof);
      for (const maxSize of (rule === "rup" || rule === "path") && !table.isTrue ? [8, 200] : []) {
        const graph = await graphOf(new Formula(formula), { proof, step: id, maxSize });
        const words = [graph.caption, ...graph.nodes.values().map(({ label }) => label)].join("\n");
        deepEqual([/Conflict:/.test(words), /the step fails/.test(words)], [event.holds, !event.holds], proof);
        seen.add(`${rule} ${event.holds} ${graph.summarised}`);
      }
      if (event.holds) lines.push(...step);
    }
  }
  equal(seen.size, 8);
});

Deno.test("a path step shows the path that fails, or says how many were tried", async () => {
  const proof = "p bddp 1\n2 path x 1 2 0\n";
  const graph = await graphOf(new Formula([[1, 2]]), { proof, step: 2 });
  match(graph.caption, /2 paths to 0. This is the first without a conflict/);
  equal(graph.nodes.get(graph.boxes[1].nodes[0]).label, "cofactored by / x1, x2");
  const literals = range(1, 100);
  const long = { proof: `p bddp 1\n2 path x ${literals.join(" ")} 0\n`, step: 2 };
  match((await graphOf(new Formula([{ kind: "xor", literals }]), long)).caption, /2\^53 paths to 0, of which \d+ were/);
});

Deno.test("a long propagation is summarised, and idle premises are left out", async () => {
  const chain = new Formula([[1], ...range(1, 500).map((x) => [-x, x + 1])]);
  const graph = await graphOf(chain, { proof: "p bddp 1\n502 rup 501 0\n", step: 502 });
  ok(graph.summarised && graph.nodes.size < 15);
  ok(graph.nodes.values().some(({ label }) => /^\d+ more rounds$/.test(label)));
  const idle = new Formula([[1, 2], [1, -2], ...range(3, 99).map((x) => [x, x + 1])]);
  const { caption, boxes, summarised } = await graphOf(idle, { proof: "p bddp 1\n100 rup 1 0\n", step: 100 });
  match(caption, /needs 2 of the 99 premises/);
  deepEqual([summarised, boxes.length], [true, 4]);
});

Deno.test("a step that cannot be drawn is refused with the reason", async () => {
  const formula = new Formula([[1], [2]]);
  for (
    const [proof, step, message] of [
      ["p bddp 1\n3 pair 1 0 by 1 0\n", 3, /Step 3 is a pair step/],
      ["p bddp 1\n3 rup 1 0\n", 2, /Constraint 2 belongs to the formula/],
      ["p bddp 1\n3 rup 1 0\n", 4, /no step 4: its last is 3/],
      ["p bddp 1\nd 1 0\n3 rup 1 0 by 1 0\n", 3, /the hint 1 names no live constraint/],
      ["3 1 0 1 0\n", 3, /only from bddp proofs, and this is lrat/],
    ]
  ) await rejects(graphOf(formula, { proof, step }), { name: "UnsupportedError", message });
});
