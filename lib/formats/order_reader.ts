/** Reads a variable order: variables from the top down, on any number of lines, perhaps with a closing 0. */

import { Monitor } from "../io/monitor.ts";
import { ascii, Scanner } from "../io/scanner.ts";
import { type Input, Source } from "../io/source.ts";
import type { Variable } from "../logic/literal.ts";
import { VariableTable } from "../logic/variable_table.ts";

export function readOrder(input: Input): Promise<Variable[]> {
  return Source.use(input, "order", new Monitor(), async (source) => {
    const scanner = new Scanner(source.name);
    const listed = new VariableTable();
    const order: Variable[] = [];
    let closed = false;
    for await (const _ of source.feed(scanner, "reading")) {
      while (scanner.nextStatement(ascii("c"))) {
        if (closed) scanner.expected("nothing after the closing 0");
        const variable = scanner.literal("a variable");
        if (variable < 0) scanner.expected("a variable", scanner.tokenStart);
        if (listed.get(variable) !== 0) scanner.fail(`The order lists variable ${variable} twice`);
        listed.set(variable, 1);
        if (variable === 0) closed = true;
        else order.push(variable);
      }
    }
    return order;
  });
}
