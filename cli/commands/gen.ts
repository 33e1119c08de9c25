/** `satproof gen`: writes a benchmark formula. */

import { cliquecoloring, count, mchess, parity, php, rphp, tseitin, urquhart } from "../../lib/families/families.ts";
import { writeFormula } from "../../lib/formats/formula_file.ts";
import { LimitError } from "../../lib/io/errors.ts";
import type { Formula } from "../../lib/logic/formula.ts";
import { type Arguments, parseChoice, parseWholeNumber } from "../arguments.ts";
import type { Command } from "../command.ts";
import { isAllocationFailure, UsageError } from "../failure.ts";
import { columns } from "../help.ts";
import { formatByExtension, openOutput } from "../output.ts";
import { EXIT, type Report, stopwatch } from "../report.ts";

type FamilyOptions = { seed?: number; shuffle?: boolean };

interface Family {
  /** The names of the sizes. All but the first may be left out. */
  sizes: string[];
  summary: string;
  build(sizes: number[], options: FamilyOptions): Formula;
}

const FAMILIES: Record<string, Family> = {
  parity: {
    sizes: ["N"],
    summary: "Chew and Heule's: N variables summed in two orders, to different parities",
    build: ([n], options) => parity(n, options),
  },
  urquhart: {
    sizes: ["M"],
    summary: "Urquhart's: parity constraints on an expander graph",
    build: ([m], options) => urquhart(m, options),
  },
  tseitin: {
    sizes: ["ROWS", "[COLUMNS]"],
    summary: "Tseitin's: parity constraints on a grid",
    build: ([rows, columns], options) => tseitin(rows, columns, options),
  },
  mchess: {
    sizes: ["N"],
    summary: "The mutilated chessboard",
    build: ([n], options) => mchess(n, options),
  },
  php: {
    sizes: ["PIGEONS", "[HOLES]"],
    summary: "The pigeonhole principle",
    build: ([pigeons, holes], options) => php(pigeons, holes, options),
  },
  rphp: {
    sizes: ["PIGEONS", "[PLACES]", "[HOLES]"],
    summary: "The same, with a resting place on the way",
    build: ([pigeons, places, holes], options) => rphp(pigeons, places, holes, options),
  },
  cliquecoloring: {
    sizes: ["N", "[CLIQUE]", "[COLOURS]"],
    summary: "A graph on N vertices with a clique, and too few colours for it",
    build: ([n, clique, colours], options) => cliquecoloring(n, clique, colours, options),
  },
  count: {
    sizes: ["N", "[PART]"],
    summary: "N elements split into parts of one size",
    build: ([n, part], options) => count(n, part, options),
  },
};

function generate(family: Family, sizes: number[], options: FamilyOptions): Formula {
  try {
    return family.build(sizes, options);
  } catch (error) {
    const badSize = error instanceof RangeError && !(error instanceof LimitError) && !isAllocationFailure(error);
    throw badSize ? new UsageError(error.message) : error;
  }
}

async function run(args: Arguments): Promise<Report> {
  const [name, ...words] = args.operands;
  const family = FAMILIES[parseChoice(name, "The family", Object.keys(FAMILIES))];
  if (words.length > family.sizes.length) {
    throw new UsageError(`Too many sizes: the family ${name} takes ${family.sizes.join(" ")}`);
  }
  const sizes = words.map((word) => parseWholeNumber(word, "A size"));
  const options = { seed: args.integer("seed", 0, Number.MAX_SAFE_INTEGER), shuffle: args.has("shuffle") };
  const output = openOutput(args.text("output")!);
  const elapsed = stopwatch();
  args.work.onProgress?.({ phase: "generating", done: 0 });
  const formula = generate(family, sizes, options);
  await writeFormula(formula, {
    ...args.work,
    output: output.stream,
    format: formatByExtension(args.text("output"), ["opb"]),
  });
  await output.commit();
  const facts = { variables: formula.variableCount, clauses: formula.constraintCount, seconds: elapsed() };
  return { exit: EXIT.success, facts, json: { status: "written", family: name, sizes, ...options, ...facts } };
}

export const command: Command = {
  operands: ["FAMILY", "SIZE..."],
  description: `Writes a benchmark formula as DIMACS, or as OPB if the name ends in .opb.
The same arguments always give the same file.

Families:
${columns(Object.entries(FAMILIES).map(([name, { sizes, summary }]) => [`${name} ${sizes.join(" ")}`, summary]))}`,
  options: [
    { name: "output", short: "o", value: "OUT", default: "-", help: "Write here (default: standard output)" },
    { name: "seed", value: "N", help: "The seed of every random choice (default 1)" },
    { name: "shuffle", help: "Shuffle the variables and the clauses" },
  ],
  examples: [
    ["satproof gen parity 1000 -o f.cnf", "write a file"],
    ["satproof gen tseitin 7 165 --shuffle --seed 3", "a shuffled grid, to standard output"],
    ["satproof gen mchess 19 | satproof prove -", "s UNSATISFIABLE"],
  ],
  run,
};
