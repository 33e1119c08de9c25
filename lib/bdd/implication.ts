/** Implication between BDDs, decided by a search that builds no node. */

import type { Literal } from "../logic/literal.ts";
import type { Kernel } from "./kernel.ts";
import { type Edge, FALSE, NO_EDGE, not, TRUE } from "./node_table.ts";

// A frame holds three operands, their top level, and the value being tried for that variable.
const FRAME = 5;
const LEVEL = 3;
const VALUE = 4;

/** Whether `f` and `g` together imply `h`. */
export function implies(kernel: Kernel, f: Edge, g: Edge, h: Edge): boolean {
  return commonModel(kernel, f, g, not(h)) === undefined;
}

/** Literals that make `f`, `g` and `h` true whatever the other variables are, if there are any. */
export function commonModel(kernel: Kernel, f: Edge, g: Edge = TRUE, h: Edge = TRUE): Literal[] | undefined {
  const { stack, implications } = kernel;
  stack.length = 0;
  implications.begin();
  for (;;) {
    if (f === TRUE && g === TRUE && h === TRUE) return decisions(kernel);
    const contradictory = f === FALSE || g === FALSE || h === FALSE || f === not(g) || f === not(h) || g === not(h) ||
      implications.find(f, g, h) !== NO_EDGE;
    if (!contradictory) {
      const level = Math.min(kernel.level(f), kernel.level(g), kernel.level(h));
      stack.push(f);
      stack.push(g);
      stack.push(h);
      stack.push(level);
      stack.push(0);
      f = kernel.lowAt(f, level);
      g = kernel.lowAt(g, level);
      h = kernel.lowAt(h, level);
      continue;
    }
    const frames = stack.items;
    let at = stack.length - FRAME;
    for (; at >= 0 && frames[at + VALUE] === 1; at -= FRAME) {
      implications.store(frames[at], frames[at + 1], frames[at + 2], FALSE);
    }
    if (at < 0) return undefined;
    stack.length = at + FRAME;
    frames[at + VALUE] = 1;
    f = kernel.highAt(frames[at], frames[at + LEVEL]);
    g = kernel.highAt(frames[at + 1], frames[at + LEVEL]);
    h = kernel.highAt(frames[at + 2], frames[at + LEVEL]);
  }
}

function decisions({ stack, order }: Kernel): Literal[] {
  const literals: Literal[] = [];
  for (let at = 0; at < stack.length; at += FRAME) {
    const variable = order.variableAt(stack.items[at + LEVEL]);
    literals.push(stack.items[at + VALUE] === 1 ? variable : -variable);
  }
  return literals;
}
