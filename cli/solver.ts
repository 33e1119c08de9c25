/** Runs a SAT solver by the competition's convention: `COMMAND FORMULA PROOF`, `v` lines, and exit 10 or 20. */

import { writeFormula } from "../lib/formats/formula_file.ts";
import { ModelReader } from "../lib/formats/model_reader.ts";
import { LimitError, ParseError } from "../lib/io/errors.ts";
import { Scanner } from "../lib/io/scanner.ts";
import type { Literal } from "../lib/logic/literal.ts";
import { type Solver, type SolverAnswer, SolverError } from "../lib/prove/solver/solver.ts";
import { UsageError } from "./failure.ts";
import { openInputs } from "./input.ts";
import { atExit } from "./lifetime.ts";
import { openOutput } from "./output.ts";
import { EXIT } from "./report.ts";
import { inspect, onFile } from "./system.ts";
import { splitWords } from "./words.ts";

const WINDOWS = Deno.build.os === "windows";

/** The options with which CaDiCaL's user has chosen a proof format already. */
const FORMAT_OPTION = /^--(no-)?(lrat|frat|veripb|idrup|lidrup)\b/;

/** What a limit on processor time ends a process with, and the exit code of `timeout`. */
const TIME_SIGNALS = ["SIGXCPU", "SIGALRM"];
const TIMEOUT_EXIT = 124;

interface Run extends Deno.CommandStatus {
  /** The `s` and `v` lines. */
  answer: string;
  /** The last line of standard error. */
  complaint: string;
}

async function keepLines(stream: ReadableStream<Uint8Array<ArrayBuffer>>, keep: (line: string) => void): Promise<void> {
  let rest = "";
  for await (const text of stream.pipeThrough(new TextDecoderStream())) {
    const lines = text.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop()!;
    lines.forEach(keep);
  }
  keep(rest);
}

/** In a process group of its own, so that ending it ends whatever a wrapper script has started. */
function start([program, ...args]: string[]): Deno.ChildProcess {
  try {
    return new Deno.Command(program, { args, stdin: "null", stdout: "piped", stderr: "piped", detached: !WINDOWS })
      .spawn();
  } catch (error) {
    const name = JSON.stringify(program);
    if (error instanceof Deno.errors.NotFound) throw new SolverError(`The solver ${name} was not found`);
    throw new SolverError(`The solver ${name} cannot be started: ${error instanceof Error ? error.message : error}`);
  }
}

function kill(child: Deno.ChildProcess): void {
  try {
    if (WINDOWS) child.kill();
    else Deno.kill(-child.pid, "SIGKILL");
  } catch {
    // It has ended, or we may signal only the child itself.
    try {
      child.kill("SIGKILL");
    } catch {
      // It has ended.
    }
  }
}

async function run(words: string[], wanted: RegExp): Promise<Run> {
  const child = start(words);
  const cancel = atExit(() => kill(child));
  const lines: string[] = [];
  let complaint = "";
  const [status] = await Promise.all([
    // What the solver leaves running would hold its pipes open.
    child.status.finally(() => kill(child)),
    keepLines(child.stdout, (line) => wanted.test(line) && lines.push(line)),
    keepLines(child.stderr, (line) => complaint = line.trim() || complaint),
  ]);
  cancel();
  return { ...status, answer: lines.join("\n"), complaint: complaint.slice(0, 200) };
}

/** CaDiCaL writes LRAT from version 1.7 on, which is far cheaper to check than DRAT. */
async function hintOptions([program, ...args]: string[]): Promise<string[]> {
  if (!/cadical[^\\/]*$/i.test(program) || args.some((word) => FORMAT_OPTION.test(word))) return [];
  return (await run([program, "--help"], /^\s*--lrat\b/)).answer === "" ? [] : ["--lrat"];
}

function modelOf(answer: string): Literal[] {
  const reader = new ModelReader(new Scanner("output"));
  const model: Literal[] = [];
  const read = (): void => {
    for (let literal; (literal = reader.next()) !== 0;) model.push(literal);
  };
  try {
    reader.scanner.push(new TextEncoder().encode(answer));
    read();
    reader.scanner.finish();
    read();
  } catch (error) {
    if (error instanceof ParseError) throw new SolverError(`The solver's model is malformed: ${error.reason}`);
    throw error;
  }
  if (!reader.complete) throw new SolverError("The solver says satisfiable, but prints no model");
  return model;
}

function answerOf({ code, signal, answer, complaint }: Run, proof: string): SolverAnswer {
  if (TIME_SIGNALS.includes(signal ?? "") || code === TIMEOUT_EXIT) throw new LimitError("The solver ran out of time");
  const said = complaint && `: ${JSON.stringify(complaint)}`;
  if (signal) throw new SolverError(`The solver crashed with the signal ${signal}${said}`);
  if (code === EXIT.satisfiable) return { status: "sat", model: modelOf(answer) };
  if (code === EXIT.unsatisfiable) {
    if (!inspect(proof)) throw new SolverError("The solver says unsatisfiable, but wrote no proof");
    return { status: "unsat", proof: { ...openInputs([proof])[0], name: "proof" } };
  }
  // CryptoMiniSat stops at its limits with the code 15.
  if (code === 0 || /^s (UNKNOWN|INDETERMINATE)/m.test(answer)) {
    return { status: "unknown", reason: "The solver gave no answer: it ran out of time, or met another of its limits" };
  }
  throw new SolverError(`The solver crashed with the exit code ${code}${said}`);
}

/** `command` is split into words here, and no shell sees it. */
export function commandSolver(command: string): Solver {
  const words = splitWords(command);
  if (!words?.length) {
    throw new UsageError(words ? "--solver needs a command" : "The command of --solver has an unclosed quote");
  }
  return async (formula) => {
    const folder = onFile("write", "a temporary folder", () => Deno.makeTempDirSync({ prefix: "satproof-" }));
    atExit(() => Deno.removeSync(folder, { recursive: true }));
    const [cnf, proof] = [`${folder}/formula.cnf`, `${folder}/proof`];
    const file = openOutput(cnf);
    await writeFormula(formula, { output: file.stream });
    await file.commit();
    return answerOf(await run([...words, ...await hintOptions(words), cnf, proof], /^[sv]( |$)/), proof);
  };
}
