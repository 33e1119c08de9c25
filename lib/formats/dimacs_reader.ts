/** Reads DIMACS CNF, with XORs as `x` lines. */

import { ParseError, type Place } from "../io/errors.ts";
import { MAX_VARIABLE } from "../io/limits.ts";
import { ascii, isLineBreak, LF, MINUS, type Scanner, SPACE, ZERO } from "../io/scanner.ts";
import { CLAUSE, ConstraintList, type ListedKind, XOR } from "../logic/constraint_list.ts";

const SMALL_LETTER = 0x20;
const A_LITERAL = "a literal or the closing 0";
const RELAXED_HINT = 'the option "relaxed" trusts the body';

/** What a DIMACS file holds beside its constraints. */
type Remark = { kind: "header"; variables: number; constraints: number } | { kind: "comment"; text: string };

/** Reads the scanner's window into `list`. A constraint ends at its 0, so it may span lines and windows. */
export class DimacsReader {
  readonly list = new ConstraintList();
  /** Hears of the header and the comments. It may empty `list` with `dropFinished`. */
  onRemark: ((remark: Remark) => void) | undefined;
  readonly #scanner: Scanner;
  readonly #relaxed: boolean;
  #header: { variables: number; constraints: number; place: Place } | undefined;
  /** The kind of the unfinished constraint. */
  #kind: ListedKind = CLAUSE;
  #clauses = 0;
  #xors = 0;
  #lastLiteralLine = 0;
  #afterTrailer = false;

  constructor(scanner: Scanner, relaxed: boolean) {
    this.#scanner = scanner;
    this.#relaxed = relaxed;
  }

