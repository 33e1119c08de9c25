/** Every proof that we write goes to our checker, and some also to the judge for their format. */

import { withTinyTables } from "../lib/io/tables.ts";
import {
  breakSymmetries,
  check,
  type CheckOptions,
  encode,
  type Formula,
  prove,
  type ProveOptions,
  readFormula,
  translate,
  writeFormula,
} from "../mod.ts";
import { planted } from "../tests/break/support.ts";
import { projection, randomWritten, spelled } from "../tests/encode/support.ts";
import { dpll } from "../tests/prove/solver/support.ts";
import { findPeer } from "../tests/support/peers.ts";
import { type Random, range } from "../tests/support/random.ts";
import { askCakeXlrup } from "../tests/support/xlrup_judge.ts";
import {
  clause,
  coveredEncoding,
  directEncoding,
  exactlyOne,
  randomXors,
  untidy,
  xLine,
} from "../tests/support/xor_systems.ts";
import { joined } from "./changes.ts";
import { type Checker, formulaIn, summaryOf, Variants } from "./checker.ts";
import { bodyOf, minimalClauses } from "./checkers/samples.ts";
import { requireLrat, veripbObjection } from "./judges.ts";
import { meaningOf } from "./oracles/formula.ts";
import { FALSE } from "./oracles/tables.ts";
import { fileOf, Finding, isRefusal, orRefusal, type Reach, type Target, type Trial } from "./trial.ts";

/** A case. With `outside`, the test also asks the judge. */
type Draw = (random: Random, outside: boolean) => Promise<Omit<Trial, "kind">> | Omit<Trial, "kind">;

function writerTarget(name: string, cases: number, judge: string, draw: Draw): Target {
  async function* trials(random: Random, outside: boolean): AsyncGenerator<Trial> {
    for (;;) {
      const trial = await draw(random, outside);
      if (outside || random.chance(0.8)) yield { ...trial, kind: outside ? "judged" : "drawn" };
      else yield { ...trial, kind: "tiny", test: (files) => withTinyTables(() => trial.test(files)) };
    }
  }
  return { name, cases, judge, trials: (random) => trials(random, false), judged: (random) => trials(random, true) };
}

async function requireShown(
  conclusion: string,
  formula: Formula,
  proof: Uint8Array | string,
  options: CheckOptions,
): Promise<void> {
  const verdict = await orRefusal(check(formula, proof, options));
  // A derivation from a formula that has an empty clause may come out as a refutation.
  const shown = conclusion === "derivation" ? [conclusion, "unsat"] : [conclusion];
  if (
    !isRefusal(verdict) && verdict.status === "verified" && shown.includes(verdict.conclusion) &&
    verdict.warnings.length === 0
  ) return;
  throw new Finding(`Our ${options.format} proof is faulted`, summaryOf(verdict));
}

async function requireVeripb(...files: Parameters<typeof veripbObjection>): Promise<void> {
  const objection = findPeer("veripb") && await veripbObjection(...files);
  if (objection) throw new Finding("VeriPB refuses our proof", objection);
}

function linearFormula(random: Random): string {
  return joined(range(1, random.between(1, 6)).map(() => spelled(randomWritten(random, 5))));
}

/** XORs in every spelling, with clauses among them. */
function listedFormula(random: Random, cnf: boolean): string {
  if (random.chance(0.2)) return bodyOf(minimalClauses(random, 5).slice(random.below(2)));
  if (random.chance(0.15)) return bodyOf(planted(random, 6, random.chance()).clauses);
  const variables = random.between(3, 7);
  const constraints = randomXors(random, random.between(2, variables + 2), variables, 1, 3).flatMap((xor) =>
    random.pick([
      directEncoding(xor),
      cnf ? directEncoding(xor) : [xLine(xor)],
      coveredEncoding(random, xor, 1),
      exactlyOne(xor),
      [clause(xor)],
    ])
  );
  return bodyOf(random.chance(0.3) ? untidy(random, constraints) : constraints);
}

const drawProve: Draw = (random, outside) => {
  const format = random.pick(
    outside
      ? ["lrat", "xlrup", "veripb"] as const
      : ["bddp", "bddp", "trace", "lrat", "lrat", "xlrup", "veripb"] as const,
  );
  const solves = format === "veripb" || format === "lrat" && random.chance(0.3);
  const buckets = !solves && (format === "bddp" || format === "lrat");
  const options: ProveOptions = {
    format,
    method: random.pick(buckets ? ["auto", "gauss", "bucket"] : ["auto", "gauss"]),
    binary: format === "lrat" && random.chance(),
    variableOrder: buckets && random.chance(0.3) ? random.order(7).slice(random.below(7)) : undefined,
    solver: solves ? dpll : undefined,
  };
  const test = async ([body]: string[]): Promise<Reach> => {
    const [formula, meaning] = [await formulaIn(body), meaningOf(body)];
    if (isRefusal(formula) || !meaning) return "skipped";
    const result = await orRefusal(prove(formula, options));
    if (isRefusal(result)) return "refused";
    if (result.status === "unknown") return outside ? "skipped" : "parsed";
    if ((result.status === "unsat") !== (meaning.models === FALSE)) {
      throw new Finding("The answer is false", result.status);
    }
    if (result.status === "sat") {
      await requireShown("sat", formula, `v ${[...result.model, 0].join(" ")}\n`, { format: "model" });
      return outside ? "skipped" : "accepted";
    }
    if (format === "lrat") await requireLrat(formula, result.proof, { strict: !solves, outside });
    else await requireShown("unsat", formula, result.proof, { format });
    if (outside && format === "veripb") await requireVeripb(body, result.proof);
    const said = outside && format === "xlrup" && findPeer("cake_xlrup") && await askCakeXlrup(formula, result.proof);
    if (said && !said.includes("s VERIFIED UNSAT")) throw new Finding("cake_xlrup refuses our proof", said);
    return "accepted";
  };
  const body = format === "bddp" && random.chance(0.3)
    ? linearFormula(random)
    : listedFormula(random, format === "lrat" || solves);
  return { files: [body], settings: JSON.stringify({ ...options, solver: solves }), test };
};

