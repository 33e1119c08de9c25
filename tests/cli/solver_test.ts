import { deepStrictEqual as deepEqual, match, ok, strictEqual as equal } from "node:assert/strict";
import { splitWords } from "../../cli/words.ts";
import { families, Formula, writeFormula } from "../../mod.ts";
import { judge, judged, switchedCore } from "../prove/solver/support.ts";
import { Folder } from "../support/cli.ts";
import { findPeer, testWith } from "../support/peers.ts";
import { Random, range } from "../support/random.ts";

const PLAIN = "p cnf 6 8\n1 2 3 0\n1 2 -3 0\n1 -2 0\n-1 4 5 0\n-1 4 -5 6 0\n-1 4 -6 0\n-1 -4 2 0\n-4 -2 0\n";

for (const solver of ["cadical", "cryptominisat5"]) {
  testWith({ peers: [solver] }, judged(`${solver} finishes a parity chain's core and 19 pigeons`), async () => {
    using folder = new Folder();
    const cases = [[switchedCore(new Random(1), 150, 60, 6).formula, "lrat"], [families.php(19), "veripb"]] as const;
    for (const [formula, format] of cases) {
      Deno.writeFileSync(folder.at("f.cnf"), await writeFormula(formula));
      const run = await folder.shell(`satproof prove f.cnf --solver ${solver} -o proof`);
      deepEqual([run.code, run.status], [20, ["s UNSATISFIABLE"]], run.stderr);
      match(run.stdout, new RegExp(`^c format: ${format}$`, "m"));
      await judge(formula, Deno.readFileSync(folder.at("proof")), format);
    }
  });

  testWith({ peers: [solver] }, judged(`${solver}'s proof is joined where clauses repeat literals`), async () => {
    using folder = new Folder();
    const random = new Random(3);
    const formula = new Formula(range(1, 300).map(() => random.distinctLiterals(3, 40)).map((c) => [c[0], ...c]));
    Deno.writeTextFileSync(
      folder.at("f.cnf"),
      `p cnf 40 300\n${[...formula].map((c) => `${c.literals.join(" ")} 0\n`).join("")}`,
    );
    for (const format of ["lrat", "veripb"]) {
      equal((await folder.shell(`satproof prove f.cnf --solver ${solver} --format ${format} -o proof`)).code, 20);
      deepEqual((await folder.shell("satproof check f.cnf proof")).status, ["s VERIFIED UNSAT"]);
      const judge = format === "lrat" ? "cake_lpr" : "veripb";
      if (!findPeer(judge)) continue;
      const run = await folder.shell(`CML_HEAP_SIZE=200 CML_STACK_SIZE=50 ${judge} f.cnf proof`);
      match(run.stdout, /^s VERIFIED UNSAT/m, run.stderr);
    }
  });

  testWith({ peers: [solver] }, `${solver}'s model is one of the given formula`, async () => {
    using folder = new Folder();
    Deno.writeFileSync(folder.at("f.cnf"), await writeFormula(switchedCore(new Random(1), 30, 40, 3).formula));
    const run = await folder.shell(`satproof prove f.cnf --solver ${solver} -o f.pbp | satproof check f.cnf -`);
    deepEqual([run.status, folder.list()], [["s VERIFIED SAT"], ["f.cnf"]]);
  });
}

Deno.test("each way in which a solver fails has its message, and leaves no file", async () => {
  const failures = [
    ["kill -SEGV $$", 2, /The solver crashed with the signal SIGSEGV/],
    ["echo 'bad option' >&2; exit 1", 2, /The solver crashed with the exit code 1: "bad option"/],
    ["kill -XCPU $$", 3, /The solver ran out of time/],
    ["echo 's UNKNOWN'", 0, /The solver gave no answer: it ran out of time/],
    ["echo 'v 1 2 4 0'; exit 10", 2, /The solver's model is false: it does not satisfy clause 8/],
    ["echo 'v 1 2'; exit 10", 2, /The solver's model is malformed: The model has no closing 0/],
    ["exit 10", 2, /The solver says satisfiable, but prints no model/],
    ["exit 20", 2, /The solver says unsatisfiable, but wrote no proof/],
    [`echo '1 2 0' > "$2"; exit 20`, 2, /The solver's proof is cut short/],
  ] as const;
  await Promise.all(failures.map(async ([script, code, message]) => {
    using folder = new Folder({ "f.cnf": PLAIN, "solver": `ulimit -c 0; ${script}` });
    const run = await folder.shell(`TMPDIR=$PWD satproof prove f.cnf --solver 'sh solver' -o f.lrat`);
    match(run.stderr, message);
    deepEqual([run.code, folder.list()], [code, ["f.cnf", "solver"]]);
  }));
});

Deno.test("the command is words, and no shell sees it", async () => {
  using folder = new Folder({ "f.cnf": PLAIN, "my solver": `printf '%s\\n' "$1" "$2" > words` });
  await folder.shell(`satproof prove f.cnf --solver 'sh "my solver" $HOME;touch >x'`);
  deepEqual([folder.read("words"), folder.list()], ["$HOME;touch\n>x\n", ["f.cnf", "my solver", "words"]]);
  const missing = await folder.shell("satproof prove f.cnf --solver ./absent");
  deepEqual([missing.code, missing.stderr], [2, 'Error: The solver "./absent" was not found\n']);
  deepEqual(splitWords(` a 'b "c' "d \\" e"f g\\ h '' `), ["a", 'b "c', 'd " ef', "g h", ""]);
  equal(splitWords("a 'b"), undefined);
});

Deno.test("an interrupt ends the solver and what it started, and removes the temporary files", async () => {
  using folder = new Folder({ "f.cnf": PLAIN, "solver": "sleep 60 & echo $! > pid; kill -INT $PPID; wait" });
  const run = await folder.shell(`TMPDIR=$PWD satproof prove f.cnf --solver 'sh solver' -o f.lrat`);
  deepEqual([run.code, folder.list()], [130, ["f.cnf", "pid", "solver"]]);
  const state = await folder.shell(
    `for i in $(seq 50); do ps -o stat= -p $(cat pid) | grep -qv Z || exit 0; sleep 0.1; done; exit 1`,
  );
  ok(state.code === 0, "The solver's child is still running");
});
