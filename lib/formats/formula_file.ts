/** Whole formulas to and from files. */

import { ParseError, UnsupportedError } from "../io/errors.ts";
import { Monitor, type WorkOptions } from "../io/monitor.ts";
import { Scanner } from "../io/scanner.ts";
import { type Input, Source } from "../io/source.ts";
import type { Output } from "../io/writer.ts";
import type { ConstraintList } from "../logic/constraint_list.ts";
import { Formula, formulaOf, listOf } from "../logic/formula.ts";
import { detectFormulaFormat } from "./detect.ts";
import { DimacsReader } from "./dimacs_reader.ts";

/** Options for reading a formula. */
export interface ReadOptions extends WorkOptions {
  /** Trusts the body of a file whose header is missing or disagrees with it, or whose last constraint is unfinished. */
  relaxed?: boolean;
}

/** Options for a call that writes one file. */
export interface WriteOptions extends WorkOptions {
  /** Where the file goes. The stream is closed at the end, and aborted on an error. */
  output?: Output;
}

/** Options for `writeFormula`. */
export interface WriteFormulaOptions extends WriteOptions {
  /** The default is `opb` for a formula that has linear constraints or was read from OPB, and otherwise `dimacs`. */
  format?: "dimacs" | "opb";
}

/** For formats that need no header. An empty file is what a failed export leaves, and would pass as satisfiable. */
export function refuseEmpty({ head, name }: Source, relaxed: boolean): void {
  if (head.length > 0 || relaxed) return;
  const reason = 'The file is empty: the option "relaxed" takes that as a formula with no constraints';
  throw new ParseError(reason, { file: name, line: 1, column: 1, offset: 0 });
}

export async function readConstraints(
  source: Source,
  relaxed: boolean,
  format = detectFormulaFormat(source.head, source.name),
): Promise<ConstraintList> {
  if (format === "opb") {
    refuseEmpty(source, relaxed);
    return await (await import("./opb_formula.ts")).readOpb(source, relaxed);
  }
  const scanner = new Scanner(source.name);
  const reader = new DimacsReader(scanner, relaxed);
  for await (const _ of source.feed(scanner, "reading")) reader.read();
  return reader.list;
}

/** The constraints of a formula that is a value or a file. */
export async function loadFormula(
  formula: Formula | Input,
  options: ReadOptions,
  monitor: Monitor,
): Promise<ConstraintList> {
  if (formula instanceof Formula) return listOf(formula);
  return await Source.use(formula, "formula", monitor, (source) => readConstraints(source, options.relaxed ?? false));
}

/**
 * Reads a DIMACS, XOR-DIMACS or OPB file.
 *
 * @example
 * ```ts
 * import { readFormula } from "satproof";
 * import { strictEqual as equal } from "node:assert/strict";
 *
 * equal((await readFormula("p cnf 3 2\n1 -2 0\nx 2 3 0\n")).constraintCount, 2);
 * ```
 */
export async function readFormula(input: Input, options: ReadOptions = {}): Promise<Formula> {
  return formulaOf(await loadFormula(input, options, new Monitor(options)));
}

/**
 * Writes a formula as DIMACS, XOR-DIMACS or OPB. The result is the file, or is empty if the option `output` was given.
 *
 * @example
 * ```ts
 * import { Formula, writeFormula } from "satproof";
 * import { strictEqual as equal } from "node:assert/strict";
 *
 * equal(new TextDecoder().decode(await writeFormula(new Formula([[1, -2]]))), "p cnf 2 1\n1 -2 0\n");
 * ```
 */
export async function writeFormula(formula: Formula, options: WriteFormulaOptions = {}): Promise<Uint8Array> {
  const list = listOf(formula);
  // Loaded only now, since the checkers read their formulas through this file.
  const { ByteWriter } = await import("../io/writer.ts");
  return await ByteWriter.use(options.output, async (out) => {
    const { format = list.opb || list.linearCount > 0 ? "opb" : "dimacs" } = options;
    if (format !== "dimacs" && format !== "opb") {
      throw new UnsupportedError(`Unknown format "${format}": the choices are dimacs, opb`);
    }
    const lines = format === "opb"
      ? (await import("./opb_writer.ts")).opbLines
      : (await import("./dimacs_writer.ts")).dimacsLines;
    await new Monitor(options, out).run(lines(list, out));
    return out.kept();
  }, options.signal);
}
