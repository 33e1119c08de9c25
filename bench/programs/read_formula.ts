/** Reads a DIMACS file into memory by the command line's own route, and does nothing with it. */

import { openInputs } from "../../cli/input.ts";
import { readFormula } from "../../lib/formats/formula_file.ts";

console.log(`${(await readFormula(openInputs(Deno.args)[0])).constraintCount} clauses`);
