import { deepStrictEqual as deepEqual, ok, rejects, strictEqual as equal } from "node:assert/strict";
import { describe } from "../../lib/info/info.ts";
import { listOf } from "../../lib/logic/formula.ts";
import { check, Formula, LinearConstraint, OpbParseStream, prove, readFormula, writeFormula } from "../../mod.ts";
import { everyCut, throwsAtEveryCut } from "../support/cuts.ts";
import { meets, randomLinear, rows } from "../support/linear_cases.ts";
import { testWith } from "../support/peers.ts";
import { Random, range } from "../support/random.ts";
import { holds, withLiterals } from "../support/truth_table.ts";

const HINT = ': the option "relaxed" trusts the body';
const textOf = async (formula, options) => new TextDecoder().decode(await writeFormula(formula, options));
const read = (content, options) => readFormula({ name: "f.opb", content }, options);
const line = ({ terms, relation, bound }) =>
  `${terms.map(([w, l]) => `${w} ${l < 0 ? "~" : ""}x${Math.abs(l)} `).join("")}${relation} ${bound} ;\n`;

const UNTIDY = "* #variable= 6 #constraint= 3;\r\nmax: 2 ~rain -7;preserved: x2 x0 ;\n" +
  "@a 1 x01+2x2\n* inside\n -1 rain>=1;1 x3 1 x3<9007199254740993; * after\n@b\t1 ~x0 =\n1\n;";

Deno.test("untidy OPB is read the same wherever it is cut", async () => {
  for (const input of everyCut(UNTIDY)) {
    const formula = await readFormula(input);
    deepEqual([...formula].map(String), ["2 x2 1 ~x4 1 x6 >= 2", "2 ~x3 >= -9007199254740990", "1 ~x5 = 1"]);
    const { names, labels, relations, objective, preserved } = listOf(formula).opb;
    deepEqual([names, [...labels], relations], [["rain", "x0", "x01"], [["a", 0], ["b", 2]], [">=", "<", "="]]);
    deepEqual([objective, preserved], [{ sense: "max", literals: [-4], weights: [2], constant: -7 }, [2, 5]]);
  }
});

Deno.test("the parse stream gives statements as they are written", async () => {
  for (const input of everyCut(UNTIDY)) {
    deepEqual(await Array.fromAsync(input.pipeThrough(new OpbParseStream())), [
      { kind: "header", variables: 6, constraints: 3 },
      { kind: "objective", sense: "max", terms: [[2n, "~rain"]], constant: -7n },
      { kind: "preserved", variables: ["x2", "x0"] },
      { kind: "comment", text: "inside" },
      { kind: "constraint", labels: ["a"], terms: [[1n, "x01"], [2n, "x2"], [-1n, "rain"]], relation: ">=", bound: 1n },
      { kind: "constraint", labels: [], terms: [[1n, "x3"], [1n, "x3"]], relation: "<", bound: 9007199254740993n },
      { kind: "comment", text: "after" },
      { kind: "constraint", labels: ["b"], terms: [[1n, "~x0"]], relation: "=", bound: 1n },
    ]);
  }
});

