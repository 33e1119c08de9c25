/** The DIMACS reader against a loop that only scans the same integers. The files are large, so start-up counts little. */

import type { Suite } from "../bench.ts";
import { script } from "../process.ts";
import { type Cell, megabytes, RATIO_COLUMNS, seconds, timeRatio } from "../table.ts";

const FORMULAS = [["parity", 1_000_000], ["tseitin", 700, "--shuffle"], ["php", 250]];

export const reader: Suite = {
  title: "Reading DIMACS, against a bare loop over its integers",
  async run(bench): Promise<void> {
    const rows: Cell[][] = [];
    for (const args of bench.settings.quick ? [["parity", 100_000]] : FORMULAS) {
      const formula = await bench.generate(...args);
      const expect = /^\d+ clauses$/m;
      const [ours, bare] = await bench.measure(
        { command: script("programs/read_formula.ts", formula), expect },
        { command: script("programs/scan_integers.ts", formula), expect },
      );
      const counts = [ours, bare].map(({ output }) => expect.exec(output)![0]);
      if (counts[0] !== counts[1]) throw new Error(`The reader found ${counts[0]}, and the bare loop ${counts[1]}`);
      const size = megabytes(bench.bytesOf("formula.cnf"));
      rows.push([
        args.join(" "),
        size,
        seconds(ours),
        megabytes(ours.peakBytes),
        seconds(bare),
        ...timeRatio(ours.seconds, bare, 2),
      ]);
    }
    bench.table(["Formula", "MB", "Reader, s", "Peak MB", "Bare loop, s", ...RATIO_COLUMNS], rows);
  },
};
