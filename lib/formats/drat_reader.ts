/**
 * Reads DRAT and DPR, as text or binary, and the DRAT within text FRAT. DPR differs from DRAT only in that a lemma may
 * repeat its first literal.
 */

import { IntList } from "../io/lists.ts";
import { ascii, Scanner, SPACE } from "../io/scanner.ts";
import type { ChunkConsumer } from "../io/source.ts";
import { BinaryDratReader } from "./drat_reader_binary.ts";

const COMMENT = ascii("c");

/** Original clauses, final clauses, renumberings and notes. They change no clause. */
const FRAT_BOOKKEEPING = ["o", "f", "r", "t"];

/** The fields describe the statement that `next` returned last. */
export interface DratReader extends ChunkConsumer {
  /** All that stands before the closing 0, a witness included. */
  readonly literals: IntList;
  /** In a binary file, lines are statements. */
  readonly line: number;
  /** Reads a statement, if another has arrived whole. */
  next(): "addition" | "deletion" | undefined;
}

class TextDratReader implements DratReader {
  readonly literals = new IntList();
  line = 0;
  protected readonly scanner: Scanner;

  constructor(file: string) {
    this.scanner = new Scanner(file);
  }

  push(chunk: Uint8Array): void {
    this.scanner.push(chunk);
  }

  finish(): void {
    this.scanner.finish();
  }

  next(): "addition" | "deletion" | undefined {
    const scanner = this.scanner;
    if (!scanner.nextStatement(COMMENT)) return undefined;
    this.line = scanner.line;
    const kind = scanner.accept("d") ? "deletion" : "addition";
    scanner.literals(this.literals);
    scanner.endLine();
    return kind;
  }
}

/** Takes the additions and deletions, without their ids and hints. */
class FratReader extends TextDratReader {
  override next(): "addition" | "deletion" | undefined {
    const scanner = this.scanner;
    while (scanner.nextStatement(COMMENT)) {
      this.line = scanner.line;
      const kind = scanner.accept("a") ? "addition" : scanner.accept("d") ? "deletion" : undefined;
      if (kind !== undefined) {
        scanner.natural("a clause id");
        scanner.literals(this.literals);
      } else if (!FRAT_BOOKKEEPING.some((letter) => scanner.accept(letter))) scanner.expected("a FRAT step");
      scanner.skipLine();
      if (kind !== undefined) return kind;
    }
    return undefined;
  }
}

/** Either encoding may open with `d`. A binary one then has a zero byte, or at least is not printable. */
function isBinary(head: Uint8Array): boolean {
  if (head[0] !== ascii("d")) return head[0] === ascii("a");
  return head.includes(0) || !/^d[\t -~\xc2\xa0]*([\r\n]|$)/.test(String.fromCharCode(...head.subarray(0, 256)));
}

/** The reader for a file that starts with `head`. It has not been given those bytes yet. */
export function dratReader(file: string, head: Uint8Array): DratReader {
  // A FRAT proof opens with the clauses of the formula.
  if (head[0] === ascii("o") && head[1] === SPACE) return new FratReader(file);
  return isBinary(head) ? new BinaryDratReader(file) : new TextDratReader(file);
}

/** Where the witness of a lemma starts: at the repeat of its first literal, or else at its end. */
export function witnessStart({ items, length }: IntList): number {
  for (let i = 1; i < length; i++) if (items[i] === items[0]) return i;
  return length;
}
