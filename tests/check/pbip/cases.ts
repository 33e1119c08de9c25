/** Random PBIP proofs, with each step judged on a truth table. Nothing here uses the library's reasoning. */

import { meets, randomLinear, rows, sumAt, type Term, type Written } from "../../support/linear_cases.ts";
import { Random, range } from "../../support/random.ts";
import { holds } from "../../support/truth_table.ts";

/** The formula has these variables. Constraints may name one more. */
export const VARIABLES = 6;
export const ROWS = rows(VARIABLES + 1);

/** A step that others may name. */
interface Source {
  id: number;
  table: boolean[];
}

interface Known extends Source {
  c: Written;
}

interface Proposal {
  c: Written;
  hints: (number | string)[];
  premises: boolean[][];
  valid?: boolean;
}

export const tableOf = (c: Written): boolean[] => ROWS.map((row) => meets(c, row));
export const clauseTable = (clause: number[]): boolean[] =>
  ROWS.map((row) => clause.some((literal) => holds(row, literal)));
export const entails = (premises: boolean[][], goal: boolean[]): boolean =>
  ROWS.every((row) => goal[row] || premises.some((p) => !p[row]));

export function constraintText({ terms, relation, bound }: Written): string {
  return terms.map(([w, l]) => `${w} ${l < 0 ? "~" : ""}x${Math.abs(l)} `).join("") + `${relation} ${bound}`;
}

export function cnfText(clauses: number[][], variables = VARIABLES): string {
  return `p cnf ${variables} ${clauses.length}\n${clauses.map((clause) => [...clause, "0\n"].join(" ")).join("")}`;
}

/** Any constraint, or a clause, a plain literal or a constant. */
export function anyConstraint(random: Random): Written {
  if (random.chance(0.65)) return randomLinear(random, VARIABLES + 1);
  const terms = random.distinctLiterals(random.below(4), VARIABLES + 1).map((literal): Term => [1n, literal]);
  return { terms, relation: ">=", bound: random.pick([1n, 1n, 1n, 1n, 0n, 2n]) };
}

/** The tightest bound on a random sum that the premises allow, or one that is just too tight. */
export function tightConstraint(random: Random, premises: boolean[][]): Written {
  const { terms } = anyConstraint(random);
  const sums = ROWS.filter((row) => premises.every((p) => p[row])).map((row) => sumAt(terms, row));
  if (sums.length === 0) return anyConstraint(random);
  const least = sums.reduce((a, b) => a < b ? a : b);
  const relation = sums.every((sum) => sum === least) && random.chance() ? "=" : ">=";
  return { terms, relation, bound: least + (random.chance(0.15) ? 1n : 0n) };
}

/** `c` with the relation `>=`. An equality is read in the direction `side`. */
function atLeast({ terms, relation, bound }: Written, side: bigint) {
  const sign = relation === "=" ? side : relation[0] === "<" ? -1n : 1n;
  const strict = relation === "<" || relation === ">" ? 1n : 0n;
  return { terms: terms.map(([w, l]): Term => [sign * w, l]), bound: sign * bound + strict };
}

function sumsOf(constraints: Written[]): Written[] {
  const relation = constraints.every((c) => c.relation === "=") ? "=" : ">=";
  return [1n, -1n].map((side) => {
    const parts = constraints.map((c) => atLeast(c, side));
    return { terms: parts.flatMap((c) => c.terms), relation, bound: parts.reduce((sum, c) => sum + c.bound, 0n) };
  });
}

/** A trail by propagation on tables, perhaps damaged, and whether it holds. */
function randomTrail(random: Random, sources: Source[]) {
  const forces = (table: boolean[], rho: number[], literal: number) =>
    ROWS.every((row) => !table[row] || !rho.every((l) => holds(row, l)) || literal !== 0 && holds(row, literal));
  let trail: [Source, number][] = [];
  for (let tries = 0; tries < 30 && trail.at(-1)?.[1] !== 0; tries++) {
    const [source, rho] = [random.pick(sources), trail.map(([, literal]) => literal)];
    const open = range(1, VARIABLES + 1).flatMap((v) => rho.includes(v) || rho.includes(-v) ? [] : [v, -v]);
    const unit = [0, ...random.shuffled(open)].find((literal) => forces(source.table, rho, literal));
    if (unit !== undefined) trail.push([source, unit]);
  }
  if (trail.at(-1)?.[1] !== 0) trail.push([random.pick(sources), 0]);
  if (random.chance(0.2)) trail = trail.filter(([, unit]) => unit === 0 || random.chance(0.7));
  if (random.chance(0.2)) {
    trail.splice(random.below(trail.length), 0, [random.pick(sources), random.literals(1, VARIABLES + 1)[0]]);
  }
  const valid = trail.every(([{ table }, unit], i) => forces(table, trail.slice(0, i).map(([, l]) => l), unit));
  const hints = trail.map(([{ id }, unit]) => `[${random.signed(id)}${unit === 0 ? "" : ` ${unit}`}]`);
  return { hints, valid, premises: trail.filter(([source]) => source !== sources[0]).map(([{ table }]) => table) };
}

