/** Counts the statements of a proof. It reads the syntax only, so it says nothing of whether the steps hold. */

import type { ProofFormat } from "../check/verdict.ts";
import { BddpReader } from "../formats/bddp_reader.ts";
import { dratReader, witnessStart } from "../formats/drat_reader.ts";
import { LratReader, recordAt } from "../formats/lrat_reader.ts";
import { NEXT } from "../formats/lrat_reader_batch.ts";
import { ModelReader } from "../formats/model_reader.ts";
import { PbipReader } from "../formats/pbip_reader.ts";
import { TraceReader } from "../formats/trace_reader.ts";
import { VeripbReader } from "../formats/veripb_reader.ts";
import { XlrupReader } from "../formats/xlrup_reader.ts";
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

function pbipCounter(scanner: Scanner): Counter {
  const reader = new PbipReader(scanner);
  const counts = { steps: 0, i: 0, a: 0, u: 0, s: 0, k: 0, A: 0, terms: 0 };
  const read = (): void => {
    for (let step; (step = reader.next());) {
      counts.steps++;
      counts[step.rule]++;
      counts.terms += step.literals.length;
    }
  };
  return { counts, read };
}

function veripbCounter(scanner: Scanner): Counter {
  const reader = new VeripbReader(scanner);
  const counts: Record<string, number> = { statements: 0 };
  const read = (): void => {
    for (let statement; (statement = reader.next());) {
      counts.statements++;
      counts[statement.rule] = (counts[statement.rule] ?? 0) + 1;
    }
  };
  return { counts, read };
}

function xlrupCounter(scanner: Scanner): Counter {
  const reader = new XlrupReader(scanner);
  const counts = { steps: 0, clauses: 0, xors: 0, deletions: 0 };
  const read = (): void => {
    for (let rule; (rule = reader.next());) {
      if (rule === "d" || rule === "x d") counts.deletions += reader.ids.length;
      else {
        counts.steps++;
        counts[rule === "rup" || rule === "i cx" ? "clauses" : "xors"]++;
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

const COUNTERS: Record<Exclude<ProofFormat, "lrat" | "drat">, (scanner: Scanner) => Counter> = {
  bddp: bddpCounter,
  trace: traceCounter,
  pbip: pbipCounter,
  veripb: veripbCounter,
  xlrup: xlrupCounter,
  model: modelCounter,
};

/** LRAT may be binary, so its reader has no scanner. */
async function describeLrat(source: Source): Promise<ProofDescription> {
  const reader = new LratReader(source.name);
  const counts = { steps: 0, hints: 0, candidates: 0, witnesses: 0, deletions: 0 };
  for await (const _ of source.feed(reader, "reading")) {
    for (const batch of reader.batches()) {
      for (let at = 0; at < batch.length; at = batch.words[at + NEXT]) {
        const record = recordAt(batch, at);
        if (record.kind === "deletion") counts.deletions += record.ids.length;
        else {
          counts.steps++;
          counts.hints += record.candidates.reduce((sum, { hints }) => sum + hints.length, record.hints.length);
          counts.candidates += record.candidates.length;
          if (record.witness) counts.witnesses++;
        }
      }
    }
  }
  return { kind: "proof", format: "lrat", bytes: source.bytesRead, lines: reader.lines, counts };
}

async function describeDrat(source: Source): Promise<ProofDescription> {
  const reader = dratReader(source.name, source.head);
  const counts = { steps: 0, witnesses: 0, deletions: 0 };
  for await (const _ of source.feed(reader, "reading")) {
    for (let kind; (kind = reader.next());) {
      counts[kind === "deletion" ? "deletions" : "steps"]++;
      if (kind === "addition" && witnessStart(reader.literals) < reader.literals.length) counts.witnesses++;
    }
  }
  return { kind: "proof", format: "drat", bytes: source.bytesRead, lines: reader.line, counts };
}

export async function describeProof(source: Source, format: ProofFormat): Promise<ProofDescription> {
  if (format === "lrat") return await describeLrat(source);
  if (format === "drat") return await describeDrat(source);
  const scanner = new Scanner(source.name);
  const { counts, read } = COUNTERS[format](scanner);
  for await (const _ of source.feed(scanner, "reading")) read();
  return { kind: "proof", format, bytes: source.bytesRead, lines: scanner.line - 1, counts };
}
