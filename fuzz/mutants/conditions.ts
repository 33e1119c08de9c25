/** Finds the side conditions in a source file, and for each a way to disable it. It looks at syntax and names alone. */

import ts from "npm:typescript@5.9.3";

/** An expression that is forced to a value, or left out. */
export interface Mutant {
  file: string;
  line: number;
  /** The function, the expression and the change. It outlasts edits elsewhere in the file. */
  name: string;
  start: number;
  end: number;
  change: boolean | "skipped" | "emptied";
}

/** The functions that never return. */
const REJECTS = /^(fail|reject\w*|refuse|expected|unknown|unsupported)$/;
/** The functions that return only if a condition holds, but for those that bound memory. */
const REQUIRES = /^(require(?!Room|Words)[A-Z]\w*|check(End|Output)|objectiveOf|solutionValue)$/;
/** The functions that make a fault, for others to throw. */
const FAULTS = /^(refutedBy|diagnose)$/;
/** The calls that take premises away, or that later rules count on. */
const DUTIES = /^(promoteAll|leaveUnchecked|dropLocals|drop|retract|backtrack|unassign|remove)$/;
/** What a rule records about the proof so far. */
const RECORDS = /^(this\.)?#?(state\.\w+|database\.coreOnly|block)$/;
/** The functions whose results are never false. */
const VALUES = /^(label|negation|inequality|push)$/;
/** The lists of what must be shown. */
const GOALS = /^(goals|obligations)$/;

const { AmpersandAmpersandToken: AND, BarBarToken: OR, QuestionQuestionToken: OR_ELSE } = ts.SyntaxKind;

function bare(node: ts.Expression): ts.Expression {
  const wraps = ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node) || ts.isVoidExpression(node);
  return wraps ? bare(node.expression) : node;
}

function calls(node: ts.Expression | undefined, names: RegExp): boolean {
  const call = node && bare(node);
  return !!call && ts.isCallExpression(call) && names.test(/\w*$/.exec(call.expression.getText())![0]);
}

function isBinary(node: ts.Node, ...operators: ts.SyntaxKind[]): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && operators.includes(node.operatorToken.kind);
}

function operands(node: ts.Expression, operator: ts.SyntaxKind): ts.Expression[] {
  const inner = bare(node);
  return isBinary(inner, operator) ? [...operands(inner.left, operator), ...operands(inner.right, operator)] : [inner];
}

function isReason(node: ts.Expression): boolean {
  return ts.isTemplateLiteral(node) || (ts.isStringLiteral(node) && node.text.includes(" ")) || calls(node, FAULTS) ||
    (ts.isObjectLiteralExpression(node) && node.properties.some(({ name }) => name?.getText() === "reason"));
}

/** What stands after `&&` to be computed, and not to be tested. */
function isValue(node: ts.Expression): boolean {
  return ts.isObjectLiteralExpression(node) || ts.isTemplateLiteral(node) || calls(node, VALUES);
}

function returnType(node: ts.Node): string {
  return ts.findAncestor(node, ts.isFunctionLike)?.type?.getText() ?? "";
}

/** How a branch ends. It `declines` if it answers no, and `accepts` if it passes over what follows. */
function outcome(branch: ts.Statement | undefined): "rejects" | "declines" | "accepts" | "either" | undefined {
  const last = branch && ts.isBlock(branch) ? branch.statements.at(-1) : branch;
  if (!last) return undefined;
  if (ts.isThrowStatement(last)) {
    return /^throw (error|limitAt|new LimitError)/.test(last.getText()) ? undefined : "rejects";
  }
  if (ts.isContinueStatement(last)) return "accepts";
  if (!ts.isReturnStatement(last) && !ts.isExpressionStatement(last)) return undefined;
  const value = last.expression;
  if (calls(value, REJECTS) || calls(value, REQUIRES)) return "rejects";
  if (ts.isExpressionStatement(last)) return undefined;
  if (!value || /^(true|undefined|void .*)$/s.test(value.getText())) return "accepts";
  if (isReason(value)) return "rejects";
  if (/^(false|NO_REF)$/.test(value.getText())) return "declines";
  return /\| undefined$/.test(returnType(last)) ? "either" : "accepts";
}

function enclosingName(node: ts.Node): string {
  const owner = ts.findAncestor(node, (n) => ts.isFunctionDeclaration(n) || ts.isClassElement(n));
  return owner ? ts.getNameOfDeclaration(owner)?.getText() ?? "constructor" : "top";
}

class Finder {
  readonly mutants = new Map<string, Mutant>();
  readonly #uses = new Map<string, number>();

  constructor(readonly source: ts.SourceFile) {}

  /** Guards that lead to a rejection, and calls of functions that hold such guards. */
  rejections(node: ts.Node, strict: boolean): void {
    if (ts.isIfStatement(node)) {
      if (outcome(node.thenStatement) === "rejects") this.#guard(node.expression, false, strict);
      if (outcome(node.elseStatement) === "rejects") this.#guard(node.expression, true, strict);
    } else if (ts.isConditionalExpression(node)) {
      const rejects = (branch: ts.Expression, other: ts.Expression): boolean =>
        calls(branch, REJECTS) || (strict && isReason(branch) && other.getText() === "undefined");
      if (rejects(node.whenTrue, node.whenFalse)) this.#guard(node.condition, false, strict);
      if (rejects(node.whenFalse, node.whenTrue)) this.#guard(node.condition, true, strict);
    } else if (isBinary(node, OR, OR_ELSE) && calls(node.right, REJECTS)) {
      if (node.operatorToken.kind === OR) this.#guard(node.left, true, strict);
      else this.#add(node.right, "skipped");
    } else if (ts.isExpressionStatement(node) || ts.isReturnStatement(node)) {
      const guarded = ts.isIfStatement(ts.isBlock(node.parent) ? node.parent.parent : node.parent);
      if (!guarded && calls(node.expression, REQUIRES)) this.#add(node.expression!, "skipped");
    }
  }

