/**
 * The blocks `def_order` and `eord_def`. A definition has databases of its own, so it sees nothing of the proof around
 * it: one for the specification, and one for transitivity and reflexivity.
 */

import type { Names } from "../../formats/veripb_names.ts";
import {
  type Section,
  type Statement,
  type StatementOf,
  TRUE_IMAGE,
  type VariableRole,
} from "../../formats/veripb_statements.ts";
import type { Linear } from "../../logic/linear.ts";
import type { Variable } from "../../logic/literal.ts";
import { Database, fail } from "./database.ts";
import { Derivation, type Position } from "./derivation.ts";
import type { Goal } from "./goals.ts";
import { type Images, substituted } from "./inequalities.ts";
import { Order, type OrderText } from "./order.ts";
import { redundance } from "./strengthening.ts";

/** The sections that each holds, in the order in which they must come. */
const PARTS: Partial<Record<Section | "def_order" | "eord_def", Section[]>> = {
  def_order: ["vars", "spec", "def", "transitivity", "reflexivity"],
  eord_def: ["vars", "spec", "def"],
  transitivity: ["vars", "proof"],
  reflexivity: ["proof"],
};

const OWN_ROLES: VariableRole[] = ["left", "right", "aux"];
const AUXILIARY_ROLES: VariableRole[] = ["aux", "fresh_aux_1", "fresh_aux_2"];

export class OrderDefinition {
  readonly text: OrderText = { left: [], right: [], aux: [], specification: [], definition: [] };
  /** The order, once it has been proved to be one. */
  proved: Order | undefined;
  /** The open sections, each with the last of its own that has begun. */
  readonly #open: { name: keyof typeof PARTS; last?: Section }[];
  readonly #lists = new Map<VariableRole, Variable[]>();
  readonly #roles = new Map<Variable, VariableRole>();
  readonly #shown = new Set<"transitivity" | "reflexivity">();
  #order: Order | undefined;
  #derivation: Derivation;

  constructor(
    readonly rule: "def_order" | "eord_def",
    readonly name: string,
    readonly line: number,
    readonly names: Names,
    readonly position: Position,
  ) {
    this.#open = [{ name: rule }];
    this.#derivation = this.#freshDerivation();
  }

  get finished(): boolean {
    return this.#open.length === 0;
  }

  get openGoal(): string | undefined {
    return this.#derivation.openGoal;
  }

