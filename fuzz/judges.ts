/** The outside judges that serve several targets. */

import { check, type Formula, type ProofFormat, translate } from "../mod.ts";
import { askCakeLpr, replayStrictly } from "../tests/support/lrat_judges.ts";
import { runPeer, withFiles } from "../tests/support/peers.ts";
import { type Checker, isAccepted, summaryOf } from "./checker.ts";
import { isOpb, withHeader } from "./oracles/formula.ts";
import { Finding, orRefusal } from "./trial.ts";

/** The judges take memory for every id or variable below the largest. */
export const hasLargeNumber = (text: string): boolean => /\d{6}/.test(text);

/** cake_lpr and cake_xlrup miss the empty clause only after every step has held. */
export const cakeAccepts = (said: string): boolean => /s VERIFIED UNSAT|empty clause not derived/.test(said);

/** LRAT that we wrote must pass our checker, the strict replay unless it is LPR or has a solver's steps, and if asked, cake_lpr. */
export async function requireLrat(
  formula: Formula,
  proof: Uint8Array,
  { refutes = true, strict = true, outside = false },
): Promise<void> {
  const verdict = await check(formula, proof, { format: "lrat", partial: !refutes });
  if (verdict.status !== "verified" || verdict.warnings.length > 0) {
    throw new Finding("Our LRAT is faulted", summaryOf(verdict));
  }
  if (strict) replayStrictly(formula, proof);
  const said = outside ? await askCakeLpr(formula, proof) : undefined;
  if (said !== undefined && !cakeAccepts(said)) throw new Finding("cake_lpr refuses our LRAT", said);
}

/** For a format with no sound checker but ours: what we accept must become LRAT that cake_lpr accepts. */
export function byTranslation(from: ProofFormat): NonNullable<Checker["judge"]> {
  return {
    program: "cake_lpr",
    async ask(formula, files, outcome): Promise<boolean> {
      if (!isAccepted(outcome) || hasLargeNumber(files[0]) || /\d{6}(?! ~?x)/.test(files[1])) return false;
      const result = await orRefusal(translate(formula, files[1], { from, partial: from !== "drat" }));
      if (result instanceof Error) return false;
      if (result.status !== "verified") throw new Finding("What is verified is not translated", result.message);
      await requireLrat(formula, result.proof, {
        refutes: result.conclusion === "unsat",
        strict: false,
        outside: true,
      });
      return true;
    },
  };
}

/** What VeriPB says against a proof, or nothing if it accepts. It reads an `output` formula only as OPB. */
export function veripbObjection(
  formula: string,
  proof: string | Uint8Array,
  output?: string | Uint8Array,
): Promise<string | undefined> {
  const files = {
    [isOpb(formula) ? "f.opb" : "f.cnf"]: withHeader(formula),
    "f.pbp": proof,
    ...output === undefined ? {} : { "g.opb": output },
  };
  return withFiles(files, async (path) => {
    const { code, stderr } = await runPeer("env", ["RUST_BACKTRACE=0", "veripb", ...Object.keys(files).map(path)]);
    return code === 0 ? undefined : stderr.replace(/\s+/g, " ").slice(0, 400);
  });
}
