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

Deno.test(judged("When the first search gives up, the method that succeeds is written"), async () => {
  const { formula, out, log, input } = await prepare(ENCODINGS.totalizer(24, 12), atMost(24, 12));
  equal(input.bySearch(SILENT, 1 << 20), "undecided");
  equal(input.decide(log), undefined);
  await judgeLrat(formula, out.kept(), { partial: true });
});

Deno.test("An input that is hard for both methods ends at the limit", async () => {
  const { input } = await prepare(ENCODINGS.totalizer(60, 30), atMost(60, 30));
  throws(() => input.decide(SILENT, 10_000), {
    name: "LimitError",
    message: "Deciding whether the clauses imply the input outgrew the limit of 10000 units of work",
  });
});
