/** Tells an archive by its first bytes. Each decoder is loaded when a file needs it. */

import type { Decoder } from "./archive/packed.ts";
import { UnsupportedError } from "./errors.ts";

export interface Compression {
  name: string;
  /** Matches the first bytes in hexadecimal, also where the file is cut inside its signature. */
  signature: RegExp;
  load?: () => Promise<{ decode: Decoder }>;
}

/** The bytes that tell a compression. */
export const SIGNATURE_BYTES = 6;

const COMPRESSIONS: Compression[] = [
  { name: "gzip", signature: /^1f(8b|$)/, load: () => import("./archive/gzip.ts") },
  { name: "xz", signature: /^fd(377a|37$|$)/, load: () => import("./archive/xz.ts") },
  { name: "zstd", signature: /^(28b5|28$|5.2a4d(18|$))/, load: () => import("./archive/zstd.ts") },
  { name: "bzip2", signature: /^42(5a68|5a$|$)/, load: () => import("./archive/bzip2.ts") },
  { name: "zip", signature: /^504b0304/ },
  { name: "7-Zip", signature: /^377abcaf271c/ },
  { name: "lz4", signature: /^04224d18/ },
  { name: "lzma", signature: /^5d0000/ },
  { name: "compress", signature: /^1f9d/ },
];

const ANY_SIGNATURE = new RegExp(COMPRESSIONS.map(({ signature }) => signature.source).join("|"));
const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));

export function compressionOf(start: Uint8Array): Compression | undefined {
  let hex = "";
  for (let i = 0; i < Math.min(start.length, SIGNATURE_BYTES); i++) hex += HEX[start[i]];
  if (!ANY_SIGNATURE.test(hex)) return undefined;
  return COMPRESSIONS.find(({ signature }) => signature.test(hex));
}

/** Refuses content that is still an archive when what can be undone has been undone. */
export function refuseArchive(head: Uint8Array, file: string): void {
  const compression = compressionOf(head);
  if (compression) {
    const how = compression.load ? "twice" : `with ${compression.name}`;
    throw new UnsupportedError(`${file}: The file is compressed ${how}: decompress it first`);
  }
  // A comment may say anything, but text does not pad its first line with zero bytes.
  if (head[99] === 0 && String.fromCharCode(...head.subarray(257, 262)) === "ustar") {
    throw new UnsupportedError(`${file}: The file is a tar archive: unpack it first`);
  }
}

/** A file's name or URL without the ending that says how it is compressed. */
export function withoutCompression(name: string): string {
  return name.replace(/\.(?:gz|xz|zst|bz2)(?=(?:[?#].*)?$)/i, "");
}