  step(statement: Statement): void {
    const derivation = this.#derivation;
    const section = this.#open.at(-1)!.name;
    const deriving = derivation.depth > 0 || (section === "spec" && this.rule === "def_order");
    if (deriving && derivation.step(statement)) return;
    if (deriving && derivation.depth === 0 && statement.rule === "red") return this.#specify(statement);
    if (derivation.depth === 0) {
      if (statement.rule === "section") return this.#begin(statement.section);
      if (statement.rule === "end" || statement.rule === "qed") return this.#end(statement);
      if (statement.rule === "variables" && section === "vars") return this.#declare(statement);
      if (statement.rule === "constraint") {
        return void this.text[section === "def" ? "definition" : "specification"].push(this.#own(statement.claim));
      }
    }
    fail(`This statement is not allowed in the "${derivation.depth > 0 ? "proof" : section}" of an order`);
  }

  #freshDerivation(): Derivation {
    const database = new Database(this.names);
    return new Derivation(database, this.position, (c) => database.add(this.#own(c), false));
  }

  #isOwn(variable: Variable): boolean {
    return OWN_ROLES.includes(this.#roles.get(variable)!);
  }

  #own(c: Linear): Linear {
    const stranger = c.literals.find((literal) => !this.#isOwn(Math.abs(literal)));
    return stranger === undefined ? c : fail(`${this.names.text(Math.abs(stranger))} is not a variable of the order`);
  }

  /** Definition 1: a specification is derived by redundance, with witnesses over the auxiliary variables alone. */
  #specify({ claim, witness, subproof }: StatementOf<"red">): void {
    for (const [variable, image] of witness) {
      if (this.#roles.get(variable) !== "aux") {
        fail(`A witness in a specification may move only auxiliary variables, not ${this.names.text(variable)}`);
      }
      if (Math.abs(image) !== TRUE_IMAGE && !this.#isOwn(Math.abs(image))) {
        fail(`${this.names.text(Math.abs(image))} is not a variable of the order`);
      }
    }
    const derivation = this.#derivation;
    derivation.begin({
      rule: "red",
      claim: this.#own(claim),
      obligations: redundance({}, claim, witness, "all"),
      finish: () => derivation.keep(claim),
    }, subproof);
  }

  #declare({ role, variables }: StatementOf<"variables">): void {
    if (OWN_ROLES.includes(role) !== (this.#open.length === 2)) fail(`The list "${role}" belongs in the other "vars"`);
    if (this.#lists.has(role)) fail(`The list "${role}" is given twice`);
    this.#lists.set(role, variables);
    for (const variable of variables) {
      const name = (): string => this.names.text(variable);
      if (this.#roles.has(variable)) fail(`${name()} is in the list "${this.#roles.get(variable)}" already`);
      if (this.names.isAuxiliary(variable) !== AUXILIARY_ROLES.includes(role)) {
        fail(`The names of auxiliary variables, and no others, start with "$", but the list "${role}" has ${name()}`);
      }
      this.#roles.set(variable, role);
    }
  }

  /** The list `role`, which must be as long as `model`. */
  #list(role: VariableRole, model?: Variable[]): Variable[] {
    const list = this.#lists.get(role) ?? (AUXILIARY_ROLES.includes(role) ? [] : fail(`The list "${role}" is missing`));
    return !model || list.length === model.length
      ? list
      : fail(`The list "${role}" has ${list.length} variables, and needs ${model.length}`);
  }

  #begin(section: Section): void {
    const parent = this.#open.at(-1)!;
    const parts = PARTS[parent.name] ?? [];
    if (parts.indexOf(section) <= (parent.last ? parts.indexOf(parent.last) : -1)) {
      fail(`The section "${section}" cannot come here`);
    }
    if (parts[0] === "vars" && section !== "vars" && !parent.last) {
      fail(`The section "vars" must come before "${section}"`);
    }
    parent.last = section;
    if (section === "proof") return this.#prove(parent.name as "transitivity" | "reflexivity", true);
    this.#open.push({ name: section });
  }

  #end({ rule, name, hint }: StatementOf<"end">): void {
    const { name: section, last } = this.#open.pop()!;
    if (hint !== undefined || (rule === "qed" && this.position.version === 3)) {
      fail(`The section "${section}" ends with a plain "end"`);
    }
    if (name !== undefined && name !== section) fail(`The block that ends here is "${section}", not "${name}"`);
    if (PARTS[section] && !last) fail(`The section "${section}" is empty`);
    const { text } = this;
    if (section === "vars" && this.#open.length === 1) {
      text.left = this.#list("left");
      text.right = this.#list("right", text.left);
      text.aux = this.#list("aux");
    } else if (section === "spec" && this.rule === "def_order") {
      text.specification = this.#derivation.database.range().map(({ constraint }) => constraint);
      this.#derivation = this.#freshDerivation();
    } else if (section === "def_order") {
      for (const property of ["transitivity", "reflexivity"] as const) {
        if (!this.#shown.has(property)) this.#prove(property, false);
      }
      this.proved = this.#order;
    }
  }

  /** Variables that no statement can name, for a proof of transitivity that is left to the checker. */
  #inventFreshLists(): void {
    const invent = (role: VariableRole, model: Variable[]): void => {
      if (!this.#lists.has(role)) this.#lists.set(role, model.map((_, i) => this.names.of(`(${role} ${i + 1})`)));
    };
    invent("fresh_right", this.text.left);
    invent("fresh_aux_1", this.text.aux);
    invent("fresh_aux_2", this.text.aux);
  }

  /** Equations 12 and 11. */
  #prove(property: "transitivity" | "reflexivity", explicit: boolean): void {
    const order = this.#order ??= new Order(this.text);
    const { left: u, right: v, aux: a } = this.text;
    const between = (x: Variable[], y: Variable[], aux: Variable[]): Images =>
      order.between((i) => x[i], (i) => y[i], aux);
    const S = (images: Images): Linear[] => order.specification.map((c) => substituted(c, images));
    const O = (images: Images): Linear[] => order.definition.map((c) => substituted(c, images));
    let premises = S(between(u, u, a));
    let wanted = O(between(u, u, a));
    if (property === "transitivity") {
      if (!explicit) this.#inventFreshLists();
      const [w, b, c] = [this.#list("fresh_right", u), this.#list("fresh_aux_1", a), this.#list("fresh_aux_2", a)];
      const [uv, vw, uw] = [between(u, v, a), between(v, w, b), between(u, w, c)];
      premises = [...S(uv), ...S(vw), ...S(uw), ...O(uv), ...O(vw)];
      wanted = O(uw);
    }
    // An order with no constraints holds of every pair.
    const goals = (wanted.length > 0 ? wanted : [TRIVIAL]).map((c): Goal => ({
      about: `for ${property}`,
      conclusion: () => c,
    }));
    this.#derivation.begin({
      rule: "proof",
      obligations: { goals },
      premises,
      finish: () => void this.#shown.add(property),
    }, true);
    if (!explicit) this.#derivation.step({ rule: "qed", name: undefined, hint: undefined });
  }
}

const TRIVIAL: Linear = { literals: [], weights: [], degree: 0, equality: false };
