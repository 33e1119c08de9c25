/** Files to write. A regular file appears whole or not at all; a pipe or a device is written as the bytes come. */

import { formatOfName } from "../lib/formats/detect.ts";
import { withoutCompression } from "../lib/io/compression.ts";
import type { Arguments } from "./arguments.ts";
import { UsageError } from "./failure.ts";
import type { InputFile } from "./input.ts";
import { catchesSignals } from "./lifetime.ts";
import { StagedFile } from "./staged_file.ts";
import { FileError, inspect, isStandardOutput, onFile, type Sink, writeAll } from "./system.ts";

export interface OutputFile {
  stream: WritableStream<Uint8Array>;
  /** Does all that can fail for want of space. Of several outputs, flush each before the first is committed. */
  flush(): void;
  /** Makes what was written the file. Without this call, what was there before stays. */
  commit(): Promise<void>;
}

function isSameFile(a: Deno.FileInfo | undefined, b: Deno.FileInfo | undefined): boolean {
  return !!a?.isFile && !!b?.isFile && a.ino !== null && a.ino === b.ino && a.dev === b.dev;
}

function openSink(path: string, existing: Deno.FileInfo | undefined): Sink | StagedFile {
  if (isStandardOutput(path)) return Deno.stdout;
  // A FIFO is opened now, as a shell would, so that its reader sees an end even if nothing is written.
  if (existing && !existing.isFile) return Deno.openSync(path, { write: true });
  return new StagedFile(path, existing);
}

/** Compresses into `file`. Closing it waits until the last byte is written, so that it fails if the file does. */
function gzipped(file: WritableStream<Uint8Array>): WritableStream<Uint8Array> {
  const { readable, writable } = new CompressionStream("gzip");
  const [writer, written] = [writable.getWriter(), readable.pipeTo(file)];
  written.catch(() => {}); // The next write, or the close, reports it.
  return new WritableStream({
    write: (chunk) => writer.write(chunk as Uint8Array<ArrayBuffer>),
    close: () => writer.close().then(() => written, (error) => written.then(() => Promise.reject(error))),
    abort: (reason) => writer.abort(reason),
  });
}

/**
 * Opens `path`, or standard output for `-`. A name that ends in `.gz` is compressed. A target that cannot be written is
 * reported now, before the work.
 */
export function openOutput(path: string, inputs: readonly InputFile[] = []): OutputFile {
  const name = isStandardOutput(path) ? "standard output" : path;
  const existing = inspect(path === "-" ? "/dev/stdout" : path);
  if (existing?.isDirectory) throw new FileError("write", name, "It is a directory");
  const input = inputs.find(({ info }) => isSameFile(info, existing));
  if (input) throw new FileError("write", name, `It is the same file as the input ${JSON.stringify(input.name)}`);
  const ending = /\.(gz|xz|zst|bz2|zip)$/i.exec(path)?.[0].toLowerCase();
  if (ending && ending !== ".gz") {
    throw new FileError("write", name, `Only .gz is written compressed, not ${ending}: use that, or a pipe from "-"`);
  }
  const sink = onFile("write", name, () => openSink(path, existing));
  const file = new WritableStream<Uint8Array>({ write: (chunk) => onFile("write", name, () => writeAll(sink, chunk)) });
  const flush = (): void => onFile("write", name, () => sink instanceof StagedFile ? sink.close() : undefined);
  return {
    stream: ending ? gzipped(file) : file,
    flush,
    async commit(): Promise<void> {
      if (!(sink instanceof StagedFile)) return;
      // A signal that came during the last stretch of work is handled only when the event loop turns.
      if (catchesSignals()) await new Promise((resume) => setTimeout(resume));
      flush();
      onFile("write", name, () => sink.commit());
    },
  };
}

/** The format among `formats` that the extension of `path` names, before any `.gz`. */
export function formatByExtension<T extends string>(path: string | undefined, formats: readonly T[]): T | undefined {
  const name = withoutCompression(path ?? "").toLowerCase();
  return formats.find((format) => name.endsWith(`.${format}`));
}

/** The format of `--format`, or else of the output's extension. Nothing is written under another format's extension. */
export function proofFormatOf<T extends string>(args: Arguments, formats: readonly T[]): T | undefined {
  const path = args.text("output") ?? "";
  const wanted = args.choice("format", formats) ?? formatOfName(path);
  if (wanted === undefined || formats.includes(wanted as T)) return wanted as T | undefined;
  throw new UsageError(
    `The name ${JSON.stringify(path)} asks for ${wanted}, and this command writes ${formats.join(", ")}`,
  );
}
