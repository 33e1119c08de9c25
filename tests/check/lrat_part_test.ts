import { deepStrictEqual as deepEqual, ok, rejects, strictEqual as equal } from "node:assert/strict";
import { Share } from "../../lib/check/lrat/share.ts";
import { check } from "../../mod.ts";
import { Random, range } from "../support/random.ts";
import { asBinary, asText, dimacs, inChunks, mutated, naiveVerdict, randomProof } from "./lrat_support.ts";

const UNITS = dimacs([[1, 2], [-1], [-2]]);

function owners(sizes: number[], count: number) {
  const shares = range(1, count).map((index) => new Share({ index, count }));
  return sizes.map((size) => range(1, count).filter((index) => shares[index - 1].takes(size)));
}

Deno.test("the parts together give the verdict of the naive checker, in any encoding and chunks", async () => {
  const random = new Random(8);
  const seen = new Set<string>();
  for (let round = 0; round < 150; round++) {
    const clauses = range(1, random.between(4, 16)).map(() => random.distinctLiterals(random.between(2, 3), 5));
    const valid = randomProof(random, clauses, 5, random.pick([1, 2 ** 29]));
    const proof = random.chance() ? valid : mutated(random, valid, 5);
    const count = random.between(1, 5);
    const results = await Promise.all(
      range(1, count).map((index) => {
        const bytes = random.chance() ? asBinary(proof) : new TextEncoder().encode(asText(proof));
        const options = { format: "lrat", partial: true, part: { index, count } } as const;
        return check(dimacs(clauses), inChunks(bytes, random.between(1, 200)), options);
      }),
    );
    const expected = naiveVerdict(clauses, proof);
    seen.add(typeof expected === "number" ? "rejected" : expected);
    if (typeof expected === "number") {
      equal(Math.min(...results.map((result) => result.status === "rejected" ? result.line! : Infinity)), expected);
      continue;
    }
    let checked = 0;
    for (const result of results) {
      ok(result.status === "part" && !("conclusion" in result));
      equal(result.reachesEmptyClause, expected === "unsat");
      checked += result.checkedSteps;
    }
    equal(checked, results[0].statistics.steps);
  }
  deepEqual([...seen].sort(), ["derivation", "rejected", "unsat"]);
});

Deno.test("a wrong step of a long proof fails in exactly one part, though the parts read different encodings", async () => {
  const random = new Random(3);
  const steps = range(4, 30_000).map((id) => ({ id, literals: [2], hints: [...Array(random.below(4)).fill(2), 2, 1] }));
  for (const wrong of [0, 12_345, steps.length - 1]) {
    const proof = steps.with(wrong, { id: wrong + 4, literals: [2], hints: [2] });
    const files = [asText(proof), asBinary(proof)];
    const results = await Promise.all(
      range(1, 4).map((index) =>
        check(UNITS, files[index % 2], { format: "lrat", partial: true, part: { index, count: 4 } })
      ),
    );
    deepEqual(results.flatMap((result) => result.status === "rejected" ? [result.line] : []), [wrong + 1]);
  }
});

Deno.test("every step has one owner, and the work is even where sizes repeat, grow or jump", () => {
  const patterns = [(i: number) => i % 8 ? 6 : 500, (i: number) => 6 + (i >> 4), (i: number) => i % 160 ? 9 : 20_000];
  for (const pattern of patterns) {
    const sizes = range(1, 40_000).map(pattern);
    const work = Array(8).fill(0);
    for (const [i, found] of owners(sizes, 8).entries()) {
      equal(found.length, 1);
      work[found[0] - 1] += sizes[i];
    }
    ok(Math.max(...work) < 1.05 * work.reduce((a, b) => a + b) / 8, `${work}`);
  }
});

Deno.test("sharing rule 1 deals as it always has, since stored results rely on it", () => {
  const dealt = owners(range(1, 100_000).map((i) => 5 + i * i % 97), 3).flat();
  deepEqual([dealt.slice(0, 12).join(""), dealt.reduce((sum, owner, i) => sum + owner * i, 0)], [
    "123123123112",
    10002359710,
  ]);
});

Deno.test("a part rejects a proof with no empty clause, and refuses other formats and impossible parts", async () => {
  const part = { index: 2, count: 2 };
  const cut = await check(UNITS, "4 2 0 2 1 0\n", { format: "lrat", part });
  ok(cut.status === "rejected");
  equal(cut.message, 'proof: No step derives a contradiction: the option "partial" accepts that');
  await rejects(check(UNITS, "p bddp 1\n4 rup 0 by 1 2 3 0\n", { part }), {
    message: "proof: Only an LRAT proof can be checked in parts, and this is bddp",
  });
  await rejects(check(UNITS, "", { part: { index: 0, count: 2 } }), {
    message: "part.index must be a whole number from 1 to 2, not 0",
  });
});
