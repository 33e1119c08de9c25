/** A Gaussian refutation as an XOR trace. */

import { writeTraceLine } from "../formats/trace_writer.ts";
import type { ByteWriter } from "../io/writer.ts";
import type { Summand, SumWriter } from "../parity/summation.ts";
import { Origin, type Row, type XorSystem, type XorView } from "../parity/system.ts";

// A deletion takes a line of its own here, so only the sums are deleted. The rows are no larger than the formula.
const ROW = 0;
const SUM = 1;

export class TraceSumWriter implements SumWriter {
  steps = 0;

  constructor(readonly out: ByteWriter, readonly system: XorSystem) {}

  get backedUp(): boolean {
    return this.out.backedUp;
  }

  row(row: Row, xor: XorView): number {
    if (this.system.origins.items[row] !== Origin.given || xor.start === xor.end) this.#line("addition", xor);
    return ROW;
  }

  sum(a: Summand, b: Summand, xor: XorView): number {
    this.#line("addition", xor);
    if (xor.start === xor.end) return SUM;
    if (a.handle === SUM) this.#line("deletion", a);
    if (b.handle === SUM) this.#line("deletion", b);
    return SUM;
  }

  #line(kind: "addition" | "deletion", { variables, start, end, parity }: XorView): void {
    writeTraceLine(this.out, kind, variables, start, end, parity);
    if (kind === "addition") this.steps++;
  }
}
