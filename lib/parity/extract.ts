/**
 * Finds the XORs in a formula, whatever the order of its clauses and variables.
 *
 * Each set of variables that some clause has is a candidate. A clause forbids one row of that set's truth table, and a
 * shorter clause within the set forbids several. When all rows of one parity are forbidden, the set has the other.
 * That finds direct encodings, equivalences and small exactly-one groups alike. Large groups have a test of their own.
 */

import { IntList, withRoom } from "../io/lists.ts";
import { type ConstraintList, LINEAR, XOR } from "../logic/constraint_list.ts";
import type { Integer } from "../logic/integer.ts";
import { variableForm } from "../logic/linear.ts";
import { normalizeXor } from "../logic/literal.ts";
import { type Clause, ClauseGroups, NONE } from "./clause_groups.ts";
import { Origin, XorSystem } from "./system.ts";

/** The most variables of a direct encoding. Its `path` step then has as many paths as a checker takes by default. */
export const WIDEST_ENCODING = 21;

/** The most literals of an exactly-one group: its pairs are the paths of one step. */
export const WIDEST_GROUP = 1448;

/** A set is tabulated only if it has this many rows or fewer for each of its own clauses, so the work stays linear. */
const ROWS_A_CLAUSE = 256;

function parityOf(bits: number): number {
  bits ^= bits >>> 16;
  bits ^= bits >>> 8;
  return 0x6996 >> ((bits ^ bits >>> 4) & 15) & 1;
}

function isOdd(value: Integer): boolean {
  return typeof value === "number" ? value % 2 !== 0 : value % 2n !== 0n;
}

class Extractor {
  readonly system = new XorSystem();
  readonly #groups: ClauseGroups;
  readonly #sources = new IntList();
  readonly #scratch = new IntList();
  /** For each row of the set at hand, the clause of that very set which forbids it. */
  #forbidders = new Int32Array(64);
  /** Triples for the shorter clauses within the set: the clause, the bits that it fixes, and their values. */
  readonly #shorter = new IntList();
  #shorterFor = NONE;

  constructor(readonly formula: ConstraintList, readonly widestGroup: number, readonly equalities: boolean) {
    this.#groups = new ClauseGroups(formula);
  }

  run(): XorSystem {
    for (let index = 0; index < this.formula.count; index++) {
      if (this.formula.kinds[index] === XOR) this.#addLine(index);
      else if (this.equalities && this.formula.kinds[index] === LINEAR) this.#addEquality(index);
    }
    const { items, length } = this.#groups.leaders;
    for (let i = 0; i < length; i++) {
      if (this.#groups.size(items[i]) <= 1) this.#addUnits(items[i]);
      else if (!this.#addCovered(items[i])) this.#addExactlyOnes(items[i]);
    }
    return this.system;
  }

  #addLine(index: number): void {
    const variables = this.#scratch;
    this.formula.copyLiterals(index, variables);
    const parity = normalizeXor(variables);
    if (variables.length === 0 && parity === 0) return;
    this.#startSources(index);
    this.system.add(variables.items, 0, variables.length, parity, Origin.given, this.#sources);
  }

  #addEquality(index: number): void {
    const c = this.formula.linearAt(index);
    if (!c.equality) return;
    const { variables, weights, bound } = variableForm(c);
    const odd = Int32Array.from(variables.filter((_, i) => isOdd(weights[i])));
    if (odd.length === 0 && !isOdd(bound)) return;
    this.#startSources(index);
    this.system.add(odd, 0, odd.length, isOdd(bound) ? 1 : 0, Origin.equality, this.#sources);
  }

  #addUnits(leader: Clause): void {
    const { next } = this.#groups;
    const parity = 1 - this.#rowOf(leader);
    this.#startSources(leader);
    this.#addRow(leader, parity, Origin.given);
    let opposite = next[leader];
    while (opposite !== NONE && this.#rowOf(opposite) !== parity) opposite = next[opposite];
    if (opposite === NONE) return;
    this.#startSources(opposite);
    this.#addRow(leader, 1 - parity, Origin.given);
  }

  #addCovered(leader: Clause): boolean {
    const { next } = this.#groups;
    const size = this.#groups.size(leader);
    if (size > WIDEST_ENCODING) return false;
    let clauses = 0;
    for (let clause = leader; clause !== NONE; clause = next[clause]) clauses++;
    if (1 << size > ROWS_A_CLAUSE * clauses) return false;

    const forbidders = this.#forbidders = withRoom(this.#forbidders, 1 << size);
    for (let row = 0; row < 1 << size; row++) forbidders[row] = NONE;
    let paritiesSeen = 0;
    for (let clause = leader; clause !== NONE; clause = next[clause]) {
      const row = this.#rowOf(clause);
      forbidders[row] = clause;
      paritiesSeen |= 1 << parityOf(row);
    }
    const before = this.system.count;
    for (let parity = 0; parity <= 1; parity++) {
      if (paritiesSeen >> parity & 1 && this.#allForbidden(leader, parity)) {
        this.#addRow(leader, 1 - parity, Origin.covered);
      }
    }
    return this.system.count > before;
  }

  /** Whether every row of `parity` is forbidden. If so, `#sources` has the clauses that do it. */
  #allForbidden(leader: Clause, parity: number): boolean {
    const sources = this.#sources;
    sources.length = 0;
    for (let half = 0, halves = 1 << this.#groups.size(leader) - 1; half < halves; half++) {
      const row = half << 1 | parityOf(half) ^ parity;
      const own = this.#forbidders[row];
      const clause = own !== NONE ? own : this.#shorterForbidder(leader, row);
      if (clause === NONE) return false;
      if (own !== NONE || !sources.view().includes(clause + 1)) sources.push(clause + 1);
    }
    return true;
  }

