import { deepStrictEqual as deepEqual, ok, strictEqual as equal } from "node:assert/strict";
import { Database } from "../../../lib/check/veripb/database.ts";
import { HintedPropagation } from "../../../lib/check/veripb/hinted_rup.ts";
import { Names } from "../../../lib/formats/veripb_names.ts";
import { TRUE_IMAGE } from "../../../lib/formats/veripb_statements.ts";
import { narrow } from "../../../lib/logic/integer.ts";
import { inequality } from "../../../lib/logic/linear.ts";
import { Random, range } from "../../support/random.ts";
import { clause, edgy, negated, propagate, randomPlain } from "./oracle.ts";

/** The database keeps its trail from step to step. The oracle keeps only a list of what is live. */
function run(seed, seen) {
  const random = new Random(seed);
  const variables = random.between(3, 10);
  const names = new Names();
  const all = range(1, variables).map((n) => names.numbered(n));
  const database = new Database(names);
  const hinted = new HintedPropagation();
  const linearOf = ({ weights, bound }) => inequality(all, weights.map(narrow), narrow(bound));
  const weight = random.pick([() => 1n, () => BigInt(random.between(1, 4)), () => edgy(random)]);
  const clausal = random.pick([0.2, 0.7, 1]);
  const draw = () =>
    random.chance(clausal)
      ? clause(random.distinctLiterals(random.pick([1, 2, 2, 2, 3, 3, 4]), variables), variables)
      : randomPlain(random, variables, random.between(1, 6), weight);
  const crowd = random.between(variables, 3 * variables);
  const live = [];
  const blocks = [];
  for (let step = 0; step < 200; step++) {
    const action = random.below(10);
    const c = draw();
    if (blocks.length > 0 && action < 3) live.push({ c, core: true, entry: database.addLocal(linearOf(c)) });
    else if (blocks.length > 0 && action < 6) {
      const { mark, length } = blocks.pop();
      database.dropLocals(mark);
      live.length = length;
      if (blocks.length === 0) database.coreOnly = false;
    } else if (action === 6) {
      if (blocks.length === 0) database.coreOnly = random.chance();
      blocks.push({ mark: database.mark(), length: live.length });
    } else if (blocks.length === 0 && action === 7 && live.length > 0) {
      const item = random.pick(live);
      database.promote(item.entry);
      item.core = true;
    } else if (blocks.length === 0 && random.below(2 * crowd) < live.length) {
      database.remove(live.splice(random.below(live.length), 1)[0].entry);
    } else if (blocks.length === 0) {
      const core = random.chance();
      live.push({ c, core, entry: database.add(linearOf(c), core) });
    }
    // Changes pile up between questions.
    if (random.chance(0.4)) continue;
    const usable = live.filter(({ core }) => core || !database.coreOnly).map(({ c }) => c);
    const place = `Seed ${seed}, step ${step}`;
    const claim = draw();
    const implied = !propagate([...usable, negated(claim)], variables);
    equal(database.propagator.implies(linearOf(claim)), implied, place);
    equal(hinted.conflict([negated(claim), ...usable].map(linearOf), names.bound), implied, place);
    const root = propagate(usable, variables);
    deepEqual(
      database.propagator.underAssignment([], (values) => all.map(values)),
      root?.map((value, i) => value === undefined ? all[i] : value ? TRUE_IMAGE : -TRUE_IMAGE) ?? true,
      place,
    );
    seen[!root ? "conflict" : implied ? "implied" : "open"]++;
  }
}

Deno.test("Propagation agrees with a naive one through additions, deletions, blocks and core-only checks", () => {
  const seen = { conflict: 0, implied: 0, open: 0 };
  for (let seed = 1; seed <= 300; seed++) run(seed, seen);
  ok(Object.values(seen).every((count) => count > 2000), JSON.stringify(seen));
});
