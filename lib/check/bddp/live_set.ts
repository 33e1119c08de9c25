/**
 * The live constraints, as the premises of a step. The indexes that unhinted steps need are built when the first such
 * step comes, so a fully hinted proof never pays for them.
 */

import type { Kernel } from "../../bdd/kernel.ts";
import { IntList } from "../../io/lists.ts";
import { NO_REF, type Ref } from "../../logic/arena.ts";
import { type ConstraintList, XOR } from "../../logic/constraint_list.ts";
import type { ConstraintId, Literal } from "../../logic/literal.ts";
import { Claim, Shape } from "./claim.ts";
import { claimHash, ContentIndex } from "./content_index.ts";
import { Database, PREMISE, SAME_HASH } from "./database.ts";
import { isSum } from "./shortcuts.ts";
import { UnitProp } from "./unit_prop.ts";

export class LiveSet {
  readonly database: Database;
  readonly #kernel: Kernel;
  readonly #hinted: UnitProp;
  #all: UnitProp | undefined;
  #content: ContentIndex | undefined;
  #latest: Ref = NO_REF;
  readonly #found = new IntList();

  constructor(kernel: Kernel, formula: ConstraintList) {
    this.#kernel = kernel;
    this.database = new Database(kernel);
    this.#hinted = new UnitProp(kernel);
    const claim = new Claim();
    for (let index = 0; index < formula.count; index++) {
      claim.setLiterals(
        formula.kinds[index] === XOR,
        formula.literals.items,
        formula.starts[index],
        formula.starts[index + 1],
      );
      this.add(index + 1, claim);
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

  /** Looks for two live XORs whose sum is `claim`, and puts them into `pair`. */
  findSummands(claim: Claim, pair: IntList): boolean {
    const { items, length } = claim.literals;
    if (claim.shape === Shape.bdd || (claim.shape === Shape.clause && length > 1)) return false;
    // One summand has the claim's first variable. False has none, and mostly comes straight after one of its summands.
    const candidates = this.mentioning(items, Math.min(length, 1));
    if (this.#latest !== NO_REF) candidates.push(this.#latest);
    const content = this.#contentIndex();
    const hash = claimHash(claim);
    for (let i = 0; i < candidates.length; i++) {
      const a = candidates.items[i];
      for (let b = content.first(hash ^ content.hash(a)); b !== NO_REF; b = this.database.words[b + SAME_HASH]) {
        if (!isSum(this.database, a, b, claim)) continue;
        pair.length = 0;
        pair.push(a);
        pair.push(b);
        return true;
      }
    }
    return false;
  }

  #everything(): UnitProp {
    if (this.#all) return this.#all;
    const { database } = this;
    const all = this.#all = new UnitProp(this.#kernel);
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