  read(): void {
    const scanner = this.#scanner;
    while (scanner.pos < scanner.end) {
      if (this.#afterTrailer) this.#readTrailerLine();
      else {
        if (this.#header && this.#kind === CLAUSE) this.#readPlainClauses();
        if (scanner.pos < scanner.end) this.#readToken();
      }
    }
    if (scanner.finished) this.#checkEnd();
  }

  /** The hot loop. It takes spaces, line feeds and declared literals of up to nine digits, and stops at all else. */
  #readPlainClauses(): void {
    const { list } = this;
    const scanner = this.#scanner;
    const { bytes, end } = scanner;
    let { pos, line, lineStart } = scanner;
    const most = (end - pos >> 1) + 1;
    list.reserve(most);
    list.literals.reserve(most);
    const { starts, variables, literals: { items } } = list;
    let { count, literals: { length } } = list;
    let lastLiteralLine = this.#lastLiteralLine;
    while (pos < end) {
      let byte = bytes[pos];
      if (byte > SPACE) {
        const sign = byte === MINUS ? -1 : 0;
        const digits = pos - sign;
        let next = digits;
        let value = 0;
        for (; ((byte = bytes[next]) - ZERO) >>> 0 <= 9; next++) value = (value * 10 + byte - ZERO) | 0;
        if ((next - digits - 1) >>> 0 > 8 || value > variables || (byte !== SPACE && !isLineBreak(byte))) break;
        if (value !== 0) {
          items[length++] = (value ^ sign) - sign;
          lastLiteralLine = line;
        } else if (sign === 0) starts[++count] = length;
        else break;
        pos = next;
      }
      if (byte === LF) {
        line++;
        lineStart = pos + 1;
      } else if (byte !== SPACE) break;
      pos++;
    }
    this.#clauses += count - list.count;
    this.#lastLiteralLine = lastLiteralLine;
    list.count = count;
    list.literals.length = length;
    scanner.pos = pos;
    scanner.line = line;
    scanner.lineStart = lineStart;
  }

  #readToken(): void {
    const scanner = this.#scanner;
    const byte = scanner.peek();
    const letter = byte | SMALL_LETTER;
    if (isLineBreak(byte)) scanner.skipLine();
    else if (letter === ascii("c")) this.#readComment();
    else if (letter === ascii("p")) this.#readHeader();
    else if (!this.#header && !this.#relaxed) scanner.expected('the header "p cnf VARIABLES CONSTRAINTS"');
    else if (letter === ascii("x") && !this.#unfinished) {
      scanner.pos++;
      this.#kind = XOR;
      this.#lastLiteralLine = scanner.line;
    } else if (byte === ascii("%") && !this.#unfinished && scanner.accept("%")) this.#afterTrailer = true;
    else this.#readNumber();
  }

  get #unfinished(): boolean {
    return this.#kind === XOR || this.list.literals.length > this.list.starts[this.list.count];
  }

  #readComment(): void {
    this.#scanner.pos++;
    this.onRemark?.({ kind: "comment", text: this.#scanner.restOfLine().trim() });
    this.#scanner.skipLine();
  }

  #readHeader(): void {
    const scanner = this.#scanner;
    const place = scanner.place(scanner.pos);
    if (this.#header) scanner.fail(`A second header: the first is on line ${this.#header.place.line}`, scanner.pos);
    if (this.#clauses + this.#xors > 0 || this.#unfinished) {
      scanner.fail("The header comes after a constraint", scanner.pos);
    }
    if (!scanner.acceptAnyCase("p")) scanner.expected('the header "p cnf VARIABLES CONSTRAINTS"');
    if (!scanner.acceptAnyCase("cnf") && !scanner.accept("Cnf")) scanner.expected('"cnf"');
    const variables = scanner.natural("the number of variables");
    if (variables > MAX_VARIABLE) {
      scanner.refuse(`The header declares ${variables} variables, and the limit is ${MAX_VARIABLE}`);
    }
    const constraints = scanner.natural("the number of constraints");
    if (scanner.peek() !== ascii("c")) scanner.endLine();
    this.#header = { variables, constraints, place };
    this.list.variables = variables | 0;
    this.onRemark?.({ kind: "header", variables, constraints });
  }

  #readNumber(): void {
    const scanner = this.#scanner;
    const value = scanner.roughInteger(A_LITERAL);
    if (Math.abs(value) > this.list.variables && !this.#relaxed) {
      scanner.fail(
        `The literal ${scanner.quote()} is beyond the header's ${this.list.variables} variables: ${RELAXED_HINT}`,
      );
    }
    const literal = scanner.asLiteral(value, A_LITERAL);
    if (literal !== 0) {
      this.list.variables = Math.max(this.list.variables, Math.abs(literal));
      this.list.literals.push(literal);
      this.#lastLiteralLine = scanner.line;
    } else this.#close();
  }

  #close(): void {
    this.list.close(this.#kind);
    if (this.#kind === XOR) this.#xors++;
    else this.#clauses++;
    this.#kind = CLAUSE;
  }

  /** SATLIB ends its files with `%` and a 0. A constraint there would be lost without a word, so it is refused. */
  #readTrailerLine(): void {
    const scanner = this.#scanner;
    if (!scanner.nextStatement(ascii("c"))) return;
    if (!scanner.accept("0")) scanner.expected('nothing but "0" after the trailer "%"');
  }

  #checkEnd(): void {
    if (this.#relaxed) return this.#unfinished ? this.#close() : undefined;
    const place = this.#scanner.place(this.#scanner.pos);
    if (!this.#header) throw new ParseError('The file has no header "p cnf VARIABLES CONSTRAINTS"', place);
    const declared = this.#header.constraints;
    const found = this.#clauses + this.#xors;
    if (this.#unfinished) {
      const reason = `The file ends inside constraint ${found + 1} of ${declared}, with no closing 0, so it may be cut`;
      throw new ParseError(`${reason}: ${RELAXED_HINT}`, { ...place, line: this.#lastLiteralLine });
    }
    if (declared !== found && declared !== this.#clauses) {
      const reason = `The header declares ${declared} constraints, but the file holds ${found}`;
      throw new ParseError(
        `${reason}${found < declared ? ", so it may be cut" : ""}: ${RELAXED_HINT}`,
        this.#header.place,
      );
    }
  }
}