const FAULTS = {
  ParseError: {
    "1 x1 >= 1\n1 x2 >= 1 ;": '2:1: Expected ";" after the bound on line 1, found "1"',
    "1 x1 >= 1\n": `1:1: The file ends inside constraint 1, with no ";", so it may be cut${HINT}`,
    "1 x1 >= 1;\n1 x2\n": '2:1: The file ends inside constraint 2, with no ";", so it may be cut',
    "1.5 x1 >= 1 ;": '1:1: Expected a whole number as the coefficient, found "1.5"',
    "1 x1 >= y ;": '1:9: Expected a whole number as the bound, found "y"',
    "1 2 >= 1 ;": '1:3: Expected a literal such as x1 or ~x1, found "2"',
    "x1 >= 1 ;": '1:1: Expected a coefficient, found "x1"',
    "1 x1 ;": '1:6: Expected a coefficient or a relation, found ";"',
    "min: 1 x1 >= 1 ;": '1:11: Expected a coefficient or ";", found ">="',
    "preserved: ~x1 ;": '1:12: Expected a variable or ";", found "~x1"',
    "@ 1 x1 >= 1 ;": '1:1: Expected a label after "@", found "@"',
    "min: ;\nmax: ;": "2:1: A second objective: the first is on line 1",
    "* #variable= many": `1:1: Expected the header "* #variable= N #constraint= M"${HINT}`,
    "* #variable= 1 #constraint= 2\n1 x1 >= 1 ;":
      `1:1: The header declares 2 constraints, but the file holds 1, so it may be cut${HINT}`,
    "* #variable= 1 #constraint= 1\n1 x1 1 y >= 1 ;":
      `1:1: The header declares 1 variables, but the file uses 2${HINT}`,
  },
  UnsupportedError: {
    "1 x1 ~x2 >= 1 ;": '1:6: Products of literals are not supported: "~x2" has no coefficient',
    "soft: 5 ;": "1:1: Soft constraints are not supported",
    "[2] 1 x1 >= 1 ;": "1:1: Soft constraints are not supported",
    "x2 ==> 1 x1 = 1 ;": "1:13: A reified equality is not supported",
  },
  LimitError: {
    "1 x2147483648 >= 1 ;": '1:3: The variable "x2147483648" is beyond the limit of 2147483647 variables',
    "1 x2147483647 1 y >= 1 ;": "2:1: The names after x2147483647 are beyond the limit of 2147483647 variables",
  },
};

Deno.test("each fault of an OPB file has its message and place", async () => {
  for (const [name, faults] of Object.entries(FAULTS)) {
    for (const [text, message] of Object.entries(faults)) await throwsAtEveryCut(text, read, name, `f.opb:${message}`);
  }
});

Deno.test("a header may count equalities twice, and relaxed trusts the body", async () => {
  equal((await read("* #variable= 1 #constraint= 2 #equal= 1\n1 x1 = 1 ;")).constraintCount, 1);
  equal((await read("* #variable= 1 #constraint= 9\n1 x1 1 x2 >= 1", { relaxed: true })).variableCount, 2);
});

Deno.test("a formula is written as OPB when asked or when it needs that", async () => {
  equal(
    await textOf(new Formula([[1, -2, 1]]), { format: "opb" }),
    "* #variable= 2 #constraint= 1\n+1 x1 -1 x2 >= 0 ;\n",
  );
  const formula = new Formula([new LinearConstraint([[1, 1], [1, 2]], "=", 1)]);
  equal(await textOf(formula), "* #variable= 2 #constraint= 1\n+1 x1 +1 x2 = 1 ;\n");
  await rejects(textOf(formula, { format: "dimacs" }), {
    message: 'DIMACS cannot hold the linear constraint 1: "encode" turns it into CNF',
  });
  formula.add({ kind: "xor", literals: [1] });
  await rejects(textOf(formula), { message: 'OPB has no XORs, and the formula has "x" lines' });
});

