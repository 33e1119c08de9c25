/** Cleaning up, however the process ends, short of being killed outright. */

import { EXIT } from "./report.ts";

const SIGNALS = Deno.build.os === "windows" ? ["SIGINT"] as const : ["SIGINT", "SIGTERM", "SIGHUP"] as const;

let chores: Set<() => void> | undefined;

function cleanUp(): void {
  for (const chore of [...chores!].reverse()) {
    try {
      chore();
    } catch {
      // What it was to remove is gone already, and the other chores still matter.
    }
  }
}

/**
 * Runs `chore` at the end, before those that were given earlier, unless the returned function is called. Signals are
 * caught only from the first call: a handler waits for a pause in the work, and the default does not.
 */
export function atExit(chore: () => void): () => void {
  if (!chores) {
    chores = new Set();
    addEventListener("unload", cleanUp);
    for (const signal of SIGNALS) Deno.addSignalListener(signal, () => Deno.exit(EXIT[signal]));
  }
  chores.add(chore);
  return () => chores!.delete(chore);
}
