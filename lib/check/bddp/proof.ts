/** Checks a `bddp` proof as it streams by. */

import { inequalityBdd } from "../../bdd/build_linear.ts";
import { Kernel } from "../../bdd/kernel.ts";
import { BOTTOM, FALSE, TRUE } from "../../bdd/node_table.ts";
import { Order } from "../../bdd/order.ts";
import { BddpReader, FIRST_NODE, type NodeIndex } from "../../formats/bddp_reader.ts";
import { limitAt } from "../../io/errors.ts";
import { IntList } from "../../io/lists.ts";
import { Scanner } from "../../io/scanner.ts";
import { NO_REF } from "../../logic/arena.ts";
import { cardinality, inequality } from "../../logic/linear.ts";
import type { CheckJob } from "../job.ts";
import { checkToRefutation, type StepChecker } from "../streaming.ts";
import { type Fault, Rejection } from "../verdict.ts";
import { Claim } from "./claim.ts";
import { LiveSet } from "./live_set.ts";
import type { Observe, StepObserver } from "./observer.ts";
import { Steps } from "./steps.ts";

class BddpChecker implements StepChecker {
  readonly reader: BddpReader;
  refuted = false;
  #hasFormula = false;
  readonly #job: CheckJob;
  readonly #kernel: Kernel;
  readonly #live: LiveSet;
  readonly #steps: Steps;
  readonly #observer: StepObserver | undefined;
  readonly #claim = new Claim();
  readonly #hints = new IntList();
  /** By `NodeIndex`: each node line's function, and the level that it was written with. */
  readonly #nodeEdges = new IntList();
  readonly #nodeLevels = new IntList();

  constructor(job: CheckJob, observe?: Observe) {
    this.#job = job;
    this.reader = new BddpReader(new Scanner(job.source.name), job.formula.count);
    this.#kernel = new Kernel(job.limits);
    this.#live = new LiveSet(this.#kernel);
    this.#steps = new Steps(this.#kernel, this.#live, job.limits.maxPaths);
    this.#observer = observe?.(this.#steps);
    this.#nodeEdges.append([FALSE, TRUE]);
    this.#nodeLevels.append([BOTTOM, BOTTOM]);
  }

  advance(): boolean {
    const statement = this.reader.next();
    try {
      // The formula waits for the first statement after which no order can come.
      if (!this.#hasFormula && statement !== undefined && statement !== "header" && statement !== "order") {
        this.#hasFormula = true;
        this.#live.addFormula(this.#job.formula);
      }
      if (statement === "step") this.#step();
      else if (statement === "node") this.#node();
      else if (statement === "deletion") this.#delete();
      else if (statement === "order") this.#kernel.order = new Order(this.reader.literals.view());
    } catch (error) {
      throw limitAt(error, this.reader.scanner.file, this.reader.scanner.line);
    }
    return statement !== undefined;
  }

  #node(): void {
    const { variable, high, low } = this.reader;
    const level = this.#kernel.order.levelOf(variable);
    this.#requireBelow(high, level);
    this.#requireBelow(low, level);
    this.#nodeEdges.push(this.#kernel.node(level, this.#nodeEdges.items[low], this.#nodeEdges.items[high]));
    this.#nodeLevels.push(level);
  }

  #requireBelow(child: NodeIndex, level: number): void {
    if (this.#nodeLevels.items[child] > level) return;
    const { scanner, variable, nodeNames } = this.reader;
    const other = this.#kernel.order.variableAt(this.#nodeLevels.items[child]);
    const reason = `Variable ${variable} must come before variable ${other} of its child, node ${nodeNames[child]}`;
    scanner.fail(`${reason}, but the order does not have it so`, scanner.lineStart);
  }

  #delete(): void {
    const { ids, scanner } = this.reader;
    for (let i = 0; i < ids.length; i++) {
      const ref = this.#live.database.find(ids.items[i]);
      if (ref === NO_REF) this.#job.tally.warn(scanner.line, `Constraint ${ids.items[i]} is deleted but is not live`);
      else {
        this.#live.remove(ref);
        this.#observer?.remove(ids.items[i]);
        this.#job.tally.deletions++;
      }
    }
  }

  #step(): void {
    const { id, rule, hinted, scanner } = this.reader;
    this.#observer?.announce(rule, scanner.line);
    this.#readClaim();
    this.#nodeEdges.length = this.#nodeLevels.length = FIRST_NODE;
    const fault = this.#findHints() ?? this.#decide();
    if (fault) throw new Rejection({ ...fault, line: scanner.line, step: id, rule });
    this.#observer?.accept(id, rule, this.#claim, hinted ? this.#hints : undefined);
    this.#live.add(id, this.#claim);
    this.#job.tally.steps++;
    this.refuted = this.#claim.isFalse;
    this.#kernel.collectIfCrowded();
  }

  #readClaim(): void {
    const { shape, literals, weights, bound, root } = this.reader;
    const claim = this.#claim;
    if (shape === "clause" || shape === "xor") claim.setLiterals(shape === "xor", literals.items, 0, literals.length);
    else if (shape === "bdd") claim.setBdd(this.#nodeEdges.items[root]);
    else if (shape === "cardinality") claim.setBdd(inequalityBdd(this.#kernel, cardinality(literals.view(), bound)));
    else claim.setBdd(inequalityBdd(this.#kernel, inequality(literals.view(), weights, bound)));
  }

  #findHints(): Fault | undefined {
    const { ids } = this.reader;
    this.#hints.length = 0;
    for (let i = 0; i < ids.length; i++) {
      const ref = this.#live.database.find(ids.items[i]);
      if (ref === NO_REF) return { reason: `The hint ${ids.items[i]} names no live constraint` };
      this.#hints.push(ref);
    }
  }

  #decide(): Fault | undefined {
    const { rule, hinted, witness } = this.reader;
    const claim = this.#claim;
    const hints = hinted ? this.#hints : undefined;
    if (claim.isTrue) return;
    if (rule === "rup") return this.#steps.rup(claim, hints);
    if (rule === "path") return this.#steps.path(claim, hints);
    if (rule === "pair") return this.#steps.pair(claim, hints);
    return this.#steps.pr(claim, hints, witness.toArray());
  }
}

export function checkBddp(job: CheckJob, observe?: Observe): Promise<"unsat" | "derivation"> {
  return checkToRefutation(job, new BddpChecker(job, observe));
}
