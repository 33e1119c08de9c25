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
