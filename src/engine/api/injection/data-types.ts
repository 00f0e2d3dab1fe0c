// Which types can carry text that an attacker wrote.
import type { SemanticModel } from "../../../semantics/model.js";
import type { Type } from "../../../semantics/symbols.js";
import type { SyntaxNode } from "../../../syntax/tree.js";
import { possibleCallsOf } from "../possible-calls.js";

const HARMLESS = new Set(
  `Boolean Byte SByte Char Int16 UInt16 Int32 UInt32 Int64 UInt64 Int128 UInt128 IntPtr UIntPtr Half Single Double
  Decimal Guid DateTime DateTimeOffset DateOnly TimeOnly TimeSpan Version Type Void Numerics.BigInteger Net.IPAddress
  Globalization.CultureInfo Threading.CancellationToken Text.RegularExpressions.Regex`
    .split(/\s+/)
    .map((name) => `System.${name}`),
);

const WRAPPERS = ["System.Nullable`1", "System.Threading.Tasks.Task`1", "System.Threading.Tasks.ValueTask`1"];

function unwrapped(type: Type): Type {
  const [inner] = type.typeArguments;
  return inner && type.is(...WRAPPERS) ? unwrapped(inner) : type;
}

export function elementTypeOf(type: Type): Type | undefined {
  if (type.elementType) return type.elementType;
  const isSpan = type.is("System.Span`1", "System.ReadOnlySpan`1", "System.Memory`1", "System.ReadOnlyMemory`1");
  return (isSpan ? type : type.asInstanceOf("System.Collections.Generic.IEnumerable`1"))?.typeArguments[0];
}

function isHarmlessItself(type: Type): boolean {
  return type.kind === "enum" || HARMLESS.has(type.fullName);
}

/** Numbers, dates, `Guid`s, enums and collections of them. A run of characters or bytes is text. */
export function isHarmless(given: Type): boolean {
  const type = unwrapped(given);
  if (isHarmlessItself(type)) return true;
  const element = type.paths.length === 0 && !type.is("System.String") ? elementTypeOf(type) : undefined;
  return element !== undefined && isHarmlessItself(unwrapped(element)) && !element.is("System.Char", "System.Byte");
}

/** Whether a value is, or prints as, whatever text was put into it. */
export function isText(given: Type): boolean {
  const type = unwrapped(given);
  return (
    type.kind === "dynamic" ||
    type.is(
      "System.String",
      "System.Object",
      "System.FormattableString",
      "System.Text.StringBuilder",
      "System.Uri",
      "Microsoft.Extensions.Primitives.StringValues",
    ) ||
    elementTypeOf(type)?.is("System.Char") === true
  );
}

/** Whether an expression's value is harmless, whichever overload an argument of unknown type makes it call. */
export function hasHarmlessValue(node: SyntaxNode, types: SemanticModel): boolean {
  const type = types.of(node.kind === "parameter" ? node.field("type") : node);
  if (type.isKnown || node.kind !== "invocation_expression") return isHarmless(type);
  const calls = possibleCallsOf(node, types);
  return calls.length > 0 && calls.every(({ method }) => isHarmless(method.type));
}
