/** What a command declares about itself. Its parser and its help are both made from this. */

import type { Arguments } from "./arguments.ts";
import type { Report } from "./report.ts";

export interface Option {
  /** The name without its dashes. */
  name: string;
  short?: string;
  /** What the help calls the option's value. An option without one is a switch. */
  value?: string;
  default?: string;
  help: string;
}

export interface Command {
  /** The names of the operands. A last one that ends in `...` stands for one or more. */
  operands: string[];
  description: string;
  options: Option[];
  /** Command lines, each with what it does. */
  examples: [line: string, purpose: string][];
  run(args: Arguments): Promise<Report>;
}

export const TIMEOUT: Option = { name: "timeout", value: "SECONDS", help: "Give up after this long, with s UNKNOWN" };
export const MEMORY: Option = { name: "memory", value: "MB", help: "Give up beyond this much memory, with s UNKNOWN" };

/** The options of every command. */
export const COMMON_OPTIONS: Option[] = [
  TIMEOUT,
  MEMORY,
  { name: "quiet", short: "q", help: "Print no c lines, warnings or progress" },
  { name: "json", help: "Print one JSON object in place of the s, v and c lines" },
  { name: "help", short: "h", help: "Print this help" },
  { name: "version", short: "V", help: "Print the version" },
];

/** The options that `command` takes. One of its own hides a common one of the same name. */
export function optionsOf({ options }: Command): Option[] {
  return [...options, ...COMMON_OPTIONS.filter(({ name }) => !options.some((own) => own.name === name))];
}
