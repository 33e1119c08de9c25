/** `satproof translate`: checks a proof and writes it in another format. */

import { translate, TRANSLATE_FORMATS, TRANSLATED_FORMATS } from "../../lib/translate/translate.ts";
import type { Arguments } from "../arguments.ts";
import type { Command } from "../command.ts";
import { openCore } from "../core_file.ts";
import { UsageError } from "../failure.ts";
import { openInputs } from "../input.ts";
import { BINARY, CORE, limitsOf, MAX_NODES, MAX_PATHS, PARTIAL, RELAXED } from "../options.ts";
import { openOutput, proofFormatOf } from "../output.ts";
import { type Report, stopwatch } from "../report.ts";
import { verdictReport } from "../verdict.ts";

async function run(args: Arguments): Promise<Report> {
  const path = args.text("output");
  if (path === undefined) throw new UsageError("The option -o OUT is missing");
  const options = {
    from: args.choice("from", TRANSLATED_FORMATS),
    format: proofFormatOf(args, TRANSLATE_FORMATS),
    binary: args.has("binary"),
    partial: args.has("partial"),
    relaxed: args.has("relaxed"),
    ...limitsOf(args),
    ...args.work,
  };
  const [formula, proof] = openInputs(args.operands);
  const output = openOutput(path, [formula, proof]);
  const elapsed = stopwatch();
  const core = await openCore(args, [formula, proof], path);
  const result = await translate(core?.formula ?? formula, proof, {
    ...options,
    core: core !== undefined,
    output: output.stream,
  });
  if (result.status === "rejected") return verdictReport(result, elapsed());
  await core?.write(result.core!);
  if (core) output.flush();
  await Promise.all([output.commit(), core?.commit()]);
  const { proof: _, ...verdict } = result;
  return verdictReport(verdict, elapsed(), {
    "steps written": result.written.steps,
    "bytes written": result.written.bytes,
  });
}

export const command: Command = {
  operands: ["FORMULA", "PROOF"],
  description:
    `Checks a proof and writes it as LRAT, or VeriPB also as PBIP. A proof that does not hold leaves no output.
Exits with 0 if the proof holds, 1 if it does not, 2 on bad or unsupported input, and 3 at a limit.`,
  options: [
    { name: "output", short: "o", value: "OUT", help: "Write the new proof here (required)" },
    {
      name: "from",
      value: "F",
      help: `The given proof's format: ${TRANSLATED_FORMATS.join(", ")} (default: by its content)`,
    },
    { name: "format", value: "F", help: `The format to write: ${TRANSLATE_FORMATS.join(", ")}` },
    BINARY,
    CORE,
    PARTIAL,
    RELAXED,
    MAX_NODES,
    MAX_PATHS,
  ],
  examples: [
    ["satproof translate f.cnf f.bddp -o f.lrat", "s VERIFIED UNSAT"],
    ["satproof translate f.cnf f.trace -o f.lrat --binary", "the same in fewer bytes"],
    ["satproof translate f.cnf f.pbp -o f.pbip", "cutting planes as PBIP"],
  ],
  run,
};
