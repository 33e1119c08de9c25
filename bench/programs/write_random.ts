/**
 * `write_random.ts uniform|regular VARIABLES OUT` writes four random ternary clauses for each variable. In a regular
 * formula every literal occurs six times, so that colour refinement tells none apart and the search has to run.
 */

import { Random } from "../../lib/families/random.ts";
import { Formula, writeFormula } from "../../mod.ts";

const [kind, variables] = [Deno.args[0], Number(Deno.args[1])];
const random = new Random(1);
const formula = new Formula();
const sign = (): number => 2 * random.below(2) - 1;

for (let round = 0; round < 6; round++) {
  const literals = random.permutation(variables, 1).map((variable) => sign() * variable);
  for (const side of [1, -1]) {
    random.shuffle(literals);
    const drawn = literals.map((literal) =>
      kind === "regular" ? side * literal : sign() * (1 + random.below(variables))
    );
    for (let i = 0; i + 3 <= variables; i += 3) formula.add([...drawn.subarray(i, i + 3)]);
  }
}
await Deno.writeFile(Deno.args[2], await writeFormula(formula));
console.log("written");
