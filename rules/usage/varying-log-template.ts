import {
  argumentsOf,
  defineRule,
  escapeForLiteral,
  interpolationPartsOf,
  LOGGING_CALLS,
  loggingCallOf,
  losesComments,
  nameOf,
  receiverOf,
  replace,
  unsafeFix,
  unwrap,
  wordsOf,
  type Fix,
  type SemanticModel,
  type SyntaxNode,
} from "#api";

function placeholderFor(value: SyntaxNode, types: SemanticModel): string {
  const type = types.of(value);
  // A span cannot be boxed, and an array would be spread over the placeholders.
  if (!type.isKnown || type.has("ref") || type.kind === "array" || type.kind === "pointer") return "";
  return wordsOf(nameOf(unwrap(value)).replace(/^[ms]_/, ""))
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join("");
}

function fixFor(interpolated: SyntaxNode, types: SemanticModel): Fix | undefined {
  if (interpolated.kind !== "interpolated_string_expression" || losesComments(interpolated)) return undefined;
  let template = "";
  const values: string[] = [];
  const names: string[] = [];
  for (const part of interpolationPartsOf(interpolated)) {
    if (part.kind === "text") {
      template += escapeForLiteral(part.value.replace(/[{}]/g, "$&$&"));
      continue;
    }
    const name = placeholderFor(part.expression, types);
    const layout = part.node.children
      .slice(1)
      .map(({ text }) => text)
      .join("");
    if (name === "" || !/^(?:,\s*-?\d+)?(?::[^\\"]*)?$/.test(layout)) return undefined;
    const copies = names.filter((other) => other === name).length;
    template += `{${name}${copies > 0 ? copies + 1 : ""}${layout}}`;
    names.push(name);
    values.push(part.expression.text);
  }
  return unsafeFix("Use a template", replace(interpolated, [`"${template}"`, ...values].join(", ")));
}

/** A name that csgrep cannot resolve may be a constant of a package that is not restored. */
function mayBeConstant(expression: SyntaxNode, types: SemanticModel): boolean {
  const value = unwrap(expression);
  if (types.constantOf(value) !== undefined)
    return types.of(value).is("System.String") || value.kind === "null_literal";
  if (value.kind === "binary_expression") return value.children.every((side) => mayBeConstant(side, types));
  if (value.kind === "interpolated_string_expression") {
    return interpolationPartsOf(value).every((part) => part.kind === "text" || mayBeConstant(part.expression, types));
  }
  const isName = value.kind === "identifier" || value.kind === "member_access_expression";
  return isName && types.symbolOf(value) === undefined && startsWithType(value, types);
}

function startsWithType(name: SyntaxNode, types: SemanticModel): boolean {
  const qualifier = receiverOf(name);
  if (qualifier) return qualifier.kind !== "invocation_expression" && startsWithType(qualifier, types);
  return ["type", "namespace", undefined].includes(types.symbolOf(name)?.symbolKind);
}

/** True of most calls, and far cheaper than choosing the overload. */
function hasLiteralTemplate(call: SyntaxNode, types: SemanticModel): boolean {
  const text = argumentsOf(call).find(
    ({ value }) => value.kind === "string_literal" || types.of(value).is("System.String"),
  );
  return text?.value.kind === "string_literal" && text.name === undefined;
}

export default defineRule({
  id: "CA2254",
  name: "varying-log-template",
  category: "usage",
  severity: "info",
  summary: "A log message's template is not a constant.",
  explanation: {
    why: "A logger keeps the template and its values apart, so that entries can be grouped and searched by value. Text that is built first loses that, and is built even when the level is off.",
    bad: `using Microsoft.Extensions.Logging;

void Save(ILogger logger, int id) => logger.LogInformation($"Saved order {id}");`,
    good: `using Microsoft.Extensions.Logging;

void Save(ILogger logger, int id) => logger.LogInformation("Saved order {Id}", id);`,
    fix: "Turns an interpolated string into a template and its values. It is unsafe because the logger formats with the invariant culture, and writes null and collections in its own way.",
    suppress: "In a wrapper that passes its caller's template on.",
    differences: "It is quiet on `null`, which is a constant.",
  },
  fix: "unsafe",
  calls: LOGGING_CALLS.filter((name) => !name.startsWith("Define")),
  isLocal: true,
  on: {
    invocation_expression(node, { types, report }) {
      const given = argumentsOf(node);
      const call = hasLiteralTemplate(node, types) ? undefined : loggingCallOf(node, types);
      if (!call || mayBeConstant(call.template, types)) return;
      const canFix = call.values.length === 0 && given.every(({ name }) => name === undefined);
      const message =
        "This log template varies from call to call. Write a constant with {Placeholders}, and pass the values after it.";
      report(call.template, message, canFix ? fixFor(call.template, types) : undefined);
    },
  },
});
