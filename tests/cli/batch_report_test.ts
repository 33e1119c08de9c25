import { deepStrictEqual as deepEqual, doesNotMatch, match, ok, strictEqual as equal } from "node:assert/strict";
import { cactusPlot } from "../../cli/batch/cactus.ts";
import { asCsv, asText } from "../../cli/batch/table.ts";
import { Folder } from "../support/cli.ts";
import { runPeer, testWith, withFiles } from "../support/peers.ts";
import { BATCH, batch, column, FIXTURE, REFUTATION, stored, UNSAT, write } from "./batch_support.ts";

function row(fields) {
  const answered = { state: "done", answer: "UNSATISFIABLE", exit: 20, seconds: 1, peakMegabytes: 50, message: null };
  return { line: 1, job: "prove f", series: "prove", ...answered, ...fields };
}

/** The cells of one line of CSV. */
function cells(line) {
  return [...`,${line}`.matchAll(/,(?:"((?:[^"]|"")*)"|([^,]*))/g)].map(([, quoted, bare]) =>
    quoted?.replaceAll('""', '"') ?? bare
  );
}

Deno.test("the report is a table, JSON or CSV, and fails while a job is failed or missing", async () => {
  using folder = new Folder();
  await folder.shell(`cp -R "${FIXTURE}." . && chmod -R u+w . && mv results out && echo "info f.cnf" >> jobs.txt`);
  const table = await folder.shell(`${BATCH} --report`);
  equal(table.code, 1);
  match(table.stdout, /^ +2 +done +UNSATISFIABLE +\d+\.\d\d +\d+ +prove f.cnf -o f.bddp$/m);
  match(table.stdout, /^ +7 +missing +- +- +- +info f.cnf$/m);
  match(table.stdout, /^ +2\/2 +VERIFIED UNSAT +\d+\.\d\d +f.cnf f.lrat$/m);
  match(table.stdout, /^Line 6: Stopped at the limit/m);
  match(table.stdout, /^c done: 3\nc failed: 2\nc missing: 1\nc plot: out\/cactus.svg$/m);
  match(folder.read("out/cactus.svg"), />prove --method bucket: 0 of 1</);

  const { jobs, plot } = await batch(folder, "--report --plot p.svg", 1);
  equal(folder.read(plot), folder.read("out/cactus.svg"));
  const csv = await folder.shell(`${BATCH} --report --csv`);
  const [head, ...lines] = csv.stdout.trimEnd().split("\n").map(cells);
  equal(csv.code, 1);
  equal(head.join(), "kind,line,job,series,state,answer,exit,seconds,peak_megabytes,message");
  deepEqual(lines.slice(0, -1), jobs.map((job) => ["job", ...Object.values(job).map((value) => `${value ?? ""}`)]));
  deepEqual(lines.at(-1).slice(0, 6), ["proof", "", "f.cnf f.lrat", "2 parts", "verified", "VERIFIED UNSAT"]);

  for (const [job, code] of [["prove f.cnf -o f.bddp", 0], ["check f.cnf wrong.lrat", 1], ["info f.cnf", 1]]) {
    write(folder, "jobs.txt", job);
    await batch(folder, "--report", code);
  }
});

