/** Writes DOT. Every text goes through `quoted`, and nodes have names of our own, so nothing from a file is markup. */

export type Attributes = Record<string, string | number | string[]>;

/** A graph, and what it leaves out for being too large. */
export interface Drawing {
  dot: string;
  summarised: boolean;
}

export const COLOUR = {
  line: "#57606a",
  frame: "#d0d7de",
  plain: "#f6f8fa",
  step: "#ddebff",
  good: "#d5f2dc",
  bad: "#ffdcd7",
} as const;

/** Graphviz has the widths of only a few fonts. This one is wide, so a text fits in whichever font shows it. */
export const LAYOUT_FONT = "Verdana";

/** Control characters, unpaired surrogates and non-characters are no valid XML, and some reorder the text around them. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}\ufffe\uffff]/gu, "\ufffd");
}

/** Graphviz reads entities and backslash escapes in a label, so both are escaped. A list is lines. */
function quoted(lines: Attributes[string]): string {
  const escaped = [lines].flat().map((line) => printable(`${line}`).replace(/["\\]/g, "\\$&").replace(/&/g, "&amp;"));
  return `"${escaped.join("\\n")}"`;
}

function list(attributes: Attributes): string {
  const pairs = Object.entries(attributes).map(([name, value]) => `${name}=${quoted(value)}`);
  return pairs.length > 0 ? ` [${pairs.join(", ")}]` : "";
}

export class Dot {
  readonly #lines: string[] = [];
  #names = 0;

  constructor(caption: string[], attributes: Attributes = {}) {
    const font = { fontname: LAYOUT_FONT, fontsize: 11 };
    const graph = { ...font, label: caption, labelloc: "t", pad: 0.15, nodesep: 0.2, ranksep: 0.22, ...attributes };
    this.#lines.push(
      `graph${list(graph)}`,
      `node${list({ ...font, color: COLOUR.line, style: "filled", fillcolor: "white", width: 0.25, height: 0.25 })}`,
      `edge${list({ color: COLOUR.line, arrowsize: 0.6 })}`,
    );
  }

  /** Adds a node, and returns its name. */
  node(attributes: Attributes): string {
    const name = `n${++this.#names}`;
    this.#lines.push(name + list(attributes));
    return name;
  }

  edge(from: string, to: string, attributes: Attributes = {}): void {
    this.#lines.push(`${from} -> ${to}${list(attributes)}`);
  }

  /** Puts the nodes that `fill` adds in one box. */
  cluster(attributes: Attributes, fill: () => void): void {
    const start = this.#lines.push(`graph${list(attributes)}`) - 1;
    fill();
    const inside = this.#lines.splice(start).map((line) => `    ${line};\n`);
    this.#lines.push(`subgraph cluster${++this.#names} {\n${inside.join("")}  }`);
  }

  toString(): string {
    return `digraph satproof {\n${this.#lines.map((line) => `  ${line};\n`).join("")}}\n`;
  }
}
