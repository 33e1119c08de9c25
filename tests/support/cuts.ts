/** Feeds a text in every way that one cut allows, and compares errors whole. */

import { rejects } from "node:assert/strict";

/** Streams of `text`: one for each place to cut it in two, and one of single bytes. */
export function everyCut(text: string): ReadableStream<Uint8Array>[] {
  const bytes = new TextEncoder().encode(text);
  const halves = Array.from(bytes, (_, at) => [bytes.slice(0, at), bytes.slice(at)]);
  return [...halves, Array.from(bytes, (byte) => Uint8Array.of(byte))].map((chunks) => ReadableStream.from(chunks));
}

/** `read` throws the same error wherever `text` is cut. */
export async function throwsAtEveryCut(
  text: string,
  read: (input: ReadableStream<Uint8Array>) => Promise<unknown>,
  name: string,
  message: string,
): Promise<void> {
  for (const input of everyCut(text)) await rejects(read(input), { name, message });
}
