// Which local, parameter or local function a name means. This needs no types.
import { KIND_IDS, type NodeKind } from "../../syntax/node-kinds.js";
import { argumentsOf, isStatement, nameOf, TYPE_DECLARATION_KINDS } from "../../syntax/shapes.js";
import type { SyntaxNode, SyntaxTree } from "../../syntax/tree.js";

interface Entry {
  readonly name: SyntaxNode;
  /** The range of node indexes in which it can be used, within its scope. Only a query narrows it. */
  readonly from: number;
  readonly until: number;
  /** Another of the same name in the same scope. */
  readonly earlier: Entry | undefined;
}

// prettier-ignore
const DECLARING_KINDS: NodeKind[] = [
  "variable_declarator", "parameter", "receiver_parameter", "implicit_parameter", "declaration_expression",
  "declaration_pattern", "recursive_pattern", "list_pattern", "var_pattern", "tuple_pattern", "parenthesized_variable_designation",
  "catch_declaration", "foreach_statement", "local_function_statement", "query_expression", "tuple_expression",
];
const IS_DECLARING = new Uint8Array(256);
for (const kind of DECLARING_KINDS) IS_DECLARING[KIND_IDS.get(kind) ?? 0] = 1;

// prettier-ignore
const SCOPE_KINDS: ReadonlySet<NodeKind> = new Set<NodeKind>([
  "lambda_expression", "switch_expression_arm", "switch_section", "catch_clause", "arrow_expression_clause",
  "while_statement", "do_statement", "for_statement", "foreach_statement", "using_statement", "fixed_statement",
  "constructor_declaration", "field_declaration", "event_field_declaration", "property_declaration", "base_list",
  "let_clause", "where_clause", "select_clause", "group_clause", "order_by_clause", "compilation_unit",
]);

export class VariableIndex {
  /** By name, and then by the index of the node that is the scope. */
  private readonly entries = new Map<string, Map<number, Entry>>();
  private readonly names = new Set<SyntaxNode>();

  constructor(private readonly tree: SyntaxTree) {
    const { kinds } = tree.flat;
    for (let index = 0; index < kinds.length; index++)
      if (IS_DECLARING[kinds[index] ?? 0]) this.collect(tree.nodeAt(index));
  }

  /** Whether this identifier declares a local, parameter or local function. */
  declares(name: SyntaxNode): boolean {
    return this.names.has(name);
  }

  /** The identifier that declares the name. The parameters of a primary constructor are not found here. */
  find(name: string, at: SyntaxNode): SyntaxNode | undefined {
    const scopes = this.entries.get(name);
    if (!scopes) return undefined;
    const { parents } = this.tree.flat;
    for (let index = at.index; index >= 0; index = parents[index] ?? -1) {
      for (let entry = scopes.get(index); entry; entry = entry.earlier) {
        if (at.index < entry.from || at.index >= entry.until) continue;
        return index === 0 && at.ancestor(...TYPE_DECLARATION_KINDS) ? undefined : entry.name;
      }
    }
    return undefined;
  }

  private collect(node: SyntaxNode): void {
    switch (node.kind) {
      case "query_expression":
        return this.collectQuery(node);
      case "tuple_expression":
        // The grammar reads the `var (a, b)` in `(var (a, b), var c) = …` as a call.
        for (const { value } of argumentsOf(node)) {
          if (value.field("function")?.text === "var")
            for (const name of value.field("arguments")?.descendants("identifier") ?? []) this.addVariable(name);
        }
        return;
      case "implicit_parameter":
        return this.add(node, node.parent);
      case "receiver_parameter":
        return this.add(node.field("name"), node.parent);
      case "parameter": {
        const owner = node.parent?.parent;
        return this.add(node.field("name"), owner && TYPE_DECLARATION_KINDS.includes(owner.kind) ? undefined : owner);
      }
      case "foreach_statement":
        return this.add(node.field("left"), node.field("body"));
      case "local_function_statement":
        return this.add(node.field("name"), scopeOfStatement(node));
      case "tuple_pattern":
      case "parenthesized_variable_designation":
        for (const child of node.children) this.addVariable(child);
        return;
      case "variable_declarator":
        if (node.parent?.parent?.kind.endsWith("field_declaration")) return;
        return this.add(node.field("name"), scopeOfVariable(node));
      default:
        return this.addVariable(node.field("name"));
    }
  }

  private addVariable(name: SyntaxNode | undefined): void {
    if (name?.kind === "identifier") this.add(name, name.text === "_" ? undefined : scopeOfVariable(name));
  }

  private collectQuery(query: SyntaxNode): void {
    const clauses = query.children;
    clauses.forEach((clause, position) => {
      const until =
        clauses.find((later, index) => index > position && later.kind === "identifier")?.index ?? query.after;
      const name = rangeVariableOf(clause);
      const group = clause.child("join_into_clause");
      // The variable of a join is in scope in its second key, and after the join unless `into` replaces it.
      const from = clause.kind === "join_clause" ? (clause.token("equals")?.index ?? 0) : clause.after;
      this.add(name, query, from, group?.index ?? until);
      this.add(group?.children[0], query, clause.after, until);
    });
  }

  private add(name: SyntaxNode | undefined, scope: SyntaxNode | undefined, from = 0, until = Infinity): void {
    if (name?.kind !== "identifier" && name?.kind !== "implicit_parameter") return;
    this.names.add(name);
    if (!scope) return;
    const text = nameOf(name);
    let scopes = this.entries.get(text);
    if (!scopes) this.entries.set(text, (scopes = new Map<number, Entry>()));
    scopes.set(scope.index, { name, from, until, earlier: scopes.get(scope.index) });
  }
}

/** The identifier that a clause declares. After `into`, the identifier is a clause of its own. */
export function rangeVariableOf(clause: SyntaxNode): SyntaxNode | undefined {
  if (clause.kind === "identifier") return clause;
  const declares = clause.kind === "from_clause" || clause.kind === "join_clause" || clause.kind === "let_clause";
  return declares ? clause.children.find((child) => child.role !== "type") : undefined;
}

function scopeOfVariable(declaration: SyntaxNode): SyntaxNode | undefined {
  for (let node = declaration.parent; node; node = node.parent) {
    if (SCOPE_KINDS.has(node.kind)) return node;
    if (isStatement(node)) return scopeOfStatement(node);
  }
  return undefined;
}

/** Where the variables of a statement can be used: its block, or itself when it is the body of another. */
function scopeOfStatement(statement: SyntaxNode): SyntaxNode | undefined {
  const { parent } = statement;
  switch (parent?.kind) {
    case "block":
    case "ERROR":
      return parent;
    case "switch_section":
    case "global_statement":
      return parent.parent;
    case "labeled_statement":
      return scopeOfStatement(parent);
    default:
      return statement;
  }
}
