import { deepStrictEqual as deepEqual, ok, rejects, strictEqual as equal } from "node:assert/strict";
import { parseArguments } from "../../cli/arguments.ts";
import { optionsOf } from "../../cli/command.ts";
import { command as breaking } from "../../cli/commands/break.ts";
import { command as check } from "../../cli/commands/check.ts";
import { command as encode } from "../../cli/commands/encode.ts";
import { command as gen } from "../../cli/commands/gen.ts";
import { command as info } from "../../cli/commands/info.ts";
import { command as prove } from "../../cli/commands/prove.ts";
import { command as translate } from "../../cli/commands/translate.ts";
import { commandHelp } from "../../cli/help.ts";

const COMMANDS = { break: breaking, check, encode, gen, info, prove, translate };

function parse(line) {
  const [name, ...words] = line.split(" ");
  return parseArguments(words, COMMANDS[name]);
}

Deno.test("options stand anywhere, in every usual spelling", async () => {
  for (const line of ["prove f -o p", "prove -op f", "prove --output=p f", "prove --output q -o p f"]) {
    const args = await parse(line);
    deepEqual([args.operands, args.text("output")], [["f"], "p"]);
  }
  deepEqual((await parse("check - -- --partial")).operands, ["-", "--partial"]);
  equal((await parse("prove - -o -")).text("output"), "-");
});

Deno.test("help wins over any other fault", async () => {
  equal(await parse("check --bogus -h"), "help");
});

Deno.test("bad usage is named before any file is opened", async () => {
  const cases = {
    "check f": "The argument PROOF is missing",
    "check f p o q": 'Unexpected argument "q"',
    "check f p --partal": 'Unknown option "--partal"',
    "check f p --constructor": 'Unknown option "--constructor"',
    "check f p --partial=no": "The option --partial takes no value",
    "check - -": 'Only one input can be "-", the standard input',
    "check f p --max-nodes 0": 'The value of --max-nodes must be a whole number from 1 to 268435456, not "0"',
    "check f p --max-nodes 1e3": 'The value of --max-nodes must be a whole number from 1 to 268435456, not "1e3"',
    "prove f -o": "The option -o needs a value: -o PROOF",
    "prove f -o --json": "The option -o needs a value: -o PROOF",
    "prove f --method guess": /^The value of --method must be one of auto, gauss.*, not "guess"$/,
    "gen parity": "The argument SIZE is missing",
    "gen parity 5 6": "Too many sizes: the family parity takes N",
    "gen parity 2.5": 'A size must be a whole number, not "2.5"',
    "gen parity 1": /^The size must be a whole number/,
    "gen toString 5": /^The family must be one of parity, .*, not "toString"$/,
  };
  for (const [line, message] of Object.entries(cases)) {
    await rejects(async () => await COMMANDS[line.split(" ")[0]].run(await parse(line)), {
      name: "UsageError",
      message,
    });
  }
});

Deno.test("every example in the help parses, and the manual names every option", async () => {
  const manual = Deno.readTextFileSync(new URL("../../docs/commands.md", import.meta.url));
  for (const [name, command] of Object.entries(COMMANDS)) {
    for (const [line] of command.examples) {
      ok(commandHelp(name, command).includes(line));
      for (const part of line.split(" | ")) {
        if (part.startsWith("satproof ")) ok((await parse(part.slice(9))).operands.length);
      }
    }
    for (const option of optionsOf(command)) ok(manual.includes(`--${option.name}`), option.name);
  }
});
