/** `write_pigeonhole.ts HOLES CNF PBIP` writes the formula and the counting proof of `examples/pigeonhole.ts`. */

import { LinearConstraint, PbipBuilder, type PbipFact, writeFormula } from "../../mod.ts";

const holes = Number(Deno.args[0]);
const builder = new PbipBuilder();

function list<T>(length: number, item: (index: number) => T): T[] {
  return Array.from({ length }, (_, index) => item(index));
}

function count(length: number, variable: (index: number) => number, relation: ">=" | "<="): PbipFact {
  return builder.input(new LinearConstraint(list(length, (index) => [1, variable(index)]), relation, 1));
}

function total(facts: PbipFact[]): PbipFact {
  const half = facts.length >> 1;
  return half === 0 ? facts[0] : builder.add(total(facts.slice(0, half)), total(facts.slice(half)));
}

const housed = list(holes + 1, (pigeon) => count(holes, (hole) => pigeon * holes + hole + 1, ">="));
const unshared = list(holes, (hole) => count(holes + 1, (pigeon) => pigeon * holes + hole + 1, "<="));
builder.add(total(housed), total(unshared));

const { formula, proof } = await builder.build();
await Deno.writeFile(Deno.args[1], await writeFormula(formula));
await Deno.writeFile(Deno.args[2], proof);
console.log("written");
