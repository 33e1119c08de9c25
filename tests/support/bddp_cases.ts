/** Seeded runs of steps and deletions, each step with the verdict of the oracle. Steps that fail add nothing. */

import { Oracle, type Rule } from "./bddp_oracle.ts";
import { Random, range } from "./random.ts";
import { holds, TruthTable } from "./truth_table.ts";

export interface Listed {
  kind: "clause" | "xor";
  literals: number[];
}

export interface Drawn {
  table: TruthTable;
  /** As a step writes it, after the lines `nodes`. */
  text: string;
  nodes: string[];
  listed?: Listed;
}

export interface Step extends Drawn {
  id: number;
  rule: Rule | "trace";
  hints?: number[];
  witness: number[];
  premises: TruthTable[];
  holds: boolean;
}

export interface Case {
  variables: number;
  order: number[];
  formula: Listed[];
  events: (Step | { deleted: number; listed?: Listed })[];
}

function listed(variables: number, kind: Listed["kind"], literals: number[]): Drawn {
  const text = [...kind === "xor" ? ["x"] : [], ...literals, 0].join(" ");
  return { table: TruthTable[kind](variables, literals), text, nodes: [], listed: { kind, literals } };
}

/** Node lines for the whole decision tree, so the checker has to reduce it. */
function tree(table: TruthTable, order: number[]): Drawn {
  const nodes: string[] = [];
  const expand = (depth: number, row: number): string => {
    if (depth === order.length) return table.values[row] ? "T" : "F";
    const children = `${expand(depth + 1, row | 1 << order[depth] - 1)} ${expand(depth + 1, row)}`;
    return String(nodes.push(`n ${nodes.length + 1} ${order[depth]} ${children}`));
  };
  return { table, text: `b ${expand(0, 0)}`, nodes };
}

/** The lines that state a step. */
export function linesOf({ id, rule, text, nodes, witness, hints }: Step): string[] {
  if (rule === "trace") return [text];
  const parts = [id, rule, text, rule === "pr" ? ["with", ...witness, 0] : [], hints ? ["by", ...hints, 0] : []];
  return [...nodes, parts.flat().join(" ")];
}

/** A trace has the numeric order, only clauses and XORs, and no hints. */
export function randomCase(seed: number, trace = false, length = 24, variables?: number): Case {
  const random = new Random(seed);
  const n = variables ?? random.between(3, 6);
  const order = trace ? range(1, n) : random.order(n);
  const oracle = new Oracle(order);
  const live = new Map<number, Drawn>();
  const [unitShare, xorShare, hintShare] = [[0, 0.1, 0.4], [0, 0.3, 0.8], [0, 0.4, 0.8]].map((p) => random.pick(p));

  const some = (size: number) => random.chance(0.1) ? random.literals(size, n) : random.distinctLiterals(size, n);
  const drawListed = (): Drawn => {
    const size = random.chance(0.01) ? 0 : random.chance(unitShare) ? 1 : random.pick([2, 2, 2, 3, 3, 4]);
    return listed(n, random.chance(xorShare) ? "xor" : "clause", some(size));
  };
  const draw = (a?: Drawn, b?: Drawn): Drawn => {
    if (a?.listed && random.chance(0.08)) return listed(n, a.listed.kind, random.shuffled(a.listed.literals));
    if (a?.listed?.kind === "xor" && b?.listed && random.chance(0.3)) {
      return listed(n, "xor", [...a.listed.literals, ...b.listed.literals, 1, random.chance(0.8) ? -1 : 1]);
    }
    const shape = trace ? 0 : random.below(7);
    const literals = some(random.between(2, n));
    if (shape < 3) return drawListed();
    if (shape === 3) {
      const bound = random.between(1, literals.length);
      return { table: TruthTable.atLeast(n, bound, literals), text: `k ${bound} ${literals.join(" ")} 0`, nodes: [] };
    }
    if (shape === 4) {
      const scale = random.pick([1n, 1n, 2n ** 52n, 10n ** 30n]);
      const terms = literals.map((l) => [BigInt(random.signed(random.between(1, 4))) * scale, l] as const);
      const bound = BigInt(random.between(-3, 3)) * scale + BigInt(random.below(2));
      return { table: TruthTable.weighted(n, bound, terms), text: `w ${bound} ${terms.flat().join(" ")} 0`, nodes: [] };
    }
    const noise = new TruthTable(n, () => random.chance()).cofactor(random.distinctLiterals(random.below(n), n));
    return tree(a && b && random.chance(0.7) ? a.table.and(b.table).or(noise) : noise, order);
  };

  const given = range(1, random.between(1, 2 * n)).map(drawListed);
  if (random.chance(0.3)) {
    const { table } = listed(n, "xor", some(random.between(2, 3)));
    for (const path of oracle.paths(table)) given.push(listed(n, "clause", path.map((literal) => -literal)));
  }
  given.forEach((drawn, i) => live.set(i + 1, drawn));

  const events: Case["events"] = [];
  for (let id = given.length + 1; events.length < length; id += random.between(1, 2)) {
    const ids = random.shuffled(live.keys());
    if (ids.length > 0 && random.chance(ids.length > 10 ? 0.6 : 0.2)) {
      events.push({ deleted: ids[0], listed: live.get(ids[0])!.listed });
      live.delete(ids[0]);
      continue;
    }
    const rule = trace ? "trace" : random.pick(["rup", "path", "pair", "pr"] as const);
    const drawn = draw(live.get(ids[0]), live.get(ids[1]));
    const g = drawn.table;
    let hints = !trace && random.chance(hintShare) ? ids.slice(0, random.between(0, ids.length + 2)) : undefined;
    if (rule === "pair" && random.chance(0.95)) hints = ids.slice(0, random.pick([0, 1, 1, 2, 2, 2, 2, 2, 2, 3]));
    if (hints?.length && random.chance(0.1)) hints.push(hints[0]);
    const all = ids.map((id) => live.get(id)!.table);
    const premises = hints ? [...new Set(hints)].map((id) => live.get(id)!.table) : all;

    let witness = rule === "pr" ? some(random.below(4)) : [];
    if (rule === "pr" && !g.isFalse && random.chance(0.9)) {
      const row = random.pick(g.models());
      witness = random.order(n).map((variable) => holds(row, variable) ? variable : -variable);
      for (const literal of [...witness]) {
        const rest = witness.filter((other) => other !== literal);
        if (random.chance(0.85) && g.cofactor(rest).isTrue) witness = rest;
      }
    }
    const verdict = {
      rup: () => oracle.rup(premises, g),
      path: () => oracle.path(premises, g),
      pair: () => oracle.pair(hints ? premises : [], g),
      pr: () => oracle.pr(premises, all, g, witness),
      trace: () => oracle.rup(premises, g) || oracle.path(premises, g),
    }[rule]();
    // False would end the proof.
    if (verdict && g.isFalse && events.length < length - 1) continue;
    events.push({ ...drawn, id, rule, hints, witness, premises, holds: verdict });
    if (verdict) live.set(id, drawn);
  }
  return { variables: n, order, formula: given.map((drawn) => drawn.listed!), events };
}
