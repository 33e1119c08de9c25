/** Outside programs and public files, and tests that skip with a word where one is absent. */

import { delimiter, join } from "node:path";

function statOf(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch {
    return undefined;
  }
}

/** The path of the program `name` on PATH. */
export function findPeer(name: string): string | undefined {
  return (Deno.env.get("PATH") ?? "").split(delimiter).filter(Boolean).map((folder) => join(folder, name))
    .find((path) => statOf(path)?.isFile);
}

/** The path of a file or folder under SATPROOF_CORPUS, such as `parity/chew-heule-0050.cnf`. */
export function findCorpusFile(name: string): string | undefined {
  const corpus = Deno.env.get("SATPROOF_CORPUS");
  return corpus && statOf(join(corpus, name)) ? join(corpus, name) : undefined;
}

/** Whether a program is on PATH. It may be followed by a flag that its help must name. */
export function hasPeer(peer: string): boolean {
  const [name, flag] = peer.split(" ");
  if (!findPeer(name)) return false;
  return !flag ||
    new TextDecoder().decode(new Deno.Command(name, { args: ["--help"] }).outputSync().stdout).includes(flag);
}

/**
 * A test that needs programs or public files. `body` gets the files' paths. If one is absent, the name says so.
 */
export function testWith(
  { peers = [], corpus = [] }: { peers?: string[]; corpus?: string[] },
  name: string,
  body: (...paths: string[]) => void | Promise<void>,
): void {
  const absent = [
    ...peers.filter((peer) => !hasPeer(peer)).map((peer) => `${peer} is not on PATH`),
    ...corpus.filter((file) => !findCorpusFile(file)).map((file) => `${file} is not in SATPROOF_CORPUS`),
  ];
  Deno.test({
    name: absent.length > 0 ? `${name} (skipped: ${absent.join(", ")})` : name,
    ignore: absent.length > 0,
    fn: () => body(...corpus.map((file) => findCorpusFile(file)!)),
  });
}

/** Runs a program from PATH to its end. */
export async function runPeer(name: string, args: string[]): Promise<{ code: number; stdout: string; stderr: string }> {
  const { code, stdout, stderr } = await new Deno.Command(name, { args, stdin: "null" }).output();
  return { code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
}

/** Writes `files` to a temporary folder for the length of `body`, which gets the path of each by its name. */
export async function withFiles<T>(
  files: Record<string, string | Uint8Array>,
  body: (path: (name: string) => string) => T | Promise<T>,
): Promise<T> {
  const folder = await Deno.makeTempDir({ prefix: "satproof-" });
  try {
    for (const [name, content] of Object.entries(files)) {
      await Deno.writeFile(
        join(folder, name),
        typeof content === "string" ? new TextEncoder().encode(content) : content,
      );
    }
    return await body((name) => join(folder, name));
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}
