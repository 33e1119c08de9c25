import { deepStrictEqual as deepEqual, doesNotMatch, match, ok, strictEqual as equal } from "node:assert/strict";
import { nearest } from "../../cli/hints.ts";
import { progressLine } from "../../cli/progress.ts";
import { Folder } from "../support/cli.ts";
import { testWith } from "../support/peers.ts";

const FILES = { "f.cnf": "p cnf 1 2\n1 0\n-1 0\n", "f.lrat": "3 d 9 0\n3 0 1 2 0\n", "bad.cnf": "p cnf 1 1\n1 x 0\n" };
const ESCAPE = "\x1b[";

/** Output and errors together, as a terminal gets them. */
async function onTerminal(folder, line, settings = "") {
  return (await folder.shell(
    `export TERM=xterm SHELL=$BASH; export -f satproof; ${settings}\nscript -qec '${line}' /dev/null`,
  )).stdout;
}

const ENDLESS = "satproof prove p.cnf --method bucket --max-nodes 268435456 --timeout 1.5";

testWith({ peers: ["script"] }, "progress shows only on a terminal, and is erased before the answer", async () => {
  using folder = new Folder(FILES);
  await folder.shell("satproof gen php 40 -o p.cnf");
  const [shown, quiet, dumb, piped] = await Promise.all([
    onTerminal(folder, ENDLESS.replace("1.5", "3")),
    onTerminal(folder, `${ENDLESS} --quiet`),
    onTerminal(folder, ENDLESS, "TERM=dumb"),
    folder.shell(ENDLESS),
  ]);
  const screens = shown.split(`\r${ESCAPE}K`);
  match(screens[1], /^[a-z ]+ {2}.*\d/);
  match(screens.at(-1), /^Reached the time limit.*\r\ns UNKNOWN\r\n$/);
  for (const text of [quiet, dumb, piped.stderr]) ok(text.startsWith("Reached") && !text.includes(ESCAPE), text);
});

Deno.test("the bar has the share, the rate and the time left, and never wraps", () => {
  const progress = { phase: "checking", done: 25e6, total: 100e6 };
  equal(progressLine(progress, 25e6, 2), "checking  [#####---------------]  25%  12.5M/s  0:06 left");
  equal(progressLine(progress, 25e6, 2, 40), "checking  25%  12.5M/s  0:06 left");
  equal(progressLine({ phase: "reading", done: 1500 }, 1500, 3750), "reading  1.5k  0.4/s  1:02:30");
  for (let columns = 1; columns < 70; columns++) ok(progressLine(progress, 1, 1, columns).length < columns);
});

testWith({ peers: ["script"] }, "colour needs a terminal, and NO_COLOR turns it off", async () => {
  using folder = new Folder(FILES);
  const line = "satproof info bad.cnf";
  ok((await onTerminal(folder, line, "unset NO_COLOR")).startsWith(`${ESCAPE}1;31mError:`));
  match(await onTerminal(folder, line), /^Error: .*\r\n {2}2 \| 1 x 0\r\n {4}\| {3}\^\r\n$/);
  match((await folder.shell(`unset NO_COLOR; ${line}`)).stderr, /^Error: /);
});

Deno.test("the caret stays under its token in a long line, and a file cannot command the terminal", async () => {
  using folder = new Folder({ "f.cnf": `p cnf 1 1\n${"1\t".repeat(500)}?${ESCAPE}2J ${"1 ".repeat(500)}0\n` });
  const { stderr } = await folder.shell("satproof info f.cnf");
  const [, text, caret] = stderr.split("\n");
  equal(text.indexOf("?"), caret.indexOf("^"));
  ok(text.length < 90 && !stderr.includes(ESCAPE), stderr);
});

Deno.test("a slip gets a suggestion", async () => {
  using folder = new Folder(FILES);
  const cases = {
    "chekc f.cnf f.lrat": 'Did you mean "check"?',
    "check f.cnf f.lrat --partal": 'Did you mean "--partial"?',
    "check f.cnf f.lrat --format lart": 'Did you mean "lrat"?',
    "f.cnf check": "The command comes first: satproof check ...",
    "prove f.cnf out": "An output file is named with -o",
    "check f.lrat f.cnf": "The arguments seem swapped: the order is check FORMULA PROOF",
    "translate f.lrat f.cnf -o out": "The arguments seem swapped: the order is translate FORMULA PROOF",
    "gen 5 php": "The arguments seem swapped: the order is gen FAMILY SIZE...",
  };
  for (const [line, hint] of Object.entries(cases)) {
    const run = await folder.shell(`satproof ${line}`);
    deepEqual([run.code, run.stdout], [2, ""]);
    ok(run.stderr.split("\n").includes(hint), run.stderr);
  }
  equal(nearest("verify", ["check", "prove"]), undefined);
  doesNotMatch((await folder.shell("satproof check bad.cnf f.lrat")).stderr, /swapped/);
});

Deno.test("--quiet leaves the answer and the errors", async () => {
  using folder = new Folder(FILES);
  match((await folder.shell("satproof check f.cnf f.lrat")).stderr, /^Warning: /);
  const run = await folder.shell("satproof check f.cnf f.lrat -q");
  deepEqual([run.code, run.stdout, run.stderr], [0, "s VERIFIED UNSAT\n", ""]);
  match((await folder.shell("satproof info bad.cnf --quiet")).stderr, /^Error: /);
});

Deno.test("--version gives that of the package", async () => {
  using folder = new Folder();
  const { version } = JSON.parse(Deno.readTextFileSync(new URL("../../deno.json", import.meta.url)));
  equal((await folder.shell("satproof --version; satproof check -V")).stdout, `satproof ${version}\n`.repeat(2));
});

Deno.test("the exit code still tells the answer when nobody reads it", async () => {
  using folder = new Folder({ "f.cnf": "p cnf 200000 0\n" });
  const run = await folder.shell("satproof prove f.cnf | true; exit ${PIPESTATUS[0]}");
  deepEqual([run.code, run.stderr], [10, ""]);
});
