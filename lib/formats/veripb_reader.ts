/** Reads VeriPB proofs, versions 3.0 and 2.0. `docs/veripb.md` lists the rules. */

import { describePlace, UnsupportedError } from "../io/errors.ts";
import type { Scanner } from "../io/scanner.ts";
import type { Literal, Variable } from "../logic/literal.ts";
import type { Name, Names } from "./veripb_names.ts";
import {
  type Bound,
  type Conclusion,
  GUARANTEES,
  NEGATED_CLAIM,
  type Reference,
  type Section,
  type Selection,
  type Statement,
  type VariableRole,
  type Witness,
} from "./veripb_statements.ts";
import { Syntax } from "./veripb_syntax.ts";
import { Token, Tokens } from "./veripb_tokens.ts";

/** The other spellings that version 2.0 has. */
const SHORT_FORMS: Record<string, string> = {
  p: "pol",
  u: "rup",
  d: "d",
  v: "solx",
  o: "soli",
  w: "wiplvl",
  pre_order: "def_order",
};

const NO_WITNESS: Witness = new Map();

/** The fields describe the statement that `next` returned last. */
export class VeripbReader {
  line = 0;
  /** The label before the statement, with its `@`. */
  label: string | undefined;
  readonly #tokens: Tokens;
  readonly #syntax: Syntax;
  /** The rule that each word stands for, as far as it has been met. */
  readonly #rules = new Map<Name, string>();
  #inOrderCheck = false;
  /** Whether bare constraints come next, up to an `end`. */
  #inConstraints = false;

  constructor(readonly scanner: Scanner) {
    this.#tokens = new Tokens(scanner);
    this.#syntax = new Syntax(this.#tokens);
  }

  get names(): Names {
    return this.#tokens.names;
  }

  get version(): number {
    return this.#tokens.version;
  }

  /** One of the statement's auxiliary variables, or 0. */
  get auxiliary(): Variable {
    return this.#syntax.auxiliary;
  }

  /** Reads a statement, if the chunks so far hold another. */
  next(): Statement | undefined {
    const tokens = this.#tokens;
    if (!tokens.fill()) return undefined;
    this.line = tokens.line;
    this.#syntax.auxiliary = 0;
    this.label = tokens.kind === Token.label ? this.#syntax.reference() as string : undefined;
    const rule = this.#rule();
    if (this.#inConstraints && rule !== "end" && rule !== "qed") {
      return this.#ended({ rule: "constraint", claim: this.#syntax.constraint() });
    }
    if (rule === undefined) return tokens.expected("a rule");
    return this.#derivation(rule) ?? this.#structure(rule) ?? this.#bookkeeping(rule) ?? this.#unknown(rule);
  }

