/** Proving and checking together, against a solver that has Gaussian elimination and writes no proof. */

import { checkJob, proveJob, type Suite } from "../bench.ts";
import { type Cell, megabytes, RATIO_COLUMNS, seconds, timeRatio } from "../table.ts";

export const cryptominisat: Suite = {
  title: "Proving and checking, against CryptoMiniSat with no proof",
  async run(bench): Promise<void> {
    const hasPeer = bench.hasPeer("cryptominisat5", /CryptoMiniSat version/);
    const rows: Cell[][] = [];
    for (const name of ["chew-heule-1000", "tseitingrid7x165_shuf"]) {
      const formula = bench.corpusFile(`parity/${name}.cnf`);
      if (!formula) continue;
      const solver = {
        command: ["cryptominisat5", "--verb", "0", formula],
        expect: /^s UNSATISFIABLE$/m,
        cap: bench.settings.cap,
      };
      const [prove, check, peer] = await bench.measure(
        proveJob(formula, "proof.bddp"),
        checkJob(formula, "proof.bddp"),
        ...hasPeer ? [solver] : [],
      );
      rows.push([
        name,
        seconds(prove),
        seconds(check),
        megabytes(prove.peakBytes && Math.max(prove.peakBytes, check.peakBytes!)),
        peer ? seconds(peer) : "-",
        megabytes(peer?.peakBytes),
        ...timeRatio(prove.seconds + check.seconds, peer, 0.1),
      ]);
    }
    bench.table(["Formula", "Prove, s", "Check, s", "Peak MB", "Peer, s", "Peer's MB", ...RATIO_COLUMNS], rows);
  },
};
