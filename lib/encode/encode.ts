/** The verb `encode`. */

import { type Fault, rejected, Tally } from "../check/verdict.ts";
import { DimacsWriter } from "../formats/dimacs_writer.ts";
import type { ReadOptions } from "../formats/formula_file.ts";
import { UnsupportedError } from "../io/errors.ts";
import { type Limits, resolveLimits } from "../io/limits.ts";
import { Monitor, type Task } from "../io/monitor.ts";
import type { Input } from "../io/source.ts";
import { ByteWriter, type Output } from "../io/writer.ts";
import { type ConstraintList, XOR } from "../logic/constraint_list.ts";
import type { Formula } from "../logic/formula.ts";
import type { OpbDetails } from "../logic/opb_details.ts";
import { encodeInputs, writeSteps } from "./argument.ts";
import { CnfEncoder } from "./cnf.ts";
import { type EncodeFormat, loadProblem, type Problem } from "./problem.ts";
import { findTrails, lacksTrail } from "./unhinted.ts";

/** Options for `encode`. */
export interface EncodeOptions extends ReadOptions, Pick<Limits, "maxNodes"> {
  /** The input's format. Without it, the content tells, and then the name. */
  from?: EncodeFormat;
  /** Where the CNF goes. The stream is closed on success, and otherwise aborted. */
  output?: Output;
  /** The same for the hinted proof. With `null` none is written. */
  proof?: Output | null;
}

/** The input has been encoded. That does not say that its steps hold. */
export interface Encoded {
  /** What kind of answer this is. */
  status: "encoded";
  /** The format that the input was read in. */
  format: EncodeFormat;
  /** The DIMACS file. It is empty if the option `output` was given. */
  cnf: Uint8Array;
  /** The hinted PBIP proof. It is empty for DIMACS, and if the option `proof` was given. */
  proof: Uint8Array;
  /** The size of the CNF, the steps of the proof, and the trails that were found for it. */
  statistics: { variables: number; clauses: number; steps: number; trails: number };
  /** Oddities of the input, each with its place. */
  warnings: string[];
}

/** A `u` step has no trail, so nothing has been written. */
export interface Unencoded extends Fault {
  /** What kind of answer this is. */
  status: "rejected";
  /** The format that the input was read in. */
  format: EncodeFormat;
  /** The file, line, step and reason in one sentence. */
  message: string;
  /** Oddities of the input, each with its place. */
  warnings: string[];
}

/** The answer of `encode`. */
export type EncodeResult = Encoded | Unencoded;

/** Reading the clock costs as much as copying a clause, so it is read once for this many. */
const CONSTRAINTS_A_BATCH = 1024;

function* encodeList(list: ConstraintList, encoder: CnfEncoder, monitor: Monitor): Task<void> {
  for (let index = 0; index < list.count; index++) {
    if (list.kinds[index] === XOR) encoder.xor(list.literalsOf(index));
    else if (list.isClause(index)) encoder.clause(list.literalsOf(index));
    else encoder.linear(list.linearAt(index));
    if (index === 0 || (index % CONSTRAINTS_A_BATCH === 0 && monitor.due)) {
      yield { phase: "encoding", done: index, total: list.count };
    }
  }
}

function* writeCnf(cnf: ConstraintList, opb: OpbDetails | undefined, out: ByteWriter): Task<void> {
  opb?.names.forEach((name, i) => out.text(`c variable ${opb.firstNamed + i} is ${name}\n`));
  const writer = new DimacsWriter(out);
  writer.header(cnf.variables, cnf.count);
  for (let index = 0; index < cnf.count; index++) {
    writer.constraint(cnf, index);
    if (out.backedUp) yield { phase: "writing", done: index, total: cnf.count };
  }
}

async function encodeProblem(
  problem: Problem,
  maxNodes: number,
  monitor: Monitor,
  cnfOut: ByteWriter,
  proofOut: ByteWriter | undefined,
): Promise<EncodeResult> {
  const { format, name, steps, list, opb } = problem;
  const warnings = opb?.objective ? [`${name}: The objective is dropped, since CNF has none`] : [];
  const encoder = new CnfEncoder(problem.variables, maxNodes);
  const trails = steps.filter(lacksTrail).length;
  const fault = await monitor.run(findTrails(problem, encoder, monitor));
  if (fault) {
    const { message } = rejected(fault, name, new Tally(name).summary("pbip", 0));
    return { status: "rejected", format, message, ...fault, warnings };
  }
  await monitor.run(list ? encodeList(list, encoder, monitor) : encodeInputs(problem, encoder, monitor));

  monitor.output = cnfOut;
  await monitor.run(writeCnf(encoder.cnf, opb, cnfOut));
  monitor.output = proofOut;
  if (proofOut) await monitor.run(writeSteps(problem, proofOut));
  const statistics = { variables: encoder.cnf.variables, clauses: encoder.cnf.count, steps: steps.length, trails };
  const proof = proofOut?.kept() ?? new Uint8Array(0);
  return { status: "encoded", format, cnf: cnfOut.kept(), proof, statistics, warnings };
}

/**
 * Turns XOR-DIMACS, OPB or an unhinted PBIP proof into CNF. It finds the trails that `u` steps lack, and checks no other
 * step. A step that has no trail is a returned verdict.
 *
 * @example
 * ```ts
 * import { check, encode } from "satproof";
 * import { strictEqual as equal } from "node:assert/strict";
 *
 * const result = await encode("i 1 x1 1 x2 >= 1 ;\ni 1 x1 1 x2 <= 0 ;\nu >= 1 ;\n");
 * equal(result.status === "encoded" && (await check(result.cnf, result.proof)).status, "verified");
 * ```
 */
export function encode(input: Formula | Input, options: EncodeOptions = {}): Promise<EncodeResult> {
  const { output, proof, signal } = options;
  return ByteWriter.use(output, (cnfOut) =>
    ByteWriter.use(proof ?? undefined, async (proofOut) => {
      const { maxNodes } = resolveLimits(options);
      const monitor = new Monitor(options);
      const problem = await loadProblem(input, options.from, options.relaxed ?? false, monitor);
      if (proof && problem.format === "dimacs") {
        throw new UnsupportedError(`${problem.name}: DIMACS has no PBIP proof to write: only OPB and PBIP have`);
      }
      const result = await encodeProblem(problem, maxNodes, monitor, cnfOut, proof === null ? undefined : proofOut);
      if (result.status === "encoded") return result;
      for (const out of [cnfOut, proofOut]) out.abort(new Error(result.message));
      return result;
    }, signal), signal);
}
