import { defineRule, hasModifier, nameNodeOf, nameOf } from "#api";

export default defineRule({
  id: "CA2259",
  name: "thread-static-on-instance",
  category: "usage",
  severity: "error",
  summary: "[ThreadStatic] is on a field that is not static, where it does nothing.",
  explanation: {
    why: "The runtime ignores the attribute on an instance field, so all threads share the one value that the author believed to be private to each.",
    bad: "[ThreadStatic] private int depth;",
    good: "[ThreadStatic] private static int depth;",
    suppress: "Never. Make the field static, use `ThreadLocal<T>`, or remove the attribute.",
  },
  triggers: ["ThreadStatic"],
  isLocal: true,
  on: {
    attribute(attribute, { types, report }) {
      const owner = nameOf(attribute).startsWith("ThreadStatic") ? attribute.parent?.parent : undefined;
      if (!owner || !["field_declaration", "property_declaration", "parameter"].includes(owner.kind)) return;
      if (hasModifier(owner, "static") || hasModifier(owner, "const")) return;
      if (!types.callOf(attribute)?.method.is("System.ThreadStaticAttribute", ".ctor")) return;
      for (const field of owner.child("variable_declaration")?.childrenOf("variable_declarator") ?? [owner]) {
        report(
          nameNodeOf(field) ?? field,
          `[ThreadStatic] does nothing on '${nameOf(field)}', which is not static. Make it static, or use ThreadLocal<T>.`,
        );
      }
    },
  },
});
