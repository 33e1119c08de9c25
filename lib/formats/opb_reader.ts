/**
 * Reads the statements of an OPB file. A statement ends at its semicolon, so it may span lines and windows, and the
 * reader keeps its place in the grammar between them. `docs/opb.md` has that grammar.
 */

import { describePlace, ParseError, type Place, UnsupportedError } from "../io/errors.ts";
import { MAX_VARIABLE } from "../io/limits.ts";
import { ascii, isLineBreak, type Scanner } from "../io/scanner.ts";
import { add, type Integer } from "../logic/integer.ts";
import { linear, reified, type Relation } from "../logic/linear.ts";
import { VariableTable } from "../logic/variable_table.ts";
import { acceptRelation, readInteger, readVariable, readWord, startsInteger, startsLiteral } from "./opb_tokens.ts";

const [STAR, SEMICOLON, COLON, AT, TILDE, BRACKET] = [..."*;:@~["].map(ascii);
const RELAXED_HINT = 'the option "relaxed" trusts the body';
const A_LITERAL = "a literal such as x1 or ~x1";

/** The number of a name is known only at the end of the file. Until then `names[i]` is this plus `i`. */
export const FIRST_NAME = MAX_VARIABLE + 1;

/**
 * A statement as it is written, or for a reified constraint the inequality that it stands for. The bound of an objective
 * is its constant, and `preserved` has only literals.
 */
export interface OpbStatement {
  kind: "constraint" | "min" | "max" | "preserved";
  labels: string[];
  literals: number[];
  weights: Integer[];
  relation: Relation;
  bound: Integer;
}

export type OpbRemark = { kind: "header"; variables: number; constraints: number } | { kind: "comment"; text: string };

/** What comes next. */
const Want = { statement: 0, term: 1, literal: 2, bound: 3, semicolon: 4, preserved: 5 } as const;

function emptyStatement(): OpbStatement {
  return { kind: "constraint", labels: [], literals: [], weights: [], relation: ">=", bound: 0 };
}

export class OpbReader {
  /** The names other than `xN`, in order of first appearance. */
  readonly names: string[] = [];
  /** The largest N of any `xN`. */
  largest = 0;
  header: { variables: number; constraints: number; place: Place } | undefined;
  onRemark: ((remark: OpbRemark) => void) | undefined;
  readonly #codes = new Map<string, number>();
  readonly #seen = new VariableTable();
  readonly #firstLines = new Map<string, number>();
  #numbered = 0;
  #constraints = 0;
  #equalities = 0;
  #statement = emptyStatement();
  #reification: { literals: number[]; arrow: "==>" | "<==" } | undefined;
  #want: number = Want.statement;
  /** The line of the latest token, or 0. */
  #tokenLine = 0;

  constructor(readonly scanner: Scanner, readonly relaxed: boolean) {}

