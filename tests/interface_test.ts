/**
 * Pins what users may rely on. A line of `fixtures/interface/` may be added or widened, and never taken away. After such
 * a change, `deno test -A --no-check tests/interface_test.ts -- --update` writes the files again.
 */

import { deepStrictEqual as deepEqual, strictEqual as equal } from "node:assert/strict";
import { readdirSync } from "node:fs";
import { BddpParseStream, check, families } from "../mod.ts";
import { Folder } from "./support/cli.ts";

const fixture = (name) => new URL(`../fixtures/${name}`, import.meta.url);

function pinned(name, lines) {
  if (Deno.args.includes("--update")) Deno.writeTextFileSync(fixture(`interface/${name}`), `${lines.join("\n")}\n`);
  deepEqual(lines, Deno.readTextFileSync(fixture(`interface/${name}`)).trimEnd().split("\n"));
}

Deno.test("the library's names and signatures are as pinned", async () => {
  using folder = new Folder();
  const { stdout } = await folder.shell(`"$DENO" doc "${import.meta.resolve("../mod.ts")}"`);
  const declaration = /^(async function|function|class|interface|type|namespace|const) /;
  const member = /^ {2}((readonly|static|async|get|function) )*\*?([a-z]\w*|\[Symbol\.\w+\])\??[:(<]/;
  const lines = stdout.split("\n").filter((line) =>
    declaration.test(line) || (member.test(line) && !line.includes("`"))
  );
  pinned("library.txt", [...lines, `families: ${Object.keys(families).join(", ")}`]);
});

Deno.test("the commands, their operands and their flags are as pinned", async () => {
  using folder = new Folder();
  const names = readdirSync(new URL("../cli/commands", import.meta.url)).map((file) => file.slice(0, -3)).sort();
  const { stdout } = await folder.shell(names.map((name) => `satproof ${name} --help`).join("\n"));
  pinned("commands.txt", stdout.match(/^Usage: .*|^ +(-\w, )?--[\w-]+( \S+)?/gm));
});

/** Each field's path, with its type. The values of the fields that say what kind of answer it is are kept. */
function fieldsOf(value, path = "") {
  if (Array.isArray(value)) return value.length === 0 ? [`${path}[]`] : fieldsOf(value[0], `${path}[]`);
  if (typeof value === "object") {
    return Object.keys(value).sort().flatMap((key) => fieldsOf(value[key], `${path}.${key}`));
  }
  return [`${path}: ${/\.(status|error|kind|conclusion|format|method)$/.test(path) ? `"${value}"` : typeof value}`];
}

Deno.test("the JSON and the exit code of each outcome are as pinned", async () => {
  using folder = new Folder({
    "sat.cnf": "p cnf 2 1\n1 2 0\n",
    "bad.cnf": "p cnf 2 1\n1 y 0\n",
    "f.xnf": "p cnf 2 1\nx 1 2 0\n",
    "wrong.bddp": "p bddp 1\n2 rup 1 0 by 1 0\n",
  });
  const lines = [];
  for (
    const command of [
      "gen php 4 --seed 1 -o f.cnf",
      "prove f.cnf -o f.lrat",
      "prove sat.cnf",
      "prove f.cnf --method gauss",
      "prove f.cnf -o f.bddp",
      "prove f.cnf --method bucket --max-nodes 4",
      "prove bad.cnf",
      "prove absent.cnf",
      "prove f.cnf --unknown",
      "check f.cnf f.lrat",
      "check f.cnf f.lrat --part 1/2",
      "check sat.cnf wrong.bddp",
      "translate f.cnf f.bddp -o g.lrat",
      "encode f.xnf -o g.cnf",
      "break f.cnf -o g.cnf --proof f.pbp",
      "check f.cnf f.pbp g.cnf",
      "info f.cnf",
      "info f.lrat",
      "info f.cnf --symmetry",
      "draw f.cnf --constraint 1 -o f.dot",
    ]
  ) {
    const { code, stdout } = await folder.shell(`satproof ${command} --json`);
    lines.push(`${command} exits with ${code}`, ...fieldsOf(JSON.parse(stdout)).map((field) => `  ${field}`));
  }
  pinned("json.txt", lines);
});

Deno.test("a stored proof with every statement of bddp 1 reads as pinned, and holds", async () => {
  const records = await Array.fromAsync(
    (await Deno.open(fixture("bddp/version1.bddp"))).readable.pipeThrough(new BddpParseStream()),
  );
  pinned("bddp.txt", records.map((record) => JSON.stringify(record, (_, x) => typeof x === "bigint" ? `${x}n` : x)));
  const verdict = await check(fixture("bddp/version1.cnf"), fixture("bddp/version1.bddp"));
  deepEqual([verdict.conclusion, verdict.warnings], ["unsat", []], verdict.message);
  equal(verdict.statistics.steps, records.filter(({ kind }) => kind === "step").length);
});
