/** Measures a formula, and the XORs that can be found in it. */

import { readConstraints } from "../formats/formula_file.ts";
import type { Source } from "../io/source.ts";
import { CLAUSE, type ConstraintList, LINEAR, XOR } from "../logic/constraint_list.ts";
import type { OpbDetails } from "../logic/opb_details.ts";
import { VariableTable } from "../logic/variable_table.ts";
import { extractXors } from "../parity/extract.ts";

/** The sizes of the constraints of one kind. All are 0 where there is none. */
export interface Lengths {
  count: number;
  /** The sum of the lengths. */
  literals: number;
  shortest: number;
  longest: number;
}

/** What a formula holds. */
export interface FormulaDescription {
  kind: "formula";
  format: "dimacs" | "opb";
  bytes: number;
  /** With the option `relaxed`, `declared` is at least the largest variable of the body. */
  variables: { declared: number; used: number };
  /** Clauses and `x` lines are measured as written, with any repeated literals. */
  clauses: Lengths;
  xLines: Lengths;
  /** What Gaussian elimination starts from: `x` lines, units, and XORs that clauses imply. */
  xorsFound: Lengths;
  /** Only for OPB. Its constraints are measured in normal form. */
  opb?: {
    constraints: Lengths;
    /** How many of the constraints are equalities, and how many say no more than a clause. */
    equalities: number;
    clauses: number;
    namedVariables: number;
    objective: "min" | "max" | "none";
  };
}

/** Measures those of the `total` lists that `includes` picks. List `i` runs from `starts[i]` up to `starts[i + 1]`. */
function measure(starts: Int32Array, total: number, includes: (index: number) => boolean): Lengths {
  const lengths = { count: 0, literals: 0, shortest: 0, longest: 0 };
  for (let index = 0; index < total; index++) {
    if (!includes(index)) continue;
    const length = starts[index + 1] - starts[index];
    if (lengths.count++ === 0 || length < lengths.shortest) lengths.shortest = length;
    if (length > lengths.longest) lengths.longest = length;
    lengths.literals += length;
  }
  return lengths;
}

function countUsedVariables({ literals: { items, length } }: ConstraintList): number {
  const seen = new VariableTable();
  let used = 0;
  for (let i = 0; i < length; i++) {
    const variable = Math.abs(items[i]);
    if (seen.get(variable) !== 0) continue;
    seen.set(variable, 1);
    used++;
  }
  return used;
}

function describeOpb(list: ConstraintList, { relations, names, objective }: OpbDetails): FormulaDescription["opb"] {
  return {
    constraints: measure(list.starts, list.count, (index) => list.kinds[index] === LINEAR),
    equalities: relations.filter((relation) => relation === "=").length,
    clauses: measure(list.starts, list.count, (index) => list.isClause(index)).count,
    namedVariables: names.length,
    objective: objective?.sense ?? "none",
  };
}

export async function describeFormula(
  source: Source,
  relaxed: boolean,
  format: FormulaDescription["format"],
): Promise<FormulaDescription> {
  const list = await readConstraints(source, relaxed, format);
  const system = extractXors(list);
  return {
    kind: "formula",
    format,
    bytes: source.bytesRead,
    variables: { declared: list.variables, used: countUsedVariables(list) },
    clauses: measure(list.starts, list.count, (index) => list.kinds[index] === CLAUSE),
    xLines: measure(list.starts, list.count, (index) => list.kinds[index] === XOR),
    xorsFound: measure(system.starts.items, system.count, () => true),
    ...list.opb && { opb: describeOpb(list, list.opb) },
  };
}
