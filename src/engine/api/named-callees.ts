// A quick answer to what a call may run, for rules that look at nearly every call. It chooses no overload.
import { assignmentAt } from "../../semantics/flow/assignments.js";
import { identifiersNamed } from "../../semantics/flow/reaching.js";
import type { SemanticModel } from "../../semantics/model.js";
import type { Member } from "../../semantics/symbols.js";
import { argumentsOf, initializerOf, nameOf, receiverOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";

const RESOLVERS = /^(?:Get\w*Service|Resolve|CreateDbContext)$/;
const LIBRARY_TYPES =
  /^(?:I?(?:ReadOnly)?(?:List|Dictionary|Collection|Enumerable|Span)|HashSet|Stream|StringBuilder|Xml\w+)$/;
/** Common receivers from the libraries, whose types need not be looked up. */
const LIBRARY_RECEIVERS =
  /^(?:_?[lL]ogger|Array|Assert|Console|Convert|Debug|Directory|Enum|File|Guid|Math|Path|Task)$/;

/**
 * The project's methods of that name which take that many arguments. There are none for an extension method, or
 * where the receiver's type is only to be had from another call.
 */
export function namedCalleesOf(call: SyntaxNode, types: SemanticModel): Member[] {
  const receiver = receiverOf(call);
  if (receiver && (LIBRARY_RECEIVERS.test(nameOf(receiver)) || !hasWrittenType(receiver))) return [];
  const type = receiver ? types.of(receiver) : types.enclosingType(call);
  const count = argumentsOf(call).length;
  const takesThem = ({ parameters }: Member): boolean =>
    parameters.length >= count || parameters.at(-1)?.isParams === true;
  const members = type?.paths.length ? type.findMembers(nameOf(call)) : [];
  return members.filter((member) => member.kind === "method" && member.paths.length > 0 && takesThem(member));
}

function hasWrittenType(node: SyntaxNode): boolean {
  const receiver = receiverOf(node);
  if (node.kind === "member_access_expression") return receiver !== undefined && hasWrittenType(receiver);
  if (node.kind !== "identifier") return ["this", "base", "object_creation_expression"].includes(node.kind);
  const scope = node.ancestor(
    "method_declaration",
    "constructor_declaration",
    "property_declaration",
    "compilation_unit",
  );
  const declared =
    scope &&
    identifiersNamed(nameOf(node), scope).find(
      (name) => assignmentAt(name)?.node.kind !== "assignment_expression" && assignmentAt(name),
    );
  const declaration = declared?.kind === "implicit_parameter" ? declared : declared?.parent;
  if (!declaration) return true;
  const written = declaration.field("type") ?? declaration.parent?.field("type");
  if (written?.kind !== "implicit_type")
    return written !== undefined && nameOf(written) !== "" && !LIBRARY_TYPES.test(nameOf(written));
  const value = initializerOf(declaration);
  return value?.kind === "object_creation_expression"
    ? !LIBRARY_TYPES.test(nameOf(value))
    : RESOLVERS.test(nameOf(value));
}
