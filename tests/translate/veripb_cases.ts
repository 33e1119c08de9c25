/** VeriPB refutations that use only implicational rules. */

import { check, Formula } from "../../mod.ts";
import { type Random, range } from "../support/random.ts";
import { TruthTable } from "../support/truth_table.ts";

export const HEADER = "pseudo-Boolean proof version 3.0\n";

export function proofOf(lines: string[], conclusion = "UNSAT"): string {
  return `${HEADER}${lines.join("\n")}\noutput NONE;\nconclusion ${conclusion};\nend pseudo-Boolean proof;\n`;
}

const name = (literal: number): string => `${literal < 0 ? "~" : ""}x${Math.abs(literal)}`;

/** Each hole takes at most one pigeon, by induction and division, and then all is added up. */
export function pigeonhole(pigeons: number): { formula: Formula; proof: string } {
  const holes = range(1, pigeons - 1);
  const sits = (pigeon: number, hole: number): number => (pigeon - 1) * holes.length + hole;
  const formula = new Formula(range(1, pigeons).map((pigeon) => holes.map((hole) => sits(pigeon, hole))));
  const lines = holes.flatMap((hole) =>
    range(2, pigeons).map((last) => {
      const pairs = range(1, last - 1).map((other) => formula.add([-sits(other, hole), -sits(last, hole)]));
      const program = last === 2 ? pairs[0] : `@h${hole} ${last - 2} * ${pairs.join(" + ")} + ${last - 1} d`;
      return `@h${hole} pol ${program};`;
    })
  );
  const [first, ...rest] = [...range(1, pigeons), ...holes.map((hole) => `@h${hole}`)];
  return { formula, proof: proofOf([...lines, `pol ${first} ${rest.join(" + ")} +;`]) };
}

const VARIABLES = 6;

/**
 * Random statements, of which those stay that hold, and then a refutation that leans on them. It ends by cases: each
 * clause of a decision tree follows by unit propagation.
 */
export async function randomRefutation(random: Random): Promise<{ formula: Formula; proof: string }> {
  const clauses: { kind: "clause"; literals: number[] }[] = [];
  while (!TruthTable.formula(VARIABLES, clauses).isFalse) {
    clauses.push({ kind: "clause", literals: random.distinctLiterals(random.between(3, 4), VARIABLES) });
  }
  const formula = new Formula(clauses);
  const lines: string[] = [];
  let [live, lastId] = [range(1, clauses.length), clauses.length];
  const literal = (): string => random.chance(0.05) ? "~spare" : name(random.literals(1, VARIABLES)[0]);
  const recent = (): number => random.pick(random.chance(0.7) ? live.slice(-3) : live);
  const claim = (clausal: boolean): string => {
    const literals = random.distinctLiterals(random.between(clausal ? 1 : 3, 4), VARIABLES);
    const terms = literals.map((literal) => `${clausal ? 1 : random.between(1, 2)} ${name(literal)}`);
    return `${terms.join(" ")} >= ${clausal ? 1 : random.between(2, 3)}`;
  };
  const operation = (): string =>
    random.pick([
      `${recent()} +`,
      `${recent()} ${recent()} + +`,
      `${recent()} 2 * +`,
      `${literal()} +`,
      `${random.between(2, 3)} ${random.pick(["d", "*", "c", "m", "n"])}`,
      `x${random.between(1, VARIABLES)} w`,
      "s",
    ]);
  const holds = async (line: string): Promise<boolean> => {
    const verdict = await check(formula, `${HEADER}${[...lines, line].join("\n")}\n`, { partial: true });
    return verdict.status === "verified" || verdict.reason === "The file ends inside this rule";
  };
  const add = (line: string): void => {
    lines.push(line);
    live.push(++lastId);
  };
  const byCases = async (prefix: number[]): Promise<void> => {
    const line = `rup ${prefix.map((literal) => `1 ${name(literal)} `).join("")}>= 1`;
    if (!await holds(`${line};`)) {
      for (const sign of [1, -1]) {
        await byCases([...prefix, sign * (prefix.length + 1)]);
      }
    }
    add(random.chance() ? `${line};` : `${line} : ${live.toReversed().join(" ")};`);
  };
  const derive = async (depth: number, mayBeLinear: boolean): Promise<void> => {
    for (let round = 0; round < 5; round++) {
      const line = random.pick([
        `pol ${recent()} ${range(1, random.between(1, 4)).map(operation).join(" ")};`,
        `rup ${claim(random.chance())};`,
        `ia ${claim(random.chance())}${random.chance() ? "" : ` : ${recent()}`};`,
        `pbc ${claim(random.chance())};`,
      ]);
      if (await holds(line)) add(line);
      if (depth === 3 || !random.chance(0.4 - depth / 10)) continue;
      const [outer, clausal] = [[...live], !mayBeLinear || random.chance()];
      add(`pbc ${claim(clausal)} : subproof`);
      await derive(depth + 1, mayBeLinear && clausal);
      lines.push(random.chance() ? "qed;" : "qed : -1;");
      live = [...outer, ++lastId];
    }
    await byCases([]);
  };
  await derive(0, true);
  return { formula, proof: proofOf(lines) };
}
