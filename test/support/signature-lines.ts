// A library's declarations as lines of text, in the form of test/roslyn/tool/Signatures.cs.
import type {
  MemberDeclaration,
  TypeDeclaration,
  TypeParameterDeclaration,
  TypeReference,
} from "../../src/semantics/declarations.js";

type Names = Record<"type" | "method", readonly TypeParameterDeclaration[]>;

function spell(type: TypeReference, names: Names): string {
  switch (type.kind) {
    case "named":
      return (
        type.fullName + (type.typeArguments ? `<${type.typeArguments.map((each) => spell(each, names)).join()}>` : "")
      );
    case "type-parameter":
      return names[type.owner][type.position]?.name ?? "?";
    case "array":
      return `${spell(type.element, names)}[${",".repeat(type.rank - 1)}]`;
    case "pointer":
      return `${spell(type.element, names)}*`;
    default:
      return type.kind === "dynamic" ? "dynamic" : "?";
  }
}

function tupleNamesIn(type: TypeReference): string {
  if (type.kind !== "named") return type.kind === "array" ? tupleNamesIn(type.element) : "";
  const own = (type.tupleNames ?? []).map((name) => (name === null ? "" : `/${name}`));
  return [...own, ...(type.typeArguments ?? []).map(tupleNamesIn)].join("");
}

const typeText = (type: TypeReference, names: Names): string => spell(type, names) + tupleNamesIn(type);
const words = (...all: unknown[]): string => all.map((word) => (word ? `${word} ` : "")).join("");
const among = (modifiers: readonly string[] = [], wanted: string): string[] =>
  wanted.split(" ").filter((word) => modifiers.includes(word));

function typeParametersText(parameters: readonly TypeParameterDeclaration[] = [], names: Names): string {
  return parameters
    .map(({ name, variance, constraints = [], constraintTypes = [] }) => {
      return `<${words(variance, ...constraints)}${name}${constraintTypes.map((type) => ` : ${typeText(type, names)}`).join("")}>`;
    })
    .join("");
}

function constantText({ constant, type }: MemberDeclaration): string {
  if (!constant || "expression" in constant) return "";
  const value = "digits" in constant ? constant.digits : constant.value;
  if ("value" in constant && typeof value === "string")
    return ` = ${value
      .split("")
      .map((unit) => unit.charCodeAt(0))
      .join("-")}`;
  const isFraction =
    type.kind === "named" && /^System\.(Single|Double|Decimal)$/.test(type.fullName) && !Number.isNaN(value);
  return ` = ${isFraction ? `bits ${new BigInt64Array(Float64Array.of(Number(value)).buffer)[0]}` : value}`;
}

function memberText(member: MemberDeclaration, ofType: Names["type"]): string {
  const names = { type: ofType, method: member.typeParameters ?? [] };
  const modifiers = among(member.modifiers, member.kind === "field" ? "static readonly" : "static abstract override");
  const parameters = (member.parameters ?? []).map(
    (each) =>
      `${words(each.refKind, each.isParams && "params", each.isOptional && "optional")}${typeText(each.type, names)} ${each.name}`,
  );
  return [
    words(member.accessibility !== "public" && "protected", ...modifiers, member.isExtension && "extension"),
    `${typeText(member.type, names)} ${member.name}${typeParametersText(member.typeParameters, names)}(${parameters.join(", ")})`,
    ...(member.accessors ?? []).map(({ kind }) => ` ${kind}`),
    constantText(member),
  ].join("");
}

/** Leaves out the members of extension blocks. */
export function signatureLinesOf(
  type: TypeDeclaration,
  prefix = type.namespace && `${type.namespace}.`,
  outer: Names["type"] = [],
): string[] {
  const own = type.typeParameters ?? [];
  const names = { type: [...outer, ...own], method: [] };
  const fullName = `${prefix}${type.name}${own.length > 0 ? `\`${own.length}` : ""}`;
  const bases = (type.bases ?? []).map((base) => typeText(base, names)).join(", ");
  return [
    `${words(...among(type.modifiers, "static abstract sealed readonly ref"))}${type.kind} ${fullName}${typeParametersText(own, names)} : ${bases}`,
    ...type.members
      .filter(({ extensionBlock }) => !extensionBlock)
      .map((member) => `${fullName}: ${memberText(member, names.type)}`),
    ...(type.nestedTypes ?? []).flatMap((nested) => signatureLinesOf(nested, `${fullName}+`, names.type)),
  ];
}
