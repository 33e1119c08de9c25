/** Reads text FRAT, which CryptoMiniSat writes, as the DRAT within it: its additions and deletions, less ids and hints. */

import { IntList } from "../io/lists.ts";
import { ascii, LF, Scanner } from "../io/scanner.ts";
import type { Source } from "../io/source.ts";
import { ByteWriter } from "../io/writer.ts";

/** A FRAT proof opens with the clauses of the formula. */
export function isFrat(head: Uint8Array): boolean {
  return /^o \d/.test(new TextDecoder().decode(head.subarray(0, 3)));
}

/** Each line of the proof gives one line, so that a message about the DRAT has the right number. */
export async function* fratAsDrat(source: Source): AsyncGenerator<Uint8Array> {
  const scanner = new Scanner(source.name);
  const literals = new IntList();
  let line = 1;
  for await (const _ of source.feed(scanner, "checking")) {
    const out = new ByteWriter(undefined);
    while (scanner.nextStatement(ascii("c"))) {
      const deletion = scanner.accept("d");
      if (deletion || scanner.accept("a")) {
        for (; line < scanner.line; line++) out.byte(LF);
        scanner.natural("a clause id");
        literals.length = 0;
        scanner.literals(literals);
        if (deletion) out.text("d ");
        for (let i = 0; i < literals.length; i++) out.number(literals.items[i]);
        out.text("0\n");
        line++;
      }
      scanner.skipLine();
    }
    yield out.kept();
  }
}
