/**
 * Turns the needed part of a VeriPB proof into PBIP steps.
 *
 * PBIP's blocks do not nest and hold no trails, and not every reader has them. But "these literals imply that
 * constraint" is linear too. So a subproof of a clause needs no block: its steps carry the negated clause as a
 * condition. A trail under an assumption is unwound in the same way, from its conflict back.
 */

import { CuttingPlanes } from "../check/veripb/cutting_planes.ts";
import { isContradiction } from "../check/veripb/inequalities.ts";
import type { Step } from "../encode/argument.ts";
import { TrailFinder } from "../encode/trail_finder.ts";
import type { TrailGroup } from "../formats/pbip_reader.ts";
import { Operation, type Reference } from "../formats/veripb_statements.ts";
import { limitAt, LimitError, UnsupportedError } from "../io/errors.ts";
import { MAX_VARIABLE } from "../io/limits.ts";
import type { Monitor, Task } from "../io/monitor.ts";
import type { Integer } from "../logic/integer.ts";
import { inequality, isClause, type Linear, negation, reified, sum } from "../logic/linear.ts";
import type { Literal, Variable } from "../logic/literal.ts";
import { OWN_ID } from "./veripb_premises.ts";
import { type Derived, FALSUM, type Subproof, type VeripbRecord } from "./veripb_record.ts";
import { type Block, type Draft, numbered } from "./veripb_steps.ts";

/** A long `pol` step spells out each partial sum, and the steps lie on the engine's heap. */
const MAX_DRAFT_TERMS = 1 << 26;

/** `step` says that a constraint holds wherever the clauses of `unless` are all false. It is absent if that is trivial. */
interface Fact {
  step: Draft | undefined;
  unless: readonly Subproof[];
}

const TRIVIAL: Fact = { step: undefined, unless: [] };

/** On the stack of `pol`: a constraint that follows from up to two facts, and has no step yet. */
interface Operand {
  constraint: Linear;
  facts: Fact[];
}

function conditional(c: Linear, unless: readonly Subproof[]): Linear {
  if (unless.length === 0) return c;
  return reified(unless.flatMap(({ claim }) => claim.literals.map((literal) => -literal)), "==>", c);
}

class Lowering {
  /** The steps outside blocks. */
  readonly drafts: Draft[] = [];
  /** The first of them that has no solution. */
  refutation: Draft | undefined;
  /** By id. */
  readonly facts: Fact[] = [];
  readonly #trails = new Map<number, TrailGroup[]>();
  readonly #blocks = new Map<Subproof, Block>();
  readonly #cuttingPlanes = new CuttingPlanes();
  #line = 0;
  #terms = 0;

  constructor(readonly record: VeripbRecord) {}

  /** The ids that constraint `id` needs. Hints that propagation has no use for are not among them. */
  premisesOf(id: number): number[] {
    const { derived } = this.record;
    const { constraint, reason } = derived[id];
    if (constraint.degree <= 0 || !("premises" in reason)) return [];
    const { by, premises } = reason;
    if (by === "implication") return premises;
    // Solvers write a chain of resolutions as `pol`, and one trail is far shorter than its resolvents.
    const isChain = (): boolean =>
      premises.length > 2 && isClause(constraint) && premises.every((premise) => isClause(derived[premise].constraint));
    if (by === "pol" && !isChain()) return premises;
    const finder = new TrailFinder();
    for (const premise of premises) finder.establish(premise, derived[premise].constraint);
    const trail = finder.find(OWN_ID, by === "contradiction" ? FALSUM : constraint);
    if (!trail && by === "pol") return premises;
    if (!trail) throw new Error("Unit propagation does not repeat a conflict that the checker found");
    this.#trails.set(id, trail);
    return trail.map((group) => group.id).filter((premise) => premise !== OWN_ID);
  }

  /** `premisesOf` has been called for it, and its premises have been lowered. */
  lower(id: number): void {
    const derived = this.record.derived[id];
    this.#line = derived.line;
    this.facts[id] = derived.constraint.degree <= 0 ? TRIVIAL : this.#factOf(id, derived);
    this.#trails.delete(id);
  }

