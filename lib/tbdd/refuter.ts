/**
 * The one recursion behind every operation on trusted BDDs: a proof that three BDDs and some literals cannot all be
 * true. "`f` and `g` imply `h`" is the case `f`, `g`, `¬h`, so the kernel computes a result and this proves it after.
 *
 * Each state splits on its top variable. One branch is closed by a single clause, which propagates the other value of
 * the variable. Propagation then goes on into the other branch, so a state needs no lemma of its own. It gets one only
 * if it is used twice and its hints have grown long. That writes about four clauses for three states, where a lemma for
 * each branch would write six.
 *
 * No hint is ever satisfied already, because whatever a chain has assigned outside its current state lies above it.
 */

import type { Kernel } from "../bdd/kernel.ts";
import { type Edge, FALSE, type Level, not, TRUE } from "../bdd/node_table.ts";
import type { ClauseId, ClauseWriter } from "../formats/lrat_writer.ts";
import { IntList } from "../io/lists.ts";
import type { Literal } from "../logic/literal.ts";
import { Assignment } from "../logic/variable_table.ts";
import type { Definitions } from "./definitions.ts";
import { CONTINUATION, type Entry, HINT_COUNT, HINTS, NO_ENTRY, RefutationTable } from "./refutation_table.ts";

/** With more hints than this, a state that is used again gets a lemma. */
const LONGEST_SHARED_CHAIN = 7;

// A frame is a state's entry and level, the number of branches begun, and what is known of the two branches.
const ENTRY = 0;
const LEVEL = 1;
const BEGUN = 2;
const BRANCHES = 3;
// A branch has the state that it leads to, if any, and the definitions that take it there.
const CHILD = 0;
const COUNT = 1;
const DESCENTS = 2;
const BRANCH = 5;
const FRAME = BRANCHES + 2 * BRANCH;

export class Refuter {
  readonly #kernel: Kernel;
  readonly #definitions: Definitions;
  readonly #proof: ClauseWriter;
  readonly #table: RefutationTable;
  readonly #frames = new IntList();
  readonly #lemmas = new IntList();
  readonly #values = new Assignment();
  /** The assumed literals, deepest first. */
  #assumed: Literal[] = [];
  #root: Entry = NO_ENTRY;
  /** Whether the latest `#entryOf` made a new entry. */
  #isNew = false;

  constructor(kernel: Kernel, definitions: Definitions, proof: ClauseWriter) {
    this.#kernel = kernel;
    this.#definitions = definitions;
    this.#proof = proof;
    this.#table = new RefutationTable(kernel.maxNodes);
  }

