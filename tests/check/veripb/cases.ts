/** Small proofs with their verdicts, by topic: a formula, the steps, the verdict, and perhaps an output formula. */

import { BIT_ORDER, weightedOrder } from "./support.ts";

const OR = "1 x1 1 x2 >= 1";
const CHAIN = `${OR} / 1 ~x1 1 x2 >= 1`;
const FALSE = `${CHAIN} / 1 ~x2 >= 1`;
const MIN = `min: 1 x1 2 x2 / ${OR}`;
const COUNT = `preserved: x1 / ${OR}`;
const DEFINED = "preserved: x1 / 1 x1 1 ~x2 >= 1 / 1 ~x1 1 x2 >= 1";
const BIT = `${BIT_ORDER} / load_order bit x1`;
const LEX = `${weightedOrder("lex", [2n ** 70n, 1])} / load_order lex x1 x2`;
const SWAP = "dom 1 ~x1 1 x2 >= 1 : x1 -> x2 x2 -> x1";
const SCOPED = `${BIT} / ${SWAP} : subproof / scope leq / proofgoal #1 / rup >= 1 / qed #1 : -1 / end scope`;
const STRICT = "scope geq / proofgoal #2 / rup >= 1 / qed #2 : -1 / end scope / qed dom";
const OK = "derivation";

const dead = (id: number): string => `Constraint ${id} has been deleted, or has ended with its block`;
const noRup = (c: string, over = ""): string =>
  `Unit propagation${over} from the negation of "${c}" ends without a conflict`;
const open = (goal: string, c: string): string => `Goal ${goal}, cannot be proved automatically: "${c}"`;
const image = (id: number, c: string): string => open(`${id}, that constraint under the witness`, c);
const cut = (what: string): string => `${what} cannot rest on "soli", "solx" or "obji", which remove solutions`;
const unchecked = (what: string, line = 2): string =>
  `${what} needs every deletion from the core to be checked, and that on line ${line} was not`;
const edited = (from: string, to: string): string => BIT_ORDER.replace(from, () => to);
const LEAKED = "The auxiliary variable $a1 exists only inside an order and its scopes";
const NOT_STRICT = "Goal #2, that the image is strictly below in the order, cannot be proved automatically";

