/** Archives made by the usual programs, and what a source makes of them. */

import { concatenate } from "../../lib/io/encoding.ts";
import { Monitor } from "../../lib/io/monitor.ts";
import { type Input, Source } from "../../lib/io/source.ts";

/** The output of a command such as `xz -9` for `bytes`. */
export function packed(command: string, bytes: Uint8Array): Uint8Array {
  // Through a file, since a synchronous call cannot write one pipe while it reads another.
  const path = Deno.makeTempFileSync({ prefix: "satproof-" });
  try {
    Deno.writeFileSync(path, bytes);
    const { success, stdout } = new Deno.Command("sh", { args: ["-c", `${command} < "$0"`, path] }).outputSync();
    if (!success) throw new Error(`Cannot run "${command}"`);
    return stdout;
  } finally {
    Deno.removeSync(path);
  }
}

/** Hands each chunk of `input` to `take`. */
export function eachChunk(input: Input, take: (chunk: Uint8Array) => void): Promise<void> {
  return Source.use(input, "f", new Monitor(), async (source) => {
    await Array.fromAsync(source.feed({ push: take, finish(): void {} }, "reading"));
  });
}

export async function unpacked(input: Input): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  await eachChunk(input, (chunk) => chunks.push(chunk.slice()));
  return concatenate(chunks);
}

/** A stream of unknown length whose chunks all lie in one buffer, as from a pipe. */
export async function* piped(bytes: Uint8Array, size: number): AsyncGenerator<Uint8Array> {
  const buffer = new Uint8Array(size);
  for (let start = 0; start < bytes.length; start += size) {
    const chunk = bytes.subarray(start, start + size);
    buffer.set(chunk);
    yield buffer.subarray(0, chunk.length);
  }
}
