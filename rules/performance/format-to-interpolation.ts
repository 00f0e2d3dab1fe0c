import {
  argumentsOf,
  defineRule,
  EFFECTS,
  escapeForLiteral,
  formatCallOf,
  identifiersNamed,
  isResultDropped,
  losesComments,
  mayHaveEffects,
  nameOf,
  parseCompositeFormat,
  possibleCallsOf,
  PRECEDENCE,
  replace,
  safeFix,
  stringValueOf,
  textAs,
  unwrap,
  type Fix,
  type RuleContext,
  type SyntaxNode,
  type Type,
} from "#api";

export default defineRule({
  id: "CSG0101",
  name: "format-to-interpolation",
  category: "performance",
  severity: "info",
  summary: "`string.Format` or `string.Concat` does what an interpolated string would.",
  explanation: {
    why: "An interpolated string shows each value where it will stand, and cannot get out of step with its arguments. On .NET 6 and later it also needs no parsing at run time and no boxing.",
    bad: `string Greet(string name, int unread) => string.Format("Hello {0}, you have {1} messages", name, unread);`,
    good: `string Greet(string name, int unread) => $"Hello {name}, you have {unread} messages";`,
    fix: "Writes the interpolated string. There is no fix when an argument that may have side effects would be repeated or reordered, or when an argument spans lines or has a comment.",
    suppress:
      "When the format is to be moved to a resource for translation, or the arguments are too long to read inline.",
  },
  fix: "safe",
  calls: ["Format", "Concat"],
  summaries: [EFFECTS],
  isLocal: true,
  on: {
    invocation_expression(node, context) {
      const { types, project, report } = context;
      const given = argumentsOf(node).map(({ value }) => value);
      if (given.length < 2 || !given.some(isText) || project.languageVersion < 6) return;
      const calls = possibleCallsOf(node, types);
      if (calls.length === 0 || !calls.every(({ method }) => method.is("System.String", "Format", "Concat"))) return;
      const template = nameOf(node) === "Format" ? templateOfFormat(node, context) : templateOfConcat(given, context);
      if (!template || types.inExpressionTree(node) !== "no" || isResultDropped(node, types)) return;
      report(
        node,
        `This string.${nameOf(node)} can be an interpolated string: $"…".`,
        interpolate(node, template, context),
      );
    },
  },
});

interface Template {
  readonly isVerbatim: boolean;
  /** Text as it is written in a literal, with single braces, and the values between. */
  readonly parts: readonly (string | SyntaxNode)[];
}

function isText(value: SyntaxNode): boolean {
  return value.kind === "string_literal";
}

/** The literal's own spelling, unless an escape in it may stand for a brace. */
function spellingOf(literal: SyntaxNode, isVerbatim: boolean): string {
  const value = stringValueOf(literal) ?? "";
  if (isVerbatim) return value.replaceAll('"', '""');
  const isPlain = /^"(?!"")/.test(literal.text) && !/\\(?:x|[uU]0+7[bdBD])/.test(literal.text);
  return isPlain ? literal.text.slice(1, -1) : escapeForLiteral(value);
}

function templateOfFormat(node: SyntaxNode, { types }: RuleContext): Template | undefined {
  const call = formatCallOf(node, types);
  const [first, ...rest] = argumentsOf(node);
  if (!call?.values || call.format !== first?.value || !isText(call.format) || rest.some(({ name }) => name))
    return undefined;
  const { values, format } = call;
  const isVerbatim = format.text.startsWith("@");
  const { parts, holes, fault } = parseCompositeFormat(spellingOf(format, isVerbatim));
  const isPlain = holes.every(
    ({ index, alignment, specifier }) => index < values.length && alignment === undefined && specifier === undefined,
  );
  if (fault || !isPlain || new Set(holes.map(({ index }) => index)).size !== values.length) return undefined;
  return { isVerbatim, parts: parts.map((part) => (typeof part === "string" ? part : (values[part.index] ?? ""))) };
}

function templateOfConcat(given: readonly SyntaxNode[], { types }: RuleContext): Template | undefined {
  if (given.every(isText) || given.some(({ parent }) => parent?.field("name"))) return undefined;
  // A span is passed to save a copy, and before .NET 6 cannot stand in a hole.
  if (given.some((value) => !types.of(value).isKnown || types.of(value).name.endsWith("Span"))) return undefined;
  const isVerbatim = given.filter(isText).every(({ text }) => text.startsWith("@"));
  return { isVerbatim, parts: given.map((value) => (isText(value) ? spellingOf(value, isVerbatim) : value)) };
}

function interpolate(node: SyntaxNode, { isVerbatim, parts }: Template, context: RuleContext): Fix | undefined {
  const values = parts.filter((part) => typeof part !== "string");
  if (losesComments(node) || values.some(({ text }) => /[\r\n]|"""/.test(text)) || !keepsOrder(values, context))
    return undefined;
  const content = parts.map((part) => {
    if (typeof part === "string") return part.replace(/[{}]/g, "$&$&");
    // In a hole, a `:` outside brackets would begin the format.
    const isBare = part.descendants("alias_qualified_name").length === 0;
    return `{${isBare ? textAs(part, PRECEDENCE.conditional + 1) : `(${part.text})`}}`;
  });
  return safeFix("Interpolate", replace(node, `${isVerbatim ? "$@" : "$"}"${content.join("")}"`));
}

/** Whether evaluating the values as the holes come does the same as evaluating each once, in the arguments' order. */
function keepsOrder(values: readonly SyntaxNode[], context: RuleContext): boolean {
  const isReordered = values.some((value, at) => value.start < (values[at - 1]?.start ?? 0));
  const moved = isReordered ? values : values.filter((value, at) => value === values[at - 1]);
  // A hole is turned into text at once, so a later argument could no longer change what it shows.
  const mutable = values.find((value) => value.kind === "identifier" && isMutableObject(context.types.of(value)));
  const isChanged = values.some(
    (value) =>
      mutable &&
      value.start > mutable.start &&
      identifiersNamed(mutable.text, value).length > 0 &&
      mayHaveEffects(value, context),
  );
  return !isChanged && moved.every((value) => isRepeatable(value, context));
}

function isMutableObject(type: Type): boolean {
  return type.isReferenceType && !type.is("System.String");
}

function isRepeatable(value: SyntaxNode, context: RuleContext): boolean {
  if (mayHaveEffects(value, context)) return false;
  // A static member such as `DateTime.Now` or `Guid.NewGuid()` may give another value each time.
  return [unwrap(value), ...value.descendants("member_access_expression", "identifier")].every((part) => {
    const symbol = context.types.symbolOf(part);
    if (symbol?.symbolKind !== "member" || symbol.kind === "field") return true;
    if (symbol.kind === "property" && context.summaryOf(EFFECTS, symbol)?.hasEffects) return false;
    return !symbol.has("static") || symbol.isExtension;
  });
}
