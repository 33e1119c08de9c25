/** Turns single constraints into clauses. Projected on the problem variables, the clauses have just its models. */

import { linearBdd } from "../bdd/build_linear.ts";
import { Kernel } from "../bdd/kernel.ts";
import { type Edge, FALSE, TRUE } from "../bdd/node_table.ts";
import { LimitError } from "../io/errors.ts";
import { MAX_VARIABLE } from "../io/limits.ts";
import { IntList, withRoom } from "../io/lists.ts";
import { CLAUSE, ConstraintList } from "../logic/constraint_list.ts";
import { isClause, type Linear, slack } from "../logic/linear.ts";
import { type ConstraintId, type Literal, normalizeXor, type Variable } from "../logic/literal.ts";

/** The most variables in one piece of an XOR. Pieces of 3 and of 4 both cost 4 clauses a variable, and 5 cost more. */
const XOR_WIDTH = 4;

export class CnfEncoder {
  readonly cnf = new ConstraintList();
  readonly #kernel: Kernel;
  /** For each edge that has been encoded, its variable and the id of its first clause. Inputs share them. */
  #variables = new Int32Array(64);
  #firstClauses = new Int32Array(64);

  /** New variables come after the first `variables`. */
  constructor(variables: number, maxNodes: number) {
    this.cnf.variables = variables;
    this.#kernel = new Kernel({ maxNodes });
    // No node survives a collection, so the limit is on each constraint and not on all of them together.
    this.#kernel.holders.add({ sweep: () => this.#variables.fill(0) });
  }

  clause(literals: ArrayLike<Literal>): ConstraintId {
    this.cnf.add(CLAUSE, literals);
    return this.cnf.count;
  }

  /** Encodes "an odd number of `literals` are true" as a chain of short XORs, each in its direct encoding. */
  xor(literals: ArrayLike<Literal>): void {
    const list = new IntList();
    list.append(literals);
    const parity = normalizeXor(list);
    let piece: Variable[] = [];
    for (let i = 0; i < list.length; i++) {
      if (piece.length === XOR_WIDTH - 1 && i < list.length - 1) {
        const link = this.#newVariable();
        this.#directXor([...piece, link], 0);
        piece = [link];
      }
      piece.push(list.items[i]);
    }
    this.#directXor(piece, parity);
  }

  /** Encodes `c`, and returns the clauses that imply it. A constraint that always holds has none. */
  linear(c: Linear): ConstraintId[] {
    if (isClause(c)) return [this.clause(c.literals)];
    const root = this.#bdd(c);
    if (root === TRUE) return [];
    if (root === FALSE) return [this.clause([])];
    const kernel = this.#kernel;
    this.#variables = withRoom(this.#variables, kernel.edgeBound);
    this.#firstClauses = withRoom(this.#firstClauses, kernel.edgeBound);
    const ids: ConstraintId[] = [];
    for (const f of kernel.walk(root).view()) {
      if (this.#variables[f] === 0) this.#encodeNode(f);
      let id = this.#firstClauses[f];
      if (kernel.high(f) !== TRUE) ids.push(id++);
      if (kernel.low(f) !== TRUE) ids.push(id);
    }
    ids.push(this.clause([this.#variables[root]]));
    return ids;
  }

  /** Whether `c` has no solution. For an equality that is a subset-sum problem. */
  isInfeasible(c: Linear): boolean {
    return c.equality ? this.#bdd(c) === FALSE : slack(c) < 0;
  }

  #bdd(c: Linear): Edge {
    const kernel = this.#kernel;
    kernel.collectIfCrowded();
    const leftovers = kernel.nodeCount;
    try {
      return linearBdd(kernel, c);
    } catch (error) {
      if (!(error instanceof LimitError) || leftovers === 0) throw error;
      kernel.collect();
      return linearBdd(kernel, c);
    }
  }

  /** The node implies the child that its variable selects. Its children have been encoded. */
  #encodeNode(f: Edge): void {
    const kernel = this.#kernel;
    const node = this.#variables[f] = this.#newVariable();
    this.#firstClauses[f] = this.cnf.count + 1;
    this.#encodeBranch(node, kernel.variable(f), kernel.high(f));
    this.#encodeBranch(node, -kernel.variable(f), kernel.low(f));
  }

  #encodeBranch(node: Variable, selector: Literal, child: Edge): void {
    if (child === FALSE) this.clause([-selector, -node]);
    else if (child !== TRUE) this.clause([-selector, this.#variables[child], -node]);
  }

  /** One clause against each row of the wrong parity. */
  #directXor(variables: Variable[], parity: number): void {
    for (let row = 0; row < 1 << variables.length; row++) {
      const rowParity = variables.reduce((sum, _, i) => sum ^ row >> i & 1, 0);
      if (rowParity !== parity) this.clause(variables.map((variable, i) => row >> i & 1 ? -variable : variable));
    }
  }

  #newVariable(): Variable {
    if (this.cnf.variables === MAX_VARIABLE) {
      throw new LimitError(`The encoding needs a variable beyond the limit of ${MAX_VARIABLE}`);
    }
    return ++this.cnf.variables;
  }
}
