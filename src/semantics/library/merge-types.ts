import type { MemberDeclaration, TypeDeclaration } from "../declarations.js";

function signatureOf({ name, typeParameters = [], parameters = [] }: MemberDeclaration): string {
  return JSON.stringify([name, typeParameters.length, parameters.map(({ type, refKind }) => [type, refKind])]);
}

/**
 * The type that the first of several sources declares. Assemblies may each have a static class of one name, whose
 * extension methods are all in scope together, so a static class gets those of its namesakes too.
 */
export function firstTypeIn<Source>(
  sources: readonly Source[],
  typeIn: (source: Source) => TypeDeclaration | undefined,
): TypeDeclaration | undefined {
  for (const [index, source] of sources.entries()) {
    const type = typeIn(source);
    if (!type) continue;
    const namesakes = type.modifiers?.includes("static")
      ? sources.slice(index + 1).flatMap((later) => typeIn(later) ?? [])
      : [];
    if (namesakes.length === 0) return type;
    const seen = new Set(type.members.map(signatureOf));
    const isNew = (member: MemberDeclaration): boolean => seen.size < seen.add(signatureOf(member)).size;
    const added = namesakes.flatMap(({ members }) => members).filter((member) => member.isExtension && isNew(member));
    return { ...type, members: [...type.members, ...added] };
  }
  return undefined;
}
