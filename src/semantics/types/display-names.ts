import type { MemberSymbol } from "./member-symbol.js";
import type { TypeSymbol } from "./type-symbol.js";

export function displayNameOf(type: TypeSymbol): string {
  if (type.keyword) return type.keyword;
  if (type.nullableOf) return `${displayNameOf(type.nullableOf)}?`;
  if (type.kind === "pointer") return `${type.allArguments.join("")}*`;
  if (type.kind === "array") {
    let ranks = "";
    let element = type;
    for (; element.kind === "array"; element = element.elementType ?? element)
      ranks += `[${",".repeat(element.origin.rank - 1)}]`;
    return displayNameOf(element) + ranks;
  }
  if (type.kind === "anonymous") return "anonymous type";
  const elements = type.tupleElements;
  if (elements && elements.length > 1) {
    return `(${elements.map((each, index) => `${displayNameOf(each)} ${type.tupleNames?.[index] ?? ""}`.trim()).join(", ")})`;
  }
  const container = type.containingType ? `${displayNameOf(type.containingType)}.` : "";
  const typeArguments = type.typeArguments.length > 0 ? `<${type.typeArguments.join(", ")}>` : "";
  return container + (type.name || "?") + typeArguments;
}

const ID_PREFIXES: ReadonlyMap<string, string> = new Map(
  Object.entries({ property: "P", indexer: "P", field: "F", event: "E" }),
);

/** An unknown parameter type is given by the name that was written, so overloads still differ. */
export function documentationIdOf(member: MemberSymbol): string {
  const container = member.containingType?.documentationId.slice(2) ?? "";
  const explicit = member.explicitInterface ? `${idOfType(member.explicitInterface)}.` : "";
  const name = (explicit + (member.kind === "indexer" ? "Item" : member.name)).replaceAll(".", "#");
  const arity = member.typeParameters.length > 0 ? `\`\`${member.typeParameters.length}` : "";
  const { receiver } = member;
  const all = receiver && receiver !== member.parameters[0] ? [receiver, ...member.parameters] : member.parameters;
  const types = all.map(({ type, refKind }) => idOfType(type) + (refKind ? "@" : ""));
  const parameters = types.length > 0 ? `(${types.join(",")})` : "";
  const result = /^op_\w*plicit$/.test(member.name) ? `~${idOfType(member.type)}` : "";
  return `${ID_PREFIXES.get(member.kind) ?? "M"}:${container}.${name}${arity}${parameters}${result}`;
}

function idOfType(type: TypeSymbol): string {
  const { origin, containingType, typeArguments } = type;
  switch (type.kind) {
    case "type-parameter":
      return `${origin.isOfMethod ? "``" : "`"}${origin.position}`;
    case "array":
      return `${type.allArguments.map(idOfType).join("")}[${origin.rank > 1 ? Array(origin.rank).fill("0:").join(",") : ""}]`;
    case "pointer":
      return `${type.allArguments.map(idOfType).join("")}*`;
    case "dynamic":
      return "System.Object";
    case "unknown":
      return origin.spelling || "?";
    default: {
      const prefix = containingType ? idOfType(containingType) : type.namespace;
      const suffix = typeArguments.length > 0 ? `{${typeArguments.map(idOfType).join(",")}}` : "";
      return `${prefix}${prefix ? "." : ""}${type.name}${suffix}`;
    }
  }
}

/** Tells apart unknown types that share a simple name, such as `A.Id`, `B.Id` and `Id<int>`. */
export function spellingOf(dottedName: string, typeArguments: readonly TypeSymbol[]): string {
  return typeArguments.length > 0 ? `${dottedName}{${typeArguments.map(idOfType).join(",")}}` : dottedName;
}
