/** The hashes by which a result is tied to its files. */

import { createHash } from "node:crypto";
import { inspect } from "../system.ts";

export interface FileHash {
  path: string;
  /** Of the bytes as they lie on disk. It is null where there is no file that can be read. */
  sha256: string | null;
}

const BUFFER_BYTES = 1 << 20;

/** Changes whenever the file is written or replaced. */
export function stampOf(path: string): string | undefined {
  const info = inspect(path);
  return info?.isFile
    ? [info.dev, info.ino, info.size, info.mtime?.getTime(), info.ctime?.getTime()].join()
    : undefined;
}

/** The reads are asynchronous, so that the limits of running jobs are still watched. */
async function sha256Of(path: string): Promise<string | null> {
  try {
    using file = await Deno.open(path);
    const hash = createHash("sha256");
    const buffer = new Uint8Array(Math.min(BUFFER_BYTES, (await file.stat()).size + 1));
    for (let length; (length = await file.read(buffer)) !== null;) hash.update(buffer.subarray(0, length));
    return hash.digest("hex");
  } catch {
    // A job that needs the file says what is wrong with it.
    return null;
  }
}

/** Reads a file once, however many jobs name it, unless it changes. No time stamp is trusted beyond this process. */
export class Hashes {
  readonly #known = new Map<string, { stamp: string; sha256: Promise<string | null> }>();

  async of(paths: readonly string[]): Promise<FileHash[]> {
    const hashes: FileHash[] = [];
    for (const path of paths) hashes.push({ path, sha256: await this.#hash(path) });
    return hashes;
  }

  async #hash(path: string): Promise<string | null> {
    const stamp = stampOf(path);
    if (stamp === undefined) return null;
    if (this.#known.get(path)?.stamp !== stamp) this.#known.set(path, { stamp, sha256: sha256Of(path) });
    return await this.#known.get(path)!.sha256;
  }
}
