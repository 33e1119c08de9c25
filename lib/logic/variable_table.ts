/**
 * Tables indexed by variable. A small file may name variable two billion, so memory is handed out in pages, and only to
 * the pages that are used.
 */

import { withRoom } from "../io/lists.ts";
import { firstTable } from "../io/tables.ts";
import type { Literal, Variable } from "./literal.ts";

const PAGE_BITS = 8;
const PAGE_SIZE = 1 << PAGE_BITS;

/** Gives each variable a slot in a compact range. */
export class VariableSlots {
  /** One more than the largest slot. The first page belongs to no variable. */
  size = PAGE_SIZE;
  #pages = firstTable(Int32Array, 16);
  #pageOwners = firstTable(Int32Array, 16);

  /** The slot of `variable`. If its page has none yet, the answer is a slot that no variable will ever have. */
  find(variable: Variable): number {
    const page = variable >> PAGE_BITS;
    return page < this.#pages.length ? this.#pages[page] | variable & PAGE_SIZE - 1 : 0;
  }

  /** The slot of `variable`, which may raise `size`. */
  claim(variable: Variable): number {
    const slot = this.find(variable);
    return slot >= PAGE_SIZE ? slot : this.#addPage(variable);
  }

  variableAt(slot: number): Variable {
    return this.#pageOwners[slot >> PAGE_BITS] << PAGE_BITS | slot & PAGE_SIZE - 1;
  }

  #addPage(variable: Variable): number {
    const page = variable >> PAGE_BITS;
    this.#pages = withRoom(this.#pages, page + 1);
    this.#pages[page] = this.size;
    this.#pageOwners = withRoom(this.#pageOwners, (this.size >> PAGE_BITS) + 1);
    this.#pageOwners[this.size >> PAGE_BITS] = page;
    this.size += PAGE_SIZE;
    return this.find(variable);
  }
}

/** A 32-bit integer for each variable, at first 0. */
export class VariableTable {
  readonly #slots = new VariableSlots();
  #values = firstTable(Int32Array, 2 * PAGE_SIZE, PAGE_SIZE);

  get(variable: Variable): number {
    return this.#values[this.#slots.find(variable)];
  }

  set(variable: Variable, value: number): void {
    const slot = this.#slots.claim(variable);
    if (this.#slots.size > this.#values.length) this.#values = withRoom(this.#values, this.#slots.size);
    this.#values[slot] = value;
  }
}

/** A partial assignment. */
export class Assignment {
  readonly #values = new VariableTable();

  /** An assignment that makes `literals` true. Of two opposite ones, the later counts. */
  static of(literals: Iterable<Literal>): Assignment {
    const assignment = new Assignment();
    for (const literal of literals) assignment.assign(literal);
    return assignment;
  }

  /** 1 if `literal` is true, -1 if it is false, and 0 if it is open. */
  value(literal: Literal): number {
    return literal > 0 ? this.#values.get(literal) : 0 - this.#values.get(-literal);
  }

  assign(literal: Literal): void {
    this.#values.set(Math.abs(literal), literal > 0 ? 1 : -1);
  }

  unassign(literal: Literal): void {
    this.#values.set(Math.abs(literal), 0);
  }
}
