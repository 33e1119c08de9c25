import { deepEqual, equal, rejects } from "node:assert/strict";
import { LratParseStream } from "../../mod.ts";
import { asBinary, asText, inChunks, type Statement, varint } from "../check/lrat_support.ts";
import { Random, range } from "../support/random.ts";

const encode = (text: string) => new TextEncoder().encode(text);

function parse(bytes: Uint8Array, chunk = Infinity) {
  return Array.fromAsync(ReadableStream.from(inChunks(bytes, chunk)).pipeThrough(new LratParseStream()));
}

/** Numbers of every length. */
function randomStatements(random: Random, count: number, mostBits: number): Statement[] {
  const number = (bits: number) => Math.max(1, Number(random.bigint(random.between(1, Math.min(bits, mostBits)))));
  const list = (bits: number) => range(1, random.below(5)).map(() => number(bits));
  const signed = (bits: number) => list(bits).map((n) => random.signed(n));
  return range(1, count).map((i) =>
    i > 1 && random.chance(0.3) ? { deleted: list(53) } : { id: number(53), literals: signed(31), hints: signed(53) }
  );
}

Deno.test("LRAT records hold the witness and the candidates, in text as people save it", async () => {
  deepEqual(await parse(encode("\ufeffc hello\r\n\r\n 7\t1 2 1 -3 0  4 -5 6 -2 0 \r7 d 0")), [
    {
      kind: "addition",
      id: 7,
      literals: [1, 2],
      witness: [1, -3],
      hints: [4],
      candidates: [{ id: 5, hints: [6] }, { id: 2, hints: [] }],
    },
    { kind: "deletion", ids: [] },
  ]);
});

Deno.test("LRAT numbers are exact in both encodings, wherever the chunks are cut", async () => {
  const proof = randomStatements(new Random(1), 400, 53);
  for (const bytes of [encode(asText(proof)), encode(asText(proof).replaceAll("\n", "\r\n")), asBinary(proof)]) {
    for (const chunk of [1, 2, 7, 600, 601, 1999, Infinity]) {
      const read = (await parse(bytes, chunk)).map((r) =>
        r.kind === "deletion" ? { deleted: r.ids } : {
          id: r.id,
          literals: [...r.literals, ...r.witness ?? []],
          hints: [...r.hints, ...r.candidates.flatMap(({ id, hints }) => [-id, ...hints])],
        }
      );
      deepEqual(read, proof);
    }
  }
});

Deno.test("The fast LRAT loops, which only large chunks reach, read damaged files as the parsers do", async () => {
  const random = new Random(2);
  const damage = [...encode("0000  --d1a9\n\r\t+:/c"), 0, 0, 1, 0x80, 0xa0, 0xb5, 0xff];
  for (let trial = 0; trial < 600; trial++) {
    const proof = randomStatements(random, 80, 30);
    const bytes = trial % 2 ? asBinary(proof) : encode(asText(proof));
    const at = random.between(4, bytes.length - 2);
    bytes.set(range(0, random.below(2)).map(() => random.pick(damage)), at);
    const [fast, slow] = await Promise.all([Infinity, 200].map((chunk) => parse(bytes, chunk).catch(String)));
    deepEqual(fast, slow);
  }
});

const TEXT_FAULTS = [
  ["4 0 2 3 1", "10: Expected a hint or the closing 0, found the end of the line"],
  ["4 1 2", "6: Expected a literal or the closing 0, found the end of the line"],
  ["0 1 0 0", '1: Expected a clause id, found "0"'],
  ["-4 1 0 0", '1: Expected a clause id, found "-4"'],
  ["-4 d 1 0", '1: Expected a clause id, found "-4"'],
  ["4 d -1 0", '5: Expected an id or the closing 0, found "-1"'],
  ["4 d d 1 0", '5: Expected an id or the closing 0, found "d"'],
  ["4 0 1 -0", '7: Expected a hint or the closing 0, found "-0"'],
  ["4 0 1 0 5", '9: Expected the end of the line, found "5"'],
  ["4 4294967297 0 0", '3: The literal "4294967297" is beyond the limit of 2147483647 variables'],
  ["4 0 9007199254740992 0", '5: The number "9007199254740992" is beyond the limit of 2^53 - 1'],
];

Deno.test("Malformed text LRAT is refused with its place", async () => {
  for (const [line, fault] of TEXT_FAULTS) {
    for (const before of [0, 200]) {
      await rejects(parse(encode(`${"1 2 0 3 0\n".repeat(before)}${line}\n`)), {
        message: `proof:${before + 1}:${fault}`,
      });
    }
  }
});

const BINARY_FAULTS: [number[], number, string][] = [
  [[0x61, 8, 2, 0, 2], 5, "Expected the closing 0 of a binary statement, found the end of the file"],
  [[0x61, 8, 2, 0], 4, "Expected the closing 0 of a binary statement, found the end of the file"],
  [[0x61, 0, 0, 0], 1, "Expected a clause id, found 0"],
  [[0x61, 9, 0, 0], 1, "Expected a clause id, found -4"],
  [[0x61, 8, 1, 0, 0], 2, "Expected a literal or the closing 0, found -0"],
  [[0x64, 3, 0], 1, "Expected an id or the closing 0, found -1"],
  [[0x64, 0x82, 0, 0], 1, "Expected an id or the closing 0, found a number that ends in a zero byte"],
  [[0x61, 8, ...varint(2 ** 32 + 1), 0, 0], 2, "The literal 4294967297 is beyond the limit of 2147483647 variables"],
  [[0x64, ...varint(2n ** 53n), 0], 1, "The number is beyond the limit of 2^53 - 1"],
  [[0x64, ...varint(2n ** 64n + 1n), 0], 1, "The number is beyond the limit of 2^53 - 1"],
  [[0x62, 2, 0], 0, 'Expected "a" or "d", found the byte 0x62'],
];

Deno.test("Malformed binary LRAT is refused with its place", async () => {
  for (const [bytes, offset, reason] of BINARY_FAULTS) {
    for (const before of [1, 300]) {
      const file = Uint8Array.from([...range(1, before).flatMap(() => [0x64, 2, 0]), ...bytes]);
      equal(await parse(file).catch((error) => error.message), `proof: byte ${3 * before + offset}: ${reason}`);
    }
  }
});
