/** Writes VeriPB proofs, version 3.0, and counts their ids. Statements are written in parts, with single spaces. */

import { ascii, LF, SPACE } from "../io/scanner.ts";
import type { ByteWriter } from "../io/writer.ts";
import type { Integer } from "../logic/integer.ts";
import type { ConstraintId, Literal } from "../logic/literal.ts";

const [TILDE, SEMICOLON] = [..."~;"].map(ascii);

export class VeripbWriter {
  lastId: ConstraintId;
  /** The statements that derive a constraint. */
  steps = 0;

  constructor(readonly out: ByteWriter, formulaIds: number) {
    this.lastId = formulaIds;
    this.line("pseudo-Boolean proof version 3.0");
    this.line(`f ${formulaIds};`);
  }

  line(text: string): void {
    this.out.text(text);
    this.out.byte(LF);
  }

  word(text: string): this {
    this.out.text(text);
    this.out.byte(SPACE);
    return this;
  }

  number(value: Integer): this {
    if (typeof value === "bigint") return this.word(`${value}`);
    this.out.number(value);
    return this;
  }

  /** The name is `prefix` and the literal's variable. */
  literal(literal: Literal, prefix = "x"): this {
    if (literal < 0) this.out.byte(TILDE);
    this.out.text(prefix);
    return this.number(Math.abs(literal));
  }

  term(weight: Integer, literal: Literal, prefix = "x"): this {
    return this.number(weight).literal(literal, prefix);
  }

  /** Ends a statement, with its semicolon in place of the last space. */
  end(): void {
    this.out.view.setUint8(this.out.pos - 1, SEMICOLON);
    this.out.byte(LF);
  }

  /** Ends a statement that derives a constraint, and returns its id. */
  derive(): ConstraintId {
    this.end();
    this.steps++;
    return ++this.lastId;
  }

  footer(output: string, conclusion: string): void {
    this.line(`output ${output};\nconclusion ${conclusion};\nend pseudo-Boolean proof;`);
  }
}
