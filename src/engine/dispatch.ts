import { KIND_IDS } from "../syntax/node-kinds.js";
import { nameOf, TYPE_DECLARATION_KINDS } from "../syntax/shapes.js";
import type { SyntaxNode, SyntaxTree } from "../syntax/tree.js";
import type { ActiveRule, Listener, Rule } from "./rule.js";

export interface Subscription {
  /** The rule's place in the list that the table was made from. */
  readonly index: number;
  readonly listener: Listener;
}

interface DispatchTable {
  readonly byKind: readonly Subscription[][];
  readonly byCallName: ReadonlyMap<string, Subscription[]>;
}

const MEMBER_KINDS = `method_declaration constructor_declaration destructor_declaration operator_declaration
  conversion_operator_declaration property_declaration indexer_declaration event_declaration event_field_declaration
  field_declaration enum_member_declaration`.split(/\s+/);
const INVOCATION_ID = KIND_IDS.get("invocation_expression");

/** Files with the same settings share one list of rules, and so one table. */
const tables = new WeakMap<readonly ActiveRule[], DispatchTable>();

function tableOf(rules: readonly ActiveRule[]): DispatchTable {
  const byKind = Array.from(KIND_IDS, (): Subscription[] => []);
  const byCallName = new Map<string, Subscription[]>();
  rules.forEach(({ rule }, index) => {
    const subscribe = (kind: string, listener: Listener): unknown =>
      byKind[KIND_IDS.get(kind) ?? 0]?.push({ index, listener });
    for (const [kind, listener] of Object.entries(rule.on ?? {})) {
      if (kind !== "invocation_expression" || !rule.calls) subscribe(kind, listener);
      else for (const name of rule.calls) byCallName.set(name, [...(byCallName.get(name) ?? []), { index, listener }]);
    }
    if (rule.onType) for (const kind of TYPE_DECLARATION_KINDS) subscribe(kind, symbolListener(rule));
    if (rule.onMember) for (const kind of MEMBER_KINDS) subscribe(kind, symbolListener(rule));
  });
  return { byKind, byCallName };
}

/** Walks the tree once, and gives each node to the running rules that asked for its kind. */
export function dispatch(
  tree: SyntaxTree,
  rules: readonly ActiveRule[],
  isRunning: readonly boolean[],
  invoke: (subscription: Subscription, node: SyntaxNode) => void,
): void {
  let table = tables.get(rules);
  if (!table) tables.set(rules, (table = tableOf(rules)));
  const { byKind, byCallName } = table;
  const { kinds } = tree.flat;
  for (let index = 0; index < kinds.length; index++) {
    const kind = kinds[index] ?? 0;
    const subscriptions = byKind[kind] ?? [];
    for (let at = 0; at < subscriptions.length; at++) {
      const subscription = subscriptions[at];
      if (subscription && isRunning[subscription.index]) invoke(subscription, tree.nodeAt(index));
    }
    const named = kind === INVOCATION_ID && byCallName.size > 0 && byCallName.get(nameOf(tree.nodeAt(index)));
    if (!named) continue;
    for (const subscription of named) if (isRunning[subscription.index]) invoke(subscription, tree.nodeAt(index));
  }
}

function symbolListener(rule: Rule): Listener {
  return (node, context) => {
    for (const declaration of node.child("variable_declaration")?.childrenOf("variable_declarator") ?? [node]) {
      const symbol = context.types.declaredBy(declaration);
      if (symbol?.symbolKind === "type") rule.onType?.(symbol, declaration, context);
      else if (symbol?.symbolKind === "member") rule.onMember?.(symbol, declaration, context);
    }
  };
}
