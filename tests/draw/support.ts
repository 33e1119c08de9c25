/** Reads pictures back, with nothing from `lib/draw`. */

import { ok } from "node:assert/strict";
import { draw } from "../../mod.ts";
import { holds, TruthTable } from "../support/truth_table.ts";

export const fixture = (name) => new URL(`../../fixtures/${name}`, import.meta.url);

export const display = (value) => value[Symbol.for("Jupyter.display")]();

function attributesOf(text = "") {
  return Object.fromEntries([...text.matchAll(/(\w+)="((?:[^"\\]|\\.)*)"/g)].map(([, name, value]) => [name, value]));
}

/** The caption, nodes, edges and boxes of a picture. Lines of a label are joined by " / ". */
export async function graphOf(subject, options = {}) {
  const { text, summarised } = await draw(subject, { ...options, format: "dot" });
  const graph = { summarised, caption: undefined, nodes: new Map(), edges: [], boxes: [] };
  let box;
  for (const line of text.trimEnd().split("\n").slice(1, -1)) {
    if (/^ +subgraph cluster\d+ \{$/.test(line)) graph.boxes.push(box = { nodes: [] });
    else if (line === "  };") box = undefined;
    else {
      const statement = /^ +(graph|node|edge|n\d+)(?: -> (n\d+))?(?: \[((?:\w+="(?:[^"\\]|\\.)*"(?:, )?)+)\])?;$/;
      ok(statement.test(line), line);
      const [, name, to, list] = statement.exec(line);
      const attributes = attributesOf(list);
      const label = attributes.label?.replaceAll("\\n", " / ");
      if (to) graph.edges.push({ from: name, to, ...attributes });
      else if (name === "graph" && box) box.label = label;
      else if (name === "graph") graph.caption = label;
      else if (/\d/.test(name)) {
        graph.nodes.set(name, { ...attributes, name, label });
        box?.nodes.push(name);
      }
    }
  }
  return graph;
}

/** Those of `names` that no visible edge leads to. */
export function rootsOf({ edges, nodes }, names = [...nodes.keys()]) {
  return names.filter((name) => !edges.some(({ to, style }) => to === name && style !== "invis"));
}

/** The function that a reader gets by following the edges from `root`. */
export function functionAt({ nodes, edges }, root, variables) {
  return new TruthTable(variables, (row) => {
    let { name, label } = nodes.get(root);
    while (label !== "0" && label !== "1") {
      const style = holds(row, Number(label.slice(1))) ? "solid" : "dashed";
      ({ name, label } = nodes.get(edges.find((edge) => edge.from === name && edge.style === style).to));
    }
    return label === "1";
  });
}

/** For each step of a proof's picture, the sorted ids that it rests on. */
export function premisesOf({ nodes, edges }) {
  const idOf = (name) => Number(/^\((?:XOR )?(-?\d+)\)/.exec(nodes.get(name).label)[1]);
  const groups = [...Map.groupBy(edges, ({ to }) => idOf(to))];
  return Object.fromEntries(groups.map(([id, list]) => [id, list.map(({ from }) => idOf(from)).sort((a, b) => a - b)]));
}

export function decoded(markup) {
  const named = { amp: "&", lt: "<", gt: ">", quot: '"' };
  return markup.replace(/&(#?)(\w+);/g, (_, number, name) => number ? String.fromCodePoint(+name) : named[name]);
}

export const textsOf = (svg) => [...svg.matchAll(/<text [^>]*>([^<]*)<\/text>/g)].map(([, text]) => decoded(text));

export const tagsOf = (markup) => new Set([...markup.matchAll(/<(\w+)/g)].map(([, tag]) => tag));

/** The SVG of a notebook's output, if it has one. */
export function svgOf(bundle) {
  const base64 = /;base64,([^"]*)"/.exec(bundle["text/html"] ?? "")?.[1];
  return bundle["image/svg+xml"] ??
    (base64 && new TextDecoder().decode(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))));
}
