/** Runs the rounds that it is sent. In a thread of its own, a round that hangs can be noticed. */

import { parentPort } from "node:worker_threads";
import { type Round, runRound } from "./round.ts";
import { TARGETS } from "./targets.ts";

parentPort!.on("message", async ({ name, round }: { name: string; round: Round }) => {
  parentPort!.postMessage(await runRound(TARGETS.find((target) => target.name === name)!, round));
});
