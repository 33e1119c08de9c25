/** A quick slice of `deno task fuzz`, and proof that it finds and shrinks faults. */

import { deepStrictEqual as deepEqual, match, ok, strictEqual as equal } from "node:assert/strict";
import { linesIn } from "../fuzz/changes.ts";
import { targetOf } from "../fuzz/checker.ts";
import { LRAT_CHECKERS } from "../fuzz/checkers/lrat.ts";
import { meaningOf } from "../fuzz/oracles/formula.ts";
import { bddpSteps, pbipSteps, traceSteps, xlrupSteps } from "../fuzz/oracles/steps.ts";
import { Variables } from "../fuzz/oracles/tables.ts";
import { describeFault } from "../fuzz/report.ts";
import { runRound } from "../fuzz/round.ts";
import { GROUPS, TARGETS } from "../fuzz/targets.ts";
import { check } from "../mod.ts";
import { meets, randomLinear, rows } from "./support/linear_cases.ts";
import { testWith } from "./support/peers.ts";
import { Random, range } from "./support/random.ts";

for (const target of TARGETS) {
  const isChecker = GROUPS.checkers.includes(target);
  testWith({ peers: target.needs }, `${target.name}: a short round finds no fault`, async () => {
    const round = { seed: 1, index: 0, cases: isChecker ? 260 : Math.min(target.cases, 30), judged: 1 };
    const { counts, fault } = await runRound(target, round);
    ok(!fault, fault && describeFault(target.name, round, fault));
    ok(counts.cases >= round.cases && counts.accepted > 0, JSON.stringify(counts));
    if (!isChecker) return;
    ok(counts.accepted < counts.parsed && counts.parsed < counts.cases, JSON.stringify(counts));
    for (const kind of ["drawn", "random", "changed", "twin", "numbers", "tiny", "bytes"]) ok(counts[kind] > 0, kind);
  });
}

Deno.test("a checker that wraps ids at 2^32 is found out, the same way each time, with a small proof", async () => {
  const wrapped = (proof) =>
    typeof proof === "string" ? proof.replace(/\d{10,}/g, (n) => `${BigInt(n) % 2n ** 32n}`) : proof;
  const target = targetOf({
    ...LRAT_CHECKERS[0],
    run: (formula, proof, options) => check(formula, wrapped(proof()), options),
  });
  const round = { seed: 1, index: 0, cases: 2000, judged: 0 };
  const { fault } = await runRound(target, round);
  match(fault.message, /^The naive checker disagrees/);
  ok(fault.files.join("").length < Math.min(40, fault.foundBytes), fault.files.join(""));
  deepEqual((await runRound(target, round)).fault, fault);
});

Deno.test("the fast tables agree with plain arithmetic", () => {
  const random = new Random(1);
  for (const _ of range(1, 200)) {
    const c = randomLinear(random, 7);
    const table = new Variables().linear(c.terms.flat().map(String), c.relation, `${c.bound}`);
    deepEqual(rows(7).map((row) => (table >> BigInt(row) & 1n) === 1n), rows(7).map((row) => meets(c, row)));
  }
});

Deno.test("each oracle of steps tells what follows from what does not", () => {
  const formula = meaningOf("1 2 0\n-1 2 0\nx 2 3 0\n");
  for (
    const [oracle, proof, answers] of [
      [bddpSteps, "4 rup 2 0 by 1 2 0\n5 pair 2 0 by 1 0\n6 pr 1 0 with 1 0\n7 pr -1 0 with -1 0", "1010"],
      [bddpSteps, "d 2 0\n4 rup k 1 2 0\nn 1 3 F T\n5 path b 1\n6 rup 1 2 0 by 2 0", "010"],
      [traceSteps, "-3 0\nd -3 0\nd x -2 -3 0\nx -3 0", "10"],
      [xlrupSteps, "o x 1 2 3 0\no x 2 -2 3 0\n3 2 0 1 2 0\nx 3 -3 0 1 u 3 0\nx d 1 0\ni cx 4 2 3 0 1 0", "10110"],
      [
        pbipSteps,
        "i 1 x2 >= 1 ; 1 2\ni 1 x2 >= 1 ; 1\nk 1 x1 >= 1 ;\nA 1 x1 < 1 ; -3\nu 1 ~x1 >= 1 ; [5 1] [4]",
        "10110",
      ],
    ]
  ) equal([...oracle(formula, linesIn(proof))].map(Number).join(""), answers, proof);
});

Deno.test("the command prints its table, and refuses an unknown target", async () => {
  const run = async (...args) => {
    const main = new URL("../fuzz/main.ts", import.meta.url).href;
    const { code, stdout, stderr } = await new Deno.Command(Deno.execPath(), { args: ["run", "-A", main, ...args] })
      .output();
    return `${code} ${new TextDecoder().decode(stdout)}${new TextDecoder().decode(stderr)}`;
  };
  match(
    await run("order", "--count", "200", "--seed", "7"),
    /^0 target .*\norder +200 .*\ntotal +200 .*\n\nSeed 7, .* 0 faults\n$/,
  );
  match(await run("lart"), /^2 Error: Unknown target "lart"/);
});
