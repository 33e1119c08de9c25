/** The kinds of case that every checker gets. */

import { withTinyTables } from "../lib/io/tables.ts";
import { check, type CheckOptions, type CheckResult, type Formula, type Input, readFormula } from "../mod.ts";
import { type Random, range } from "../tests/support/random.ts";
import {
  damaged,
  edgeNumber,
  inPieces,
  joined,
  linesIn,
  replaced,
  resaved,
  scrambled,
  tokensIn,
  withLineChanged,
} from "./changes.ts";
import { type Meaning, meaningOf, requireTrueConclusion, withHeader } from "./oracles/formula.ts";
import type { StepOracle } from "./oracles/steps.ts";
import { FALSE, whileReadable } from "./oracles/tables.ts";
import {
  bytesOf,
  fileOf,
  Finding,
  type Kind,
  orRefusal,
  type Reach,
  type Refusal,
  remembered,
  type Target,
  type Trial,
} from "./trial.ts";

export interface Sample {
  /** One constraint a line, with no DIMACS header. */
  formula: string;
  proof: string[];
  /** The formula that a VeriPB proof ends in. */
  output?: string;
  /** The first line that fails, or 0 if all hold, where the generator knows. */
  fails?: number;
}

export type Outcome = CheckResult | Refusal;

export interface Checker {
  name: string;
  cases: number;
  options: CheckOptions;
  /** A proof that is valid or nearly so, and perhaps others like it, which are checked but not changed. */
  draw(random: Random): Sample[] | Promise<Sample[]>;
  /** Turns the text of a proof into the file that is checked. */
  encode?(proof: string): Uint8Array;
  /** Takes the place of `check`. */
  run?(formula: Formula, proof: () => Input, options: CheckOptions): Promise<CheckResult>;
  /** Whether only a whole proof shows anything. Other proofs mostly end soon after their change. */
  whole?: boolean;
  /** The lines at the start of a proof that are seldom worth changing. */
  header?: number;
  /** Throws if the outcome is wrong. The first `known` lines have been audited before. */
  audit?(formula: Meaning, proof: string[], outcome: Outcome, known: number): void;
  judge?: {
    program: string;
    /** Throws if the judge disagrees for no known reason. False if it cannot speak of this case. */
    ask(formula: Formula, files: string[], outcome: Outcome): Promise<boolean>;
  };
}

/** How many cases of each kind one sample gives. */
const MIX = { changed: 84, twin: 24, random: 26, numbers: 14, tiny: 3, bytes: 6 };

export const formulaIn = remembered((formula: string) => orRefusal(readFormula(withHeader(formula))));

export const isAccepted = (outcome: Outcome): boolean => !(outcome instanceof Error) && outcome.status === "verified";

/** All that an outcome says, but for how much of the file had been read. */
export function summaryOf(outcome: Outcome): string {
  if (outcome instanceof Error) return String(outcome);
  const { statistics: { steps, deletions }, ...rest } = outcome;
  return JSON.stringify({ ...rest, steps, deletions });
}

/** What the size of a table may not change. Which clause is blamed, or is in the core, depends on the order in a hash. */
function verdictOf(outcome: Outcome): string {
  if (outcome instanceof Error) return String(outcome);
  return JSON.stringify(outcome, ["status", "conclusion", "guarantee", "bounds", "lower", "upper", "line", "warnings"]);
}

/** The audit of a checker whose accepted steps must pass `oracle`. */
export function stepAudit(oracle: StepOracle): Checker["audit"] {
  return (formula, proof, outcome) => {
    const steps = outcome instanceof Error ? [] : oracle(formula, proof).take(outcome.statistics.steps);
    for (const holds of steps) {
      if (!holds) throw new Finding("A step that does not follow is accepted", summaryOf(outcome));
    }
  };
}

/** `formula` with one literal changed, and where that can be found, with a solution. */
function twinOf(random: Random, formula: string): string {
  const literals = tokensIn(formula).filter(([token]) => (formula.includes(";") ? /x\d/ : /[1-9]/).test(token));
  let twin = formula;
  for (let tries = 0; tries < 8 && literals.length > 0; tries++) {
    const literal = random.pick(literals);
    const [, sign, name] = /([~-]?)(.*)/.exec(literal[0])!;
    twin = replaced(formula, literal, sign ? name : (name[0] === "x" ? "~" : "-") + name);
    if (meaningOf(twin)?.models !== FALSE) break;
  }
  return twin;
}

