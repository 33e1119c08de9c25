/**
 * Certifies the classic argument that dominoes cannot cover a chessboard without two opposite corners: each covers one
 * square of either colour, and the colours differ in number. The script only states the counts, and trusted BDDs
 * justify them in LRAT. It needs no permissions: `deno run examples/chessboard.ts SIZE`.
 */

import { type Bdd, check, Formula, type TrustedBdd, TrustedBddManager } from "../mod.ts";

const size = Number(Deno.args[0] ?? 8);
if (!Number.isInteger(size) || size < 3) {
  console.error(`The size must be a whole number from 3, not "${Deno.args[0]}"`);
  Deno.exit(2);
}

interface Square {
  colour: number;
  /** A variable for each place where a domino would cover the square. */
  dominoes: number[];
  /** The ids of the clauses that say that exactly one does. */
  clauses: number[];
}

const board = new Map<number, Square>();
let places = 0;
for (let at = 1; at < size * size - 1; at++) {
  const [row, column] = [Math.floor(at / size), at % size];
  const square: Square = { colour: (row + column) % 2, dominoes: [], clauses: [] };
  for (const neighbour of [board.get(at - size), column > 0 && board.get(at - 1)]) {
    if (!neighbour) continue;
    square.dominoes.push(++places);
    neighbour.dominoes.push(places);
  }
  board.set(at, square);
}

const formula = new Formula();
for (const { dominoes, clauses } of board.values()) {
  clauses.push(formula.add(dominoes));
  for (const a of dominoes) for (const b of dominoes) if (a < b) clauses.push(formula.add([-a, -b]));
}

const proof = new TrustedBddManager(formula);
const exactly = (count: number, literals: number[]): Bdd =>
  proof.atLeast(count, literals).and(proof.atLeast(count + 1, literals).not());

/** Shows, square by square, that there are as many dominoes as squares of one colour. A false claim would throw. */
function countDominoes(colour: number): TrustedBdd {
  const squares = [...board.values()].filter((square) => square.colour === colour);
  const seen: number[] = [];
  let known = proof.input([]);
  for (const [index, { dominoes, clauses }] of squares.entries()) {
    seen.push(...dominoes);
    known = known.derive(exactly(index + 1, seen), proof.input(clauses));
  }
  console.log(`c by the ${colour === 0 ? "light" : "dark"} squares, there are ${squares.length} dominoes`);
  return known;
}

countDominoes(0).derive(proof.constant(false), countDominoes(1));

const verdict = await check(formula, await proof.finish());
if (verdict.status !== "verified") throw new Error(verdict.message);
console.log(`c ${verdict.statistics.steps} LRAT steps hold`);
console.log(`s VERIFIED ${verdict.conclusion.toUpperCase()}`);
