/** Checks an XLRUP proof as it streams by. */

import { requireClausesAndXors, XlrupReader, type XlrupRule } from "../../formats/xlrup_reader.ts";
import { limitAt } from "../../io/errors.ts";
import { IntList } from "../../io/lists.ts";
import { Scanner } from "../../io/scanner.ts";
import { XOR } from "../../logic/constraint_list.ts";
import type { CheckJob } from "../job.ts";
import { checkToRefutation, type StepChecker } from "../streaming.ts";
import { Rejection, type Shown } from "../verdict.ts";
import { Rules } from "./rules.ts";
import type { LiteralStore } from "./store.ts";

class XlrupChecker implements StepChecker {
  readonly reader: XlrupReader;
  refuted = false;
  formulaHasEmptyClause = false;
  derivedEmptyXor = false;
  readonly #job: CheckJob;
  readonly #rules: Rules;

  constructor(job: CheckJob) {
    this.#job = job;
    this.reader = new XlrupReader(new Scanner(job.source.name));
    const { clauses, inputXors } = this.#rules = new Rules(job.limits.maxPaths);
    const literals = new IntList();
    for (let index = 0; index < job.formula.count; index++) {
      job.formula.copyLiterals(index, literals);
      if (job.formula.kinds[index] === XOR) inputXors.add(literals);
      else {
        clauses.put(clauses.count + 1, literals);
        this.formulaHasEmptyClause ||= literals.length === 0;
      }
    }
  }

  advance(): boolean {
    const rule = this.reader.next();
    if (!rule) return false;
    if (rule === "d") this.#delete(this.#rules.clauses);
    else if (rule === "x d") this.#delete(this.#rules.xors);
    else this.#add(rule);
    return true;
  }

  #add(rule: XlrupRule): void {
    const { id, literals, ids, units, scanner } = this.reader;
    const rules = this.#rules;
    try {
      if (rule === "rup") rules.rup(literals, ids);
      else if (rule === "o x") rules.original(literals);
      else if (rule === "i x") rules.fromClauses(literals, ids);
      else rules.sum(literals, ids, rule === "x" ? units : undefined);
    } catch (error) {
      if (error instanceof Rejection) throw new Rejection({ ...error.fault, line: scanner.line, step: id, rule });
      throw limitAt(error, scanner.file, scanner.line);
    }
    const isClause = rule === "rup" || rule === "i cx";
    (isClause ? rules.clauses : rules.xors).put(id, literals);
    this.#job.tally.steps++;
    if (literals.length > 0) return;
    if (isClause) this.refuted = true;
    else this.derivedEmptyXor = true;
  }

  #delete(store: LiteralStore): void {
    const { ids, scanner } = this.reader;
    const { tally } = this.#job;
    for (let i = 0; i < ids.length; i++) {
      if (store.delete(ids.items[i])) tally.deletions++;
      else tally.warn(scanner.line, `The ${store.noun} ${ids.items[i]} is deleted but is not live`);
    }
  }
}

export async function checkXlrup(job: CheckJob): Promise<Shown> {
  requireClausesAndXors(job.formula);
  const checker = new XlrupChecker(job);
  if (await checkToRefutation(job, checker) === "unsat" || checker.formulaHasEmptyClause) {
    return { conclusion: "unsat" };
  }
  if (!checker.derivedEmptyXor) return { conclusion: "derivation" };
  return { conclusion: "derivation", shortfall: 'Every step holds, but no "i cx" turns the empty XOR into a clause' };
}