  /** Forgets the last run and deletes its lemmas. The next takes `literals`, of distinct variables, to be true. */
  assume(literals: readonly Literal[]): void {
    while (this.#lemmas.length > 0) this.#proof.delete(this.#lemmas.pop());
    this.#table.clear();
    if (literals.length === 0 && this.#assumed.length === 0) return;
    const order = this.#kernel.order;
    for (const literal of this.#assumed) this.#values.unassign(literal);
    this.#assumed = literals.toSorted((x, y) => order.levelOf(Math.abs(y)) - order.levelOf(Math.abs(x)));
    for (const literal of literals) this.#values.assign(literal);
  }

  /** `f`, or a constant if it is a plain literal that the assumptions settle. */
  settle(f: Edge): Edge {
    if (this.#assumed.length === 0) return f;
    const literal = this.#definitions.plainLiteral(f);
    const value = literal === 0 ? 0 : this.#values.value(literal);
    return value === 0 ? f : value > 0 ? TRUE : FALSE;
  }

  /** Writes the lemmas of a refutation. The edges are settled, none is false, and none is another's negation. */
  refute(a: Edge, b: Edge, c: Edge): void {
    this.#definitions.define(a);
    this.#definitions.define(b);
    this.#definitions.define(c);
    const frames = this.#frames;
    frames.length = 0;
    this.#open(this.#root = this.#entryOf(a, b, c));
    while (frames.length > 0) {
      const frame = frames.length - FRAME;
      const value = frames.items[frame + BEGUN]++;
      if (value < 2) this.#descend(frame, value);
      else {
        this.#join(frame);
        frames.length = frame;
      }
    }
  }

  /** Adds to the step in the making the hints that reach a conflict once the three edges and the assumptions hold. */
  addHints(): void {
    this.#addChain(this.#root);
  }

  #entryOf(a: Edge, b: Edge, c: Edge): Entry {
    if (a === b || a === c) a = TRUE;
    if (b === c) b = TRUE;
    const least = Math.min(a, b, c);
    const most = Math.max(a, b, c);
    if (most === TRUE) throw new Error("Cannot prove an implication that does not hold");
    const middle = a ^ b ^ c ^ least ^ most;
    const entry = this.#table.find(least, middle, most);
    this.#isNew = entry === NO_ENTRY;
    return this.#isNew ? this.#table.insert(least, middle, most) : entry;
  }

  #levelOf(entry: Entry): Level {
    const kernel = this.#kernel;
    const words = this.#table.words;
    return Math.min(kernel.level(words[entry]), kernel.level(words[entry + 1]), kernel.level(words[entry + 2]));
  }

  #open(entry: Entry): void {
    const frames = this.#frames;
    frames.reserve(FRAME);
    frames.items[frames.length + ENTRY] = entry;
    frames.items[frames.length + LEVEL] = this.#levelOf(entry);
    frames.items[frames.length + BEGUN] = 0;
    frames.length += FRAME;
  }

  #child(f: Edge, level: Level, value: number): Edge {
    const kernel = this.#kernel;
    return kernel.level(f) !== level ? f : this.settle(value === 0 ? kernel.low(f) : kernel.high(f));
  }

  /** Works out one branch. It has no descents and no child when the state or an assumption excludes it outright. */
  #descend(frame: number, value: number): void {
    const frames = this.#frames.items;
    const words = this.#table.words;
    const level = frames[frame + LEVEL];
    const branch = frame + BRANCHES + value * BRANCH;
    frames[branch + CHILD] = NO_ENTRY;
    frames[branch + COUNT] = 0;
    if (this.#assumed.length > 0 && this.#values.value(this.#kernel.order.variableAt(level)) === 1 - 2 * value) return;

    const entry = frames[frame + ENTRY];
    const a = words[entry];
    const b = words[entry + 1];
    const c = words[entry + 2];
    const a1 = this.#child(a, level, value);
    const b1 = this.#child(b, level, value);
    const c1 = this.#child(c, level, value);
    if (a1 === FALSE || b1 === FALSE || c1 === FALSE) return this.#closeAtFalse(branch, value, entry, level);
    // Where the third operand is one of the two children already, a descent to that child would be a satisfied hint.
    if (a1 === not(b1) && c !== a1 && c !== b1) return this.#descendTwo(branch, value, a, a1, b, b1);
    if (a1 === not(c1) && b !== a1 && b !== c1) return this.#descendTwo(branch, value, a, a1, c, c1);
    if (b1 === not(c1) && a !== b1 && a !== c1) return this.#descendTwo(branch, value, b, b1, c, c1);

    // A child that is true, or that another operand already is or has become, needs no hint.
    if (a1 !== TRUE && a1 !== b && a1 !== c) this.#descendOne(branch, value, a, a1);
    if (b1 !== TRUE && b1 !== a1 && b1 !== c) this.#descendOne(branch, value, b, b1);
    if (c1 !== TRUE && c1 !== a1 && c1 !== b1) this.#descendOne(branch, value, c, c1);
    const child = frames[branch + CHILD] = this.#entryOf(a1, b1, c1);
    if (this.#isNew) this.#open(child);
    else if (this.#isLong(child)) this.#writeLemma(child);
  }

  #descendOne(branch: number, value: number, f: Edge, child: Edge): void {
    const frames = this.#frames.items;
    if (child !== f) frames[branch + DESCENTS + frames[branch + COUNT]++] = this.#definitions.descent(f, value);
  }

  #descendTwo(branch: number, value: number, f: Edge, fChild: Edge, g: Edge, gChild: Edge): void {
    this.#descendOne(branch, value, f, fChild);
    this.#descendOne(branch, value, g, gChild);
  }

