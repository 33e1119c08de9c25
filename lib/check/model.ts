/** Checks a solver's model. Variables may be left out, as long as every way of filling them in satisfies the formula. */

import { ModelReader } from "../formats/model_reader.ts";
import { Scanner } from "../io/scanner.ts";
import { firstUnsatisfied } from "../logic/evaluate.ts";
import { describeConstraint } from "../logic/describe.ts";
import { Assignment } from "../logic/variable_table.ts";
import type { CheckJob } from "./job.ts";
import { Rejection } from "./verdict.ts";

export async function checkModel({ formula, source }: CheckJob): Promise<"sat"> {
  const { naming } = formula;
  const word = (literal: number): string => naming?.modelWord(literal) ?? `${literal}`;
  const reader = new ModelReader(new Scanner(source.name), naming);
  const model = new Assignment();
  for await (const _ of source.feed(reader.scanner, "checking")) {
    for (let literal; (literal = reader.next()) !== 0;) {
      if (model.value(literal) < 0) {
        throw new Rejection({
          reason: `The model has both ${word(-literal)} and ${word(literal)}`,
          line: reader.scanner.line,
        });
      }
      model.assign(literal);
    }
  }
  if (reader.status !== undefined && !/^SAT(ISFIABLE)?$/.test(reader.status)) {
    throw new Rejection({
      reason: `The solver's answer is ${JSON.stringify(reader.status.slice(0, 40))}, which no model can show`,
    });
  }
  if (!reader.complete) throw new Rejection({ reason: 'The file holds no model: it has no "v" line' });
  const index = firstUnsatisfied(formula, model);
  if (index < 0) return "sat";
  const open = formula.literalsOf(index).find((literal) => model.value(literal) === 0);
  const gap = open === undefined ? "" : `, and gives variable ${word(Math.abs(open))} no value`;
  throw new Rejection({
    reason: `The model does not satisfy constraint ${index + 1}, ${describeConstraint(formula, index)}${gap}`,
  });
}
