import { deepStrictEqual as deepEqual, match, ok, rejects, strictEqual as equal } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { crc32, gzipSync } from "node:zlib";
import { check, readFormula } from "../../mod.ts";
import { concatenate } from "../../lib/io/encoding.ts";
import { Monitor } from "../../lib/io/monitor.ts";
import { Source } from "../../lib/io/source.ts";
import { eachChunk, packed, piped, unpacked } from "../support/archives.ts";
import { testWith } from "../support/peers.ts";
import { Random } from "../support/random.ts";

const utf8 = (text) => new TextEncoder().encode(text);
const same = (actual, expected, what) => ok(Buffer.compare(actual, expected) === 0, what);

const random = new Random(1);
const clauses = (count) =>
  utf8(Array.from({ length: count }, () => `${random.literals(3, 900).join(" ")} 0\n`).join(""));
const noise = (length, values) => new Uint8Array(length).map(() => 32 + random.below(random.between(1, values)));
const SMALL = clauses(25);
const TEXT = clauses(15_000);
const MIXED = concatenate([
  TEXT,
  new Uint8Array(140_000).map(() => random.below(256)),
  new Uint8Array(400_000),
  noise(100_000, 250),
  utf8("abc".repeat(9000)),
  TEXT,
]);

const SETTINGS = {
  gzip: ["-1", "-9"],
  xz: [
    "-0 --check=none",
    "-1 --check=crc32",
    "-2 --check=crc64",
    "-0 --check=sha256 -T2 --block-size=100001",
    "--lzma2=preset=4,dict=4KiB,lc=1,lp=3,pb=4",
  ],
  zstd: ["-1", "-16", "--fast=9 --no-check", "--long=31", "--zstd=wlog=10"],
  bzip2: ["-1", "-9"],
};

for (const [program, settings] of Object.entries(SETTINGS)) {
  const test = (name, body) => testWith({ peers: [program] }, `${program}: ${name}`, body);
  const cut = `The ${program} archive is cut short`;

  test("every setting gives back the bytes", async () => {
    for (const setting of settings) same(await unpacked(packed(`${program} ${setting}`, MIXED)), MIXED, setting);
  });

  test("archives that follow one another are one file, wherever the chunks end", async () => {
    const lengths = [0, 1, 4, 31, 32, 33, 55, 56, 63, 64, 0, 300, 3000];
    const parts = lengths.map((length) => TEXT.subarray(0, length));
    const command = program === "xz" ? "xz -0 --check=sha256" : program;
    const archive = concatenate(parts.map((part) => packed(command, part)));
    for (const size of [1, 7, 4096]) same(await unpacked(piped(archive, size)), concatenate(parts));
  });

  test("a cut at any byte is reported as a cut", async () => {
    const first = packed(program, SMALL), archive = concatenate([first, first]);
    for (let length = 1; length < archive.length; length++) {
      if (length === first.length) continue;
      await rejects(unpacked(archive.subarray(0, length)), {
        name: "ParseError",
        message: `f: byte ${length}: ${cut}`,
      });
    }
  });

  test("a changed bit is reported, unless it changes nothing", async () => {
    const archive = packed(program, SMALL);
    for (let i = 4; i < archive.length; i++) {
      const result = await unpacked(archive.with(i, archive[i] ^ 1 << random.below(8))).catch((error) => error);
      if (result instanceof Uint8Array) same(result, SMALL, `byte ${i}`);
      else match(result.message, /^f: (byte \d+: The \w+ archive is (damaged: |cut short)|.* needs a dictionary)/);
    }
    await rejects(unpacked(concatenate([archive, utf8("1 2 0\n")])), { reason: /is damaged: other data follows/ });
  });

  test("a verdict or a syntax error does not hide a cut that comes after it", async () => {
    const formula = "p cnf 1 2\n1 0\n-1 0\n", rest = packed(program, utf8("c more\n".repeat(500_000)));
    for (const step of ["3 0 1 2 0\n", "3 0 1 0\n", "3 0 1 ?\n"]) {
      const content = concatenate([packed(program, utf8(step)), rest, rest.subarray(0, -1)]);
      await rejects(check(formula, { name: "p.lrat", content }), { name: "ParseError", file: "p.lrat", reason: cut });
    }
  });

  test("a large file comes in small chunks, as the archive is read", async () => {
    const archive = packed(`${program} -1`, new Uint8Array(1 << 23).fill(10));
    let [total, sent] = [0, 0];
    async function* endless() {
      for (;; sent++) yield archive;
    }
    const take = (chunk) => {
      ok(chunk.length <= 1 << 18);
      if ((total += chunk.length) > 1 << 24) throw new Error("Enough");
    };
    await rejects(eachChunk(endless(), take), { message: "Enough" });
    ok(sent * archive.length < 3 << 20);
  });
}

