// What a call whose body is not at hand does with text. One that is not known to pass its arguments on, such as a
// look-up in a database or in the configuration, is taken to return something else.
import type { CallEffect, CallOutput } from "../../../patterns/taint/specification.js";
import { ANY_ELEMENT } from "../../../patterns/taint/values.js";
import type { SemanticModel } from "../../../semantics/model.js";
import type { Member } from "../../../semantics/symbols.js";
import { argumentsOf, nameOf, receiverOf, unwrap } from "../../../syntax/shapes.js";
import type { SyntaxNode } from "../../../syntax/tree.js";
import { possibleCallsOf } from "../possible-calls.js";

const TEXT_TYPES = new Set(
  `String Enum Convert Array MemoryExtensions Uri UriBuilder Tuple ValueTuple FormattableString IO.Path IO.StreamReader
  IO.StringReader IO.MemoryStream Text.Encoding Text.StringBuilder Text.RegularExpressions.Regex Linq.Enumerable
  Threading.Tasks.Task Threading.Tasks.ValueTask`
    .split(/\s+/)
    .map((name) => `System.${name}`),
);
/** Names that convert text, in whatever library. */
const CONVERTERS = /^(?:Deserialize\w*|Parse(?:QueryString|Query)?|MapPath|\w*(?:En|De)code|Escape)$/;
const COLLECTION_WRITERS = /^(?:\.ctor|Add|AddRange|Enqueue|Push|Insert|Create|ConvertAll|ForEach|ToImmutable\w+)$/;
/** Their arguments choose among the receiver's elements, and are not in the result. */
const SELECTORS = /^(?:(?:Order|Then|Distinct|Max|Min|Except|Intersect|Group)By\w*|Except|Intersect|Split|Trim\w*)$/;
const KEEPERS = /^(?:Where|ToList|ToArray|AsEnumerable|OrderBy(?:Descending)?|Distinct)$/;
const PICKERS = /^(?:First|Last|Single)(?:OrDefault)?$/;
const BUILDER_WRITERS = /^(?:Append\w*|Insert|Replace|Write|WriteLine)$/;

/** Logging and null checks are many, and their overloads are dear to tell apart. */
export function isInert(call: SyntaxNode): boolean {
  return /^(?:Log(?:Trace|Debug|Information|Warning|Error|Critical)?$|ThrowIfNull|IsNullOr)/.test(nameOf(call));
}

export function methodOf(call: SyntaxNode, types: SemanticModel): Member | undefined {
  return possibleCallsOf(call, types)[0]?.method;
}

/** Whether all that a call returns is made of its receiver and arguments. */
export function onlyRearranges(method: Member): boolean {
  const { fullName = "", namespace = "" } = method.containingType ?? {};
  return TEXT_TYPES.has(fullName) || namespace.startsWith("System.Collections") || fullName === "System.Nullable`1";
}

/** Undefined where every input reaches the result. */
export function libraryEffectOf(call: SyntaxNode, types: SemanticModel): CallEffect<never> | undefined {
  const [method, receiver] = [methodOf(call, types), receiverOf(call)];
  const name = method?.name ?? nameOf(call);
  const given = argumentsOf(call);
  const fromReceiver: CallOutput[] = receiver ? [{ from: receiver }] : [];
  if (
    receiver &&
    BUILDER_WRITERS.test(name) &&
    types.of(receiver).is("System.Text.StringBuilder", "System.IO.StringWriter")
  ) {
    const to = builderBehind(receiver);
    // What comes first in the builder is not known here, and for an address that decides everything.
    const appended = given.map(({ value }) => ({ from: value, safeFor: ["redirect"] }));
    return { outputs: [...fromReceiver, ...appended, ...appended.map((input) => ({ ...input, to }))] };
  }
  // What is searched for is not in the result.
  if (name === "Replace" && method?.containingType?.is("System.String"))
    return { outputs: [...fromReceiver, { from: given[1]?.value ?? receiver }] };
  if (name === "Create" && method?.containingType?.is("System.String")) return { outputs: [] };
  if (name === "FromResult" && given[0]) return { outputs: [{ from: given[0].value, isSame: true }] };
  if (receiver && KEEPERS.test(name)) return { outputs: [{ from: receiver, isSame: true }] };
  if (receiver && PICKERS.test(name)) return { outputs: [{ from: receiver, fields: [ANY_ELEMENT], isSame: true }] };
  const isCollection = method?.containingType?.namespace.startsWith("System.Collections") === true;
  const passesArguments = isCollection
    ? COLLECTION_WRITERS.test(name)
    : CONVERTERS.test(name) || (method !== undefined && onlyRearranges(method) && !SELECTORS.test(name));
  if (passesArguments) return undefined;
  const filled = given.flatMap(({ value, refKind }) =>
    receiver && refKind === "out" ? [{ from: receiver, to: value }] : [],
  );
  return { outputs: [...fromReceiver, ...filled] };
}

/** `text` in `text.Append(a).Append(b)`. */
function builderBehind(receiver: SyntaxNode): SyntaxNode {
  let builder = unwrap(receiver);
  while (builder.kind === "invocation_expression" && BUILDER_WRITERS.test(nameOf(builder))) {
    const inner = receiverOf(builder);
    if (!inner) break;
    builder = unwrap(inner);
  }
  return builder;
}
