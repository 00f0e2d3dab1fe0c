// A first look, by names alone, at whether a function's inputs can get to a sink. Most cannot, and are spared the types.
import type { Member } from "../../../semantics/symbols.js";
import { argumentsOf, nameOf, parametersOf, receiverOf } from "../../../syntax/shapes.js";
import type { SyntaxNode } from "../../../syntax/tree.js";
import type { Summary, SummaryContext } from "../../rule.js";
import { namedCalleesOf } from "../named-callees.js";
import { rootOf } from "../places.js";
import { possibleCallsOf } from "../possible-calls.js";
import { isInert } from "./library-effects.js";
import { SINK_WORDS } from "./sinks.js";

/** How many calls deep request data is followed. */
export const DEPTH = 3;

/** In a file up to this length, calls are resolved in full when their receiver does not tell what they run. */
const SHORT_FILE = 6_000;
const LONG_FILE = 30_000;

const HARMLESS_TYPE =
  /^(?:bool|u?int|u?long|u?short|float|double|decimal|Guid|Date\w*|TimeSpan|CancellationToken)[?[\]]*$/;

/** Long files cost more than all the rest. Only text is followed into them, into methods that are short or hold a sink. */
export function isLongFile(text: string): boolean {
  return text.length > LONG_FILE && !/class \w+Controller\b/.test(text);
}

export const SINK_AHEAD: Summary<boolean> = {
  id: "sink-ahead",
  depth: DEPTH,
  readsFile: (text) => !isLongFile(text) || SINK_WORDS.test(text),
  compute: (method, context) =>
    isLongFile(context.source.text) ? SINK_WORDS.test(method.text) : mayReachSink(method, context),
};

export function mayReachSink(owner: SyntaxNode, context: SummaryContext): boolean {
  if (SINK_WORDS.test(owner.text)) return true;
  const isTainted = taintByNames(owner);
  return owner.descendants("invocation_expression", "object_creation_expression").some((call) => {
    const receiver = receiverOf(call);
    const isOwn = call.kind === "invocation_expression" && argumentsOf(call).length === 0 && !receiver;
    if (isInert(call) || !(isOwn || isTainted(call))) return false;
    return calleesOf(call, context).some((callee) => context.summaryOf(SINK_AHEAD, callee));
  });
}

function calleesOf(call: SyntaxNode, { types, source }: SummaryContext): readonly Member[] {
  const named = call.kind === "invocation_expression" ? namedCalleesOf(call, types) : [];
  if (named.length > 0 || source.text.length > SHORT_FILE) return named;
  return possibleCallsOf(call, types).map(({ method }) => method);
}

/** Tells whether some code mentions a name that may hold an input, in whatever order the function runs. */
function taintByNames(owner: SyntaxNode): (code: SyntaxNode) => boolean {
  const parameters = [
    ...parametersOf(owner),
    ...owner.descendants("lambda_expression", "local_function_statement").flatMap(parametersOf),
  ];
  const names = new Set(parameters.filter((each) => !HARMLESS_TYPE.test(each.field("type")?.text ?? "")).map(nameOf));
  // Without parameters, the inputs are fields and properties, whose names are not known here.
  if (parameters.length === 0 || owner.tree.text.includes("BindPropert")) return () => true;
  const isTainted = (code: SyntaxNode): boolean =>
    [code, ...code.descendants("identifier")].some(
      (name) => name.kind === "identifier" && (names.has(name.text) || name.text.includes("Request")),
    );
  for (const node of owner.descendants(
    "variable_declarator",
    "assignment_expression",
    "foreach_statement",
    "declaration_expression",
    "declaration_pattern",
    "expression_statement",
  )) {
    const given =
      node.kind === "foreach_statement"
        ? node.field("right")
        : node.kind.startsWith("declaration")
          ? node.ancestor("invocation_expression", "is_pattern_expression")
          : node;
    const target = node.field("left") ?? node.field("name") ?? receiverOf(node.children[0]);
    // A field that is called on is a service far more often than a builder.
    const name = target && nameOf(rootOf(target));
    if (name && given && !(node.kind === "expression_statement" && name.startsWith("_")) && isTainted(given))
      names.add(name);
  }
  return isTainted;
}
