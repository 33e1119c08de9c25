/** What `info --symmetry` prints. */

import { findSymmetries } from "../lib/break/find.ts";
import type { Arguments } from "./arguments.ts";
import type { InputFile } from "./input.ts";
import { BUDGET_WARNING, budgetOf } from "./options.ts";
import { EXIT, type Report } from "./report.ts";

export async function symmetryReport(file: InputFile, args: Arguments): Promise<Report> {
  const found = await findSymmetries(file, { relaxed: args.has("relaxed"), budget: budgetOf(args) });
  const facts: Report["facts"] = {};
  const list = <T>(name: string, items: T[], text: (item: T) => string): void => {
    facts[`${name}s`] = items.length;
    items.forEach((item, i) => facts[`${name} ${i + 1}`] = text(item));
  };
  list(
    "structure",
    found.structures,
    ({ kind, ...sizes }) => [kind, ...Object.entries(sizes).map(([name, size]) => `${name} ${size}`)].join(", "),
  );
  list("orbit", found.orbits, (orbit) => orbit.join(" "));
  list("generator", found.generators, (cycles) => cycles.map((cycle) => `(${cycle.join(" ")})`).join(""));
  return {
    exit: EXIT.success,
    facts,
    messages: found.complete ? [] : [BUDGET_WARNING],
    json: { kind: "symmetries", ...found },
  };
}
