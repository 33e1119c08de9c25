/** `shuffle_formula.ts FILE` renames the variables of a CNF, and reorders its clauses and their literals, in place. */

import { Random } from "../../lib/families/random.ts";
import { Formula, readFormula, writeFormula } from "../../mod.ts";

const random = new Random(1);
const formula = await readFormula(await Deno.readFile(Deno.args[0]));
const clauses = [...formula];
const names = random.permutation(formula.variableCount, 1);
const shuffled = new Formula([], { variables: formula.variableCount });
for (const index of random.permutation(clauses.length, 0)) {
  const literals = Int32Array.from(
    clauses[index].literals,
    (literal) => Math.sign(literal) * names[Math.abs(literal) - 1],
  );
  random.shuffle(literals);
  shuffled.add([...literals]);
}
await Deno.writeFile(Deno.args[0], await writeFormula(shuffled));
console.log("written");
