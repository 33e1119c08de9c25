/** Runs one job as a child of this same program, and holds it to its limits from outside. */

import { atExit } from "../lifetime.ts";
import { stopwatch } from "../report.ts";
import { onFile } from "../system.ts";
import type { Job } from "./jobs.ts";
import type { Meter } from "./memory.ts";
import type { JobLimits } from "./results.ts";

export interface Ending extends Deno.CommandStatus {
  /** The limit for which it was stopped. */
  exceeded?: "timeout" | "memout";
  seconds: number;
  peakMegabytes: number | null;
  stdout: string;
  stderr: string;
}

const MEGABYTE = 1 << 20;
const CLOCK_INTERVAL_MS = 40;

/** The time that a stopped job has to remove its temporary files and end its solver. */
const GRACE_SECONDS = 2;

/**
 * A compiled binary is the program, and otherwise Deno is. It finds a checkout's own `deno.json`, which speeds the start,
 * but for a server's URL it would take up one in the user's folder.
 */
function leadingWords(): string[] {
  if (Deno.build.standalone) return [];
  const main = new URL("../main.ts", import.meta.url);
  return ["run", "-A", "--quiet", "--no-lock", ...main.protocol === "file:" ? [] : ["--no-config"], main.href];
}

function attempt(signal: () => void): void {
  try {
    signal();
  } catch {
    // It has ended.
  }
}

/** The child stays in our process group, so whatever ends the group ends it too. */
export async function runChild(job: Job, limits: JobLimits, meter: Meter | undefined): Promise<Ending> {
  const [name, ...words] = job.words;
  const elapsed = stopwatch();
  const child = onFile("read", Deno.execPath(), () =>
    new Deno.Command(Deno.execPath(), {
      args: [...leadingWords(), name, "--json", ...words],
      env: { NO_COLOR: "1" },
      stdin: "null",
      stdout: job.takesStdout ? "null" : "piped",
      stderr: "piped",
    }).spawn());
  const forget = atExit(() => child.kill("SIGTERM"));
  let exceeded: Ending["exceeded"];
  let peak = 0;
  let stoppedAt = Infinity;
  const watch = setInterval(() => {
    const { pids = [], bytes = 0 } = meter?.sample(child.pid) ?? {};
    peak = Math.max(peak, bytes / MEGABYTE);
    if (elapsed() > stoppedAt + GRACE_SECONDS) {
      for (const pid of pids.slice(1)) attempt(() => Deno.kill(pid, "SIGKILL"));
      attempt(() => child.kill("SIGKILL"));
    }
    if (exceeded) return;
    if (peak > (limits.megabytes ?? Infinity)) exceeded = "memout";
    else if (elapsed() > (limits.seconds ?? Infinity)) exceeded = "timeout";
    else return;
    stoppedAt = elapsed();
    attempt(() => child.kill("SIGTERM"));
  }, meter?.interval ?? CLOCK_INTERVAL_MS);
  const ended = child.status.then((status) => {
    clearInterval(watch);
    forget();
    return { ...status, seconds: Math.min(elapsed(), stoppedAt) };
  });
  const [status, stdout, stderr] = await Promise.all([
    ended,
    job.takesStdout ? "" : new Response(child.stdout).text(),
    new Response(child.stderr).text(),
  ]);
  return { ...status, exceeded, peakMegabytes: peak > 0 ? Math.ceil(peak) : null, stdout, stderr };
}
