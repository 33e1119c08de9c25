/** `copy_formula.ts IN OUT` reads a formula and writes it again, by the command line's own routes. */

import { openInputs } from "../../cli/input.ts";
import { openOutput } from "../../cli/output.ts";
import { readFormula, writeFormula } from "../../lib/formats/formula_file.ts";

const output = openOutput(Deno.args[1]);
await writeFormula(await readFormula(openInputs([Deno.args[0]])[0]), { output: output.stream });
await output.commit();
console.log("written");
