import {
  addUsing,
  argumentsOf,
  asSpanCall,
  awaitsWhileHolding,
  callTaking,
  canUseSpansAt,
  defineRule,
  hasApi,
  isCharacterSpan,
  isSubstringCall,
  nameOf,
  rebuild,
  reportedSpanOf,
  safeFix,
  unwrap,
  type ApiAvailability,
  type Call,
  type Member,
  type Parameter,
  type Project,
  type Type,
} from "#api";

const WITH_SPANS: ApiAvailability = { core: 2.1, standard: 2.1 };

/** The signature tables are the newest .NET's. These say when `Type.Method` came to take a span, if it was earlier. */
const SPAN_OVERLOADS: readonly (readonly [RegExp, ApiAvailability])[] = [
  [/^Enum\./, { core: 6 }],
  [/^(?:Regex\.|\w+\.(?:Try)?Parse\(provider)/, { core: 7 }],
  [
    /^(?:U?Int\d\d|S?Byte|Single|Double|Decimal|Boolean|BigInteger|Guid|Version|IPAddress|Date\w+|Time\w+)\.(?:Try)?Parse/,
    WITH_SPANS,
  ],
  [/^(?:StringBuilder\.(?:Append|Insert)|\w+Writer\.Write(?:Line)?|Path\.\w+|Encoding\.GetByteCount)\(/, WITH_SPANS],
  [/^(?:String\.Concat|Utf8JsonWriter\.|JsonElement\.)/, { core: 3 }],
  [/^(?:Convert\.FromHexString|CompareInfo\.)/, { core: 5 }],
  [/^JsonSerializer\./, { core: 6 }],
];

export default defineRule({
  id: "CA1846",
  name: "substring-to-span",
  category: "performance",
  severity: "warning",
  summary: "A `Substring` is passed to a method that would take a span.",
  explanation: {
    why: "`Substring` copies the characters into a new string. `AsSpan` points at the same characters with no copy, and the method has an overload for `ReadOnlySpan<char>`.",
    bad: `int YearOf(string date) => int.Parse(date.Substring(0, 4));`,
    good: `int YearOf(string date) => int.Parse(date.AsSpan(0, 4));`,
    fix: "Calls `AsSpan` with the same range.",
    suppress: "When the overload for spans only makes a string of the span again.",
    differences:
      "It also reports a generic method, and one whose span overload has more, optional, parameters, such as `int.Parse`. It is quiet in expression trees, inside the span overload itself, and where an `await` in a later argument rules a span out.",
  },
  fix: "safe",
  calls: ["Substring"],
  isLocal: true,
  on: {
    invocation_expression(substring, context) {
      const { types, project, report } = context;
      const node = callTaking(substring);
      if (node?.kind !== "invocation_expression" || !isSubstringCall(substring, context)) return;
      const substrings = argumentsOf(node)
        .map(({ value }) => unwrap(value))
        .filter((value) => isSubstringCall(value, context));
      const call = substrings[0] === substring ? types.callOf(node) : undefined;
      if (!call || !canUseSpansAt(node, context) || awaitsWhileHolding(substring, node)) return;
      const given = call.arguments.filter(({ value }) => substrings.includes(unwrap(value)));
      const positions = given.map(({ parameter }) => parameter.position);
      const overloads = call.method.containingType?.findMembers(call.method.name) ?? [];
      const hasNames = argumentsOf(node).some(({ name }) => name);
      const overload = overloads.find(
        (other) => takesSpans(other, call, positions, hasNames) && isAvailable(other, project),
      );
      if (!overload || types.enclosingMember(node)?.definition === overload.definition) return;
      const chosen = given.filter(({ parameter }) => isSpanAt(overload, parameter));
      const edits = chosen.flatMap(({ value }) => rebuild(unwrap(value), asSpanCall(unwrap(value))) ?? []);
      report(
        reportedSpanOf(node),
        `Substring copies text that ${nameOf(node)} can read in place. Use AsSpan.`,
        edits.length === chosen.length ? safeFix("Use AsSpan", edits, addUsing(context, "System", node)) : undefined,
      );
    },
  },
});

function isSpanAt({ parameters }: Member, { position }: Parameter): boolean {
  const parameter = parameters[position];
  return parameter !== undefined && !parameter.refKind && isCharacterSpan(parameter.type);
}

/** Whether the overload is the called method with spans for some of the substrings. */
function takesSpans(overload: Member, { method }: Call, positions: readonly number[], hasNames: boolean): boolean {
  if (overload.has("static") !== method.has("static") || overload.attribute("Obsolete")) return false;
  if (overload.accessibility !== "public" && overload.accessibility !== method.accessibility) return false;
  if (overload.typeArguments.length !== method.typeArguments.length) return false;
  const declared = method.typeArguments.length > 0 ? method.definition : method;
  const isSpan = (parameter: Parameter): boolean =>
    positions.includes(parameter.position) && parameter.type.is("System.String") && isSpanAt(overload, parameter);
  const isAlike = declared.parameters.every((parameter) => {
    const other = overload.parameters[parameter.position];
    if (!other || other.refKind !== parameter.refKind || (hasNames && other.name !== parameter.name)) return false;
    return (
      (isSpan(parameter) || isAlikeType(other.type, parameter.type)) && (other.isOptional || !parameter.isOptional)
    );
  });
  const added = overload.parameters.slice(method.parameters.length);
  return (
    isAlike &&
    method.parameters.some(isSpan) &&
    added.every(({ isOptional }) => isOptional) &&
    isAlikeType(overload.type, declared.type)
  );
}

/** Each generic method has type parameters of its own. */
function isAlikeType(a: Type, b: Type): boolean {
  return a.equals(b) || (a.kind === "type-parameter" && b.kind === a.kind && b.name === a.name);
}

function isAvailable({ containingType: type, name, parameters, paths }: Member, project: Project): boolean {
  if (paths.length > 0 || !/^(?:System|Microsoft\.AspNetCore)\b/.test(type?.namespace ?? "")) return true;
  const signature = `${type?.name}.${name}(${parameters[1]?.isOptional ? "" : (parameters[1]?.name ?? "")}`;
  return hasApi(project, SPAN_OVERLOADS.find(([pattern]) => pattern.test(signature))?.[1] ?? { core: 10 });
}