  #factOf(id: number, { constraint, reason }: Derived): Fact {
    switch (reason.by) {
      case "input":
        return { step: this.#add("i", constraint, [], { clause: id }), unless: [] };
      case "assumption":
        return this.#assume(reason.subproof);
      case "implication":
        return this.#imply(constraint, [this.facts[reason.premises[0]]]);
      case "pol":
        if (this.#trails.has(id)) return this.#propagate(constraint, this.#trails.get(id)!);
        return this.#imply(constraint, this.#evaluate(reason.program, reason.premises).facts);
      case "rup":
        return this.#propagate(constraint, this.#trails.get(id)!);
      case "contradiction":
        return this.#discharge(reason.subproof, this.#propagate(FALSUM, this.#trails.get(id)!));
    }
  }

  #add(rule: Draft["rule"], constraint: Linear, hints: Draft[], more: Partial<Draft> = {}): Draft {
    if ((this.#terms += constraint.literals.length) > MAX_DRAFT_TERMS) {
      throw new LimitError(`The translation outgrew the limit of ${MAX_DRAFT_TERMS} terms`);
    }
    const draft: Draft = { rule, constraint, hints, line: this.#line, needed: false, id: 0, ...more };
    (rule === "A" ? draft.block!.steps : this.drafts).push(draft);
    if (isContradiction(constraint)) {
      if (rule === "A") draft.block!.end ??= draft;
      else this.refutation ??= draft;
    }
    return draft;
  }

  /** `c` follows from the one or two `facts`, or it does once the claim of `ended` is taken as false. */
  #imply(c: Linear, facts: readonly Fact[], ended?: Subproof): Fact {
    const unless = [...new Set(facts.flatMap((fact) => fact.unless))].filter((subproof) => subproof !== ended);
    if (c.degree <= 0) return TRIVIAL;
    const constraint = conditional(c, unless);
    if (constraint.degree <= 0) return { step: undefined, unless };
    const hints = [...new Set(facts.flatMap(({ step }) => step ?? []))];
    const [block, other = block] = hints.filter(({ rule }) => rule === "A").map((hint) => hint.block);
    if (block !== other) {
      throw new UnsupportedError(
        `${this.record.file}:${this.#line}: Cannot translate a step that rests on two nested "pbc" claims, ` +
          "unless one is a clause",
      );
    }
    return { step: this.#add(block ? "A" : "a", constraint, hints, { block }), unless };
  }

  /** Only the sum of two constraints needs a step. What is done to one alone joins the next step. */
  #evaluate(program: readonly (Integer | Reference)[], premises: readonly number[]): Operand {
    const stack: Operand[] = [];
    for (let pc = 0, next = 0; pc < program.length; pc += 2) {
      const [operation, argument] = [program[pc], program[pc + 1]];
      if (operation === Operation.constraint) {
        const id = premises[next++];
        stack.push({ constraint: this.record.derived[id].constraint, facts: [this.facts[id]] });
      } else if (operation === Operation.axiom) {
        stack.push({ constraint: inequality([argument as Literal], [1], 0), facts: [] });
      } else if (operation === Operation.add) stack.push(this.#sum(stack.splice(-2)));
      else {
        const top = stack.at(-1)!;
        const single = [Operation.constraint, 1, operation, argument];
        top.constraint = this.#cuttingPlanes.run(single, this.record.database.names.bound, () => top.constraint);
      }
    }
    return stack[0];
  }

  #sum(operands: Operand[]): Operand {
    const given = operands.filter(({ constraint }) => constraint.degree > 0);
    const facts = given.flatMap(({ constraint, facts }) =>
      given.length === 2 && facts.length === 2 ? this.#imply(constraint, facts) : facts
    );
    return { constraint: sum(operands.map(({ constraint }) => constraint)), facts };
  }

  #propagate(claim: Linear, groups: readonly TrailGroup[]): Fact {
    const facts = groups.map(({ id }) => id === OWN_ID ? TRIVIAL : this.facts[id]);
    if (facts.some(({ step, unless }) => unless.length > 0 || step?.rule === "A")) {
      return this.#unwind(claim, groups, facts);
    }
    const trail = groups.map(({ literals }, i) => ({ step: facts[i].step, literals }));
    return { step: this.#add("u", claim, facts.flatMap(({ step }) => step ?? []), { trail }), unless: [] };
  }

  /** Each step says that some literals of the trail imply the claim, and replaces the last of them by its causes. */
  #unwind(claim: Linear, groups: readonly TrailGroup[], facts: readonly Fact[]): Fact {
    const positions = new Map(groups.map(({ literals: [unit] }, position) => [unit, position]));
    const negated = negation(claim);
    const given = new Set<Literal>();
    let fact = TRIVIAL;
    for (let position = groups.length - 1; position >= 0; position--) {
      const { id, literals: [unit] } = groups[position];
      if (unit !== undefined && !given.delete(unit)) continue;
      for (const literal of (id === OWN_ID ? negated : this.record.derived[id].constraint).literals) {
        if ((positions.get(-literal) ?? Infinity) < position) given.add(-literal);
      }
      fact = this.#imply(reified([...given], "==>", claim), [fact, facts[position]]);
    }
    return fact;
  }

