/**
 * A row of small log-log panels as SVG, with one scale of seconds. There is no background, and every colour is of
 * middle lightness, so that one file reads on a light page and on a dark one. Marks differ in shape as well as colour.
 */

export interface Series {
  name: string;
  /** Which of the three colours and marks it has. */
  style: 0 | 1 | 2;
  /** A capped point is only a lower bound, and is drawn hollow. */
  points: { size: number; seconds: number; capped: boolean }[];
}

export interface Panel {
  title: string;
  sizes: number[];
  series: Series[];
}

const INK = "#737d88";
const STYLES = [
  { colour: "#1f9e74", mark: "m-3 -3h6v6h-6z" },
  { colour: "#3987e5", mark: "m-3.3 0a3.3 3.3 0 1 0 6.6 0a3.3 3.3 0 1 0 -6.6 0" },
  { colour: "#dd6b20", mark: "m0 -4.3l4 7h-8z" },
];

const [LEFT, TOP, WIDTH, HEIGHT, GAP, BOTTOM] = [46, 56, 148, 150, 16, 42];
/** Keeps the first and last marks inside their panel. */
const INSET = 12;

type Scale = (value: number) => number;

function logScale(least: number, most: number, from: number, to: number): Scale {
  return (value) => Math.round(10 * (from + (to - from) * Math.log(value / least) / Math.log(most / least))) / 10;
}

function text(x: number, y: number, anchor: string, content: string | number, bold = false): string {
  return `<text x="${x}" y="${y}" text-anchor="${anchor}"${bold ? ' font-weight="bold"' : ""}>${content}</text>`;
}

function mark(x: number, y: number, style: number, hollow = false): string {
  const { colour, mark } = STYLES[style];
  return `<path d="M${x} ${y}${mark}" fill="${hollow ? "none" : colour}" stroke="${colour}"/>`;
}

function line(corners: number[][], style: number, dashed = false): string {
  const stroke = `stroke="${STYLES[style].colour}" stroke-width="1.6"${dashed ? ' stroke-dasharray="2 3"' : ""}`;
  return `<polyline points="${corners.join(" ")}" fill="none" ${stroke}/>`;
}

function drawPanel({ title, sizes, series }: Panel, left: number, y: Scale, ticks: number[]): string[] {
  const x = logScale(sizes[0], sizes.at(-1)!, left + INSET, left + WIDTH - INSET);
  const grid = ticks.map((tick) => `M${left} ${y(tick)}h${WIDTH}`).concat(
    sizes.map((n) => `M${x(n)} ${TOP + HEIGHT}v4`),
  );
  return [
    text(left + WIDTH / 2, TOP - 9, "middle", title, true),
    `<path d="${grid.join("")}" stroke="${INK}" stroke-opacity="0.35"/>`,
    ...sizes.map((size) => text(x(size), TOP + HEIGHT + 17, "middle", size)),
    ...series.flatMap(({ style, points }) => {
      const corners = points.map(({ size, seconds }) => [x(size), y(seconds)]);
      return points.flatMap(({ capped }, i) => [
        ...i > 0 ? [line(corners.slice(i - 1, i + 1), style, capped)] : [],
        mark(corners[i][0], corners[i][1], style, capped),
      ]);
    }),
  ];
}

/** The ticks 1, 3, 10, 30, ... that just enclose the values. */
function ticksAround(values: number[]): number[] {
  const all = [0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000];
  const [least, most] = [Math.min(...values), Math.max(...values)];
  return all.filter((_, i) => (all[i + 1] ?? Infinity) > least && (all[i - 1] ?? 0) <= most);
}

/** Every panel has the same series. The texts are plain, with no character that XML would need escaped. */
export function plot(title: string, panels: Panel[]): string {
  const points = panels.flatMap(({ series }) => series.flatMap(({ points }) => points));
  const ticks = ticksAround(points.map(({ seconds }) => seconds));
  const y = logScale(ticks[0], ticks.at(-1)!, TOP + HEIGHT, TOP);
  const [width, height] = [LEFT + panels.length * (WIDTH + GAP), TOP + HEIGHT + BOTTOM];
  const legend = panels[0].series.flatMap(({ name, style }, i, { length }) => {
    const x = width - 100 * (length - i);
    return [line([[x, 14], [x + 22, 14]], style), mark(x + 11, 14, style), text(x + 28, 18, "start", name)];
  });
  const capNote = points.some(({ capped }) => capped) ? ". A hollow mark is a run that was stopped" : "";
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" ` +
    `role="img" font-family="Helvetica, Arial, DejaVu Sans, sans-serif" font-size="11" fill="${INK}">`,
    `<title>${title}</title>`,
    text(8, 18, "start", title, true),
    ...legend,
    ...ticks.map((tick) => text(LEFT - 6, y(tick) + 4, "end", tick)),
    ...panels.flatMap((panel, i) => drawPanel(panel, LEFT + i * (WIDTH + GAP), y, ticks)),
    text(width / 2, height - 6, "middle", `The size n. Both axes are logarithmic${capNote}`),
    "</svg>\n",
  ].join("\n");
}
