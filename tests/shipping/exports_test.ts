import { deepStrictEqual as deepEqual, ok, strictEqual as equal } from "node:assert/strict";
import * as satproof from "../../mod.ts";
import { runPeer } from "../support/peers.ts";

/** The examples of each symbol in the output of `deno doc --json`, whose nesting differs between versions of Deno. */
function collectExamples(node, examples, owner) {
  if (node === null || typeof node !== "object") return examples;
  if (node.kind === "example") examples.set(owner, `${examples.get(owner) ?? ""}${node.doc}`);
  for (const child of Object.values(node)) collectExamples(child, examples, node.name ?? owner);
  return examples;
}

Deno.test("every exported value has an example that is run", async () => {
  const { code, stdout, stderr } = await runPeer(Deno.execPath(), [
    "doc",
    "--json",
    import.meta.resolve("../../mod.ts"),
    // Within a namespace, Deno leaves out what is exported from another file.
    import.meta.resolve("../../lib/families/families.ts"),
  ]);
  equal(code, 0, stderr);
  const examples = collectExamples(JSON.parse(stdout), new Map());
  const { families, ...values } = satproof;
  const names = [...Object.keys(values), ...Object.keys(families)];
  ok(names.includes("check") && names.includes("parity"));
  // Deno skips a block that is marked, as in "ts ignore".
  deepEqual(names.filter((name) => !/^```ts$/m.test(examples.get(name) ?? "")), []);
});
