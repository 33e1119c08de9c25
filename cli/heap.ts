/** The engine aborts the process when its heap is full. Work that fills it bit by bit is stopped shortly before. */

import { LimitError } from "../lib/io/errors.ts";
import type { WorkOptions } from "../lib/io/monitor.ts";

const MEGABYTE = 1 << 20;

/** The engine's limit includes about so much for new objects, which the older ones cannot use. */
const NURSERY_BYTES = 200 * MEGABYTE;

/** A small job never loads `node:v8`. */
function requireHeap(phase: string): void {
  const { heapUsed } = Deno.memoryUsage();
  if (heapUsed < NURSERY_BYTES) return;
  const limit = process.getBuiltinModule("node:v8").getHeapStatistics().heap_size_limit;
  if (heapUsed < 0.9 * (limit - NURSERY_BYTES)) return;
  const size = `${Math.round(limit / MEGABYTE)} MB`;
  throw new LimitError(
    `Out of memory while ${phase}: the engine's heap of ${size} is full, and --memory sets its size`,
  );
}

/** Makes each report of progress look at the heap. */
export function watchingHeap({ onProgress }: WorkOptions): WorkOptions {
  return {
    onProgress(progress): void {
      requireHeap(progress.phase);
      onProgress?.(progress);
    },
  };
}
