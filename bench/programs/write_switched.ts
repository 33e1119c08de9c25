/** `write_switched.ts CHAIN CORE CNF` writes a random core that a parity chain switches on, or alone if CHAIN is 0. */

import { Formula, writeFormula } from "../../mod.ts";
import { switchedCore } from "../../tests/prove/solver/support.ts";
import { Random, range } from "../../tests/support/random.ts";

/** Clauses for each variable of the core, well above the threshold of satisfiability. */
const RATIO = 4.6;

const [chain, core] = Deno.args.map(Number);
const random = new Random(1);
const formula = chain > 0
  ? switchedCore(random, chain, core, RATIO).formula
  : new Formula(range(1, Math.round(core * RATIO)).map(() => random.distinctLiterals(3, core)));
await Deno.writeFile(Deno.args[2], await writeFormula(formula));
console.log("written");
