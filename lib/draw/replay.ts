/** Reads a `bddp` proof up to one step. Nothing is checked, so a step that fails can be drawn too. */

import { ite } from "../bdd/apply.ts";
import { clauseBdd, literalBdd, xorBdd } from "../bdd/build.ts";
import { constraintBdd } from "../bdd/build_formula.ts";
import { inequalityBdd } from "../bdd/build_linear.ts";
import type { Kernel } from "../bdd/kernel.ts";
import { type Edge, FALSE, TRUE } from "../bdd/node_table.ts";
import { Order } from "../bdd/order.ts";
import type { CheckJob } from "../check/job.ts";
import { BddpReader, type Rule } from "../formats/bddp_reader.ts";
import { UnsupportedError } from "../io/errors.ts";
import { Scanner } from "../io/scanner.ts";
import { cardinality, inequality } from "../logic/linear.ts";
import type { ConstraintId } from "../logic/literal.ts";
import { counted, type Notation } from "./notation.ts";

/** A constraint whose BDD is built only if it is asked for. The kernel never collects, so edges stay valid. */
export interface Stated {
  id: ConstraintId;
  text(): string;
  bdd(): Edge;
}

export interface Replayed {
  claim: Stated;
  /** Absent for a constraint of the formula. */
  rule?: Rule;
  premises(): Stated[];
}

type NodeLine = [variable: number, high: number, low: number];

function statedBy(reader: BddpReader, nodes: NodeLine[], kernel: Kernel, notation: Notation): Stated {
  const { id, shape, bound, root } = reader;
  const literals = reader.literals.toArray();
  const weights = shape === "weighted" ? [...reader.weights] : [];
  if (shape === "clause" || shape === "xor") {
    const bdd = (): Edge => (shape === "xor" ? xorBdd : clauseBdd)(kernel, literals);
    return { id, text: () => notation.listed(shape === "xor", literals), bdd };
  }
  if (shape !== "bdd") {
    const bdd = (): Edge =>
      inequalityBdd(kernel, shape === "weighted" ? inequality(literals, weights, bound) : cardinality(literals, bound));
    return { id, text: () => notation.linear(literals, weights, ">=", bound), bdd };
  }
  const bdd = (): Edge => {
    const edges = [FALSE, TRUE];
    for (const [x, high, low] of nodes) edges.push(ite(kernel, literalBdd(kernel, x), edges[high], edges[low]));
    return edges[root];
  };
  return { id, text: () => `a BDD of ${counted(nodes.length, "node")}`, bdd };
}

/** The constraint `id`, of the formula or of the proof. The kernel gets the proof's variable order. */
export async function replay(
  { formula, source }: Pick<CheckJob, "formula" | "source">,
  id: ConstraintId,
  kernel: Kernel,
  notation: Notation,
): Promise<Replayed> {
  const reader = new BddpReader(new Scanner(source.name), formula.count);
  const steps = new Map<ConstraintId, Stated>();
  const deleted = new Uint8Array(formula.count + 1);
  const input = (id: ConstraintId): Stated => ({
    id,
    text: () => notation.constraint(id - 1),
    bdd: () => constraintBdd(kernel, formula, id - 1),
  });
  const live = (id: ConstraintId): Stated | undefined => deleted[id] === 0 ? input(id) : steps.get(id);
  const hinted = (hint: ConstraintId): Stated => {
    const premise = live(hint);
    if (premise) return premise;
    throw new UnsupportedError(`${source.name}: Cannot draw step ${id}: the hint ${hint} names no live constraint`);
  };
  const premises = (): Stated[] =>
    reader.hinted
      ? Array.from(new Set(reader.ids.toArray()), hinted)
      : [...Array.from({ length: formula.count }, (_, i) => live(i + 1) ?? []).flat(), ...steps.values()];

  let nodes: NodeLine[] = [];
  for await (const _ of source.feed(reader.scanner, "reading")) {
    for (let statement; (statement = reader.next());) {
      if (statement === "order") kernel.order = new Order(reader.literals.view());
      else if (statement !== "header" && id <= formula.count) return { claim: input(id), premises };
      else if (statement === "node") nodes.push([reader.variable, reader.high, reader.low]);
      else if (statement === "deletion") {
        for (const gone of reader.ids.toArray()) if (!steps.delete(gone) && gone <= formula.count) deleted[gone] = 1;
      } else if (statement === "step") {
        const claim = statedBy(reader, nodes, kernel, notation);
        if (claim.id === id) return { claim, rule: reader.rule, premises };
        steps.set(claim.id, claim);
        nodes = [];
      }
    }
  }
  if (id <= formula.count) return { claim: input(id), premises };
  const last = reader.id > formula.count ? `its last is ${reader.id}` : "it has no steps";
  throw new UnsupportedError(`${source.name}: The proof has no step ${id}: ${last}`);
}
