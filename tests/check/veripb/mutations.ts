/**
 * Changes one token of a real proof, and asks both checkers. As a script it makes a larger run and lists the
 * disagreements: `deno run -A tests/check/veripb/mutations.ts COUNT SEED`, with SATPROOF_CORPUS set.
 */

import { check } from "../../../lib/check/check.ts";
import { LimitError, ParseError, UnsupportedError } from "../../../lib/io/errors.ts";
import { findCorpusFile, runPeer, withFiles } from "../../support/peers.ts";
import { Random } from "../../support/random.ts";

const FOOTER = "output NONE;\nconclusion NONE;\nend pseudo-Boolean proof;\n";
const TOKEN = /[~@$]?[A-Za-z_][\w[\]{}^-]*|[+-]?\d+|>=|<=|->|\S/g;

interface Sample {
  name: string;
  formulaName: string;
  formula: string;
  proof: string;
  /** The tokens by the first word of their line, so that rare rules are changed as often as common ones. */
  groups: RegExpExecArray[][];
  tokens: RegExpExecArray[];
}

export interface Comparison {
  change: string;
  ours: { accepted: boolean; message: string };
  theirs: { accepted: boolean; message: string };
}

function samplesIn(folder: string): Sample[] {
  const files = [...Deno.readDirSync(folder)].map(({ name }) => name).sort();
  return files.filter((name) => name.endsWith(".pbp") && !name.startsWith("amo_as_rup")).map((name) => {
    const stem = name.split(".")[0];
    const formulaName = `${stem}.${files.includes(`${stem}.opb`) ? "opb" : "cnf"}`;
    // VeriPB 3.0.2 has no preserved sets.
    const formula = Deno.readTextFileSync(`${folder}/${formulaName}`).replace(/^preserved:.*\n/m, "");
    const proof = Deno.readTextFileSync(`${folder}/${name}`).replace(/%.*/g, "") +
      (name.includes(".prefix.") ? `\n${FOOTER}` : "");
    const tokens = [...proof.matchAll(TOKEN)].filter(({ index }) => index > proof.indexOf("\n"));
    const ruleOf = ({ index }: RegExpExecArray): string =>
      /[a-z_]+|$/.exec(proof.substr(proof.lastIndexOf("\n", index) + 1, 24))![0];
    const groups = [...Map.groupBy(tokens, ruleOf).values()];
    return { name, formulaName, formula, proof, groups, tokens };
  });
}

function replacement(random: Random, token: string, { tokens }: Sample): string {
  if (random.chance(0.15)) return "";
  if (random.chance(0.1)) return random.pick(tokens)[0];
  if (/^[+-]?\d+$/.test(token)) {
    const n = BigInt(token);
    return `${random.pick([n + 1n, n + 1n, n - 1n, n - 1n, -n, 2n * n, 0n, n + 2n ** 32n, n + 2n ** 64n])}`;
  }
  if (!/^[~$]?[A-Za-z_].*\d/.test(token)) {
    if (token.length <= 2) return random.pick([..."+*sdw;:"]);
    return random.pick(tokens.filter(([other]) => /^[A-Za-z_]+$|^@/.test(other)))[0];
  }
  if (random.chance()) return token[0] === "~" ? token.slice(1) : `~${token}`;
  return token.replace(/\d+(?!.*\d)/, (digits) => `${Number(digits) + random.pick([1, 2, -1])}`);
}

async function ourVerdict(formula: string, proof: string): Promise<Comparison["ours"]> {
  try {
    const result = await check(formula, proof, { format: "veripb", partial: true });
    if (result.status === "rejected") return { accepted: false, message: result.message };
    const ended = /end\s+pseudo-Boolean\s+proof\s*;\s*$/.test(proof);
    return { accepted: ended, message: ended ? result.conclusion : "No end marker" };
  } catch (error) {
    if (![ParseError, UnsupportedError, LimitError].some((kind) => error instanceof kind)) throw error;
    return { accepted: false, message: (error as Error).message };
  }
}

/** Only proofs of at most `largest` bytes, which VeriPB accepts as they are, are changed. */
export async function* compareChanges(
  folders: string[],
  count: number,
  seed: number,
  largest = Infinity,
): AsyncGenerator<Comparison> {
  const random = new Random(seed);
  const theirVerdict = ({ formulaName, formula }: Sample, proof: string): Promise<Comparison["theirs"]> =>
    withFiles({ [formulaName]: formula, "proof.pbp": proof }, async (path) => {
      const { code, stderr } = await runPeer("env", [
        "RUST_BACKTRACE=0",
        "veripb",
        path(formulaName),
        path("proof.pbp"),
      ]);
      return { accepted: code === 0, message: stderr.replace(/\s+/g, " ").slice(0, 300) };
    });
  const samples: Sample[] = [];
  for (const sample of folders.flatMap(samplesIn).filter(({ proof }) => proof.length <= largest)) {
    if ((await theirVerdict(sample, sample.proof)).accepted) samples.push(sample);
    else if (import.meta.main) console.log(`VeriPB refuses ${sample.name} as it is`);
  }
  while (count > 0) {
    const sample = random.pick(samples);
    const { 0: token, index } = random.pick(random.chance() ? sample.tokens : random.pick(sample.groups));
    const other = replacement(random, token, sample);
    const before = sample.proof.slice(0, index);
    // VeriPB takes memory for every level below the one that is named.
    if (other === token || (other.length > 6 && before.endsWith("lvl "))) continue;
    count--;
    const proof = `${before}${other}${sample.proof.slice(index + token.length)}`;
    const [theirs, ours] = await Promise.all([theirVerdict(sample, proof), ourVerdict(sample.formula, proof)]);
    const line = proof.slice(before.lastIndexOf("\n") + 1).split("\n", 1)[0].slice(0, 100);
    yield { change: `${sample.name}:${before.split("\n").length} "${token}" to "${other}": ${line}`, ours, theirs };
  }
}

if (import.meta.main) {
  const [count, seed] = Deno.args.map(Number);
  const tally = { accepted: 0, refused: 0, disagreements: 0 };
  const folders = ["veripb", "symmetry"].map((name) => findCorpusFile(name)!);
  for await (const { change, ours, theirs } of compareChanges(folders, count, seed)) {
    tally[ours.accepted !== theirs.accepted ? "disagreements" : ours.accepted ? "accepted" : "refused"]++;
    if (ours.accepted === theirs.accepted) continue;
    console.log(`${change}\n  ${ours.accepted ? `VeriPB: ${theirs.message}` : `satproof: ${ours.message}`}`);
  }
  console.log(tally);
}
