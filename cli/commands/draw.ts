/** `satproof draw`: pictures a constraint, a proof, or one step. */

import { PROOF_FORMATS } from "../../lib/check/verdict.ts";
import { draw } from "../../lib/draw/draw.ts";
import { DEFAULT_SIZE, LARGEST_SIZE, PICTURE_FORMATS } from "../../lib/draw/picture.ts";
import { withoutCompression } from "../../lib/io/compression.ts";
import type { Arguments } from "../arguments.ts";
import type { Command } from "../command.ts";
import { UsageError } from "../failure.ts";
import { openInputs } from "../input.ts";
import { limitsOf, MAX_NODES, MAX_PATHS, RELAXED } from "../options.ts";
import { openOutput } from "../output.ts";
import { EXIT, type Report, stopwatch } from "../report.ts";

function formatOfName(path: string): "svg" | "dot" {
  const extension = /\.(\w+)$/.exec(withoutCompression(path))?.[1].toLowerCase() ?? "";
  if (["png", "pdf", "jpg", "jpeg", "gif", "eps", "ps"].includes(extension)) {
    throw new UsageError(`Pictures are .svg or .dot, not .${extension}: Graphviz's "dot -T${extension}" converts DOT`);
  }
  return extension === "dot" || extension === "gv" ? "dot" : "svg";
}

async function run(args: Arguments): Promise<Report> {
  const path = args.text("output")!;
  const options = {
    constraint: args.integer("constraint", 1, Number.MAX_SAFE_INTEGER),
    step: args.integer("step", 1, Number.MAX_SAFE_INTEGER),
    from: args.choice("from", PROOF_FORMATS),
    format: args.choice("format", PICTURE_FORMATS) ?? formatOfName(path),
    maxSize: args.integer("max-size", 1, LARGEST_SIZE),
    relaxed: args.has("relaxed"),
    ...limitsOf(args),
    ...args.work,
  };
  if (options.constraint && options.step) throw new UsageError("Give --constraint or --step, not both");
  if (args.operands.length === 1 && !options.constraint) {
    throw new UsageError(`The argument PROOF is missing${options.step ? "" : ", or the option --constraint ID"}`);
  }
  const inputs = openInputs(args.operands);
  const output = openOutput(path, inputs);
  const elapsed = stopwatch();
  const { format, text, summarised } = await draw(inputs[0], { ...options, proof: inputs[1] });
  const bytes = new TextEncoder().encode(text);
  await ReadableStream.from([bytes]).pipeTo(output.stream);
  await output.commit();
  const facts = { format, bytes: bytes.length, seconds: elapsed() };
  const messages = summarised ? ["Warning: The picture is summarised to keep it readable: --max-size shows more"] : [];
  return { exit: EXIT.success, facts, messages, json: { status: "written", ...facts, summarised } };
}

export const command: Command = {
  operands: ["FORMULA", "[PROOF]"],
  description: `Draws what a proof's steps rest on, the BDD of a constraint, or the propagation of one step.
A picture is no verdict. The first SVG downloads Graphviz from npm, and DOT needs nothing.`,
  options: [
    { name: "output", short: "o", value: "OUT", default: "-", help: "Write here (default: standard output)" },
    { name: "constraint", value: "ID", help: "Draw this constraint's BDD, from the formula or a bddp proof" },
    { name: "step", value: "ID", help: "Draw the propagation of this rup or path step of a bddp proof" },
    { name: "format", value: "F", help: "svg or dot (default: by the extension, or else svg)" },
    { name: "from", value: "F", help: "The proof's format (default: by its content)" },
    { name: "max-size", value: "N", help: `Summarise beyond N BDD nodes or arrows (default ${DEFAULT_SIZE})` },
    RELAXED,
    MAX_NODES,
    MAX_PATHS,
  ],
  examples: [
    ["satproof draw f.cnf f.lrat -o proof.svg", "what the refutation rests on"],
    ["satproof draw f.opb --constraint 3 -o bdd.svg", "the BDD of the third constraint"],
    ["satproof draw f.cnf f.bddp --step 7 -o step.dot", "why step 7 holds, or does not"],
  ],
  run,
};
