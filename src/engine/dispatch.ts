import { KIND_IDS } from "../syntax/node-kinds.js";
import { nameOf, TYPE_DECLARATION_KINDS } from "../syntax/shapes.js";
import type { SyntaxNode, SyntaxTree } from "../syntax/tree.js";
import type { Rule, RuleContext } from "./rule.js";

/** A rule with its context for one tree. */
export interface Run {
  readonly rule: Rule;
  readonly context: RuleContext;
}

/** Makes one call into a rule. It is where failures are caught and time is counted. */
export type Invoke = (run: Run, listener: (node: SyntaxNode, context: RuleContext) => void, node: SyntaxNode) => void;

interface Subscription {
  readonly run: Run;
  readonly listener: (node: SyntaxNode, context: RuleContext) => void;
}

const MEMBER_KINDS = `method_declaration constructor_declaration destructor_declaration operator_declaration
  conversion_operator_declaration property_declaration indexer_declaration event_declaration event_field_declaration
  field_declaration enum_member_declaration`.split(/\s+/);
const INVOCATION_ID = KIND_IDS.get("invocation_expression");

/** Walks the tree once, and gives each node to the rules that asked for its kind. */
export function dispatch(tree: SyntaxTree, runs: readonly Run[], invoke: Invoke): void {
  const byKind = new Array<Subscription[] | undefined>(KIND_IDS.size);
  const byCallName = new Map<string, Subscription[]>();
  const subscribe = (kind: string, subscription: Subscription): void => {
    (byKind[KIND_IDS.get(kind) ?? 0] ??= []).push(subscription);
  };

  for (const run of runs) {
    const { rule } = run;
    for (const [kind, listener] of Object.entries(rule.on ?? {})) {
      if (kind !== "invocation_expression" || !rule.calls) subscribe(kind, { run, listener });
      else for (const name of rule.calls) byCallName.set(name, [...(byCallName.get(name) ?? []), { run, listener }]);
    }
    if (rule.onType)
      for (const kind of TYPE_DECLARATION_KINDS) subscribe(kind, { run, listener: symbolListener(rule) });
    if (rule.onMember) for (const kind of MEMBER_KINDS) subscribe(kind, { run, listener: symbolListener(rule) });
  }

  const { kinds } = tree.flat;
  for (let index = 0; index < kinds.length; index++) {
    const kind = kinds[index] ?? 0;
    const subscriptions = byKind[kind];
    if (subscriptions) for (const { run, listener } of subscriptions) invoke(run, listener, tree.nodeAt(index));
    if (kind !== INVOCATION_ID || byCallName.size === 0) continue;
    const call = tree.nodeAt(index);
    for (const { run, listener } of byCallName.get(nameOf(call)) ?? []) invoke(run, listener, call);
  }
}

function symbolListener(rule: Rule): Subscription["listener"] {
  return (node, context) => {
    for (const declaration of node.child("variable_declaration")?.childrenOf("variable_declarator") ?? [node]) {
      const symbol = context.types.declaredBy(declaration);
      if (symbol?.symbolKind === "type") rule.onType?.(symbol, declaration, context);
      else if (symbol?.symbolKind === "member") rule.onMember?.(symbol, declaration, context);
    }
  };
}
