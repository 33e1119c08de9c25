/** A solver's model, which holds exactly if every way of completing it satisfies the formula. */

import { range } from "../../tests/support/random.ts";
import { type Checker, isAccepted, summaryOf } from "../checker.ts";
import { all, FALSE, implies, wordsOf } from "../oracles/tables.ts";
import { Finding } from "../trial.ts";
import { bodyOf } from "./samples.ts";

export const MODEL_CHECKER: Checker = {
  name: "model",
  cases: 2500,
  options: { format: "model" },
  whole: true,
  draw(random) {
    const model = random.distinctLiterals(random.between(3, 6), 6);
    const constraints = range(1, random.between(1, 8)).map(() => {
      const kind = random.pick(["clause", "clause", "xor"] as const);
      const others = kind === "xor"
        ? range(1, random.below(4)).map(() => -random.pick(model))
        : random.literals(random.below(4), 6);
      return { kind, literals: random.shuffled([random.pick(model), ...others]) };
    });
    const lines = [model.splice(0, random.below(model.length)), [...model, 0]].map((part) => ["v", ...part].join(" "));
    return [{
      formula: bodyOf(constraints),
      proof: [...random.chance(0.3) ? ["s SATISFIABLE"] : [], ...lines],
      fails: 0,
    }];
  },
  audit(formula, lines, outcome) {
    const text = lines.slice(lines[0] === "s SATISFIABLE" ? 1 : 0).join(" ");
    if (!/^v( v| -?[1-9]\d{0,8})* 0$/.test(text) || !lines.every((line) => /^(s|v[^v]*$)/.test(line))) return;
    const variables = formula.variables.copy();
    const cube = all(wordsOf(text).slice(0, -1).filter((word) => word !== "v").map((word) => variables.literal(word)));
    if ((cube !== FALSE && implies(cube, formula.models)) === isAccepted(outcome)) return;
    throw new Finding("The truth table disagrees", summaryOf(outcome));
  },
};
