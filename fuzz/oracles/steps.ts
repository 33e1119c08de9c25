/**
 * Whether the steps of a proof follow from what they name, on truth tables. That is weaker than each rule, and so a step
 * that fails here must never be accepted. Each oracle yields one answer for each step, and reads no further than asked.
 */

import type { Meaning } from "./formula.ts";
import {
  all,
  FALSE,
  implies,
  integer,
  not,
  type Table,
  TRUE,
  UNREADABLE,
  upToZero,
  type Variables,
  wordsOf,
} from "./tables.ts";

export type StepOracle = (formula: Meaning, lines: string[]) => Generator<boolean>;

function byId(constraints: Meaning["constraints"]): Map<string, Table> {
  return new Map(constraints.map(({ table }, i) => [String(i + 1), table]));
}

/** The conjunction of those of `ids` that are live. */
function named(live: Map<string, Table>, ids: string[]): Table {
  return ids.reduce((f, id) => f & (live.get(id) ?? (integer(id), TRUE)), TRUE);
}

function listed(variables: Variables, words: string[]): Table {
  return words[0] === "x" ? variables.xor(upToZero(words).slice(1)) : variables.clause(upToZero(words));
}

function child(nodes: Map<string, Table>, name: string | undefined): Table {
  const table = name === "T" ? TRUE : name === "F" ? FALSE : nodes.get(name!);
  if (table === undefined) throw UNREADABLE;
  return table;
}

function bddpConstraint(variables: Variables, nodes: Map<string, Table>, words: string[]): Table {
  if (words[0] === "b") return child(nodes, words.splice(0, 2)[1]);
  if (words[0] !== "k" && words[0] !== "w") return listed(variables, words);
  const [shape, bound] = words.splice(0, 2);
  const terms = upToZero(words).flatMap((token) => shape === "k" ? ["1", token] : token);
  return variables.linear(terms, ">=", bound);
}

export const bddpSteps: StepOracle = function* (formula, lines) {
  const variables = formula.variables.copy();
  const [live, nodes] = [byId(formula.constraints), new Map<string, Table>()];
  for (const [first, ...words] of lines.map(wordsOf)) {
    if (first === "p" || first === "order") continue;
    if (first === "d") { for (const id of upToZero(words)) live.delete(String(integer(id))); }
    else if (first === "n") {
      const x = variables.literal(words[1] ?? "");
      nodes.set(words[0], x & child(nodes, words[2]) | not(x) & child(nodes, words[3]));
    } else {
      const [id, rule] = [String(integer(first)), words.shift()];
      const g = bddpConstraint(variables, nodes, words);
      const witness = words[0] === "with" ? upToZero(words).slice(1) : [];
      const hints = words[0] === "by" ? upToZero(words).slice(1) : [...live.keys()];
      if (words.length > 0) throw UNREADABLE;
      const violation = named(live, hints) & not(g);
      // A witness must turn each assignment that the step rules out into one that satisfies the step and all that is live.
      const repaired = rule === "pr" ? variables.cofactor(all(live.values()) & g, witness) : FALSE;
      const lost = rule === "pr" ? violation & all(live.values()) : violation;
      yield !live.has(id) && hints.every((hint) => live.has(hint)) && implies(lost, repaired);
      live.set(id, g);
      nodes.clear();
    }
  }
};

export const traceSteps: StepOracle = function* (formula, lines) {
  const variables = formula.variables.copy();
  const live = formula.constraints.map(({ table }) => table);
  for (const words of lines.map(wordsOf)) {
    if (words[0] === "c") continue;
    const deletes = words[0] === "d" && words.shift();
    const g = listed(variables, words);
    if (words.length > 0) throw UNREADABLE;
    if (!deletes) {
      yield implies(all(live), g);
      live.push(g);
    } else if (live.includes(g)) live.splice(live.indexOf(g), 1);
  }
};

export const xlrupSteps: StepOracle = function* (formula, lines) {
  const variables = formula.variables.copy();
  const clauses = byId(formula.constraints.filter(({ kind }) => kind === "clause"));
  const xors = new Map<string, Table>();
  for (const line of lines) {
    const rule = /^(x d|\d+ d|o x|i cx|i x|x) |/.exec(line)![1] ?? "";
    const words = wordsOf(line.slice(rule.length).trimStart());
    if (rule.endsWith("d")) {
      for (const id of upToZero(words)) (rule === "x d" ? xors : clauses).delete(String(integer(id)));
      continue;
    }
    const id = String(integer(words.shift()));
    const addsClause = rule === "" || rule === "i cx";
    const g = variables[addsClause ? "clause" : "xor"](upToZero(words));
    if (rule === "o x") yield formula.constraints.some(({ kind, table }) => kind === "xor" && table === g);
    else {
      const hints = upToZero(words);
      const units = hints.includes("u") ? hints.splice(hints.indexOf("u")).slice(1) : [];
      yield implies(named(rule === "" || rule === "i x" ? clauses : xors, hints) & named(clauses, units), g);
    }
    (addsClause ? clauses : xors).set(id, g);
  }
};

export const pbipSteps: StepOracle = function* (formula, lines) {
  const variables = formula.variables.copy();
  const [inputs, established, assumed] = [
    byId(formula.constraints),
    new Map<string, Table>(),
    new Map<string, Table>(),
  ];
  let target: [string, Table] | undefined;
  for (const [index, line] of lines.entries()) {
    const [claim, rest, ...more] = line.split(";");
    const [rule, ...words] = wordsOf(claim.trimEnd());
    if (rest === undefined || more.length > 0 || !/^[iasukA]$/.test(rule)) throw UNREADABLE;
    const [id, g] = [String(index + 1), variables.linear(words.slice(0, -2), words.at(-2)!, words.at(-1)!)];
    const hints = rest.match(rule === "u" || rule === "k" ? /(?<=\[ *-?)[^ \]-]+/g : /\S+/g) ?? [];
    if (rule === "k" && hints.length === 0) {
      yield target === undefined;
      target = [id, g];
      assumed.set(`-${id}`, not(g));
      continue;
    }
    const assumes = rule === "A" && hints.some((hint) => assumed.has(hint));
    yield implies(named(rule === "i" ? inputs : established, hints) & (assumes ? named(assumed, hints) : TRUE), g);
    (assumes ? assumed : established).set(id, g);
    if (!assumes || g !== FALSE) continue;
    established.set(...target!);
    assumed.clear();
    target = undefined;
  }
};
