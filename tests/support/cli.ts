/** Runs the command line as a user would: as a process, in a folder of its own. */

import { fileURLToPath } from "node:url";

const MAIN = fileURLToPath(new URL("../../cli/main.ts", import.meta.url));

export interface Run {
  code: number;
  stdout: string;
  stderr: string;
  /** The `s` lines of standard output. */
  status: string[];
}

/** A temporary folder, which `using` removes. */
export class Folder implements Disposable {
  readonly path = Deno.makeTempDirSync({ prefix: "satproof-test-" });

  constructor(files: Record<string, string> = {}) {
    for (const [name, text] of Object.entries(files)) Deno.writeTextFileSync(this.at(name), text);
  }

  at(name: string): string {
    return `${this.path}/${name}`;
  }

  read(name: string): string {
    return Deno.readTextFileSync(this.at(name));
  }

  /** The names in the folder, sorted. */
  list(): string[] {
    return [...Deno.readDirSync(this.path)].map(({ name }) => name).sort();
  }

  /** Runs a line of bash in the folder, with `satproof` as a command. */
  async shell(line: string): Promise<Run> {
    const { code, ...streams } = await new Deno.Command("bash", {
      args: ["-c", `satproof() { "$DENO" run -A "$MAIN" "$@"; }\n${line}`],
      cwd: this.path,
      env: { DENO: Deno.execPath(), MAIN, NO_COLOR: "1" },
      stdin: "null",
    }).output();
    const [stdout, stderr] = [streams.stdout, streams.stderr].map((bytes) => new TextDecoder().decode(bytes));
    return { code, stdout, stderr, status: stdout.split("\n").filter((line) => line.startsWith("s ")) };
  }

  [Symbol.dispose](): void {
    Deno.removeSync(this.path, { recursive: true });
  }
}
