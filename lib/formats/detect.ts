/** Tells a file's format from its first bytes, and from its name where the content fits several. */

import { withoutCompression } from "../io/compression.ts";

const EXTENSIONS: Record<string, string> = {
  bddp: "bddp",
  trace: "trace",
  lrat: "lrat",
  lpr: "lrat",
  drat: "drat",
  drup: "drat",
  dpr: "drat",
  pbip: "pbip",
  ipbip: "pbip",
  pbp: "veripb",
  veripb: "veripb",
  xlrup: "xlrup",
  sol: "model",
  model: "model",
};

/** The format that the extension of `name` stands for. */
export function formatOfName(name: string): string | undefined {
  const extension = /\.(\w+)(?:[?#].*)?$/.exec(withoutCompression(name))?.[1].toLowerCase();
  return extension !== undefined && Object.hasOwn(EXTENSIONS, extension) ? EXTENSIONS[extension] : undefined;
}

/** The first lines that are neither blank nor comments, with single spaces. The last may be cut short. */
function firstStatements(head: Uint8Array): string[] {
  const statements: string[] = [];
  for (const [line] of new TextDecoder().decode(head).matchAll(/[^\r\n]+/g)) {
    const statement = line.trim().replace(/\s+/g, " ");
    if (/^[^cC*%]/.test(statement) && statements.push(statement) === 64) break;
  }
  return statements;
}

/** Every binary clausal proof opens with `a` or `d`, and ends that statement with a zero byte. */
function isBinaryProof(head: Uint8Array): boolean {
  return (head[0] === 0x61 || head[0] === 0x64) && head.includes(0);
}

/** In DRAT a statement follows each zero byte. In LRAT the hints follow the first zero of an addition. */
function isBinaryDrat(head: Uint8Array): boolean {
  return head.every((byte, i) => i === 0 || head[i - 1] !== 0 || byte === 0x61 || byte === 0x64);
}

/** The formats that the content fits, the likeliest first. None if it tells nothing. */
function candidates(head: Uint8Array, ofCnf = true): string[] {
  if (isBinaryProof(head)) return isBinaryDrat(head) ? ["drat", "lrat"] : ["lrat", "drat"];
  const statements = firstStatements(head);
  const first = statements[0] ?? "";
  const some = (pattern: RegExp): boolean => statements.some((statement) => pattern.test(statement));
  if (/^p bddp\b/i.test(first) || /^(\d+ (rup|path|pair|pr)|order|n \d+) /.test(first)) return ["bddp"];
  if (/^pseudo-Boolean proof\b/i.test(first)) return ["veripb"];
  if (/^(s [A-Z]|v( |$)|o -?\d+$|(UN)?SAT$)/.test(first)) return ["model"];
  if (/^[iauskA][^;]*[<=>]/.test(first) || /^[iauskA] ?[-+]?\d+ [~!]?x/.test(first)) return ["pbip"];
  if (some(/^(o x|i c?x|x d) /)) return ["xlrup"];
  if (/^o \d+ (-?\d+ )*0$/.test(first)) return ["drat"]; // FRAT, which the DRAT reader takes.
  if (some(/^(d )?x/)) return ["trace"];
  if (/^\d+ (d|(-?\d+ )*?0) ./.test(first)) return ["lrat", "xlrup"];
  if (!/^(d )?(-?\d+ )*0$/.test(first)) return [];
  return ofCnf && !/^[ \t]*(d[ \t]+)?x/m.test(new TextDecoder().decode(head)) ? ["drat", "trace"] : ["trace", "drat"];
}

/** The format of a proof. It may be one that cannot be checked. `ofCnf` says that its formula has only clauses. */
export function detectProofFormat(head: Uint8Array, name: string, ofCnf = true): string | undefined {
  const fitting = candidates(head, ofCnf);
  const named = formatOfName(name);
  return named !== undefined && (fitting.length === 0 || fitting.includes(named)) ? named : fitting[0];
}

/** Whether only literals stand before an arrow, as in `x1 ~x2 ==> 1 x3 >= 1 ;`. */
function isReified(statement: string): boolean {
  const arrow = statement.search(/==>|<==/);
  return arrow > 0 && statement.slice(0, arrow).trim().split(" ").every((word) => /^~?[A-Za-z_][^<=>;]*$/.test(word));
}

/** A term alone is no evidence, since a step such as `3 rup 0` opens like one. */
function looksLikeOpb(head: Uint8Array): boolean {
  const statements = firstStatements(head);
  const first = statements[0] ?? "";
  if (/^((min|max|preserved|soft) ?:|@|\[\d)/i.test(first)) return true;
  if (isReified(first)) return true;
  if (!/^[-+\d<=>]/.test(first)) return first === "" && /^\s*\* *#variable/i.test(new TextDecoder().decode(head));
  return /[<=>] ?[-+]? ?\d+ ?;/.test(statements.join(" ")) && !/^\d+ (rup|path|pair|pr) [^<=>]/.test(first) ||
    /^[-+]?\d+ ?~?[A-Za-z_]/.test(first) && candidates(head).length === 0;
}

function looksLikeDimacs(head: Uint8Array): boolean {
  return /^p cnf\b/i.test(firstStatements(head)[0] ?? "");
}

export function looksLikeFormula(head: Uint8Array): boolean {
  return looksLikeDimacs(head) || looksLikeOpb(head);
}

/** The format of a file that is known to be a formula. */
export function detectFormulaFormat(head: Uint8Array, name: string): "dimacs" | "opb" {
  if (looksLikeDimacs(head)) return "dimacs";
  return looksLikeOpb(head) || /\.(opb|pbo?|wbo)(?:[?#].*)?$/i.test(withoutCompression(name)) ? "opb" : "dimacs";
}
