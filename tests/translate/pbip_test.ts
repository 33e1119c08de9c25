/** `check` and `translate` on PBIP, against truth tables and the judges of LRAT. SATPROOF_SEEDS sets the number of seeds. */

import { deepStrictEqual as deepEqual, ok, strictEqual as equal } from "node:assert/strict";
import { check, readFormula, translate } from "../../mod.ts";
import { entails, randomProof, ROWS } from "../check/pbip/cases.ts";
import { judged, judgeLrat, requireVerified } from "../support/lrat_judges.ts";
import { testWith } from "../support/peers.ts";
import { range } from "../support/random.ts";
import { holds } from "../support/truth_table.ts";

const SEEDS = Number(Deno.env.get("SATPROOF_SEEDS") ?? 120);

Deno.test(judged("Random steps of every kind get the verdict of their truth tables, and sound LRAT"), async () => {
  const seen = {};
  const count = (kind) => seen[kind] = (seen[kind] ?? 0) + 1;
  for (const seed of range(1, SEEDS)) {
    const { cnf, lines, closedLength, refuted, faults, kinds } = randomProof(seed);
    const formula = await readFormula(cnf);
    const limits = { partial: true, ...seed % 2 === 0 ? { maxNodes: 256 } : {} };
    const both = async (text) => [
      await check(formula, text, { ...limits, format: "pbip" }),
      await translate(formula, text, { ...limits, from: "pbip", binary: seed % 5 === 0 }),
    ];
    const proof = lines.slice(0, closedLength).join("\n");
    const label = `Seed ${seed}`;
    const [checked, translated] = await both(proof);
    for (const verdict of [checked, translated]) {
      equal(verdict.message ?? verdict.conclusion, refuted ? "unsat" : "derivation", label);
      equal(verdict.statistics.steps, closedLength, label);
    }
    await judgeLrat(formula, translated.proof, { partial: !refuted, cake: seed % 8 === 0, label });
    kinds.forEach(count);
    for (const { after, text, rule, premises, table } of faults) {
      const [verdict, other] = await both([...lines.slice(0, after), text].join("\n"));
      deepEqual([verdict.status, verdict.line, verdict.rule], ["rejected", after + 1, rule], `${label}: ${text}`);
      deepEqual([other.message, other.proof], [verdict.message, undefined], label);
      count(`false ${rule}`);
      // A wrong trail or sum may still claim something true, and then there is no counterexample.
      for (const { counterexample } of [verdict, other]) {
        equal(counterexample === undefined, entails(premises, table), `${label}: ${text}`);
        if (!counterexample) continue;
        const rows = ROWS.filter((row) => counterexample.every((literal) => holds(row, literal)));
        ok(rows.length > 0 && rows.every((row) => !table[row] && premises.every((p) => p[row])), `${label}: ${text}`);
      }
    }
  }
  for (const kind of [..."iauskA", "closed", ...[..."iausA"].map((rule) => `false ${rule}`)]) {
    ok(seen[kind] >= SEEDS / 10, `Too few cases of ${kind}`);
  }
  if (Deno.env.has("SATPROOF_SEEDS")) console.log(seen);
});

const CORPUS = [
  ...["0011", "0031", "0101", "0351"].map((size) => `cmaj-ip-${size}`),
  ...["eg-rup1", "eg-rup2", "php-pairwise-12", "php-pairwise-20", "pigeon-direct-3"],
];

/** The clauses that the reference translator adds. */
const REFERENCE = {
  "cmaj-ip-0031": 4420,
  "cmaj-ip-0101": 46_210,
  "cmaj-ip-0351": 555_460,
  "php-pairwise-12": 71_284,
  "php-pairwise-20": 449_906,
};

for (const name of CORPUS) {
  testWith({ corpus: [`pbip/${name}.cnf`, `pbip/${name}.pbip`] }, judged(`${name} translates`), async (cnf, pbip) => {
    const formula = await readFormula(await Deno.readFile(cnf));
    const result = await translate(formula, await Deno.readFile(pbip));
    equal(result.message ?? result.conclusion, "unsat");
    ok(result.written.steps <= (REFERENCE[name] ?? Infinity), `${result.written.steps} clauses`);
    await requireVerified(formula, result.proof);
  });
}
