/** Reads LRAT and LPR. The first byte tells binary from text. */

import { plainArray } from "../io/lists.ts";
import type { ChunkConsumer } from "../io/source.ts";
import { opensStatement } from "./binary_window.ts";
import { BODY, DELETION, ID, LratBatch, type LratParser } from "./lrat_reader_batch.ts";
import { BinaryLratParser } from "./lrat_reader_binary.ts";
import { FastLoop } from "./lrat_reader_fast.ts";
import { binaryLoop, textLoop } from "./lrat_reader_loops.ts";
import { TextLratParser } from "./lrat_reader_text.ts";

export class LratReader implements ChunkConsumer {
  readonly #file: string;
  readonly #ahead: boolean;
  /** The first is the next to be filled. */
  readonly #batches: LratBatch[];
  #fast: FastLoop | undefined;
  #parser: LratParser | undefined;
  #parsing: Generator<void> | undefined;
  readonly #parsed: LratBatch[] = [];
  #failure: { fault: unknown } | undefined;
  #finished = false;

  /**
   * With `ahead`, a second thread parses each chunk while the caller takes the statements of the one before. Such a
   * reader must be closed.
   */
  constructor(file: string, ahead = false) {
    this.#file = file;
    this.#ahead = ahead;
    this.#batches = ahead ? [new LratBatch(0), new LratBatch(1)] : [new LratBatch()];
  }

  /** The lines that have been read, or the statements of a binary file. */
  get lines(): number {
    return (this.#parser?.line ?? 1) - 1;
  }

  /** Adds a chunk. `batches` must have run to its end since the one before. */
  push(chunk: Uint8Array): void {
    if (chunk.length === 0) return;
    if (!this.#parser) {
      // No statement of a text proof starts with either letter.
      const binary = opensStatement(chunk[0]);
      this.#fast = new FastLoop(binary ? binaryLoop : textLoop, this.#ahead);
      this.#parser = new (binary ? BinaryLratParser : TextLratParser)(this.#file, this.#fast);
    }
    this.#resume();
    this.#attempt(() => this.#parser!.push(chunk));
  }

  finish(): void {
    this.#resume();
    this.#attempt(() => this.#parser?.finish());
    this.#finished = true;
  }

  /**
   * The statements that have been parsed. A fault is thrown only after those before it have been taken, so that a wrong
   * step or a refutation comes first wherever the chunks were cut.
   */
  *batches(): Generator<LratBatch> {
    if (!this.#parsing && !this.#failure) {
      this.#parsing = this.#parser?.parse(this.#batches[0]);
      this.#resume();
    }
    if (this.#finished) this.#resume();
    yield* this.#parsed.splice(0);
    if (this.#failure) throw this.#failure.fault;
  }

  close(): void {
    this.#fast?.close();
  }

  /** Parses on, to the end of the window or until the other thread has work. */
  #resume(): void {
    if (!this.#parsing || this.#attempt(() => this.#parsing!.next().done) === false) return;
    this.#parsing = undefined;
    this.#parsed.push(this.#batches[0]);
    this.#batches.reverse();
  }

  #attempt<T>(action: () => T): T | undefined {
    try {
      return this.#failure ? undefined : action();
    } catch (fault) {
      this.#failure = { fault };
    }
  }
}

/** One statement of an LRAT or LPR proof. */
export type LratRecord =
  | {
    kind: "addition";
    id: number;
    /** The clause. Its first literal is the pivot. */
    literals: number[];
    /** The witness of a PR step, which starts where the pivot is written again. */
    witness?: number[];
    /** The hints for unit propagation. */
    hints: number[];
    /** The candidates of a RAT or PR step, each with its own hints. */
    candidates: { id: number; hints: number[] }[];
  }
  | { kind: "deletion"; ids: number[] };

export function recordAt(batch: LratBatch, statement: number): LratRecord {
  const words = batch.words;
  const body = statement + BODY;
  const zero = words.indexOf(0, body);
  const list = plainArray(words, body, zero);
  if (words[statement + ID] === DELETION) return { kind: "deletion", ids: list.map((word) => batch.idOf(word)) };
  const hints: number[] = [];
  const candidates: { id: number; hints: number[] }[] = [];
  for (let at = zero + 1; words[at] !== 0; at++) {
    if (words[at] < 0) candidates.push({ id: batch.idOf(-words[at]), hints: [] });
    else (candidates.at(-1)?.hints ?? hints).push(batch.idOf(words[at]));
  }
  const again = list.indexOf(list[0], 1);
  const witness = again < 0 ? {} : { witness: list.splice(again) };
  return { kind: "addition", id: batch.idOf(words[statement + ID]), literals: list, ...witness, hints, candidates };
}
