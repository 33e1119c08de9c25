/** The phrases that VeriPB statements are made of: references, literals, constraints, witnesses and `pol` programs. */

import { LimitError } from "../io/errors.ts";
import { add, type Integer, negate } from "../logic/integer.ts";
import { type Linear, reified, reversed } from "../logic/linear.ts";
import type { Literal, Variable } from "../logic/literal.ts";
import { TermBuffer } from "../logic/term_buffer.ts";
import type { Name } from "./veripb_names.ts";
import { type Affine, Operation, type Reference, TRUE_IMAGE, type Witness } from "./veripb_statements.ts";
import { Token, type Tokens } from "./veripb_tokens.ts";

export class Syntax {
  /** An auxiliary variable that has been read since the caller last set this to 0. */
  auxiliary: Variable = 0;
  readonly #tokens: Tokens;
  readonly #terms = new TermBuffer();
  readonly #labelTexts: string[] = [];
  /** The operators of `pol` that are letters, by name. */
  readonly #letters: number[] = [];

  constructor(tokens: Tokens) {
    this.#tokens = tokens;
    const { divide, divideVariables, roundLiterals, roundVariables, saturate, weaken } = Operation;
    const letters = { d: divide, c: divideVariables, n: roundLiterals, m: roundVariables, s: saturate, w: weaken };
    for (const [letter, operation] of Object.entries(letters)) this.#letters[tokens.names.of(letter)] = operation;
  }

  /** Takes the next token if it is one of `words`. */
  acceptWord<T extends string>(...words: readonly T[]): T | undefined {
    const tokens = this.#tokens;
    const text = tokens.kind === Token.word ? tokens.text : undefined;
    const word = words.find((word) => word === text);
    if (word !== undefined) tokens.advance();
    return word;
  }

  word<T extends string>(...words: readonly T[]): T {
    return this.acceptWord(...words) ?? this.#tokens.expected(words.map((word) => `"${word}"`).join(" or "));
  }

  name(): string {
    const tokens = this.#tokens;
    if (tokens.kind !== Token.word || tokens.value < 0) tokens.expected("a name");
    const text = tokens.text;
    tokens.advance();
    return text;
  }

  integer(what: string, least: Integer = -Infinity): Integer {
    const tokens = this.#tokens;
    if (!tokens.isNumber || tokens.number < least) tokens.expected(what);
    const value = tokens.number;
    tokens.advance();
    return value;
  }

  get atReference(): boolean {
    return this.#tokens.isNumber || this.#tokens.kind === Token.label;
  }

  reference(): Reference {
    const tokens = this.#tokens;
    if (tokens.kind === Token.label) {
      const label = this.#labelTexts[tokens.value] ??= tokens.text;
      tokens.advance();
      return label;
    }
    const id = tokens.isNumber ? tokens.number : 0;
    if (id === 0) tokens.expected("a constraint's id or label");
    if (typeof id === "bigint") {
      throw new LimitError(`${tokens.scanner.file}:${tokens.line}: The id is beyond the limit of 2^53 - 1`);
    }
    tokens.advance();
    return id;
  }

  references(): Reference[] {
    const references: Reference[] = [];
    while (this.atReference) references.push(this.reference());
    return references;
  }

  literal(): Literal {
    const tokens = this.#tokens;
    const literal = tokens.value;
    if (tokens.kind !== Token.word || tokens.names.isLetter(Math.abs(literal))) tokens.expected("a literal");
    if (tokens.names.isAuxiliary(Math.abs(literal))) this.auxiliary = Math.abs(literal);
    tokens.advance();
    return literal;
  }