/** The cases that come of one sample. */
export class Variants {
  readonly #vocabulary: string[];
  readonly #twins: string[] = [];
  /** The numbers of both files, which take their turns so that every position gets one. */
  readonly #numbers: [file: number, token: RegExpExecArray][];
  readonly #files: string[];
  #turn: number;

  constructor(readonly checker: Checker, readonly sample: Sample, readonly random: Random) {
    this.#files = this.filesOf(sample.proof);
    this.#vocabulary = ["0", "1", ...this.#files[1].match(/[^\s;[\]]+/g) ?? []];
    this.#numbers = this.#files.flatMap((file, i) =>
      [...file.matchAll(/\d+/g)].filter((_, k) => i === 1 || k % 8 === file.length % 8)
        .map((token): [number, RegExpExecArray] => [i, token])
    );
    this.#turn = random.below(this.#numbers.length);
  }

  filesOf(proof: string[], formula = this.sample.formula): string[] {
    const { output } = this.sample;
    return [formula, joined(proof.filter(Boolean)), ...output === undefined ? [] : [output]];
  }

  #someLine(): number {
    const { random, checker: { header = 0 }, sample: { proof } } = this;
    return random.between(proof.length > header && random.chance(0.95) ? header : 0, Math.max(proof.length - 1, 0));
  }

  changed(): string[] {
    const { random, sample: { proof } } = this;
    if (proof.length === 0) return this.#files;
    const at = this.#someLine();
    const lines = withLineChanged(random, proof, at, this.#vocabulary);
    return this.filesOf(this.checker.whole || random.chance(0.2) ? lines : lines.slice(0, at + random.between(1, 3)));
  }

  twin(): string[] {
    const { random, sample } = this;
    const index = random.below(4);
    const isNew = this.#twins[index] === undefined;
    const twin = this.#twins[index] ??= twinOf(random, sample.formula);
    return (isNew ? this.#files : this.changed()).with(0, twin);
  }

  /** A few true lines, and then some that only look like the proof's. */
  invented(): string[] {
    const { random, sample: { proof } } = this;
    const at = this.#someLine();
    const lines = proof.slice(at, at + random.between(1, 3)).map((line) =>
      scrambled(random, random.chance(0.7) ? line : random.pick(proof))
    );
    return this.filesOf([...proof.slice(0, at), ...lines, ...this.checker.whole ? proof.slice(at + 1) : []]);
  }

  /** An edge in the next position, or in place of that number wherever it stands. */
  withEdge(): string[] {
    const files = this.#files;
    if (this.#numbers.length === 0) return files;
    const [i, token] = this.#numbers[this.#turn++ % this.#numbers.length];
    const edge = edgeNumber(this.random, token[0]);
    if (token[0] === "0" || this.random.chance(0.8)) return files.with(i, replaced(files[i], token, edge));
    const isName = files[i][token.index - 1] === "x";
    const same = new RegExp(`(?<${isName ? "=x" : "![\\w.]"})${token[0]}\\b`, "g");
    return files.map((file) => file.replace(same, edge));
  }

  /** The proof as the bytes that are checked, damaged. */
  withDamage(): string[] {
    const { random, checker: { encode } } = this;
    const proof = this.#files[1];
    const file = encode ? fileOf(encode(proof)) : random.chance(0.2) ? resaved(random, proof) : proof;
    return this.#files.with(1, damaged(random, file));
  }

  async outcomeOf(files: string[], proof?: () => Input): Promise<Outcome> {
    const { encode, run, options } = this.checker;
    const formula = await formulaIn(files[0]);
    if (formula instanceof Error) return formula;
    proof ??= () => encode?.(files[1]) ?? files[1];
    const settings = files.length > 2 ? { ...options, outputFormula: withHeader(files[2]) } : options;
    return await orRefusal(run ? run(formula, proof, settings) : check(formula, proof(), settings));
  }

  /** Asks the oracles. Without `readable` the proof is any bytes, and only its conclusion is looked at. */
  audited(files: string[], outcome: Outcome, { readable = true, known = true } = {}): Reach {
    if (outcome instanceof Error && outcome.message.startsWith("formula:")) return "refused";
    const meaning = meaningOf(files[0]);
    const verified = !(outcome instanceof Error) && outcome.status === "verified";
    if (meaning && verified) requireTrueConclusion(meaning, outcome);
    if (meaning && readable && this.checker.audit && /^([!-~]+( [!-~]+)* ?\n)*$/.test(files[1])) {
      const lines = linesIn(files[1]);
      const { formula, proof, fails } = this.sample;
      let same = 0;
      if (known && formula === files[0]) {
        while (same < lines.length && same + 1 !== fails && lines[same] === proof[same]) {
          same++;
        }
      }
      whileReadable(() => this.checker.audit!(meaning, lines, outcome, same));
    }
    return outcome instanceof Error ? "refused" : verified ? "accepted" : "parsed";
  }

  readonly #plainTest = async (files: string[]): Promise<Reach> => this.audited(files, await this.outcomeOf(files));

  /** The sample itself. What its generator knows is of no use once the files are shrunk. */
  drawn({ formula, proof, fails } = this.sample): Trial {
    const whole = this.filesOf(proof, formula);
    const test = async (files: string[]): Promise<Reach> => {
      const outcome = await this.outcomeOf(files);
      const reach = this.audited(files, outcome, { known: false });
      const line = outcome instanceof Error ? -1 : outcome.status === "rejected" ? outcome.line : 0;
      if (files === whole && fails !== undefined && line !== fails) {
        throw new Finding(fails ? `Line ${fails} should fail` : "The proof should hold", summaryOf(outcome));
      }
      return reach;
    };
    return { kind: "drawn", files: whole, test };
  }

  #tiny(): Trial {
    const test = async (files: string[]): Promise<Reach> => {
      const [usual, tiny] = [await this.outcomeOf(files), await withTinyTables(() => this.outcomeOf(files))];
      if (verdictOf(usual) === verdictOf(tiny)) return this.audited(files, tiny);
      throw new Finding("Tiny tables change the outcome", `${summaryOf(usual)} becomes ${summaryOf(tiny)}`);
    };
    const { random } = this;
    return {
      kind: "tiny",
      files: random.chance(0.3) ? this.#files : random.chance(0.8) ? this.changed() : this.withEdge(),
      test,
    };
  }

  #bytes(): Trial {
    const [seed, tiny] = [this.random.below(2 ** 31), this.random.chance(0.1)];
    const test = async (files: string[]): Promise<Reach> => {
      const whole = await this.outcomeOf(files, () => bytesOf(files[1]));
      const inChunks = (): Promise<Outcome> => this.outcomeOf(files, () => inPieces(files[1], seed));
      const cut = await (tiny ? withTinyTables(inChunks) : inChunks());
      const said = tiny ? verdictOf : summaryOf;
      if (said(whole) === said(cut)) return this.audited(files, whole, { readable: false });
      throw new Finding("Chunks change the outcome", `${summaryOf(whole)} becomes ${summaryOf(cut)}`);
    };
    return { kind: "bytes", files: this.withDamage(), test };
  }

  trial(kind: Kind): Trial {
    if (kind === "tiny") return this.#tiny();
    if (kind === "bytes") return this.#bytes();
    if (kind === "twin") return { kind, files: this.twin(), test: this.#plainTest };
    const files = kind === "numbers" ? this.withEdge() : kind === "random" ? this.invented() : this.changed();
    return { kind, files, test: this.#plainTest };
  }

  judged(): Trial {
    const test = async (files: string[]): Promise<Reach> => {
      const [formula, outcome] = [await formulaIn(files[0]), await this.outcomeOf(files)];
      if (formula instanceof Error || !await this.checker.judge!.ask(formula, files, outcome)) return "skipped";
      return this.audited(files, outcome, { known: false });
    };
    return { kind: "judged", files: this.random.chance(0.9) ? this.changed() : this.twin(), test };
  }
}

export function targetOf(checker: Checker): Target {
  const kinds = Object.entries(MIX).flatMap(([kind, count]) => range(1, count).map(() => kind as Kind));
  return {
    name: checker.name,
    cases: checker.cases,
    judge: checker.judge?.program,
    async *trials(random): AsyncGenerator<Trial> {
      for (;;) {
        const samples = await checker.draw(random);
        const variants = new Variants(checker, samples[0], random);
        for (const sample of samples) yield variants.drawn(sample);
        for (const kind of random.shuffled(kinds)) yield variants.trial(kind);
      }
    },
    async *judged(random): AsyncGenerator<Trial> {
      for (;;) {
        const variants = new Variants(checker, (await checker.draw(random))[0], random);
        for (let i = 0; i < 4; i++) yield variants.judged();
      }
    },
  };
}
