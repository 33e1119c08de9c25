/**
 * The connectives and the generalized cofactor.
 *
 * Each is the textbook recursion (terminal cases, cache, low branch, high branch, node) on an explicit stack. A frame
 * holds the operands, their top level, and the low result, which is `NO_EDGE` until that branch has returned.
 */

import { AND, CONSTRAIN } from "./cache.ts";
import type { Kernel } from "./kernel.ts";
import { type Edge, FALSE, type Level, NO_EDGE, not, TRUE } from "./node_table.ts";

const FRAME = 5;
const THIRD = 2;
const LEVEL = 3;
const LOW_RESULT = 4;

function pushFrame({ stack }: Kernel, f: Edge, g: Edge, h: Edge, level: Level): void {
  stack.reserve(FRAME);
  const { items, length } = stack;
  items[length] = f;
  items[length + 1] = g;
  items[length + THIRD] = h;
  items[length + LEVEL] = level;
  items[length + LOW_RESULT] = NO_EDGE;
  stack.length = length + FRAME;
}

/**
 * Hands `result` to the waiting frames, and finishes each that then has both branches. It returns the whole operation's
 * result, or `NO_EDGE` when the top frame's high branch is next.
 */
function unwind(kernel: Kernel, result: Edge): Edge {
  const { stack, cache } = kernel;
  const frames = stack.items;
  for (let at = stack.length - FRAME; at >= 0; at -= FRAME) {
    if (frames[at + LOW_RESULT] === NO_EDGE) {
      frames[at + LOW_RESULT] = result;
      stack.length = at + FRAME;
      return NO_EDGE;
    }
    result = kernel.node(frames[at + LEVEL], frames[at + LOW_RESULT], result);
    cache.store(frames[at], frames[at + 1], frames[at + THIRD], result);
  }
  return result;
}

/** Operand `index` of the top frame, with that frame's variable true. */
function highOperand(kernel: Kernel, index: number): Edge {
  const { items, length } = kernel.stack;
  return kernel.highAt(items[length - FRAME + index], items[length - FRAME + LEVEL]);
}

function begin(kernel: Kernel): void {
  kernel.stack.length = 0;
  kernel.cache.begin();
}

export function and(kernel: Kernel, f: Edge, g: Edge): Edge {
  begin(kernel);
  for (;;) {
    if (f > g) {
      const larger = f;
      f = g;
      g = larger;
    }
    let result = f === FALSE || f === not(g) ? FALSE : f === TRUE || f === g ? g : kernel.cache.find(f, g, AND);
    if (result === NO_EDGE) {
      const level = Math.min(kernel.level(f), kernel.level(g));
      pushFrame(kernel, f, g, AND, level);
      f = kernel.lowAt(f, level);
      g = kernel.lowAt(g, level);
    } else {
      if ((result = unwind(kernel, result)) !== NO_EDGE) return result;
      f = highOperand(kernel, 0);
      g = highOperand(kernel, 1);
    }
  }
}

export function or(kernel: Kernel, f: Edge, g: Edge): Edge {
  return not(and(kernel, not(f), not(g)));
}

export function xor(kernel: Kernel, f: Edge, g: Edge): Edge {
  return ite(kernel, f, not(g), g);
}

/** If `f` then `g` else `h`. */
export function ite(kernel: Kernel, f: Edge, g: Edge, h: Edge): Edge {
  begin(kernel);
  for (;;) {
    if (g >> 1 === f >> 1) g = g === f ? TRUE : FALSE;
    if (h >> 1 === f >> 1) h = h === f ? FALSE : TRUE;
    let result: Edge;
    if (f === TRUE || g === h) result = g;
    else if (f === FALSE) result = h;
    else if (g <= TRUE && h <= TRUE) result = f ^ h;
    else result = kernel.cache.find(f, g, h);
    if (result === NO_EDGE) {
      const level = Math.min(kernel.level(f), kernel.level(g), kernel.level(h));
      pushFrame(kernel, f, g, h, level);
      f = kernel.lowAt(f, level);
      g = kernel.lowAt(g, level);
      h = kernel.lowAt(h, level);
    } else {
      if ((result = unwind(kernel, result)) !== NO_EDGE) return result;
      f = highOperand(kernel, 0);
      g = highOperand(kernel, 1);
      h = highOperand(kernel, THIRD);
    }
  }
}

/**
 * The generalized cofactor `f|care` of Coudert and Madre: at each assignment, the value that `f` has at the nearest
 * assignment that satisfies `care`, which must not be false.
 */
export function constrain(kernel: Kernel, f: Edge, care: Edge): Edge {
  begin(kernel);
  for (;;) {
    let result: Edge;
    if (care === TRUE || f <= TRUE) result = f;
    else if (f >> 1 === care >> 1) result = f === care ? TRUE : FALSE;
    else result = kernel.cache.find(f, care, CONSTRAIN);
    if (result === NO_EDGE) {
      const level = Math.min(kernel.level(f), kernel.level(care));
      const careLow = kernel.lowAt(care, level);
      const careHigh = kernel.highAt(care, level);
      // Where `care` allows one branch only, both values of the variable lead there, and no node is made.
      if (careLow !== FALSE && careHigh !== FALSE) pushFrame(kernel, f, care, CONSTRAIN, level);
      f = careLow === FALSE ? kernel.highAt(f, level) : kernel.lowAt(f, level);
      care = careLow === FALSE ? careHigh : careLow;
    } else {
      if ((result = unwind(kernel, result)) !== NO_EDGE) return result;
      f = highOperand(kernel, 0);
      care = highOperand(kernel, 1);
    }
  }
}
