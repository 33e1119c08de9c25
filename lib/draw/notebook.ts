/** How formulas, BDDs, proofs and results show themselves in Deno's Jupyter kernel. */

import { Bdd } from "../bdd/handles.ts";
import type { MediaBundle, Origin } from "../io/display.ts";
import { LimitError, UnsupportedError } from "../io/errors.ts";
import { ConstraintList } from "../logic/constraint_list.ts";
import { abridged } from "../logic/describe.ts";
import { Formula, formulaOf, listOf } from "../logic/formula.ts";
import { TrustedBdd } from "../tbdd/handles.ts";
import { type Card, cardBundle } from "./card.ts";
import type { draw } from "./draw.ts";
import { counted, Notation, shortened } from "./notation.ts";

type Draw = typeof draw;

const MOST_LINES = 8;

/** A display must not fail for want of a picture, so it gets the reason in its place. */
async function attempt(picture: ReturnType<Draw>): Promise<{ svg?: string; lines?: string[] }> {
  try {
    return { svg: (await picture).text };
  } catch (error) {
    if (!(error instanceof UnsupportedError || error instanceof LimitError)) throw error;
    return { lines: [`No picture: ${error.message}`] };
  }
}

function formulaSize({ variableCount, constraintCount }: Formula): string {
  return `${counted(variableCount, "variable")}, ${counted(constraintCount, "constraint")}`;
}

function formulaCard(formula: Formula): Card {
  const notation = new Notation(listOf(formula), 10);
  const hidden = Math.max(formula.constraintCount - MOST_LINES, 0);
  const lines = Array.from(
    { length: formula.constraintCount - hidden },
    (_, i) => `(${i + 1}) ${notation.constraint(i)}`,
  );
  if (hidden > 0) lines.push(`… ${counted(hidden, "more constraint")}`);
  return { title: `Formula: ${formulaSize(formula)}`, lines };
}

async function bddBundle(subject: Bdd | TrustedBdd, draw: Draw): Promise<MediaBundle> {
  const title = subject instanceof Bdd ? `BDD: ${counted(subject.size, "node")}` : "Trusted BDD";
  const { svg, lines } = await attempt(draw(subject));
  return svg ? { "image/svg+xml": svg, "text/plain": title } : cardBundle({ title, lines });
}

async function proofPicture(proof: Uint8Array, origin: Origin | undefined, draw: Draw): ReturnType<typeof attempt> {
  if (!(origin?.formula instanceof ConstraintList)) return {};
  if (origin.formula.count !== origin.count) return { lines: ["No picture: The formula has grown since the proof"] };
  return await attempt(draw(formulaOf(origin.formula), { proof }));
}

async function proofCard(proof: Uint8Array, origin: Origin | undefined, draw: Draw): Promise<Card> {
  const head = proof.subarray(0, 1 << 14);
  const all = head.includes(0) ? [] : new TextDecoder().decode(head).trimEnd().split("\n");
  const lines = all.slice(0, MOST_LINES).map((line) => shortened(line, 100));
  if (all.length > MOST_LINES || head.length < proof.length) lines.push("…");
  const picture = await proofPicture(proof, origin, draw);
  return {
    title: `Proof: ${counted(proof.length, "byte")}`,
    svg: picture.svg,
    lines: lines.concat(picture.lines ?? []),
  };
}

function factsOf(result: object): [string, string][] {
  return Object.entries(result).flatMap(([name, value]): [string, string][] => {
    if (value instanceof Uint8Array) return []; // The statistics have its size.
    if (name === "warnings") return value.map((warning: string) => ["warning", warning]);
    if (Array.isArray(value)) return [[name, abridged(value)]];
    if (typeof value !== "object") return value === undefined ? [] : [[name, `${value}`]];
    return factsOf(value ?? {}).map(([key, text]) => [name === "statistics" ? key : `${name} ${key}`, text]);
  });
}

/** The `s` lines of the command line, with their colours. */
const HEADINGS: Record<string, Pick<Card, "title" | "tone">> = {
  verified: { title: "VERIFIED", tone: "good" },
  rejected: { title: "NOT VERIFIED", tone: "bad" },
  unsat: { title: "UNSATISFIABLE" },
  sat: { title: "SATISFIABLE" },
  unknown: { title: "UNKNOWN" },
};

async function resultCard(result: Record<string, unknown>, origin: Origin | undefined, draw: Draw): Promise<Card> {
  const { status, conclusion = "", ...rest } = result;
  const { title, tone } = HEADINGS[`${status}`];
  // The message says all of these.
  if (rest.message) { for (const name of ["reason", "line", "step", "rule"]) delete rest[name]; }
  const picture = rest.proof instanceof Uint8Array && await proofPicture(rest.proof, origin, draw);
  return { title: `${title} ${conclusion}`.trim().toUpperCase(), tone, facts: factsOf(rest), ...picture };
}

/** `origin` is given if `value` is or has a proof of which a picture is wanted. */
export async function display(value: object, origin: Origin | undefined, draw: Draw): Promise<MediaBundle> {
  if (value instanceof Bdd || value instanceof TrustedBdd) return await bddBundle(value, draw);
  if (value instanceof Formula) return cardBundle(formulaCard(value));
  if (value instanceof Uint8Array) return cardBundle(await proofCard(value, origin, draw));
  return cardBundle(await resultCard({ ...value }, origin, draw));
}