/** A proof whose steps all hold, and some false steps, each with the number of lines that go before it. */
export function randomProof(seed: number, mostTries = 70) {
  const random = new Random(seed);
  const clauses = range(1, random.between(4, 16)).map(() =>
    random.literals(random.chance(0.005) ? 0 : random.pick([1, 2, 2, 2, 3, 3, 3, 4]), VARIABLES)
  );
  const lines: string[] = [], kinds: string[] = [], established: Known[] = [];
  const faults: { after: number; text: string; rule: string; premises: boolean[][]; table: boolean[] }[] = [];
  let block: { target: Known; assumed: Source[] } | undefined;
  let [refuted, closedLength] = [false, 0];
  const some = <T>(list: T[], most: number) => range(1, random.between(1, most)).map(() => random.pick(list));
  const claim = (premises: boolean[][]) =>
    random.chance(0.75) ? tightConstraint(random, premises) : anyConstraint(random);
  const implication = (from: Source[]) => {
    const premises = from.map(({ table }) => table);
    return { hints: from.map(({ id }) => id), premises, c: claim(premises) };
  };
  const propose: Record<string, (id: number) => Proposal> = {
    i() {
      const hints = random.chance(0.7) ? some(range(1, clauses.length), 12) : [random.between(1, clauses.length)];
      const premises = hints.map((hint) => clauseTable(clauses[hint - 1]));
      const copy: Written = {
        terms: clauses[hints[0] - 1].map((literal): Term => [1n, literal]),
        relation: ">=",
        bound: 1n,
      };
      return { hints, premises, c: random.chance(0.3) ? copy : claim(premises) };
    },
    a: () => implication(some(established, 2)),
    A() {
      const from = [random.pick(block!.assumed), random.pick(random.pick([block!.assumed, established]))];
      const step = implication(random.shuffled(from.slice(0, random.between(1, 2))));
      return random.chance(0.3) ? { ...step, c: { terms: [], relation: ">=", bound: 1n } } : step;
    },
    s() {
      const equalities = established.filter(({ c }) => c.relation === "=");
      const from = some(equalities.length > 0 && random.chance(0.3) ? equalities : established, 5);
      const sums = sumsOf(from.map(({ c }) => c));
      const c = random.chance(0.4) ? random.pick(sums) : claim([tableOf(random.pick(sums))]);
      return { ...implication(from), c, valid: sums.some((sum) => entails([tableOf(sum)], tableOf(c))) };
    },
    u(id) {
      const c = claim(established.map(({ table }) => table));
      const negated = { id, table: tableOf(c).map((value) => !value) };
      return { c, ...randomTrail(random, [negated, negated, ...established]) };
    },
    k: () => ({
      hints: [],
      premises: [],
      c: tightConstraint(random, some(established, 2).map(({ table }) => table)),
      valid: true,
    }),
  };
  for (let tries = 0; tries < mostTries && !refuted; tries++) {
    const id = lines.length + 1;
    const rule = established.length < 3 ? "i" : random.pick([..."iausu", ...block ? "AAAAAAAA" : "k"]);
    const { c, hints, premises, valid } = propose[rule](id);
    const [table, text] = [tableOf(c), `${rule} ${constraintText(c)} ; ${hints.join(" ")}`];
    if (!(valid ?? entails(premises, table))) {
      faults.push({ after: lines.length, text, rule, premises, table });
      continue;
    }
    lines.push(text);
    kinds.push(rule);
    if (rule === "k") block = { target: { id, c, table }, assumed: [{ id: -id, table: table.map((value) => !value) }] };
    else if (rule !== "A") established.push({ id, c, table });
    else if (table.includes(true)) block!.assumed.push({ id, table });
    else {
      established.push(block!.target);
      kinds.push("closed");
      block = undefined;
    }
    refuted = !established.at(-1)!.table.includes(true);
    if (!block || refuted) closedLength = lines.length;
  }
  return { cnf: cnfText(clauses), lines, closedLength, refuted, faults: random.shuffled(faults).slice(0, 4), kinds };
}
