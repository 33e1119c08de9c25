/** Guesses what was meant, once a command line has failed. It is loaded only then. */

import { detectProofFormat, looksLikeFormula } from "../lib/formats/detect.ts";
import { ParseError, UnsupportedError } from "../lib/io/errors.ts";
import { Monitor } from "../lib/io/monitor.ts";
import { Source } from "../lib/io/source.ts";
import { UsageError } from "./failure.ts";
import { openInputs } from "./input.ts";
import { inspect } from "./system.ts";

/** The fewest insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = rows[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replace = rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      row[j] = Math.min(row[j - 1] + 1, rows[i - 1][j] + 1, replace, swapped ? rows[i - 2][j - 2] + 1 : Infinity);
    }
  }
  return rows[a.length][b.length];
}

/** The choice that `word` misspells or abbreviates, if there is one. Case and leading dashes do not count. */
export function nearest(word: string, choices: readonly string[]): string | undefined {
  const bare = (text: string): string => text.replace(/^-+/, "").toLowerCase();
  const typed = bare(word).slice(0, 64);
  const most = Math.max(Math.floor(typed.length / 3), typed.length > 2 ? 1 : 0);
  const cost = (choice: string): number =>
    Math.min(distance(typed, bare(choice)), typed.length > 1 && bare(choice).startsWith(typed) ? most : Infinity);
  return choices.filter((choice) => cost(choice) <= most).sort((a, b) => cost(a) - cost(b))[0];
}

/** The first bytes of a regular file, decompressed. A pipe cannot be read twice. */
async function headOf(path: string): Promise<Uint8Array | undefined> {
  if (path === "-" || !inspect(path)?.isFile) return undefined;
  let head: Uint8Array | undefined;
  try {
    await Source.use(openInputs([path])[0], path, new Monitor(), (source) => {
      head = source.head;
      throw new Error("Returning would read the rest of an archive");
    });
  } catch {
    // An unreadable file gives no hint.
  }
  return head;
}

async function areSwapped([first, second]: string[]): Promise<boolean> {
  const [formula, proof] = [await headOf(first), await headOf(second)];
  if (formula && looksLikeFormula(formula)) return false;
  return proof ? looksLikeFormula(proof) : formula !== undefined && detectProofFormat(formula, first) !== undefined;
}

/** A command line that was understood, with the names of its operands. */
export interface Call {
  name: string;
  names: string[];
  operands: string[];
}

export async function hintFor(error: unknown, call?: Call): Promise<string | undefined> {
  if (error instanceof UsageError) {
    const { word, choices } = error.mistyped ?? { word: "", choices: [] };
    const meant = nearest(word, choices);
    if (meant !== undefined) return `Did you mean ${JSON.stringify(meant)}?`;
    if (call && word === call.operands[0] && call.operands.some((operand) => choices.includes(operand))) {
      return `The arguments seem swapped: the order is ${call.name} ${call.names.join(" ")}`;
    }
    return error.hint;
  }
  const unreadable = error instanceof ParseError || error instanceof UnsupportedError;
  if (unreadable && call?.names[0] === "FORMULA" && call.names[1]?.includes("PROOF") && call.operands.length > 1) {
    if (await areSwapped(call.operands)) return `The arguments seem swapped: the order is ${call.name} FORMULA PROOF`;
  }
}
