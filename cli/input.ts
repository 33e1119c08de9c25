/** Files to read. Reads are synchronous: a trip through Deno's thread pool for each chunk costs more than the read. */

import { UsageError } from "./failure.ts";
import { catchesSignals } from "./lifetime.ts";
import { blocking, FileError, inspect, onFile } from "./system.ts";

const BUFFER_BYTES = 1 << 17;

/** An open file, in the shape that the library takes. It stays open until the process ends. */
export interface InputFile {
  name: string;
  size: number | undefined;
  content: AsyncIterable<Uint8Array>;
  /** Lets an output tell that it would overwrite this file. */
  info: Deno.FileInfo | undefined;
}

type Readable = Pick<Deno.FsFile, "read" | "readSync">;

/** Every chunk lies in the same buffer, which the library allows. */
async function* chunks(name: string, file: Readable, mayStall: boolean): AsyncGenerator<Uint8Array> {
  const buffer = new Uint8Array(BUFFER_BYTES);
  const readNow = (): number | null => onFile("read", name, () => blocking(() => file.readSync(buffer)));
  for (;;) {
    // A blocked read would keep a caught signal waiting. A fault is met again by `readNow`, which words it.
    const length = mayStall && catchesSignals() ? await file.read(buffer).catch(readNow) : readNow();
    if (length === null) return;
    yield buffer.subarray(0, length);
  }
}

function openInput(path: string): InputFile {
  const name = path === "-" ? "standard input" : path;
  const info = inspect(path === "-" ? "/dev/stdin" : path);
  if (info?.isDirectory) throw new FileError("read", name, "It is a directory");
  const file = path === "-" ? Deno.stdin : onFile("read", name, () => Deno.openSync(path));
  return { name, size: info?.isFile ? info.size : undefined, content: chunks(name, file, !info?.isFile), info };
}

/** Opens all the inputs of a command, so that a missing one is reported before any work. `-` is standard input. */
export function openInputs(paths: readonly string[]): InputFile[] {
  if (paths.filter((path) => path === "-").length > 1) {
    throw new UsageError('Only one input can be "-", the standard input');
  }
  return paths.map(openInput);
}
