/**
 * Both rows of Figure 1 in "Faster Certified Symmetry Breaking Using Orders With Auxiliary Variables", measured on our
 * breaker and checker. A full run draws them into `docs/`, and a quick one into `dist/`.
 */

import type { Bench, Suite } from "../bench.ts";
import { type Panel, plot, type Series } from "../plot.ts";
import { type Job, type Measurement, runInTurns } from "../process.ts";
import { type Cell, megabytes, seconds } from "../table.ts";
import { breakJob, checkBrokenJob } from "./break.ts";

/** Each has the default sizes of `gen` after its first. */
const FAMILIES: Record<string, number[]> = {
  php: [10, 17, 28, 48, 80],
  rphp: [6, 10, 16, 25, 40],
  cliquecoloring: [10, 17, 28, 48, 80],
  count: [10, 13, 16, 20, 25],
  tseitin: [6, 9, 14, 21, 32],
};

/** The seconds after which a run is stopped, and its series ends. */
const CAP = 10;
/** Only a run shorter than this many seconds is repeated. */
const SHORT = 0.25;

const STYLES = { "no proof": 0, aux: 1, bigint: 2 } as const;

function seriesOf(name: keyof typeof STYLES): Series {
  return { name, style: STYLES[name], points: [] };
}

/** Adds a point to a series, unless that has ended. */
async function extend(bench: Bench, { points }: Series, size: number, job: Job): Promise<Measurement | undefined> {
  if (points.at(-1)?.capped) return undefined;
  const time = (rounds: number): Promise<Measurement[]> => runInTurns([{ ...job, cap: CAP }], rounds, bench.path("."));
  let [run] = await time(1);
  if (run.seconds < SHORT && !bench.settings.quick) [run] = await time(Math.min(3, bench.settings.runs));
  points.push({ size, seconds: run.seconds, capped: run.capped });
  return run;
}

async function measureFamily(bench: Bench, family: string, sizes: number[], rows: Cell[][]): Promise<[Panel, Panel]> {
  const bare = seriesOf("no proof");
  const orders = (["aux", "bigint"] as const).map((name) => ({ name, write: seriesOf(name), check: seriesOf(name) }));
  const cell = (run?: Measurement): string => run ? seconds(run) : "-";
  for (const size of sizes) {
    await bench.generate(family, size);
    const row = [`${family} ${size}`, cell(await extend(bench, bare, size, breakJob()))];
    for (const { name, write, check } of orders) {
      const written = await extend(bench, write, size, breakJob("--proof", "proof.pbp", "--order", name));
      const whole = written !== undefined && !written.capped;
      const checked = whole ? await extend(bench, check, size, checkBrokenJob("proof.pbp")) : undefined;
      row.push(cell(written), megabytes(whole ? bench.bytesOf("proof.pbp") : undefined), cell(checked));
    }
    rows.push(row);
  }
  const title = `${family} n`;
  return [
    { title, sizes, series: [bare, ...orders.map(({ write }) => write)] },
    { title, sizes, series: orders.map(({ check }) => check) },
  ];
}

export const figure: Suite = {
  title: "Writing and checking symmetry proofs in both orders, against size",
  async run(bench): Promise<void> {
    const { quick } = bench.settings;
    const rows: Cell[][] = [];
    const panels: [Panel, Panel][] = [];
    for (const [family, sizes] of Object.entries(FAMILIES)) {
      panels.push(await measureFamily(bench, family, quick ? sizes.slice(0, 3) : sizes, rows));
    }
    bench.table(["Formula", "No proof, s", "aux, s", "MB", "Check, s", "bigint, s", "MB", "Check, s"], rows);

    const name = quick ? "dist" : "docs";
    const folder = new URL(`../../${name}/`, import.meta.url);
    await Deno.mkdir(folder, { recursive: true });
    const plots = [["break.svg", "Seconds to break symmetries"], ["break-check.svg", "Seconds to check the proof"]];
    for (const [row, [file, title]] of plots.entries()) {
      await Deno.writeTextFile(new URL(file, folder), plot(title, panels.map((pair) => pair[row])));
    }
    const files = plots.map(([file]) => `\`${name}/${file}\``).join(" and ");
    bench.note(`A job of ${SHORT} s or more is run once. The plots are ${files}.`);
  },
};
