/** Generates a parity formula, refutes it, and checks the proof. It needs no permissions: `deno task demo`. */

import { check, families, prove } from "../mod.ts";

const SIZE = 5000;

async function timed<T>(work: () => T | Promise<T>): Promise<[result: T, time: string]> {
  const start = performance.now();
  const result = await work();
  return [result, `${Math.round(performance.now() - start)} ms`];
}

const [formula, generating] = await timed(() => families.parity(SIZE));
const size = `${formula.variableCount} variables, ${formula.constraintCount} clauses`;
console.log(`c generated parity ${SIZE} in ${generating}: ${size}`);

const [answer, proving] = await timed(() => prove(formula));
if (answer.status !== "unsat") throw new Error(`Expected a refutation, got the answer "${answer.status}"`);
const { xors, steps, bytes } = answer.statistics;
console.log(`c proved in ${proving}: ${xors} XORs found, a proof of ${steps} steps and ${bytes} bytes`);

const [verdict, checking] = await timed(() => check(formula, answer.proof));
if (verdict.status !== "verified") throw new Error(verdict.message);
console.log(`c checked in ${checking}: ${verdict.statistics.steps} steps hold`);
console.log(`s VERIFIED ${verdict.conclusion.toUpperCase()}`);
