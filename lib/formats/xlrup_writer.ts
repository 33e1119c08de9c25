/** Writes the XOR steps of XLRUP. Each method that adds an XOR returns its id. */

import type { ByteWriter } from "../io/writer.ts";
import type { Literal } from "../logic/literal.ts";
import { writeXorLiterals } from "./dimacs_writer.ts";

/** XORs have ids of their own, apart from those of clauses. */
export type XorId = number;

/** "`variables[start..end)` sum to `parity`". It is not the constant true. */
interface Xor {
  variables: Int32Array;
  start: number;
  end: number;
  parity: number;
}

export class XlrupWriter {
  steps = 0;

  constructor(readonly out: ByteWriter) {}

  /** cake_xlrup wants `literals` exactly as the formula has them. */
  original(literals: ArrayLike<Literal>): XorId {
    this.out.text("o x ");
    this.out.number(++this.steps);
    return this.#close(literals);
  }

  fromClauses(xor: Xor, clauses: ArrayLike<number>): XorId {
    this.#claim("i x ", xor);
    return this.#close(clauses);
  }

  sum(xor: Xor, summands: readonly XorId[]): XorId {
    this.#claim("x ", xor);
    return this.#close(summands);
  }

  delete(xors: readonly XorId[]): void {
    this.out.text("x d ");
    this.#close(xors);
  }

  /** The empty clause, under the id `clause`, from the XOR 0 = 1. */
  refute(clause: number, xor: XorId): void {
    this.steps++;
    this.out.text("i cx ");
    this.#close([clause, 0, xor]);
  }

  #claim(opening: string, { variables, start, end, parity }: Xor): void {
    this.out.text(opening);
    this.out.number(++this.steps);
    writeXorLiterals(this.out, variables, start, end, parity);
    this.out.number(0);
  }

  #close(numbers: ArrayLike<number>): XorId {
    this.out.numbers(numbers);
    this.out.closeLine();
    return this.steps;
  }
}
