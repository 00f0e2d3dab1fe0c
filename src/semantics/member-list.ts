import type { MemberDeclaration, MemberList, TypeDeclaration } from "./declarations.js";

/** A type's members by name. Those of a signature table are decoded one name at a time. */
export function memberListOf(type: TypeDeclaration): MemberList {
  return (
    type.memberList ?? {
      names: type.members.map(({ name }) => name),
      at: (position): MemberDeclaration | undefined => type.members[position],
    }
  );
}
