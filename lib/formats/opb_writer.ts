/** Writes OPB as the strictest readers want it: a line a statement, signed weights, and only `>=` and `=`. */

import { UnsupportedError } from "../io/errors.ts";
import type { Task } from "../io/monitor.ts";
import type { ByteWriter } from "../io/writer.ts";
import { type ConstraintList, LINEAR } from "../logic/constraint_list.ts";
import { cardinality, type Inequality, variableForm } from "../logic/linear.ts";
import { type Objective, OpbDetails } from "../logic/opb_details.ts";

function signed(value: number | bigint): string {
  return `${value < 0 ? "" : "+"}${value} `;
}

/** The terms of `c` over positive literals, and the bound that goes with them. */
function written(c: Inequality, details: OpbDetails): { terms: string; bound: number | bigint } {
  const { variables, weights, bound } = variableForm(c);
  return { terms: variables.map((variable, i) => `${signed(weights[i])}${details.nameOf(variable)} `).join(""), bound };
}

/** An objective keeps its negated literals: without them it would need a constant, which fewer readers take. */
function objectiveLine({ sense, literals, weights, constant }: Objective, details: OpbDetails): string {
  const terms = literals.map((literal, i) =>
    `${signed(weights[i])}${literal < 0 ? "~" : ""}${details.nameOf(Math.abs(literal))} `
  );
  return `${sense}: ${terms.join("")}${constant === 0 ? "" : signed(constant)};\n`;
}

export function* opbLines(list: ConstraintList, out: ByteWriter): Task<void> {
  if (list.xorCount > 0) throw new UnsupportedError('OPB has no XORs, and the formula has "x" lines');
  const details = list.opb ?? new OpbDetails();
  out.text(`* #variable= ${list.variables} #constraint= ${list.count}\n`);
  if (details.preserved) {
    out.text(`preserved: ${details.preserved.map((variable) => `${details.nameOf(variable)} `).join("")};\n`);
  }
  if (details.objective) out.text(objectiveLine(details.objective, details));
  const labels = new Map<number, string>();
  for (const [label, index] of details.labels) labels.set(index, `${labels.get(index) ?? ""}@${label} `);
  for (let index = 0; index < list.count; index++) {
    const c = list.kinds[index] === LINEAR
      ? list.linearAt(index)
      : cardinality([...new Set(list.literalsOf(index))], 1);
    const { terms, bound } = written(c, details);
    out.text(`${labels.get(index) ?? ""}${terms}${c.equality ? "=" : ">="} ${bound} ;\n`);
    if (out.backedUp) yield { phase: "writing", done: index, total: list.count };
  }
}
