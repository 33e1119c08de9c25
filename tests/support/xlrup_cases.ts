/** One XLRUP step of any rule, which is right or nearly so. */

import { Formula } from "../../mod.ts";
import { type Random, range } from "./random.ts";
import { clause, coveredEncoding, exactlyOne, xLine } from "./xor_systems.ts";

export const VARIABLES = 5;

export function randomStep(random: Random) {
  const some = () => random.distinctLiterals(random.between(1, 3), VARIABLES);
  const [a, b, c, [unit]] = [some(), some(), some(), some()];
  const clauses = [clause([unit]), ...random.chance() ? coveredEncoding(random, c, 1) : exactlyOne(c)];
  const formula = new Formula([xLine(a), xLine(b), ...clauses]);
  const all = random.shuffled(range(2, clauses.length));
  const sum = [-a[0], ...a.slice(1), ...b];
  const [rule, literals, hints] = random.pick<[string, number[], (number | string)[]]>([
    ["o x ", [...a], []],
    ["x ", sum, [1, 2, 0]],
    ["x ", a.filter((literal) => literal !== -unit), [1, "u", 1, 0]],
    ["i cx ", sum, [2, 1, 0]],
    ["i x ", [...c], [...all, 0]],
    ["", some(), [1, ...all.slice(0, 2), 0]],
  ]);
  const at = random.below(literals.length);
  const mutation = random.below(7);
  if (mutation === 0 && literals.length > 0) literals[at] = -literals[at];
  else if (mutation === 1) literals.splice(at, 1);
  else if (mutation === 2) literals.push(...random.literals(1, VARIABLES));
  else if (mutation === 3 && hints.length > 1) hints.splice(random.below(hints.length - 1), 1);
  const step = rule + [9, ...literals, 0, ...hints].join(" ");
  const proof = `o x 1 ${a.join(" ")} 0\no x 2 ${b.join(" ")} 0\n${step}\n`;
  return { formula, proof, rule, literals, step };
}
