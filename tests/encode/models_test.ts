import { deepStrictEqual as deepEqual, ok, rejects, strictEqual as equal } from "node:assert/strict";
import { check, encode, Formula, type Input, prove, readFormula, writeFormula } from "../../mod.ts";
import { runPeer, testWith, withFiles } from "../support/peers.ts";
import { Random, range } from "../support/random.ts";
import { analyse, randomXors, xLine } from "../support/xor_systems.ts";
import { holds, isTrue, projection, randomWritten, spelled, text } from "./support.ts";

async function encoded(input: Formula | Input, options = {}) {
  const result = await encode(input, options);
  if (result.status !== "encoded") throw new Error(result.message);
  return { ...result, cnf: text(result.cnf), proof: text(result.proof) };
}

for (const [format, start] of [["pbip", "i "], ["opb", ""]]) {
  Deno.test(`encode keeps exactly the models of ${format}, and its input lines hold`, async () => {
    const random = new Random(1);
    let mixed = 0;
    for (let round = 0; round < 300; round++) {
      const row = random.below(32);
      const constraints = range(0, random.below(3)).map(() => randomWritten(random, 5, row));
      const input = `${start}1 x5 >= 0 ;\n` + constraints.map((c) => `${start}${spelled(c)}\n`).join("");
      const result = await encoded(input);
      equal(result.format, format);
      const expected = range(0, 31).map((row) => constraints.every((c) => holds(c, row)));
      deepEqual(projection(await readFormula(result.cnf), 5), expected, input);
      equal((await check(result.cnf, result.proof, { partial: true })).status, "verified", input);
      if (expected.includes(true) && expected.includes(false)) mixed++;
    }
    ok(mixed > 100);
  });
}

Deno.test("encode keeps exactly the models of XORs and clauses", async () => {
  const random = new Random(2);
  for (let round = 0; round < 60; round++) {
    const xors = range(0, random.below(2)).map(() =>
      random.chance() ? random.literals(random.below(12), 8) : random.distinctLiterals(random.below(9), 8)
    );
    const clause = random.literals(4, 8);
    const input = await writeFormula(new Formula([...xors.map(xLine), clause], { variables: 8 }));
    const expected = range(0, 255).map((row) =>
      clause.some((l) => isTrue(row, l)) && xors.every((xor) => xor.filter((l) => isTrue(row, l)).length % 2 === 1)
    );
    const { cnf } = await encoded(input);
    ok(!cnf.includes("x"));
    deepEqual(projection(await readFormula(cnf), 8), expected, text(input));
  }
});

Deno.test("prove finds the cut XORs again", async () => {
  const random = new Random(3);
  let refuted = 0;
  for (let round = 0; round < 20; round++) {
    const xors = randomXors(random, 41, 40, 10, 30);
    const { cnf } = await encoded(new Formula(xors.map(xLine)));
    const answer = await prove(cnf, { method: "gauss" });
    equal(answer.status, analyse(xors).consistent ? "sat" : "unsat");
    if (answer.status !== "unsat") continue;
    equal((await check(cnf, answer.proof)).status, "verified");
    refuted++;
  }
  ok(refuted > 5);
});

Deno.test("clauses come first, old hints go, and new variables follow those of trails", async () => {
  const { cnf, proof } = await encoded("i 1 x1 1 x2 <= 0 ; 7 8\ni 3 x1 2 x2 > 1 ; 9\nk >= 1 ; [1 ~x6] [2]\n");
  equal(cnf, "p cnf 8 5\n1 2 0\n-2 -7 0\n-1 -8 0\n1 7 -8 0\n8 0\n");
  equal(proof, "i 1 ~x1 1 ~x2 >= 2 ; 2 3 4 5\ni 3 x1 2 x2 >= 2 ; 1\nu >= 1 ; [1 -6] [2]\n");
});

Deno.test("inputs share equal nodes", async () => {
  const once = await encoded("i 1 x1 1 x2 1 x3 >= 2 ;\n");
  const twice = await encoded("i 1 x1 1 x2 1 x3 >= 2 ;\ni 2 x1 2 x2 2 x3 >= 3 ;\n");
  equal(twice.statistics.variables, once.statistics.variables);
});

Deno.test("constants become no clause and the empty clause", async () => {
  equal((await encoded("i 1 x1 >= 0 ;\ni 2 x1 = 1 ;\n")).cnf, "p cnf 1 1\n0\n");
  equal((await encoded("p cnf 1 3\nx 1 -1 0\nx 1 1 0\n1 1 0\n")).cnf, "p cnf 1 2\n0\n1 0\n");
});

Deno.test("OPB names are listed, and an objective is dropped with a warning", async () => {
  const { cnf, warnings } = await encoded({ name: "f.opb", content: "min: 1 red ;\n1 red 1 ~blue >= 1 ;\n" });
  equal(cnf, "c variable 1 is red\nc variable 2 is blue\np cnf 2 1\n1 -2 0\n");
  deepEqual(warnings, ["f.opb: The objective is dropped, since CNF has none"]);
});

Deno.test("the node limit is on each constraint, and names its line", async () => {
  const wide = (first: number, count: number) =>
    `${range(first, first + count - 1).map((v) => `1 x${v} `).join("")}>= 5 ;\n`;
  for (const start of ["i ", ""]) {
    const many = range(0, 20).map((i) => start + wide(10 * i + 1, 10)).join("");
    equal((await encoded(many, { maxNodes: 40 })).statistics.variables, 21 * 40);
    await rejects(encode({ name: "f", content: `* one\n${many}${start}${wide(1, 30)}` }, { maxNodes: 40 }), {
      name: "LimitError",
      message: "f:23: The BDDs outgrew the limit of 40 nodes",
    });
  }
  await rejects(encode("i 1 x1 1 x2147483647 >= 2 ;\n"), {
    name: "LimitError",
    message: "input:1: The encoding needs a variable beyond the limit of 2147483647",
  });
});

Deno.test("what cannot be encoded is refused by name", async () => {
  await rejects(encode("p cnf 1 1\nx 1 0\n", { proof: new WritableStream() }), {
    name: "UnsupportedError",
    message: "input: DIMACS has no PBIP proof to write: only OPB and PBIP have",
  });
  await rejects(encode("p bddp\n1 rup 0\n"), {
    name: "UnsupportedError",
    message: 'input: Cannot encode the format "bddp": the formats are dimacs, opb, pbip',
  });
  await rejects(encode("i 1 x1 >= 1\n"), { name: "ParseError", line: 1 });
});

Deno.test("a formula is encoded the same from its file and as a value", async () => {
  const opb = "* #variable= 6 #constraint= 2\n2 ~red 1 x3 1 blue >= 2 ;\n1 x1 1 red = 1 ;\n";
  deepEqual(await encoded(await readFormula(opb)), await encoded(opb));
});

testWith({ peers: ["cake_lpr"] }, "cake_lpr reads comments, constants and untidy clauses as encoded", async () => {
  for (const input of ["1 red >= 0 ;\n1 red 1 blue >= 3 ;\n", "p cnf 2 3\nx 1 -1 0\nx 2 2 0\n1 1 -2 2 0\n"]) {
    const { cnf, statistics } = await encoded(input);
    const { stdout, stderr } = await withFiles(
      { cnf, lrat: `${statistics.clauses + 1} 0 1 0\n` },
      (path) => runPeer("cake_lpr", [path("cnf"), path("lrat")]),
    );
    equal(stdout + stderr, "s VERIFIED UNSAT\n");
  }
});