  literals(): Literal[] {
    const literals: Literal[] = [];
    while (this.#tokens.kind === Token.word) literals.push(this.literal());
    return literals;
  }

  variable(): Variable {
    return this.#tokens.kind === Token.word && this.#tokens.value > 0
      ? this.literal()
      : this.#tokens.expected("a variable");
  }

  variables(): Variable[] {
    const variables: Variable[] = [];
    while (this.#tokens.kind === Token.word) variables.push(this.variable());
    return variables;
  }

  constraint(): Linear {
    const tokens = this.#tokens;
    if (tokens.kind !== Token.word) return this.#inequality();
    const literals = this.literals();
    if (tokens.accept(Token.implies)) return reified(literals, "==>", this.#inequality());
    if (literals.length > 1 || !tokens.accept(Token.impliedBy)) tokens.expected('"==>", or "<==" after one literal');
    return reified(literals, "<==", this.#inequality());
  }

  affine(): Affine {
    const tokens = this.#tokens;
    let constant: Integer = 0;
    if (!tokens.isNumber && tokens.version === 3) tokens.expected("a coefficient or a constant");
    while (tokens.isNumber) {
      const weight = this.integer("a coefficient");
      if (tokens.kind === Token.word) this.#terms.push(this.literal(), weight);
      else constant = add(constant, weight);
    }
    return this.#terms.build(negate(constant));
  }

  witness(): Witness {
    const tokens = this.#tokens;
    const witness: Witness = new Map();
    while (tokens.kind === Token.word) {
      if (witness.has(tokens.value)) tokens.fail(`The witness maps ${tokens.text} twice`);
      const variable = this.variable();
      tokens.accept(Token.arrow);
      if (tokens.isNumber && tokens.number !== 0 && tokens.number !== 1) tokens.expected("0, 1 or a literal");
      witness.set(
        variable,
        !tokens.isNumber ? this.literal() : this.integer("0 or 1") === 1 ? TRUE_IMAGE : -TRUE_IMAGE,
      );
    }
    return witness;
  }

  /** A number or a variable is an operator's argument if that operator follows, and otherwise a constraint. */
  program(): (Integer | Reference)[] {
    const tokens = this.#tokens;
    const program: (Integer | Reference)[] = [];
    let depth = 0;
    while (tokens.kind !== Token.end && tokens.kind !== Token.colon) {
      let operation = this.#operator(tokens.kind, tokens.value);
      let argument: Integer | Reference = 0;
      const next = operation < 0 ? this.#operator(tokens.nextKind, tokens.nextValue) : -1;
      if (next === Operation.weaken) argument = this.variable();
      else if (next >= Operation.multiply && next <= Operation.lower) {
        argument = this.integer("a positive number", next === Operation.multiply && tokens.version === 2 ? 0 : 1);
      } else if (operation < 0) {
        if (tokens.kind === Token.word) program.push(Operation.axiom, this.literal());
        else program.push(Operation.constraint, this.reference());
        depth++;
        continue;
      } else if (operation !== Operation.add && operation !== Operation.saturate) {
        tokens.fail(
          `The operator "${tokens.text}" needs a ${operation === Operation.weaken ? "variable" : "number"} before it`,
        );
      }
      if (operation < 0) operation = next;
      if (operation === Operation.add) depth--;
      if (depth < 1) tokens.fail(`The operator "${tokens.text}" lacks a constraint to work on`);
      program.push(operation, argument);
      tokens.advance();
    }
    if (depth !== 1) tokens.fail(`The rule must leave one constraint, not ${depth}`);
    return program;
  }

  #operator(kind: number, name: Name): number {
    if (kind === Token.word) return name > 0 && name < this.#letters.length ? this.#letters[name] ?? -1 : -1;
    return kind === Token.plus
      ? Operation.add
      : kind === Token.star
      ? Operation.multiply
      : kind === Token.minus
      ? Operation.lower
      : -1;
  }

  #inequality(): Linear {
    const tokens = this.#tokens;
    while (tokens.isNumber) {
      const weight = this.integer("a coefficient");
      this.#terms.push(this.literal(), weight);
    }
    if (tokens.accept(Token.atLeast)) return this.#terms.build(this.integer("a degree"));
    if (!tokens.accept(Token.atMost)) tokens.expected('a coefficient, ">=" or "<="');
    return reversed(this.#terms.build(this.integer("a degree")));
  }
}
