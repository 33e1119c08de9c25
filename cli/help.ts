/** The text of `--help`. */

import { type Command, COMMON_OPTIONS, type Option, optionsOf } from "./command.ts";

/** Two indented, aligned columns. */
export function columns(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join("\n");
}

function examples(rows: Command["examples"]): string {
  return `Examples:\n${columns(rows.map(([line, purpose]) => [line, `# ${purpose}`]))}`;
}

function spelling({ name, short, value }: Option): string {
  return `${short ? `-${short}, ` : "    "}--${name}${value ? ` ${value}` : ""}`;
}

function optionRows(options: Option[]): string {
  return columns(options.map((option) => [spelling(option), option.help]));
}

export function overview(commands: ReadonlyMap<string, { summary: string }>): string {
  return [
    "Usage: satproof COMMAND [ARGUMENTS]",
    "Writes and checks proofs of unsatisfiability.",
    `Commands:\n${columns([...commands].map(([name, { summary }]) => [name, summary]))}`,
    `Options of every command:\n${optionRows(COMMON_OPTIONS)}`,
    examples([
      ["satproof gen parity 1000 -o f.cnf", "a formula that stalls ordinary solvers"],
      ["satproof prove f.cnf -o f.bddp", "s UNSATISFIABLE"],
      ["satproof check f.cnf f.bddp", "s VERIFIED UNSAT"],
      ["satproof check --help", "the options of one command"],
    ]),
  ].join("\n\n");
}

export function commandHelp(name: string, command: Command): string {
  return [
    `Usage: satproof ${name} ${command.operands.join(" ")} [OPTIONS]`,
    command.description,
    `Options:\n${optionRows(optionsOf(command))}`,
    examples(command.examples),
  ].join("\n\n");
}
