/** Readers and decoders on damaged bytes. Wherever the chunks end, the answer must be that for the whole file. */

import { readOrder } from "../lib/formats/order_reader.ts";
import { describe } from "../lib/info/info.ts";
import { withTinyTables } from "../lib/io/tables.ts";
import {
  BddpParseStream,
  check,
  DimacsParseStream,
  DratParseStream,
  type Input,
  LratParseStream,
  OpbParseStream,
  PbipParseStream,
  readFormula,
  TraceParseStream,
  writeFormula,
  XlrupParseStream,
} from "../mod.ts";
import { constraintText } from "../tests/check/pbip/cases.ts";
import { packed, unpacked } from "../tests/support/archives.ts";
import { randomLinear } from "../tests/support/linear_cases.ts";
import { type Random, range } from "../tests/support/random.ts";
import { damaged, edgeNumber, inPieces, joined, resaved } from "./changes.ts";
import type { Checker } from "./checker.ts";
import { bodyOf } from "./checkers/samples.ts";
import { withHeader } from "./oracles/formula.ts";
import { bytesOf, fileOf, Finding, orRefusal, type Reach, type Target, type Trial } from "./trial.ts";

type Bytes = Uint8Array | AsyncGenerator<Uint8Array>;

/** Reads a file, and says what it holds. */
type Reader = (input: Bytes) => Promise<string>;

const CASES_A_FILE = 100;

/** `audit` hears what a file that was not refused holds. */
function trialOf(random: Random, file: string, read: Reader, audit?: (file: string, result: string) => void): Trial {
  const [seed, tiny] = [random.below(2 ** 31), random.chance(0.1)];
  const test = async ([file]: string[]): Promise<Reach> => {
    const whole = await orRefusal(read(bytesOf(file)));
    const inChunks = (): Promise<string> => read(inPieces(file, seed));
    const cut = await orRefusal(tiny ? withTinyTables(inChunks) : inChunks());
    if (String(whole) !== String(cut)) {
      throw new Finding("Chunks change the outcome", `${whole} becomes ${cut}`.slice(0, 600));
    }
    if (whole instanceof Error) return "refused";
    audit?.(file, whole);
    return "accepted";
  };
  return { kind: "bytes", files: [file], test };
}

function textTarget(
  name: string,
  cases: number,
  draw: (random: Random) => [string, Reader] | Promise<[string, Reader]>,
): Target {
  return {
    name,
    cases,
    async *trials(random): AsyncGenerator<Trial> {
      for (;;) {
        const [text, read] = await draw(random);
        const numbers = text.match(/\d+/g)?.length ?? 0;
        for (let i = 0; i < CASES_A_FILE; i++) {
          let place = random.chance(0.2) ? random.below(numbers) : -1;
          const edged = place < 0
            ? text
            : text.replace(/\d+/g, (digits) => place-- === 0 ? edgeNumber(random, digits) : digits);
          yield trialOf(random, damaged(random, random.chance(0.2) ? resaved(random, edged) : edged), read);
        }
      }
    },
  };
}

const asJson = (value: unknown): string =>
  JSON.stringify(value, (_, item) => typeof item === "bigint" ? `${item}` : item);

function dimacs(random: Random): string {
  const constraints = range(1, random.below(6)).map(() => ({
    kind: random.pick(["clause", "clause", "xor"] as const),
    literals: random.literals(random.below(4), random.pick([5, 500])),
  }));
  const file = withHeader(bodyOf(constraints)).replace(/ (?=.* 0\n)/g, () => random.chance(0.05) ? "\n" : " ");
  return random.pick(["", "c a comment\n"]) + file + random.pick(["", "", "c the end", "%\n0\n"]);
}

function opb(random: Random): string {
  const constraint = (): string =>
    random.pick(["", "", "", "@label ", "x1 ~rain ==> ", "x2 <== "]) +
    constraintText(randomLinear(random, 5)).replace("x5", "rain");
  const lines = range(1, random.between(1, 3)).map(() => `${constraint()} ;`);
  const head = [
    `* #variable= 9 #constraint= ${lines.length}`,
    random.pick(["min: 1 x1 -2 ~x2 3 ;", "max: 2 rain ;"]),
    "preserved: x1 rain ;",
  ];
  return joined([...head.filter(() => random.chance(0.4)), ...lines]);
}

