/** A small check of each format against an empty script. Nearly all of its time goes into loading and compiling. */

import type { Suite } from "../bench.ts";
import { type Job, satproof } from "../process.ts";
import { type Cell, RATIO_COLUMNS, timeRatio } from "../table.ts";

const FORMULA = "p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n";

/** By extension. */
const PROOFS = {
  lrat: "5 2 0 1 2 0\n6 0 5 3 4 0\n",
  drat: "2 0\n0\n",
  xlrup: "5 2 0 1 2 0\n6 0 5 3 4 0\n",
  bddp: "p bddp 1\n5 rup 2 0\n6 rup 0\n",
  trace: "2 0\n0\n",
  pbip: "i 1 x1 >= 1 ; 1 3\ni 1 ~x1 >= 1 ; 2 4\na >= 1 ; 1 2\n",
  pbp: "pseudo-Boolean proof version 3.0\nrup 1 x1 >= 1;\nrup >= 1;\n" +
    "output NONE;\nconclusion UNSAT;\nend pseudo-Boolean proof;\n",
};

export const startup: Suite = {
  title: "A small check, against an empty Deno script",
  async run(bench): Promise<void> {
    Deno.writeTextFileSync(bench.path("empty.ts"), "");
    Deno.writeTextFileSync(bench.path("f.cnf"), FORMULA);
    for (const [extension, text] of Object.entries(PROOFS)) Deno.writeTextFileSync(bench.path(`f.${extension}`), text);
    const lines = [
      ...Object.keys(PROOFS).map((extension) => `f.${extension}`),
      "f.lrat --quiet",
      "f.lrat --timeout 60",
    ];
    const jobs: Job[] = [
      { command: [Deno.execPath(), "run", "-A", "empty.ts"], expect: /^/ },
      ...lines.map((line) => ({
        command: satproof("check", "f.cnf", ...line.split(" ")),
        expect: /^s VERIFIED UNSAT$/m,
      })),
    ];
    // The first run fills Deno's caches.
    for (const job of jobs) await bench.run(job);
    const [empty, ...checks] = await bench.measure(...jobs);
    const milliseconds = ({ seconds }: { seconds: number }): Cell => Math.round(1000 * seconds);
    bench.table(
      ["Check of", "satproof, ms", "Empty script, ms", ...RATIO_COLUMNS],
      checks.map((
        ours,
        i,
      ) => [lines[i], milliseconds(ours), milliseconds(empty), ...timeRatio(ours.seconds, empty, 2)]),
    );
  },
};
