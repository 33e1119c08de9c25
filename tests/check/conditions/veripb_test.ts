import { rejects, strictEqual as equal } from "node:assert/strict";
import { MAX_DIGITS } from "../../../lib/io/limits.ts";
import { withTinyTables } from "../../../lib/io/tables.ts";
import { BIT_ORDER, proofOf, verdictOn, weightedOrder } from "../veripb/support.ts";
import { HOLDS } from "./support.ts";

const OR = "1 x1 1 x2 >= 1";
const CHAIN = `${OR} / 1 ~x1 1 x2 >= 1`;
const FALSE = `${CHAIN} / 1 ~x2 >= 1`;
const MIN = `min: 1 x1 2 x2 / ${OR}`;
const COUNT = `preserved: x1 / ${OR}`;
const DOM = `${BIT_ORDER} / load_order bit x1 / dom 1 ~x1 1 x2 >= 1 : x1 -> x2 x2 -> x1 : subproof`;
const RED = "red 1 ~x1 >= 1 : x1 -> 0 x2 -> 1 : subproof";
const RENAME = "red 1 x9 >= 1 : x9 -> 1 x1 -> x3 x2 -> x4";
const ONE = weightedOrder("one", [1]);
const VARS = "vars / left u1 / right v1 / end vars";
const LEAKED = "The auxiliary variable $a1 exists only inside an order and its scopes";

const dead = (id) => `Constraint ${id} has been deleted, or has ended with its block`;
const image = (c) => `Goal 1, that constraint under the witness, cannot be proved automatically: "${c}"`;
const cut = (what) => `${what} cannot rest on "soli", "solx" or "obji", which remove solutions`;
const misplaced = (section) => `This statement is not allowed in the "${section}" of an order`;
const edited = (from, to) => BIT_ORDER.replace(from, () => to);

