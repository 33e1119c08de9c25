/** Small files that claim to be huge. Each gets its answer within a gigabyte, and the engine never aborts. */

import { match, ok, strictEqual as equal } from "node:assert/strict";
import { Folder } from "../support/cli.ts";

const [VARIABLE, ID] = [2 ** 31 - 1, 2 ** 53 - 1];
const LONG = "9".repeat(999_000);

const UNSAT = "p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n";
const VERIPB = "pseudo-Boolean proof version 3.0\n";
const FOOTER = "output NONE;\nconclusion UNSAT;\nend pseudo-Boolean proof;\n";
const VERIFIED = /^s VERIFIED UNSAT$/m;

const upTo = (count) => Array.from({ length: count }, (_, i) => i + 1).join(" ");

/** Runs `lines` with their exit codes and messages. `--memory` turns more than a gigabyte into a message of its own. */
async function answers(files, ...lines) {
  using folder = new Folder({ "f.cnf": UNSAT });
  for (const [name, content] of Object.entries(files)) {
    Deno.writeFileSync(folder.at(name), typeof content === "string" ? new TextEncoder().encode(content) : content);
  }
  for (const [line, code, message] of lines) {
    const run = await folder.shell(`satproof ${line} --memory 1000`);
    const said = `${line}\n${run.stderr}${run.stdout}`.slice(0, 2000);
    equal(run.code, code, said);
    match(run.stderr + run.stdout, message, said);
    ok(code !== 3 || run.status.includes("s UNKNOWN"), said);
  }
}

/** A zstd frame of `start`, and then `byte` for 4 GiB. */
function expanding(start, byte) {
  const header = (size, type, last = 0) => [size << 3 & 255 | type << 1 | last, size >> 5 & 255, size >> 13];
  const run = [...header(1 << 17, 1), byte.charCodeAt(0)];
  const opening = [0x28, 0xb5, 0x2f, 0xfd, 0, 0x38, ...header(start.length, 0), ...new TextEncoder().encode(start)];
  return Uint8Array.from([opening, ...Array(1 << 15).fill(run), header(0, 0, 1)].flat());
}

/** Refutations of `UNSAT` that bring in the largest variable, and the largest id where there are ids. */
const PROOFS = {
  "p.drat": `${VARIABLE} 0\n2 0\n0\n`,
  "p.lrat": `5 ${VARIABLE} 0 0\n${ID - 1} 2 0 1 2 0\n${ID} 0 ${ID - 1} 3 4 0\n`,
  "p.xlrup": `5 2 ${VARIABLE} 0 1 2 0\n${ID - 1} 2 0 1 2 0\n${ID} 0 ${ID - 1} 3 4 0\n`,
  "p.bddp": `p bddp 1\nn ${ID} ${VARIABLE} T F\n5 rup 2 ${VARIABLE} 0\n${ID - 1} rup 2 0\n${ID} rup 0\n`,
  "p.trace": `2 ${VARIABLE} 0\n2 0\n0\n`,
  "p.pbip": `i 1 x1 1 x${VARIABLE} >= 1 ; 1 3\ni 1 x1 >= 1 ; 1 3\ni 1 ~x1 >= 1 ; 2 4\na >= 1 ; 2 3\n`,
  "p.pbp": `${VERIPB}rup 1 x1 1 x${VARIABLE} >= 1;\nrup 1 x1 >= 1;\nrup >= 1;\n${FOOTER}`,
};

Deno.test("a header of two billion", () =>
  answers(
    {
      "many.cnf": UNSAT.replace("2 4", "2 2000000000"),
      "wide.cnf": `p cnf ${VARIABLE} 2\n1 ${VARIABLE} 0\n-1 0\n`,
      "wide.opb": "* #variable= 2000000000 #constraint= 1\n1 x1 1 name >= 2 ;\n",
    },
    ["prove many.cnf", 2, /declares 2000000000 constraints, but the file holds 4/],
    ["prove many.cnf --relaxed", 20, /^s UNSATISFIABLE/m],
    ["prove wide.cnf --method bucket", 10, /^v -1 2147483647 0$/m],
    ["prove wide.opb", 10, /^v x1 name$/m],
    ["info wide.cnf --symmetry", 0, /generators/],
    ["encode wide.cnf -o out", 0, /variables/],
  ));

Deno.test("the largest variable and id, in every format", () =>
  answers(
    { ...PROOFS, "wide.cnf": UNSAT.replace("cnf 2", `cnf ${VARIABLE}`) },
    ...Object.keys(PROOFS).map((name) => [`check wide.cnf ${name}`, 0, VERIFIED]),
    ["translate f.cnf p.drat -o out", 0, VERIFIED],
    ["draw f.cnf p.lrat -o out.dot", 0, /seconds/],
    ["prove wide.cnf -o out.lrat", 3, /limit of 2147483647 variables/],
  ));

