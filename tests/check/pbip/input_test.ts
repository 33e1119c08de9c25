/** Each method for inputs on its own, against truth tables. SATPROOF_SEEDS sets the number of seeds. */

import { ok, strictEqual as equal, throws } from "node:assert/strict";
import { Kernel } from "../../../lib/bdd/kernel.ts";
import { ClausalInput, SILENT } from "../../../lib/check/pbip/input.ts";
import { Semantics, statement } from "../../../lib/check/pbip/statement.ts";
import { LratWriter } from "../../../lib/formats/lrat_writer.ts";
import { ByteWriter } from "../../../lib/io/writer.ts";
import { listOf } from "../../../lib/logic/formula.ts";
import { narrow } from "../../../lib/logic/integer.ts";
import { linear } from "../../../lib/logic/linear.ts";
import { PbipToLrat } from "../../../lib/translate/pbip_to_lrat.ts";
import { readFormula } from "../../../mod.ts";
import { meets } from "../../support/linear_cases.ts";
import { judged, judgeLrat } from "../../support/lrat_judges.ts";
import { Random, range } from "../../support/random.ts";
import { holds } from "../../support/truth_table.ts";
import { clauseTable, cnfText, entails, ROWS, tableOf, tightConstraint, VARIABLES } from "./cases.ts";

const SEEDS = Number(Deno.env.get("SATPROOF_SEEDS") ?? 200);
const METHODS = ["bySearch", "byElimination"];

/** Nodes are collected as early as can be. */
async function prepare(clauses, { terms, relation, bound }) {
  const formula = await readFormula(cnfText(clauses, Math.max(VARIABLES, ...clauses.flat().map(Math.abs))));
  const semantics = new Semantics(new Kernel({ maxNodes: 1 << 20, collectFrom: 1 }));
  const goal = statement(linear(terms.map(([, l]) => l), terms.map(([w]) => narrow(w)), relation, narrow(bound)));
  const out = new ByteWriter();
  const log = new PbipToLrat(semantics, listOf(formula), new LratWriter(out, clauses.length, false)).input(1, goal);
  return { formula, out, log, input: new ClausalInput(semantics, listOf(formula), range(1, clauses.length), goal) };
}

async function compare(method, clauses, c, valid, label, cake) {
  const { formula, out, log, input } = await prepare(clauses, c);
  for (const counterexample of [input[method](SILENT, Infinity), input[method](log, Infinity)]) {
    equal(counterexample === undefined, valid, label);
    if (valid) continue;
    const open = (literal) => !counterexample.includes(-literal);
    const satisfied = (clause) => clause.some((l) => counterexample.includes(l) || clause.includes(-l));
    ok(counterexample.every(open) && clauses.every(satisfied), label);
    const shown = counterexample.filter((literal) => Math.abs(literal) <= VARIABLES + 1);
    ok(ROWS.every((row) => !shown.every((literal) => holds(row, literal)) || !meets(c, row)), label);
  }
  if (valid) await judgeLrat(formula, out.kept(), { partial: true, cake, label });
}

// Encodings of "at most k of the variables from 1 to n".

function direct(n, k) {
  const subsets = (from, size) =>
    size === 0 ? [[]] : range(from, n).flatMap((v) => subsets(v + 1, size - 1).map((rest) => [-v, ...rest]));
  return subsets(1, k + 1);
}

/** A tree of unary counters, whose inputs are cut in two at `cut`. */
function counters(n, k, cut) {
  const clauses = [];
  let last = n;
  const count = (inputs) => {
    if (inputs.length === 1) return inputs;
    const [a, b] = [inputs.slice(0, cut(inputs.length)), inputs.slice(cut(inputs.length))].map(count);
    const sum = inputs.map(() => ++last);
    for (const i of range(0, a.length)) {
      for (const j of range(i === 0 ? 1 : 0, b.length)) {
        clauses.push([...i > 0 ? [-a[i - 1]] : [], ...j > 0 ? [-b[j - 1]] : [], sum[i + j - 1]]);
      }
    }
    return sum;
  };
  const total = count(range(1, n));
  return [...clauses, [-total[k]]];
}

