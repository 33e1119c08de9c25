/** Writes DIMACS CNF, with XORs as `x` lines. */

import { UnsupportedError } from "../io/errors.ts";
import type { Task } from "../io/monitor.ts";
import { IntList } from "../io/lists.ts";
import type { ByteWriter } from "../io/writer.ts";
import { type ConstraintList, LINEAR, XOR } from "../logic/constraint_list.ts";
import { normalizeXor } from "../logic/literal.ts";
import { VariableTable } from "../logic/variable_table.ts";

/** Writes the literals of the XOR "`variables` sum to `parity`". The constant true has no such list. */
export function writeXorLiterals(
  out: ByteWriter,
  variables: Int32Array,
  start: number,
  end: number,
  parity: number,
): void {
  if (start === end) return;
  out.number(parity === 1 ? variables[start] : -variables[start]);
  out.numbers(variables, start + 1, end);
}

/** Writes constraints as the strictest readers want them: a line each, single spaces, and no literal twice. */
export class DimacsWriter {
  readonly #out: ByteWriter;
  readonly #scratch = new IntList();
  /** For each variable of the clause at hand, a bit for each sign that has been written. */
  readonly #seen = new VariableTable();

  constructor(out: ByteWriter) {
    this.#out = out;
  }

  header(variables: number, constraints: number): void {
    this.#out.text(`p cnf ${variables} ${constraints}\n`);
  }

  constraint(list: ConstraintList, index: number): void {
    if (list.kinds[index] === LINEAR && !list.isClause(index)) throw new Error("DIMACS has no linear constraints");
    list.copyLiterals(index, this.#scratch);
    if (list.kinds[index] === XOR) this.#xor(list, index);
    else this.#clause();
    this.#out.closeLine();
  }

  #clause(): void {
    const { items, length } = this.#scratch;
    for (let i = 0; i < length; i++) {
      const seen = this.#seen.get(Math.abs(items[i]));
      const bit = items[i] > 0 ? 1 : 2;
      if ((seen & bit) === 0) this.#out.number(items[i]);
      this.#seen.set(Math.abs(items[i]), seen | bit);
    }
    for (let i = 0; i < length; i++) this.#seen.set(Math.abs(items[i]), 0);
  }

  #xor(list: ConstraintList, index: number): void {
    const written = list.literalsOf(index);
    const parity = normalizeXor(this.#scratch);
    const { items, length } = this.#scratch;
    this.#out.text("x ");
    if (length === written.length) this.#out.numbers(written);
    else if (length === 0 && parity === 0) this.#out.numbers([written[0], -written[0]]);
    else writeXorLiterals(this.#out, items, 0, length, parity);
  }
}

export function* dimacsLines(list: ConstraintList, out: ByteWriter): Task<void> {
  for (let index = 0; list.linearCount > 0 && index < list.count; index++) {
    if (list.kinds[index] !== LINEAR || list.isClause(index)) continue;
    throw new UnsupportedError(`DIMACS cannot hold the linear constraint ${index + 1}: "encode" turns it into CNF`);
  }
  const writer = new DimacsWriter(out);
  writer.header(list.variables, list.count);
  for (let index = 0; index < list.count; index++) {
    writer.constraint(list, index);
    if (out.backedUp) yield { phase: "writing", done: index, total: list.count };
  }
}