Deno.test("one more is refused", () =>
  answers(
    { "p.drat": `${VARIABLE + 1} 0\n`, "p.lrat": `${ID + 1} 2 0 1 2 0\n`, "p.pbp": `${VERIPB}del range 1 ${ID};\n` },
    ["check f.cnf p.drat", 3, /beyond the limit of 2147483647 variables/],
    ["check f.cnf p.lrat", 3, /beyond the limit of 2\^53 - 1/],
    ["check f.cnf p.pbp", 1, /There is no constraint/],
  ));

Deno.test("a path step over 200 variables", () =>
  answers(
    { "p.bddp": `p bddp 1\n5 path k 100 ${upTo(200)} 0\n`, "p.trace": `x ${upTo(200)} 0\n` },
    ["check f.cnf p.bddp", 3, /limit of 1048576 paths/],
    ["check f.cnf p.trace", 3, /limit of 1048576 paths/],
    ["translate f.cnf p.bddp -o out", 3, /limit of 1048576 paths/],
  ));

Deno.test("200,000 nested subproofs", () =>
  answers(
    { "p.pbp": VERIPB + "pbc >= 0 : subproof\n".repeat(200_000) + "qed;\n".repeat(200_000) },
    ["check f.cnf p.pbp", 3, /nested deeper than the limit of 10000/],
    ["translate f.cnf p.pbp -o out", 3, /nested deeper than the limit of 10000/],
  ));

Deno.test("an archive that expands to gigabytes", () => {
  const files = {
    token: expanding("p bddp 1\n", "7"),
    comment: expanding(`${UNSAT}c `, "x"),
    blanks: expanding(VERIPB, " "),
    lines: expanding("5 2 0 1 2 0", "\n"),
    binary: expanding("a\x04\0a", "\x02"),
  };
  const message = /The zstd archive expands beyond the limit of 512 times its size/;
  const lines = ["prove comment", ...["token", "blanks", "lines", "binary"].map((name) => `check f.cnf ${name}`)];
  return answers(files, ...lines.map((line) => [line, 3, message]));
});

Deno.test("a statement of millions of terms, and a name of millions of letters", () =>
  answers(
    {
      "name.opb": `1 ${"a".repeat(1 << 26)} >= 1 ;\n`,
      "p.bddp": `p bddp 1\n5 rup 0 by ${"1 ".repeat(2 ** 22 + 1)}0\n`,
      "f.opb": `${"1 x1 ".repeat(2 ** 22 + 1)}>= 1 ;\n`,
      "p.pbip": `u >= 1 ; ${"[1]".repeat(2 ** 22 + 1)}\n`,
    },
    ["info name.opb", 0, /^c variables named: 1$/m],
    ["check f.cnf p.bddp", 3, /more hints than the limit of 4194304/],
    ["info f.opb", 3, /more terms than the limit of 4194304/],
    ["check f.cnf p.pbip", 3, /more hints than the limit of 4194304/],
  ));

Deno.test("huge coefficients", () =>
  answers(
    {
      "long.opb": `${LONG}${LONG} x1 >= 1 ;\n`,
      "wide.cnf": `p cnf 100000 1\n${upTo(100_000)} 0\n`,
      "power.pbp": `${VERIPB}pol 1 ${LONG} * ${LONG} *;\n`,
      "doubling.pbp": `${VERIPB}pol 1 ${LONG} *;\n${"pol -1 -1 +;\n".repeat(10_000)}`,
      "scaled.pbp": `${VERIPB}pol 1 ${LONG} *;\n`,
      "stacked.pbp": `${VERIPB}pol ${"1 s ".repeat(10_000)}${"+ ".repeat(9_999)};\n`,
    },
    ["prove long.opb", 3, /more digits than the limit of 1000000/],
    ["check f.cnf power.pbp", 3, /A coefficient outgrew the limit of 1000000 digits/],
    ["check f.cnf doubling.pbp", 3, /The live coefficients outgrew the limit/],
    ["check wide.cnf scaled.pbp", 3, /The constraints of "pol" outgrew the limit/],
    ["check wide.cnf stacked.pbp", 3, /The constraints of "pol" outgrew the limit/],
  ));

Deno.test("gen with huge sizes", () => {
  const families = ["parity", "urquhart", "tseitin", "mchess", "php", "rphp", "cliquecoloring", "count"];
  const sizes = [
    ...families.map((family) => `${family} 2000000000`),
    `count ${ID} ${ID}`,
    "count 200 100",
    `php 1 ${ID}`,
  ];
  return answers({}, ...sizes.map((words) => [`gen ${words} -o out`, 3, /would outgrow the limit of 134217728/]));
});

Deno.test("a full heap is a limit, also without --memory", async () => {
  using folder = new Folder({ "f.opb": "1 x1 >= 1 ;\n".repeat(3_000_000) });
  for (const flags of ["", "--timeout 600"]) {
    const run = await folder.shell(`DENO_V8_FLAGS=--max-old-space-size=400 satproof encode f.opb -o out ${flags}`);
    equal(run.code, 3, run.stderr);
    match(run.stderr, /^Out of memory while .*: the engine's heap of \d+ MB is full/);
  }
});
