import { defineRule, enclosingFunction, hasModifier, nameOf, receiverOf, type Member } from "#api";

/** These frameworks' designers write such calls themselves. */
const CONTROLS = ["System.Web.UI.Control", "System.Windows.Forms.Control"];

function isOverridable(member: Member): boolean {
  return member.kind === "method" && (member.has("virtual") || member.has("abstract"));
}

export default defineRule({
  id: "CA2214",
  name: "virtual-call-in-constructor",
  category: "usage",
  severity: "warning",
  summary: "A constructor calls a method that a derived class can override.",
  explanation: {
    why: "The override runs before the derived class's constructor has, so it sees fields that are not yet set. The rule reports the virtual and abstract methods that the constructor's own class introduces.",
    bad: `class Widget
{
    public Widget() { Layout(); }
    protected virtual void Layout() { }
}`,
    good: `class Widget
{
    public Widget() { Layout(); }
    private void Layout() { }
}`,
    suppress: "When every override is known to read no state of its own.",
  },
  triggers: ["virtual", "abstract", "partial"],
  on: {
    constructor_declaration(constructor, { types, report }) {
      const calls = constructor
        .descendants("invocation_expression")
        .filter((call) => (receiverOf(call)?.kind ?? "this") === "this");
      const type =
        calls.length > 0 && !hasModifier(constructor, "static") ? types.enclosingType(constructor) : undefined;
      if (!type || type.has("sealed") || type.derivesFrom(...CONTROLS)) return;
      for (const call of calls) {
        if (enclosingFunction(call) !== constructor || !type.findMembers(nameOf(call)).some(isOverridable)) continue;
        const method = types.callOf(call)?.method;
        if (!method || !isOverridable(method) || method.containingType?.definition !== type.definition) continue;
        report(
          call,
          `An override of '${method.name}' would run before its own class's constructor. Call it after construction, or make it non-virtual.`,
        );
      }
    },
  },
});
