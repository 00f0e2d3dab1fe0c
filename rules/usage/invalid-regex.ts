import {
  argumentsOf,
  defineRule,
  findRegexFault,
  isExpectedToThrow,
  nameOf,
  possibleCallsOf,
  receiverOf,
  REGEX_OPTIONS,
  type PossibleCall,
  type RuleContext,
  type SemanticModel,
  type SyntaxNode,
} from "#api";

const PATTERN_TAKERS = [
  "System.Text.RegularExpressions.Regex",
  "System.Text.RegularExpressions.GeneratedRegexAttribute",
  "System.ComponentModel.DataAnnotations.RegularExpressionAttribute",
];

/** When the options are not constant, a pattern is reported only if none of these would save it. */
const LENIENT_OPTIONS = [0, REGEX_OPTIONS.ignorePatternWhitespace, REGEX_OPTIONS.ecmaScript];

export default defineRule({
  id: "CSG0302",
  name: "invalid-regex",
  category: "usage",
  severity: "error",
  summary: "A constant regular expression is one that .NET rejects.",
  explanation: {
    why: "The pattern is parsed when the line runs, and throws then. In a static field that makes the whole class unusable. The rule reads .NET's own dialect with the options that are given, and checks `Regex`, `[GeneratedRegex]` and `[RegularExpression]`.",
    bad: `bool IsText(string path) => System.Text.RegularExpressions.Regex.IsMatch(path, "*.txt");`,
    good: `bool IsText(string path) => System.Text.RegularExpressions.Regex.IsMatch(path, @"\\.txt$");`,
    suppress: "When the pattern is meant to fail. A test that expects the exception is not reported.",
  },
  triggers: ["Regex", "RegularExpression"],
  calls: ["IsMatch", "Match", "Matches", "Replace", "Split", "Count", "EnumerateMatches", "EnumerateSplits"],
  on: {
    invocation_expression(call, context) {
      const owner = receiverOf(call);
      if (argumentsOf(call).length < 2) return;
      const isStatic = owner?.kind === "identifier" && context.types.symbolOf(owner)?.symbolKind === "type";
      if (!owner || isStatic || nameOf(owner) === "Regex") checkPattern(call, context);
    },
    object_creation_expression: checkCreation,
    implicit_object_creation_expression: checkCreation,
    attribute(attribute, context) {
      if (/^(?:GeneratedRegex|RegularExpression)/.test(nameOf(attribute))) checkPattern(attribute, context);
    },
  },
});

function checkCreation(creation: SyntaxNode, context: RuleContext): void {
  const isNamed = creation.kind === "object_creation_expression";
  const mayBeRegex = isNamed
    ? nameOf(creation) === "Regex" || namesAlias(creation)
    : argumentsOf(creation).some(({ value }) => typeof context.types.constantOf(value) === "string");
  if (mayBeRegex && context.types.of(creation).is(...PATTERN_TAKERS)) checkPattern(creation, context);
}

function namesAlias(creation: SyntaxNode): boolean {
  const usings = creation.tree.root.childrenOf("using_directive");
  return usings.some((using) => using.token("=") && nameOf(using) === nameOf(creation));
}

function checkPattern(node: SyntaxNode, { types, report }: RuleContext): void {
  const calls = possibleCallsOf(node, types);
  const [argument, ...others] = calls.map(patternOf);
  const pattern = types.constantOf(argument);
  if (!argument || typeof pattern !== "string" || others.some((other) => other !== argument)) return;
  const faults = calls.flatMap((call) => optionsOf(call, types)).map((options) => findRegexFault(pattern, options));
  const [fault] = faults;
  if (!fault || faults.includes(undefined) || isExpectedToThrow(node)) return;
  report(argument, `This pattern is invalid at character ${fault.offset + 1}: ${fault.reason}.`);
}

function patternOf({ method, arguments: given }: PossibleCall): SyntaxNode | undefined {
  if (!method.containingType?.is(...PATTERN_TAKERS)) return undefined;
  return given.find(({ parameter }) => parameter.name === "pattern")?.value;
}

function optionsOf(call: PossibleCall, types: SemanticModel): readonly number[] {
  const argument = call.arguments.find(({ parameter }) => parameter.name === "options");
  const options = argument ? types.constantOf(argument.value) : 0;
  return typeof options === "number" ? [options] : LENIENT_OPTIONS;
}
