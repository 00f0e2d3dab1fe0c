// Calls of Microsoft.Extensions.Logging that take a message template.
import type { SemanticModel } from "../../semantics/model.js";
import type { Member } from "../../semantics/symbols.js";
import { parseMessageTemplate, type MessageTemplate } from "../../syntax/embedded/message-template.js";
import { argumentsOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";

const LEVELS = ["", "Trace", "Debug", "Information", "Warning", "Error", "Critical"];
const OWNERS = ["Microsoft.Extensions.Logging.LoggerExtensions", "Microsoft.Extensions.Logging.LoggerMessage"];
const TEMPLATE_PARAMETERS = ["message", "messageFormat", "formatString"];

/** For a rule's `calls`. */
export const LOGGING_CALLS = [...LEVELS.map((level) => `Log${level}`), "BeginScope", "Define", "DefineScope"];

export interface LoggingCall {
  readonly method: Member;
  readonly template: SyntaxNode;
  /** What is given for the placeholders: the separate values, or one array of them. */
  readonly values: readonly SyntaxNode[];
}

/**
 * The first constant text among a call's arguments, read as a template, with the arguments after it. Most logging
 * calls are seen to be right by this alone, which costs far less than choosing their overload.
 */
export function apparentTemplateOf(
  node: SyntaxNode,
  types: SemanticModel,
): (MessageTemplate & { readonly values: readonly SyntaxNode[] }) | undefined {
  const given = argumentsOf(node).map(({ value }) => value);
  for (const [index, value] of given.entries()) {
    const text = types.constantOf(value);
    if (typeof text === "string") return { ...parseMessageTemplate(text), values: given.slice(index + 1) };
  }
  return undefined;
}

export function loggingCallOf(node: SyntaxNode, types: SemanticModel): LoggingCall | undefined {
  const call = types.callOf(node);
  if (!call?.method.containingType?.is(...OWNERS)) return undefined;
  const template = call.arguments.find(({ parameter }) => TEMPLATE_PARAMETERS.includes(parameter.name))?.value;
  const values = call.arguments.filter(({ parameter }) => parameter.isParams).map(({ value }) => value);
  return template && { method: call.method, template, values };
}
