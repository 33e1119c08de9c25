/** Trusted BDDs against truth tables and the LRAT judges. SATPROOF_SEEDS sets the number of seeds. */

import { deepStrictEqual as deepEqual, ok, strictEqual as equal, throws } from "node:assert/strict";
import { spaceOf } from "../../lib/bdd/handles.ts";
import { Formula, ImplicationError, type TrustedBdd, TrustedBddManager } from "../../mod.ts";
import { edgeOf, randomTable, tableOf } from "../support/bdds.ts";
import { judged, judgeLrat, replayStrictly, requireVerified } from "../support/lrat_judges.ts";
import { Random, range } from "../support/random.ts";
import { TruthTable } from "../support/truth_table.ts";

const SEEDS = Number(Deno.env.get("SATPROOF_SEEDS") ?? 120);

Deno.test(judged("random operations give the right functions, counterexamples and proof"), async () => {
  let [refusals, clausesProved] = [0, 0];
  // Seed 315 has a conflict between two children, of which the third operand is one.
  for (const seed of new Set([...range(1, SEEDS), 315])) {
    const random = new Random(seed);
    const n = random.between(2, 7);
    // The last variable is not the formula's, so its number is also that of an extension variable.
    const clauses = range(1, random.between(2, 12)).map(() => random.literals(random.between(1, 4), n - 1));
    const formula = new Formula(clauses);
    const manager = new TrustedBddManager(formula, { order: random.order(n), binary: random.chance() });
    const space = spaceOf(manager);
    const plain = (table: TruthTable) => space.make((kernel) => edgeOf(kernel, table));
    const pool: [TrustedBdd, TruthTable][] = [];
    const keep = (trusted: TrustedBdd, table: TruthTable) => {
      using bdd = trusted.bdd;
      ok(tableOf(space.kernel, space.edgeOf(bdd), n).equals(table), `seed ${seed}`);
      pool.push([trusted, table]);
    };
    const refuses = (violation: TruthTable, operation: () => unknown) =>
      throws(operation, (error) => {
        ok(error instanceof ImplicationError, `seed ${seed}: ${error}`);
        const cube = TruthTable.cube(n, error.counterexample);
        refusals++;
        return !cube.isFalse && cube.implies(violation);
      });
    const proved = new Map<number, number[]>();
    for (let step = 0; step < 50; step++) {
      const operation = pool.length < 2 ? 0 : random.below(8);
      const [[f, a], [g, b]] = pool.length < 2 ? [[], []] as never : [random.pick(pool), random.pick(pool)];
      if (operation === 0) {
        const ids = range(1, random.below(4)).map(() => random.between(1, clauses.length));
        keep(manager.input(ids), TruthTable.formula(n, new Formula(ids.map((id) => clauses[id - 1]))));
      } else if (operation === 1) keep(f.and(g), a.and(b));
      else if (operation === 2) {
        const table = randomTable(random, n);
        using other = plain(table);
        if (random.chance()) keep(f.or(other), a.or(table));
        else keep(f.or(g), a.or(b));
      } else if (operation === 3) {
        const variables = random.order(n).slice(0, random.below(3));
        keep(f.exists(variables), a.exists(variables));
      } else if (operation <= 5) {
        const [other, premise] = operation === 4 ? [g, a.and(b)] : [undefined, a];
        const table = random.chance(0.7) ? premise.or(randomTable(random, n)) : randomTable(random, n);
        using goal = plain(table);
        if (premise.implies(table)) keep(f.derive(goal, other), table);
        else refuses(premise.and(table.not()), () => f.derive(goal, other));
      } else if (operation === 6) {
        const literals = random.distinctLiterals(random.between(0, n), n);
        const table = TruthTable.clause(n, literals);
        if (a.implies(table)) proved.set(f.toClause([...literals, ...literals.slice(0, 1)]), literals);
        else refuses(a.and(table.not()), () => f.toClause(literals));
      } else {
        pool.splice(random.below(pool.length), 1)[0][0][Symbol.dispose]();
        space.kernel.collect();
      }
    }
    const all = manager.input(range(1, clauses.length));
    equal(manager.refuted, all.bdd.isFalse);
    const options = { partial: !manager.refuted, cake: seed % 4 === 0, label: `seed ${seed}` };
    const { live } = await judgeLrat(formula, await manager.finish(), options);
    for (const [id, literals] of proved) {
      const own = (list: number[]) => list.filter((literal) => Math.abs(literal) <= formula.variableCount).sort();
      deepEqual([own(live.get(id)!), live.get(id)!.length], [own(literals), literals.length]);
      clausesProved++;
    }
  }
  ok(refusals > SEEDS && clausesProved > SEEDS / 2);
});

