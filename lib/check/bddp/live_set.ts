/**
 * The live constraints, as the premises of a step. The indexes that unhinted steps need are built when the first such
 * step comes, so a fully hinted proof never pays for them.
 */

import { constraintBdd } from "../../bdd/build_formula.ts";
import type { Kernel } from "../../bdd/kernel.ts";
import { IntList } from "../../io/lists.ts";
import { tuned } from "../../io/tables.ts";
import { NO_REF, type Ref } from "../../logic/arena.ts";
import { type ConstraintList, XOR } from "../../logic/constraint_list.ts";
import type { ConstraintId, Literal } from "../../logic/literal.ts";
import { Claim, Shape } from "./claim.ts";
import { claimHash, ContentIndex } from "./content_index.ts";
import { Database, PREMISE, SAME_HASH } from "./database.ts";
import { canBeSum, isSum } from "./shortcuts.ts";
import { UnitProp } from "./unit_prop.ts";

/** See `UnitProp`. It changes the cost of a step and never its verdict. */
const REACH = 16;

export class LiveSet {
  readonly database: Database;
  readonly #kernel: Kernel;
  readonly #hinted: UnitProp;
  #all: UnitProp | undefined;
  #content: ContentIndex | undefined;
  #latest: Ref = NO_REF;
  readonly #reach: number;
  readonly #found = new IntList();
  readonly #summands: [Ref, Ref] = [NO_REF, NO_REF];
  readonly #clause = new Claim();

  constructor(kernel: Kernel, formula?: ConstraintList, reach = tuned(REACH, 0.25)) {
    this.#reach = reach;
    this.#kernel = kernel;
    this.database = new Database(kernel);
    this.#hinted = new UnitProp(kernel);
    if (formula) this.addFormula(formula);
  }

  /** Linear constraints become BDDs here, so the kernel's order must be final. */
  addFormula(formula: ConstraintList): void {
    const kernel = this.#kernel;
    const claim = new Claim();
    for (let index = 0; index < formula.count; index++) {
      const isXor = formula.kinds[index] === XOR;
      if (isXor || formula.isClause(index)) {
        claim.setLiterals(isXor, formula.literals.items, formula.starts[index], formula.starts[index + 1]);
      } else claim.setBdd(constraintBdd(kernel, formula, index));
      this.add(index + 1, claim);
      if (claim.shape === Shape.bdd) kernel.collectIfCrowded();
    }
  }

  add(id: ConstraintId, claim: Claim): void {
    const ref = this.#latest = this.database.add(id, claim);
    if (this.#all) this.database.words[ref + PREMISE] = this.#all.add(claim, ref);
    this.#content?.add(ref);
  }

  remove(ref: Ref): void {
    if (ref === this.#latest) this.#latest = NO_REF;
    this.#all?.remove(this.database.words[ref + PREMISE]);
    this.#content?.remove(ref);
    this.database.remove(ref);
  }

  /** The answer to `question` about the constraints `hints`, or about all live constraints if there are none. */
  ask<T>(hints: IntList | undefined, question: (premises: UnitProp) => T): T {
    if (!hints) return question(this.#everything());
    const premises = this.#hinted;
    const added = Array.from(hints.view(), (ref) => premises.add(this.database.claim(ref), ref));
    const answer = question(premises);
    for (const premise of added) premises.remove(premise);
    return answer;
  }

  /** The constraints on the variables of `literals`, some more than once. The list holds until the next call. */
  mentioning(literals: ArrayLike<Literal>, count = literals.length): IntList {
    const premises = this.#everything();
    this.#found.length = 0;
    for (let i = 0; i < count; i++) premises.sourcesOn(Math.abs(literals[i]), this.#found);
    return this.#found;
  }

  /** The latest live copy of a clause or XOR. */
  findCopy(claim: Claim): Ref {
    return this.#contentIndex().find(claim);
  }

  /** Whether `claim` is the sum of the latest constraint and another. Most sums are, and it needs no propagator. */
  isSumWithLatest(claim: Claim): boolean {
    return this.#latest !== NO_REF && canBeSum(claim) && this.#isSumWith(this.#latest, claim, claimHash(claim));
  }

  /** Looks for two live XORs whose sum is `claim`. Unless that is false, one of them has its first variable. */
  hasSummands(claim: Claim): boolean {
    if (!canBeSum(claim)) return false;
    const candidates = this.mentioning(claim.literals.items, Math.min(claim.literals.length, 1));
    const hash = claimHash(claim);
    for (let i = 0; i < candidates.length; i++) if (this.#isSumWith(candidates.items[i], claim, hash)) return true;
    return false;
  }

  /** Two of the premises whose sum is `claim`, if the shortcuts find any. */
  summandsOf(claim: Claim, hints: IntList | undefined): Ref[] | undefined {
    if (hints) {
      return hints.length === 2 && isSum(this.database, hints.items[0], hints.items[1], claim)
        ? hints.toArray()
        : undefined;
    }
    return this.isSumWithLatest(claim) || this.hasSummands(claim) ? [...this.#summands] : undefined;
  }

  /** Whether each clause of the direct encoding of `xor`, which has at most 30 variables, is live. */
  hasEncoding(xor: Claim): boolean {
    const { items: variables, length } = xor.literals;
    const { literals } = this.#clause;
    for (let row = 0; row < 1 << length - 1; row++) {
      // The last variable takes the value that makes the row falsify the XOR.
      let last = xor.detail ^ 1;
      literals.length = 0;
      for (let i = 0; i < length; i++) {
        const value = i < length - 1 ? row >> i & 1 : last;
        last ^= value;
        literals.push(value === 1 ? -variables[i] : variables[i]);
      }
      if (this.findCopy(this.#clause) === NO_REF) return false;
    }
    return true;
  }

  #isSumWith(a: Ref, claim: Claim, hash: number): boolean {
    const content = this.#contentIndex();
    for (let b = content.first(hash ^ content.hash(a)); b !== NO_REF; b = this.database.words[b + SAME_HASH]) {
      if (!isSum(this.database, a, b, claim)) continue;
      this.#summands[0] = a;
      this.#summands[1] = b;
      return true;
    }
    return false;
  }

  #everything(): UnitProp {
    if (this.#all) return this.#all;
    const { database } = this;
    const all = this.#all = new UnitProp(this.#kernel, this.#reach);
    for (const ref of database.records()) database.words[ref + PREMISE] = all.add(database.claim(ref), ref);
    return all;
  }

  #contentIndex(): ContentIndex {
    if (this.#content) return this.#content;
    const content = this.#content = new ContentIndex(this.database);
    for (const ref of this.database.records()) content.add(ref);
    return content;
  }
}
