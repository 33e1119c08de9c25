import { ok } from "node:assert/strict";
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { everyJob } from "./jobs.ts";
import { cloned, expect } from "./support.ts";

/** A program that takes the arguments of `deno compile`. That itself would download a runtime, which a test must not. */
function findCompiler() {
  const [named, corpus] = ["SATPROOF_COMPILE", "SATPROOF_CORPUS"].map((name) => Deno.env.get(name));
  if (named) return resolve(named);
  const beside = corpus && resolve(corpus, "../tools/compile-offline");
  return beside && existsSync(beside) ? beside : undefined;
}

const compiler = findCompiler();

Deno.test({
  name: `the binary needs no Deno and no checkout${compiler ? "" : " (skipped: SATPROOF_COMPILE names no compiler)"}`,
  ignore: !compiler,
  async fn(t) {
    using clone = await cloned();
    const task = JSON.parse(clone.read("satproof/deno.json")).tasks.compile;
    ok(task.startsWith("deno compile "), task);
    await expect(clone, `cd satproof && "${compiler}" --no-check ${task.slice("deno compile ".length)}`, 0);
    await expect(clone, "mv satproof/dist/satproof binary && rm -rf satproof && mkdir home cache path", 0);
    const bare = `env -i HOME="${clone.at("home")}" DENO_DIR="${clone.at("cache")}" PATH="${clone.at("path")}"`;
    await everyJob(t, `satproof() { ${bare} "${clone.at("binary")}" "$@"; }\n`);
    // A download would have left its package here.
    ok(!existsSync(clone.at("cache/npm")) && !existsSync(clone.at("cache/remote")));
  },
});
