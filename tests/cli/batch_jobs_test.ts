import { deepStrictEqual as deepEqual, match, ok, rejects, strictEqual as equal } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readJobs, shareOf } from "../../cli/batch/jobs.ts";
import { column } from "./batch_support.ts";

const COMMANDS = new Map(
  ["gen", "prove", "check", "break", "translate"].map((name) => [name, {
    load: () => import(`../../cli/commands/${name}.ts`),
  }]),
);

function read(text) {
  return readJobs({ name: "jobs.txt", content: text }, COMMANDS);
}

Deno.test("a line is split as a shell would, and a repeated one counts once", async () => {
  const text = '\ufeff# head\r\nprove "a b.cnf" # why\r\n\r\nprove a#b\\ #c "#d" $HOME *\rprove a\\ b.cnf';
  const { jobs, warnings } = await read(text);
  deepEqual(column(jobs, "words"), [["prove", "a b.cnf"], ["prove", "a#b #c", "#d", "$HOME", "*"]]);
  deepEqual(column(jobs, "line"), [2, 4]);
  deepEqual(warnings, ["Warning: jobs.txt:5: This repeats line 2, and counts once"]);
});

Deno.test("a job's options tell its files, its series and the jobs that it needs", async () => {
  const { jobs } = await read(`gen php 5 --seed 2 -o f.cnf
    break ./f.cnf -o g.cnf --proof f.pbp --order bigint
    check f.cnf f.pbp g.cnf
    prove g.cnf --variable-order v.txt -o /dev/null
    check h.cnf h.drat --core core.cnf
    check h.cnf h.lrat.gz --part 2/8
    translate h.cnf h.drat -o h.lrat`);
  deepEqual(jobs.map(({ inputs, outputs, series, needs }) => [inputs, outputs, series, column(needs, "line")]), [
    [[], ["f.cnf"], "gen (.cnf)", []],
    [["./f.cnf"], ["g.cnf", "f.pbp"], "break --order bigint (.cnf)", [1]],
    [["f.cnf", "f.pbp", "g.cnf"], [], "check (.pbp)", [1, 2, 2]],
    [["g.cnf", "v.txt"], [], "prove", [2]],
    [["h.cnf", "h.drat"], ["core.cnf"], "check (.drat)", []],
    [["h.cnf", "h.lrat.gz"], [], "check --part K/8 (.lrat.gz)", []],
    [["h.cnf", "h.drat"], ["h.lrat"], "translate (.drat to .lrat)", []],
  ]);
});

Deno.test("a file that cannot be a batch is refused, with its line", async () => {
  const cases = [
    ["# nothing\n", 1, /has no jobs/],
    ["\np cnf 1 1\n1 0\n", 2, /No line starts with a command/],
    ["prove f\nprove 'g\n", 2, /A quote is left open/],
    ["prove f\nprove g\0\n", 2, /binary data/],
    [Buffer.from("prove f # café\nprove café.cnf\n", "latin1"), 2, /not UTF-8/],
    ["satproof prove f", 1, /without the program's name/],
    ["batch more.txt --results out", 1, /cannot be a batch/],
    ["gen php 4 > f.cnf", 1, /No shell runs a job, so ">" means nothing/],
    ["prove f -o - | check f -", 1, /so "\|" means nothing/],
    ["check f -", 1, /only regular files/],
    ["gen php 4 -o ./jobs.txt", 1, /overwrite the file of jobs/],
    ["prove f -o p\nprove g -o ./p", 2, /Line 1 writes ".\/p" too/],
    ["check f p\nprove f -o p", 1, /"p" is written only by line 2/],
  ];
  for (const [text, line, message] of cases) {
    await rejects(read(text), (error) => {
      match(error.message, message);
      deepEqual([error.name, error.file, error.line], ["ParseError", "jobs.txt", line]);
      return true;
    });
  }
});

Deno.test("shares part the jobs evenly, and keep together those that pass files", async () => {
  const lines = Array.from({ length: 20 }, (_, i) => [
    `gen php ${i} -o ${i}.cnf`,
    `prove alone${i}.cnf`,
    ...i % 2 ? [`prove ${i}.cnf -o ${i}.lrat`, `check ${i - 1}.cnf ${i}.lrat`] : [],
  ]).flat();
  const { jobs } = await read(lines.join("\n"));
  for (const count of [1, 2, 3, 8, 100]) {
    const shares = Array.from({ length: count }, (_, i) => shareOf(jobs, { index: i + 1, count }));
    deepEqual(column(shares.flat(), "line").sort((a, b) => a - b), column(jobs, "line"));
    for (const share of shares) ok(share.every((job) => job.needs.every((need) => share.includes(need))));
    const sizes = column(shares, "length");
    ok(Math.max(...sizes) - Math.min(...sizes) <= 4, `${sizes}`);
  }
  equal(jobs.filter(({ needs }) => needs.length > 0).length, 20);
});
