/** Lays out DOT as SVG, with Graphviz compiled to WebAssembly. */

import { UnsupportedError } from "../io/errors.ts";
import { LAYOUT_FONT } from "./dot.ts";

/**
 * Deno fetches every package that an `import()` names literally before it runs anything, so the name is a constant: only
 * a call that needs SVG downloads it. `deno compile` has to be told of it, with `--include`.
 */
export const GRAPHVIZ = "npm:@viz-js/viz@3.31.0";

interface Viz {
  renderString(dot: string, options: { format: "svg" }): string;
}

let viz: Viz | undefined;

async function load(): Promise<Viz> {
  try {
    return await (await import(GRAPHVIZ)).instance();
  } catch (cause) {
    const advice = 'the format "dot" does without it';
    const reason = String(cause instanceof Error ? cause.message : cause).split("\n")[0];
    throw new UnsupportedError(`SVG needs ${GRAPHVIZ}, which cannot be loaded (${reason}): ${advice}`, { cause });
  }
}

/** The result starts at its `svg` element, so that it serves both as a file and inside a page. */
export async function toSvg(dot: string): Promise<string> {
  viz ??= await load();
  const document = viz.renderString(dot, { format: "svg" });
  return document.slice(document.indexOf("<svg"))
    .replaceAll(`font-family="${LAYOUT_FONT}"`, 'font-family="Helvetica,Arial,sans-serif"');
}
