/** Reads a file of jobs, finds the files that each reads and writes, and deals the jobs out to the shares of a batch. */

import { resolve } from "node:path";
import type { Part } from "../../lib/check/verdict.ts";
import { ParseError } from "../../lib/io/errors.ts";
import { Monitor } from "../../lib/io/monitor.ts";
import { type Input, Source } from "../../lib/io/source.ts";
import { type Arguments, parseArguments } from "../arguments.ts";
import type { Command } from "../command.ts";
import { UsageError } from "../failure.ts";
import { partOf } from "../part.ts";
import { inspect, isStandardOutput } from "../system.ts";
import { splitWords } from "../words.ts";

export type Commands = ReadonlyMap<string, { load(): Promise<{ command: Command }> }>;

export interface Job {
  line: number;
  /** The line as it was written, without its comment. */
  text: string;
  words: string[];
  inputs: string[];
  outputs: string[];
  /** Whether it writes a file to standard output, and so its answer to standard error. */
  takesStdout: boolean;
  /** The share of a proof that it checks. */
  part?: Part;
  /** The command and its options, without its files. Jobs with the same are one curve of a plot. */
  series: string;
  /** The earlier jobs that write its inputs. */
  needs: Job[];
}

const MOST_BYTES = 1 << 26;

/** The options that name a file to write. Any other whose help calls its value `FILE` names one to read. */
const WRITING_OPTIONS = ["output", "proof", "core"];

/** The options that make another instance, and not another way to solve one. */
const INSTANCE_OPTIONS = ["seed", "part"];

const EXTENSION = /\.\w+(\.(gz|xz|zst|bz2))?$/;
const SHELL_OPERATOR = /^(\|\|?|&&?|;|<|2?>>?|2>&1)$/;

function faultAt(file: string, line: number, reason: string): ParseError {
  return new ParseError(reason, { file, line, column: 1, offset: 0 });
}

function readText(input: Input): Promise<string> {
  return Source.use(input, "jobs", new Monitor(), async (source) => {
    const decoder = new TextDecoder();
    let text = "";
    const push = (chunk: Uint8Array): void => void (text += decoder.decode(chunk, { stream: true }));
    for await (const _ of source.feed({ push, finish: () => text += decoder.decode() }, "reading")) {
      if (source.bytesRead > MOST_BYTES) throw faultAt(source.name, 1, "A file of jobs may have at most 64 MiB");
    }
    return text;
  });
}

