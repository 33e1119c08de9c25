import { deepStrictEqual as deepEqual, match, strictEqual as equal, throws } from "node:assert/strict";
import { failureReport, withFlags } from "../../cli/failure.ts";
import { LimitError } from "../../lib/io/errors.ts";

function reportOf(action) {
  let report;
  throws(action, (error) => !!(report = failureReport(error)));
  return report;
}

Deno.test("memory that cannot be had is a limit", () => {
  for (
    const action of [
      () => new Int32Array(2 ** 48),
      () => new Int32Array(2 ** 60),
      () => new Array(2 ** 40),
      () => 1n << 2n ** 40n,
    ]
  ) {
    const { exit, status } = reportOf(action);
    deepEqual([exit, status], [3, "UNKNOWN"]);
  }
});

Deno.test("a fault of the program has an exit code of its own, no s line, and a stack trace", () => {
  for (const action of [() => null.field, () => new Int32Array(-1)]) {
    const { exit, status, messages, json } = reportOf(action);
    deepEqual([exit, status, json.error], [70, undefined, "internal"]);
    match(messages[0], /failure_test\.ts:\d+/);
  }
});

Deno.test("a limit that no flag raises names none", () => {
  const message = "The formula would outgrow the limit of 100 literals";
  deepEqual(failureReport(new LimitError(message)).messages, [message]);
});

Deno.test("the library's options are shown as flags", () => {
  equal(withFlags('Try the option "partial" or the option "maxNodes"'), "Try --partial or --max-nodes");
});
