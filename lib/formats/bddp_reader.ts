/** Reads BDD proofs in the `bddp` format, version 1. `docs/formats.md` has the grammar. */

import { UnsupportedError } from "../io/errors.ts";
import { IdList, IntList } from "../io/lists.ts";
import { ascii, isDigit, type Scanner } from "../io/scanner.ts";
import type { Integer } from "../logic/integer.ts";
import type { ConstraintId, Variable } from "../logic/literal.ts";
import { VariableTable } from "../logic/variable_table.ts";

const RULES = ["rup", "path", "pair", "pr"] as const;
export type Rule = typeof RULES[number];

/** A child or root: 0 is false, 1 is true, and the node lines since the last step count on from 2. */
export type NodeIndex = number;
export const FIRST_NODE: NodeIndex = 2;

/** A `Map` holds no more. */
const MAX_NODE_LINES = (1 << 24) - 1;

const COMMENT = ascii("c");
const HEADER = 'the header "p bddp 1"';

/** The fields describe the statement that `next` returned last, and the scanner stays on its line until the next call. */
export class BddpReader {
  id: ConstraintId = 0;
  rule: Rule = "rup";
  shape: "clause" | "xor" | "cardinality" | "weighted" | "bdd" = "clause";
  /** The step's literals, or the order's variables. */
  readonly literals = new IntList();
  readonly weights: Integer[] = [];
  bound: Integer = 0;
  root: NodeIndex = 0;
  hasWitness = false;
  readonly witness = new IntList();
  hinted = false;
  /** The step's hints, or the ids to delete. */
  readonly ids = new IdList();
  variable: Variable = 0;
  high: NodeIndex = 0;
  low: NodeIndex = 0;
  /** The numbers that the file gives the nodes, by `NodeIndex`. */
  readonly nodeNames: number[] = [0, 0];
  readonly #nodes = new Map<number, NodeIndex>();
  #latest: "header" | "order" | "node" | "step" | "deletion" | undefined;

  /** The steps' ids must be larger than `formulaIds`. */
  constructor(readonly scanner: Scanner, readonly formulaIds = 0) {
    this.id = formulaIds;
  }

  /** Reads a statement, if the window holds another. */
  next(): "header" | "order" | "node" | "step" | "deletion" | undefined {
    const scanner = this.scanner;
    if (!scanner.nextStatement(COMMENT)) {
      if (scanner.finished && !this.#latest) scanner.fail(`The file lacks ${HEADER}`, scanner.pos);
      return undefined;
    }
    if (this.#latest === "step" && this.#nodes.size > 0) {
      this.#nodes.clear();
      this.nodeNames.length = FIRST_NODE;
    }
    if (!this.#latest) this.#latest = this.#readHeader();
    else if (isDigit(scanner.peek())) this.#latest = this.#readStep();
    else if (scanner.accept("n")) this.#latest = this.#readNode();
    else if (scanner.accept("d")) this.#latest = this.#readDeletion();
    else if (scanner.accept("order")) this.#latest = this.#readOrder();
    else scanner.expected('a step\'s id, "n" or "d"');
    if (!scanner.atLineEnd()) scanner.expected("the end of the line");
    return this.#latest;
  }

  #readHeader(): "header" {
    const scanner = this.scanner;
    if (!scanner.acceptAnyCase("p") || !scanner.acceptAnyCase("bddp")) scanner.expected(HEADER);
    const version = scanner.natural("the format's version", 1);
    if (version !== 1) {
      throw new UnsupportedError(`${scanner.file}:${scanner.line}: This release reads bddp version 1, not ${version}`);
    }
    return "header";
  }

  #readOrder(): "order" {
    const { scanner, literals } = this;
    if (this.#latest !== "header") scanner.fail("The order must come once, straight after the header");
    const listed = new VariableTable();
    literals.length = 0;
    for (let variable; (variable = scanner.literal("a variable or the closing 0")) !== 0;) {
      if (variable < 0) scanner.expected("a variable or the closing 0", scanner.tokenStart);
      if (listed.get(variable) !== 0) scanner.fail(`The order lists variable ${variable} twice`);
      listed.set(variable, 1);
      literals.push(variable);
    }
    return "order";
  }

  #readNode(): "node" {
    const scanner = this.scanner;
    const name = scanner.natural("a node's number", 1);
    if (this.#nodes.has(name)) scanner.fail(`Node ${name} is defined twice before the same step`);
    if (this.#nodes.size === MAX_NODE_LINES) {
      scanner.refuse(`A step has more node lines than the limit of ${MAX_NODE_LINES}`);
    }
    this.variable = scanner.literal("a variable");
    if (this.variable <= 0) scanner.expected("a variable", scanner.tokenStart);
    this.high = this.#readChild();
    this.low = this.#readChild();
    this.#nodes.set(name, this.nodeNames.length);
    this.nodeNames.push(name);
    return "node";
  }

  #readChild(): NodeIndex {
    const scanner = this.scanner;
    if (scanner.accept("F")) return 0;
    if (scanner.accept("T")) return 1;
    const name = scanner.natural('"T", "F" or a node\'s number', 1);
    return this.#nodes.get(name) ?? scanner.fail(`Node ${name} has not been defined since the last step`);
  }

  #readDeletion(): "deletion" {
    this.scanner.ids(this.ids);
    return "deletion";
  }

  #readStep(): "step" {
    const scanner = this.scanner;
    const id = scanner.natural("a step's id", 1);
    if (id <= this.formulaIds) {
      scanner.fail(`The id ${id} is taken: the formula's constraints have 1 to ${this.formulaIds}`);
    }
    if (id <= this.id) scanner.fail(`Step ids must increase, but ${id} follows ${this.id}`);
    this.id = id;
    this.rule = this.#readRule();
    this.#readConstraint();
    this.witness.length = this.ids.length = 0;
    if ((this.hasWitness = scanner.accept("with"))) scanner.literals(this.witness);
    if ((this.hinted = scanner.accept("by"))) {
      scanner.ids(this.ids);
      scanner.requireRoom(this.ids.length - 1, "hints");
    }
    return "step";
  }

  #readRule(): Rule {
    for (const rule of RULES) if (this.scanner.accept(rule)) return rule;
    this.scanner.expected('the rule "rup", "path", "pair" or "pr"');
  }

  #readConstraint(): void {
    const { scanner, literals, weights } = this;
    if (scanner.acceptByte(ascii("x"))) {
      this.shape = "xor";
      scanner.literals(literals);
    } else if (scanner.accept("k")) {
      this.shape = "cardinality";
      this.bound = scanner.exactInteger("a bound");
      scanner.literals(literals);
    } else if (scanner.accept("w")) {
      this.shape = "weighted";
      this.bound = scanner.exactInteger("a bound");
      literals.length = weights.length = 0;
      for (let weight; (weight = scanner.exactInteger("a weight or the closing 0")) !== 0;) {
        const literal = scanner.literal("a literal after the weight");
        if (literal === 0) scanner.expected("a literal after the weight", scanner.tokenStart);
        scanner.requireRoom(weights.length, "terms");
        weights.push(weight);
        literals.push(literal);
      }
    } else if (scanner.accept("b")) {
      this.shape = "bdd";
      this.root = this.#readChild();
    } else {
      this.shape = "clause";
      scanner.literals(literals);
    }
  }
}
