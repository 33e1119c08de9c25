import { deepStrictEqual as deepEqual, match, ok, strictEqual as equal } from "node:assert/strict";
import { GRAPHVIZ } from "../../lib/draw/graphviz.ts";
import { Folder } from "../support/cli.ts";
import { runPeer } from "../support/peers.ts";

/** What Deno would fetch for a module, whether it is imported at once or later. */
async function modulesOf(path) {
  const { stdout } = await runPeer(Deno.execPath(), ["info", "--json", import.meta.resolve(`../../${path}`)]);
  return JSON.parse(stdout).modules.map(({ specifier }) => specifier);
}

Deno.test("no checker imports drawing code, and no import names Graphviz", async () => {
  const checking = await modulesOf("lib/check/check.ts");
  ok(checking.some((name) => name.endsWith("/lrat/rules.ts")));
  deepEqual(checking.filter((name) => name.includes("/lib/draw/")), []);
  for (const entry of ["mod.ts", "cli/main.ts", "cli/commands/draw.ts"]) {
    deepEqual((await modulesOf(entry)).filter((name) => name.includes("viz-js")), []);
  }
});

Deno.test("the binary includes the Graphviz that is loaded", () => {
  const { tasks } = JSON.parse(Deno.readTextFileSync(new URL("../../deno.json", import.meta.url)));
  ok(tasks.compile.includes(`--include ${GRAPHVIZ} `));
});

Deno.test("SVG needs no permission, and without Graphviz there are still DOT and cards", async () => {
  using folder = new Folder({
    "script.ts": `
      import { BddManager, draw } from "${import.meta.resolve("../../mod.ts")}";
      const bdd = new BddManager().literal(1);
      console.log((await draw(bdd, { format: "dot" })).text.slice(0, 7));
      console.log(await draw(bdd).then(({ text }) => text.slice(0, 4), String));
      console.log((await bdd[Symbol.for("Jupyter.display")]())["text/plain"]);
    `,
  });
  const run = await folder.shell(`"$DENO" run -q --no-prompt script.ts`);
  equal(run.stdout, "digraph\n<svg\nBDD: 1 node\n", run.stderr);
  const offline = await folder.shell(`DENO_DIR="$PWD/cache" "$DENO" run --no-prompt --cached-only script.ts`);
  match(offline.stdout, /^digraph\nUnsupportedError: SVG needs npm:.*"dot" does without it\nBDD: 1 node\nNo picture: /);
});
