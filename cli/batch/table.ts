/** The table of a batch, as text and as CSV. Names come from users' files, so neither lets one act. */

import { printable } from "../../lib/io/errors.ts";
import type { Job } from "./jobs.ts";
import type { ProofVerdict } from "./proofs.ts";
import type { Finding, Outcome } from "./results.ts";

export interface Row {
  line: number;
  job: string;
  series: string;
  state: Outcome | "stale" | "missing";
  answer: string | null;
  exit: number | null;
  seconds: number | null;
  peakMegabytes: number | null;
  message: string | null;
}

type Cell = string | number | null;

/** A stale result still shows its figures, since people delete large proofs and want the table all the same. */
export function rowOf({ line, text, series }: Job, found: Finding): Row {
  const { answer = null, exit = null, seconds = null, peakMegabytes = null } = found.result ?? {};
  const [state, message] = found.state === "current"
    ? [found.result.outcome, found.result.message]
    : [found.state, found.reason ?? null];
  return {
    line,
    job: text,
    series,
    state,
    answer: state === "stale" ? null : answer,
    exit,
    seconds,
    peakMegabytes,
    message,
  };
}

/** The columns whose numbers are in `right` are flush right. The last is not padded. */
function aligned(rows: Cell[][], right: number[]): string[] {
  const lines = rows.map((row) => row.map((cell) => printable(String(cell ?? "-"))));
  const widths = lines[0].map((_, i) => lines.reduce((most, line) => Math.max(most, line[i].length), 0));
  return lines.map((line) =>
    line.map((cell, i) => right.includes(i) ? cell.padStart(widths[i]) : cell.padEnd(widths[i])).join("  ").trimEnd()
  );
}

export function asText(rows: Row[], proofs: ProofVerdict[]): string {
  const time = (seconds: number | null): Cell => seconds?.toFixed(2) ?? null;
  const jobTable = aligned([
    ["Line", "State", "Answer", "Seconds", "MB", "Job"],
    ...rows.map((row) => [row.line, row.state, row.answer, time(row.seconds), row.peakMegabytes, row.job]),
  ], [0, 3, 4]);
  const proofTable = aligned([
    ["Parts", "Answer", "Slowest", "Formula and proof"],
    ...proofs.map((p) => [`${p.holding}/${p.parts}`, p.answer, time(p.seconds), `${p.formula} ${p.proof}`]),
  ], [0, 2]);
  const notes = [
    ...rows.flatMap(({ line, message }) => message ? `Line ${line}: ${message}` : []),
    ...proofs.flatMap(({ proof, message }) => message ? `Proof ${JSON.stringify(proof)}: ${message}` : []),
  ].map(printable);
  return [jobTable, proofs.length > 0 ? proofTable : [], notes].filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n") + "\n").join("\n");
}

/**
 * A spreadsheet runs a cell that opens with one of `=+-@`, quoted or not, and an apostrophe stops that. Where it parts
 * cells at semicolons, it opens a cell after each.
 */
function csvCell(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  const text = printable(cell).replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function jobCells({ line, job, series, state, answer, exit, seconds, peakMegabytes, message }: Row): Cell[] {
  return ["job", line, job, series, state, answer, exit, seconds, peakMegabytes, message];
}

function proofCells({ formula, proof, parts, status, answer, seconds, message }: ProofVerdict): Cell[] {
  return ["proof", null, `${formula} ${proof}`, `${parts} parts`, status, answer, null, seconds, null, message];
}

export function asCsv(rows: Row[], proofs: ProofVerdict[]): string {
  const table: Cell[][] = [
    ["kind", "line", "job", "series", "state", "answer", "exit", "seconds", "peak_megabytes", "message"],
    ...rows.map(jobCells),
    ...proofs.map(proofCells),
  ];
  return table.map((row) => row.map(csvCell).join(",")).join("\n");
}