  /** Hands each statement that ends in the scanner's window to `take`, which may keep it. */
  read(take: (statement: OpbStatement) => void): void {
    const scanner = this.scanner;
    while (scanner.pos < scanner.end) {
      const byte = scanner.peek();
      if (isLineBreak(byte)) scanner.skipLine();
      else if (byte === STAR && (this.#want === Want.statement || this.#tokenLine < scanner.line)) this.#readComment();
      else {
        if (byte === SEMICOLON && this.#mayEnd) {
          scanner.pos++;
          take(this.#close());
        } else this.#readToken(byte);
        this.#tokenLine = scanner.line;
      }
    }
    if (!scanner.finished) return;
    if (this.relaxed && this.#mayEnd) take(this.#close());
    this.#checkEnd();
  }

  get #mayEnd(): boolean {
    return this.#want === Want.semicolon || this.#statement.kind !== "constraint";
  }

  #close(): OpbStatement {
    const statement = this.#statement;
    if (this.#want === Want.literal) statement.bound = add(statement.bound, statement.weights.pop()!);
    if (this.#reification) {
      const written = linear(statement.literals, statement.weights, statement.relation, statement.bound);
      const { literals, weights, degree } = reified(this.#reification.literals, this.#reification.arrow, written);
      Object.assign(statement, { literals: [...literals], weights: [...weights], relation: ">=", bound: degree });
      this.#reification = undefined;
    }
    if (statement.kind === "constraint") this.#constraints++;
    if (statement.relation === "=") this.#equalities++;
    this.#statement = emptyStatement();
    this.#want = Want.statement;
    return statement;
  }

  #readToken(byte: number): void {
    const scanner = this.scanner;
    switch (this.#want) {
      case Want.term:
        return this.#readTerm(byte);
      case Want.literal:
        this.#want = Want.term;
        return this.#readLiteral(byte);
      case Want.bound:
        this.#statement.bound = readInteger(scanner, "a whole number as the bound");
        this.#want = Want.semicolon;
        return;
      case Want.semicolon:
        return scanner.expected(`";" after the bound on line ${this.#tokenLine}`);
      case Want.preserved:
        this.#statement.literals.push(this.#readVariable('a variable or ";"'));
        return;
      default:
        return this.#readOpening(byte);
    }
  }

  #readOpening(byte: number): void {
    const scanner = this.scanner;
    const start = scanner.pos;
    if (byte === AT) {
      scanner.pos++;
      this.#statement.labels.push(readWord(scanner) || scanner.expected('a label after "@"', start));
    } else if (byte === BRACKET) this.#unsupported("Soft constraints are not supported", start);
    else if (startsLiteral(byte)) this.#readKeyword();
    else {
      this.#want = Want.term;
      this.#readTerm(byte);
    }
  }

  #readKeyword(): void {
    const scanner = this.scanner;
    const start = scanner.pos;
    const word = readWord(scanner).toLowerCase();
    const kind = scanner.acceptByte(COLON) && this.#statement.labels.length === 0 ? word : "";
    if (kind === "soft") this.#unsupported("Soft constraints are not supported", start);
    if (kind !== "min" && kind !== "max" && kind !== "preserved") {
      return this.#readReification(start);
    }
    const what = kind === "preserved" ? "preserved set" : "objective";
    const first = this.#firstLines.get(what);
    if (first !== undefined) scanner.fail(`A second ${what}: the first is on line ${first}`, start);
    this.#firstLines.set(what, scanner.line);
    this.#statement.kind = kind;
    this.#want = kind === "preserved" ? Want.preserved : Want.term;
  }

  /** Reads `l1 ... ln ==>` or `l <==`, which stand on one line. */
  #readReification(start: number): void {
    const scanner = this.scanner;
    scanner.pos = start;
    for (let byte; startsLiteral(byte = scanner.peek());) this.#readLiteral(byte);
    const literals = this.#statement.literals.splice(0);
    const arrow = scanner.text(scanner.pos, Math.min(scanner.pos + 3, scanner.end));
    if (arrow !== "==>" && arrow !== "<==") return scanner.expected("a coefficient", start);
    if (arrow === "<==" && literals.length > 1) scanner.fail('Only one literal can stand before "<=="', start);
    scanner.pos += arrow.length;
    this.#reification = { literals, arrow };
    this.#want = Want.term;
  }

