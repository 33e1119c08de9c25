/** Holds the imports to the layers and the trusted files of `docs/architecture.md`, which it reads. */

import { deepStrictEqual as deepEqual, ok } from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";

const ROOT = new URL("..", import.meta.url);
const read = (path) => readFileSync(new URL(path, ROOT), "utf8");
const sources = (folder) =>
  readdirSync(new URL(folder, ROOT), { recursive: true }).filter((name) => name.endsWith(".ts"))
    .map((name) => `${folder}/${name.replaceAll("\\", "/")}`);
const codeOf = (file) => read(file).replace(/\/\*\*[^]*?\*\//g, "").replace(/^\s*\/\/.*$/gm, "");

/** What a file imports, statically or not. Packages keep their specifiers. */
function importsOf(file, { types = true } = {}) {
  const code = types ? codeOf(file) : codeOf(file).replace(/^(import|export) type [^;]*;/gm, "");
  return [...code.matchAll(/(?:\bfrom |^import |\bimport\()"([^"$]+)"/gm)]
    .map(([, name]) => name.startsWith(".") ? posix.join(posix.dirname(file), name) : name);
}

function reachedFrom(files, options) {
  const reached = new Set(files);
  for (const file of reached) if (file.endsWith(".ts")) importsOf(file, options).forEach((name) => reached.add(name));
  return [...reached];
}

const architecture = read("docs/architecture.md");
const rows = new Map([...architecture.matchAll(/^\| (\d) +\| `(\w+)\/`/gm)].map(([, row, name]) => [name, +row]));
const folderOf = (file) => file.split("/")[1];

Deno.test("every folder of lib/ has a row, and imports only from itself and from rows above", () => {
  deepEqual([...rows.keys()].sort(), [...new Set(sources("lib").map(folderOf))].sort());
  const allowed = (file, name) =>
    name.startsWith("lib/") &&
    (folderOf(name) === folderOf(file) || rows.get(folderOf(name)) < rows.get(folderOf(file)));
  const faults = sources("lib").flatMap((file) =>
    importsOf(file).filter((name) => !allowed(file, name)).map((name) => `${file} imports ${name}`)
  );
  deepEqual(faults.filter((fault) => !/^lib\/draw\/.* imports npm:@viz-js\/viz@[\d.]+$/.test(fault)), []);
});

Deno.test("no checker reaches code that writes proofs", () => {
  const reached = reachedFrom(sources("lib/check"));
  ok(reached.includes("lib/bdd/apply.ts") && reached.includes("lib/io/archive/xz.ts"));
  deepEqual([...new Set(reached.map(folderOf))].sort(), ["bdd", "check", "formats", "io", "logic"]);
  // A formula's file has one module for both directions, so the writers of formulas are reached.
  deepEqual(reached.filter((file) => /_writer\.ts$/.test(file) && !/(dimacs|opb)_writer/.test(file)), []);
});

Deno.test("each verdict trusts just the parts of lib/ that are listed for it", () => {
  const listed = [...architecture.matchAll(/^\| [^|`]+\| `(check\/[\w./]+)` +\|([^|]*)\|([^|]*)\|$/gm)];
  const checkers = readdirSync(new URL("lib/check", ROOT)).filter((name) => !name.endsWith(".ts"));
  deepEqual(
    listed.map(([, rules]) => rules).sort(),
    [...checkers.map((name) => `check/${name}/`), "check/model.ts"].sort(),
  );
  for (const [, rules, , beyond] of listed) {
    const own = sources("lib/check").filter((file) => file.startsWith(`lib/${rules}`));
    const parts = reachedFrom(own, { types: false }).filter((file) => !own.includes(file))
      .map((file) => /^lib\/(bdd\/|check\/\w+\/)/.exec(file)?.[1]).filter(Boolean);
    deepEqual([...new Set(parts)].sort(), [...beyond.matchAll(/`([^`]+)`/g)].map(([, part]) => part).sort(), rules);
  }
});

Deno.test("the library needs no Deno, and mod.ts only re-exports", () => {
  deepEqual(sources("lib").filter((file) => /\bDeno\b/.test(codeOf(file))), []);
  deepEqual(codeOf("mod.ts").replace(/^export [^;]* from "[^"]+";/gm, "").trim(), "");
});

Deno.test("every file of lib/ is used by mod.ts or the command line", () => {
  const used = reachedFrom(["mod.ts", ...sources("cli")]);
  deepEqual(sources("lib").filter((file) => !used.includes(file)), []);
});