  #closeAtFalse(branch: number, value: number, entry: Entry, level: Level): void {
    let culprit = TRUE;
    for (let i = 0; i < 3; i++) {
      const f = this.#table.words[entry + i];
      if (this.#child(f, level, value) !== FALSE) continue;
      if (this.#definitions.plainLiteral(f) !== 0) return;
      culprit = f;
    }
    this.#descendOne(branch, value, culprit, FALSE);
  }

  /** The clauses that closing `branch` takes: none if it is excluded, one that exists, or else one to be written. */
  #cost(branch: number): number {
    const frames = this.#frames.items;
    return frames[branch + CHILD] === NO_ENTRY ? frames[branch + COUNT] : 3;
  }

  #join(frame: number): void {
    const frames = this.#frames.items;
    const words = this.#table.words;
    const entry = frames[frame + ENTRY];
    const low = frame + BRANCHES;
    const value = this.#cost(low) < this.#cost(low + BRANCH) ? 0 : 1;
    const closed = low + value * BRANCH;
    const open = low + (1 - value) * BRANCH;
    let count = 0;
    if (this.#cost(closed) === 1) words[entry + HINTS + count++] = frames[closed + DESCENTS];
    else if (this.#cost(closed) > 1) {
      words[entry + HINTS + count++] = this.#writeHalf(entry, frames[frame + LEVEL], closed, value);
    }
    for (let i = 0; i < frames[open + COUNT]; i++) words[entry + HINTS + count++] = frames[open + DESCENTS + i];
    words[entry + HINT_COUNT] = count;
    words[entry + CONTINUATION] = frames[open + CHILD];
  }

  /** The lemma that the state's variable does not have `value`. */
  #writeHalf(entry: Entry, level: Level, branch: number, value: number): ClauseId {
    const frames = this.#frames.items;
    const x = this.#definitions.spell(this.#kernel.order.variableAt(level));
    this.#proof.literals.push(value === 0 ? x : -x);
    for (let i = 0; i < frames[branch + COUNT]; i++) this.#proof.hints.push(frames[branch + DESCENTS + i]);
    this.#addChain(frames[branch + CHILD]);
    return this.#finishLemma(entry, level);
  }

  #writeLemma(entry: Entry): void {
    const words = this.#table.words;
    this.#addChain(entry);
    words[entry + HINTS] = this.#finishLemma(entry, this.#levelOf(entry));
    words[entry + HINT_COUNT] = 1;
    words[entry + CONTINUATION] = NO_ENTRY;
  }

  /** Adds the negations of the state's edges, and of the assumptions that can matter from `level` down. */
  #finishLemma(entry: Entry, level: Level): ClauseId {
    const { literals } = this.#proof;
    const words = this.#table.words;
    for (let i = 0; i < 3; i++) {
      if (words[entry + i] !== TRUE) literals.push(-this.#definitions.literal(words[entry + i]));
    }
    for (let i = 0; i < this.#assumed.length; i++) {
      if (this.#kernel.order.levelOf(Math.abs(this.#assumed[i])) < level) break;
      literals.push(-this.#definitions.spell(this.#assumed[i]));
    }
    const id = this.#proof.add();
    this.#lemmas.push(id);
    return id;
  }

  #isLong(entry: Entry): boolean {
    const words = this.#table.words;
    let length = 0;
    for (let states = 0; entry !== NO_ENTRY; entry = words[entry + CONTINUATION]) {
      if ((length += words[entry + HINT_COUNT]) > LONGEST_SHARED_CHAIN || ++states > LONGEST_SHARED_CHAIN) return true;
    }
    return false;
  }

  #addChain(entry: Entry): void {
    const words = this.#table.words;
    const { hints } = this.#proof;
    for (; entry !== NO_ENTRY; entry = words[entry + CONTINUATION]) {
      for (let i = 0; i < words[entry + HINT_COUNT]; i++) hints.push(words[entry + HINTS + i]);
    }
  }
}
