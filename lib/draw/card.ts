/** What a value looks like in a notebook, as HTML and as plain text. Every text is escaped here, and nowhere else. */

import type { MediaBundle } from "../io/display.ts";
import { COLOUR, printable } from "./dot.ts";

export interface Card {
  title: string;
  tone?: "good" | "bad";
  facts?: [name: string, value: string][];
  lines?: string[];
  svg?: string;
}

function escaped(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** As an image, the picture survives a notebook's sanitizer, and its ids cannot clash with the page's. */
function image(svg: string): string {
  const bytes = Array.from(new TextEncoder().encode(svg), (byte) => String.fromCharCode(byte)).join("");
  return `<img alt="What the proof rests on" style="max-width:100%" src="data:image/svg+xml;base64,${btoa(bytes)}">`;
}

export function cardBundle({ title, tone, facts = [], lines = [], svg }: Card): MediaBundle {
  // Jupyter reads what stands between dollar signs as TeX, except in code.
  const code = (text: string): string => `<code style="background:none">${escaped(text)}</code>`;
  const rows = facts.map(([name, value]) =>
    `<tr><th style="text-align:left">${escaped(name)}</th><td style="text-align:left">${code(value)}</td></tr>`
  );
  const badge = `background:${COLOUR[tone ?? "step"]};color:#1f2328;padding:2px 8px;border-radius:4px`;
  const html = [
    `<p><strong style="${badge}">${escaped(title)}</strong></p>`,
    rows.length > 0 ? `<table style="margin-left:0">${rows.join("")}</table>` : "",
    lines.length > 0 ? `<pre>${lines.map(escaped).join("\n")}</pre>` : "",
    svg ? image(svg) : "",
  ];
  const plain = [title, ...facts.map(([name, value]) => `${name}: ${value}`), ...lines];
  return { "text/html": `<div>${html.join("")}</div>`, "text/plain": plain.map(printable).join("\n") };
}
