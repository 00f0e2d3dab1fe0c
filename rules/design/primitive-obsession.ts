import {
  defineRule,
  isSelected,
  isSignatureImposed,
  nameNodeOf,
  nameOf,
  parametersOf,
  SYMBOL_OPTIONS,
  wordsOf,
  type Member,
  type Parameter,
  type Type,
} from "#api";

const PRIMITIVES = "String Guid Byte SByte Int16 UInt16 Int32 UInt32 Int64 UInt64 Decimal"
  .split(" ")
  .map((name) => `System.${name}`);

function isIdName(name: string): boolean {
  return wordsOf(name).at(-1) === "id";
}

function withoutNullable({ type }: Parameter): Type {
  return (type.is("System.Nullable`1") && type.underlyingType) || type;
}

/** ASP.NET binds an action's parameters by name, so no caller can mix them up. */
function isEndpoint({ attributes, containingType }: Member): boolean {
  const isRouted = attributes.some(({ name }) => /^(?:Http[A-Z]\w+|Route)$/.test(name));
  return isRouted || containingType?.derivesFrom("Microsoft.AspNetCore.Mvc.ControllerBase") === true;
}

export default defineRule({
  id: "EXP0100",
  name: "primitive-obsession",
  category: "design",
  severity: "info",
  summary: "A visible method takes several ids of one primitive type.",
  explanation: {
    why: "The compiler cannot tell one `int` or `Guid` from another, so a caller can pass the ids in the wrong order and get someone else's data. With a small type for each kind of id, that mistake does not compile. Controller actions are left alone, since they are bound by name.",
    bad: "public void Assign(int orderId, int customerId) { }",
    good: `public readonly record struct OrderId(int Value);
public readonly record struct CustomerId(int Value);

public void Assign(OrderId orderId, CustomerId customerId) { }`,
    suppress: "When the ids are of one kind, or a framework binds them by name.",
  },
  options: SYMBOL_OPTIONS,
  triggers: ["Id", "ID", "_id"],
  isLocal: true,
  on: {
    method_declaration(declaration, { types, options, report }) {
      if (parametersOf(declaration).filter((parameter) => isIdName(nameOf(parameter))).length < 2) return;
      const method = types.declaredBy(declaration);
      if (method?.symbolKind !== "member" || !isSelected(method, options) || isSignatureImposed(method)) return;
      if (isEndpoint(method)) return;
      const ids = method.parameters.filter(({ name, refKind }) => isIdName(name) && refKind !== "out");
      const alike = PRIMITIVES.map((name) => ids.filter((id) => withoutNullable(id).is(name))).find(
        (group) => group.length > 1,
      );
      if (!alike?.[0]) return;
      const names = alike.map(({ name }) => `'${name}'`).join(", ");
      const message = `The ids ${names} of '${method.name}' are each of type ${withoutNullable(alike[0]).toString()}, so callers can mix them up. Give each kind of id its own type.`;
      report(nameNodeOf(declaration) ?? declaration, message);
    },
  },
});
