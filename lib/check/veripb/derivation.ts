/** The implicational rules, and the blocks that they stand in: subproofs, scopes and proof goals. */

import { NEGATED_CLAIM, type Reference, type Statement, type StatementOf } from "../../formats/veripb_statements.ts";
import { LimitError } from "../../io/errors.ts";
import { type Linear, negation } from "../../logic/linear.ts";
import { Rejection } from "../verdict.ts";
import { CuttingPlanes } from "./cutting_planes.ts";
import { type Database, fail } from "./database.ts";
import type { Entry } from "./entry.ts";
import { type Obligations, requireProved, type Side, unproved, unprovedAtOnce } from "./goals.ts";
import { HintedPropagation } from "./hinted_rup.ts";
import { imagesOf, impliesSyntactically, isContradiction, isSame, substituted } from "./inequalities.ts";

const MAX_NESTING = 10_000;

/** Where a statement stands, as its reader knows. */
export interface Position {
  readonly line: number;
  readonly label: string | undefined;
  readonly version: number;
}

/** A rule that has obligations. */
export interface Task {
  rule: string;
  obligations: Obligations;
  /** Its negation is a premise. */
  claim?: Linear;
  /** Further premises, which get ids. */
  premises?: Linear[];
  coreOnly?: boolean;
  /** What follows once the obligations are met. The entry that it returns takes the rule's label. */
  finish(): Entry | void;
}

interface Subproof {
  kind: "subproof";
  task: Task;
  line: number;
  label: string | undefined;
  negatedClaim: Linear | undefined;
  done: Set<number>;
}

type Block =
  & { mark: ReturnType<Database["mark"]> }
  & (Subproof | { kind: "scope"; side: Side } | { kind: "proofgoal"; name: string; key: number });

export class Derivation {
  readonly #blocks: Block[] = [];
  readonly #cuttingPlanes = new CuttingPlanes();
  readonly #hinted = new HintedPropagation();
  readonly #lookUp = (reference: Reference): Linear => this.database.get(reference).constraint;

  /** `keep` adds a constraint that is derived outside all blocks. */
  constructor(readonly database: Database, readonly position: Position, readonly keep: (c: Linear) => Entry) {}

  get depth(): number {
    return this.#blocks.length;
  }

  /** The outermost open rule. */
  get openRule(): { rule: string; line: number } | undefined {
    const block = this.#blocks[0];
    return block?.kind === "subproof" ? { rule: block.task.rule, line: block.line } : undefined;
  }

  /** The innermost open goal, for the report on a step that fails inside it. */
  get openGoal(): string | undefined {
    const at = this.#blocks.findLastIndex(({ kind }) => kind === "proofgoal");
    const goal = this.#blocks[at];
    if (goal?.kind !== "proofgoal") return undefined;
    const { task, line } = this.#blocks.slice(0, at).findLast((open) => open.kind === "subproof")!;
    return `goal ${goal.name} of "${task.rule}" on line ${line}, which assumes ${this.#assumptionOf(goal)}`;
  }

  /** Whether a scope or a goal of an order is open, and auxiliary variables with it. */
  get seesAuxiliaries(): boolean {
    const [outer, inner] = this.#blocks;
    return inner !== undefined && inner.kind !== "subproof" && outer.kind === "subproof" &&
      !!outer.task.obligations.specification;
  }