const ENCODINGS = {
  direct,
  sequential: (n, k) => counters(n, k, (size) => size - 1),
  backward: (n, k) => counters(n, k, () => 1),
  totalizer: (n, k) => counters(n, k, (size) => size >> 1),
};

const atMost = (n, k) => ({ terms: range(1, n).map((v) => [1n, v]), relation: "<=", bound: BigInt(k) });

for (const method of METHODS) {
  Deno.test(judged(`${method} agrees with truth tables on random clauses`), async () => {
    for (const seed of range(1, SEEDS)) {
      const random = new Random(seed);
      const clauses = range(1, random.between(1, 22)).map(() =>
        random.literals(random.pick([1, 2, 3, 3, 3, 4]), VARIABLES)
      );
      const premises = clauses.map(clauseTable);
      const c = tightConstraint(random, premises);
      await compare(method, clauses, c, entails(premises, tableOf(c)), `Seed ${seed}`, seed % 20 === 0);
    }
  });

  Deno.test(judged(`${method} finds the exact bound of each encoding`), async () => {
    for (const [name, encode] of Object.entries(ENCODINGS)) {
      for (const k of range(0, 6)) {
        for (const bound of [k - 1, k, k + 1]) {
          await compare(method, encode(7, k), atMost(7, bound), bound >= k, `${name} ${k} ${bound}`, k === 3);
        }
      }
    }
  });
}

/** Two running parities of the same bits start equal and end different. The search tries every setting of the bits. */
function ladder(bits) {
  const xor = (a, b, c) => [[-a, b, c], [a, -b, c], [a, b, -c], [-a, -b, -c]];
  const rungs = range(1, bits).flatMap((
    i,
  ) => [...xor(3 * i - 1, 3 * i + 1, 3 * i + 2), ...xor(3 * i, 3 * i + 1, 3 * i + 3)]);
  return [[-2], [-3], ...rungs, [3 * bits + 2, 3 * bits + 3], [-3 * bits - 2, -3 * bits - 3]];
}

/** One pigeon too many, on the variables from 2. */
function pigeonhole(holes) {
  const sits = (pigeon, hole) => 1 + pigeon * holes + hole;
  const apart = (hole) => direct(holes + 1, 1).map((pair) => pair.map((literal) => -sits(-literal - 1, hole)));
  return [
    ...range(0, holes).map((pigeon) => range(1, holes).map((hole) => sits(pigeon, hole))),
    ...range(1, holes).flatMap(apart),
  ];
}

/** `clauses` have no model, so with x1 added to each they imply it. */
const implyingX1 = (clauses) =>
  prepare(clauses.map((clause) => [...clause, 1]), { terms: [[1n, 1]], relation: ">=", bound: 1n });

for (const [winner, clauses] of [["byElimination", ladder(30)], ["bySearch", pigeonhole(7)]]) {
  Deno.test(judged(`When the first search gives up and ${winner} succeeds later, that turn is written`), async () => {
    const { formula, out, log, input } = await implyingX1(clauses);
    const written = [];
    for (const method of METHODS) {
      const run = input[method].bind(input);
      input[method] = (heard, budget) => (heard === log && written.push(method), run(heard, budget));
    }
    equal(input.decide(log), undefined);
    equal(written.join(), `bySearch,${winner}`);
    const { live } = await judgeLrat(formula, out.kept(), { partial: true });
    equal([...live.values()].at(-1).join(), "1");
  });
}

Deno.test("An input that is hard for both methods ends at the limit", async () => {
  const { input } = await implyingX1(pigeonhole(14));
  throws(() => input.decide(SILENT, 1_000_000), {
    name: "LimitError",
    message: "Deciding whether the clauses imply the input outgrew the limit of 1000000 units of work",
  });
});
