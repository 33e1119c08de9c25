/** Reads pseudo-Boolean implication proofs, in all dialects. `docs/pbip.md` has the grammar. */

import { ascii, isDigit, MINUS, PLUS, type Scanner, ZERO } from "../io/scanner.ts";
import type { Integer } from "../logic/integer.ts";
import { type Relation, RELATIONS } from "../logic/linear.ts";
import type { Literal } from "../logic/literal.ts";

const RULES = ["i", "a", "u", "s", "k", "A"] as const;

/** A step's first letter. A `k` that has a trail is read as the `u` that it stands for. */
export type PbipRule = typeof RULES[number];

/** The step `id` forces `literals`, one after another. With no literals it is in conflict. */
export interface TrailGroup {
  id: number;
  literals: Literal[];
}

/** One line, with its constraint as it is written. */
export interface PbipStep {
  id: number;
  rule: PbipRule;
  literals: Literal[];
  weights: Integer[];
  relation: Relation;
  bound: Integer;
  /** Clause numbers for `i`, and otherwise steps. In `A`, the negated id of the block's target is its negation. */
  hints: number[];
  /** The groups of `u`. Their ids have no sign, and the step's own id is its negation. */
  trail: TrailGroup[];
}

const [SEMICOLON, OPEN, CLOSE, TILDE, BANG, X] = [...";[]~!x"].map(ascii);

/** The scanner stays on a step's line until the next call of `next`. */
export class PbipReader {
  #lastId = 0;

  constructor(readonly scanner: Scanner) {}

  /** Reads a step, if the window holds another. */
  next(): PbipStep | undefined {
    const scanner = this.scanner;
    if (!scanner.nextStatement(ascii("*"))) return undefined;
    const rule = RULES.find((letter) => scanner.acceptByte(ascii(letter))) ??
      scanner.expected('a step that starts with "i", "a", "u", "s", "k" or "A"');
    const step: PbipStep = {
      id: ++this.#lastId,
      rule,
      literals: [],
      weights: [],
      relation: ">=",
      bound: 0,
      hints: [],
      trail: [],
    };
    this.#readConstraint(step);
    if (rule === "k" && !scanner.atLineEnd()) step.rule = "u";
    while (!scanner.atLineEnd()) {
      scanner.requireRoom(step.trail.length + step.hints.length, "hints");
      if (step.rule === "u") step.trail.push(this.#readGroup());
      else step.hints.push(this.#readHint(rule));
    }
    return step;
  }

  #readConstraint(step: PbipStep): void {
    const scanner = this.scanner;
    for (let byte; isDigit(byte = scanner.peek()) || byte === MINUS || byte === PLUS;) {
      scanner.requireRoom(step.weights.length, "terms");
      step.weights.push(scanner.exactInteger("a coefficient"));
      step.literals.push(
        this.#readNamedLiteral(scanner.acceptByte(TILDE) || scanner.acceptByte(BANG), "a literal such as x1 or ~x1"),
      );
    }
    step.relation = RELATIONS.find((relation) => scanner.accept(relation)) ??
      scanner.expected('a coefficient, or one of ">=", "<=", "=", ">" and "<" with a space after it');
    step.bound = this.#glued(SEMICOLON, "a bound", (what) => scanner.exactInteger(what));
    if (!scanner.acceptByte(SEMICOLON)) scanner.expected('";" after the bound');
  }

  #readNamedLiteral(negated: boolean, what: string): Literal {
    const scanner = this.scanner;
    if (!negated) scanner.peek();
    const start = negated ? scanner.pos - 1 : scanner.pos;
    if (scanner.bytes[scanner.pos] !== X || !isDigit(scanner.bytes[scanner.pos + 1])) scanner.expected(what, start);
    let pos = scanner.pos + 1;
    let variable = 0;
    for (; isDigit(scanner.bytes[pos]); pos++) variable = variable * 10 + (scanner.bytes[pos] - ZERO);
    if (variable === 0 || !(scanner.endsToken(pos) || scanner.bytes[pos] === CLOSE)) scanner.expected(what, start);
    scanner.tokenStart = start;
    scanner.pos = pos;
    return scanner.asLiteral(negated ? -variable : variable, what);
  }

  #readHint(rule: PbipRule): number {
    const what = rule === "i" ? "a clause's number" : "a step's id";
    const hint = this.scanner.integer(what);
    if (hint === 0) this.scanner.fail(`Expected ${what}, found 0: hints have no closing 0`);
    if (hint < 0 && rule === "i") this.scanner.expected(what, this.scanner.tokenStart);
    return hint;
  }

  #readGroup(): TrailGroup {
    const scanner = this.scanner;
    if (!scanner.acceptByte(OPEN)) scanner.expected('"[" or the end of the line');
    const id = Math.abs(this.#glued(CLOSE, "a step's id", (what) => scanner.integer(what)));
    if (id === 0) scanner.expected("a step's id", scanner.tokenStart);
    const literals: Literal[] = [];
    const what = 'a literal or "]"';
    while (!scanner.acceptByte(CLOSE)) {
      const named = scanner.peek() === X || scanner.peek() === TILDE;
      const literal = named
        ? this.#readNamedLiteral(scanner.acceptByte(TILDE), what)
        : this.#glued(CLOSE, what, () => scanner.literal(what));
      if (literal === 0) scanner.expected(what, scanner.tokenStart);
      scanner.requireRoom(literals.length, "literals");
      literals.push(literal);
    }
    return { id, literals };
  }

  /** Reads a number that the byte `closer` may follow with no space between. */
  #glued<T>(closer: number, what: string, read: (what: string) => T): T {
    if (this.scanner.peek() === closer) this.scanner.expected(what);
    this.scanner.closer = closer;
    const value = read(what);
    this.scanner.closer = -1;
    return value;
  }
}