  #assume(subproof: Subproof): Fact {
    if (isClause(subproof.claim)) return { step: undefined, unless: [subproof] };
    const block: Block = { steps: [] };
    this.#blocks.set(subproof, block);
    return { step: this.#add("A", negation(subproof.claim), [], { block }), unless: [] };
  }

  #discharge(subproof: Subproof, contradiction: Fact): Fact {
    const { step, unless } = contradiction;
    const block = this.#blocks.get(subproof);
    if (!block || step?.rule !== "A" || step.block !== block) {
      return this.#imply(subproof.claim, [contradiction], subproof);
    }
    const target = conditional(subproof.claim, unless);
    if (target.degree <= 0) return { step: undefined, unless };
    // The negated target makes the conditions true as well.
    const end = block.end ?? this.#add("A", FALSUM, [step, block.steps[0]], { block });
    return { step: this.#add("k", target, [end], { block }), unless };
  }
}

/** A variable of the formula keeps its number, and the others follow it as they turn up. */
function renaming({ database: { names } }: VeripbRecord, variables: number): (literal: Literal) => Literal {
  const others = new Map<Variable, Variable>();
  return (literal) => {
    const name = Math.abs(literal);
    const number = names.number(name);
    if (number > 0 && number <= variables) return Math.sign(literal) * number;
    if (!others.has(name)) others.set(name, variables + others.size + 1);
    if (others.get(name)! > MAX_VARIABLE) {
      throw new LimitError(`The proof outgrew the limit of ${MAX_VARIABLE} variables`);
    }
    return Math.sign(literal) * others.get(name)!;
  };
}

/** The steps that the refutation needs, for a formula of that many `variables`. Without one, all that has been derived. */
export function* pbipStepsOf(record: VeripbRecord, variables: number, monitor: Monitor): Task<Iterable<Step>> {
  const { derived, refutation } = record;
  const goals = refutation !== undefined
    ? [refutation]
    : derived.flatMap(({ reason, local }, id) => local || reason.by === "input" ? [] : id);
  const total = derived.length - 1;
  const needed = new Uint8Array(derived.length);
  for (const id of goals) needed[id] = 1;
  const lowering = new Lowering(record);
  for (let id = total; id > 0; id--) {
    if (!needed[id]) continue;
    for (const premise of lowering.premisesOf(id)) needed[premise] = 1;
    if (monitor.due) yield { phase: "trimming", done: total - id, total };
  }
  for (let id = 1; id <= total && !lowering.refutation; id++) {
    if (!needed[id]) continue;
    try {
      lowering.lower(id);
    } catch (error) {
      throw limitAt(error, record.file, derived[id].line);
    }
    if (monitor.due) yield { phase: "translating", done: id, total };
  }
  const roots = lowering.refutation ? [lowering.refutation] : goals.flatMap((id) => lowering.facts[id].step ?? []);
  return numbered(lowering.drafts, roots, renaming(record, variables));
}
