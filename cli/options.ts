/** Options that several commands share. */

import { type Limits, MAX_NODES_CEILING, resolveLimits } from "../lib/io/limits.ts";
import type { Arguments } from "./arguments.ts";
import type { Option } from "./command.ts";
import { UsageError } from "./failure.ts";

const DEFAULTS = resolveLimits({});

export const RELAXED: Option = {
  name: "relaxed",
  help: "Trust a formula's body where its header is missing or disagrees",
};

export const PARTIAL: Option = {
  name: "partial",
  help: "Accept a proof whose steps all hold, though it concludes nothing",
};

export const CORE: Option = {
  name: "core",
  value: "FILE",
  help: "Write the formula's clauses that a DRAT refutation uses",
};

export const BINARY: Option = { name: "binary", help: "Write LRAT in its binary form" };

export const MAX_NODES: Option = {
  name: "max-nodes",
  value: "N",
  help: `The most BDD nodes alive at once (default ${DEFAULTS.maxNodes})`,
};

export const MAX_PATHS: Option = {
  name: "max-paths",
  value: "N",
  help: `The most paths in one path step (default ${DEFAULTS.maxPaths})`,
};

export const BUDGET: Option = {
  name: "budget",
  value: "N",
  help: "Let the search for symmetries do N times its usual work",
};

export const BUDGET_WARNING =
  "Warning: The search ran out of its budget, so there may be more symmetries: --budget raises it";

export function budgetOf(args: Arguments): number | undefined {
  const word = args.text(BUDGET.name);
  if (word === undefined) return undefined;
  if (/^(\d{1,15}\.?\d*|\.\d+)$/.test(word)) return Number(word);
  throw new UsageError(`The value of --${BUDGET.name} must be a number from 0 up, not ${JSON.stringify(word)}`);
}

export function limitsOf(args: Arguments): Limits {
  return {
    maxNodes: args.integer(MAX_NODES.name, 1, MAX_NODES_CEILING),
    maxPaths: args.integer(MAX_PATHS.name, 1, Number.MAX_SAFE_INTEGER),
  };
}
