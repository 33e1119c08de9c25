/** The report on a verdict, for the commands that check a proof. */

import type { CheckResult, PartHolds, Verified } from "../lib/check/verdict.ts";
import { withFlags } from "./failure.ts";
import { EXIT, type Report } from "./report.ts";

const MOST_LITERALS_SHOWN = 100;

function describeCounterexample(literals: readonly number[]): string {
  const hidden = literals.length - MOST_LITERALS_SHOWN;
  const shown = literals.slice(0, MOST_LITERALS_SHOWN).join(" ") || "every assignment";
  return `Counterexample: ${shown}${hidden > 0 ? ` and ${hidden} more literals, which --json lists` : ""}`;
}

/** The `s` line of a proof or a part that holds, without its letter. */
export function holdingStatus(result: Verified | PartHolds): string {
  if (result.status === "part") return `PART ${result.part.index}/${result.part.count} HOLDS`;
  const { conclusion, bounds, solutions } = result;
  const words = ["VERIFIED", conclusion.toUpperCase(), bounds?.lower, bounds?.upper, solutions];
  return words.filter((word) => word !== undefined).join(" ");
}

export function verdictReport(result: CheckResult | PartHolds, seconds: number, more: Report["facts"] = {}): Report {
  const facts = { format: result.format, ...result.statistics, ...more, seconds };
  const messages = result.warnings.map((warning) => `Warning: ${warning}`);
  if (result.status === "part") {
    return {
      exit: EXIT.success,
      status: holdingStatus(result),
      facts: { ...facts, "steps checked": result.checkedSteps },
      messages,
      json: { ...result, seconds },
    };
  }
  if (result.status === "verified") {
    const { guarantee } = result;
    return {
      exit: EXIT.success,
      status: holdingStatus(result),
      facts: { ...guarantee && { output: guarantee }, ...facts },
      messages,
      json: { ...result, seconds },
    };
  }
  const json = { ...result, message: withFlags(result.message), reason: withFlags(result.reason), seconds };
  messages.push(json.message);
  if (result.counterexample) messages.push(describeCounterexample(result.counterexample));
  return { exit: EXIT.notVerified, status: "NOT VERIFIED", facts, messages, json };
}
