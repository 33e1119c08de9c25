/**
 * The coloured graph whose automorphisms are a formula's symmetries. With n variables, vertices 0 to 2n - 1 are the
 * codes, the next n are the variables, each joined to its two literals, and the rest are clauses. A binary clause is a
 * plain edge, and a clause in which nothing can move is left out.
 */

import { IntList } from "../io/lists.ts";
import { buildLists, type ClauseSet, type Lists } from "./clause_set.ts";

export type Vertex = number;

export interface Graph {
  readonly variables: number;
  readonly neighbours: Lists;
  /** For each vertex, its kind, or `PINNED` if it has a colour of its own. */
  readonly kinds: Uint8Array;
}

export const LITERAL = 0;
export const VARIABLE = 1;
export const CLAUSE = 2;
export const PINNED = 3;

export function buildGraph({ starts, codes, count, variables }: ClauseSet, movable: Uint8Array): Graph {
  const kept = new IntList();
  let vertices = 3 * variables;
  for (let clause = 0; clause < count; clause++) {
    let i = starts[clause];
    while (i < starts[clause + 1] && movable[codes[i] >> 1] === 0) i++;
    if (i === starts[clause + 1]) continue;
    kept.push(clause);
    if (starts[clause + 1] - starts[clause] !== 2) vertices++;
  }
  const neighbours = buildLists(vertices, (add) => {
    const join = (a: Vertex, b: Vertex): void => {
      add(a, b);
      add(b, a);
    };
    for (let code = 0; code < 2 * variables; code++) if (movable[code >> 1]) join(code, 2 * variables + (code >> 1));
    for (let k = 0, vertex = 3 * variables; k < kept.length; k++) {
      const start = starts[kept.items[k]];
      const end = starts[kept.items[k] + 1];
      if (end - start === 2) join(codes[start], codes[start + 1]);
      else {
        for (let i = start; i < end; i++) join(codes[i], vertex);
        vertex++;
      }
    }
  });
  const kinds = new Uint8Array(vertices).fill(CLAUSE);
  for (let variable = 0; variable < variables; variable++) {
    kinds[2 * variable] = kinds[2 * variable + 1] = movable[variable] ? LITERAL : PINNED;
    kinds[2 * variables + variable] = movable[variable] ? VARIABLE : PINNED;
  }
  return { variables, neighbours, kinds };
}