export const CASES: Record<string, [formula: string, steps: string, verdict: string, output?: string][]> = {
  "the input and its ids": [
    ["1 x1 1 x2 = 1", "f 2 / e 1 x1 1 x2 >= 1 : 1 / e 1 x1 1 x2 <= 1 : 2", OK],
    [OR, "f 2", "The formula has 1 constraints, not 2"],
    ["p cnf 2 2\n1 -1 0\n-2 -2 1 0\n", "f 2 / e >= 0 : 1 / e 1 x1 1 ~x2 >= 1 : 2", OK],
    ["p cnf 1 1\n-01 -1 0\n", "e 1 ~x1 >= 1 : 1", OK],
    [`@or ${OR}`, `@copy pol @or / e ${OR} : @copy / @copy pol x1 / e 1 x1 >= 0 : @copy`, OK],
    [OR, "pol @none", "The label @none is not defined"],
    [OR, "@name f 1", "This statement yields no constraint, so it takes no label"],
    [OR, "pol 2", "There is no constraint 2 yet"],
    [OR, "pol -2", "The reference -2 goes back before the first id"],
    ["aa ~x3 ==> 1 x1 1 x2 >= 2", "e 2 ~aa 2 x3 1 x1 1 x2 >= 2 : 1 / e aa ~x3 ==> 1 x1 1 x2 >= 2 : 1", OK],
    ["@half ~aa <== 1 x1 2 x2 <= 1", "e 2 ~aa 1 x1 2 x2 >= 2 : @half", OK],
    ["aa bb <== 1 x1 >= 1", "", 'Only one literal can stand before "<=="'],
    ["p cnf 1 1\nx 1 0\n", "", 'A VeriPB proof cannot speak of "x" lines: "encode" turns them into CNF'],
  ],
  "implication": [
    [CHAIN, "pol 1 2 + 2 d / e 1 x2 >= 1 : -1", OK],
    [CHAIN, "pol 1 x1 w x2 w / e >= -1 : -1", OK],
    [CHAIN, "pol 1 2", "The rule must leave one constraint, not 2"],
    [CHAIN, "pol 1 0 d", 'Expected a positive number, found "0"'],
    [CHAIN, "pol 1 -1 *", 'Expected a positive number, found "-1"'],
    [CHAIN, "rup 1 x2 >= 1 / rup 1 x2 >= 1 : 2 1 / rup 1 x2 >= 1 : 1 2 ~ / rup 1 x2 >= 1 :", OK],
    [CHAIN, "rup 1 x1 >= 1", noRup("1 x1 >= 1")],
    [CHAIN, "rup 1 x2 >= 1 : 1", noRup("1 x2 >= 1", " over the hints")],
    [CHAIN, "e 1 x2 >= 1", 'No live constraint equals "1 x2 >= 1"'],
    [CHAIN, `e ${OR} : 2`, `Constraint 2, "1 ~x1 1 x2 >= 1", is not "${OR}"`],
    ["3 x1 2 x2 1 x3 >= 3", `i ${OR} / ia ${OR} : 1 / e ${OR} : 2`, OK],
    [OR, "i 1 x1 >= 1", 'No live constraint syntactically implies "1 x1 >= 1"'],
    [OR, "ia 1 x1 >= 1 : 1", `Constraint 1, "${OR}", does not syntactically imply "1 x1 >= 1"`],
    [OR, "a >= 1 / conclusion UNSAT", '">= 1" is assumed and not proved, so this is no proof'],
    [OR, "start_time tt / end_time tt", OK],
    [OR, "fail", "The proof asks to fail here"],
    [OR, "lemma 1", 'Unknown rule "lemma"'],
  ],
  "subproofs": [
    [CHAIN, "@two pbc 1 x2 >= 1 : subproof / pol 1 2 + 3 2 * + / qed : 4 / e 1 x2 >= 1 : 5 / pol @two", OK],
    [CHAIN, "pbc 1 x2 >= 1 : subproof / qed / pol 3", dead(3)],
    [
      OR,
      "pbc 1 x2 >= 1 : subproof / qed : 2",
      'Constraint 2, "1 ~x2 >= 1", is no contradiction (the rule began on line 2)',
    ],
    [
      OR,
      "pbc >= 1 : subproof / qed",
      "No contradiction has been derived, and unit propagation finds none (the rule began on line 2)",
    ],
    [OR, "pbc >= 1 : subproof / proofgoal #1 / qed / qed", 'The rule "pbc" on line 2 has no goal #1'],
    [OR, "pbc >= 1 : subproof / proofgoal 1 / qed / qed", 'The rule "pbc" on line 2 has no goal 1'],
    [OR, "pbc >= 1 : subproof / del id 1", "This statement is not allowed inside a subproof"],
    [OR, "pbc >= 1 : subproof / red 1 x3 >= 1 : x3 -> 1", "This statement is not allowed inside a subproof"],
    [
      OR,
      "pbc >= 1 : subproof / scope leq",
      'A scope belongs straight inside the subproof of "red", "dom" or a deletion',
    ],
    [OR, "proofgoal #1", "A proof goal belongs straight inside a subproof or a scope"],
    [OR, "qed", "No block is open that this belongs to"],
    [
      OR,
      "red 1 x1 >= 1 : x1 -> 0 : subproof / proofgoal #1 / qed",
      'Goal #1, which assumes ">= 0", is not proved. No contradiction has been derived (the rule began on line 2)',
    ],
    [
      OR,
      "red 1 x1 >= 1 : x1 -> 0 : subproof / proofgoal #1 / rup >= 1",
      `${noRup(">= 1")} (in goal #1 of "red" on line 2, which assumes ">= 0")`,
    ],
    [OR, "red 1 x1 >= 1 : x1 -> 1 : subproof / proofgoal #1 / qed : -1 / qed : 3", dead(3)],
    [
      OR,
      "red 1 x1 >= 1 : x1 -> 1 : subproof / proofgoal #1 / qed : -1 / proofgoal #1",
      "Goal #1 has been proved already",
    ],
    [
      OR,
      "red 1 ~x1 >= 1 : x1 -> 0 : subproof / proofgoal #1 / qed : -1 / qed",
      `${image(1, "1 x2 >= 1")} (the rule began on line 2)`,
    ],
    [OR, "red 1 ~x1 >= 1 : x1 -> 0 x2 -> 1 : subproof / proofgoal 1 / qed 1 : 3 / qed / e 1 ~x1 >= 1 : 4", OK],
  ],
  "redundance and dominance": [
    [OR, "red 1 x1 >= 1 : x1 -> 1 / red 1 ~x2 >= 1 : x2 0 / e 1 ~x2 >= 1 : 3", OK],
    [CHAIN, "red 1 x2 >= 1", OK],
    [CHAIN, "red 1 x1 >= 1", open("#1, the claim under the witness", "1 x1 >= 1")],
    [OR, "red 1 ~x1 >= 1 : x1 -> 0", image(1, "1 x2 >= 1")],
    [OR, "red 1 x1 >= 1 : x2 -> 1", open("#1, the claim under the witness", "1 x1 >= 1")],
    [OR, "red 1 x3 >= 1 : x3 -> 1 / red 1 ~x3 >= 1 : x3 -> 0", image(2, ">= 1")],
    [OR, "red 1 ~x1 1 x2 >= 1 : x1 -> x2 x2 -> x1", OK],
    [OR, "red 1 x1 >= 1 : x1 -> 1 x1 -> 0", "The witness maps x1 twice"],
    [MIN, "red 1 ~x2 >= 1 : x2 -> 0 x1 -> 1", OK],
    [MIN, "red 1 x1 >= 1 : x1 -> 1", open("#2, that the objective does not rise", "1 x1 >= 1")],
    [MIN, "dom 1 ~x2 >= 1 : x2 -> 0 x1 -> 1", OK],
    [MIN, "dom 1 x3 >= 1 : x3 -> 1", open("#1, that the objective falls", ">= 1")],
    [OR, SWAP, "Dominance needs a loaded order or an objective"],
    [COUNT, "red 1 x1 >= 1 : x1 -> 1", "The witness moves the preserved variable x1"],
    [OR, `${LEX} / ${SWAP}`, OK],
    [OR, `${LEX} / load_order / ${SWAP}`, "Dominance needs a loaded order or an objective"],
    [
      OR,
      `${LEX} / dom 1 x1 1 ~x2 >= 1 : x1 -> x2 x2 -> x1`,
      open(
        "#1, that the image is not above in the order",
        "1180591620717411303423 x1 1180591620717411303423 ~x2 >= 1180591620717411303423",
      ),
    ],
    [OR, `${LEX} / dom 1 x3 >= 1 : x3 -> 1`, `${NOT_STRICT}: no conflict follows from ">= 0"`],
    [OR, `${LEX} / dom 1 ~x1 >= 1 : x1 -> 0`, image(1, "1 x2 >= 1")],
    [OR, `${LEX} / red 1 ~x1 1 x3 >= 1 : x3 -> 1 / red 1 ~x3 1 x1 >= 1 : x3 -> 0 / ${SWAP}`, OK],
    [OR, `red 1 x1 >= 1 : x1 -> 1 / ${LEX} / ${SWAP}`, image(2, "1 x2 >= 1")],
    [OR, `${BIT} / red 1 x1 >= 1 : x1 -> 1`, open("#2, that the image is not above in the order", "1 $a1 >= 1")],
    [OR, `${BIT} / red 1 x2 >= 1 : x2 -> 1`, OK],
  ],
  "scopes": [
    [OR, `${SCOPED} / ${STRICT} / e 1 ~x1 1 x2 >= 1 : 11`, OK],
    [OR, `${BIT} / ${SWAP} : subproof / scope leq / e 1 ~$a1 1 ~x2 1 x1 >= 1 : 3 / end scope / pol 3`, dead(3)],
    [OR, `${BIT} / ${SWAP} : subproof / scope geq / e 1 ~$a1 1 ~x1 1 x2 >= 1 : 3 / end scope / pol 4`, dead(4)],
    [OR, `${SCOPED} / qed dom`, `${NOT_STRICT}: no conflict follows from "1 $a1 >= 1" (the rule began on line 38)`],
    [OR, `${BIT} / ${SWAP} : subproof / scope geq / proofgoal #1`, 'Goal #1 cannot be proved in the scope "geq"'],
    [OR, `${BIT} / ${SWAP} : subproof / scope geq / proofgoal 1`, 'Goal 1 cannot be proved in the scope "geq"'],
    [OR, `${BIT} / ${SWAP} : subproof / scope leq / proofgoal #2`, 'Goal #2 cannot be proved in the scope "leq"'],
    [
      OR,
      `${BIT} / ${SWAP} : subproof / scope leq / scope geq`,
      'A scope belongs straight inside the subproof of "red", "dom" or a deletion',
    ],
    ...[
      "red 1 $a1 >= 1 : $a1 -> 1",
      "red 1 x3 >= 1 : x3 -> $a1",
      "pol $a1",
      "load_order bit $a1",
      "sol x1 $a1",
      `${SWAP} : subproof / pol $a1`,
    ]
      .map((step): [string, string, string] => [OR, `${BIT} / ${step}`, LEAKED]),
  ],
  "orders": [
    [OR, `${BIT} / eord_loaded bit x1 / f 1 / pol -1 / e ${OR} : 2`, OK],
    [OR, `${BIT} / eord_loaded bit x2`, 'The loaded order is "bit", on other literals if not under another name'],
    [
      OR,
      `${
        weightedOrder("one", [1])
      } / eord_def one / vars / left u1 / right v1 / end vars / def / 1 ~u1 1 v1 >= 1 / end def / end eord_def`,
      OK,
    ],
    [
      OR,
      `${
        weightedOrder("one", [1])
      } / eord_def one / vars / left u1 / right v1 / end vars / def / 1 u1 >= 1 / end def / end eord_def`,
      'The order "one" is defined otherwise',
    ],
    [OR, "load_order bit x1", 'No order is called "bit"'],
    [OR, `${BIT} x2`, 'The order "bit" takes 1 literals, not 2'],
    [OR, edited("$a1 -> 0", "u1 -> 0"), "A witness in a specification may move only auxiliary variables, not u1"],
    [OR, edited("$a1 -> 0", "$a1 -> x1"), "x1 is not a variable of the order"],
    [OR, edited("1 ~u1 1 v1", "1 ~x1 1 v1"), "x1 is not a variable of the order"],
    [OR, edited("1 $a1 >= 1", "1 x1 >= 1"), "x1 is not a variable of the order"],
    [OR, edited("end spec", "red 1 $a1 >= 1 : $a1 -> 1 / end spec"), image(1, "1 ~u1 1 v1 >= 1")],
    [OR, edited("spec /", "spec / pol 1 /"), "There is no constraint 1 yet"],
    [OR, edited("fresh_right w1", "fresh_right"), 'The list "fresh_right" has 0 variables, and needs 1'],
    [OR, edited("fresh_aux_1 $b1", "fresh_aux_1"), 'The list "fresh_aux_1" has 0 variables, and needs 1'],
    [OR, edited("fresh_aux_2 $c1", "fresh_aux_2 $c1 $c2"), 'The list "fresh_aux_2" has 2 variables, and needs 1'],
    [OR, edited("fresh_right w1", "fresh_right v1"), 'v1 is in the list "right" already'],
    [OR, edited("fresh_aux_2 $c1", "fresh_aux_2 $b1"), '$b1 is in the list "fresh_aux_1" already'],
    [OR, edited("right v1", "right u1"), 'u1 is in the list "left" already'],
    [
      OR,
      edited("aux $a1", "aux a1"),
      'The names of auxiliary variables, and no others, start with "$", but the list "aux" has a1',
    ],
    [
      OR,
      "def_order less / vars / left u1 / right v1 / end vars / def / 1 ~u1 1 v1 >= 2 / end def / end def_order",
      `${open("#1, for reflexivity", ">= 1")} (the rule began on line 10)`,
    ],
    [
      OR,
      "def_order near / vars / left u1 / right v1 / end vars / def / 1 u1 1 v1 >= 1 / end def / end def_order",
      `${open("#1, for transitivity", "1 u1 1 (fresh_right 1) >= 1")} (the rule began on line 10)`,
    ],
    ...["sol", "strengthening_to_core on", "output NONE / conclusion SAT", "del id 1"].map((
      step,
    ): [string, string, string] => [
      OR,
      edited("spec /", `spec / ${step} /`),
      'This statement is not allowed in the "spec" of an order',
    ]),
  ],
  "deletion": [
    ...["pol 2", "rup 1 x2 >= 1 : 2", `e ${OR} : 2`, `ia ${OR} : 2`, "core id 2", "del id 2", "conclusion UNSAT : 2"]
      .map((step): [string, string, string] => [OR, `pol 1 / del id 2 / ${step}`, dead(2)]),
    [OR, "pol 1 / pol 1 / pol 1 / deld 3 / del range 2 4 / pol 4 / pol 2", dead(2)],
    [OR, "del range 1 9007199254740991", "There is no constraint 9007199254740990 yet"],
    [OR, "deld 1", "Constraint 1 is in the core"],
    [OR, "pol 1 / delc 2", "Constraint 2 is not in the core"],
    [OR, "pol 1 / pol 1 / core range 2 3 / core id 3 / delc 1 2 / output EQUISATISFIABLE IMPLICIT", "equisatisfiable"],
    [OR, "pol 1 / del id 1 / output EQUISATISFIABLE IMPLICIT", unchecked("EQUISATISFIABLE", 3)],
    [OR, "del id 1 : x1 -> 1 / output EQUISATISFIABLE IMPLICIT", "equisatisfiable"],
    [MIN, "del id 1 : x1 -> 1 / output EQUIOPTIMAL IMPLICIT", unchecked("EQUIOPTIMAL")],
    [COUNT, "del id 1 : x1 -> 1", "The witness moves the preserved variable x1"],
    [OR, `${BIT} / del id 1 : x1 -> 1 / output EQUISATISFIABLE IMPLICIT`, unchecked("EQUISATISFIABLE", 38)],
    [CHAIN, "del id 1 2 : x2 -> 1", "A deletion with a witness takes one constraint of the core, not 2"],
    [
      `${CHAIN} / 1 x2 >= 1`,
      "del id 3 : : subproof / pol 1 2 + 4 2 * + / qed : -1 / output EQUISATISFIABLE IMPLICIT",
      "equisatisfiable",
    ],
    [
      OR,
      "pol 1 / del id 1 : : subproof / pol 2",
      "Constraint 2 is not in the core, and this subproof may use no other",
    ],
    [OR, "pol 1 / del id 1 : : subproof / rup >= 1", noRup(">= 1", " over the core")],
    ["1 x1 >= 1 / 1 ~x1 1 x2 >= 1", "rup 1 x2 1 x3 >= 1 / del id 1 / rup 1 x2 >= 1", noRup("1 x2 >= 1")],
    [OR, `pol 1 / del spec ${OR} / pol 1 2 + / del spec ${OR} / is_deleted ${OR}`, OK],
    [OR, `pol 1 / del spec ${OR} / is_deleted ${OR}`, `"${OR}" is still live`],
    [OR, "del spec 1 x1 >= 1", 'No live constraint equals "1 x1 >= 1"'],
    [OR, "setlvl 1 / pol 1 / setlvl 2 / pol 1 / setlvl 3 / pol 1 / wiplvl 2 / pol 2 / pol 3", dead(3)],
    [
      "1 x1 >= 1",
      `${weightedOrder("one", [1])} / load_order one x1 / pol 1 / del id 1 / dom 1 ~x1 >= 1 : x1 -> 0`,
      image(2, ">= 1"),
    ],
    ["min: 1 x1 / 1 x1 >= 1", "pol 1 / del id 1 / dom 1 ~x1 >= 1 : x1 -> 0", image(2, ">= 1")],
    ["1 x1 >= 1", "strengthening_to_core on / pol 1 / del id 1 / red 1 ~x1 >= 1 : x1 -> 0", image(2, ">= 1")],
    [OR, "pol 1 / strengthening_to_core on / red 1 x3 >= 1 : x3 -> 1 / delc 2 3", OK],
    [OR, "strengthening_to_core on / strengthening_to_core off / red 1 x3 >= 1 : x3 -> 1 / deld 2", OK],
    [
      OR,
      "strengthening_to_core on / del id 1 : x1 -> 1",
      "A deletion takes no witness while strengthening to the core",
    ],
  ],
  "solutions and objectives": [
    [OR, "sol ~x1 / conclusion SAT", "sat"],
    [OR, "sol ~x1 ~x2", "Unit propagation from the solution ends in a conflict"],
    [OR, "sol x3", `After unit propagation the solution does not satisfy constraint 1, "${OR}"`],
    [MIN, "soli x1", "The solution gives no value to x2 of the objective"],
    [MIN, "soli x1 ~x2 : 2", "The solution has the value 1, not 2"],
    [OR, "soli x1 x2", "The formula has no objective"],
    [MIN, "soli ~x1 x2 : 2 / e 1 x1 2 x2 <= 1 : 2 / obji 1 / e 1 x1 2 x2 <= 0 : 3", OK],
    [COUNT, "solx x2", "The solution gives no value to the preserved variable x1"],
    [
      `min: 1 x1 / 1 x1 1 ~x2 >= 1 / 1 ~x1 1 x2 >= 1`,
      "obju new 1 x2 / eobj 1 x2 / obju diff 1 x1 -1 x2 / eobj 1 x1",
      OK,
    ],
    [MIN, "obju new 1 x1", open("#1, that the new objective is at least the old", "2 ~x2 >= 2")],
    [MIN, "obju diff 1 x3", open("#2, that the old objective is at least the new", "1 ~x3 >= 1")],
    [
      MIN,
      "red 1 ~x3 >= 1 : x3 -> 0 / obju diff 1 x3",
      open("#2, that the old objective is at least the new", "1 ~x3 >= 1"),
    ],
    [MIN, "eobj 1 x1", "The objective is another"],
    [DEFINED, "preserved_add x2 : 1 x1 >= 1 / preserved_rm x1 : 1 x2 >= 1 / epreserved x2", OK],
    [DEFINED, "epreserved x2", "The preserved set is another"],
    [DEFINED, "preserved_add x2 : >= 1", open("#1, that the variable implies its definition", "1 ~x2 >= 1")],
    [DEFINED, "preserved_add x2 : >= 0", open("#2, that the definition implies the variable", "1 x2 >= 1")],
    [DEFINED, "preserved_rm x1 : 1 x1 >= 1", "The definition may use only other preserved variables, not x1"],
    [DEFINED, "preserved_rm x1 : 1 x2 >= 1", "The definition may use only other preserved variables, not x2"],
    [DEFINED, "preserved_rm x2 : 1 x1 >= 1", "x2 is not preserved"],
    [OR, "preserved_add x2 : >= 0", "The formula has no preserved set"],
  ],
  "conclusions": [
    [FALSE, "rup >= 1 / conclusion UNSAT", "unsat"],
    [FALSE, "rup >= 1 / conclusion UNSAT : 4", "unsat"],
    [FALSE, "conclusion UNSAT", "No contradiction has been derived"],
    [FALSE, "rup >= 1 / conclusion UNSAT : 1", `Constraint 1, "${OR}", is no contradiction`],
    [FALSE, "rup >= 1 / conclusion NONE", OK],
    [FALSE, "output NONE / rup >= 1 / conclusion UNSAT", 'Only "conclusion" can come here'],
    ["1 x1 >= 1", "solx x1 / rup >= 1 / conclusion UNSAT", cut("Unsatisfiability")],
    [MIN, "obji 0 / conclusion BOUNDS INF INF", cut("Unsatisfiability")],
    [MIN, "obji 0 / conclusion UNSAT", "With an objective the conclusion is BOUNDS"],
    [OR, "conclusion SAT : x1 ~x2", "sat"],
    [OR, "del id 1 / conclusion SAT : ~x1 ~x2", `The solution does not satisfy constraint 1 of the formula, "${OR}"`],
    [OR, "conclusion SAT : x1 ~x1", "The solution has both x1 and ~x1"],
    [OR, "conclusion SAT", "No solution is given, and none has been logged"],
    [FALSE, "del id 3 / sol x1 x2 / conclusion SAT", unchecked("A logged solution")],
    [MIN, "soli x1 ~x2 / rup >= 1 / conclusion BOUNDS 1 1", "bounds 1 1"],
    [MIN, "conclusion BOUNDS 1 : 1 5 : x1 x2", "bounds 1 5"],
    [MIN, "obji 1 / rup >= 1 / conclusion BOUNDS 1 INF", "bounds 1 INF"],
    [`max: 1 x1 / ${OR}`, "soli x1 / conclusion BOUNDS -1 -1", "bounds -1 -1"],
    [`min: 1 x1 / ${FALSE}`, "rup >= 1 / conclusion BOUNDS INF INF", "bounds INF INF"],
    [MIN, "soli x1 ~x2 / rup >= 1 / conclusion BOUNDS 2 2", "The lower bound 2 is above the logged value 1"],
    [MIN, "obji 1 / rup >= 1 / conclusion BOUNDS 1 1", "No solution is given, and none has been logged"],
    [MIN, "conclusion BOUNDS 2 INF", 'No live constraint implies the lower bound, "1 x1 2 x2 >= 2"'],
    [MIN, "conclusion BOUNDS 0 2 : x1 x2", "The best solution has the value 3, above the upper bound 2"],
    [MIN, "conclusion BOUNDS 1 0", "The lower bound is above the upper bound"],
    [MIN, "del id 1 / soli ~x1 ~x2 / conclusion BOUNDS 0 0", unchecked("A logged solution")],
    [
      `preserved: / ${MIN}`,
      "solx x1 x2 / conclusion BOUNDS 3 3",
      'A lower bound cannot rest on "solx", which may remove better solutions',
    ],
    [COUNT, "solx x1 / solx ~x1 / rup >= 1 / conclusion ENUMERATION_COMPLETE 2 : -1", "enumeration_complete 2"],
    [`preserved: / ${OR}`, "solx x1 / conclusion ENUMERATION_COMPLETE 1", "enumeration_complete 1"],
    [`preserved: / ${OR}`, "solx x1 / conclusion UNSAT", cut("Unsatisfiability")],
    [COUNT, "solx x1 / conclusion ENUMERATION_PARTIAL 1", "enumeration_partial 1"],
    [COUNT, "solx x1 / conclusion ENUMERATION_PARTIAL 2", "The proof has excluded 1 solutions, not 2"],
    [COUNT, "solx x1 / conclusion ENUMERATION_COMPLETE 1", "No contradiction has been derived"],
    [COUNT, "solx x1 / del id 2 / solx x1 / conclusion ENUMERATION_PARTIAL 2", unchecked("An enumeration", 3)],
    [OR, "solx x1 / conclusion ENUMERATION_PARTIAL 1", "An enumeration needs a preserved set"],
    [
      `preserved: x1 / ${MIN}`,
      "obji 0 / conclusion ENUMERATION_COMPLETE 0",
      'A complete enumeration cannot rest on "soli" or "obji", which remove solutions',
    ],
  ],
  "outputs": [
    [CHAIN, "del id 2 / output DERIVABLE FILE", "derivable", OR],
    [
      OR,
      "red 1 x1 >= 1 : x1 -> 1 / core id 2 / del id 1 / output EQUISATISFIABLE FILE",
      "equisatisfiable",
      "1 x1 >= 1",
    ],
    [
      OR,
      "red 1 x1 >= 1 : x1 -> 1 / output DERIVABLE FILE",
      'Constraint 2 of the output formula, "1 x1 >= 1", is not in the core',
      `${OR} / 1 x1 >= 1`,
    ],
    [
      CHAIN,
      "output EQUISATISFIABLE FILE",
      'Constraint 2 of the core, "1 ~x1 1 x2 >= 1", is not in the output formula',
      OR,
    ],
    [MIN, "output EQUIOPTIMAL FILE", "equioptimal", MIN],
    [MIN, "output EQUIOPTIMAL FILE", "The output formula's objective is not the proof's", `min: 1 x1 / ${OR}`],
    [MIN, "soli x1 x2 / sol x1 ~x2 / output EQUIOPTIMAL IMPLICIT", "equioptimal"],
    [MIN, "soli x1 ~x2 / output EQUIOPTIMAL IMPLICIT", cut("EQUIOPTIMAL")],
    [MIN, "obji 0 / output DERIVABLE IMPLICIT", cut("DERIVABLE")],
    ["1 x1 >= 1", "solx x1 / output EQUISATISFIABLE IMPLICIT", cut("EQUISATISFIABLE")],
    [MIN, "output EQUISATISFIABLE IMPLICIT", "With an objective the guarantee is EQUIOPTIMAL"],
    [OR, "output EQUIOPTIMAL IMPLICIT", "The formula has no objective"],
    [COUNT, "output EQUIENUMERABLE FILE", "equienumerable", COUNT],
    [COUNT, "output EQUIENUMERABLE FILE", "The output formula's preserved set is not the proof's", OR],
    [OR, "output EQUIENUMERABLE IMPLICIT", "EQUIENUMERABLE needs a preserved set"],
    [OR, "output DERIVABLE FILE", "The proof speaks of an output formula, and none is given"],
    [OR, "output NONE", "An output formula is given, and the proof says nothing of it", OR],
    [OR, "output DERIVABLE PERMUTATION", 'Unknown rule "output PERMUTATION"'],
  ],
  "wide numbers": [
    [
      OR,
      "pol 1 9007199254740993 * / e 9007199254740992 x1 9007199254740992 x2 >= 9007199254740992",
      'No live constraint equals "9007199254740992 x1 9007199254740992 x2 >= 9007199254740992"',
    ],
    ["9007199254740992 x1 1 x2 1 x3 >= 9007199254740993", "rup 1 x1 >= 1 / rup 1 x2 >= 1", noRup("1 x2 >= 1")],
    [OR, "rup 1 x1 >= -18446744073709551616 / pol -1 x1 w / e >= -18446744073709551617 : -1", OK],
    [OR, "rup 1 x1 >= 18446744073709551616", noRup("1 x1 >= 18446744073709551616")],
    [
      OR,
      "red 9223372036854775807 x3 9223372036854775807 x4 >= 9223372036854775807 : x3 -> 0 x4 -> 0",
      open("#1, the claim under the witness", ">= 9223372036854775807"),
    ],
  ],
};