  #rule(): string | undefined {
    const tokens = this.#tokens;
    if (tokens.kind === Token.hash && this.version === 2) return "setlvl";
    if (tokens.kind !== Token.word || tokens.value < 0) return undefined;
    let rule = this.#rules.get(tokens.value);
    if (rule === undefined) {
      // As a key the word is interned, which makes comparing it cheap.
      [rule] = Object.keys({ [tokens.text]: true });
      if (this.version === 2 && Object.hasOwn(SHORT_FORMS, rule)) rule = SHORT_FORMS[rule];
      this.#rules.set(tokens.value, rule);
    }
    return rule;
  }

  /** Steps over the rule's word. */
  get #after(): Syntax {
    this.#tokens.advance();
    return this.#syntax;
  }

  #unknown(rule: string): never {
    throw new UnsupportedError(`${describePlace(this.#tokens.place)}: Unknown rule "${rule.slice(0, 40)}"`);
  }

  #derivation(rule: string): Statement | undefined {
    const tokens = this.#tokens;
    switch (rule) {
      case "pol":
        return this.#ended({ rule, program: this.#after.program() });
      case "rup":
        return this.#ended({ rule, claim: this.#after.constraint(), hints: this.#rupHints() });
      case "ea":
      case "e":
      case "i":
      case "ia":
        if (rule === "ea" && this.version === 3) return undefined;
        return this.#ended({ rule, claim: this.#after.constraint(), hint: this.#hint() });
      case "pbc":
        return { rule, claim: this.#after.constraint(), witness: NO_WITNESS, subproof: this.#subproof() };
      case "red":
      case "dom": {
        const claim = this.#after.constraint();
        const witness = tokens.accept(Token.colon) ? this.#syntax.witness() : NO_WITNESS;
        return { rule, claim, witness, subproof: this.#subproof() };
      }
      case "del":
      case "delc":
      case "deld":
      case "d": {
        if (rule === "d" && this.version === 3) return undefined;
        const selection: Selection = rule === "del"
          ? this.#selection("id", "range", "spec", "find")
          : { by: "id", ids: this.#after.references() };
        const witness = tokens.accept(Token.colon) ? this.#syntax.witness() : NO_WITNESS;
        return { rule: rule === "d" ? "del" : rule, selection, witness, subproof: this.#subproof() };
      }
      case "core":
        return this.#ended({ rule, selection: this.#selection("id", "range") });
      case "a":
      case "is_deleted": {
        const claim = this.#after.constraint();
        // An assumption may carry remarks for other tools.
        while (rule === "a" && tokens.kind !== Token.end) tokens.advance();
        return this.#ended({ rule, claim });
      }
    }
  }

  #structure(rule: string): Statement | undefined {
    const tokens = this.#tokens;
    switch (rule) {
      case "proofgoal": {
        tokens.advance();
        const name = this.#goalName();
        return this.#opened({
          rule,
          name,
          goal: name[0] === "#"
            ? { internal: Number(name.slice(1)) }
            : { constraint: name[0] === "@" ? name : Number(name) },
        });
      }
      case "scope":
        return this.#opened({ rule, side: this.#after.word("leq", "geq") });
      case "qed":
      case "end":
        return this.#closing(rule);
      case "def_order":
      case "eord_def":
        this.#inOrderCheck = rule === "eord_def";
        return this.#opened({ rule, name: this.#after.name() });
      case "vars":
      case "spec":
      case "def":
      case "transitivity":
      case "reflexivity":
      case "proof":
        tokens.advance();
        this.#inConstraints = rule === "def" || (rule === "spec" && this.#inOrderCheck);
        return this.#opened({ rule: "section", section: rule satisfies Section });
      case "left":
      case "right":
      case "aux":
      case "fresh_right":
      case "fresh_aux_1":
      case "fresh_aux_2":
        return this.#ended({
          rule: "variables",
          role: rule satisfies VariableRole,
          variables: this.#after.variables(),
        });
      case "load_order":
      case "eord_loaded":
        tokens.advance();
        return this.#ended({
          rule,
          name: tokens.kind === Token.word ? this.#syntax.name() : undefined,
          literals: this.#syntax.literals(),
        });
    }
  }

  #bookkeeping(rule: string): Statement | undefined {
    const tokens = this.#tokens;
    const syntax = this.#syntax;
    switch (rule) {
      case "f":
        tokens.advance();
        return this.#ended({
          rule,
          count: tokens.kind === Token.end && this.version === 2 ? undefined : syntax.integer("a count", 0),
        });
      case "setlvl":
      case "wiplvl":
        return this.#ended({ rule, value: this.#after.integer("a level", 0) });
      case "obji":
        return this.#ended({ rule, value: this.#after.integer("a value of the objective") });
      case "strengthening_to_core":
        return this.#ended({ rule, on: this.#after.word("on", "off") === "on" });
      case "sol":
      case "soli":
      case "solx":
        return this.#ended({
          rule,
          solution: this.#after.literals(),
          value: this.#colon() ? syntax.integer("a value of the objective") : undefined,
        });
      case "obju":
        return {
          rule,
          relative: this.#after.word("new", "diff") === "diff",
          objective: syntax.affine(),
          subproof: this.#subproof(),
        };
      case "eobj":
        return this.#ended({ rule, objective: this.#after.affine() });
      case "preserved_add":
      case "preserved_rm": {
        const variable = this.#after.variable();
        tokens.accept(Token.colon);
        return { rule, variable, claim: syntax.constraint(), subproof: this.#subproof() };
      }
      case "epreserved":
        return this.#ended({ rule, variables: this.#after.variables() });
      case "output": {
        const guarantee = this.#after.word(...GUARANTEES);
        if (tokens.kind === Token.word && ["PERMUTATION", "CONSTRAINT"].includes(tokens.text)) {
          this.#unknown(`output ${tokens.text}`);
        }
        return this.#ended({
          rule,
          guarantee,
          file: guarantee !== "NONE" && syntax.word("FILE", "IMPLICIT") === "FILE",
        });
      }
      case "conclusion":
        return this.#ended({ rule, conclusion: this.#conclusion() });
      case "start_time":
      case "end_time":
        this.#after.name();
        return this.#ended({ rule });
      case "fail":
        tokens.advance();
        return this.#ended({ rule });
    }
  }

  #closing(rule: "qed" | "end"): Statement {
    const tokens = this.#tokens;
    this.#inConstraints = false;
    if (this.#after.acceptWord("pseudo-Boolean")) {
      if (rule === "qed") tokens.fail('The proof ends with "end pseudo-Boolean proof"');
      this.#syntax.word("proof");
      return this.#ended({ rule: "end of proof" });
    }
    if (this.version === 2) {
      return this.#ended({
        rule,
        name: undefined,
        hint: this.#syntax.atReference ? this.#syntax.reference() : undefined,
      });
    }
    const named = tokens.kind !== Token.end && tokens.kind !== Token.colon;
    const name = !named ? undefined : tokens.kind === Token.word ? this.#syntax.name() : this.#goalName();
    return this.#ended({ rule, name, hint: this.#hint() });
  }

  #goalName(): string {
    return this.#tokens.accept(Token.hash)
      ? `#${this.#syntax.integer("a goal's number", 1)}`
      : `${this.#syntax.reference()}`;
  }

  #selection(...kinds: ("id" | "range" | "spec" | "find")[]): Selection {
    const syntax = this.#after;
    const by = syntax.word(...kinds.filter((kind) => kind !== "find" || this.version === 2));
    if (by === "id") return { by, ids: syntax.references() };
    return by === "range"
      ? { by, from: syntax.reference(), to: syntax.reference() }
      : { by: "spec", claim: syntax.constraint() };
  }

  #conclusion(): Conclusion {
    const syntax = this.#after;
    const type = syntax.word("NONE", "SAT", "UNSAT", "BOUNDS", "ENUMERATION_COMPLETE", "ENUMERATION_PARTIAL");
    const solution = (): Literal[] | undefined => this.#tokens.accept(Token.colon) ? syntax.literals() : undefined;
    const bound = (): Bound => syntax.acceptWord("INF") ? undefined : syntax.integer('a bound or "INF"');
    if (type === "NONE") return { type };
    if (type === "SAT") return { type, solution: solution() };
    if (type === "UNSAT") return { type, hint: this.#hint() };
    if (type === "BOUNDS") return { type, lower: bound(), hint: this.#hint(), upper: bound(), solution: solution() };
    return { type, count: syntax.integer("a number of solutions", 0), hint: this.#hint() };
  }

  /** Whether an optional part follows. In version 2.0 a semicolon closes a constraint even if nothing does. */
  #colon(): boolean {
    return this.#tokens.accept(Token.colon) && (this.version === 3 || this.#tokens.kind !== Token.end);
  }

  #hint(): Reference | undefined {
    return this.#colon() ? this.#syntax.reference() : undefined;
  }

  #rupHints(): Reference[] | undefined {
    if (!this.#colon()) return undefined;
    const hints: Reference[] = [];
    while (this.#tokens.kind !== Token.end) {
      hints.push(this.#tokens.accept(Token.tilde) ? NEGATED_CLAIM : this.#syntax.reference());
    }
    return hints.length > 0 ? hints : undefined;
  }

  /** Ends a statement that may open a subproof, and says whether it does. */
  #subproof(): boolean {
    const opens = this.#colon();
    if (opens) this.#syntax.word(this.version === 2 ? "begin" : "subproof");
    if (!opens || this.version === 2) this.#end();
    return opens;
  }

  /** In version 3.0 the next statement follows the opening of a block with no semicolon between. */
  #opened(statement: Statement): Statement {
    return this.version === 2 ? this.#ended(statement) : statement;
  }

  #ended(statement: Statement): Statement {
    this.#end();
    return statement;
  }

  #end(): void {
    if (this.version === 2) this.#tokens.accept(Token.colon);
    if (!this.#tokens.accept(Token.end)) this.#tokens.expected(this.version === 2 ? "the end of the line" : '";"');
  }
}
