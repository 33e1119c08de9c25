/** Counts the statements of a proof. It reads the syntax only, so it says nothing of whether the steps hold. */

import type { ProofFormat } from "../check/verdict.ts";
import { BddpReader } from "../formats/bddp_reader.ts";
import { ModelReader } from "../formats/model_reader.ts";
import { TraceReader } from "../formats/trace_reader.ts";
import { Scanner } from "../io/scanner.ts";
import type { Source } from "../io/source.ts";

/** What a proof holds. */
export interface ProofDescription {
  kind: "proof";
  format: ProofFormat;
  bytes: number;
  lines: number;
  /** How many there are of each thing that the format has. */
  counts: Record<string, number>;
}

/** `read` adds what the scanner's window holds to `counts`. */
interface Counter {
  counts: Record<string, number>;
  read(): void;
}

function bddpCounter(scanner: Scanner): Counter {
  const reader = new BddpReader(scanner);
  const counts = { steps: 0, rup: 0, path: 0, pair: 0, pr: 0, hinted: 0, nodes: 0, deletions: 0 };
  const read = (): void => {
    for (let kind; (kind = reader.next());) {
      if (kind === "node") counts.nodes++;
      else if (kind === "deletion") counts.deletions += reader.ids.length;
      else if (kind === "step") {
        counts.steps++;
        counts[reader.rule]++;
        if (reader.hinted) counts.hinted++;
      }
    }
  };
  return { counts, read };
}

function traceCounter(scanner: Scanner): Counter {
  const reader = new TraceReader(scanner);
  const counts = { steps: 0, clauses: 0, xors: 0, deletions: 0 };
  const read = (): void => {
    for (let kind; (kind = reader.next());) {
      if (kind === "deletion") counts.deletions++;
      else {
        counts.steps++;
        counts[reader.shape === "xor" ? "xors" : "clauses"]++;
      }
    }
  };
  return { counts, read };
}

function modelCounter(scanner: Scanner): Counter {
  const reader = new ModelReader(scanner);
  const counts = { literals: 0 };
  const read = (): void => {
    while (reader.next() !== 0) counts.literals++;
  };
  return { counts, read };
}

const COUNTERS: Record<ProofFormat, (scanner: Scanner) => Counter> = {
  bddp: bddpCounter,
  trace: traceCounter,
  model: modelCounter,
};

export async function describeProof(source: Source, format: ProofFormat): Promise<ProofDescription> {
  const scanner = new Scanner(source.name);
  const { counts, read } = COUNTERS[format](scanner);
  for await (const _ of source.feed(scanner, "reading")) read();
  return { kind: "proof", format, bytes: source.bytesRead, lines: scanner.line - 1, counts };
}
