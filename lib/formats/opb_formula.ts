/** Makes a formula of an OPB file's statements. */

import { Scanner } from "../io/scanner.ts";
import type { Source } from "../io/source.ts";
import { ConstraintList } from "../logic/constraint_list.ts";
import { linear } from "../logic/linear.ts";
import type { Literal } from "../logic/literal.ts";
import { OpbDetails } from "../logic/opb_details.ts";
import { FIRST_NAME, OpbReader, type OpbStatement } from "./opb_reader.ts";

function addStatement(list: ConstraintList, details: OpbDetails, statement: OpbStatement): void {
  const { kind, labels, literals, weights, relation, bound } = statement;
  if (kind === "constraint") {
    for (const label of labels) details.labels.set(label, list.count);
    details.relations.push(relation);
    list.addLinear(linear(literals, weights, relation, bound));
  } else if (kind === "preserved") details.preserved = literals;
  else details.objective = { sense: kind, literals, weights, constant: bound };
}

/** The list has its `opb` details, and every constraint in it is `LINEAR`. */
export async function readOpb(source: Source, relaxed: boolean): Promise<ConstraintList> {
  const reader = new OpbReader(new Scanner(source.name), relaxed);
  const list = new ConstraintList();
  const details = list.opb = new OpbDetails();
  // From the first name on, statements wait for the end of the file, which settles the numbers of names.
  const waiting: OpbStatement[] = [];
  const take = (statement: OpbStatement): void => {
    if (reader.names.length > 0) waiting.push(statement);
    else addStatement(list, details, statement);
  };
  for await (const _ of source.feed(reader.scanner, "reading")) reader.read(take);

  details.names = reader.names;
  details.firstNamed = reader.largest + 1;
  const shift = FIRST_NAME - details.firstNamed;
  const settled = (code: number): Literal =>
    (code >= FIRST_NAME ? code - shift : code <= -FIRST_NAME ? code + shift : code) | 0;
  waiting.reverse();
  for (let statement; (statement = waiting.pop());) {
    statement.literals = statement.literals.map(settled);
    addStatement(list, details, statement);
  }
  list.variables = Math.max(reader.largest + reader.names.length, reader.header?.variables ?? 0) | 0;
  return list;
}
