/** Three judges of the LRAT that we write: our checker, cake_lpr where it is present, and a replay that forgives nothing. */

import { ok, strictEqual as equal } from "node:assert/strict";
import { check, type Formula } from "../../mod.ts";
import { findPeer, withFiles } from "./peers.ts";

type Statement = { id: number; literals: number[]; hints: number[] } | { deleted: number[] };

function* textStatements(proof: Uint8Array): Generator<Statement> {
  const lines = new TextDecoder().decode(proof).split("\n");
  equal(lines.pop(), "", "The last line has no end");
  for (const line of lines) {
    ok(/^[1-9]\d* (d|(-?[1-9]\d* )*0) (-?[1-9]\d* )*0$/.test(line), `Untidy line "${line.slice(0, 80)}"`);
    const [id, ...rest] = line.split(" ").slice(0, -1).map(Number);
    const zero = rest.indexOf(0);
    yield zero < 0 ? { deleted: rest.slice(1) } : { id, literals: rest.slice(0, zero), hints: rest.slice(zero + 1) };
  }
}

function* binaryStatements(proof: Uint8Array): Generator<Statement> {
  let at = 0;
  const number = (): number => {
    let code = 0;
    for (let scale = 1;; scale *= 128) {
      ok(at < proof.length, "The proof is cut");
      code += proof[at] % 128 * scale;
      if (proof[at++] < 128) return code % 2 === 0 ? code / 2 : (1 - code) / 2;
    }
  };
  const list = (): number[] => {
    const items = [];
    for (let item = number(); item !== 0; item = number()) items.push(item);
    return items;
  };
  while (at < proof.length) {
    const kind = String.fromCharCode(proof[at++]);
    ok(kind === "a" || kind === "d", `Unknown statement at byte ${at}`);
    yield kind === "d" ? { deleted: list() } : { id: number(), literals: list(), hints: list() };
  }
}

export interface Replay {
  refuted: boolean;
  added: number;
  /** The most added clauses that were live at once. */
  peak: number;
  /** The clauses that are live at the end, by id. */
  live: Map<number, number[]>;
}

/**
 * Every hint is a unit or the final conflict, and none is satisfied. No variable is repeated in a clause, no dead clause
 * is named or deleted, and a RAT step lists exactly the clauses that it resolves with, each to a tautology.
 */
export function replayStrictly(formula: Formula, proof: Uint8Array): Replay {
  const live = new Map<number, number[]>();
  const occurrences = new Map<number, Set<number>>();
  const enter = (id: number, literals: number[]): void => {
    live.set(id, literals);
    for (const literal of literals) occurrences.set(literal, (occurrences.get(literal) ?? new Set()).add(id));
  };
  for (const { literals } of formula) enter(live.size + 1, [...new Set(literals)]);
  const replay = { refuted: false, added: 0, peak: 0, live };
  let [lastId, alive] = [live.size, 0];
  const isBinary = proof[0] === "a".charCodeAt(0) || proof[0] === "d".charCodeAt(0);
  for (const statement of isBinary ? binaryStatements(proof) : textStatements(proof)) {
    if ("deleted" in statement) {
      for (const id of statement.deleted) {
        ok(live.has(id), `Clause ${id} is deleted but not live`);
        for (const literal of live.get(id)!) occurrences.get(literal)!.delete(id);
        live.delete(id);
        if (id > formula.constraintCount) alive--;
      }
      continue;
    }
    const { id, literals, hints } = statement;
    const require = (condition: boolean, fault: string): void => {
      if (!condition) throw new Error(`Step ${id} (${literals.slice(0, 20)} by ${hints.slice(0, 20)}): ${fault}`);
    };
    require(id > lastId, "its id does not grow");
    require(new Set(literals.map(Math.abs)).size === literals.length, "a variable is repeated");
    const falsified = new Set(literals);
    if (literals.length > 0 && hints.every((hint) => hint < 0)) {
      const partners = [...occurrences.get(-literals[0]) ?? []];
      require(partners.map((partner) => -partner).join() === hints.join(), `the candidates are ${partners}`);
      const clashes = (literal: number): boolean => literal !== -literals[0] && falsified.has(-literal);
      require(partners.every((partner) => live.get(partner)!.some(clashes)), "a resolvent is no tautology");
    } else {
      require(hints.length > 0, "it has no hints");
      hints.forEach((hint, i) => {
        require(live.has(hint), `hint ${hint} is not live`);
        const open = live.get(hint)!.filter((literal) => !falsified.has(literal));
        require(!open.some((literal) => falsified.has(-literal)), `hint ${hint} is satisfied`);
        require(open.length === (i === hints.length - 1 ? 0 : 1), `hint ${hint} has ${open.length} open literals`);
        if (open.length > 0) falsified.add(-open[0]);
      });
    }
    enter(lastId = id, literals);
    replay.added++;
    replay.peak = Math.max(replay.peak, ++alive);
    replay.refuted ||= literals.length === 0;
  }
  return replay;
}

/** What cake_lpr prints. It refuses repeated literals, so it gets each once, in clauses with the same ids. */
export function askCakeLpr(formula: Formula, proof: Uint8Array): Promise<string> {
  const lines = [...formula].map(({ literals }) => [...new Set(literals), "0\n"].join(" "));
  const cnf = `p cnf ${formula.variableCount} ${lines.length}\n${lines.join("")}`;
  const megabytes = String(Math.min(2000, 20 + Math.ceil((cnf.length + proof.length) / 20_000)));
  return withFiles({ cnf, proof }, async (path) => {
    const { stdout, stderr } = await new Deno.Command("cake_lpr", {
      args: [path("cnf"), path("proof")],
      env: { CML_HEAP_SIZE: megabytes, CML_STACK_SIZE: megabytes },
    }).output();
    return new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr);
  });
}

const HAS_CAKE_LPR = findPeer("cake_lpr") !== undefined;

/** The name of a test that calls `judgeLrat`, with a word if one judge is absent. */
export function judged(name: string): string {
  return HAS_CAKE_LPR ? name : `${name} (in part: cake_lpr is not on PATH)`;
}

export interface JudgeOptions {
  /** The proof need not reach the empty clause. */
  partial?: boolean;
  /** False spares the process. */
  cake?: boolean;
  /** Names the case in a failure. */
  label?: string;
}

/** Our checker and cake_lpr alone, for proofs too long to replay. */
export async function requireVerified(
  formula: Formula,
  proof: Uint8Array,
  { partial = false, cake = true, label = "" }: JudgeOptions = {},
): Promise<void> {
  const verdict = await check(formula, proof, { format: "lrat", partial });
  equal(verdict.status === "verified" ? verdict.warnings.join() : verdict.message, "", label);
  if (!cake || !HAS_CAKE_LPR) return;
  const said = await askCakeLpr(formula, proof);
  // cake_lpr misses the empty clause only after every step has held.
  ok(said.includes("s VERIFIED UNSAT") || partial && said.includes("empty clause not derived"), `${label}: ${said}`);
}

/** Throws unless every judge accepts `proof`, which is text or binary. */
export async function judgeLrat(formula: Formula, proof: Uint8Array, options: JudgeOptions = {}): Promise<Replay> {
  try {
    const replay = replayStrictly(formula, proof);
    ok(replay.refuted || options.partial, "The proof has no empty clause");
    await requireVerified(formula, proof, options);
    return replay;
  } catch (cause) {
    throw new Error(`${options.label ?? "LRAT"}: ${(cause as Error).message}`, { cause });
  }
}
