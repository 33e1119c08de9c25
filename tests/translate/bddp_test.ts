/** `translate` on proofs that no prover of ours would write. SATPROOF_SEEDS sets the number of seeds. */

import { deepStrictEqual as deepEqual, ok, rejects, strictEqual as equal } from "node:assert/strict";
import { Formula, translate } from "../../mod.ts";
import { randomCase } from "../support/bddp_cases.ts";
import { Oracle } from "../support/bddp_oracle.ts";
import { judged, judgeLrat } from "../support/lrat_judges.ts";
import { range } from "../support/random.ts";
import { TruthTable } from "../support/truth_table.ts";
import { directEncoding } from "../support/xor_systems.ts";

const SEEDS = Number(Deno.env.get("SATPROOF_SEEDS") ?? 150);

/**
 * A random case made fit for LRAT. Each `x` line gives way to a tautology, and is derived from clauses at the end of
 * the formula. The steps that are kept are those that hold without the `pr` steps.
 */
function translatable(seed: number, trace: boolean) {
  const { variables: n, order, formula: given, events } = randomCase(seed, trace);
  const oracle = new Oracle(order);
  const clauses = given.map(({ kind, literals }) => kind === "xor" ? [1, -1] : literals);
  const sources = given.map(({ kind, literals }) =>
    kind === "xor"
      ? oracle.paths(TruthTable.xor(n, literals)).map((path) => clauses.push(path.map((literal) => -literal)))
      : undefined
  );
  const lines = trace ? ["c a trace"] : ["p bddp 1", `order ${order.join(" ")} 0`];
  const live = new Map<number, { id: number; table: TruthTable }>();
  let id = clauses.length;
  given.forEach(({ kind, literals }, i) => {
    const [from, text] = [sources[i] && [...sources[i], 0].join(" "), `x ${literals.join(" ")} 0`];
    live.set(i + 1, { id: from ? ++id : i + 1, table: TruthTable[kind](n, literals) });
    if (from && trace) lines.push(text, ...sources[i]!.map((source) => `d ${clauses[source - 1].join(" ")} 0`));
    else if (from) lines.push(`${id} path ${text} by ${from}`, `d ${from}`);
  });
  for (const event of events) {
    if ("deleted" in event) {
      const content = event.listed && [event.listed.kind === "xor" ? "x" : "", ...event.listed.literals].join(" ");
      if (live.has(event.deleted)) lines.push(`d ${trace ? content : live.get(event.deleted)!.id} 0`);
      live.delete(event.deleted);
      continue;
    }
    if (!event.holds) continue;
    const rule = event.rule === "pr" ? "rup" : event.rule;
    const hints = event.hints?.filter((hint) => live.has(hint));
    const premises = [...new Set(hints ?? live.keys())].map((hint) => live.get(hint)!.table);
    if (rule !== "trace" && !oracle[rule](rule === "pair" && !hints ? [] : premises, event.table)) continue;
    live.set(event.id, { id: ++id, table: event.table });
    const by = hints ? ["by", ...hints.map((hint) => live.get(hint)!.id), 0] : [];
    lines.push(...event.nodes, trace ? event.text : [id, rule, event.text, ...by].join(" "));
  }
  return { formula: new Formula(clauses), proof: lines.join("\n") + "\n" };
}

for (const from of ["bddp", "trace"] as const) {
  Deno.test(judged(`a random ${from} that holds becomes LRAT that holds`), async () => {
    let added = 0;
    for (const seed of range(1, SEEDS)) {
      const { formula, proof } = translatable(seed, from === "trace");
      const label = `seed ${seed}\n${[...formula].map(({ literals }) => literals.join(" ")).join(", ")}\n${proof}`;
      // A low limit makes the kernel collect every few steps.
      const maxNodes = seed % 2 === 0 ? 200 : undefined;
      const result = await translate(formula, proof, { from, partial: true, binary: seed % 3 === 0, maxNodes })
        .catch((cause) => Promise.reject(new Error(label, { cause })));
      ok(result.status === "verified", `${"message" in result && result.message}: ${label}`);
      const partial = result.conclusion !== "unsat";
      added += (await judgeLrat(formula, result.proof, { partial, cake: seed % 10 === 0, label })).added;
    }
    ok(added > 10 * SEEDS);
  });
}

const SQUARE = new Formula([[1, 2], [-1, -2], [1, -2], [-1, 2]]);

Deno.test(judged("variables that the proof brings in stay apart from extension variables"), async () => {
  const steps = ["5 path x 1 2 0", "6 pair k 1 1 2 3 4 5 0 by 5 0", "7 rup k 2 1 2 3 -3 4 0", "8 path x -1 2 0"];
  const result = await translate(SQUARE, ["p bddp 1", "order 4 1 3 0", ...steps, "9 rup 0 by 5 8 0\n"].join("\n"));
  ok(result.status === "verified");
  await judgeLrat(SQUARE, result.proof);
});

Deno.test("what LRAT cannot say is refused", async () => {
  await rejects(translate(SQUARE, { name: "p", content: "p bddp 1\n\n5 pr 3 0 with 3 0\n" }), {
    name: "UnsupportedError",
    message: 'p:3: A "pr" step cannot be translated to LRAT',
  });
  await rejects(
    translate("p cnf 1 1\nx 0\n", "p bddp 1\n2 rup 0\n"),
    /LRAT speaks only of CNF, and the formula has "x"/,
  );
});

Deno.test("a path step keeps its limit", async () => {
  const formula = new Formula(directEncoding(range(1, 5)));
  await rejects(translate(formula, "p bddp 1\n17 path x 1 2 3 4 5 0\n", { maxPaths: 15 }), { name: "LimitError" });
});

Deno.test("a wrong or unfinished proof aborts the output", async () => {
  for (const step of ["5 rup 0 by 1 0", "5 path x 1 2 0"]) {
    const calls: string[] = [];
    const output = new WritableStream({ close: () => void calls.push("close"), abort: () => void calls.push("abort") });
    equal((await translate(SQUARE, `p bddp 1\n${step}\n`, { output })).status, "rejected");
    deepEqual(calls, ["abort"]);
  }
});
