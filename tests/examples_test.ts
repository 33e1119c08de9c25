import { match, strictEqual as equal } from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { runPeer } from "./support/peers.ts";

/** With no permissions, as the examples promise. */
function runExample(name: string, ...args: string[]) {
  return runPeer(Deno.execPath(), ["run", fileURLToPath(new URL(`../examples/${name}`, import.meta.url)), ...args]);
}

Deno.test("the demo ends in a verified refutation", async () => {
  const { code, stdout, stderr } = await runExample("demo.ts");
  equal(code, 0, stderr);
  match(stdout, /\ns VERIFIED UNSAT\n$/);
});

Deno.test("the pigeonhole example refutes each size", async () => {
  for (const holes of [1, 2, 11]) {
    const { code, stdout, stderr } = await runExample("pigeonhole.ts", `${holes}`);
    equal(code, 0, stderr);
    match(stdout, new RegExp(`^c ${holes + 1} pigeons.*\nc ${4 * holes + 1} PBIP steps.*\ns VERIFIED UNSAT\n$`));
  }
});

Deno.test("the pigeonhole example refuses a bad size", async () => {
  const { code, stderr } = await runExample("pigeonhole.ts", "many");
  equal(code, 2);
  equal(stderr, 'The number of holes must be a whole number from 1, not "many"\n');
});
