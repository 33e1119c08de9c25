import { deepStrictEqual as deepEqual, strictEqual as equal, throws } from "node:assert/strict";
import { openOutput } from "../../cli/output.ts";
import { Folder } from "../support/cli.ts";

const UNSAT = "p cnf 1 2\n1 0\n-1 0\n";

Deno.test("an input is never overwritten, by any of its names", () => {
  using folder = new Folder({ "f.cnf": UNSAT });
  Deno.symlinkSync("f.cnf", folder.at("soft"));
  Deno.linkSync(folder.at("f.cnf"), folder.at("hard"));
  const input = { name: "f.cnf", info: Deno.statSync(folder.at("f.cnf")) };
  for (const name of ["f.cnf", "./f.cnf", "soft", "hard"]) {
    const message = `Cannot write "${folder.at(name)}": It is the same file as the input "f.cnf"`;
    throws(() => openOutput(folder.at(name), [input]), { message });
  }
});

Deno.test("a target that cannot be written is refused when it is opened, and a good one is not touched", () => {
  using folder = new Folder({ file: "old" });
  Deno.symlinkSync("loop", folder.at("loop"));
  const cases = {
    ".": "It is a directory",
    "absent/p": "No such file or directory",
    "absent/": "No such file or directory",
    "file/p": "Not a directory",
    "loop": "Too many levels of symbolic links",
  };
  for (const [name, reason] of Object.entries(cases)) {
    throws(() => openOutput(folder.at(name)), { message: `Cannot write "${folder.at(name)}": ${reason}` });
  }
  openOutput(folder.at("file"));
  openOutput(folder.at("new"));
  deepEqual([folder.list(), folder.read("file")], [["file", "loop"], "old"]);
});

Deno.test("links are written through, and permissions are kept", async () => {
  using folder = new Folder({ old: "old" });
  const run = await folder.shell(`chmod 640 old; mkdir in; ln -s ../old in/link; ln -s new dangling
    satproof gen php 2 -o in/link && satproof gen php 2 -o dangling && test -L in/link -a -L dangling`);
  equal(run.code, 0);
  for (const name of ["old", "new"]) equal(folder.read(name), "p cnf 2 3\n1 0\n2 0\n-1 -2 0\n");
  equal(Deno.statSync(folder.at("old")).mode & 0o777, 0o640);
});

Deno.test("a FIFO is written in place", async () => {
  using folder = new Folder();
  const run = await folder.shell("mkfifo fifo; cat fifo > copy & satproof gen php 2 -o fifo; wait; test -p fifo");
  deepEqual([run.code, folder.read("copy")], [0, "p cnf 2 3\n1 0\n2 0\n-1 -2 0\n"]);
});

Deno.test("a write that fails half-way leaves what was there", async () => {
  using folder = new Folder({ "f.cnf": "old" });
  const run = await folder.shell("trap '' XFSZ; ulimit -f 1000; satproof gen parity 20000 -o f.cnf");
  deepEqual([run.code, run.stdout, run.stderr], [2, "", 'Error: Cannot write "f.cnf": File too large\n']);
  deepEqual([folder.list(), folder.read("f.cnf")], [["f.cnf"], "old"]);
});

Deno.test("a closed pipe ends the command quietly", async () => {
  using folder = new Folder();
  const run = await folder.shell("satproof gen parity 20000 | head -n 1; exit ${PIPESTATUS[0]}");
  deepEqual([run.code, run.stdout, run.stderr], [141, "p cnf 59998 159994\n", ""]);
});

for (const [signal, code] of [["SIGINT", 130], ["SIGTERM", 143]]) {
  Deno.test(`${signal} removes the unfinished file`, async () => {
    using folder = new Folder({ proof: "old" });
    const script = `import { openOutput } from "${import.meta.resolve("../../cli/output.ts")}";
      await openOutput("proof").stream.getWriter().write(new Uint8Array(1 << 21));
      console.log([...Deno.readDirSync(".")].length);
      Deno.kill(Deno.pid, "${signal}");
      setTimeout(() => {}, 10_000);`;
    const options = { args: ["eval", script], cwd: folder.path, env: { NO_COLOR: "1" } };
    const run = await new Deno.Command(Deno.execPath(), options).output();
    deepEqual([run.code, new TextDecoder().decode(run.stdout)], [code, "2\n"]);
    deepEqual([folder.list(), folder.read("proof")], [["proof"], "old"]);
  });
}
