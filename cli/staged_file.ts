/**
 * A file that is written under a temporary name beside its target, and renamed when it is whole. However else the
 * process ends, short of being killed outright, the temporary file goes with it.
 */

import { EXIT } from "./report.ts";
import type { Sink } from "./system.ts";

const WINDOWS = Deno.build.os === "windows";
const SIGNALS = WINDOWS ? ["SIGINT"] as const : ["SIGINT", "SIGTERM", "SIGHUP"] as const;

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
  #file: Deno.FsFile | undefined;

  /** Throws unless `path` can be written. A file that is there already hands on its permissions. */
  constructor(path: string, existing: Deno.FileInfo | undefined) {
    this.#target = followLinks(path);
    this.#temporary = `${folderOf(this.#target)}.satproof-${Deno.pid}-${Math.random().toString(36).slice(2)}.tmp`;
    this.#mode = existing?.mode && !WINDOWS ? existing.mode & 0o777 : undefined;
    // A rename would replace a read-only file without a word.
    if (existing) Deno.openSync(this.#target, { write: true }).close();
    this.#create().close();
    Deno.removeSync(this.#temporary);
  }

  writeSync(bytes: Uint8Array): number {
    return this.#open().writeSync(bytes);
  }

  commit(): void {
    this.#open().close();
    if (this.#mode !== undefined) Deno.chmodSync(this.#temporary, this.#mode);
    Deno.renameSync(this.#temporary, this.#target);
  }

  #create(): Deno.FsFile {
    return Deno.openSync(this.#temporary, { write: true, createNew: true, mode: this.#mode });
  }

  /** Signals are caught only from the first write: a handler waits for a pause in the work, and the default does not. */
  #open(): Deno.FsFile {
    if (this.#file) return this.#file;
    addEventListener("unload", () => this.#discard());
    for (const signal of SIGNALS) Deno.addSignalListener(signal, () => Deno.exit(EXIT[signal]));
    return this.#file = this.#create();
  }

  #discard(): void {
    try {
      Deno.removeSync(this.#temporary);
    } catch {
      // It has been renamed, or was never made.
    }
  }
}
