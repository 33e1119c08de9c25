import { deepStrictEqual as deepEqual, match, ok, strictEqual as equal } from "node:assert/strict";
import { fileURLToPath, pathToFileURL } from "node:url";
import { families, prove } from "../mod.ts";
import { Folder } from "./support/cli.ts";
import { runPeer } from "./support/peers.ts";

const example = (name) => fileURLToPath(new URL(`../examples/${name}`, import.meta.url));

/** With no permissions, as the examples promise. */
function runExample(name: string, ...args: string[]) {
  return runPeer(Deno.execPath(), ["run", example(name), ...args]);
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

Deno.test("the filter keeps short constraints, and the number of variables", async () => {
  using folder = new Folder({ "f.cnf": "c note\np cnf 9 4\n1 2 3 0\n-1\n2 0\nx 2 -3 0\nx 1 2 3 0\n" });
  const { code, stdout, stderr } = await folder.shell(`"$DENO" run "${example("filter.ts")}" 2 < f.cnf`);
  equal(code, 0, stderr);
  match(stdout, /^p cnf 9 2\n-1 2 0\nx ?2 -3 0\n$/);
});

Deno.test("the filter writes nothing for a cut formula", async () => {
  using folder = new Folder({ "f.cnf": "p cnf 2 2\n1 2 0\n" });
  const { code, stdout, stderr } = await folder.shell(`"$DENO" run "${example("filter.ts")}" < f.cnf`);
  deepEqual([code, stdout], [2, ""]);
  match(stderr, /^stdin:1:\d+: The header declares 2 constraints, but the file holds 1.*\n$/);
});

Deno.test("the chessboard example counts both colours, on even and odd boards", async () => {
  for (const [size, light, dark] of [[3, 3, 4], [8, 30, 32]]) {
    const { code, stdout, stderr } = await runExample("chessboard.ts", `${size}`);
    equal(code, 0, stderr);
    match(stdout, new RegExp(`light.* ${light} dominoes\n.*dark.* ${dark} dominoes\n.*\ns VERIFIED UNSAT\n$`));
  }
});

Deno.test("the table of sizes has the lengths of the proofs", async () => {
  const { code, stdout, stderr } = await runExample("sizes.ts", "10", "30");
  equal(code, 0, stderr);
  const rows = ["size,bddp,xlrup,lrat,binary lrat"];
  for (const size of [10, 30]) {
    const options = [{}, { format: "xlrup" }, { format: "lrat" }, { format: "lrat", binary: true }];
    const results = await Promise.all(options.map((option) => prove(families.parity(size), option)));
    rows.push([size, ...results.map(({ proof }) => proof.length)].join());
  }
  equal(stdout, `${rows.join("\n")}\n`);
});

/** Maps the names that users and the packages themselves import to the files of a checkout. */
function importMapOf(checkout) {
  const root = pathToFileURL(`${Deno.realPathSync(checkout)}/`);
  const read = (url) => JSON.parse(Deno.readTextFileSync(url));
  const imports = {};
  for (const member of read(new URL("deno.json", root)).workspace) {
    const config = new URL(`${member}/deno.json`, root);
    const { name, exports } = read(config);
    for (const [entry, file] of Object.entries(typeof exports === "string" ? { ".": exports } : exports)) {
      imports[name + entry.slice(1)] = imports[`jsr:${name}@1${entry.slice(1)}`] = new URL(file, config).href;
    }
  }
  return JSON.stringify({ imports });
}

const std = Deno.env.get("SATPROOF_STD");
Deno.test({
  name: `our streams compose with @std${std ? "" : " (skipped: SATPROOF_STD names no checkout of denoland/std)"}`,
  ignore: !std,
  async fn() {
    using folder = new Folder({ "map.json": importMapOf(std) });
    const { proof } = await prove(families.parity(30), { format: "lrat" });
    Deno.writeFileSync(folder.at("p.lrat"), proof);
    const short = [...new TextDecoder().decode(proof).matchAll(/^(\d+) ((?:-?[1-9]\d* ){0,2})0 /gm)]
      .map(([, id, literals]) => ({ id: Number(id), literals: literals.split(" ").filter(Boolean).map(Number) }));
    ok(short.length > 5);
    // The lint task cannot reach these packages, so the types are checked here.
    const { code, stdout, stderr } = await folder.shell(
      `"$DENO" run --check --no-config --import-map map.json "${
        example("std/lemmas.ts")
      }" --width 2 --count=5 < p.lrat`,
    );
    equal(code, 0, stderr);
    deepEqual(stdout.trim().split("\n").map((line) => JSON.parse(line)), short.slice(0, 5));
  },
});

Deno.test("every example script is named in this file", () => {
  const tests = Deno.readTextFileSync(new URL(import.meta.url));
  for (const folder of ["", "std/"]) {
    for (const { name } of Deno.readDirSync(example(folder))) {
      if (name.endsWith(".ts")) ok(tests.includes(`"${folder}${name}"`), `${folder}${name} has no test`);
    }
  }
});
