/** Lets long work be watched and stopped. */

/** How far a long call has come. */
export interface Progress {
  /** What is being done, such as `"reading"` or `"checking"`. */
  phase: string;
  /** The work done in this phase: bytes while a file is read, and otherwise steps. */
  done: number;
  /** The work in this phase, where it is known. */
  total?: number;
}

/** The options that every long call takes. */
export interface WorkOptions {
  /** Stops the call, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called at the start of each phase, and then about ten times a second. */
  onProgress?: (progress: Progress) => void;
}

const PAUSE_INTERVAL_MS = 100;

/** Work that pauses now and then by yielding how far it has come, and ends in a `T`. */
export type Task<T> = Generator<Progress, T, void>;

/** Settles as `promise` does, or rejects as soon as `signal` is aborted. */
export function unlessAborted<T>(promise: Promise<T>, signal?: AbortSignal): Promise<T> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    promise.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}

export class Monitor {
  /** The output of the work, which each pause drains. */
  output: { readonly backedUp: boolean; drain(): Promise<void> } | undefined;
  readonly #options: WorkOptions;
  #phase = "";
  #nextPause = performance.now() + PAUSE_INTERVAL_MS;

  constructor(options: WorkOptions = {}, output?: Monitor["output"]) {
    this.output = output;
    options.signal?.throwIfAborted();
    this.#options = options;
  }

  /** Whether it is time to call `pause`. */
  get due(): boolean {
    return this.output?.backedUp || performance.now() >= this.#nextPause;
  }

  /** Reports progress, and throws if the caller has aborted. */
  async pause(progress: Progress): Promise<void> {
    if (this.output?.backedUp) await this.wait(this.output.drain());
    const due = this.due;
    if (due || progress.phase !== this.#phase) this.#options.onProgress?.(progress);
    this.#phase = progress.phase;
    if (due) {
      // Timers and signal handlers run only between tasks, and awaiting a settled promise does not end one.
      await new Promise((resume) => setTimeout(resume));
      this.#nextPause = performance.now() + PAUSE_INTERVAL_MS;
    }
    this.#options.signal?.throwIfAborted();
  }

  /** Waits for `promise`, but not beyond an abort: a stream may stall for ever. */
  wait<T>(promise: Promise<T>): Promise<T> {
    return unlessAborted(promise, this.#options.signal);
  }

  /** Runs `task` to its end. It pauses wherever that yields. */
  async run<T>(task: Task<T>): Promise<T> {
    for (;;) {
      const state = task.next();
      if (state.done) return state.value;
      await this.pause(state.value);
    }
  }
}