/** As in a shell, a comment starts at a `#` that opens a word outside quotes. */
function withoutComment(line: string): string {
  for (const { index } of line.matchAll(/(?<=^|(?<!\\)\s)#/g)) {
    if (splitWords(line.slice(0, index))) return line.slice(0, index);
  }
  return line;
}

type Traits = Omit<Job, "line" | "text" | "words" | "needs">;

function traitsOf(name: string, command: Command, args: Arguments): Traits {
  const inputs = name === "gen" ? [] : [...args.operands];
  const written: string[] = [];
  const series = [name];
  for (const option of command.options.filter((option) => args.has(option.name))) {
    const value = args.text(option.name);
    if (value !== undefined && WRITING_OPTIONS.includes(option.name)) written.push(value);
    else if (value !== undefined && option.value === "FILE") inputs.push(value);
    else if (!INSTANCE_OPTIONS.includes(option.name)) series.push(`--${option.name}`, ...value ? [value] : []);
  }
  const part = partOf(args);
  if (part) series.push(`--part K/${part.count}`);
  const extensions = [args.operands[1], args.text("output")].flatMap((path) => EXTENSION.exec(path ?? "")?.[0] ?? []);
  if (extensions.length > 0) series.push(`(${extensions.join(" to ")})`);
  // A device or a pipe keeps nothing that could be hashed.
  const outputs = written.filter((path) => !isStandardOutput(path) && inspect(path)?.isFile !== false);
  return { inputs, outputs, takesStdout: written.some(isStandardOutput), part, series: series.join(" ") };
}

/** A line that its command would refuse is still a job: it fails with the command's own message, and the others run. */
async function describe([name, ...words]: string[], commands: Commands): Promise<Traits> {
  const command = (await commands.get(name)?.load())?.command;
  try {
    const args = command && await parseArguments(words, command);
    if (command && typeof args === "object") return traitsOf(name, command, args);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
  }
  return { inputs: [], outputs: [], takesStdout: false, series: name };
}

function objectionTo({ words, inputs, outputs }: Job, jobFile: string): string | undefined {
  if (words[0] === "satproof") return 'A job is written without the program\'s name: remove "satproof"';
  if (words[0] === "batch") return "A job cannot be a batch";
  const operator = words.find((word) => SHELL_OPERATOR.test(word));
  if (operator) return `No shell runs a job, so "${operator}" means nothing: name an output with -o, and read it below`;
  if (outputs.some((path) => resolve(path) === resolve(jobFile))) return "This job would overwrite the file of jobs";
  const stream = inputs.find((path) => {
    const info = inspect(path);
    return path === "-" || (info && !info.isFile && !info.isDirectory);
  });
  if (stream) return `A job reads only regular files, which can be hashed, and ${JSON.stringify(stream)} is none`;
}

/** Fills in `needs`. A file has one writer, who comes before its readers: otherwise no rerun could tell what is done. */
function link(jobs: Job[], file: string): void {
  const writers = new Map<string, Job>();
  for (const job of jobs) {
    for (const path of job.outputs) {
      const other = writers.get(resolve(path)) ?? job;
      if (other !== job) {
        throw faultAt(file, job.line, `Line ${other.line} writes ${JSON.stringify(path)} too: give each its own file`);
      }
      writers.set(resolve(path), job);
    }
  }
  for (const job of jobs) {
    for (const path of job.inputs) {
      const writer = writers.get(resolve(path)) ?? job;
      if (writer.line > job.line) {
        throw faultAt(file, job.line, `${JSON.stringify(path)} is written only by line ${writer.line}: put that first`);
      }
      if (writer !== job) job.needs.push(writer);
    }
  }
}

export async function readJobs(
  input: Input & { name: string },
  commands: Commands,
): Promise<{ jobs: Job[]; warnings: string[] }> {
  const jobs = new Map<string, Job>();
  const warnings: string[] = [];
  for (const [i, whole] of (await readText(input)).split(/\r\n?|\n/).entries()) {
    const [line, text] = [i + 1, withoutComment(whole)];
    const words = splitWords(text);
    if (text.includes("\0")) throw faultAt(input.name, line, "Expected a command line, found binary data");
    // The decoder put this for bytes that it cannot read, so the job would name another file than was meant.
    if (text.includes("\ufffd")) throw faultAt(input.name, line, "This line is not UTF-8: save the file as UTF-8");
    if (!words) throw faultAt(input.name, line, "A quote is left open, or the line ends in a backslash");
    if (words.length === 0) continue;
    const twin = jobs.get(JSON.stringify(words));
    if (twin) {
      warnings.push(`Warning: ${input.name}:${line}: This repeats line ${twin.line}, and counts once`);
      continue;
    }
    const job: Job = { line, text: text.trim(), words, needs: [], ...await describe(words, commands) };
    const objection = objectionTo(job, input.name);
    if (objection) throw faultAt(input.name, line, objection);
    jobs.set(JSON.stringify(words), job);
  }
  if (jobs.size === 0) throw faultAt(input.name, 1, "The file has no jobs");
  const list = [...jobs.values()];
  // A formula given by mistake would start a process for each of its clauses.
  if (!list.some(({ words }) => commands.has(words[0]))) {
    throw faultAt(input.name, list[0].line, 'No line starts with a command: a job looks like "prove f.cnf -o f.lrat"');
  }
  link(list, input.name);
  return { jobs: list, warnings };
}

/**
 * The jobs of one share. Shares run at any time and never wait for each other, so jobs that pass files stay together.
 * Each such group goes to the share with the fewest jobs. Only the file of jobs decides, so all shares agree.
 */
export function shareOf(jobs: Job[], { index, count }: Part): Job[] {
  const groups = new Map<Job, Job[]>();
  for (const job of jobs) {
    const [largest, ...others] = [...new Set(job.needs.map((need) => groups.get(need)!)), [job]]
      .sort((a, b) => b.length - a.length);
    for (const member of others.flat()) {
      largest.push(member);
      groups.set(member, largest);
    }
    groups.set(job, largest);
  }
  const sizes = new Array<number>(count).fill(0);
  const own = new Set<Job[]>();
  for (const group of new Set(groups.values())) {
    const least = sizes.reduce((best, size, i) => size < sizes[best] ? i : best, 0);
    sizes[least] += group.length;
    if (least === index - 1) own.add(group);
  }
  return jobs.filter((job) => own.has(groups.get(job)!));
}
