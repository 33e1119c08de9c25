/** Reads whatever `encode` takes. */

import { detectFormulaFormat, detectProofFormat, looksLikeFormula } from "../formats/detect.ts";
import { readConstraints, refuseEmpty } from "../formats/formula_file.ts";
import { FIRST_NAME, OpbReader, type OpbStatement } from "../formats/opb_reader.ts";
import { UnsupportedError } from "../io/errors.ts";
import type { Monitor } from "../io/monitor.ts";
import { Scanner } from "../io/scanner.ts";
import { type Input, Source } from "../io/source.ts";
import { type ConstraintList, LINEAR } from "../logic/constraint_list.ts";
import { Formula, listOf } from "../logic/formula.ts";
import { cardinality, type Linear, linear } from "../logic/linear.ts";
import type { Literal } from "../logic/literal.ts";
import { OpbDetails } from "../logic/opb_details.ts";
import type { Argument, Step } from "./argument.ts";
import { readArgument } from "./unhinted.ts";

/** A format that `encode` reads. `dimacs` includes XOR-DIMACS. */
export type EncodeFormat = "dimacs" | "opb" | "pbip";

export const ENCODE_FORMATS: readonly EncodeFormat[] = ["dimacs", "opb", "pbip"];

/** OPB is an argument that has only inputs. DIMACS has a `list` and no steps, since PBIP cannot state an XOR. */
export interface Problem extends Argument {
  format: EncodeFormat;
  list?: ConstraintList;
  opb?: OpbDetails;
}

function inputStep(constraint: Linear, line: number): Step {
  return { rule: "i", constraint, hints: [], trail: [], line };
}

/** A formula that is a value has no lines, so messages give the number of a constraint. */
function listProblem(name: string, list: ConstraintList): Problem {
  const { variables, opb } = list;
  if (list.xorCount > 0 || (!opb && list.linearCount === 0)) {
    return { format: "dimacs", name, steps: [], variables, list, opb };
  }
  const steps = Array.from({ length: list.count }, (_, index) => {
    const constraint = list.kinds[index] === LINEAR ? list.linearAt(index) : cardinality(list.literalsOf(index), 1);
    return inputStep(constraint, index + 1);
  });
  return { format: "opb", name, steps, variables, opb };
}

/** Numbers the variables as `readFormula` does, and also keeps the line on which each constraint ends. */
async function readOpbProblem(source: Source, relaxed: boolean): Promise<Problem> {
  const reader = new OpbReader(new Scanner(source.name), relaxed);
  const statements: [OpbStatement, line: number][] = [];
  for await (const _ of source.feed(reader.scanner, "reading")) {
    reader.read((statement) => statements.push([statement, reader.scanner.line]));
  }
  const opb = new OpbDetails();
  opb.names = reader.names;
  opb.firstNamed = reader.largest + 1;
  const settled = (code: number): Literal =>
    Math.abs(code) < FIRST_NAME ? code : code - Math.sign(code) * (FIRST_NAME - opb.firstNamed);
  const steps: Step[] = [];
  for (const [{ kind, literals: codes, weights, relation, bound }, line] of statements) {
    const literals = codes.map(settled);
    if (kind === "constraint") steps.push(inputStep(linear(literals, weights, relation, bound), line));
    else if (kind !== "preserved") opb.objective = { sense: kind, literals, weights, constant: bound };
  }
  const variables = Math.max(reader.largest + reader.names.length, reader.header?.variables ?? 0);
  return { format: "opb", name: source.name, steps, variables, opb };
}

function formatOf({ head, name }: Source, given: string | undefined): EncodeFormat {
  const asProof = looksLikeFormula(head) ? undefined : detectProofFormat(head, name);
  // Clauses with no header look like a clausal proof, and the DIMACS reader has the better message for them.
  const isFormula = asProof === undefined || ["trace", "drat"].includes(asProof);
  const format = given ?? (isFormula ? detectFormulaFormat(head, name) : asProof);
  const known = ENCODE_FORMATS.find((choice) => choice === format);
  if (known) return known;
  throw new UnsupportedError(
    `${name}: Cannot encode the format "${format}": the formats are ${ENCODE_FORMATS.join(", ")}`,
  );
}

export async function loadProblem(
  input: Formula | Input,
  from: EncodeFormat | undefined,
  relaxed: boolean,
  monitor: Monitor,
): Promise<Problem> {
  if (input instanceof Formula) return listProblem("formula", listOf(input));
  return await Source.use(input, "input", monitor, async (source) => {
    const format = formatOf(source, from);
    if (format !== "dimacs") refuseEmpty(source, relaxed);
    if (format === "pbip") return { format, ...await readArgument(source) };
    if (format === "opb") return await readOpbProblem(source, relaxed);
    return listProblem(source.name, await readConstraints(source, relaxed, format));
  });
}
