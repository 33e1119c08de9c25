/**
 * Loads a module when it is needed, and not before. Deno reads every file that an `import()` names literally before it
 * runs anything, which costs more than a small check, so these names are hidden from it.
 */

import { FileError } from "./system.ts";

/** How Deno says that it cannot get a module. */
const UNAVAILABLE = /^(Module not found|Requires \w+ access|Import .* failed)/;

/** `whole.ts` must reach each of these. */
interface Modules {
  "./commands/batch.ts": typeof import("./commands/batch.ts");
  "./commands/break.ts": typeof import("./commands/break.ts");
  "./commands/draw.ts": typeof import("./commands/draw.ts");
  "./commands/encode.ts": typeof import("./commands/encode.ts");
  "./commands/gen.ts": typeof import("./commands/gen.ts");
  "./commands/info.ts": typeof import("./commands/info.ts");
  "./commands/prove.ts": typeof import("./commands/prove.ts");
  "./commands/translate.ts": typeof import("./commands/translate.ts");
  "./core_file.ts": typeof import("./core_file.ts");
  "./hints.ts": typeof import("./hints.ts");
  "./supervisor.ts": typeof import("./supervisor.ts");
  "../lib/check/check.ts": typeof import("../lib/check/check.ts");
  "../lib/check/bddp/proof.ts": typeof import("../lib/check/bddp/proof.ts");
  "../lib/check/bddp/trace.ts": typeof import("../lib/check/bddp/trace.ts");
  "../lib/check/drat/proof.ts": typeof import("../lib/check/drat/proof.ts");
  "../lib/check/lrat/proof.ts": typeof import("../lib/check/lrat/proof.ts");
  "../lib/check/model.ts": typeof import("../lib/check/model.ts");
  "../lib/check/pbip/proof.ts": typeof import("../lib/check/pbip/proof.ts");
  "../lib/check/veripb/proof.ts": typeof import("../lib/check/veripb/proof.ts");
  "../lib/check/xlrup/proof.ts": typeof import("../lib/check/xlrup/proof.ts");
}

/** `path` is relative to the folder `cli/`. */
export async function late<Path extends keyof Modules>(path: Path): Promise<Modules[Path]> {
  const url = new URL(path, import.meta.url).href;
  try {
    return await import(url);
  } catch (error) {
    if (!(error instanceof TypeError && UNAVAILABLE.test(error.message))) throw error;
    const advice = 'The binary is incomplete: compile it with "--include cli/whole.ts"';
    throw new FileError("read", url, Deno.build.standalone ? advice : error.message.split("\n")[0]);
  }
}

/**
 * Never called. It makes Deno fetch the whole program at once from a URL, so that it is of one version and runs offline.
 * A checkout has every file already, so its `deno.json` maps this name to an empty module.
 */
export const whole = (): Promise<unknown> => import("./whole.ts");
