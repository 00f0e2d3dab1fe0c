import { apparentTemplateOf, defineRule, LOGGING_CALLS, loggingCallOf, parseMessageTemplate } from "#api";

export default defineRule({
  id: "CA2023",
  name: "log-unbalanced-braces",
  category: "reliability",
  severity: "warning",
  summary: "A log message has a brace that neither opens nor closes a placeholder.",
  explanation: {
    why: "A message with arguments is a format. A stray brace in it makes logging throw a `FormatException`, and often only in the error path that the message was meant to explain. A brace that is meant as text is written twice.",
    bad: `using Microsoft.Extensions.Logging;

void Report(ILogger logger, int id) => logger.LogWarning("Order {Id}} is late.", id);`,
    good: `using Microsoft.Extensions.Logging;

void Report(ILogger logger, int id) => logger.LogWarning("Order {Id} is late.", id);`,
    suppress: "When the message has no arguments and never will: it is then logged as it stands.",
  },
  calls: LOGGING_CALLS,
  isLocal: true,
  on: {
    invocation_expression(node, { types, report }) {
      if (!apparentTemplateOf(node, types)?.strayBrace) return;
      const template = loggingCallOf(node, types)?.template;
      const text = types.constantOf(template);
      const brace = typeof text === "string" ? parseMessageTemplate(text).strayBrace : undefined;
      if (template && brace)
        report(
          template,
          `A '${brace}' in this message has no partner. Complete the placeholder, or write '${brace}${brace}'.`,
        );
    },
  },
});
