/** Carries out a `SumPlan` depth first, so that few sums are alive at once, and tells a proof writer of each step. */

import { IntList } from "../io/lists.ts";
import type { Task } from "../io/monitor.ts";
import type { SumPlan } from "./sum_plan.ts";
import { type Row, type XorSystem, XorView } from "./system.ts";

/** An XOR, with the number that the writer gave it. */
export class Summand extends XorView {
  handle = 0;
}

/** Each XOR is used exactly once, so the writer may delete the two summands. The last XOR is 0 = 1. */
export interface SumWriter {
  /** Whether the writer wants a pause, to hand on its output. */
  readonly backedUp: boolean;
  /** Derives a row from the formula, and returns a handle for it. */
  row(row: Row, xor: XorView): number;
  /** Derives the sum of two XORs, and returns a handle for it. */
  sum(a: Summand, b: Summand, xor: XorView): number;
}

/** Merges two sorted lists of variables to `variables[to..]`, drops those in both, and returns the end. */
function addSorted(variables: Int32Array, a: XorView, b: XorView, to: number): number {
  let i = a.start;
  let j = b.start;
  while (i < a.end && j < b.end) {
    const x = variables[i];
    const y = variables[j];
    // Without branches, which would be mispredicted half of the time.
    variables[to] = Math.min(x, y);
    to += +(x !== y);
    i += +(x <= y);
    j += +(y <= x);
  }
  while (i < a.end) variables[to++] = variables[i++];
  while (j < b.end) variables[to++] = variables[j++];
  return to;
}

class Summation {
  /** The variables of the live XORs, one after another, and for each its start, parity and handle. */
  readonly #variables = new IntList();
  readonly #live: number[] = [];
  readonly #a = new Summand();
  readonly #b = new Summand();
  readonly #result = new XorView();

  constructor(readonly system: XorSystem, readonly writer: SumWriter) {}

  pushRow(row: Row): void {
    const { system } = this;
    const xor = this.#result;
    xor.variables = system.variables.items;
    xor.start = system.starts.items[row];
    xor.end = system.starts.items[row + 1];
    xor.parity = system.parities.items[row];
    this.#live.push(this.#variables.length, xor.parity, this.writer.row(row, xor));
    this.#variables.append(xor.variables, xor.start, xor.end);
  }

  addTopTwo(): void {
    const list = this.#variables;
    const [a, b, xor] = [this.#a, this.#b, this.#result];
    this.#pop(b, list.length);
    this.#pop(a, b.start);
    list.reserve(b.end - a.start);
    const variables = a.variables = b.variables = xor.variables = list.items;
    xor.start = b.end;
    xor.end = addSorted(variables, a, b, xor.start);
    xor.parity = a.parity ^ b.parity;
    this.#live.push(a.start, xor.parity, this.writer.sum(a, b, xor));
    list.length = a.start;
    list.append(variables, xor.start, xor.end);
  }

  #pop(summand: Summand, end: number): void {
    summand.handle = this.#live.pop()!;
    summand.parity = this.#live.pop()!;
    summand.start = this.#live.pop()!;
    summand.end = end;
  }
}

export function* writeSum(system: XorSystem, { rows, summands }: SumPlan, writer: SumWriter): Task<void> {
  const summation = new Summation(system, writer);
  const total = 2 * rows.length - 1;
  const ADD = -1;
  const agenda = new IntList();
  agenda.push(total - 1);
  for (let done = 0; agenda.length > 0;) {
    const node = agenda.pop();
    if (node >= rows.length) {
      // The second summand is the longer. Doing it first keeps the shorter from waiting.
      agenda.push(ADD);
      agenda.push(summands[2 * (node - rows.length)]);
      agenda.push(summands[2 * (node - rows.length) + 1]);
      continue;
    }
    if (node === ADD) summation.addTopTwo();
    else summation.pushRow(rows[node]);
    done++;
    if (writer.backedUp) yield { phase: "writing", done, total };
  }
}
