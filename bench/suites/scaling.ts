/** How time and memory grow with the size of Chew and Heule's parity formula. */

import { checkJob, proveJob, type Suite } from "../bench.ts";
import type { Measurement } from "../process.ts";
import { atMost, type Cell, megabytes, seconds } from "../table.ts";

export const scaling: Suite = {
  title: "Growth with the size of the parity formula",
  async run(bench): Promise<void> {
    const rows: Cell[][] = [];
    const results: Measurement[][] = [];
    for (const size of bench.settings.quick ? [10_000, 100_000] : [10_000, 100_000, 1_000_000]) {
      const formula = await bench.generate("parity", size);
      const both = await bench.measure(proveJob(formula, "proof.bddp"), checkJob(formula, "proof.bddp"));
      results.push(both);
      rows.push([
        size,
        megabytes(bench.bytesOf("formula.cnf")),
        megabytes(bench.bytesOf("proof.bddp")),
        ...both.flatMap((job) => [seconds(job), megabytes(job.peakBytes)]),
      ]);
    }
    bench.table(["Size", "Formula MB", "Proof MB", "Prove, s", "Peak MB", "Check, s", "Peak MB"], rows);

    const [small, medium, large] = results;
    const peak = large?.[0].peakBytes && Math.max(...large.map((job) => job.peakBytes!)) / 1e9;
    bench.table(["Figure", "Value", "Target", "Result"], [
      ["Growth of proving, 10,000 to 100,000", ...atMost(medium[0].seconds / small[0].seconds, 15)],
      ["Growth of checking, 10,000 to 100,000", ...atMost(medium[1].seconds / small[1].seconds, 15)],
      ["Peak GB at 1,000,000", ...atMost(peak, 4)],
      ["Seconds to prove and check 1,000,000", ...atMost(large && large[0].seconds + large[1].seconds, 60)],
    ]);
  },
};
