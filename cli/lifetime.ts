/** Cleaning up, however the process ends, short of being killed outright. */

import { EXIT } from "./report.ts";

export const SIGNALS: readonly ("SIGINT" | "SIGTERM" | "SIGHUP")[] = Deno.build.os === "windows"
  ? ["SIGINT"]
  : ["SIGINT", "SIGTERM", "SIGHUP"];

/** What work in a worker tells the thread that may end it at any moment. */
export interface Supervisor {
  /** There is a chore that only the worker can do. */
  expectChores(): void;
  /** Runs `create`, which is not interrupted, and takes over the removal of `path`. */
  adopt<T>(path: string, create: () => T): T;
  /** `path` is about to be replaced, after which it is too late for `s UNKNOWN`. */
  settle(path: string): void;
}

const chores = new Set<() => void>();
let listening = false;
let supervisor: Supervisor | undefined;

/** Leaves the signals and the end of the process to `given`. */
export function submitTo(given: Supervisor): void {
  supervisor = given;
}

/** Whether a signal now has to wait for the event loop. */
export function catchesSignals(): boolean {
  return listening;
}

export function cleanUp(): void {
  for (const chore of [...chores].reverse()) {
    chores.delete(chore);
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
  if (supervisor) supervisor.expectChores();
  else if (!listening) {
    listening = true;
    addEventListener("unload", cleanUp);
    for (const signal of SIGNALS) Deno.addSignalListener(signal, () => Deno.exit(EXIT[signal]));
  }
  chores.add(chore);
  return () => chores.delete(chore);
}

/** Runs `create`, which makes the file `path`. The file is removed at the end, unless `keep` has moved it. */
export function temporaryFile<T>(path: string, create: () => T): { file: T; keep(target: string): void } {
  const cancel = supervisor ? undefined : atExit(() => Deno.removeSync(path));
  return {
    file: supervisor ? supervisor.adopt(path, create) : create(),
    keep(target): void {
      supervisor?.settle(target);
      Deno.renameSync(path, target);
      cancel?.();
    },
  };
}

/** Runs `action`, which makes the file `path` and removes it again, so that no limit comes between the two. */
export function briefly(path: string, action: () => void): void {
  if (supervisor) supervisor.adopt(path, action);
  else action();
}
