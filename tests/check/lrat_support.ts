/** LRAT proofs as values: their two encodings, the rules written naively, and a maker of valid proofs. */

import type { Random } from "../support/random.ts";

/** `literals` includes the witness, and a negative hint names a candidate. */
export type Statement = { id: number; literals: number[]; hints: number[] } | { deleted: number[] };

export function dimacs(clauses: number[][], variables = Math.max(0, ...clauses.flat().map(Math.abs))) {
  return `p cnf ${variables} ${clauses.length}\n${clauses.map((clause) => [...clause, "0\n"].join(" ")).join("")}`;
}

export function asText(proof: Statement[]) {
  return proof.map((s) =>
    ("id" in s ? [s.id, ...s.literals, 0, ...s.hints] : [1, "d", ...s.deleted]).join(" ") + " 0\n"
  )
    .join("");
}

export function varint(value: number | bigint) {
  const bytes = [];
  let code = value < 0 ? 1n - 2n * BigInt(value) : 2n * BigInt(value);
  for (; code > 127n; code >>= 7n) bytes.push(Number(code & 127n) | 128);
  return [...bytes, Number(code)];
}

export function asBinary(proof: Statement[]) {
  return Uint8Array.from(
    proof.flatMap((s) =>
      "id" in s
        ? [0x61, ...[s.id, ...s.literals, 0, ...s.hints, 0].flatMap(varint)]
        : [0x64, ...[...s.deleted, 0].flatMap(varint)]
    ),
  );
}

export async function* inChunks(bytes: Uint8Array, size: number) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

type Database = Map<number, number[]>;

const openIn = (clause: number[], falses: Set<number>) => [...new Set(clause)].filter((l) => !falses.has(l));

function follow(live: Database, hints: number[], falses: Set<number>) {
  for (const hint of hints) {
    if (!live.has(hint)) return "fault";
    const open = openIn(live.get(hint)!, falses);
    if (open.length !== 1) return open.length === 0 ? "conflict" : "fault";
    falses.add(-open[0]);
  }
  return "open";
}

export function splitWitness(literals: number[]) {
  const again = literals.indexOf(literals[0], 1);
  return again < 0 ? [literals, literals.slice(0, 1)] : [literals.slice(0, again), literals.slice(again)];
}

function holds(live: Database, literals: number[], hints: number[]) {
  const [clause, witness] = splitWitness(literals);
  const groups = new Map([[0, [] as number[]]]);
  let group = 0;
  for (const hint of hints) hint < 0 ? groups.set(group = -hint, []) : groups.get(group)!.push(hint);
  const falses = new Set(clause);
  const outcome = follow(live, groups.get(0)!, falses);
  if (outcome !== "open") return outcome === "conflict";
  if (clause.some((l) => clause.includes(-l))) return true;
  if (clause.length === 0 || witness.some((l) => witness.includes(-l))) return false;
  return [...live].every(([id, other]) => {
    const rest = other.filter((l) => !witness.includes(-l));
    const own = groups.get(id);
    if (rest.length === other.length) return true;
    if (own?.length) return follow(live, own, new Set([...falses, ...rest])) === "conflict";
    if (!own && clause.length === literals.length) return false;
    return other.some((l) => witness.includes(l)) || (own !== undefined && rest.some((l) => falses.has(-l)));
  });
}

/** The verdict, or the line of the first step that fails. */
export function naiveVerdict(clauses: number[][], proof: Statement[]) {
  const live: Database = new Map(clauses.map((clause, i) => [i + 1, clause]));
  for (const [i, s] of proof.entries()) {
    if ("deleted" in s) s.deleted.forEach((id) => live.delete(id));
    else if (!holds(live, s.literals, s.hints)) return i + 1;
    else if (s.literals.length === 0) return "unsat";
    else live.set(s.id, splitWitness(s.literals)[0]);
  }
  return "derivation";
}

/** Propagates to a conflict or a fixpoint. */
function findHints(live: Database, falses: Set<number>) {
  const hints: number[] = [];
  for (let before = -1; before < hints.length;) {
    before = hints.length;
    for (const [id, clause] of live) {
      const open = openIn(clause, falses);
      if (open.length === 0) return { hints: [...hints, id], conflict: true };
      if (open.length > 1 || falses.has(-open[0])) continue;
      falses.add(-open[0]);
      hints.push(id);
    }
  }
  return { hints, conflict: false };
}

/** Guesses clauses and witnesses, and keeps those that hold. */
export function randomProof(random: Random, clauses: number[][], variables: number, idStride = 1, mostTries = 60) {
  const live: Database = new Map(clauses.map((clause, i) => [i + 1, clause]));
  const proof: Statement[] = [];
  for (let tries = 0, id = clauses.length; tries < mostTries; tries++) {
    const clause = random.distinctLiterals(random.below(4), variables + 2);
    const others = random.distinctLiterals(random.below(3), variables).filter((l) => l ** 2 !== clause[0] ** 2);
    const witness = [clause[0], ...others];
    const literals = clause.length > 0 && others.length > 0 ? [...clause, ...witness] : clause;
    const falses = new Set(clause);
    const { hints, conflict } = findHints(live, falses);
    for (const [other, its] of conflict ? [] : random.shuffled(live)) {
      const rest = its.filter((l) => !witness.includes(-l));
      if (rest.length === its.length || its.some((l) => witness.includes(l))) continue;
      const satisfied = rest.some((l) => falses.has(-l));
      hints.push(-other, ...satisfied ? [] : findHints(live, new Set([...falses, ...rest])).hints);
    }
    if (!holds(live, literals, hints)) continue;
    proof.push({ id: id += idStride, literals, hints });
    if (clause.length === 0) break;
    live.set(id, clause);
    if (random.chance(0.2)) {
      const deleted = [random.pick([...live.keys()])];
      live.delete(deleted[0]);
      proof.push({ deleted });
    }
  }
  return proof;
}

/** A copy with one small change. */
export function mutated(random: Random, proof: Statement[], variables: number) {
  const copy = structuredClone(proof);
  const at = random.below(copy.length);
  const s = copy[at];
  if (!s || "deleted" in s || random.chance(0.1)) return copy.toSpliced(at, 1);
  if (random.chance(0.1)) return copy.with(at, { ...s, id: random.between(1, s.id) });
  const list = random.pick([s.literals, s.hints, s.hints]);
  const fresh = random.signed(random.between(1, list === s.hints ? s.id : variables));
  const place = random.below(list.length);
  list.splice(place, random.below(2), ...random.pick([[], [fresh], list.slice(place, place + 1).map((n) => -n)]));
  return copy;
}