  /** Checks a statement, if it is one of those that may stand anywhere. */
  step(statement: Statement): boolean {
    switch (statement.rule) {
      case "pol":
        return this.label(
          this.#add(this.#cuttingPlanes.run(statement.program, this.database.names.bound, this.#lookUp)),
        );
      case "rup":
        return this.label(this.#add(this.#rup(statement)));
      case "e":
      case "i":
        return this.label(this.#match(statement));
      case "ea":
      case "ia":
        this.#match(statement);
        return this.label(this.#add(statement.claim));
      case "pbc":
        this.#contradiction(statement);
        return true;
      case "proofgoal":
        this.#openGoal(statement);
        return true;
      case "scope":
        this.#openScope(statement.side);
        return true;
      case "qed":
      case "end":
        if (this.depth > 0) this.#close(statement);
        else return false;
        return true;
      case "is_deleted":
        return !this.database.findCopy(statement.claim, () => true) ||
          fail(`${this.database.describe(statement.claim)} is still live`);
      case "a":
        return fail(`${this.database.describe(statement.claim)} is assumed and not proved, so this is no proof`);
      case "fail":
        return fail("The proof asks to fail here");
      default:
        return statement.rule === "start_time" || statement.rule === "end_time";
    }
  }

  /** Gives the statement's label to `entry`. */
  label(entry: Entry | void, label = this.position.label): true {
    if (entry && label !== undefined) this.database.labels.set(label, entry.id);
    return true;
  }

  /** Opens the task's subproof, or without one proves its obligations automatically. */
  begin(task: Task, subproof: boolean): void {
    const { database } = this;
    const negatedClaim = task.claim && negation(task.claim);
    if (task.coreOnly) database.coreOnly = true;
    if (!subproof) {
      requireProved(unprovedAtOnce(database, task.obligations, negatedClaim));
      return void this.label(this.#finish(task));
    }
    const { line, label } = this.position;
    this.#open({ kind: "subproof", mark: database.mark(), task, line, label, negatedClaim, done: new Set() });
    if (negatedClaim) database.addLocal(negatedClaim);
    for (const premise of task.premises ?? []) database.addLocal(premise);
  }

  #add(c: Linear): Entry {
    return this.depth > 0 ? this.database.addLocal(c) : this.keep(c);
  }

  #rup({ claim, hints }: StatementOf<"rup">): Linear {
    const { database } = this;
    if (!hints && database.propagator.implies(claim)) return claim;
    if (hints) {
      const constraints: Linear[] = [];
      for (const hint of hints) if (hint !== NEGATED_CLAIM) constraints.push(this.#lookUp(hint));
      if (this.#hinted.conflict(constraints, database.names.bound, claim)) return claim;
    }
    const premises = hints ? " over the hints" : database.coreOnly ? " over the core" : "";
    fail(`Unit propagation${premises} from the negation of ${database.describe(claim)} ends without a conflict`);
  }

  /** The constraint that equals or syntactically implies the claim. */
  #match({ rule, claim, hint }: StatementOf<"e">): Entry {
    const { database } = this;
    const equal = rule[0] === "e";
    if (hint === undefined) {
      return database.findCopy(claim) ?? (equal ? undefined : database.search((c) => impliesSyntactically(c, claim))) ??
        fail(`No live constraint ${equal ? "equals" : "syntactically implies"} ${database.describe(claim)}`);
    }
    const entry = database.get(hint);
    if (equal ? isSame(entry.constraint, claim) : impliesSyntactically(entry.constraint, claim)) return entry;
    const verb = equal ? "is not" : "does not syntactically imply";
    fail(`Constraint ${entry.id}, ${database.describe(entry.constraint)}, ${verb} ${database.describe(claim)}`);
  }

  #contradiction({ claim, subproof }: StatementOf<"pbc">): void {
    if (!subproof && this.database.findCopy(claim)) this.label(this.#add(claim));
    else this.begin({ rule: "pbc", claim, obligations: { goals: [] }, finish: () => this.#add(claim) }, subproof);
  }

  #open(block: Block): void {
    if (this.depth === MAX_NESTING) {
      throw new LimitError(`The blocks are nested deeper than the limit of ${MAX_NESTING}`);
    }
    this.#blocks.push(block);
  }

  #openScope(side: Side): void {
    const block = this.#blocks.at(-1);
    if (block?.kind !== "subproof" || !block.task.obligations.preserved) {
      fail('A scope belongs straight inside the subproof of "red", "dom" or a deletion');
    }
    this.#open({ kind: "scope", mark: this.database.mark(), side });
    const specification = block.task.obligations.specification?.(side);
    if (specification) this.database.promise(specification.count, specification.compute);
  }

  #openGoal({ name, goal: named }: StatementOf<"proofgoal">): void {
    const { database } = this;
    const innermost = this.#blocks.at(-1);
    const block = innermost?.kind === "scope" ? this.#blocks.at(-2) : innermost;
    if (block?.kind !== "subproof") fail("A proof goal belongs straight inside a subproof or a scope");
    const { goals, preserved } = block.task.obligations;
    const entry = "constraint" in named && preserved ? database.get(named.constraint) : undefined;
    const goal = "internal" in named ? goals[named.internal - 1] : entry && !entry.local && {
      side: "leq",
      conclusion: (): Linear => substituted(entry.constraint, imagesOf(preserved!.witness)),
    };
    if (!goal) fail(`The rule "${block.task.rule}" on line ${block.line} has no goal ${name}`);
    const key = "internal" in named ? -named.internal : entry!.id;
    if (key < 0 && block.done.has(key)) fail(`Goal ${name} has been proved already`);
    if (innermost?.kind === "scope" && goal.side !== innermost.side) {
      fail(`Goal ${name} cannot be proved in the scope "${innermost.side}"`);
    }
    this.#open({ kind: "proofgoal", mark: database.mark(), name, key });
    for (const premise of "refute" in goal ? goal.refute() : [negation(goal.conclusion())]) database.addLocal(premise);
  }

  #close({ rule, name, hint }: StatementOf<"qed">): void {
    const { database } = this;
    const block = this.#blocks.at(-1)!;
    const own = block.kind === "subproof" ? block.task.rule : block.kind === "scope" ? "scope" : block.name;
    if (this.position.version === 3 && (rule === "end") !== (block.kind === "scope")) {
      fail(`The open ${block.kind} ends with "${rule === "end" ? "qed" : "end"}"`);
    }
    if (name !== undefined && name !== own) fail(`The block that ends here is "${own}", not "${name}"`);
    if (block.kind === "scope" && hint !== undefined) fail("The end of a scope takes no hint");
    const reason = hint !== undefined ? this.#noContradiction(database.get(hint)) : this.#unfinished(block);
    if (reason !== undefined) {
      const { task, line } = this.#blocks.findLast((open) => open.kind === "subproof")!;
      const subject = block.kind === "proofgoal"
        ? `Goal ${block.name}, which assumes ${this.#assumptionOf(block)}, is not proved. `
        : "";
      throw new Rejection({ reason: `${subject}${reason} (the rule began on line ${line})`, rule: task.rule });
    }
    database.dropLocals(this.#blocks.pop()!.mark);
    if (block.kind === "subproof") {
      const entry = this.#finish(block.task);
      if (block.label !== undefined) this.label(entry, block.label);
    } else if (block.kind === "proofgoal") {
      this.#blocks.findLast((open) => open.kind === "subproof")!.done.add(block.key);
    }
  }

  #assumptionOf({ mark }: Block): string {
    const first = mark.lastId < this.database.lastId ? this.database.find(mark.lastId + 1) : undefined;
    return first ? this.database.describe(first.constraint) : "nothing";
  }

  #noContradiction({ id, constraint }: Entry): string | undefined {
    return isContradiction(constraint)
      ? undefined
      : `Constraint ${id}, ${this.database.describe(constraint)}, is no contradiction`;
  }

  #unfinished(block: Block): string | undefined {
    if (block.kind === "scope") return undefined;
    if (block.kind === "proofgoal") {
      return this.database.search(isContradiction) ? undefined : "No contradiction has been derived";
    }
    return unproved(this.database, block.task.obligations, block.negatedClaim, block.done);
  }

  #finish(task: Task): Entry | void {
    if (task.coreOnly) this.database.coreOnly = false;
    return task.finish();
  }
}
