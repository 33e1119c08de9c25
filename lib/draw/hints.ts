/** Reads the dependencies of the formats that write them down. Nothing is checked. */

import type { CheckJob } from "../check/job.ts";
import { LratReader, recordAt } from "../formats/lrat_reader.ts";
import { NEXT } from "../formats/lrat_reader_batch.ts";
import { PbipReader } from "../formats/pbip_reader.ts";
import { XlrupReader } from "../formats/xlrup_reader.ts";
import { UnsupportedError } from "../io/errors.ts";
import { IntList } from "../io/lists.ts";
import { Scanner } from "../io/scanner.ts";
import { XOR } from "../logic/constraint_list.ts";
import { linear, sides, slack } from "../logic/linear.ts";
import { type Literal, normalizeXor } from "../logic/literal.ts";
import type { ProofGraph, Vertex } from "./proof_graph.ts";

const UNCHECKED = "The steps are drawn as written, and not checked";

/** The vertex that each id stands for. An id that is used again names the newer constraint. */
export class Ids extends Map<number, Vertex> {
  /** `input` gives the vertex of an id that no step has. */
  constructor(
    readonly graph: ProofGraph,
    readonly input = (id: number): Vertex | undefined => id >= 1 && id <= graph.inputs ? id - 1 : undefined,
  ) {
    super();
  }

  resolve(hints: Iterable<number>, step: number): Vertex[] {
    return Array.from(hints, (hint) => {
      const vertex = this.get(hint) ?? this.input(hint);
      if (vertex !== undefined) return vertex;
      throw new UnsupportedError(`${this.graph.file}: Cannot draw step ${step}: the hint ${hint} names no constraint`);
    });
  }
}

export async function lratGraph({ source }: CheckJob, graph: ProofGraph): Promise<void> {
  graph.notes.add(UNCHECKED);
  const reader = new LratReader(source.name);
  const ids = new Ids(graph);
  for await (const _ of source.feed(reader, "reading")) {
    for (const batch of reader.batches()) {
      for (let at = 0; at < batch.length; at = batch.words[at + NEXT]) {
        const record = recordAt(batch, at);
        if (record.kind === "deletion") continue;
        const { id, literals, witness, hints, candidates } = record;
        const rule = witness
          ? "pr"
          : candidates.length > 0 || hints.length === 0 && literals.length > 0
          ? "rat"
          : "rup";
        const premises = ids.resolve(hints.concat(candidates.flatMap(({ id, hints }) => [id, ...hints])), id);
        ids.set(id, graph.add(`(${id}) ${rule}`, graph.notation.listed(false, literals), premises));
        if ((graph.refuted = literals.length === 0)) return;
      }
    }
  }
}

export async function pbipGraph({ source }: CheckJob, graph: ProofGraph): Promise<void> {
  graph.notes.add(UNCHECKED);
  const reader = new PbipReader(new Scanner(source.name));
  const [inputs, steps] = [new Ids(graph), new Ids(graph, () => undefined)];
  /** The target of the open block. Its negation is a vertex now, and it becomes one itself when the block closes. */
  let target: { id: number; text: string; infeasible: boolean } | undefined;
  for await (const _ of source.feed(reader.scanner, "reading")) {
    for (let step; (step = reader.next());) {
      const { id, rule, literals, weights, relation, bound, hints, trail } = step;
      const text = graph.notation.linear(literals, weights, relation, bound);
      const infeasible = sides(linear(literals, weights, relation, bound)).some((side) => slack(side) < 0);
      if (rule === "k") {
        target = { id, text, infeasible };
        steps.set(-id, graph.add(`(-${id}) assume`, `not (${text})`, []));
        continue;
      }
      const named = rule === "u" ? trail.map((group) => group.id).filter((hint) => hint !== id) : hints;
      if (named.length === 0 && (rule === "i" || rule === "a" || rule === "u" && trail.length === 0)) {
        graph.notes.add('Some steps have no hints: "encode" finds them');
      }
      const vertex = graph.add(`(${id}) ${rule}`, text, (rule === "i" ? inputs : steps).resolve(named, id));
      steps.set(id, vertex);
      graph.refuted = infeasible && rule !== "A";
      if (infeasible && rule === "A" && target) {
        steps.set(target.id, graph.add(`(${target.id}) k`, target.text, [vertex]));
        graph.refuted = target.infeasible;
        target = undefined;
      }
      if (graph.refuted) return;
    }
  }
}

/** The same for two ways of writing an XOR. */
function xorKey(literals: ArrayLike<Literal>): string {
  const variables = new IntList();
  variables.append(literals);
  const parity = normalizeXor(variables);
  return `${parity} ${variables.view()}`;
}

/** Clauses and XORs have separate ids, and the formula's clauses are numbered without its XORs. */
export async function xlrupGraph({ source, formula }: CheckJob, graph: ProofGraph): Promise<void> {
  graph.notes.add(UNCHECKED);
  const reader = new XlrupReader(new Scanner(source.name));
  const givenClauses: Vertex[] = [];
  const givenXors = new Map<string, Vertex>();
  for (let index = 0; index < formula.count; index++) {
    if (formula.kinds[index] === XOR) givenXors.set(xorKey(formula.literalsOf(index)), index);
    else givenClauses.push(index);
  }
  const [clauses, xors] = [new Ids(graph, (id) => givenClauses[id - 1]), new Ids(graph, () => undefined)];
  for await (const _ of source.feed(reader.scanner, "reading")) {
    for (let rule; (rule = reader.next());) {
      if (rule === "d" || rule === "x d") continue;
      const { id, literals, ids, units } = reader;
      const isXor = rule !== "rup" && rule !== "i cx";
      const premises = rule === "o x"
        ? [givenXors.get(xorKey(literals.view())) ?? []].flat()
        : (rule === "x" || rule === "i cx" ? xors : clauses).resolve(ids.toArray(), id)
          .concat(rule === "x" ? clauses.resolve(units.toArray(), id) : []);
      const text = graph.notation.listed(isXor, literals.view());
      (isXor ? xors : clauses).set(id, graph.add(`(${isXor ? "XOR " : ""}${id}) ${rule}`, text, premises));
      if ((graph.refuted = !isXor && literals.length === 0)) return;
    }
  }
}
