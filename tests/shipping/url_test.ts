import { deepStrictEqual as deepEqual, match, ok, strictEqual as equal } from "node:assert/strict";
import { PROOF_FORMATS } from "../../lib/check/verdict.ts";
import { packed } from "../support/archives.ts";
import { Folder } from "../support/cli.ts";
import { testWith } from "../support/peers.ts";
import { COMPRESSORS, everyJob } from "./jobs.ts";
import { cloned, expect, freshDeno, serve } from "./support.ts";

/** Runs `script` with no configuration and no permission but that to import from the server. */
async function runByUrl(script) {
  using clone = await cloned();
  await using server = serve(clone.at("satproof"));
  using folder = new Folder({ "script.ts": script(`${server.url}/mod.ts`, clone) });
  const line = `${freshDeno(folder)}deno run -q --no-prompt --allow-import=${server.host} script.ts`;
  return (await expect(folder, line, 0)).stdout;
}

Deno.test("the README's script runs by URL", async () => {
  const printed = await runByUrl((url, clone) =>
    clone.read("satproof/README.md").match(/```ts\n(.*?)```/s)[1].replace('"./mod.ts"', `"${url}"`)
  );
  match(printed, /status: "verified",\s+conclusion: "unsat"/);
});

Deno.test("the module checks every format by URL, with no permissions", async () => {
  const printed = await runByUrl((url) => `
    import { breakSymmetries, check, encode, families, prove, translate } from "${url}";
    const show = ({ format, status }) => console.log(format, status);
    const parity = families.parity(20);
    for (const format of ["bddp", "trace", "xlrup"]) show(await check(parity, (await prove(parity, { format })).proof));
    show(await check(parity, (await translate(parity, (await prove(parity)).proof, { binary: true })).proof));
    const { cnf, proof } = await encode("i 1 x1 1 x2 >= 1 ;\\ni 1 x1 1 x2 <= 0 ;\\nu >= 1 ;\\n");
    show(await check(cnf, proof));
    const broken = await breakSymmetries(families.php(4));
    show(await check(families.php(4), broken.proof, { outputFormula: broken.formula }));
    show(await check("p cnf 2 4\\n1 2 0\\n-1 -2 0\\n1 -2 0\\n-1 2 0\\n", "1 0\\n0\\n", { format: "drat" }));
    show(await check("p cnf 2 1\\n1 2 0\\n", "v 1 -2 0\\n"));
  `);
  deepEqual(printed.trim().split("\n").sort(), PROOF_FORMATS.map((format) => `${format} verified`).sort());
});

testWith({ peers: COMPRESSORS }, "the module reads every compression by URL, with no permissions", async () => {
  const text = new TextEncoder().encode("p cnf 2 1\n1 -2 0\n");
  const archives = JSON.stringify(COMPRESSORS.map((program) => [...packed(program, text)]));
  const printed = await runByUrl((url) => `
    import { readFormula } from "${url}";
    for (const bytes of ${archives}) console.log(JSON.stringify([...await readFormula(new Uint8Array(bytes))]));
  `);
  equal(printed, '[{"kind":"clause","literals":[1,-2]}]\n'.repeat(COMPRESSORS.length));
});

Deno.test("the command line runs by URL", async (t) => {
  using clone = await cloned();
  await using server = serve(clone.at("satproof"));
  await everyJob(t, `${freshDeno(clone)}satproof() { deno run -q -A ${server.url}/cli/main.ts "$@"; }\n`);
  ok(server.requests.includes("/lib/check/check.ts"));
});
