/** Checks a VeriPB proof as it streams by. This is the top level, which hands each statement to its rule. */

import { VeripbReader } from "../../formats/veripb_reader.ts";
import type { Guarantee, Statement, StatementOf, Witness } from "../../formats/veripb_statements.ts";
import { limitAt, UnsupportedError } from "../../io/errors.ts";
import { Scanner } from "../../io/scanner.ts";
import type { Linear } from "../../logic/linear.ts";
import type { CheckJob } from "../job.ts";
import { checkToRefutation, type StepChecker } from "../streaming.ts";
import { Rejection, type Shown } from "../verdict.ts";
import { fail } from "./database.ts";
import { Deletions } from "./deletion.ts";
import { Derivation } from "./derivation.ts";
import { checkConclusion, checkOutput, isSameSet } from "./footer.ts";
import { isSame } from "./inequalities.ts";
import { Instance } from "./instance.ts";
import type { Observe, VeripbObserver } from "./observer.ts";
import { LoadedOrder, type Order } from "./order.ts";
import { OrderDefinition } from "./order_definition.ts";
import { improveOn, logSolution, objectiveOf, objectiveUpdate, preservedUpdate } from "./solutions.ts";
import { State } from "./state.ts";
import { dominance, redundance } from "./strengthening.ts";

/** The rules that yield a constraint, and so can take a label. */
const LABELLED = new Set(["pol", "rup", "pbc", "red", "dom", "e", "ea", "i", "ia", "a", "soli", "solx", "obji"]);

function isSameList<T>(a: readonly T[], b: readonly T[], same: (x: T, y: T) => boolean = Object.is): boolean {
  return a.length === b.length && a.every((item, i) => same(item, b[i]));
}

class VeripbChecker implements StepChecker {
  readonly reader: VeripbReader;
  /** Whether the end marker has been read. */
  refuted = false;
  readonly #job: CheckJob;
  readonly #state: State;
  readonly #derivation: Derivation;
  readonly #deletions: Deletions;
  readonly #observer: VeripbObserver | undefined;
  readonly #orders = new Map<string, Order>();
  #definition: OrderDefinition | undefined;
  #guarantee: Guarantee | undefined;
  #concluded: { shown: Shown | undefined } | undefined;

  constructor(job: CheckJob, observe?: Observe) {
    this.#job = job;
    const reader = this.reader = new VeripbReader(new Scanner(job.source.name));
    const state = this.#state = new State(new Instance(job.formula, reader.names));
    this.#derivation = new Derivation(state.database, reader, (c) => state.add(c, false));
    this.#deletions = new Deletions(state, this.#derivation, (warning) => job.tally.warn(reader.line, warning));
    this.#observer = observe?.(state.database);
  }