  /** Whatever accepts without the general rule: early exits, and the parts of predicates. */
  shortcuts(node: ts.Node): void {
    if (ts.isIfStatement(node)) {
      const end = outcome(node.thenStatement);
      if (end === "accepts" || end === "either") this.#force(node.expression, true);
      if (end === "declines" || end === "either") this.#force(node.expression, false);
    } else if (ts.isReturnStatement(node) && node.expression && returnType(node) === "boolean") {
      const value = bare(node.expression);
      const rejects = calls(value, REJECTS) || (ts.isBinaryExpression(value) && calls(value.right, REJECTS));
      if (!rejects && !/^(true|false)$/.test(value.getText())) this.#force(value, true);
    } else if (ts.isArrowFunction(node) && !ts.isBlock(node.body)) this.#parts(node.body, true);
    else if (ts.isVariableDeclaration(node) && node.initializer) this.#parts(node.initializer, true);
  }

  /** The goals that a rule raises, and what it owes to later rules. */
  obligations(node: ts.Node): void {
    if (ts.isExpressionStatement(node)) {
      const { expression } = node;
      const records = isBinary(expression, ts.SyntaxKind.EqualsToken, ts.SyntaxKind.BarBarEqualsToken) &&
        RECORDS.test(expression.left.getText());
      const raises = GOALS.test(/^(\w+)\.push\(/.exec(expression.getText())?.[1] ?? "");
      const owes = calls(expression, DUTIES) && !expression.getText().includes("observer");
      if (records || raises || owes) this.#add(expression, "skipped");
    } else if (ts.isArrayLiteralExpression(node)) {
      const owner = ts.findAncestor(node.parent, (n) => !ts.isConditionalExpression(n) && !ts.isExpression(n))!;
      const named = ts.isVariableDeclaration(owner) || ts.isPropertyAssignment(owner);
      const listsGoals = named && GOALS.test(owner.name.getText()) && !ts.isSpreadElement(node.parent);
      if (listsGoals || ts.isForOfStatement(node.parent)) node.elements.forEach((goal) => this.#add(goal, "emptied"));
    }
  }

  /** `condition` passes when it is `passing`. If `strict`, the parts that narrow the rejection are dropped too. */
  #guard(condition: ts.Expression, passing: boolean, strict: boolean): void {
    this.#force(condition, passing);
    const narrowing = operands(condition, passing ? OR : AND);
    if (strict && narrowing.length > 1) narrowing.forEach((part) => this.#add(part, !passing));
  }

  #force(condition: ts.Expression, value: boolean): void {
    if (isValue(bare(condition))) return;
    this.#add(bare(condition), value);
    this.#parts(condition, value);
  }

  /** Drops each part of `condition` that alone can keep it from being `value`. */
  #parts(condition: ts.Expression, value: boolean): void {
    const node = bare(condition);
    const [all, any] = value ? [AND, OR] : [OR, AND];
    if (isBinary(node, all)) operands(node, all).forEach((part) => this.#force(part, value));
    else if (isBinary(node, any)) operands(node, any).forEach((part) => this.#parts(part, value));
    else if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken) {
      this.#parts(node.operand, !value);
    } else if (ts.isConditionalExpression(node)) {
      const isGuard = ts.isIfStatement(node.parent);
      for (const branch of [node.whenTrue, node.whenFalse]) {
        if (isGuard) this.#force(branch, value);
        else this.#parts(branch, value);
      }
    }
  }

  #add(node: ts.Node, change: Mutant["change"]): void {
    const [start, end] = [node.getStart(), node.getEnd()];
    const key = `${start} ${end} ${change}`;
    if (this.mutants.has(key)) return;
    const text = node.getText().replace(/\s+/g, " ").replaceAll("this.", "");
    const name = `${enclosingName(node)}: ${text.length > 70 ? `${text.slice(0, 67)}...` : text} -> ${change}`;
    const uses = (this.#uses.get(name) ?? 0) + 1;
    this.#uses.set(name, uses);
    const line = this.source.getLineAndCharacterOfPosition(start).line + 1;
    this.mutants.set(key, {
      file: this.source.fileName,
      line,
      name: uses > 1 ? `${name} (${uses})` : name,
      start,
      end,
      change,
    });
  }
}

/** Of a file that holds no `rules`, only the guards that reject are taken. */
export function findMutants(file: string, text: string, rules: boolean): Mutant[] {
  const finder = new Finder(ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true));
  const visit = (node: ts.Node): void => {
    finder.rejections(node, rules);
    if (rules) {
      finder.shortcuts(node);
      finder.obligations(node);
    }
    node.forEachChild(visit);
  };
  visit(finder.source);
  return [...finder.mutants.values()];
}
