/** Changes to a file that know nothing of its format. */

import { Random, range } from "../tests/support/random.ts";
import { bytesOf } from "./trial.ts";

const TOKEN = /[~@$]?[A-Za-z_][\w^-]*|[+-]?\d+|[<=>]+|->|\S/g;
const NUMBER = /^([^\d]*)(\d+)$/;

export const linesIn = (file: string): string[] => file.split("\n").filter(Boolean);

export const joined = (lines: readonly string[]): string => lines.length === 0 ? "" : `${lines.join("\n")}\n`;

export const tokensIn = (text: string): RegExpExecArray[] => [...text.matchAll(TOKEN)];

export function replaced(text: string, { 0: token, index }: RegExpExecArray, other: string): string {
  return text.slice(0, index) + other + text.slice(index + token.length);
}

/** The literal or number with the other sign. */
function negated(token: string): string {
  return /^[~-]/.test(token) ? token.slice(1) : /^\d/.test(token) ? `-${token}` : `~${token}`;
}

function otherToken(random: Random, token: string, vocabulary: readonly string[]): string {
  const number = NUMBER.exec(token);
  const choice = random.below(number ? 12 : 4);
  if (choice === 0) return "";
  if (choice === 1) return `${random.pick(vocabulary)} ${token}`;
  if (choice < 4) return random.pick(vocabulary);
  if (choice < 7) return negated(token);
  const value = BigInt(number![2]) + BigInt(random.pick([1, 1, -1, -1, 2, -2, 3]));
  return number![1] + (value > 0 ? value : random.between(1, 9));
}

/** `line` with one token dropped, added, replaced, negated, moved or a little off. */
export function withTokenChanged(random: Random, line: string, vocabulary: readonly string[]): string {
  const tokens = tokensIn(line);
  if (tokens.length === 0) return line;
  let token = random.pick(tokens);
  // Without its punctuation a line seldom gets past the parser.
  for (let tries = 0; tries < 2 && !/[1-9]/.test(token[0]); tries++) token = random.pick(tokens);
  const next = tokens[tokens.indexOf(token) + 1];
  if (next && random.chance(0.08)) return replaced(replaced(line, next, token[0]), token, next[0]);
  return replaced(line, token, otherToken(random, token[0], vocabulary)).replace(/^ | $| (?= )/g, "");
}

/** `lines` with a change at line `at`: to one of its tokens, or to its place. */
export function withLineChanged(random: Random, lines: string[], at: number, vocabulary: readonly string[]): string[] {
  const choice = random.below(16);
  if (choice === 0) return lines.toSpliced(at, 1);
  if (choice === 1) return lines.toSpliced(at, 0, random.pick(lines));
  if (choice === 2 && at + 1 < lines.length) return lines.toSpliced(at, 2, lines[at + 1], lines[at]);
  return lines.with(at, withTokenChanged(random, lines[at], vocabulary));
}

/** A line of the same shape, with about half of its numbers drawn afresh. */
export function scrambled(random: Random, line: string): string {
  return line.replace(/([~-]?)(x?)([1-9]\d*)/g, (token, sign, name, digits) => {
    if (random.chance()) return token;
    const value = random.between(1, Math.min(Number(digits) + 2, 40));
    return (random.chance(0.7) ? sign : sign ? "" : name ? "~" : "-") + name + value;
  });
}

/** A number at an edge of machine arithmetic, or one that would wrap to `value` there. */
export function edgeNumber(random: Random, value: string): string {
  // A variable just below 2^31 is legal, and costs a table of megabytes, so it gets a small share.
  const edge = 1n << (random.chance(0.02) ? 30n : random.pick([31n, 32n, 32n, 32n, 53n, 53n, 53n, 63n, 64n, 64n]));
  // A multiple wraps alike, and may share a bucket of a hash table with `value` where the edge itself does not.
  if (edge === 1n << 32n && random.chance(0.3)) return String(edge * BigInt(random.between(2, 1000)) + BigInt(value));
  return String(edge + random.pick([-1n, 0n, 0n, 1n, BigInt(value), BigInt(value), -BigInt(value) % edge]));
}

const TELLING_BYTES = [..."\0\t\n\r \x1a+-019;:%*~$@[]=<>acdpvx\x7f\x80\xa0\xc2\xef\xfe\xff"];

function anyByte(random: Random): string {
  return random.chance(0.7) ? random.pick(TELLING_BYTES) : String.fromCharCode(random.below(256));
}

/** `file` with a few bytes changed, added, lost or repeated, or cut short, or ending in noise. */
export function damaged(random: Random, file: string): string {
  for (let left = random.pick([0, 1, 1, 1, 2, 4]); left > 0; left--) {
    const at = random.below(file.length + 1);
    const [before, after] = [file.slice(0, at), file.slice(at)];
    file = random.pick([
      () => before + anyByte(random) + after,
      () => before + anyByte(random) + after.slice(1),
      () => before + String.fromCharCode(after.charCodeAt(0) ^ 1 << random.below(8)) + after.slice(1),
      () => before + after.slice(random.between(1, 4)),
      () => before + file.substr(random.below(file.length), random.between(1, 12)) + after,
      () => before + anyByte(random).repeat(random.between(2, 12)) + after,
      () => before,
      () => before.slice(0, random.pick([0, 8, at])) + range(1, random.below(24)).map(() => anyByte(random)).join(""),
    ])();
  }
  return file;
}

/** A text as some editor would save it. */
export function resaved(random: Random, text: string): string {
  return random.pick([
    () => text.replaceAll("\n", "\r\n"),
    () => text.replaceAll("\n", "\r"),
    () => text.replaceAll(" ", random.pick(["\t", "  ", "\xc2\xa0"])),
    () => `\xef\xbb\xbf${text}`,
    () => `\xff\xfe${text.replace(/[^]/g, "$&\0")}`,
  ])();
}

/** The file in chunks that `seed` decides. They all lie in one buffer, which is spoilt once a chunk has been taken. */
export async function* inPieces(file: string, seed: number): AsyncGenerator<Uint8Array> {
  const random = new Random(seed);
  const bytes = bytesOf(file);
  const longest = random.chance(0.05) ? random.between(1, 4) : bytes.length;
  const buffer = new Uint8Array(longest);
  for (let at = 0; at < bytes.length;) {
    const chunk = bytes.subarray(at, at += random.between(0, random.chance(0.3) ? Math.min(longest, 3) : longest));
    buffer.fill(0x31).set(chunk);
    yield buffer.subarray(0, chunk.length);
  }
}