/** A formula, the steps, the verdict, and perhaps an output formula. */
const CASES = {
  "a dead id before a scope is not of its specification": [
    OR,
    `pol 1 / del id 2 / ${DOM} / scope leq / pol 2`,
    dead(2),
  ],
  "a dead id after a specification is not of it": [
    OR,
    `${DOM} / scope leq / proofgoal #1 / rup >= 1 / qed : -1 / pol 5`,
    dead(5),
  ],
  "a copy in a specification is equal": [OR, `${DOM} / scope leq / e >= 1`, 'No live constraint equals ">= 1"'],
  "a search finds a local constraint": [OR, "pbc 1 x1 1 x2 >= 1 : subproof / i 1 ~x1 >= 1 / qed", HOLDS],
  "a search in the core passes over the derived set": [
    OR,
    "pol 1 / del id 1 : : subproof / i 1 x1 1 x2 1 x3 >= 1",
    'No live constraint syntactically implies "1 x1 1 x2 1 x3 >= 1"',
  ],
  "propagation over the core has the core and the negated claim": [
    `${CHAIN} / 1 x2 >= 1`,
    "pol 1 / del id 3 : : subproof / rup >= 1 / qed",
    HOLDS,
  ],
  "propagation over the core loses what is deleted": [
    `${OR} / ${OR}`,
    "pol 1 / del id 1 / del id 2 / output EQUISATISFIABLE IMPLICIT",
    "EQUISATISFIABLE needs every deletion from the core to be checked, and that on line 4 was not",
  ],
  "a clause is watched again when the unit that satisfied it goes": [
    "1 x1 1 x2 1 x3 >= 1 / 1 x2 1 x5 >= 1 / 1 ~x3 1 x4 >= 1 / 1 ~x3 1 ~x4 >= 1 / 1 ~x1 1 x6 >= 1 / 1 ~x1 1 ~x6 >= 1",
    "rup 1 x2 1 x5 >= 1 / pol 5 6 + 2 d / red 1 x2 >= 1 : x2 -> 1 / rup 1 x2 1 x5 >= 1 / del id 9 / rup 1 x2 >= 1",
    HOLDS,
  ],
  "the derived set comes back after a rule on the core": [MIN, "pol 1 / obju diff 0 / pol 2", HOLDS],
  "the last copy takes those that were named with it": [
    OR,
    `pol 1 / del spec ${OR} / del id 2 / is_deleted ${OR}`,
    HOLDS,
  ],
  "a subproof deletes one constraint": [
    CHAIN,
    "del id 1 2 : : subproof",
    "A deletion with a subproof takes one constraint of the core, not 2",
  ],
  "a derived constraint goes with any witness": [OR, "strengthening_to_core on / pol 1 / del id 2 : x1 -> 1", HOLDS],
  "a nested subproof sees no auxiliary variables": [OR, `${DOM} / pbc 1 x1 >= 1 : subproof / pol $a1`, LEAKED],
  "a goal without an order sees no auxiliary variables": [
    OR,
    `${RED} / proofgoal #1 / pol $a1`,
    `${LEAKED} (in goal #1 of "red" on line 2, which assumes ">= 1")`,
  ],
  "the negated claim is no goal": [OR, `${RED} / proofgoal 2`, 'The rule "red" on line 2 has no goal 2'],
  "a constraint's goal may be proved again": [OR, `${RED} / proofgoal 1 / qed / proofgoal 1 / qed / qed`, HOLDS],
  "a scope ends with no hint": [OR, `${DOM} / scope leq / end scope : 1`, "The end of a scope takes no hint"],

  "equal constraints have equal degrees": [
    OR,
    "e 1 x1 1 x2 >= 4294967297",
    'No live constraint equals "1 x1 1 x2 >= 4294967297"',
  ],
  "equal constraints have equal weights": [OR, "e 4097 x1 1 x2 >= 1", 'No live constraint equals "4097 x1 1 x2 >= 1"'],
  "equal constraints have equal lengths": [
    OR,
    "e 1 x1 1 x2 1 x3 >= 1 : 1",
    `Constraint 1, "${OR}", is not "1 x1 1 x2 1 x3 >= 1"`,
  ],
  "a live image has the same weights": ["1 x1 1 x2 >= 2 / 4097 x3 1 x4 >= 2", RENAME, image("1 x3 1 x4 >= 2")],
  "a live image is compared in all its bits": [
    "1 x1 1 x2 >= 2 / 4294967297 x3 1 x4 >= 2",
    RENAME,
    image("1 x3 1 x4 >= 2"),
  ],
  "a constraint is renamed with all its bits": [
    "4294967297 x1 4294967297 x2 >= 8589934593 / 1 x3 1 x4 >= 1",
    RENAME,
    image("4294967297 x3 4294967297 x4 >= 8589934593"),
  ],
  "a witness may name a preserved variable that stays": [COUNT, "red 1 x3 >= 1 : x3 -> 1 x1 -> x1", HOLDS],

  "only a specification derives": [OR, edited("end transitivity", "rup >= 0"), misplaced("transitivity")],
  "only a specification has redundance": [OR, edited("end transitivity", "red >= 0"), misplaced("transitivity")],
  "a subproof of an order has no redundance": [
    OR,
    edited("rup >= 1", "red >= 0"),
    `${misplaced("proof")} (in goal #1 of "proof" on line 21, which assumes "1 ~$c1 >= 1")`,
  ],
  '"vars" has only lists': [OR, edited("left u1", "pol 1"), misplaced("vars")],
  'only "vars" has lists': [OR, edited("spec /", "spec / left u2 /"), misplaced("spec")],
  "a specification may map to the order's variables": [
    OR,
    "def_order oo / vars / left u1 / right v1 / aux $a1 / end vars / spec / red 1 ~$a1 1 u1 >= 1 : $a1 -> u1 / end spec / end def_order",
    HOLDS,
  ],
  "a fresh list is not the order's own": [
    OR,
    edited("left u1", "fresh_right u1"),
    'The list "fresh_right" belongs in the other "vars"',
  ],
  "a list comes once": [OR, edited("left u1", "left u1 / left u2"), 'The list "left" is given twice'],
  "a list of plain variables must come": [OR, edited("left u1 / ", ""), 'The list "left" is missing'],
  "the definition does not change after a proof": [
    OR,
    edited("end def_order", "def"),
    'The section "def" cannot come here',
  ],
  '"vars" comes first': [OR, "def_order oo / def", 'The section "vars" must come before "def"'],
  "a section ends with no hint": [OR, edited("end vars", "end vars : 1"), 'The section "vars" ends with a plain "end"'],
  'a section does not end with "qed"': [
    OR,
    edited("end vars", "qed vars"),
    'The section "vars" ends with a plain "end"',
  ],
  "a section ends with its name": [OR, edited("end vars", "end def"), 'The block that ends here is "vars", not "def"'],
  "an order is not empty": [OR, "def_order oo / end def_order", 'The section "def_order" is empty'],
  "the loaded order has its name": [
    OR,
    `${ONE} / load_order one x1 / eord_loaded two x1`,
    'The loaded order is "one", on other literals if not under another name',
  ],
  "the loaded order has no further literals": [
    OR,
    `${ONE} / load_order one x1 / eord_loaded one x1 x2`,
    'The loaded order is "one", on other literals if not under another name',
  ],
  "equal orders have equal lists": [
    OR,
    `${ONE} / eord_def one / ${
      VARS.replace("left u1 / right v1", "left v1 / right u1")
    } / def / 1 ~u1 1 v1 >= 1 / end def / end eord_def`,
    'The order "one" is defined otherwise',
  ],

  "no preserved set is not the empty one": [OR, "epreserved", "The preserved set is another"],
  "an output with no preserved set lacks the empty one": [
    `preserved: / ${OR}`,
    "output EQUIENUMERABLE FILE",
    "The output formula's preserved set is not the proof's",
    OR,
  ],
  "an implicit output has no preserved set to compare": [COUNT, "output EQUIENUMERABLE IMPLICIT", "equienumerable"],
  "an output gains no objective": [
    OR,
    "output DERIVABLE FILE",
    "The output formula's objective is not the proof's",
    MIN,
  ],
  "an output need not have the derived set": [OR, "pol 1 2 * / output DERIVABLE FILE", "derivable", OR],
  "a good solution excuses only EQUIOPTIMAL": [
    MIN,
    "soli x1 x2 / sol x1 ~x2 / output DERIVABLE IMPLICIT",
    cut("DERIVABLE"),
  ],
  "an excluded solution does not excuse EQUIOPTIMAL": [
    MIN,
    "soli x1 x2 / solx x1 ~x2 / output EQUIOPTIMAL IMPLICIT",
    cut("EQUIOPTIMAL"),
  ],
  "a logged solution rules out a refutation": [OR, "sol x1 / conclusion UNSAT", "The proof has logged a solution"],
  "a solution outlasts a later unchecked deletion": [OR, "sol x1 / del id 1 / conclusion SAT", "sat"],
  "SAT needs a solution": [OR, "del id 1 / conclusion SAT", "No solution is given, and none has been logged"],
  "SAT needs a formula with no objective": [
    MIN,
    "conclusion SAT : x1 x2",
    "With an objective the conclusion is BOUNDS",
  ],
  "bounds need an objective": [FALSE, "rup >= 1 / conclusion BOUNDS INF INF", "The formula has no objective"],
  "INF is above every number": [MIN, "conclusion BOUNDS INF 1", "The lower bound is above the upper bound"],
  "a preserved set alone leaves a lower bound": [`preserved: x1 / ${MIN}`, "conclusion BOUNDS 0 INF", "bounds 0 INF"],
  '"solx" alone leaves a lower bound': [MIN, "solx x1 x2 / conclusion BOUNDS 0 3", "bounds 0 3"],
  'a lower bound is not above "obji"': [
    MIN,
    "obji 1 / rup >= 1 / conclusion BOUNDS 2 INF",
    "The lower bound 2 is above the logged value 1",
  ],
  "a lower bound is not above an excluded solution": [
    "min: 1 x1 / 1 x1 >= 0",
    "solx ~x1 / conclusion BOUNDS 1 INF",
    "The lower bound 1 is above the logged value 0",
  ],
  "a complete enumeration counts every solution": [
    COUNT,
    "solx x1 / solx ~x1 / rup >= 1 / conclusion ENUMERATION_COMPLETE 1",
    "The proof has excluded 2 solutions, not 1",
  ],
  "a partial enumeration may follow a cutoff": [
    `preserved: x1 / ${MIN}`,
    "obji 0 / conclusion ENUMERATION_PARTIAL 0",
    "enumeration_partial 0",
  ],
  "the end marker follows the conclusion": [
    OR,
    "output NONE / end pseudo-Boolean proof",
    'Only "conclusion" can come here',
  ],
  "only the end marker follows the conclusion": [
    OR,
    "output NONE / conclusion NONE / pol 1",
    'Only "end pseudo-Boolean proof" can come here',
  ],

  "a statement starts with a rule": [OR, "1", 'Expected a rule, found "1"'],
  'the proof does not end with "qed"': [
    OR,
    "qed pseudo-Boolean proof",
    'The proof ends with "end pseudo-Boolean proof"',
  ],
  "a keyword is one of those allowed": [OR, "strengthening_to_core up", 'Expected "on" or "off", found "up"'],
  "a name is a word": [OR, "start_time 1", 'Expected a name, found "1"'],
  "a name has no sign": [OR, "start_time ~tt", 'Expected a name, found "~tt"'],
  "a degree is a number": [OR, "rup >= x1", 'Expected a degree, found "x1"'],
  "a literal is a word": [OR, "rup 1 7 >= 0", 'Expected a literal, found "7"'],
  "a variable is a word": [OR, "pol 1 7 w", 'Expected a variable, found "7"'],
  'one literal stands before "<=="': [
    OR,
    "rup x1 x2 <== >= 1",
    'Expected "==>", or "<==" after one literal, found "<=="',
  ],
  "an arrow follows a leading literal": [OR, "rup x1 >= 1", 'Expected "==>", or "<==" after one literal, found ">="'],
  "an objective is not empty": [MIN, "eobj", 'Expected a coefficient or a constant, found ";"'],
  "a division has its divisor": [OR, "pol 1 s d", 'The operator "d" needs a number before it'],
  "a number does not run into a name": [OR, "rup 1x1 >= 0", 'Expected a number, found "1x1"'],
};

