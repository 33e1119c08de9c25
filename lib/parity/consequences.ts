/**
 * Finds the units, equivalences and short XORs that follow from a consistent system, and that a SAT solver would not
 * see by propagation. The search is bounded, and missing one costs only the solver's time.
 */

import type { Task } from "../io/monitor.ts";
import type { ConstraintList } from "../logic/constraint_list.ts";
import type { Variable } from "../logic/literal.ts";
import { VariableTable } from "../logic/variable_table.ts";
import type { Echelon } from "./echelon.ts";
import { triangulate } from "./eliminate.ts";
import { Origin, type XorSystem } from "./system.ts";

/** "`variables` sum to `parity`", which is the sum of `rows`. */
export interface Consequence {
  variables: Variable[];
  parity: number;
  rows: Int32Array;
}

/** Sums of three and of four are looked for among this many variables, since that takes all pairs of them. */
const MOST_FOR_TRIPLES = 1024;
const MOST_FOR_QUADRUPLES = 128;

/** A sum of this many rows is within a solver's reach, and there are very many. */
const EASY_ROWS = 2;

/** The budgets, beside a share that grows with the system: for elimination, for tracing sums, and for proving them. */
const FLIPS = 1 << 24;
const TRACING = 1 << 26;
const ROWS_PROVED = 1 << 14;
const SHARE = 16;

/** Marks the variables of the constraints that say more than the system does. Through them it meets the rest. */
function outerVariables(formula: ConstraintList, system: XorSystem): VariableTable {
  const absorbed = new Uint8Array(formula.count);
  for (let row = 0; row < system.count; row++) {
    if (system.origins.items[row] === Origin.exactlyOne) continue;
    const width = system.starts.items[row + 1] - system.starts.items[row];
    for (const id of system.sourcesOf(row)) absorbed[id - 1] |= +(formula.literalsOf(id - 1).length === width);
  }
  const outer = new VariableTable();
  for (let index = 0; index < formula.count; index++) {
    if (absorbed[index] === 1) continue;
    for (let i = formula.starts[index]; i < formula.starts[index + 1]; i++) {
      outer.set(Math.abs(formula.literals.items[i]), 1);
    }
  }
  return outer;
}

/** The variables that propagation ties together, as a union-find. The class of 0 holds those that it fixes. */
class Ties {
  /** A root has 0 here, and a child of the class of 0 has -1. */
  readonly #parents = new VariableTable();

  /** Goes through the rows up and down, a few times: what that misses is only proved without need. */
  constructor(system: XorSystem) {
    for (let round = 0, changed = true; changed && round < 8; round++) {
      changed = false;
      for (let i = 0; i < system.count; i++) {
        changed = this.#read(system, round % 2 ? system.count - 1 - i : i) || changed;
      }
    }
  }

  find(variable: Variable): Variable {
    let root = variable;
    for (let parent; root !== 0 && (parent = this.#parents.get(root)) !== 0;) root = Math.max(parent, 0);
    while (variable !== root) {
      const next = Math.max(this.#parents.get(variable), 0);
      this.#parents.set(variable, root || -1);
      variable = next;
    }
    return root;
  }

  /** False if the two were tied already. */
  join(a: Variable, b: Variable): boolean {
    [a, b] = [this.find(a), this.find(b)];
    if (a !== b) this.#parents.set(Math.max(a, b), Math.min(a, b) || -1);
    return a !== b;
  }

  #read({ starts, variables }: XorSystem, row: number): boolean {
    let [first, second] = [0, 0];
    for (let i = starts.items[row]; i < starts.items[row + 1]; i++) {
      if (this.find(variables.items[i]) === 0) continue;
      if (second !== 0) return false;
      [first, second] = [variables.items[i], first];
    }
    return this.join(first, second);
  }
}

function* triples(variables: Variable[], signatureOf: (variable: Variable) => number): Generator<Variable[]> {
  const signatures = variables.map(signatureOf);
  const places = new Map(signatures.map((signature, place) => [signature, place]));
  for (let i = 0; i < variables.length; i++) {
    for (let j = 0; j < i; j++) {
      const k = places.get(signatures[i] ^ signatures[j]);
      if (k !== undefined && k < j) yield [variables[k], variables[j], variables[i]];
    }
  }
}

function* quadruples(variables: Variable[], signatureOf: (variable: Variable) => number): Generator<Variable[]> {
  const signatures = variables.map(signatureOf);
  const pairs = new Map<number, [number, number]>();
  for (let i = 0; i < variables.length; i++) {
    for (let j = 0; j < i; j++) {
      const other = pairs.get(signatures[i] ^ signatures[j]);
      if (!other) pairs.set(signatures[i] ^ signatures[j], [j, i]);
      else if (other[1] < j) yield [...other, j, i].map((place) => variables[place]);
    }
  }
}

/** Sets of variables whose signatures sum to 0, the most useful first. */
function* candidates(formula: ConstraintList, system: XorSystem, echelon: Echelon): Generator<Variable[]> {
  const signatures = echelon.signatures();
  const signatureOf = (variable: Variable): number => signatures[echelon.slots.find(variable)];
  const outer = outerVariables(formula, system);
  const ties = new Ties(system);
  const variables = system.variables.view().slice().sort().filter((variable, i, all) => variable !== all[i - 1]);
  const firstWith = new Map<number, Variable>([[0, 0]]);

  function* unitsAndEquivalences(isOuter: number): Generator<Variable[]> {
    for (const variable of variables) {
      if (outer.get(variable) !== isOuter) continue;
      const first = firstWith.get(signatureOf(variable));
      if (first === undefined) firstWith.set(signatureOf(variable), variable);
      else if (ties.join(first, variable)) yield first === 0 ? [variable] : [first, variable];
    }
  }

  yield* unitsAndEquivalences(1);
  const distinct = [...firstWith.values()].slice(1);
  yield* triples(distinct.slice(0, MOST_FOR_TRIPLES), signatureOf);
  yield* quadruples(distinct.slice(0, MOST_FOR_QUADRUPLES), signatureOf);
  yield* unitsAndEquivalences(0);
}

export function* findConsequences(formula: ConstraintList, system: XorSystem): Task<Consequence[]> {
  const found: Consequence[] = [];
  if (system.count < 2) return found;
  const echelon = yield* triangulate(system, FLIPS + SHARE * SHARE * system.variables.length);
  let tracing = TRACING + SHARE * echelon.size;
  let proving = ROWS_PROVED + SHARE * system.count;
  for (const variables of candidates(formula, system, echelon)) {
    const rows = echelon.rowsFor(variables);
    if (rows && rows.length > (variables.length > 2 ? EASY_ROWS : 1)) {
      found.push({ variables, rows, parity: rows.reduce((sum, row) => sum ^ system.parities.items[row], 0) });
      proving -= rows.length;
    }
    if (proving <= 0 || (tracing -= echelon.size) <= 0) break;
    yield { phase: "finding short XORs", done: found.length };
  }
  return found;
}
