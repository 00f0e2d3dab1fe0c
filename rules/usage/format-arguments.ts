import {
  argumentsOf,
  defineRule,
  formatCallOf,
  isExpectedToThrow,
  nameOf,
  parseCompositeFormat,
  reportedSpanOf,
  unwrap,
  type FormatDialect,
  type Project,
  type RuleContext,
  type SemanticModel,
  type SyntaxNode,
} from "#api";

/** The base library's methods that take a format. */
const LIBRARY_NAMES = new Set(
  `Format AppendFormat Write WriteLine Print Assert Create Parse TraceError TraceWarning TraceInformation
  TraceEvent`.split(/\s+/),
);

const CONSTANT_KINDS =
  /^(?:string_literal|identifier|(?:member_access|binary|parenthesized|interpolated_string)_expression)$/;

export default defineRule({
  id: "CA2241",
  name: "format-arguments",
  category: "usage",
  severity: "error",
  summary: "A format string is malformed, or does not match its arguments.",
  explanation: {
    why: 'A malformed format, or a hole with no argument, throws `FormatException` when the line runs, which is often on an error path that no test takes. An argument with no hole is left out of the text without a word. The rule checks `string.Format`, `Console`, `TextWriter`, `StringBuilder.AppendFormat`, and any method marked `[StringFormatMethod]` or `[StringSyntax("CompositeFormat")]`. The format may be any constant.',
    bad: `string Describe(string name, int count) => string.Format("{0} has {2} items", name, count);`,
    good: `string Describe(string name, int count) => string.Format("{0} has {1} items", name, count);`,
    suppress: "When an argument is left out on purpose, as when several formats share one list of arguments.",
    differences:
      "It also reports an unused argument below the highest hole, a format with holes and no arguments, calls with more than three values, and methods marked `[StringFormatMethod]`. It does not count the elements of an array that is passed as the arguments, and is quiet in a test that expects the exception.",
  },
  isLocal: true,
  on: {
    invocation_expression: checkFormat,
    object_creation_expression: checkFormat,
    implicit_object_creation_expression: checkFormat,
    constructor_initializer: checkFormat,
  },
});

function checkFormat(node: SyntaxNode, { types, project, report }: RuleContext): void {
  const call = mayTakeFormat(node, types) ? formatCallOf(node, types) : undefined;
  const format = types.constantOf(call?.format);
  if (!call || typeof format !== "string") return;
  const { holes, fault } = parseCompositeFormat(format, dialectOf(project));
  const message = fault
    ? `Format is malformed at character ${fault.offset + 1}: ${fault.reason}.`
    : call.values && mismatchOf(new Set(holes.map(({ index }) => index)), call.values);
  if (message && !isExpectedToThrow(node)) report(reportedSpanOf(node), message);
}

/** Every call comes here, so most must be turned away before any overload is chosen. */
function mayTakeFormat(node: SyntaxNode, types: SemanticModel): boolean {
  const callee = nameOf(node);
  const isKnown =
    LIBRARY_NAMES.has(callee) || (callee ? types.mayBeMarked("Format", callee) : types.mentions("Format"));
  const given = argumentsOf(node);
  return given.some(({ value, name }, position) => {
    // The methods of packages are checked when a literal has a hole.
    if (!isKnown) return value.kind === "string_literal" && /\{\d/.test(value.text);
    const text = CONSTANT_KINDS.test(value.kind) ? types.constantOf(value) : undefined;
    return typeof text === "string" && (/[{}]/.test(text) || position < given.length - 1 || name !== undefined);
  });
}

function dialectOf({ frameworks }: Project): FormatDialect {
  return frameworks.length > 0 && frameworks.every(({ family }) => family === "framework") ? "framework" : "core";
}

function mismatchOf(used: ReadonlySet<number>, values: readonly SyntaxNode[]): string | undefined {
  const missing = [...used].filter((index) => index >= values.length).sort((a, b) => a - b)[0];
  if (missing !== undefined) {
    const given = ["no arguments are", "only 1 argument is"][values.length] ?? `only ${values.length} arguments are`;
    return `Format uses {${missing}} but ${given} given. Pass the missing value, or number the holes from {0}.`;
  }
  const index = values.findIndex((_, position) => !used.has(position));
  const unused = values[index] && unwrap(values[index]).text;
  if (!unused) return undefined;
  const name = unused.length > 40 || /[\r\n]/.test(unused) ? "its argument" : `the argument '${unused}'`;
  return `Format has no {${index}}, so ${name} is never shown. Add the hole, or remove the argument.`;
}
