import { match, ok } from "node:assert/strict";
import { runPeer } from "../support/peers.ts";
import { mainJob } from "./jobs.ts";
import { cloned, expect, freshDeno, IN_GIT, serve } from "./support.ts";

/** Bash after which `satproof` is found on PATH. */
const installed = (folder) => `unset -f satproof; PATH="${folder.at("root/bin")}:$PATH"\n`;

Deno.test({
  name: `a clone runs, and installs${IN_GIT ? "" : " (skipped: this is no git repository)"}`,
  ignore: !IN_GIT,
  async fn() {
    using clone = await cloned();
    const deno = freshDeno(clone);
    const task = "deno task -q satproof";
    const job = `${task} gen parity 200 -o f.cnf; ${task} prove f.cnf -o f.bddp; ${task} check f.cnf f.bddp`;
    await expect(clone, `${deno}cd satproof; ${job}`, 0, "s UNSATISFIABLE", "s VERIFIED UNSAT");
    await expect(clone, `${deno}cd satproof; deno install -g -A -n satproof --root ../root cli/main.ts`, 0);
    await mainJob(deno + installed(clone));
  },
});

Deno.test("what is installed from a URL runs when the server is gone", async () => {
  using clone = await cloned();
  const deno = freshDeno(clone);
  {
    await using server = serve(clone.at("satproof"));
    await expect(clone, `${deno}deno install -g -A -n satproof --root root ${server.url}/cli/main.ts`, 0);
  }
  Deno.removeSync(clone.at("satproof"), { recursive: true });
  await mainJob(deno + installed(clone));
});

Deno.test("a clone that lacks a file says which", async () => {
  using clone = await cloned();
  Deno.removeSync(clone.at("satproof/cli/commands/gen.ts"));
  const { stderr } = await expect(clone, '"$DENO" run -A satproof/cli/main.ts gen php 2', 2);
  match(stderr, /^Error: Cannot read ".*gen\.ts": Module not found.*\n$/);
});

Deno.test("whole.ts reaches every module that is loaded late", async () => {
  const cli = new URL("../../cli/", import.meta.url);
  const { stdout } = await runPeer(Deno.execPath(), ["info", "--json", "--no-config", new URL("whole.ts", cli).href]);
  // Types are left out, since a binary does not hold what only they name.
  const imports = new Map(
    JSON.parse(stdout).modules.map(({ specifier, dependencies = [] }) => [
      specifier,
      dependencies.flatMap(({ code }) => code?.specifier ?? []),
    ]),
  );
  const reached = new Set([new URL("whole.ts", cli).href]);
  for (const module of reached) for (const next of imports.get(module) ?? []) reached.add(next);
  const paths = [...Deno.readTextFileSync(new URL("late.ts", cli)).matchAll(/^ {2}"(.*)": typeof/gm)];
  ok(paths.length > 0);
  for (const [, path] of paths) ok(reached.has(new URL(path, cli).href), path);
});