  #readTerm(byte: number): void {
    const scanner = this.scanner;
    const statement = this.#statement;
    if (startsInteger(byte)) {
      statement.weights.push(readInteger(scanner, "a whole number as the coefficient"));
      this.#want = Want.literal;
      return;
    }
    if (startsLiteral(byte) && statement.literals.length > 0) {
      this.#unsupported(`Products of literals are not supported: ${scanner.quote(scanner.pos)} has no coefficient`);
    }
    if (statement.kind !== "constraint") scanner.expected('a coefficient or ";"');
    statement.relation = acceptRelation(scanner) ?? scanner.expected("a coefficient or a relation");
    if (this.#reification && statement.relation === "=") {
      this.#unsupported("A reified equality is not supported", scanner.pos - 1);
    }
    this.#want = Want.bound;
  }

  #readLiteral(byte: number): void {
    if (byte === TILDE) this.scanner.pos++;
    const variable = this.#readVariable(A_LITERAL);
    this.#statement.literals.push(byte === TILDE ? -variable : variable);
  }

  #readVariable(what: string): number {
    this.scanner.requireRoom(this.#statement.literals.length, "terms");
    const variable = readVariable(this.scanner, what);
    if (typeof variable === "string") {
      let index = this.#codes.get(variable);
      if (index === undefined) this.#codes.set(variable, index = this.names.push(variable) - 1);
      return FIRST_NAME + index;
    }
    if (this.#seen.get(variable) === 0) {
      this.#seen.set(variable, 1);
      this.#numbered++;
      if (variable > this.largest) this.largest = variable;
    }
    return variable;
  }

  #readComment(): void {
    const scanner = this.scanner;
    const start = scanner.pos++;
    const mayBeHeader = !this.header && this.#tokenLine === 0;
    const text = mayBeHeader || this.onRemark ? scanner.restOfLine().trim() : "";
    if (mayBeHeader && /^#variable\s*=/i.test(text)) {
      const counts = /^#variable\s*=\s*(\d+)\s*#constraint\s*=\s*(\d+)/i.exec(text);
      if (counts) this.#takeHeader(Number(counts[1]), Number(counts[2]), start);
      else if (!this.relaxed) {
        scanner.fail(`Expected the header "* #variable= N #constraint= M": ${RELAXED_HINT}`, start);
      }
    } else this.onRemark?.({ kind: "comment", text });
    scanner.skipLine();
  }

  #takeHeader(variables: number, constraints: number, start: number): void {
    if (variables > MAX_VARIABLE) {
      this.scanner.refuse(`The header declares ${variables} variables, and the limit is ${MAX_VARIABLE}`, start);
    }
    this.header = { variables, constraints, place: this.scanner.place(start) };
    this.onRemark?.({ kind: "header", variables, constraints });
  }

  #checkEnd(): void {
    const { scanner, header } = this;
    const found = this.#constraints;
    if (this.#want !== Want.statement || this.#statement.labels.length > 0) {
      const { kind } = this.#statement;
      const inside = kind === "constraint" ? `constraint ${found + 1}` : `"${kind}:"`;
      const reason = `The file ends inside ${inside}, with no ";", so it may be cut`;
      const place = { ...scanner.place(scanner.pos), line: this.#tokenLine };
      throw new ParseError(this.#mayEnd ? `${reason}: ${RELAXED_HINT}` : reason, place);
    }
    if (this.largest + this.names.length > MAX_VARIABLE) {
      scanner.refuse(`The names after x${this.largest} are beyond the limit of ${MAX_VARIABLE} variables`, scanner.pos);
    }
    if (!header || this.relaxed) return;
    // A header may count an equality as the two inequalities that VeriPB makes of it.
    if (header.constraints !== found && header.constraints !== found + this.#equalities) {
      const reason = `The header declares ${header.constraints} constraints, but the file holds ${found}`;
      const cut = found < header.constraints ? ", so it may be cut" : "";
      throw new ParseError(`${reason}${cut}: ${RELAXED_HINT}`, header.place);
    }
    const used = this.#numbered + this.names.length;
    if (used > header.variables) {
      const reason = `The header declares ${header.variables} variables, but the file uses ${used}`;
      throw new ParseError(`${reason}: ${RELAXED_HINT}`, header.place);
    }
  }

  #unsupported(reason: string, at = this.scanner.pos): never {
    throw new UnsupportedError(`${describePlace(this.scanner.place(at))}: ${reason}`);
  }
}
