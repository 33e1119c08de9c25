import { deepStrictEqual as deepEqual, ok, rejects, strictEqual as equal } from "node:assert/strict";
import { families, Formula, prove, SolverError, translate, UnsupportedError } from "../../../mod.ts";
import { Random, range } from "../../support/random.ts";
import { TruthTable } from "../../support/truth_table.ts";
import { dpll, judge, judged, switchedCore, xorClauses } from "./support.ts";

/** The same refutation with hints. */
async function hinted(formula: Formula) {
  const answer = dpll(formula);
  if (answer.status !== "unsat") return answer;
  const result = await translate(formula, answer.proof, { from: "drat" });
  return { ...answer, proof: result.status === "verified" ? result.proof : result.message };
}

function mixture(random: Random): Formula {
  const variables = random.between(6, 10);
  const xors = range(1, random.between(0, variables - 2))
    .flatMap(() => xorClauses(random.order(variables).slice(0, random.between(2, 4)), random.below(2)));
  const others = range(1, random.between(1, 4 * variables)).map(() => random.literals(3, variables));
  const mirrored = random.chance(0.3) ? others.map((clause) => clause.map((literal) => -literal)) : [];
  return new Formula(random.shuffled([...xors, ...others, ...mirrored]));
}

Deno.test(
  judged("random mixtures of XORs, symmetry and clauses get the truth table's answer and one proof"),
  async () => {
    const seen = { sat: 0, unsat: 0, helped: 0 };
    for (let seed = 0; seed < 400; seed++) {
      const random = new Random(seed);
      const formula = mixture(random);
      const options = {
        format: random.pick([undefined, "lrat", "veripb"] as const),
        solver: random.pick([dpll, hinted]),
      };
      const result = await prove(formula, options);
      const table = TruthTable.formula(formula.variableCount, formula);
      equal(result.status, table.isFalse ? "unsat" : "sat", `seed ${seed}`);
      if (result.status === "sat") {
        equal(result.model.length, formula.variableCount);
        ok(TruthTable.cube(formula.variableCount, result.model).implies(table), `seed ${seed}`);
        seen.sat++;
      } else if (result.status === "unsat") {
        await judge(formula, result.proof, options.format ?? result.format, seed % 4 === 0);
        seen.unsat++;
        if (result.statistics.addedClauses) seen.helped++;
      }
    }
    ok(Object.values(seen).every((count) => count >= 40), JSON.stringify(seen));
  },
);

Deno.test("the solver is given only clauses that follow, and every unit that the XORs fix", async () => {
  let units = 0;
  for (let seed = 0; seed < 200; seed++) {
    const random = new Random(seed);
    const xors = range(1, 8).flatMap(() => xorClauses(random.order(10).slice(0, 3), random.below(2)));
    const formula = new Formula([...xors, ...range(1, 6).map(() => random.distinctLiterals(5, 10))]);
    const table = TruthTable.formula(10, new Formula(xors));
    await prove(formula, {
      format: "lrat",
      solver(given) {
        const added = [...given].slice([...formula].length).map(({ literals }) => literals);
        for (const clause of added) ok(table.implies(TruthTable.clause(10, clause)), `seed ${seed}: ${clause}`);
        const propagated = new Set(added.filter((clause) => clause.length === 1).flat());
        for (const _ of range(1, 10)) {
          for (const clause of [...xors, ...added]) {
            const open = clause.filter((literal) => !propagated.has(-literal));
            if (open.length === 1) propagated.add(open[0]);
          }
        }
        for (const unit of table.units()) ok(propagated.has(unit) && ++units, `seed ${seed}: ${unit}`);
        return { status: "unknown" };
      },
    });
  }
  ok(units > 20);
});

Deno.test("equivalences and short XORs are found across long chains", async () => {
  for (const width of [2, 3, 4]) {
    const { formula, on } = switchedCore(new Random(width), 40, 0, 0);
    const outer = range(on + 1, on + width);
    const links = xorClauses([on, ...outer], 0);
    const others = [...outer.map((variable) => [variable, on + 9]), [on + 10, on + 11, on + 12]];
    const clauses = [...[...formula].map(({ literals }) => literals), ...links, ...others];
    let given: string[] = [];
    const solver = (task: Formula) => {
      given = [...task].map(({ literals }) => literals.join());
      return { status: "unknown" as const };
    };
    const result = await prove(new Formula(clauses), { solver });
    equal(result.status, "unknown");
    for (const clause of xorClauses(outer, 1)) ok(given.includes(clause.join()), `width ${width}: ${clause}`);
  }
});

Deno.test("left the choice, parity gives LRAT, symmetry gives VeriPB, and neither gives LRAT", async () => {
  const random = new Random(3);
  const plain = new Formula(range(1, 120).map(() => random.distinctLiterals(3, 12)));
  const cases = [[switchedCore(random, 6, 6, 12).formula, "lrat"], [families.php(4), "veripb"], [
    plain,
    "lrat",
  ]] as const;
  for (const [formula, format] of cases) {
    const result = await prove(formula, { solver: dpll });
    ok(result.status === "unsat");
    deepEqual([result.method, result.format], ["solver", format]);
    await judge(formula, result.proof, format);
  }
});

