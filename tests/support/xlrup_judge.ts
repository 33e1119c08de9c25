/** The formally verified judge of XLRUP, where it is present. */

import type { Formula } from "../../mod.ts";
import { findPeer, withFiles } from "./peers.ts";

export const HAS_CAKE_XLRUP = findPeer("cake_xlrup") !== undefined;

/** The name of a test that asks cake_xlrup, with a word if that is absent. */
export function judgedByCake(name: string): string {
  return HAS_CAKE_XLRUP ? name : `${name} (in part: cake_xlrup is not on PATH)`;
}

/** What cake_xlrup prints. Its exit code says nothing. It gets every literal as the formula has it. */
export function askCakeXlrup(formula: Formula, proof: string | Uint8Array): Promise<string> {
  const lines = [...formula].map(({ kind, literals }) =>
    [...kind === "xor" ? ["x"] : [], ...literals, "0\n"].join(" ")
  );
  const xnf = `p cnf ${formula.variableCount} ${lines.length}\n${lines.join("")}`;
  return withFiles({ xnf, proof }, async (path) => {
    const { stdout, stderr } = await new Deno.Command("cake_xlrup", {
      args: [path("xnf"), path("proof")],
      env: { CML_HEAP_SIZE: "100", CML_STACK_SIZE: "50" },
    }).output();
    return new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr);
  });
}
