/** What the instrumented code calls. At most one mutant is on, and the others only note that they would have mattered. */

export const board = { on: -1, mattered: new Uint8Array(1 << 16) };

export function $force<T>(id: number, forced: boolean, value: T): T | boolean {
  if (!!value === forced) return value;
  board.mattered[id] = 1;
  return board.on === id ? forced : value;
}

export function $skips(id: number): boolean {
  board.mattered[id] = 1;
  return board.on === id;
}