/** `translate` must give the verdict of `check`, or say that it cannot do the job. */
function drawTranslate(checkers: Checker[]): Draw {
  const sources = checkers.filter(({ name }) => ["bddp", "trace", "drat", "pbip", "veripb"].includes(name));
  const batches = new WeakMap<Random, Variants>();
  return async (random, outside) => {
    while (!batches.has(random) || random.chance(0.1)) {
      const checker = random.pick(sources);
      const [sample] = await checker.draw(random);
      if (!/[x;]/.test(sample.formula) && sample.output === undefined) {
        batches.set(random, new Variants(checker, sample, random));
      }
    }
    const variants = batches.get(random)!;
    const { format: from, partial } = variants.checker.options;
    const format = from === "veripb" && !outside && random.chance() ? "pbip" : "lrat";
    const options = { from, partial, format, binary: format === "lrat" && random.chance() } as const;
    const test = async (files: string[]): Promise<Reach> => {
      const [formula, verdict] = [await formulaIn(files[0]), await variants.outcomeOf(files)];
      if (isRefusal(formula)) return "skipped";
      const result = await orRefusal(translate(formula, files[1], options));
      if (isRefusal(result)) return outside ? "skipped" : "refused";
      if (isRefusal(verdict) || verdict.status !== result.status) {
        throw new Finding("`translate` and `check` disagree", `${result.status} and ${summaryOf(verdict)}`);
      }
      if (result.status === "rejected") return outside ? "skipped" : "parsed";
      const refutes = result.conclusion === "unsat";
      if (format === "lrat") await requireLrat(formula, result.proof, { refutes, strict: from !== "drat", outside });
      else await requireShown(result.conclusion, formula, result.proof, { format, partial: !refutes });
      return "accepted";
    };
    const files = random.chance(0.3) ? variants.drawn().files : variants.changed();
    return { files, settings: JSON.stringify(options), test };
  };
}

/** The CNF must have the input's solutions, and the PBIP proof must hold. */
const drawEncode: Draw = (random, outside) => {
  const isProof = outside || random.chance();
  const step = (rule: string): string => `${rule} ${spelled(randomWritten(random, 5))}`;
  const steps = [
    ...range(1, random.between(1, 6)).map(() => step("i")),
    ...random.pick([[], [step("u")], ["u >= 1 ;"]]),
  ];
  const test = async ([input]: string[]): Promise<Reach> => {
    const meaning = meaningOf(isProof ? input.replace(/^i |^u .*/gm, "") : input);
    const given = isProof ? input : await formulaIn(input);
    if (!meaning || isRefusal(given)) return "skipped";
    const result = await orRefusal(encode(given, isProof ? { from: "pbip" } : {}));
    if (isRefusal(result) || result.status === "rejected") {
      return outside ? "skipped" : isRefusal(result) ? "refused" : "parsed";
    }
    const cnf = await readFormula(result.cnf);
    const variables = Math.max(0, ...(input.match(input.includes(";") ? /(?<=x)\d+/g : /\d+/g) ?? []).map(Number));
    if (projection(cnf, variables).some((value, row) => value !== ((meaning.models >> BigInt(row) & 1n) === 1n))) {
      throw new Finding("The CNF has other solutions", fileOf(result.cnf));
    }
    if (result.proof.length === 0) return outside ? "skipped" : "accepted";
    const lrat = await translate(cnf, result.proof, { from: "pbip", partial: true });
    if (lrat.status === "rejected") throw new Finding("Our PBIP proof is faulted", lrat.message);
    await requireLrat(cnf, lrat.proof, { refutes: lrat.conclusion === "unsat", outside });
    return "accepted";
  };
  const xors = (): string =>
    bodyOf(range(1, random.between(1, 3)).map(() => xLine(random.literals(random.below(9), 6))));
  return { files: [isProof ? joined(steps) : random.chance() ? linearFormula(random) : xors()], test };
};

const drawBreak: Draw = (random, outside) => {
  const { clauses } = planted(random, random.between(3, 7), random.chance(0.3));
  const options = { order: random.pick(["aux", "bigint"] as const), depth: random.pick([undefined, undefined, 1, 2]) };
  const test = async ([body]: string[]): Promise<Reach> => {
    const [formula, meaning] = [await formulaIn(body), meaningOf(body)];
    if (isRefusal(formula) || !meaning) return "skipped";
    const result = await breakSymmetries(formula, options);
    if (projection(result.formula, 0)[0] !== (meaning.models !== FALSE)) {
      throw new Finding("Breaking changes satisfiability");
    }
    await requireShown("equisatisfiable", formula, result.proof, { format: "veripb", outputFormula: result.formula });
    if (outside) await requireVeripb(body, result.proof, await writeFormula(result.formula, { format: "opb" }));
    return "accepted";
  };
  return { files: [bodyOf(clauses)], settings: JSON.stringify(options), test };
};

export function writerTargets(checkers: Checker[]): Target[] {
  return [
    writerTarget("prove", 60, "cake_lpr", drawProve),
    writerTarget("translate", 40, "cake_lpr", drawTranslate(checkers)),
    writerTarget("encode", 15, "cake_lpr", drawEncode),
    writerTarget("break", 10, "veripb", drawBreak),
  ];
}
