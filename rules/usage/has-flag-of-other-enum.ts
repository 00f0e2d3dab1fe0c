import { defineRule, reportedSpanOf, type Type } from "#api";

function enumOf(type: Type): Type | undefined {
  const plain = type.is("System.Nullable`1") ? type.underlyingType : type;
  return plain?.kind === "enum" ? plain.definition : undefined;
}

export default defineRule({
  id: "CA2248",
  name: "has-flag-of-other-enum",
  category: "usage",
  severity: "error",
  summary: "HasFlag is given a value of another enum type.",
  explanation: {
    why: "`HasFlag` accepts any enum at compile time, and throws `ArgumentException` at run time if the two types differ.",
    bad: "bool CanRead(FileAccess access) => access.HasFlag(FileShare.Read);",
    good: "bool CanRead(FileAccess access) => access.HasFlag(FileAccess.Read);",
    suppress: "In a test of that exception.",
    differences:
      "It is quiet when the types may agree at run time: a nullable value of the same enum, or a value typed as `Enum`.",
  },
  calls: ["HasFlag"],
  isLocal: true,
  on: {
    invocation_expression(node, { types, report }) {
      const call = types.callOf(node);
      if (!call?.method.is("System.Enum", "HasFlag")) return;
      const [own, flag] = [call.receiver, call.argument(0)].map((value) => enumOf(types.of(value)));
      if (!own || !flag || own.equals(flag)) return;
      report(
        reportedSpanOf(node),
        `HasFlag throws here, because the value is a ${own.toString()} and the flag a ${flag.toString()}. Pass a flag of ${own.toString()}.`,
      );
    },
  },
});