  #shorterForbidder(leader: Clause, row: number): Clause {
    if (this.#shorterFor !== leader) this.#listShorter(leader);
    const { items, length } = this.#shorter;
    for (let i = 0; i < length; i += 3) if ((row & items[i + 1]) === items[i + 2]) return items[i];
    return NONE;
  }

  #listShorter(leader: Clause): void {
    const { literals, starts, next } = this.#groups;
    const size = this.#groups.size(leader);
    this.#shorterFor = leader;
    this.#shorter.length = 0;
    this.#groups.shorterNear(leader, WIDEST_ENCODING - 1, this.#scratch);
    groups: for (let g = 0; g < this.#scratch.length; g++) {
      for (let clause = this.#scratch.items[g]; clause !== NONE; clause = next[clause]) {
        let fixed = 0;
        let ones = 0;
        for (let i = starts[clause], bit = 0; i < starts[clause + 1]; i++) {
          while (bit < size && Math.abs(literals[starts[leader] + bit]) !== Math.abs(literals[i])) bit++;
          if (bit === size) continue groups;
          fixed |= 1 << bit;
          ones |= literals[i] >>> 31 << bit;
        }
        this.#shorter.append([clause, fixed, ones]);
      }
    }
  }

  #addExactlyOnes(leader: Clause): void {
    const { literals, starts, next } = this.#groups;
    const size = this.#groups.size(leader);
    if (1 << Math.min(size, 30) <= ROWS_A_CLAUSE || size > this.widestGroup) return;
    for (let clause = leader; clause !== NONE; clause = next[clause]) {
      if (!this.#allPairsForbidden(clause)) continue;
      let parity = 1;
      for (let i = starts[clause]; i < starts[clause + 1]; i++) parity ^= literals[i] >>> 31;
      return this.#addRow(leader, parity, Origin.exactlyOne);
    }
  }

  /** Whether no two literals of `clause` can be true together. If so, `#sources` has it and the clauses that say so. */
  #allPairsForbidden(clause: Clause): boolean {
    const { literals, starts, next } = this.#groups;
    const pair = this.#scratch;
    pair.length = 2;
    this.#startSources(clause);
    for (let i = starts[clause]; i < starts[clause + 1]; i++) {
      for (let j = i + 1; j < starts[clause + 1]; j++) {
        pair.items[0] = literals[i];
        pair.items[1] = literals[j];
        let binary = this.#groups.find(pair);
        while (
          binary !== NONE &&
          (literals[starts[binary]] !== -literals[i] || literals[starts[binary] + 1] !== -literals[j])
        ) {
          binary = next[binary];
        }
        if (binary === NONE) return false;
        this.#sources.push(binary + 1);
      }
    }
    return true;
  }

  /** The row that `clause` forbids: a bit for each variable, set where the literal is negative. */
  #rowOf(clause: Clause): number {
    const { literals, starts } = this.#groups;
    let row = 0;
    for (let i = starts[clause + 1] - 1; i >= starts[clause]; i--) row = row << 1 | literals[i] >>> 31;
    return row;
  }

  #startSources(index: number): void {
    this.#sources.length = 0;
    this.#sources.push(index + 1);
  }

  #addRow(leader: Clause, parity: number, origin: number): void {
    const { literals, starts } = this.#groups;
    this.system.add(literals, starts[leader], starts[leader + 1], parity, origin, this.#sources);
  }
}

/**
 * The XORs of `formula`. Exactly-one groups of more than `widestGroup` literals are passed over, and so are
 * linear equalities without `equalities`.
 */
export function extractXors(formula: ConstraintList, widestGroup = WIDEST_GROUP, equalities = true): XorSystem {
  return new Extractor(formula, widestGroup, equalities).run();
}
