// C# 14 compiles the extension blocks of a class to nested grouping types, which hold the members. Each member
// names a marker type inside its group, whose one method has the receiver for its parameter.
import type { MemberDeclaration } from "../declarations.js";
import { withOptional, type AssemblyReader } from "./assembly-reader.js";
import { MemberReader } from "./read-members.js";

type ExtensionBlock = NonNullable<MemberDeclaration["extensionBlock"]>;

const GROUP_PREFIX = "<G>$";
const PUBLIC_STATIC = { mask: 0x17, flags: 0x16 };

function blockMarkedBy(assembly: AssemblyReader, marker: number): ExtensionBlock | undefined {
  const [method] = assembly.metadata.run("TypeDef", marker, "methods");
  const receiver =
    method === undefined ? undefined : new MemberReader(assembly, marker).method(method)?.parameters?.[0];
  const typeParameters = assembly.typeParametersOf({ table: "TypeDef", row: marker });
  return receiver && withOptional<ExtensionBlock>({ receiver }, { typeParameters });
}

/**
 * A block's type parameters are referred to as those of the type. Instance methods are left out, because the class
 * also has each of them as a classic extension method.
 */
export function readExtensionBlockMembers(assembly: AssemblyReader, type: number): MemberDeclaration[] {
  const nameOf = (row: number): string => assembly.metadata.string("TypeDef", row, "name");
  const groups = assembly.typesNestedIn(type).filter((row) => nameOf(row).startsWith(GROUP_PREFIX));
  return groups.flatMap((group) => {
    const blocks = new Map<unknown, ExtensionBlock | undefined>(
      assembly.typesNestedIn(group).map((marker) => [nameOf(marker), blockMarkedBy(assembly, marker)]),
    );
    return new MemberReader(assembly, group).all().flatMap(({ member, ...row }) => {
      const extensionBlock = blocks.get(assembly.attributes.on(row).valuesOf("ExtensionMarker")?.[0]);
      const isInstanceMethod = member.kind === "method" && !member.modifiers?.includes("static");
      return extensionBlock && !isInstanceMethod ? [{ ...member, extensionBlock }] : [];
    });
  });
}

/** The names of a static class's extension members, without reading the signatures of its methods. */
export function readExtensionNames(assembly: AssemblyReader, type: number): Set<string> {
  const { metadata, attributes } = assembly;
  const methods = metadata
    .run("TypeDef", type, "methods")
    .filter((row) => (metadata.number("MethodDef", row, "flags") & PUBLIC_STATIC.mask) === PUBLIC_STATIC.flags)
    .filter((row) => attributes.on({ table: "MethodDef", row }).has("Extension"));
  return new Set([
    ...methods.map((row) => metadata.string("MethodDef", row, "name")),
    ...readExtensionBlockMembers(assembly, type).map(({ name }) => name),
  ]);
}
