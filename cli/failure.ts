/** Turns whatever a command throws into a report. Only a fault of the program itself shows a stack trace. */

import { LimitError, ParseError, UnsupportedError } from "../lib/io/errors.ts";
import { EXIT, type Report } from "./report.ts";
import { FileError } from "./system.ts";

/** The command line itself is wrong. */
export class UsageError extends Error {
  override readonly name = "UsageError";
  helpCommand = "satproof --help";
  /** A word that is none of its choices. */
  readonly mistyped?: { word: string; choices: readonly string[] };
  /** What to try, if no choice is near. */
  readonly hint?: string;

  constructor(message: string, { mistyped, hint }: Pick<UsageError, "mistyped" | "hint"> = {}) {
    super(message);
    this.mistyped = mistyped;
    this.hint = hint;
  }
}

/** The engine's words for memory that it cannot get. A negative length is a fault, and does not match. */
const ALLOCATION_FAILURE =
  /allocation failed|^(Map maximum|Set maximum|Maximum BigInt) size|^Invalid (typed array length: \d|(array( buffer)?|string) length$)/i;

export function isAllocationFailure(error: unknown): boolean {
  return error instanceof RangeError && ALLOCATION_FAILURE.test(error.message);
}

/** Respells the library's `the option "maxNodes"` as `--max-nodes`. */
export function withFlags(message: string): string {
  return message.replace(
    /\b[Tt]he option "([a-zA-Z]+)"/g,
    (_, name: string) => `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`,
  );
}

/** The flags that raise a limit, each with the words by which the library names that limit. */
const LIMIT_FLAGS: [words: RegExp, flag: string][] = [
  [/limit of \d+ nodes/, "--max-nodes"],
  [/limit of \d+ paths/, "--max-paths"],
];

function withLimitFlag(message: string): string {
  const flag = LIMIT_FLAGS.find(([words]) => words.test(message))?.[1];
  return flag && !message.includes(flag) ? `${message}: ${flag} raises it` : message;
}

export function limitReport(reason: string, details: object = {}): Report {
  const json = { status: "unknown", error: "limit", reason, message: reason, ...details };
  return { exit: EXIT.limit, status: "UNKNOWN", messages: [reason], json };
}

function errorReport(error: string, message: string, details: object = {}): Report {
  return {
    exit: EXIT.badInput,
    messages: [`Error: ${message}`],
    json: { status: "error", error, message, ...details },
  };
}

function excerptLines({ excerpt, line }: ParseError): string[] {
  if (!excerpt) return [];
  return [`  ${line} | ${excerpt.text}`, `  ${" ".repeat(`${line}`.length)} | ${" ".repeat(excerpt.caret)}^`];
}

/** `hint` says what the user may have meant. */
export function failureReport(error: unknown, hint?: string): Report {
  const { messages = [], ...report } = bareReport(error);
  if (error instanceof ParseError) messages.push(...excerptLines(error));
  if (hint !== undefined) messages.push(hint);
  if (error instanceof UsageError) messages.push(`See "${error.helpCommand}"`);
  return { ...report, messages, ...hint !== undefined && { json: { ...report.json, hint } } };
}

function bareReport(error: unknown): Report {
  if (error instanceof LimitError) return limitReport(withLimitFlag(withFlags(error.message)));
  if (isAllocationFailure(error)) return limitReport("Out of memory: the work needs more than can be allocated");
  if (error instanceof ParseError) {
    const { file, line, column, offset, excerpt } = error;
    return errorReport("parse", withFlags(error.message), { file, line, column, offset, excerpt });
  }
  if (error instanceof UnsupportedError) return errorReport("unsupported", withFlags(error.message));
  // Told by its name, so that no other command has to load the class.
  if (error instanceof Error && error.name === "SolverError") return errorReport("solver", error.message);
  if (error instanceof FileError) {
    return error.closedPipe ? { exit: EXIT.SIGPIPE } : errorReport("file", error.message, { file: error.file });
  }
  if (error instanceof UsageError) return errorReport("usage", error.message);
  const message = `A fault in satproof itself: ${error instanceof Error && error.stack || String(error)}`;
  return { ...errorReport("internal", message), exit: EXIT.internal };
}
