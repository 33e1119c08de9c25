/**
 * Lets a result show itself in a notebook without knowing how. `draw/` supplies the renderer, so no checker or prover
 * imports drawing code.
 */

/** One value in several forms, by media type. */
export type MediaBundle = Record<string, string>;

/** The store of the formula that a proof speaks of, and its length then: constraints may be added to it later. */
export interface Origin {
  formula: { count: number };
  count: number;
}

type Renderer = (result: object, origin?: Origin) => Promise<MediaBundle>;

/** Results with a longer proof get no picture, and so do not keep their formula alive. */
const MOST_PICTURED_BYTES = 1 << 22;

let render: Renderer | undefined;

export function setRenderer(renderer: Renderer): void {
  render = renderer;
}

/** The method is not enumerable, so that comparisons, copies and JSON do not see it. */
export function setDisplay<T extends object>(value: T, display: (this: T) => Promise<MediaBundle>): T {
  const method = { value: display, configurable: true, writable: true };
  return Object.defineProperty(value, Symbol.for("Jupyter.display"), method);
}

/** Gives a display to `result`, and to its proof if it has one. With `formula`, they show a picture of that proof. */
export function displayed<T extends object>(result: T, formula?: Origin["formula"]): T {
  if (!render) return result;
  const { proof } = result as { proof?: Uint8Array };
  const pictured = formula && proof && proof.length > 0 && proof.length <= MOST_PICTURED_BYTES;
  const origin = pictured ? { formula, count: formula.count } : undefined;
  if (proof?.length) setDisplay(proof, () => render!(proof, origin));
  return setDisplay(result, () => render!(result, origin));
}
