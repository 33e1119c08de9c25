import { deepStrictEqual as deepEqual, ok, rejects, strictEqual as equal } from "node:assert/strict";
import { minimumDegreeOrder } from "../../lib/bucket/order.ts";
import { readOrder } from "../../lib/formats/order_reader.ts";
import { listOf } from "../../lib/logic/formula.ts";
import { Formula } from "../../mod.ts";
import { Random, range } from "../support/random.ts";

Deno.test("the chosen order lists each variable that occurs once", () => {
  for (const seed of range(1, 200)) {
    const random = new Random(seed);
    const clauses = range(1, random.below(30)).map(() => random.literals(random.below(5), 20));
    const list = listOf(new Formula(clauses));
    deepEqual(minimumDegreeOrder(list, Infinity).sort(), [...new Set(clauses.flat().map(Math.abs))].sort());
    const cut = minimumDegreeOrder(list, 5);
    equal(new Set(cut).size, cut.length);
  }
});

Deno.test("a shuffled chain is eliminated from its ends", () => {
  const random = new Random(1);
  const chain = random.order(50);
  const formula = new Formula(random.shuffled(range(1, 49).map((i) => [chain[i - 1], -chain[i]])));
  for (const variable of minimumDegreeOrder(listOf(formula), Infinity)) {
    ok(variable === chain[0] || variable === chain.at(-1));
    chain.splice(chain.indexOf(variable), 1);
  }
});

Deno.test("an order file is read, or refused with its place", async () => {
  deepEqual(await readOrder("c top first\r\n3 1\n\n2 0\n"), [3, 1, 2]);
  deepEqual(await readOrder("3 1"), [3, 1]);
  await rejects(readOrder("1 2\n1\n"), { line: 2, reason: "The order lists variable 1 twice" });
  await rejects(readOrder("1 -2\n"), { line: 1, column: 3, reason: /^Expected a variable/ });
  await rejects(readOrder("1 0 2\n"), { column: 5, reason: /^Expected nothing after the closing 0/ });
});
