/**
 * A second thread for the fast loop, so that one window is parsed while the one before it is checked.
 *
 * A call is only offered. If the thread has not taken it up by the time that its result is wanted, because the thread is
 * still starting, has no core or has failed, the caller takes it back. So the thread changes the time and never a result.
 */

/** The words that both threads share: the state of the call, which memory it works on, and its four arguments. */
const STATE = 0;
const MEMORY = 1;
const ARGUMENTS = 2;
const CONTROL_WORDS = 6;

const [IDLE, OFFERED, TAKEN, DONE, CLOSED] = [0, 1, 2, 3, 4];

/** It is text, as a thread that started from a file would need permission to read it. */
const PROGRAM = `onmessage = ({ data: { control, module, memories } }) => {
  const loops = memories.map((m) => new WebAssembly.Instance(module, { m: { m } }).exports.f);
  for (let state; (state = Atomics.compareExchange(control, ${STATE}, ${OFFERED}, ${TAKEN})) !== ${CLOSED};) {
    if (state !== ${OFFERED}) {
      Atomics.wait(control, ${STATE}, state);
      continue;
    }
    let outcome = ${IDLE};
    try {
      loops[control[${MEMORY}]](...control.subarray(${ARGUMENTS}));
      outcome = ${DONE};
    } finally {
      Atomics.store(control, ${STATE}, outcome);
      Atomics.notify(control, ${STATE});
    }
  }
  close();
};`;

export class LoopThread {
  readonly #control = new Int32Array(new SharedArrayBuffer(4 * CONTROL_WORDS));
  readonly #worker: Worker;

  /** It throws where there are no threads, or this one may not wait, as on a web page. */
  constructor(module: WebAssembly.Module, memories: WebAssembly.Memory[]) {
    Atomics.wait(this.#control, STATE, CLOSED);
    this.#worker = new Worker(`data:text/javascript,${encodeURIComponent(PROGRAM)}`, { type: "module" });
    this.#worker.onerror = (event) => event.preventDefault();
    this.#worker.postMessage({ control: this.#control, module, memories });
  }

  /** The call before must have been collected. */
  offer(memory: number, args: readonly number[]): void {
    this.#control[MEMORY] = memory;
    this.#control.set(args, ARGUMENTS);
    this.#announce(OFFERED);
  }

  /** Waits for a call that has been taken up. False if the caller has to make it. */
  collect(): boolean {
    const control = this.#control;
    while (Atomics.compareExchange(control, STATE, OFFERED, IDLE) === TAKEN) Atomics.wait(control, STATE, TAKEN);
    return Atomics.exchange(control, STATE, IDLE) === DONE;
  }

  close(): void {
    this.collect();
    this.#announce(CLOSED);
    this.#worker.terminate();
  }

  #announce(state: number): void {
    Atomics.store(this.#control, STATE, state);
    Atomics.notify(this.#control, STATE);
  }
}
