import { deepStrictEqual as deepEqual, match } from "node:assert/strict";
import { Folder } from "../support/cli.ts";
import { testWith } from "../support/peers.ts";

testWith({ peers: ["gzip", "xz"] }, "outputs named .gz are compressed, and archives are read by content", async () => {
  using folder = new Folder();
  const run = await folder.shell(`satproof gen parity 30 -o f.cnf.gz; satproof prove f.cnf.gz -o p.lrat.GZ
    gzip -dc < p.lrat.GZ | xz > proof; cat f.cnf.gz | satproof check - proof --format lrat
    head -c -1 proof > cut.xz; satproof check f.cnf.gz cut.xz`);
  deepEqual([run.code, run.status], [2, ["s UNSATISFIABLE", "s VERIFIED UNSAT"]]);
  match(run.stderr, /^Error: cut\.xz: byte \d+: The xz archive is cut short$/m);
});

Deno.test("an output named as another archive is refused", async () => {
  using folder = new Folder();
  const run = await folder.shell("satproof gen php 2 -o f.cnf.xz");
  const message =
    'Error: Cannot write "f.cnf.xz": Only .gz is written compressed, not .xz: use that, or a pipe from "-"\n';
  deepEqual([run.code, run.stderr, folder.list()], [2, message, []]);
});

Deno.test("a compressed write that fails, early or at its end, leaves what was there", async () => {
  for (const size of [100, 20000]) {
    using folder = new Folder({ "f.gz": "old" });
    const run = await folder.shell(`satproof gen php 2 > /dev/null 2>&1
      trap '' XFSZ; ulimit -f 1; satproof gen parity ${size} -o f.gz`);
    deepEqual([run.code, run.stderr], [2, 'Error: Cannot write "f.gz": File too large\n']);
    deepEqual([folder.list(), folder.read("f.gz")], [["f.gz"], "old"]);
  }
});
