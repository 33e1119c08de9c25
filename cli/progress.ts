/** The progress bar: one line of standard error, which appears after a moment and is erased at the end. */

import type { Progress } from "../lib/io/monitor.ts";
import { writeError } from "./report.ts";

const DELAY_MS = 500;
const REDRAW_MS = 100;
const BAR_CELLS = 20;
const ERASE = "\r\x1b[K";

/** Three digits and a prefix, such as `12.3M`. */
function amount(value: number): string {
  let power = 0;
  for (; value >= 999.5 && power < 5; power++) value /= 1000;
  return `${Number(value.toPrecision(3))}${["", "k", "M", "G", "T", "P"][power]}`;
}

function clock(seconds: number): string {
  const whole = Math.ceil(seconds);
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const padded = (value: number): string => `${value}`.padStart(2, "0");
  return `${hours > 0 ? `${hours}:${padded(minutes)}` : minutes}:${padded(whole % 60)}`;
}

/** The line for a phase that has done `gained` units in `seconds`. It is narrower than `columns`, so it never wraps. */
export function progressLine({ phase, done, total }: Progress, gained: number, seconds: number, columns = 80): string {
  const rate = seconds > 0 ? gained / seconds : 0;
  const speed = rate > 0 ? `${amount(rate)}/s` : "";
  const join = (...parts: string[]): string => parts.filter((part) => part !== "").join("  ");
  if (!total) return join(phase, done > 0 ? amount(done) : "", speed, clock(seconds)).slice(0, columns - 1);
  const share = Math.min(Math.max(done / total, 0), 1);
  const left = rate > 0 ? `${clock((1 - share) * total / rate)} left` : "";
  const figures = join(`${Math.floor(100 * share)}%`, speed, left);
  const full = join(phase, `[${"#".repeat(Math.floor(share * BAR_CELLS)).padEnd(BAR_CELLS, "-")}]`, figures);
  return (full.length < columns ? full : join(phase, figures)).slice(0, columns - 1);
}

function terminalColumns(): number {
  try {
    return Deno.consoleSize().columns || 80;
  } catch {
    return 80;
  }
}

export class ProgressBar {
  readonly #born = performance.now();
  #latest: Progress | undefined;
  #phaseStart = { time: 0, done: 0 };
  #drawnAt: number | undefined;
  #timer: ReturnType<typeof setInterval> | undefined;

  update(progress: Progress): void {
    const [latest, now] = [this.#latest, performance.now()];
    if (progress.phase !== latest?.phase || progress.total !== latest.total || progress.done < latest.done) {
      this.#phaseStart = { time: now, done: progress.done };
    }
    this.#latest = progress;
    // The clock must run also while nothing reports, as when a solver works. The first timer costs about 5 ms
    // (Deno 2.9.6), which a small job, whose phases all have a total, is spared.
    if (!progress.total || now - this.#born >= DELAY_MS) this.#timer ??= setInterval(() => this.#draw(), 2 * REDRAW_MS);
    this.#draw();
  }

  /** Erases the line. The next update brings it back. */
  erase(): void {
    if (this.#timer !== undefined) clearInterval(this.#timer);
    if (this.#drawnAt !== undefined) writeError(ERASE);
    this.#timer = this.#drawnAt = undefined;
  }

  #draw(): void {
    const now = performance.now();
    if (now - this.#born < DELAY_MS || now - (this.#drawnAt ?? 0) < REDRAW_MS) return;
    const { time, done } = this.#phaseStart;
    this.#drawnAt = now;
    writeError(ERASE + progressLine(this.#latest!, this.#latest!.done - done, (now - time) / 1000, terminalColumns()));
  }
}