testWith(
  { peers: ["xz"] },
  "xz: padding between streams is skipped, and a filter for programs is refused",
  async () => {
    const stream = packed("xz", SMALL);
    same(await unpacked(concatenate([stream, new Uint8Array(8), stream])), concatenate([SMALL, SMALL]));
    await rejects(unpacked(concatenate([stream, new Uint8Array(3), stream])), { reason: /the padding is not valid$/ });
    await rejects(unpacked(packed("xz --x86 --lzma2", SMALL)), {
      name: "UnsupportedError",
      message: "f: The xz archive uses a filter other than LZMA2: decompress it first",
    });
  },
);

testWith({ peers: ["zstd"] }, "zstd: skippable frames and stated sizes are read", async () => {
  const skippable = Uint8Array.of(0x5e, 0x2a, 0x4d, 0x18, 2, 0, 0, 0, 7, 7);
  for (const bytes of [SMALL.subarray(0, 99), SMALL, TEXT]) {
    same(
      await unpacked(concatenate([skippable, packed(`zstd --stream-size=${bytes.length}`, bytes), skippable])),
      bytes,
    );
  }
});

Deno.test("gzip: every optional field of a header is passed over", async () => {
  const header = concatenate([Uint8Array.of(0x1f, 0x8b, 8, 30, 0, 0, 0, 0, 0, 3, 2, 0, 0, 9), utf8("name\0comment\0")]);
  const crc = crc32(header);
  same(await unpacked(concatenate([header, Uint8Array.of(crc, crc >> 8), gzipSync(SMALL).subarray(10)])), SMALL);
});

Deno.test("progress counts the compressed bytes", async () => {
  const archive = new Uint8Array(gzipSync(MIXED)), reports = [];
  await Source.use(archive, "f", new Monitor(), async (source) => {
    for await (const _ of source.feed({ push() {}, finish() {} }, "reading")) reports.push(source.progress("reading"));
    equal(source.bytesRead, MIXED.length);
  });
  ok(reports[0].done < archive.length / 2);
  deepEqual(reports.at(-1), { phase: "reading", done: archive.length, total: archive.length });
});

Deno.test("an archive inside an archive is refused", async () => {
  const tar = new Uint8Array(1024);
  tar.set(utf8("f.cnf"));
  tar.set(utf8("ustar"), 257);
  await rejects(readFormula(gzipSync(tar)), { message: "formula: The file is a tar archive: unpack it first" });
  await rejects(readFormula(gzipSync(gzipSync(SMALL))), {
    message: "formula: The file is compressed twice: decompress it first",
  });
});

Deno.test("a binary proof that opens with empty steps is not taken for UTF-16", async () => {
  for (const text of ["d\0d\0", "d\0a\0", "a\0d\0"]) deepEqual(await unpacked(utf8(text)), utf8(text));
  deepEqual(await unpacked(utf8("d\0 \0")), utf8("d "));
  const proof = utf8("d\0d\0a\x06\0\x02\x04\0");
  equal((await check("p cnf 1 2\n1 0\n-1 0\n", { name: "p.lrat", content: proof })).status, "verified");
});
