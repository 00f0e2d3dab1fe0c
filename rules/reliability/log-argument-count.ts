import {
  apparentTemplateOf,
  defineRule,
  nameOf,
  LOGGING_CALLS,
  loggingCallOf,
  parseMessageTemplate,
  unwrap,
  type SemanticModel,
  type SyntaxNode,
} from "#api";

export default defineRule({
  id: "CA2017",
  name: "log-argument-count",
  category: "reliability",
  severity: "error",
  summary: "A log message has more or fewer placeholders than arguments.",
  explanation: {
    why: "Arguments fill placeholders by position, and a name that recurs takes a new one. With too few, logging throws a `FormatException` or prints the bare placeholder. With too many, the rest are lost; often that is an exception, which belongs before the message.",
    bad: `using Microsoft.Extensions.Logging;

void Report(ILogger logger, Exception error) => logger.LogError("The import failed.", error);`,
    good: `using Microsoft.Extensions.Logging;

void Report(ILogger logger, Exception error) => logger.LogError(error, "The import failed.");`,
    suppress: "Hardly ever. To log a brace, double it.",
  },
  calls: LOGGING_CALLS,
  isLocal: true,
  on: {
    invocation_expression(node, { types, report }) {
      const apparent = apparentTemplateOf(node, types);
      const isDefinition = nameOf(node).startsWith("Define");
      if (
        !apparent ||
        (!isDefinition && apparent.values.length === apparent.placeholders.length && !apparent.values.some(isNewArray))
      )
        return;
      const call = loggingCallOf(node, types);
      const text = types.constantOf(call?.template);
      if (!call || typeof text !== "string") return;
      const { placeholders, strayBrace } = parseMessageTemplate(text);
      const given = isDefinition ? call.method.typeArguments.length : countOf(call.values, types);
      if (strayBrace || given === undefined || given === placeholders.length) return;
      const isLateException =
        given > placeholders.length && call.values.some((value) => types.of(value).derivesFrom("System.Exception"));
      const counts = `${counted(placeholders.length, "placeholder")} but ${counted(given, isDefinition ? "type argument" : "argument")}`;
      const remedy = isLateException ? "Pass the exception before the message." : "Give each placeholder one value.";
      report(call.template, `This message has ${counts}. ${remedy}`);
    },
  },
});

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function isNewArray(value: SyntaxNode): boolean {
  return unwrap(value).kind.endsWith("array_creation_expression");
}

/** A single value may be the array of all arguments, whose length shows only where it is made. */
function countOf(values: readonly SyntaxNode[], types: SemanticModel): number | undefined {
  const [only, second] = values;
  if (!only || second) return values.length;
  const { kind, isKnown, elementType } = types.of(only);
  if (!isKnown || kind === "null" || kind === "dynamic") return undefined;
  if (kind !== "array" || elementType?.isValueType) return 1;
  return isNewArray(only) ? unwrap(only).child("initializer_expression")?.children.length : undefined;
}