  advance(): boolean {
    const { reader } = this;
    const statement = reader.next();
    if (!statement) return false;
    try {
      const held = this.#observer?.follow(statement, reader.line);
      this.#check(statement);
      held?.();
    } catch (error) {
      if (!(error instanceof Rejection)) throw limitAt(error, reader.scanner.file, reader.line);
      const rule = statement.rule === "section"
        ? statement.section
        : statement.rule === "variables"
        ? statement.role
        : statement.rule;
      // A block that fails at its end has named its rule and goal itself.
      const goal = error.fault.rule === undefined && (this.#definition ?? this.#derivation).openGoal;
      const reason = goal ? `${error.fault.reason} (in ${goal})` : error.fault.reason;
      throw new Rejection({ rule, ...error.fault, reason, line: reader.line });
    }
    this.#job.tally.steps++;
    this.#job.tally.deletions = this.#deletions.count;
    return true;
  }

  /** What the proof has shown, once there is no more of it. */
  result(): Shown {
    const open = this.#definition ?? this.#derivation.openRule;
    if (open) throw new Rejection({ reason: "The file ends inside this rule", line: open.line, rule: open.rule });
    const guarantee = this.refuted && this.#guarantee !== "NONE"
      ? this.#guarantee?.toLowerCase() as Shown["guarantee"]
      : undefined;
    if (this.#job.outputFormula && !this.refuted) {
      fail("The proof has no footer, so it says nothing of the output formula");
    }
    if (!this.refuted) {
      return {
        conclusion: "derivation",
        shortfall: 'Every step holds, but the proof does not reach "end pseudo-Boolean proof"',
      };
    }
    const shown = this.#concluded!.shown;
    if (!guarantee) {
      return shown ?? { conclusion: "derivation", shortfall: "Every step holds, but the proof concludes nothing" };
    }
    return { conclusion: guarantee, ...shown, guarantee };
  }

  #check(statement: Statement): void {
    const { reader } = this;
    if (reader.label !== undefined && !LABELLED.has(statement.rule)) {
      fail("This statement yields no constraint, so it takes no label");
    }
    if (this.#definition) return this.#define(this.#definition, statement);
    if (reader.auxiliary !== 0 && !this.#derivation.seesAuxiliaries) {
      fail(`The auxiliary variable ${reader.names.text(reader.auxiliary)} exists only inside an order and its scopes`);
    }
    if (this.#guarantee !== undefined) return this.#footer(statement);
    if (this.#derivation.step(statement) || this.#stateCheck(statement)) return;
    if (this.#derivation.depth > 0) fail("This statement is not allowed inside a subproof");
    this.#topLevel(statement);
  }

  #topLevel(statement: Statement): void {
    const state = this.#state;
    const derivation = this.#derivation;
    switch (statement.rule) {
      case "red":
      case "dom":
        return this.#strengthen(statement);
      case "del":
      case "delc":
      case "deld":
        this.#requireUnpreserved(statement.witness);
        return this.#deletions.delete(statement);
      case "core":
        if (statement.selection.by !== "spec") {
          for (const entry of this.#deletions.select(statement.selection)) state.database.promote(entry);
        }
        return;
      case "setlvl":
        return void (state.level = statement.value);
      case "wiplvl":
        return this.#deletions.wipe(statement.value);
      case "strengthening_to_core":
        if (statement.on) state.promoteAll();
        return void (state.strengtheningToCore = statement.on);
      case "def_order":
        return this.#beginDefinition(statement);
      case "load_order":
        return this.#load(statement);
      case "sol":
      case "soli":
      case "solx":
        return void derivation.label(logSolution(state, statement));
      case "obji":
        return void derivation.label(improveOn(state, statement.value));
      case "obju":
        return derivation.begin(objectiveUpdate(state, statement), statement.subproof);
      case "preserved_add":
      case "preserved_rm":
        return derivation.begin(preservedUpdate(state, statement), statement.subproof);
      case "output":
        return this.#output(statement);
      default:
        fail(
          statement.rule === "conclusion" || statement.rule === "end of proof"
            ? 'The statement "output" must come first'
            : "No block is open that this belongs to",
        );
    }
  }

  /** The statements that only compare the state with what the proof expects. */
  #stateCheck(statement: Statement): boolean {
    const state = this.#state;
    switch (statement.rule) {
      case "f":
        return (statement.count ?? state.inputCount) === state.inputCount ||
          fail(`The formula has ${state.inputCount} constraints, not ${statement.count}`);
      case "eobj":
        return isSame(objectiveOf(state), statement.objective) || fail("The objective is another");
      case "epreserved":
        return isSameSet(state.preserved, statement.variables) || fail("The preserved set is another");
      case "eord_loaded":
        return (state.order?.name === statement.name && isSameList(state.order?.literals ?? [], statement.literals)) ||
          fail(
            state.order
              ? `The loaded order is "${state.order.name}", on other literals if not under another name`
              : "No order is loaded",
          );
      case "eord_def":
        this.#beginDefinition(statement);
        return true;
      default:
        return false;
    }
  }

  #requireUnpreserved(witness: Witness): void {
    const { preserved } = this.#state;
    if (!preserved) return;
    for (const [variable, image] of witness) {
      if (image !== variable && preserved.has(variable)) {
        fail(`The witness moves the preserved variable ${this.reader.names.text(variable)}`);
      }
    }
  }

  #strengthen({ rule, claim, witness, subproof }: StatementOf<"red">): void {
    const state = this.#state;
    this.#requireUnpreserved(witness);
    if (rule === "dom" && state.derivedOutranksCore) state.promoteAll();
    // While strengthening to the core, the core implies the derived set. Version 2.0 writes `pbc` with an empty witness.
    const obligations = rule === "dom"
      ? dominance(state, witness)
      : redundance(state, claim, witness, state.strengtheningToCore ? "core" : "all");
    const core = state.strengtheningToCore && (witness.size > 0 || this.reader.version === 3);
    this.#derivation.begin({ rule, claim, obligations, finish: () => state.add(claim, core) }, subproof);
  }

  #beginDefinition({ rule, name }: StatementOf<"def_order">): void {
    this.#definition = new OrderDefinition(rule, name, this.reader.line, this.reader.names, this.reader);
  }

  #order(name: string): Order {
    return this.#orders.get(name) ?? fail(`No order is called "${name}"`);
  }

  #define(definition: OrderDefinition, statement: Statement): void {
    definition.step(statement);
    if (!definition.finished) return;
    this.#definition = undefined;
    if (definition.proved) return void this.#orders.set(definition.name, definition.proved);
    const [known, given] = [this.#order(definition.name).text, definition.text];
    const same = (["left", "right", "aux"] as const).every((role) => isSameList(known[role], given[role])) &&
      (["specification", "definition"] as const).every((part) => isSameList<Linear>(known[part], given[part], isSame));
    if (!same) fail(`The order "${definition.name}" is defined otherwise`);
  }

  #load({ name, literals }: StatementOf<"load_order">): void {
    const state = this.#state;
    state.order = undefined;
    if (name === undefined) return;
    const order = this.#order(name);
    if (literals.length !== order.text.left.length) {
      fail(`The order "${name}" takes ${order.text.left.length} literals, not ${literals.length}`);
    }
    state.promoteAll();
    state.order = new LoadedOrder(name, order, literals);
  }

  #output({ guarantee, file }: StatementOf<"output">): void {
    const { outputFormula, source } = this.#job;
    if (file && !outputFormula) {
      throw new UnsupportedError(
        `${source.name}:${this.reader.line}: The proof speaks of an output formula, and none is given`,
      );
    }
    if (!file && outputFormula) fail("An output formula is given, and the proof says nothing of it");
    if (guarantee !== "NONE") {
      checkOutput(this.#state, guarantee, outputFormula && new Instance(outputFormula, this.reader.names));
    }
    this.#guarantee = guarantee;
  }

  #footer(statement: Statement): void {
    if (!this.#concluded && statement.rule === "conclusion") {
      this.#concluded = { shown: checkConclusion(this.#state, statement.conclusion) };
    } else if (this.#concluded && statement.rule === "end of proof") this.refuted = true;
    else fail(`Only "${this.#concluded ? "end pseudo-Boolean proof" : "conclusion"}" can come here`);
  }
}

export async function checkVeripb(job: CheckJob, observe?: Observe): Promise<Shown> {
  const checker = new VeripbChecker(job, observe);
  await checkToRefutation(job, checker);
  return checker.result();
}
