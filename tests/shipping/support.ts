/** The product as a user gets it: committed files only, from git or from a static server on loopback. */

import { deepStrictEqual as deepEqual } from "node:assert/strict";
import { fileURLToPath, pathToFileURL } from "node:url";
import { Folder } from "../support/cli.ts";
import { findPeer } from "../support/peers.ts";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));

function output(program, args) {
  const { success, stdout } = new Deno.Command(program, { args, cwd: ROOT }).outputSync();
  return success ? new TextDecoder().decode(stdout).trim() : undefined;
}

/** False in an unpacked archive, which has no history. */
export const IN_GIT = findPeer("git") !== undefined && output("git", ["rev-parse", "--show-prefix"]) === "";

/** Runs `line`, and compares its exit code and its `s` lines. */
export async function expect(folder, line, code, ...status) {
  const run = await folder.shell(line);
  deepEqual([run.code, run.status], [code, status], `${line}\n${run.stdout}${run.stderr}`);
  return run;
}

/** A folder with the last commit in `satproof/`. Outside git, the files are taken as they are. */
export async function cloned() {
  const folder = new Folder();
  const copy = IN_GIT
    ? `git clone -q --depth 1 "${pathToFileURL(ROOT)}" satproof`
    : `mkdir satproof && cp -R "${ROOT}"{deno.json,mod.ts,README.md,lib,cli} satproof`;
  await expect(folder, copy, 0);
  return folder;
}

/** Serves the files under `root` as plain text, as a host of raw files does, and notes what was asked for. */
export function serve(root) {
  const requests = [];
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const { pathname } = new URL(request.url);
    requests.push(pathname);
    try {
      return new Response(await Deno.readFile(root + pathname), { headers: { "content-type": "text/plain" } });
    } catch {
      return new Response("Not found", { status: 404 });
    }
  });
  const host = `127.0.0.1:${server.addr.port}`;
  return { host, url: `http://${host}`, requests, [Symbol.asyncDispose]: () => server.shutdown() };
}

/**
 * A line of bash after which `deno` has a cache of its own in `folder`, so that no module is left from an earlier server.
 * Only npm packages are shared, to spare their download.
 */
export function freshDeno(folder) {
  const { npmCache } = JSON.parse(output(Deno.execPath(), ["info", "--json"]));
  Deno.mkdirSync(npmCache, { recursive: true });
  Deno.mkdirSync(folder.at("cache"));
  Deno.mkdirSync(folder.at("path"));
  Deno.symlinkSync(npmCache, folder.at("cache/npm"));
  Deno.symlinkSync(Deno.execPath(), folder.at("path/deno"));
  return `export DENO_DIR="${folder.at("cache")}" PATH="${folder.at("path")}:$PATH" DENO_NO_UPDATE_CHECK=1\n`;
}