Deno.test("no cell of the CSV becomes a formula, and no name commands a terminal", () => {
  const names = ["=1+1", "+1", "-1", "@SUM(A1)", " =1", "\t=1", "\r=1", "a\n=1", '"=1', 'a",=1', "a;=1", "\x1b[2J"];
  const rows = names.map((name) => row({ job: name, series: name, answer: name, message: name }));
  const proofs = names.map((name) => ({ formula: name, proof: name, parts: 2, holding: 1, seconds: 1, message: name }));
  const lines = asCsv(rows, proofs).split(/[\r\n]/);
  equal(lines.length, 1 + 2 * names.length);
  for (const line of lines) {
    equal(cells(line).length, 10, line);
    for (const cell of [...cells(line), ...line.split(";")]) doesNotMatch(cell, /^[\s"]*[=+\-@]/);
  }
  equal(cells(lines[1])[2], "'=1+1");
  doesNotMatch(asText(rows, proofs).replaceAll("\n", ""), /\p{Cc}/u);
});

Deno.test("the cactus plot has the solved jobs of each series, in rising order on a logarithmic scale", () => {
  const svg = cactusPlot([
    ...[100, 1, 10].map((seconds) => row({ seconds })),
    row({ state: "timeout" }),
    row({ state: "stale" }),
    row({ answer: "UNKNOWN" }),
    row({ series: "check", seconds: 10 }),
    row({ series: "gen (.cnf)" }),
  ]);
  const curves = [...svg.matchAll(/points="([^"]*)"/g)].map(([, points]) =>
    points.split(" ").map((point) => point.split(",").map(Number))
  );
  deepEqual(column(curves, "length"), [3, 1]);
  const [[[x1, y1], [x2, y2], [x3, y3]], [single]] = curves;
  ok(x1 < x2 && x2 < x3 && y1 > y2);
  equal(y1 - y2, y2 - y3);
  deepEqual(single, [x1, y2]);
  match(svg, />prove: 3 of 6<.*>check: 1 of 1</s);
  for (const rows of [[], [row({ state: "missing" })], [row({ seconds: 0 })]]) {
    doesNotMatch(cactusPlot(rows), /NaN|Infinity/);
  }
});

const MARKUP = "</text><script>a&b\x01\uffff";

Deno.test("a name stays text in the plot", () => {
  doesNotMatch(cactusPlot([row({ series: MARKUP })]).replaceAll("\n", ""), /<script|&b|\uffff|\p{Cc}/u);
});

testWith({ peers: ["rsvg-convert"] }, "a renderer takes the plot", async () => {
  const svg = cactusPlot(Array.from({ length: 30 }, (_, i) => row({ series: MARKUP + i, seconds: 2 ** i })));
  const { code, stderr } = await withFiles({ "p.svg": svg }, (path) => runPeer("rsvg-convert", [path("p.svg")]));
  equal(code, 0, stderr);
});

function partLines(proof, count, flags = "") {
  return Array.from({ length: count }, (_, i) => `check f.cnf ${proof} --part ${i + 1}/${count} ${flags}\n`);
}

Deno.test("a proof is verified only when all its parts hold for the same files", async () => {
  const [one, two] = partLines("p.lrat", 2);
  const other = `c other bytes\n${REFUTATION}`;
  const files = { "f.cnf": UNSAT, "p.lrat": REFUTATION, "copy.lrat": REFUTATION, "other.lrat": other };
  const [copy, foreign, third] = [
    partLines("copy.lrat", 2)[1],
    partLines("other.lrat", 2)[1],
    partLines("p.lrat", 3)[1],
  ];
  const twin = "check f.cnf p.lrat --part=1/2\n";
  using folder = new Folder({ ...files, "jobs.txt": one + two + copy + foreign + third + twin });
  await batch(folder, "", 0);
  const verdicts = async (jobs, code) => {
    write(folder, "jobs.txt", jobs);
    return (await batch(folder, "--report", code)).proofs.map(({ status, holding }) => `${status} ${holding}`);
  };
  deepEqual(await verdicts(one + two, 0), ["verified 2"]);
  deepEqual(await verdicts(one + copy, 0), ["verified 2"]);
  deepEqual(await verdicts(one + twin, 1), ["incomplete 1"]);
  deepEqual(await verdicts(one + foreign, 1), ["incomplete 1", "incomplete 1"]);
  deepEqual(await verdicts(one + third, 1), ["incomplete 1", "incomplete 1"]);

  const { path, text } = stored(folder)[two.trim()];
  for (const change of [{ sharing: 0 }, { checkedSteps: 0 }]) {
    const result = JSON.parse(text);
    write(folder, path, JSON.stringify({ ...result, report: { ...result.report, ...change } }));
    deepEqual(await verdicts(one + two, 1), ["incomplete 2"]);
  }
  write(folder, path, text);

  // Each part has held, but for another formula.
  write(folder, "f.cnf", `c other bytes\n${UNSAT}`);
  await batch(folder, "--part 1/2", 0);
  deepEqual(await verdicts(one + two, 1), ["incomplete 1"]);
});

Deno.test("parts do not verify a proof with a wrong step, or one that refutes nothing", async () => {
  using folder = new Folder({
    "f.cnf": UNSAT,
    "wrong.lrat": REFUTATION.replace("9 3 4 0", "9 3 0"),
    "open.lrat": REFUTATION.replace(/^12 .*\n/m, ""),
    "jobs.txt": [...partLines("wrong.lrat", 2), ...partLines("open.lrat", 2, "--partial")].join(""),
  });
  await batch(folder, "", 1);
  const { jobs, proofs } = await batch(folder, "--report", 1);
  deepEqual(column(jobs, "state").sort(), ["done", "done", "done", "rejected"]);
  deepEqual(column(proofs, "answer"), ["NOT VERIFIED", "NOT VERIFIED"]);
  match(proofs[0].message, /^Part \d fails: wrong.lrat:2/);
  equal(proofs[1].message, "Every part holds, but no step derives a contradiction");
  write(folder, "jobs.txt", partLines("open.lrat", 2, "--partial").join(""));
  equal((await batch(folder, "--report", 1)).done, 2);
});
