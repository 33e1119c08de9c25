/** Figures, targets and Markdown tables. */

import type { Measurement } from "./process.ts";

export type Cell = string | number;

export function seconds({ seconds, capped }: Pick<Measurement, "seconds" | "capped">): string {
  return capped ? `> ${seconds}` : seconds.toFixed(seconds < 1 ? 3 : 2);
}

export function megabytes(bytes: number | undefined): string {
  return bytes === undefined ? "-" : (bytes / 1e6).toFixed(bytes < 1e7 ? 2 : 0);
}

/** The heads of the cells that `atMost` and `timeRatio` give. */
export const RATIO_COLUMNS = ["Ratio", "Target", "Result"];

/** A figure, its target, and whether it is met. */
export function atMost(value: number | undefined, target: number): Cell[] {
  if (value === undefined) return ["-", `≤ ${target}`, "not measured"];
  return [Number(value.toPrecision(3)).toString(), `≤ ${target}`, value <= target ? "met" : "**missed**"];
}

/** Our time over a peer's. A capped peer gives only an upper bound, which can meet a target but not miss it. */
export function timeRatio(ours: number, peer: Measurement | undefined, target: number): Cell[] {
  const cells = atMost(peer && ours / peer.seconds, target);
  return peer?.capped ? [`< ${cells[0]}`, cells[1], ours / peer.seconds <= target ? "met" : "open"] : cells;
}

export function markdownTable(columns: string[], rows: Cell[][]): string {
  const lines = [columns, ...rows].map((row) =>
    row.map((cell) => typeof cell === "number" ? cell.toLocaleString("en") : cell)
  );
  const widths = columns.map((_, i) => Math.max(3, ...lines.map((line) => line[i].length)));
  lines.splice(1, 0, widths.map((width) => "-".repeat(width)));
  return lines.map((line) => `| ${line.map((cell, i) => cell.padEnd(widths[i])).join(" | ")} |`).join("\n");
}