for (const [name, [formula, steps, expected, output]] of Object.entries(CASES)) {
  Deno.test(`veripb: ${name}`, async () => equal(await verdictOn(formula, proofOf(steps), output), expected));
}

Deno.test("veripb: a proof with no footer says nothing of an output formula", async () => {
  const verdict = await verdictOn(OR, "pseudo-Boolean proof version 3.0\n", OR);
  equal(verdict, "The proof has no footer, so it says nothing of the output formula");
});

Deno.test("veripb: version 2.0 keeps a proof by contradiction out of the core", async () => {
  equal(await verdictOn(OR, proofOf(`strengthening_to_core on / red ${OR} / deld 2`, 2)), HOLDS);
});

Deno.test("veripb: constraints raise their goals after the indexes are swept", async () => {
  const steps = `${"pol 1 / ".repeat(3)}e ${OR} / del range 2 5 / red 1 ~x1 >= 1 : x1 -> 0`;
  equal(await withTinyTables(() => verdictOn(OR, proofOf(steps))), image("1 x2 >= 1"));
});

Deno.test("veripb: a number keeps to the limit", async () => {
  await rejects(verdictOn(OR, proofOf(`rup >= -${"1".repeat(MAX_DIGITS + 1)}`)), {
    message: `proof:2:8: The number has more digits than the limit of ${MAX_DIGITS}`,
  });
});