Deno.test("prove, check and round trips agree with truth tables on random OPB", async () => {
  const random = new Random(7);
  const answers = new Set();
  for (let i = 0; i < 250; i++) {
    const written = range(1, random.between(1, 4)).map(() => randomLinear(random, 5));
    const text = "* #variable= 5 #constraint= " + `${written.length}\n` + written.map(line).join("");
    const satisfies = (row) => written.every((c) => meets(c, row));
    deepEqual([...await readFormula(await textOf(await readFormula(text)))], [...await readFormula(text)]);
    const result = await prove(text, { order: random.order(5), method: random.pick(["auto", "bucket"]) });
    answers.add(result.status);
    equal(result.status, rows(5).some(satisfies) ? "sat" : "unsat", text);
    if (result.status === "sat") ok(satisfies(withLiterals(0, result.model)));
    const evidence = result.proof ?? `v ${result.namedModel.join(" ")}\n`;
    equal((await check(text, evidence)).status, "verified", text);

    const partial = random.distinctLiterals(random.between(3, 5), 5);
    const model = `v ${partial.map((l) => `${l < 0 ? "-" : ""}x${Math.abs(l)}`).join(" ")}\n`;
    const holdsAlways = rows(5).every((row) => satisfies(withLiterals(row, partial)));
    equal((await check(text, model)).status === "verified", holdsAlways, text + model);

    const [literal] = partial;
    const proof = `p bddp 1\norder ${random.order(5).join(" ")} 0\n9 pair ${literal} 0 by 1 0\n`;
    const implied = rows(5).every((row) => !meets(written[0], row) || holds(row, literal));
    equal((await check(text, proof, { partial: true })).status === "verified", implied, text + proof);
  }
  equal(answers.size, 2);
});

Deno.test("Gaussian elimination uses equalities and clause-shaped constraints", async () => {
  const oddCycle = range(1, 51).map((i) => `3 x${i} -1 ~x${i % 51 + 1} 2 y${i} = 2 ;\n`).join("");
  const clauses = "2 x1 3 x2 >= 2 ; 1 x1 1 x2 <= 1 ; 1 x1 1 ~x2 >= 1 ; 1 x2 -1 x1 >= 0 ;";
  for (const [text, format] of [[oddCycle], ["2 x1 4 x2 = 3 ;"], [clauses], [clauses, "trace"]]) {
    const { status, proof } = await prove(text, { method: "gauss", format });
    equal(status, "unsat");
    equal((await check(text, proof)).status, "verified");
  }
  equal((await prove(oddCycle, { method: "gauss", format: "trace" })).status, "unknown");
});

Deno.test("models use the formula's names", async () => {
  const text = "1 rain 1 x1 = 1 ;\n1 x1 >= 1 ;\n";
  deepEqual((await prove(text)).namedModel, ["x1", "-rain"]);
  equal((await check(text, "o 3\ns SATISFIABLE\nv x1\nv -rain\n")).status, "verified");
  equal((await check(text, "v 1 -2 0\n")).status, "verified");
  equal(
    (await check(text, "v x1\n")).reason,
    'The model does not satisfy constraint 1, "1 x1 1 rain = 1", and gives variable rain no value',
  );
  await rejects(check(text, "v x1 -snow\n"), {
    message: 'proof:1:6: Expected a literal of the formula, found "-snow"',
  });
});

Deno.test("LRAT refuses OPB, and points to encode", async () => {
  const message = 'LRAT speaks only of CNF, and the formula is OPB: "encode" turns it into CNF';
  await rejects(prove("1 x1 >= 2 ;", { format: "lrat" }), { message });
  await rejects(check("1 x1 >= 2 ;", "2 0 1 0\n"), { message: `proof: ${message}` });
});

Deno.test("info describes OPB", async () => {
  deepEqual((await describe(UNTIDY)).opb, {
    constraints: { count: 3, literals: 5, shortest: 1, longest: 3 },
    equalities: 1,
    clauses: 0,
    namedVariables: 3,
    objective: "max",
  });
});

const corpus = ["clique", "clique30", "sip_count", "sip_unsat"].map((name) => `veripb/${name}.opb`);
testWith({ corpus }, "public OPB files survive a round trip", async (...paths) => {
  const sizes = [];
  for (const path of paths) {
    const formula = await readFormula(await Deno.readFile(path));
    const again = await readFormula(await writeFormula(formula));
    deepEqual([[...again], listOf(again).opb], [[...formula], listOf(formula).opb]);
    sizes.push([formula.variableCount, formula.constraintCount]);
  }
  deepEqual(sizes, [[5, 4], [30, 217], [99, 205], [24, 95]]);
});
