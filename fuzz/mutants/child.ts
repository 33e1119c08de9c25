/**
 * The process that runs tests for `Runner`. It loads the test files once, with `Deno.test` replaced, and then runs one
 * test under one mutant for each message. A new process for each would cost far more than most tests do.
 */

import process from "node:process";
import { board } from "./switchboard.ts";

export interface Request {
  test: number;
  mutant: number;
}

export interface Reply {
  passed: boolean;
  milliseconds: number;
  /** With no mutant on: those that would have changed a value in this test. */
  mattered: number[];
}

type Body = () => void | Promise<void>;

const tests: { name: string; body: Body }[] = [];
for (const file of Deno.args) {
  const register = (first: string | { name: string; ignore?: boolean; fn: Body }, second?: Body): void => {
    const { name, ignore, fn } = typeof first === "string" ? { name: first, ignore: false, fn: second! } : first;
    if (!ignore) tests.push({ name: `${file}: ${name}`, body: fn });
  };
  Object.defineProperty(Deno, "test", { value: register, configurable: true });
  await import(new URL(`../../${file}`, import.meta.url).href);
}

process.on("message", async ({ test, mutant }: Request) => {
  board.on = mutant;
  board.mattered.fill(0);
  const start = performance.now();
  const passed = await Promise.try(tests[test].body).then(() => true, () => false);
  const milliseconds = performance.now() - start;
  const mattered: number[] = [];
  if (mutant < 0) { for (let id = -1; (id = board.mattered.indexOf(1, id + 1)) >= 0;) mattered.push(id); }
  process.send!({ passed, milliseconds, mattered } satisfies Reply);
});
process.on("disconnect", () => Deno.exit());
process.send!(tests.map(({ name }) => name));
