import type { MemberDeclaration, TypeDeclaration, TypeReference } from "../declarations.js";
import { TYPE_FLAGS, withOptional, type AssemblyReader } from "./assembly-reader.js";
import { CorruptDataError, unlessCorrupt } from "./byte-reader.js";
import type { AttributeSet } from "./custom-attributes.js";
import { readExtensionBlockMembers } from "./read-extensions.js";
import { MemberReader, modifiersWhere } from "./read-members.js";
import { annotated } from "./type-annotations.js";

const MAX_NESTING = 32;

function kindOf(assembly: AssemblyReader, row: number, flags: number): TypeDeclaration["kind"] {
  if (flags & TYPE_FLAGS.interface) return "interface";
  // `System.Enum` derives from `System.ValueType` too, but is not sealed.
  switch (flags & TYPE_FLAGS.sealed && assembly.baseNameOf(row)) {
    case "System.Enum":
      return "enum";
    case "System.ValueType":
      return "struct";
    case "System.MulticastDelegate":
      return "delegate";
    default:
      return "class";
  }
}

/** As in source, the base that the kind implies is left out. */
function basesOf(assembly: AssemblyReader, row: number, kind: string, attributes: AttributeSet): TypeReference[] {
  const { metadata, signatures } = assembly;
  if (kind === "enum") return [assembly.underlyingTypeAt(row)];
  const interfaces = metadata
    .rowsWith("InterfaceImpl", "owner", { table: "TypeDef", row })
    .map((implementation) => assembly.typeNamedBy("InterfaceImpl", implementation))
    .filter((type) => type.kind !== "named" || !assembly.isHiddenInterface(type.fullName));
  const base = metadata.reference("TypeDef", row, "base");
  if (kind !== "class" || base.row === 0 || assembly.baseNameOf(row) === "System.Object") return interfaces;
  return [annotated(signatures.typeAt(base), attributes), ...interfaces];
}

function membersOf(assembly: AssemblyReader, row: number, kind: string, isStatic: boolean): MemberDeclaration[] {
  const members = new MemberReader(assembly, row, kind === "interface").all().map(({ member }) => member);
  if (kind === "delegate") return members.filter(({ name }) => name === "Invoke");
  return isStatic ? [...members, ...readExtensionBlockMembers(assembly, row)] : members;
}

function isRecord({ metadata }: AssemblyReader, row: number): boolean {
  return metadata
    .run("TypeDef", row, "methods")
    .some((each) => metadata.string("MethodDef", each, "name") === "<Clone>$");
}

interface Container {
  readonly namespace: string;
  readonly typeParameterCount: number;
  readonly depth: number;
}

/** The type at a row of the TypeDef table. Its members are read on first use. */
export function readType(assembly: AssemblyReader, row: number, container?: Container): TypeDeclaration {
  const { metadata } = assembly;
  const depth = container?.depth ?? 0;
  if (depth > MAX_NESTING) throw new CorruptDataError("A type contains itself.");
  const flags = metadata.number("TypeDef", row, "flags");
  const kind = kindOf(assembly, row, flags);
  const namespace = container?.namespace ?? metadata.string("TypeDef", row, "namespace");
  const attributes = assembly.attributes.on({ table: "TypeDef", row });
  const typeParameters = assembly.typeParametersOf({ table: "TypeDef", row });
  const isStatic = (flags & TYPE_FLAGS.static) === TYPE_FLAGS.static;
  const isInstanceClass = kind === "class" && !isStatic;
  const nestedTypes = assembly
    .typesNestedIn(row)
    .filter((nested) => assembly.accessibilityOf(nested) && !metadata.string("TypeDef", nested, "name").startsWith("<"))
    .map((nested) =>
      readType(assembly, nested, { namespace, typeParameterCount: typeParameters.length, depth: depth + 1 }),
    );
  let members: MemberDeclaration[] | undefined;
  return withOptional<TypeDeclaration>(
    {
      kind,
      name: metadata.string("TypeDef", row, "name").replace(/`\d+$/, ""),
      namespace,
      get members() {
        return (members ??= unlessCorrupt(() => membersOf(assembly, row, kind, isStatic), []));
      },
    },
    {
      accessibility: assembly.accessibilityOf(row),
      modifiers: modifiersWhere({
        static: isStatic,
        abstract: isInstanceClass && flags & TYPE_FLAGS.abstract,
        sealed: isInstanceClass && flags & TYPE_FLAGS.sealed,
        readonly: attributes.has("IsReadOnly"),
        ref: attributes.has("IsByRefLike"),
        record: isInstanceClass && isRecord(assembly, row),
      }),
      typeParameters: typeParameters.slice(container?.typeParameterCount),
      bases: basesOf(assembly, row, kind, attributes),
      nestedTypes,
      attributes: attributes.declarations(),
    },
  );
}
