/** Makes the files of a fault smaller for as long as the same fault shows. */

import { joined, linesIn, replaced, tokensIn } from "./changes.ts";

/** `items` without a run, the longest runs first. */
function* withoutRuns<T>(items: T[]): Generator<T[]> {
  for (let size = items.length; size >= 1; size >>= 1) {
    for (let at = items.length - size; at >= 0; at -= size) yield items.toSpliced(at, size);
  }
}

function* fewerLines(files: string[]): Generator<string[]> {
  for (let i = files.length - 1; i >= 0; i--) {
    for (const lines of withoutRuns(files[i].split(/(?<=\n)/))) yield files.with(i, lines.join(""));
  }
}

/** Ids follow the place in the formula, so its last line takes the place and the number of the one that goes. */
function* fewerConstraints([formula, proof, ...rest]: string[]): Generator<string[]> {
  const lines = linesIn(formula);
  const last = new RegExp(`(?<![\\w])${lines.length}\\b`, "g");
  for (let at = 0; proof !== undefined && at < lines.length - 1; at++) {
    const shorter = joined(lines.with(at, lines.at(-1)!).slice(0, -1));
    yield [shorter, proof.replace(last, String(at + 1)), ...rest];
    for (const use of proof.matchAll(last)) yield [shorter, replaced(proof, use, String(at + 1)), ...rest];
  }
}

function* fewerTokens(files: string[]): Generator<string[]> {
  for (let i = files.length - 1; i >= 0; i--) {
    // A single token, or a term, which is two.
    for (const pattern of [/(?<=^|\s)\S+ | \S+$/gm, /(?<=^|\s)\S+ [~x]\S+ /g]) {
      for (const token of files[i].matchAll(pattern)) yield files.with(i, replaced(files[i], token, ""));
    }
    for (const token of tokensIn(files[i])) {
      if (/\d\d/.test(token[0])) yield files.with(i, replaced(files[i], token, token[0].replace(/\d+/, "1")));
    }
  }
}

function* fewerBytes(files: string[]): Generator<string[]> {
  for (let i = files.length - 1; i >= 0; i--) {
    if (/^[ -~\n]*$/.test(files[i])) continue;
    for (const bytes of withoutRuns([...files[i]])) yield files.with(i, bytes.join(""));
  }
}

export async function shrunk(
  files: string[],
  stillFails: (files: string[]) => Promise<boolean>,
  mostTries: number,
): Promise<string[]> {
  const size = (files: string[]): number => files.join("").length;
  let tries = 0;
  const improve = async (candidates: Iterable<string[]>): Promise<boolean> => {
    for (const candidate of candidates) {
      if (size(candidate) >= size(files)) continue;
      if (++tries > mostTries) return false;
      if (!await stillFails(candidate)) continue;
      files = candidate;
      return true;
    }
    return false;
  };
  for (let before = Infinity; size(files) < before;) {
    before = size(files);
    for (const pass of [fewerLines, fewerConstraints, fewerTokens, fewerBytes]) while (await improve(pass(files)));
  }
  return files;
}
