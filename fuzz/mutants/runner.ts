/** Runs the tests of a scratch copy in a child process, which is replaced when a mutant hangs or spoils it. */

import { type ChildProcess, spawn } from "node:child_process";
import type { Reply, Request } from "./child.ts";

export const NO_MUTANT = -1;

export class Runner {
  /** The names of the tests, once the runner has started. */
  names: string[] = [];
  #child: ChildProcess | undefined;

  constructor(readonly folder: string, readonly files: string[]) {}

  /** With neither a PATH nor a corpus, the tests that need outside judges or public files skip themselves. */
  async start(): Promise<void> {
    const args = ["run", "-A", "--no-check", "--v8-flags=--max-old-space-size=1024", "fuzz/mutants/child.ts"];
    this.#child = spawn(Deno.execPath(), [...args, ...this.files], {
      cwd: this.folder,
      env: { ...Deno.env.toObject(), PATH: "", SATPROOF_CORPUS: "" },
      stdio: ["ignore", "ignore", this.names.length === 0 ? "inherit" : "ignore", "ipc"],
    });
    const names = await this.#answer<string[]>(120_000);
    if (!names) throw new Error("The tests cannot be loaded");
    this.names = names;
  }

  stop(): void {
    this.#child?.kill("SIGKILL");
    this.#child = undefined;
  }

  /** There is no reply if the test ends the process, or takes longer than `limit` milliseconds. */
  async run(request: Request, limit: number): Promise<Reply | undefined> {
    if (!this.#child) await this.start();
    this.#child!.send(request);
    return await this.#answer<Reply>(limit);
  }

  /** Whether the test fails under the mutant, and not for what an earlier mutant has left in the process. */
  async notices(test: number, mutant: number, limit: number): Promise<"fails" | "hangs" | undefined> {
    let reply = await this.run({ test, mutant }, limit);
    if (reply?.passed === false && !(await this.run({ test, mutant: NO_MUTANT }, limit))?.passed) {
      this.stop();
      reply = await this.run({ test, mutant }, limit);
      this.stop();
    }
    return !reply ? "hangs" : reply.passed ? undefined : "fails";
  }

  #answer<T>(limit: number): Promise<T | undefined> {
    const child = this.#child!;
    return new Promise((resolve) => {
      const finish = (message?: T): void => {
        clearTimeout(timer);
        child.off("message", finish).off("exit", giveUp);
        if (message === undefined) this.stop();
        resolve(message);
      };
      const giveUp = (): void => finish();
      const timer = setTimeout(giveUp, limit);
      child.on("message", finish).on("exit", giveUp);
    });
  }
}
