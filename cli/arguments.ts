/** Turns the words of a command line into checked values. */

import type { WorkOptions } from "../lib/io/monitor.ts";
import { type Command, type Option, optionsOf } from "./command.ts";
import { UsageError } from "./failure.ts";

/** Reads a whole number in plain digits, which a message calls `what`. */
export function parseWholeNumber(word: string, what: string, least = 0, most = Infinity): number {
  const value = Number(word);
  if (/^\d+$/.test(word) && value >= least && value <= most) return value;
  const range = most === Infinity ? "" : ` from ${least} to ${most}`;
  throw new UsageError(`${what} must be a whole number${range}, not ${JSON.stringify(word)}`);
}

export function parseChoice<T extends string>(word: string, what: string, choices: readonly T[]): T {
  const choice = choices.find((choice) => choice === word);
  if (choice !== undefined) return choice;
  throw new UsageError(`${what} must be one of ${choices.join(", ")}, not ${JSON.stringify(word)}`, {
    mistyped: { word, choices },
  });
}

export class Arguments {
  /** Spread this into the options of a long call of the library. It feeds the progress bar and names the phase. */
  work: WorkOptions = {};
  readonly #values: Map<string, string | undefined>;

  constructor(readonly operands: string[], values: Map<string, string | undefined>) {
    this.#values = values;
  }

  has(name: string): boolean {
    return this.#values.has(name);
  }

  text(name: string): string | undefined {
    return this.#values.get(name);
  }

  choice<T extends string>(name: string, choices: readonly T[]): T | undefined {
    const word = this.text(name);
    return word === undefined ? undefined : parseChoice(word, `The value of --${name}`, choices);
  }

  integer(name: string, least: number, most: number): number | undefined {
    const word = this.text(name);
    return word === undefined ? undefined : parseWholeNumber(word, `The value of --${name}`, least, most);
  }

  /** A positive number, which may have a fraction. */
  seconds(name: string): number | undefined {
    const word = this.text(name);
    if (word === undefined) return undefined;
    if (/^(\d+\.?\d*|\.\d+)$/.test(word) && Number(word) > 0) return Number(word);
    throw new UsageError(`The value of --${name} must be a positive number of seconds, not ${JSON.stringify(word)}`);
  }
}

interface GivenOption {
  name: string;
  rawName: string;
  /** The position of its word. */
  index: number;
  value?: string;
  inlineValue?: boolean;
}

function checkValue(option: Option, { rawName, value, inlineValue }: GivenOption): void {
  if (option.value === undefined) {
    if (value !== undefined) throw new UsageError(`The option ${rawName} takes no value`);
  } else if (!value || (!inlineValue && /^-\D/.test(value))) {
    throw new UsageError(`The option ${rawName} needs a value: ${rawName} ${option.value}`);
  }
}

function checkOperands(operands: string[], { operands: names, options }: Command, hasOutput: boolean): void {
  if (operands.length < names.filter((name) => !name.startsWith("[")).length) {
    throw new UsageError(`The argument ${names[operands.length].replace("...", "")} is missing`);
  }
  if (operands.length > names.length && !names.at(-1)?.endsWith("...")) {
    const hint = !hasOutput && options.some(({ short }) => short === "o")
      ? "An output file is named with -o"
      : undefined;
    throw new UsageError(`Unexpected argument ${JSON.stringify(operands[names.length])}`, { hint });
  }
}

async function split(words: string[], options: Option[]): Promise<{ given: GivenOption[]; operands: string[] }> {
  // Loading node:util took 6 ms where an empty script took 15 (Deno 2.9.6), so a line with no options does without it.
  if (!words.some((word) => /^-./s.test(word))) return { given: [], operands: words };
  const { parseArgs } = await import("node:util");
  const { tokens, positionals } = parseArgs({
    args: words,
    options: Object.fromEntries(options.map(({ name, short, value }) => [
      name,
      { type: value ? "string" as const : "boolean" as const, ...short && { short } },
    ])),
    // The strict parser's messages speak of itself and not of the command.
    strict: false,
    tokens: true,
  });
  return { given: tokens.filter((token) => token.kind === "option"), operands: positionals };
}

/** The arguments of `command`, or `"help"` or `"version"` if that is asked for, whatever else is wrong. */
export async function parseArguments(words: string[], command: Command): Promise<Arguments | "help" | "version"> {
  const options = optionsOf(command);
  const { given, operands } = await split(words, options);
  if (given.some(({ name }) => name === "help")) return "help";
  if (given.some(({ name }) => name === "version")) return "version";
  const values = new Map<string, string | undefined>();
  for (const option of options) if (option.default !== undefined) values.set(option.name, option.default);
  for (const token of given) {
    const option = options.find(({ name }) => name === token.name);
    if (!option) {
      const mistyped = { word: words[token.index].split("=")[0], choices: options.map(({ name }) => `--${name}`) };
      throw new UsageError(`Unknown option ${JSON.stringify(words[token.index])}`, { mistyped });
    }
    checkValue(option, token);
    values.set(option.name, token.value);
  }
  checkOperands(operands, command, values.has("output"));
  return new Arguments(operands, values);
}
