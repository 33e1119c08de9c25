/** Every relative link in the README and the manual leads to a file, and its anchor to a heading there. */

import { deepStrictEqual as deepEqual, ok } from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";

const ROOT = new URL("../", import.meta.url);
const PAGES = ["README.md", ...readdirSync(new URL("docs", ROOT)).map((name) => `docs/${name}`)]
  .filter((name) => name.endsWith(".md"));

const proseOf = (url) => readFileSync(url, "utf8").replace(/^```.*?^```/gms, "");

/** As GitHub makes them: lower case, no punctuation, hyphens for spaces, and a number on each repeat. */
function anchorsOf(url) {
  const names = [...proseOf(url).matchAll(/^#+ (.*)$/gm)]
    .map(([, heading]) => heading.toLowerCase().replace(/[^\p{L}\p{N}_ -]/gu, "").replaceAll(" ", "-"));
  return names.map((name, i) => {
    const repeats = names.slice(0, i).filter((earlier) => earlier === name).length;
    return repeats > 0 ? `${name}-${repeats}` : name;
  });
}

function linksOf(page) {
  const text = proseOf(new URL(page, ROOT)).replace(/`[^`]*`/g, "");
  return [...text.matchAll(/\]\(([^)\s]+)[^)]*\)/g)].map(([, link]) => link).filter((link) => !/^\w+:/.test(link));
}

function resolves(page, link) {
  const [path, anchor] = link.split("#");
  const target = new URL(path, new URL(page, ROOT));
  return existsSync(target) && (anchor === undefined || anchorsOf(target).includes(anchor));
}

Deno.test("every relative link and anchor resolves", () => {
  ok(linksOf("README.md").includes("docs/commands.md"));
  ok(!resolves("README.md", "docs/absent.md") && !resolves("docs/commands.md", "#absent"));
  const broken = PAGES.flatMap((page) =>
    linksOf(page).filter((link) => !resolves(page, link)).map((link) => `${page}: ${link}`)
  );
  deepEqual(broken, []);
});

Deno.test("the README links to every page of the manual", () => {
  const linked = linksOf("README.md");
  deepEqual(PAGES.filter((page) => page !== "README.md" && !linked.includes(page)), []);
});
