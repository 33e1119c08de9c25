/** A cactus plot in SVG: for each series, the time of its fastest job, its second fastest, and so on. */

import { printable } from "../../lib/io/errors.ts";
import type { Row } from "./table.ts";

const WIDTH = 720;
const PLOT = { left: 70, right: 690, top: 20, bottom: 360 };
const LEGEND_TOP = PLOT.bottom + 66;
const LEGEND_LINE = 18;

/** Okabe and Ito's colours, which the colour-blind can tell apart. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const STYLES = [{ dashes: "none" }, { dashes: "7 4", filling: "#fff" }, { dashes: "2 3", filling: "#999" }];
const MOST_SERIES = COLOURS.length * STYLES.length;
const MOST_MARKED_JOBS = 100;
const LONGEST_LABEL = 70;
const LEAST_SECONDS = 0.001;

interface Series {
  name: string;
  jobs: number;
  /** Of the jobs that were solved, in rising order. */
  times: number[];
}

function text(x: number, y: number, content: string | number, attributes = ""): string {
  // XML allows neither of these two characters, even as a reference.
  const escaped = printable(String(content)).replace(/[\ufffe\uffff]/g, "\ufffd").replace(
    /[&<>"']/g,
    (character) => `&#${character.charCodeAt(0)};`,
  );
  return `<text x="${x}" y="${y}"${attributes && ` ${attributes}`}>${escaped}</text>`;
}

function seriesOf(rows: Row[]): Series[] {
  // Writing the formulas only prepares an experiment, unless it is all there is.
  const work = rows.filter(({ series }) => !/^gen\b/.test(series));
  return [...Map.groupBy(work.length > 0 ? work : rows, (row) => row.series)].map(([name, rows]) => ({
    name,
    jobs: rows.length,
    times: rows.filter(({ state, answer }) => state === "done" && answer !== "UNKNOWN")
      .map(({ seconds }) => Math.max(seconds ?? 0, LEAST_SECONDS)).sort((a, b) => a - b),
  })).sort((a, b) => b.times.length - a.times.length);
}

/** A round step that gives at most ten ticks. */
function tickStep(most: number): number {
  const power = 10 ** Math.max(0, Math.floor(Math.log10(most / 10)));
  return [1, 2, 5, 10].find((factor) => most <= 10 * factor * power)! * power;
}

function label({ name, jobs, times }: Series): string {
  const characters = [...name];
  const shown = characters.length > LONGEST_LABEL ? `${characters.slice(0, LONGEST_LABEL).join("")}…` : name;
  return `${shown}: ${times.length} of ${jobs}`;
}

export function cactusPlot(rows: Row[]): string {
  const all = seriesOf(rows);
  const shown = all.slice(0, MOST_SERIES);
  const extremes = shown.flatMap(({ times }) => times.length > 0 ? [times[0], times.at(-1)!] : []).map(Math.log10);
  const low = extremes.length > 0 ? Math.floor(Math.min(...extremes)) : 0;
  const high = Math.max(low + 1, Math.ceil(Math.max(...extremes)));
  const most = Math.max(1, shown[0]?.times.length ?? 0);
  const step = tickStep(most);
  const last = Math.ceil(most / step) * step;
  const round = (value: number): number => Math.round(10 * value) / 10;
  const x = (jobs: number): number => round(PLOT.left + (PLOT.right - PLOT.left) * jobs / last);
  const y = (seconds: number): number =>
    round(PLOT.bottom - (PLOT.bottom - PLOT.top) * (Math.log10(seconds) - low) / (high - low));

  const parts: string[] = [];
  for (let jobs = 0; jobs <= last; jobs += step) {
    parts.push(`<path d="M${x(jobs)} ${PLOT.top}V${PLOT.bottom}" stroke="#ddd"/>`);
    parts.push(text(x(jobs), PLOT.bottom + 18, jobs, 'text-anchor="middle"'));
  }
  for (let power = low; power <= high; power++) {
    for (const factor of power < high && high - low <= 3 ? [1, 2, 5] : [1]) {
      const seconds = Number(`${factor}e${power}`);
      parts.push(`<path d="M${PLOT.left} ${y(seconds)}H${PLOT.right}" stroke="#ddd"/>`);
      parts.push(text(PLOT.left - 8, round(y(seconds) + 4), seconds, 'text-anchor="end"'));
    }
  }
  parts.push(
    `<path d="M${PLOT.left} ${PLOT.top}V${PLOT.bottom}H${PLOT.right}" fill="none" stroke="#333"/>`,
    text((PLOT.left + PLOT.right) / 2, PLOT.bottom + 40, "Jobs solved", 'text-anchor="middle"'),
    text(-(PLOT.top + PLOT.bottom) / 2, 18, "Seconds for each job", 'text-anchor="middle" transform="rotate(-90)"'),
  );
  for (const [i, series] of shown.entries()) {
    const colour = COLOURS[i % COLOURS.length];
    const { dashes, filling } = STYLES[Math.floor(i / COLOURS.length)];
    const pen = `fill="none" stroke="${colour}" stroke-width="2" stroke-dasharray="${dashes}"`;
    const mark = ([cx, cy]: number[]): string =>
      `<circle cx="${cx}" cy="${cy}" r="3" fill="${filling ?? colour}" stroke="${colour}" stroke-width="1.5"/>`;
    const points = series.times.map((seconds, solved) => [x(solved + 1), y(seconds)]);
    if (points.length > 0) parts.push(`<polyline points="${points.join(" ")}" ${pen}/>`);
    parts.push(...(most <= MOST_MARKED_JOBS ? points : points.slice(-1)).map(mark));
    const line = LEGEND_TOP + i * LEGEND_LINE;
    parts.push(`<path d="M${PLOT.left} ${line - 4}h28" ${pen}/>`, mark([PLOT.left + 14, line - 4]));
    parts.push(text(PLOT.left + 36, line, label(series)));
  }
  const end = LEGEND_TOP + shown.length * LEGEND_LINE;
  if (all.length > shown.length) parts.push(text(PLOT.left, end, `Series not shown: ${all.length - shown.length}`));
  const height = end + 10;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" ` +
    'font-family="sans-serif" font-size="13">',
    "<title>Cactus plot</title>",
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    ...parts,
    "</svg>\n",
  ].join("\n");
}
