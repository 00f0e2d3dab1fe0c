// Calls of Microsoft.Extensions.Logging that take a message template.
import type { SemanticModel } from "../../semantics/model.js";
import type { Member } from "../../semantics/symbols.js";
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

export function loggingCallOf(node: SyntaxNode, types: SemanticModel): LoggingCall | undefined {
  const call = types.callOf(node);
  if (!call?.method.containingType?.is(...OWNERS)) return undefined;
  const template = call.arguments.find(({ parameter }) => TEMPLATE_PARAMETERS.includes(parameter.name))?.value;
  const values = call.arguments.filter(({ parameter }) => parameter.isParams).map(({ value }) => value);
  return template && { method: call.method, template, values };
}
