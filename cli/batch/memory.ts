/** The resident memory of a process together with all that it has started, such as a solver. */

export interface Usage {
  /** The process comes first. It is empty once that has ended. */
  pids: number[];
  bytes: number;
}

export interface Meter {
  /** The milliseconds between two samples. */
  interval: number;
  sample(pid: number): Usage;
}

function sampleProc(root: number): Usage {
  const usage: Usage = { pids: [], bytes: 0 };
  const pending = [root];
  let highest = 0;
  for (const pid of pending) {
    try {
      const status = Deno.readTextFileSync(`/proc/${pid}/status`);
      const [now, peak] = [/^VmRSS:\s*(\d+)/m, /^VmHWM:\s*(\d+)/m].map((field) => Number(field.exec(status)?.[1] ?? 0));
      usage.pids.push(pid);
      usage.bytes += 1024 * now;
      highest = Math.max(highest, 1024 * peak);
      for (const { name } of Deno.readDirSync(`/proc/${pid}/task`)) {
        pending.push(...Deno.readTextFileSync(`/proc/${pid}/task/${name}/children`).match(/\d+/g)?.map(Number) ?? []);
      }
    } catch {
      // It has just ended.
    }
  }
  // The kernel keeps each process's own peak, which catches one that fell between two samples.
  return { ...usage, bytes: Math.max(usage.bytes, highest) };
}

export function samplePs(root: number): Usage {
  const { stdout } = new Deno.Command("ps", { args: ["-A", "-o", "pid=", "-o", "ppid=", "-o", "rss="] }).outputSync();
  const rows = new TextDecoder().decode(stdout).trim().split("\n").map((row) => row.trim().split(/\s+/).map(Number));
  const tree = rows.filter(([pid]) => pid === root);
  for (const [pid] of tree) tree.push(...rows.filter(([, parent]) => parent === pid));
  return { pids: tree.map(([pid]) => pid), bytes: tree.reduce((sum, [, , kilobytes]) => sum + 1024 * kilobytes, 0) };
}

function succeeds(attempt: () => unknown): boolean {
  try {
    attempt();
    return true;
  } catch {
    return false;
  }
}

/** Nothing where memory cannot be measured. `ps` costs a process for each sample, so it serves only a limit. */
export function findMeter(limited: boolean): Meter | undefined {
  if (succeeds(() => Deno.readTextFileSync(`/proc/${Deno.pid}/task/${Deno.pid}/children`))) {
    return { interval: 40, sample: sampleProc };
  }
  const hasPs = limited && Deno.build.os !== "windows" && succeeds(() => samplePs(Deno.pid));
  return hasPs ? { interval: 250, sample: samplePs } : undefined;
}