Deno.test(judged("what Gaussian elimination settles never reaches the solver"), async () => {
  const solver = () => Promise.reject(new Error("The solver was run"));
  for (const formula of [families.parity(30), new Formula([[1], []])]) {
    for (const format of ["lrat", "veripb"] as const) {
      const result = await prove(formula, { solver, format });
      ok(result.status === "unsat" && result.method === "gauss");
      await judge(formula, result.proof, format);
    }
  }
  equal((await prove("p cnf 2 2\nx 1 2 0\nx -1 2 0\n", { solver })).status, "unsat");
});

// No XOR and no symmetry, so the solver gets just these clauses.
const PLAIN = new Formula([[1, 2, 3], [1, 2, -3], [1, -2], [-1, 4, 5], [-1, 4, -5, 6], [-1, 4, -6], [-1, -4, 2], [
  -4,
  -2,
]]);

Deno.test(judged("RAT and PR steps on the formula's own variables survive the join"), async () => {
  const formula = new Formula([...[...PLAIN].map(({ literals }) => literals), [-7, 2, 3, 5, 6]]);
  const proofs = [
    "d -7 2 3 5 6 0\n7 0\n-7 1 2 0\n1 0\n4 5 0\n4 0\n0\n",
    "9 d 9 0\n10 7 0 0\n11 1 2 0 1 2 0\n12 1 0 11 3 0\n13 4 0 12 6 4 5 99 -3 0\n14 0 12 13 8 7 0\n",
    "10 8 8 9 0 0\n10 1 2 0 1 2 0\n12 1 1 9 0 10 3 0\n9007199254740990 4 0 12 6 4 5 0\n14 0 12 9007199254740990 8 7 0\n",
    "o 1 1 2 3 0\na 10 1 2 0 l 1 2 0\nr 10 20 0\na 11 1 0\nd 1 1 2 3 0\na 12 4 0\na 13 0\nf 13 0\n",
  ];
  for (const proof of proofs) {
    for (const format of ["lrat", "veripb"] as const) {
      const result = await prove(formula, { format, solver: () => ({ status: "unsat", proof }) });
      ok(result.status === "unsat" && result.statistics.addedClauses === 0);
      await judge(formula, result.proof, format);
    }
  }
});

Deno.test("a false answer is never repeated, with or without an output", async () => {
  const answers = [
    [{ status: "sat", model: [1, 2, 4] }, /^The solver's model is false: it does not satisfy clause 8, /],
    [{ status: "sat", model: [1, -1] }, /^The solver's model is false: it has both 1 and -1$/],
    [{ status: "unsat", proof: "" }, /^The solver's proof is cut short: it ends before/],
    [{ status: "unsat", proof: "1 2 0\n" }, /^The solver's proof is cut short: it ends before/],
    [{ status: "unsat", proof: "9 1 2 0 1 2 0\n" }, /^The solver's proof is cut short: it ends before/],
    [{ status: "unsat", proof: "1 2 0\n4 -" }, /^The solver's proof is cut short or malformed: proof:2/],
    [{ status: "unsat", proof: "9 0 1 0\n" }, /^The solver's proof is wrong: proof:1: Step 9/],
    [{ status: "unsat", proof: "o 1 1 2 3 0\na 9 1 2" }, /^The solver's proof is cut short or malformed: proof:2/],
  ] as const;
  for (const [answer, message] of answers) {
    for (const output of [undefined, null]) {
      await rejects(prove(PLAIN, { solver: () => answer, output }), (error) => {
        ok(error instanceof SolverError && message.test(error.message), `${error}`);
        return true;
      });
    }
  }
});

Deno.test("options that a solver cannot serve are refused before it runs", async () => {
  const solver = dpll;
  const refusals = [
    [PLAIN, { solver, format: "bddp" }, "A solver's proof cannot be written as bddp: the choices are lrat, veripb"],
    [PLAIN, { solver, method: "bucket" }, 'The method "bucket" leaves nothing to a solver'],
    [PLAIN, { format: "veripb" }, 'A VeriPB refutation needs the option "solver"'],
    [
      "p cnf 1 1\nx 1 0\n",
      { solver, format: "veripb" },
      `A solver's proof speaks only of CNF: "encode" turns "x" lines into it`,
    ],
  ] as const;
  for (const [formula, options, message] of refusals) {
    await rejects(prove(formula, options), new UnsupportedError(message));
  }
});

Deno.test("an abort ends the wait for a solver, which is given the signal", async () => {
  const controller = new AbortController();
  const solver = (_: Formula, { signal }: { signal?: AbortSignal }) => {
    equal(signal, controller.signal);
    controller.abort(new Error("Enough"));
    return new Promise<never>(() => {});
  };
  await rejects(prove(PLAIN, { solver, signal: controller.signal }), /Enough/);
});
