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

/** The options of every command. */
export const COMMON_OPTIONS: Option[] = [
  { name: "json", help: "Print one JSON object in place of the s, v and c lines" },
  { name: "help", short: "h", help: "Print this help" },
];
