/**
 * Lets a result show itself in a notebook without knowing how. `draw/` supplies the renderer, so no checker or prover
 * imports drawing code.
 */

/** One value in several forms, by media type. */
export type MediaBundle = Record<string, string>;

export type Renderer = (value: object, context?: unknown) => Promise<MediaBundle>;

export const DISPLAY = Symbol.for("Jupyter.display");

/** Results with a longer proof get no picture, and so do not keep their formula alive. */
const MOST_PICTURED_BYTES = 1 << 22;

let render: Renderer | undefined;

export function setRenderer(renderer: Renderer): void {
  render = renderer;
}

/** The method is not enumerable, so that comparisons, copies and JSON do not see it. */
export function setDisplay<T extends object>(value: T, display: (this: T) => Promise<MediaBundle>): T {
  return Object.defineProperty(value, DISPLAY, { value: display, configurable: true, writable: true });
}

/** Gives a display to `result` and to its proof. `context` is what a picture of that proof needs. */
export function displayed<T extends object>(result: T, context?: unknown): T {
  if (!render) return result;
  const proof = "proof" in result ? result.proof : result;
  const bytes = proof instanceof Uint8Array ? proof.length : 0;
  if (bytes === 0 || bytes > MOST_PICTURED_BYTES) context = undefined;
  if (bytes > 0) setDisplay(proof as Uint8Array, () => render!(proof as Uint8Array, context));
  return setDisplay(result, () => render!(result, context));
}
