/** Splits a command line into words. Quotes and backslashes work as in a shell, and nothing is ever expanded. */

const WORD = /(?:[^\s'"\\]|\\.|'[^']*'|"(?:[^"\\]|\\.)*")+/gs;

/** On Windows a backslash parts folders. Elsewhere it keeps the next character as it is. */
const PIECE = Deno.build.os === "windows" ? /'([^']*)'|"([^"]*)"/gs : /'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)/gs;

/** Nothing, if a quote is left open. */
export function splitWords(line: string): string[] | undefined {
  if (line.replace(WORD, "").trim() !== "") return undefined;
  return (line.match(WORD) ?? []).map((word) =>
    word.replace(PIECE, (_, single, double, escaped) => single ?? double?.replace(/\\(["\\])/g, "$1") ?? escaped)
  );
}
