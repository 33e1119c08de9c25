/** What a campaign prints. */

import { type Counts, type Fault, noCounts, type Round } from "./round.ts";
import { KINDS } from "./trial.ts";

export function add(sum: Counts, counts: Counts): Counts {
  for (const key of Object.keys(sum) as (keyof Counts)[]) sum[key] += counts[key];
  return sum;
}

function shown(file: string): string {
  if (/^[ -~\n]*$/.test(file)) return file.trimEnd().replace(/^/gm, "    ");
  return `    "${file.replace(/[^ -~]|["\\]/g, (byte) => `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`)}"`;
}

export function describeFault(name: string, { seed, index, judged }: Round, fault: Fault): string {
  const { message, kind, settings, files, foundBytes } = fault;
  return [
    `Fault in ${name}${kind ? ` (${kind})` : ""}: ${message}`,
    ...settings ? [`  Settings: ${settings}`] : [],
    ...files.length > 0 ? [`  Shrunk from ${foundBytes} to ${files.join("").length} bytes`] : [],
    ...files.map((file, i) => `  File ${i + 1}:\n${shown(file)}`),
    `  Repeat: deno task fuzz ${name} --seed ${seed} --round ${index} --judged ${judged}\n`,
  ].join("\n");
}

export function table(byTarget: Map<string, Counts>): string {
  const columns = ["cases", "parsed", "accepted", ...KINDS] as const;
  const total = [...byTarget.values()].reduce(add, noCounts());
  const rows = [
    ["target", ...columns, "seconds"],
    ...[...byTarget, ["total", total] as const].map(([name, counts]) => [
      name,
      ...columns.map((column) => counts[column].toLocaleString("en-US")),
      (counts.milliseconds / 1000).toFixed(1),
    ]),
  ];
  const widths = rows[0].map((_, i) => Math.max(...rows.map((row) => row[i].length)));
  return rows.map((row) => row.map((cell, i) => i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i])).join("  "))
    .join("\n");
}
