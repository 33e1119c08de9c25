/** Checks an XOR trace as it streams by. */

import { Kernel } from "../../bdd/kernel.ts";
import { TraceReader } from "../../formats/trace_reader.ts";
import { limitAt } from "../../io/errors.ts";
import { Scanner } from "../../io/scanner.ts";
import { NO_REF } from "../../logic/arena.ts";
import { describeClause } from "../../logic/describe.ts";
import type { CheckJob } from "../job.ts";
import { checkToRefutation, type StepChecker } from "../streaming.ts";
import { Rejection } from "../verdict.ts";
import { Claim } from "./claim.ts";
import { LiveSet } from "./live_set.ts";
import type { Observe, StepObserver } from "./observer.ts";
import { Steps } from "./steps.ts";

class TraceChecker implements StepChecker {
  readonly reader: TraceReader;
  refuted = false;
  readonly #job: CheckJob;
  readonly #steps: Steps;
  readonly #observer: StepObserver | undefined;
  readonly #claim = new Claim();

  constructor(job: CheckJob, observe?: Observe) {
    this.#job = job;
    this.reader = new TraceReader(new Scanner(job.source.name));
    const kernel = new Kernel(job.limits);
    this.#steps = new Steps(kernel, new LiveSet(kernel, job.formula), job.limits.maxPaths);
    this.#observer = observe?.(this.#steps);
  }

  advance(): boolean {
    const statement = this.reader.next();
    if (!statement) return false;
    const { shape, literals, scanner } = this.reader;
    this.#claim.setLiterals(shape === "xor", literals.items, 0, literals.length);
    try {
      if (statement === "addition") this.#add();
      else this.#delete();
    } catch (error) {
      throw limitAt(error, scanner.file, scanner.line);
    }
    return true;
  }

  #add(): void {
    const { formula, tally } = this.#job;
    const claim = this.#claim;
    const fault = claim.isTrue ? undefined : this.#steps.rupOrPath(claim);
    if (fault) {
      throw new Rejection({ ...fault, line: this.reader.scanner.line, step: tally.steps + 1, rule: "rup or path" });
    }
    tally.steps++;
    if (claim.isTrue) return;
    this.#observer?.accept(formula.count + tally.steps, undefined, claim, undefined);
    this.#steps.live.add(formula.count + tally.steps, claim);
    this.refuted = claim.isFalse;
    this.#steps.kernel.collectIfCrowded();
  }

  #delete(): void {
    if (this.#claim.isTrue) return;
    const { shape, literals, scanner } = this.reader;
    const ref = this.#steps.live.findCopy(this.#claim);
    if (ref === NO_REF) {
      const constraint = describeClause(literals.view(), shape === "xor" ? "x " : "");
      return this.#job.tally.warn(scanner.line, `The constraint ${constraint} is deleted but is not live`);
    }
    this.#observer?.remove(this.#steps.live.database.idOf(ref));
    this.#steps.live.remove(ref);
    this.#job.tally.deletions++;
  }
}

export function checkTrace(job: CheckJob, observe?: Observe): Promise<"unsat" | "derivation"> {
  return checkToRefutation(job, new TraceChecker(job, observe));
}
