/** A job array on a real Slurm, which `with-slurm` in the folder SATPROOF_TOOLS starts for the length of a command. */

import { deepStrictEqual as deepEqual, match, strictEqual as equal } from "node:assert/strict";
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { Folder } from "../support/cli.ts";
import { findPeer } from "../support/peers.ts";
import { batch, column } from "./batch_support.ts";

const tools = Deno.env.get("SATPROOF_TOOLS");
const withSlurm = tools && resolve(tools, "with-slurm");

function obstacle() {
  if (!withSlurm || !existsSync(withSlurm)) return "with-slurm is not in SATPROOF_TOOLS";
  const absent = ["sbatch", "slurmctld", "slurmd", "munged", "ip", "unshare", "timeout"].find((name) =>
    !findPeer(name)
  );
  if (absent) return `${absent} is not on PATH`;
  if (Deno.uid() !== 0) return "Slurm needs root";
  if (!new Deno.Command("unshare", { args: ["--net", "true"] }).outputSync().success) {
    return "this machine allows no network namespace";
  }
}

const TASK = `#!/bin/sh
"$DENO" run -A "$MAIN" batch jobs.txt --results out --part $SLURM_ARRAY_TASK_ID/3
echo "exit $?"
`;

/** `sbatch --wait` looks ever more seldom, so the queue is watched here. */
const SUBMIT = `set -e
sbatch --array=1-3 --output=task-%a.log task.sh
while queue=$(squeue --noheader) || queue=unknown; [ -n "$queue" ]; do sleep 0.3; done
`;

const skipped = obstacle();

Deno.test({
  name: `a Slurm job array checks a proof in parts${skipped ? ` (skipped: ${skipped})` : ""}`,
  ignore: skipped !== undefined,
  async fn() {
    const jobs = [1, 2, 3].map((index) => `check f.cnf f.lrat --part ${index}/3\n`).join("");
    using folder = new Folder({ "jobs.txt": `${jobs}prove f.cnf\n`, "task.sh": TASK, "submit.sh": SUBMIT });
    equal((await folder.shell("satproof gen parity 30 -o f.cnf && satproof prove f.cnf -o f.lrat")).code, 20);

    // The output goes to a file, since a daemon that outlived the limit would hold a pipe open.
    const { code } = await folder.shell(`timeout -k 10 300 "${withSlurm}" bash submit.sh > slurm.log 2>&1`);
    equal(code, 0, folder.read("slurm.log"));
    for (const [task, ran] of [[1, 2], [2, 1], [3, 1]]) {
      match(folder.read(`task-${task}.log`), new RegExp(`^c ran: ${ran}$.*^exit 0$`, "ms"));
    }
    const report = await batch(folder, "--report", 0);
    deepEqual([report.done, column(report.proofs, "answer")], [4, ["VERIFIED UNSAT"]]);
  },
});
