import { bodyOf, isStatement, nameOf, parametersOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { writeCase, writeCondition, writeExpression } from "./expression-steps.js";
import { FlowGraph, type FlowStep } from "./graph.js";
import { operandsOf } from "./operands.js";
import { newStep, StepWriter, type PendingFinally } from "./step-writer.js";

/** A `finally` is written once for each way out. Nested deeper than this, the ways share one copy. */
const MAX_COPIED_FINALLY_DEPTH = 3;

const graphs = new WeakMap<SyntaxNode, FlowGraph>();

/** The graph of a function, or of another node that `flowOwnerOf` gives. It is built on first use. */
export function flowGraphOf(owner: SyntaxNode): FlowGraph {
  let graph = graphs.get(owner);
  if (!graph) graphs.set(owner, (graph = new GraphBuilder(owner).build()));
  return graph;
}

/** The block or expression that a function runs. For a property, that may be its initialiser. */
export function codeOf(owner: SyntaxNode): SyntaxNode | undefined {
  return bodyOf(owner) ?? (owner.kind === "property_declaration" ? owner.field("value") : undefined);
}

/** What `break`, `continue` and `goto` can reach from inside a statement. */
interface JumpScope {
  readonly break?: FlowStep;
  readonly continue?: FlowStep;
  /** By label, or by `case` and its value. */
  readonly labels?: ReadonlyMap<string, FlowStep>;
}

class GraphBuilder {
  private readonly writer = new StepWriter();
  private readonly scopes: JumpScope[] = [];
  private readonly exit: FlowStep;
  private finallyDepth = 0;

  constructor(private readonly owner: SyntaxNode) {
    this.exit = newStep("join", owner);
  }

  build(): FlowGraph {
    const { owner, writer } = this;
    const entry = writer.add(owner, "join");
    if (owner.kind === "compilation_unit") {
      this.writeStatements(owner.childrenOf("global_statement").flatMap((global) => global.children));
    } else if (owner.kind === "variable_declarator" || owner.kind === "primary_constructor_base_type") {
      writeExpression(writer, owner);
    } else {
      const header = owner.kind === "accessor_declaration" ? owner.parent?.parent : owner;
      for (const parameter of header ? parametersOf(header) : []) writer.add(parameter);
      writeExpression(writer, owner.child("constructor_initializer"));
      this.write(codeOf(owner));
    }
    writer.place(this.exit);
    return new FlowGraph(owner, writer.steps, entry, this.exit);
  }

  private write(node: SyntaxNode | undefined): void {
    if (!node) return;
    const { writer } = this;
    if (!isStatement(node)) return writeExpression(writer, node);
    switch (node.kind) {
      case "expression_statement":
      case "local_declaration_statement":
      case "return_statement":
      case "throw_statement":
      case "yield_statement":
        for (const operand of operandsOf(node)) writeExpression(writer, operand);
    }
    writer.add(node);
    switch (node.kind) {
      case "block":
        return this.writeStatements(node.children);
      case "if_statement":
        return this.writeIf(node);
      case "while_statement":
      case "do_statement":
      case "for_statement":
      case "foreach_statement":
        return this.writeLoop(node);
      case "switch_statement":
        return this.writeSwitch(node);
      case "try_statement":
        return this.writeTry(node);
      case "labeled_statement":
        return this.write(node.children[1]);
      case "using_statement":
      case "lock_statement":
      case "fixed_statement":
      case "checked_statement":
      case "unsafe_statement":
        for (const child of node.children) this.write(child);
        return;
      case "return_statement":
        return writer.jump(this.exit);
      case "yield_statement":
        return node.token("break") && writer.jump(this.exit);
      case "throw_statement":
        return writer.raise();
      case "break_statement":
        return writer.jump(this.scopes.findLast((scope) => scope.break)?.break);
      case "continue_statement":
        return writer.jump(this.scopes.findLast((scope) => scope.continue)?.continue);
      case "goto_statement":
        return this.writeGoto(node);
    }
  }

  private writeStatements(statements: readonly SyntaxNode[]): void {
    this.scopes.push({ labels: labelsAmong(statements) });
    this.writeLabeled(statements);
    this.scopes.pop();
  }

  private writeLabeled(statements: readonly SyntaxNode[]): void {
    for (const statement of statements) {
      for (const name of labelNamesOf(statement)) {
        const label = this.scopes.at(-1)?.labels?.get(name);
        if (label?.index === -1) this.writer.place(label);
      }
      this.write(statement);
    }
  }

  private writeGoto(node: SyntaxNode): void {
    const [target] = node.children;
    const name = !target ? "default" : node.token("case") ? `case ${target.text}` : nameOf(target);
    const label = this.scopes.findLast((scope) => scope.labels?.has(name))?.labels?.get(name);
    if (label) return this.writer.jump(label);
    // The value is spelled otherwise than in its label, so it may mean any of them.
    const { open } = this.writer;
    for (const candidate of this.scopes.findLast((scope) => scope.break && scope.labels)?.labels?.values() ?? []) {
      this.writer.open = open;
      this.writer.jump(candidate);
    }
  }

  private writeIf(first: SyntaxNode): void {
    const { writer } = this;
    const ends: FlowStep[] = [];
    let node: SyntaxNode | undefined = first;
    for (; node?.kind === "if_statement"; node = node.field("alternative")) {
      if (node !== first) writer.add(node);
      const whenFalse = writeCondition(writer, node.field("condition"));
      this.write(node.field("consequence"));
      ends.push(...writer.open);
      writer.open = whenFalse;
    }
    this.write(node);
    writer.merge(ends);
  }

  private writeLoop(node: SyntaxNode): void {
    const { writer } = this;
    const [head, next, end] = [newStep("join", node), newStep("join", node), newStep("join", node)];
    const writeAll = (role: string): void => {
      for (const child of node.children) if (child.role === role) writeExpression(writer, child);
    };
    writeAll(node.kind === "foreach_statement" ? "right" : "initializer");
    writer.place(head);
    let done: readonly FlowStep[] = [];
    if (node.kind === "foreach_statement") {
      writer.addThrowing(node, "join");
      done = writer.open;
      writer.add(node.field("left") ?? node);
    } else if (node.kind !== "do_statement") done = writeCondition(writer, node.field("condition"));
    this.scopes.push({ break: end, continue: next });
    this.write(node.field("body"));
    this.scopes.pop();
    writer.place(next);
    writeAll("update");
    if (node.kind === "do_statement") done = writeCondition(writer, node.field("condition"));
    writer.jump(head);
    writer.open = done;
    writer.place(end);
  }

  private writeSwitch(node: SyntaxNode): void {
    const { writer } = this;
    writeExpression(writer, node.field("value"));
    const sections = (node.field("body")?.children ?? []).map((section) => newStep("join", section));
    const labels = labelsAmong(sections.flatMap((section) => section.node.children));
    const end = newStep("join", node);
    for (const section of sections) {
      const [pattern] = section.node.children;
      if (section.node.token("default")) labels.set("default", section);
      if (!pattern || isStatement(pattern)) continue;
      labels.set(`case ${pattern.text}`, section);
      const unmatched = writeCase(writer, pattern, section.node.child("when_clause"));
      writer.jump(section);
      writer.open = unmatched;
    }
    writer.jump(labels.get("default") ?? end);
    this.scopes.push({ break: end, labels });
    for (const section of sections) {
      writer.place(section);
      this.writeLabeled(section.node.children.filter(isStatement));
    }
    this.scopes.pop();
    writer.place(end);
  }

  private writeTry(node: SyntaxNode): void {
    const { writer } = this;
    const block = node.child("finally_clause")?.child("block");
    if (!block) return this.writeTryAndCatches(node);
    const outerHandler = writer.handler;
    const unwinding = newStep("join", node);
    const pending: PendingFinally = { statement: node, jumps: new Map() };
    writer.handler = unwinding;
    writer.finallies.push(pending);
    this.writeTryAndCatches(node);
    writer.finallies.pop();
    writer.handler = outerHandler;

    const end = newStep("join", node);
    const ways = [...pending.jumps, [end, writer.open] as const];
    const isShared = ++this.finallyDepth > MAX_COPIED_FINALLY_DEPTH;
    writer.open = isShared ? ways.flatMap(([, from]) => from) : [];
    writer.place(unwinding);
    this.write(block);
    const afterShared = writer.open;
    writer.raise();
    for (const [label, from] of ways) {
      writer.open = isShared ? afterShared : from;
      if (!isShared) this.write(block);
      writer.jump(label);
    }
    this.finallyDepth--;
    writer.place(end);
  }

  private writeTryAndCatches(node: SyntaxNode): void {
    const { writer } = this;
    const catches = node.childrenOf("catch_clause");
    const outerHandler = writer.handler;
    const dispatch = newStep("join", node);
    if (catches.length > 0) writer.handler = dispatch;
    writer.addThrowing(node, "join");
    this.write(node.field("body"));
    writer.handler = outerHandler;
    if (catches.length === 0) return;

    const ends = [...writer.open];
    writer.open = [];
    writer.place(dispatch);
    for (const clause of catches) {
      const declaration = clause.child("catch_declaration");
      const otherType = declaration && nameOf(declaration.field("type")) !== "Exception" ? writer.open : [];
      writer.add(clause);
      if (declaration) writer.add(declaration);
      const filteredOut = writeCondition(writer, clause.child("catch_filter_clause")?.children[0]);
      this.write(clause.field("body"));
      ends.push(...writer.open);
      writer.open = [...otherType, ...filteredOut];
    }
    writer.raise();
    writer.open = ends;
  }
}

function labelNamesOf(statement: SyntaxNode | undefined): string[] {
  if (statement?.kind !== "labeled_statement") return [];
  return [nameOf(statement.children[0]), ...labelNamesOf(statement.children[1])];
}

function labelsAmong(statements: readonly SyntaxNode[]): Map<string, FlowStep> {
  const labels = new Map<string, FlowStep>();
  for (const statement of statements) {
    for (const name of labelNamesOf(statement)) labels.set(name, newStep("join", statement));
  }
  return labels;
}
