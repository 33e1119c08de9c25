/**
 * A file that is written under a temporary name beside its target, and renamed when it is whole. However else the
 * process ends, short of being killed outright, the temporary file goes with it.
 */

import { briefly, temporaryFile } from "./lifetime.ts";
import { type Sink, writeAll } from "./system.ts";

const WINDOWS = Deno.build.os === "windows";

/** So much waits in memory. Until there is a file to remove, a signal can end the process at once. */
const HELD_BYTES = 1 << 20;

/** As many as Linux follows. */
const MOST_LINKS = 40;

/** The folder of `path` with its separator, or nothing for a bare name. */
function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf("/"), WINDOWS ? path.lastIndexOf("\\") : -1) + 1);
}

/** Where a write to `path` lands. Renaming onto a link would replace the link, and its target may not exist yet. */
function followLinks(path: string): string {
  for (let links = 0; links <= MOST_LINKS; links++) {
    try {
      if (!Deno.lstatSync(path).isSymlink) return path;
    } catch (error) {
      if (error instanceof Deno.errors.NotFound) return path;
      throw error;
    }
    const target = Deno.readLinkSync(path);
    const absolute = WINDOWS ? /^([a-z]:|[\\/])/i.test(target) : target.startsWith("/");
    path = absolute ? target : folderOf(path) + target;
  }
  throw new Error("Too many levels of symbolic links");
}

export class StagedFile implements Sink {
  readonly #target: string;
  readonly #temporary: string;
  readonly #mode: number | undefined;
  readonly #held: Uint8Array[] = [];
  #bytes = 0;
  #closed = false;
  #staged: ReturnType<typeof temporaryFile<Deno.FsFile>> | undefined;

  /** Throws unless `path` can be written. A file that is there already hands on its permissions. */
  constructor(path: string, existing: Deno.FileInfo | undefined) {
    this.#target = followLinks(path);
    this.#temporary = `${folderOf(this.#target)}.satproof-${Deno.pid}-${Math.random().toString(36).slice(2)}.tmp`;
    this.#mode = existing?.mode && !WINDOWS ? existing.mode & 0o777 : undefined;
    // A rename would replace a read-only file without a word.
    if (existing) Deno.openSync(this.#target, { write: true }).close();
    briefly(this.#temporary, () => {
      this.#create().close();
      Deno.removeSync(this.#temporary);
    });
  }

  writeSync(bytes: Uint8Array): number {
    if ((this.#bytes += bytes.length) > HELD_BYTES) return this.#open().writeSync(bytes);
    this.#held.push(bytes.slice());
    return bytes.length;
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#open().close();
    if (this.#mode !== undefined) Deno.chmodSync(this.#temporary, this.#mode);
  }

  /** Puts the closed file in its place. */
  commit(): void {
    this.#staged!.keep(this.#target);
  }

  #create(): Deno.FsFile {
    return Deno.openSync(this.#temporary, { write: true, createNew: true, mode: this.#mode });
  }

  #open(): Deno.FsFile {
    const { file } = this.#staged ??= temporaryFile(this.#temporary, () => this.#create());
    for (const bytes of this.#held.splice(0)) writeAll(file, bytes);
    return file;
  }
}