Deno.test("misuse is refused with its cause", async () => {
  const formula = new Formula([[1, 2], [-1]]);
  const [manager, stranger] = [new TrustedBddManager(formula), new TrustedBddManager(formula)];
  const [f, gone] = [manager.input([1]), manager.input([2])];
  gone[Symbol.dispose]();
  throws(() => f.toClause([1]), { message: "The implication does not hold: it fails under -1 2" });
  throws(() => f.toClause([1, -1]), { message: "A tautology needs no proof" });
  throws(() => f.and(gone), { message: "The trusted BDD has been disposed" });
  throws(() => f.and(stranger.input([1])), { message: "Expected a trusted BDD of the same manager" });
  throws(() => f.derive(stranger.constant(true)), { message: "Expected a BDD of the same manager" });
  throws(() => manager.input([3]), /A clause's id/);
  throws(() => new TrustedBddManager(new Formula([{ kind: "xor", literals: [1] }])), /LRAT speaks only of CNF/);
  await manager.finish();
  throws(() => f.and(f), { message: "The proof has been finished" });
});

Deno.test(judged("the clauses of collected nodes are deleted"), async () => {
  const formula = new Formula([[1]]);
  const manager = new TrustedBddManager(formula, { order: range(2, 40), maxNodes: 300 });
  const random = new Random(1);
  const unit = manager.input([1]);
  for (let i = 0; i < 500; i++) {
    using other = manager.xor(random.distinctLiterals(20, 40));
    unit.or(other)[Symbol.dispose]();
  }
  const { added, peak } = await judgeLrat(formula, await manager.finish(), { partial: true });
  ok(added > 50_000 && peak < 2000, `${peak} of ${added} clauses were live at once`);
});

Deno.test("garbage does not count against the node limit", async () => {
  const formula = new Formula([range(1, 40), range(41, 80)]);
  const manager = new TrustedBddManager(formula, { maxNodes: 130 });
  const [f, g] = [manager.input([1]), manager.input([2])];
  for (let size = 1; size < 45; size++) {
    manager.xor(range(101, 100 + size))[Symbol.dispose]();
    f.and(g)[Symbol.dispose]();
    spaceOf(manager).kernel.collect();
  }
  ok(replayStrictly(formula, await manager.finish()).added > 0);
});

Deno.test("flush streams the proof, and waits for the stream", async () => {
  const formula = new Formula([range(1, 5000)]);
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const write = async (chunk: Uint8Array) => {
    await new Promise((resolve) => setTimeout(resolve));
    chunks.push(chunk.slice());
  };
  const manager = new TrustedBddManager(formula, { output: new WritableStream({ write }) });
  manager.input([1]);
  await manager.flush();
  ok(chunks.length > 1);
  equal((await manager.finish()).length, 0);
  await judgeLrat(formula, await new Blob(chunks).bytes(), { partial: true, cake: false });
});

Deno.test("a BDD may be a million levels deep", async () => {
  const depth = 1_000_000;
  const formula = new Formula([range(1, depth), [-depth]]);
  const manager = new TrustedBddManager(formula, { binary: true });
  const shorter = manager.input([1]).derive(manager.clause(range(1, depth - 1)), manager.input([2]));
  equal(shorter.bdd.size, depth - 1);
  await requireVerified(formula, await manager.finish(), { partial: true, cake: false });
});

Deno.test("the strict replay refuses what lenient checkers pass", () => {
  const formula = new Formula([[1], [-1, 2], [-2]]);
  const replay = (text: string) => replayStrictly(formula, new TextEncoder().encode(text));
  ok(replay("4 0 1 2 3 0\n").refuted);
  throws(() => replay("4 0 1 1 2 3 0\n"), /hint 1 is satisfied/);
  throws(() => replay("4 0 1 2 3 3 0\n"), /hint 3 has 0 open literals/);
  throws(() => replay("4 2 2 0 1 2 0\n"), /a variable is repeated/);
  throws(() => replay("4 -1 0 0\n"), /the candidates are 1/);
  throws(() => replay("3 d 1 1 0\n"), /Clause 1 is deleted but not live/);
});