/** What is read must also be written, and read back as the same. */
function formulaReader(random: Random): Reader {
  const relaxed = random.chance(0.3);
  return async (input) => {
    const written = await writeFormula(await readFormula(input, { relaxed }));
    if (!(input instanceof Uint8Array)) return fileOf(written);
    const again = await orRefusal(readFormula(written).then(writeFormula));
    if (again instanceof Error) throw new Finding("A formula that we wrote is refused", `${again} ${fileOf(written)}`);
    return fileOf(written);
  };
}

function streamReader(Stream: new () => TransformStream<Uint8Array | string, unknown>): Reader {
  return async (input) => {
    const chunks = input instanceof Uint8Array ? [input] : await Array.fromAsync(input, (chunk) => chunk.slice());
    return asJson(await Array.fromAsync(ReadableStream.from(chunks).pipeThrough(new Stream())));
  };
}

const FRAT = "o 1 1 2 0\no 2 -1 2 0\no 3 -2 0\nr 3 9 0\na 4 2 0 l 1 2 0\nd 1 1 2 0\na 5 0\nf 2 -1 2 0\nf 5 0\n";

async function fratReader(input: Input): Promise<string> {
  return asJson(await check("p cnf 2 4\n1 2 0\n-1 2 0\n-2 1 0\n-2 -1 0\n", input, { format: "drat" }));
}

const ARCHIVERS: Record<string, string[]> = {
  gzip: ["-1", "-9"],
  xz: ["-0", "-0 --check=crc32", "-0 --check=sha256", "--check=none --lzma2=preset=0,dict=4KiB,lc=1,lp=3,pb=4"],
  zstd: ["-1", "-12", "--fast=9 --no-check", "-5 --no-check", "--zstd=wlog=10"],
  bzip2: ["-1"],
};

function archiveTarget(program: string): Target {
  const read: Reader = async (input) => fileOf(await unpacked(input));
  return {
    name: program,
    cases: 100,
    needs: [program],
    *trials(random): Generator<Trial> {
      for (;;) {
        const setting = random.pick(ARCHIVERS[program]);
        const text = range(0, random.pick([0, 3, 30])).map(() => dimacs(random).repeat(random.pick([1, 1, 4]))).join(
          "",
        );
        const archive = fileOf(packed(`${program} ${setting}`, bytesOf(text))).repeat(random.pick([1, 1, 2]));
        const audit = (file: string, result: string): void => {
          const isChecked = file.startsWith(archive.slice(0, 6)) && !/no-check|none/.test(setting);
          if (isChecked && result.replaceAll(text, "") !== "") throw new Finding("A damaged archive gives other bytes");
        };
        for (let i = 0; i < CASES_A_FILE; i++) yield trialOf(random, damaged(random, archive), read, audit);
      }
    },
  };
}

export function parserTargets(checkers: Checker[]): Target[] {
  const proofOf = async (random: Random, name: string): Promise<string> => {
    const { draw, encode } = checkers.find((checker) => checker.name === name)!;
    const text = joined((await draw(random))[0].proof);
    return encode ? fileOf(encode(text)) : text;
  };
  const streams = {
    bddp: BddpParseStream,
    trace: TraceParseStream,
    lrat: LratParseStream,
    "lrat-binary": LratParseStream,
    drat: DratParseStream,
    "drat-binary": DratParseStream,
    xlrup: XlrupParseStream,
    pbip: PbipParseStream,
  };
  return [
    textTarget("dimacs", 400, (random) => [dimacs(random), formulaReader(random)]),
    textTarget("opb", 400, (random) => [opb(random), formulaReader(random)]),
    textTarget(
      "order",
      100,
      (random) => [joined(random.order(6).map(String)), async (input) => asJson(await readOrder(input))],
    ),
    textTarget("frat", 100, () => [FRAT, fratReader]),
    textTarget("streams", 100, async (random) => {
      if (random.chance(0.3)) {
        return random.chance()
          ? [dimacs(random), streamReader(DimacsParseStream)]
          : [opb(random), streamReader(OpbParseStream)];
      }
      const [name, Stream] = random.pick(Object.entries(streams));
      return [await proofOf(random, name), streamReader(Stream)];
    }),
    // `info` tells the format from the content, and reads a proof to its end whether or not it holds.
    textTarget("info", 300, async (random) => [
      random.chance(0.2) ? random.pick([dimacs, opb])(random) : await proofOf(random, random.pick(checkers).name),
      async (input) => asJson(await describe(input)),
    ]),
    ...Object.keys(ARCHIVERS).map(archiveTarget),
  ];
}
