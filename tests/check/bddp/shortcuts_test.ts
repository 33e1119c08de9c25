/** Each shortcut against the general rule, on more variables than a truth table of the oracle holds. */

import { ok, strictEqual as equal } from "node:assert/strict";
import { Claim } from "../../../lib/check/bddp/claim.ts";
import { LiveSet } from "../../../lib/check/bddp/live_set.ts";
import { holdsByRup, unrefutedPath } from "../../../lib/check/bddp/rules.ts";
import { isCovered, isSum } from "../../../lib/check/bddp/shortcuts.ts";
import { IntList } from "../../../lib/io/lists.ts";
import { type Constraint, Formula, listOf } from "../../../lib/logic/formula.ts";
import { kernelWith } from "../../support/bdds.ts";
import { Random, range } from "../../support/random.ts";

function setUp(random: Random, constraints: (Constraint | number[])[], xor: number[]) {
  const kernel = kernelWith(random.order(20));
  const live = new LiveSet(kernel, listOf(new Formula(constraints)));
  const claim = new Claim();
  claim.setLiterals(true, Int32Array.from(xor), 0, xor.length);
  const g = claim.toBdd(kernel);
  kernel.holders.add({ markRoots: (keep) => keep(g) });
  const all = new IntList();
  all.append(live.database.records());
  return { live, claim, g, all };
}

Deno.test("a sum is recognised exactly, and holds by the general rule", () => {
  const random = new Random(1);
  for (let round = 0; round < 600; round++) {
    const [a, b] = [0, 1].map(() => random.literals(random.between(1, 16), 16));
    const slip = random.pick([[], [], [1, -1], [random.between(1, 17)]]);
    const summands = [a, b].map((literals) => ({ kind: "xor" as const, literals }));
    const { live, claim, g, all } = setUp(random, summands, [...a, ...b, 1, -1, ...slip]);
    if (claim.isTrue || all.view().some((ref) => live.database.claim(ref).isTrue)) continue;
    equal(isSum(live.database, all.items[0], all.items[1], claim), slip.length === 0);
    equal(live.isSumWithLatest(claim), slip.length === 0);
    if (slip.length > 0) equal(live.hasSummands(claim), false);
    else ok(live.ask(all, (premises) => holdsByRup(premises, g)));
  }
});

Deno.test("a cover is recognised exactly, and holds by the general rule", () => {
  const random = new Random(2);
  for (const size of range(2, 16)) {
    for (const gap of [false, true, true]) {
      const xor = random.distinctLiterals(size, 20);
      // The leaves of a random decision tree. `odd` is the parity of the XOR's literals that the way there makes true.
      const leaves = (open: number[], clause: number[], odd: boolean): number[][] => {
        if (open.length === 0) return odd ? [] : [clause];
        if (clause.length > 1 && random.chance(0.35)) return [clause];
        const [literal, ...rest] = random.shuffled(open);
        return [...leaves(rest, [...clause, literal], odd), ...leaves(rest, [...clause, -literal], !odd)];
      };
      const clauses = random.shuffled(leaves(xor, [], false)).sort((a, b) => a.length - b.length);
      if (gap) clauses.at(-1)!.push(21);
      const { live, claim, g, all } = setUp(random, clauses, xor);
      equal(isCovered(live.database, all, claim), !gap);
      equal(live.ask(all, (premises) => unrefutedPath(premises, g)) === undefined, !gap);
    }
  }
});

Deno.test("a direct encoding is recognised only when it is whole", () => {
  const random = new Random(3);
  for (const size of range(2, 11)) {
    const xor = random.distinctLiterals(size, 20);
    const clauses = range(0, 2 ** size - 1).map((row) => xor.map((literal, i) => row >> i & 1 ? -literal : literal))
      .filter((clause) => clause.filter((literal, i) => literal !== xor[i]).length % 2 === 0);
    for (const gap of [false, true]) {
      const { live, claim, g, all } = setUp(random, random.shuffled(clauses).slice(Number(gap)), xor);
      equal(live.hasEncoding(claim), !gap);
      equal(live.ask(all, (premises) => unrefutedPath(premises, g)) === undefined, !gap);
    }
  }
});
