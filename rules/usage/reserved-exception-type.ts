import { defineRule, mayCreateException, type RuleContext, type SyntaxNode } from "#api";

const TOO_GENERAL = ["System.Exception", "System.ApplicationException", "System.SystemException"];
const RESERVED = [
  ..."AccessViolation ExecutionEngine IndexOutOfRange NullReference OutOfMemory StackOverflow".split(" "),
  ..."COM External SEH".split(" ").map((name) => `Runtime.InteropServices.${name}`),
].map((name) => `System.${name}Exception`);

function check(creation: SyntaxNode, { types, report }: RuleContext): void {
  if (!mayCreateException(creation)) return;
  const type = types.of(creation);
  const remedy = "Use a specific type, such as InvalidOperationException or ArgumentException.";
  if (type.is(...TOO_GENERAL))
    report(creation, `${type.name} is too general for a caller to catch by itself. ${remedy}`);
  else if (type.is(...RESERVED)) report(creation, `${type.name} is the runtime's to throw. ${remedy}`);
}

export default defineRule({
  id: "CA2201",
  name: "reserved-exception-type",
  category: "usage",
  severity: "info",
  summary: "An exception is too general, or is of a type that only the runtime should throw.",
  explanation: {
    why: "To handle a plain `Exception`, a caller must catch everything, bugs included. A `NullReferenceException` or `IndexOutOfRangeException` thrown by hand sends its reader looking for a bug that is not there.",
    bad: 'void Send() => throw new Exception("Not connected.");',
    good: 'void Send() => throw new InvalidOperationException("Not connected.");',
    suppress: "In a test that needs any exception, or where an interface prescribes the type, as `IDataRecord` does.",
  },
  triggers: ["Exception", "throw"],
  isLocal: true,
  on: { object_creation_expression: check, implicit_object_creation_expression: check },
});
