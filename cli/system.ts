/** Blocking reads and writes, and the faults of the operating system in plain words. */

/** A file cannot be read or written. */
export class FileError extends Error {
  override readonly name = "FileError";

  constructor(action: "read" | "write", readonly file: string, reason: string, readonly closedPipe = false) {
    super(`Cannot ${action} ${JSON.stringify(file)}: ${reason}`);
  }
}

/** Runs `operation`, and blames whatever it throws on `file`. */
export function onFile<T>(action: "read" | "write", file: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    if (error instanceof FileError || !(error instanceof Error)) throw error;
    // Deno appends the system call and its path, which may be a temporary one that the user never named.
    const reason = error.message.replace(/ \(os error \d+\).*/s, "");
    throw new FileError(action, file, reason, error instanceof Deno.errors.BrokenPipe);
  }
}

export function isStandardOutput(path: string | undefined): boolean {
  return path === "-" || path === "/dev/stdout" || path === "/dev/fd/1";
}

/** Repeats `transfer` until it goes through: a parent process may have left a shared pipe non-blocking. */
export function blocking<T>(transfer: () => T): T {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (!(error instanceof Deno.errors.WouldBlock || error instanceof Deno.errors.Interrupted)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

export interface Sink {
  writeSync(bytes: Uint8Array): number;
}

export function writeAll(sink: Sink, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) done += blocking(() => sink.writeSync(bytes.subarray(done)));
}

/** What lies at `path`, with links followed, or nothing where that cannot be told. */
export function inspect(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch {
    return undefined;
  }
}
