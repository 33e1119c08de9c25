/** Runs one of the loops of `lrat_reader_loops.ts` over a window, in turns with a parser. */

import { tuned } from "../io/tables.ts";
import type { LratBatch } from "./lrat_reader_batch.ts";
import { REACHED_LINE, REACHED_OUT, REACHED_POS, WORDS } from "./lrat_reader_loops.ts";
import { LoopThread } from "./lrat_reader_thread.ts";
import { assemble, type Code } from "./lrat_reader_wasm.ts";

/** A smaller window does not repay setting a loop up. */
const LEAST_WINDOW = 1 << 9;

/** A memory never grows: that would detach its buffer, after which V8 slows every typed array in the process. */
const PAGES = 64;

type Arguments = [pos: number, end: number, out: number, line: number];

/** A memory, with the loop that works on it. */
interface Lane {
  memory: WebAssembly.Memory;
  loop(...args: Arguments): void;
  reached: Int32Array;
}

const modules = new Map<() => Code, WebAssembly.Module>();

function newLane(module: WebAssembly.Module): Lane {
  const memory = new WebAssembly.Memory({ initial: PAGES, maximum: PAGES, shared: true });
  const loop = new WebAssembly.Instance(module, { m: { m: memory } }).exports.f as Lane["loop"];
  return { memory, loop, reached: new Int32Array(memory.buffer, 0, WORDS / 4) };
}

export class FastLoop {
  /** Where the last run stopped, in the parser's terms. */
  pos = 0;
  line = 0;
  /** Empty where WebAssembly is not to be had. The parser then does all the work. */
  #lanes: Lane[] | undefined;
  #thread: LoopThread | undefined;
  /** What turns a position in the parser's bytes into an address. */
  #shift = 0;
  #end = 0;
  #runs = 0;
  #args: Arguments = [0, 0, 0, 0];

  /** With `ahead`, windows take turns in two memories, and the first run over each goes to another thread. */
  constructor(readonly program: () => Code, readonly ahead: boolean) {}

  /**
   * Takes a copy of the window `bytes[pos..end)`, and gives `batch` room for `words` where the loop can write. False if
   * the loop cannot serve this window.
   */
  load(bytes: Uint8Array, pos: number, end: number, batch: LratBatch, words: number): boolean {
    // V8 copies into shared memory byte by byte, unless both sides are aligned alike.
    const start = (WORDS + 4 * words + 7 & ~7) + (bytes.byteOffset + pos & 7);
    if (end - pos < tuned(LEAST_WINDOW, 1) || start + end - pos + 8 > PAGES << 16) return false;
    const lane = (this.#lanes ??= this.#open()).at(batch.lane);
    if (!lane) return false;
    new Uint8Array(lane.memory.buffer).set(bytes.subarray(pos, end), start);
    batch.words = new Int32Array(lane.memory.buffer, WORDS, words);
    this.#shift = start - pos;
    this.#end = end;
    this.#runs = 0;
    return true;
  }

  /**
   * Begins to add the plain statements from `pos` on, which is the start of `line`, to the batch. True if other work can
   * be done before `finish`.
   */
  start(batch: LratBatch, pos: number, line: number): boolean {
    this.#args = [pos + this.#shift, this.#end + this.#shift, WORDS + 4 * batch.length, line - batch.firstLine];
    if (this.#runs++ > 0 || !this.#thread) return false;
    this.#thread.offer(batch.lane, this.#args);
    return true;
  }

  finish(batch: LratBatch): void {
    const { loop, reached } = this.#lanes![batch.lane];
    if (this.#runs > 1 || !this.#thread?.collect()) loop(...this.#args);
    this.pos = reached[REACHED_POS / 4] - this.#shift;
    this.line = reached[REACHED_LINE / 4] + batch.firstLine;
    batch.length = reached[REACHED_OUT / 4] - WORDS >> 2;
  }

  close(): void {
    this.#thread?.close();
    this.#thread = undefined;
  }

  #open(): Lane[] {
    const lanes: Lane[] = [];
    try {
      const module = modules.get(this.program) ?? new WebAssembly.Module(assemble(this.program(), PAGES));
      modules.set(this.program, module);
      while (lanes.length < (this.ahead ? 2 : 1)) lanes.push(newLane(module));
      if (this.ahead) this.#thread = new LoopThread(module, lanes.map(({ memory }) => memory));
    } catch {
      // What could be opened is used.
    }
    return lanes;
  }
}
