// What makes request data safe, and for which sinks.
import type { TaintSanitizer } from "../../../patterns/taint/specification.js";
import { flowOwnerOf } from "../../../semantics/flow/graph.js";
import { identifiersNamed } from "../../../semantics/flow/reaching.js";
import type { SemanticModel } from "../../../semantics/model.js";
import { interpolationPartsOf } from "../../../syntax/literals.js";
import { argumentsOf, isWholeStatement, nameOf, operatorOf, receiverOf } from "../../../syntax/shapes.js";
import type { SyntaxNode } from "../../../syntax/tree.js";
import { callTaking } from "../results.js";
import { staysOnSite } from "./checks.js";
import { hasHarmlessValue } from "./data-types.js";
import { ADDRESS_MEMBERS, isConstrained, isRequestData } from "./request-data.js";
import type { InjectionKind } from "./sinks.js";

const FOR_ALL: TaintSanitizer = {};
const IN_URL: readonly InjectionKind[] = ["html", "redirect", "path"];

const ENCODERS: readonly (readonly [RegExp, readonly InjectionKind[]])[] = [
  [/^(?:Html(?:Attribute)?|JavaScript(?:String)?|Css)Encode$/, ["html"]],
  [/^(?:(?:HtmlForm)?UrlEncode|EscapeDataString)$/, IN_URL],
  [/^Xml(?:Attribute)?Encode$/, ["html", "xpath"]],
  [/^Ldap\w*Encode$/, ["ldap"]],
  [/^Get(?:FileName|FileNameWithoutExtension|Extension)$/, ["path"]],
];
/** By the type whose `Encode` or `Escape` is called. Any other type's is trusted for every sink. */
const ENCODER_TYPES = new Map<string, readonly InjectionKind[]>([
  ["HtmlEncoder", ["html"]],
  ["JavaScriptEncoder", ["html"]],
  ["UrlEncoder", IN_URL],
  ["Regex", ["regex"]],
  ["SecurityElement", ["html", "xpath"]],
]);
/** Code that replaces one of these is escaping by hand. */
const SPECIAL_CHARACTERS = new Map<unknown, InjectionKind>([
  ["<", "html"],
  ["'", "xpath"],
  ["*", "ldap"],
  ["(", "ldap"],
]);
const VALIDATOR = /^(?:Validate|(?:Ensure|Assert|Check|Verify|ThrowIf(?:Not|In|Un))\w*(?:[Vv]alid|[Ss]afe|Allowed))/;

export function sanitizersAt(node: SyntaxNode, types: SemanticModel): TaintSanitizer[] {
  if (node.kind === "argument" || node.role === "function") return [];
  if (isHarmlessAt(node, types)) return [FOR_ALL];
  const call = callTaking(node);
  if (call && VALIDATOR.test(nameOf(call)) && isWholeStatement(call)) return [{ bySideEffect: "only" }];
  const kinds = node.kind === "invocation_expression" ? encodedBy(node, types) : [];
  if (!kinds) return [FOR_ALL];
  const safeFor = cannotChooseHost(node, types) ? [...kinds, "redirect"] : kinds;
  return safeFor.length > 0 ? [{ safeFor }] : [];
}

/** Whether a value cannot be an attacker's text, or may be a number for all that is known of it. */
export function isHarmlessAt(node: SyntaxNode, types: SemanticModel): boolean {
  if (hasHarmlessValue(node, types)) return true;
  if (node.kind !== "member_access_expression" && node.kind !== "identifier") return false;
  const symbol = types.symbolOf(node);
  if (symbol?.symbolKind === "member" && isConstrained(symbol)) return true;
  const receiver = receiverOf(node);
  if (!receiver || types.of(node).isKnown) return false;
  const isSize = ["Length", "Count", "ContentLength"].includes(nameOf(node));
  return isSize || (types.of(receiver).isKnown && !isRequestData(node, types));
}

/** Undefined stands for every kind. */
function encodedBy(call: SyntaxNode, types: SemanticModel): readonly InjectionKind[] | undefined {
  const [name, receiver] = [nameOf(call), receiverOf(call)];
  const [first, second] = argumentsOf(call).map(({ value }) => value);
  switch (name) {
    case "Encode":
    case "Escape":
      return types.callOf(call)?.method.paths.length ? [] : ENCODER_TYPES.get(types.of(receiver).name);
    case "ToHexString":
    case "ToBase64String":
      return undefined;
    case "Where":
      return types.of(receiver).is("System.String") ? undefined : [];
    case "Replace":
    case "Split": {
      if (identifiersNamed("GetInvalidFileNameChars", flowOwnerOf(call)).length > 0) return ["path"];
      if (name === "Split") return [];
      if (types.of(receiver).name === "Regex") {
        const pattern = types.symbolOf(receiver)?.symbolKind === "type" ? types.constantOf(second) : undefined;
        return typeof pattern !== "string" || /^(?:\[|\\[WD])/.test(pattern) ? undefined : [];
      }
      // With no dots a name cannot climb, and after other text it cannot be rooted.
      if (types.constantOf(first) === "." && followsText(call)) return ["path"];
      const kind = SPECIAL_CHARACTERS.get(types.constantOf(first));
      return kind ? [kind] : [];
    }
    default:
      return ENCODERS.find(([names]) => names.test(name))?.[1] ?? [];
  }
}

function followsText({ parent, role }: SyntaxNode): boolean {
  if (parent?.kind === "interpolation" && parent.parent) return interpolationPartsOf(parent.parent)[0]?.kind === "text";
  return role === "right" && parent?.kind === "binary_expression" && operatorOf(parent) === "+";
}

/** Whether a value comes too late in an address to say where it leads, or is the request's own address. */
function cannotChooseHost(node: SyntaxNode, types: SemanticModel): boolean {
  const { parent, role } = node;
  const isSettledBy = (start: unknown): boolean => typeof start !== "string" || staysOnSite(start);
  const isOwn = ADDRESS_MEMBERS.has(nameOf(node)) || (nameOf(node) === "QueryString" && types.of(node).isValueType);
  if (isOwn && isRequestData(node, types)) return true;
  if (role === "right" && parent && ["+", "+="].includes(operatorOf(parent)))
    return isSettledBy(types.constantOf(parent.field("left")));
  if (parent?.kind === "interpolation" && parent.parent) {
    const [first, second] = parent.parent.children;
    if (parent === first) return false;
    const [start] = parent === second ? interpolationPartsOf(parent.parent) : [];
    return !start || isSettledBy(start.kind === "text" ? start.value : types.constantOf(start.expression));
  }
  const call = callTaking(node);
  const first = call && ["Format", "Concat"].includes(nameOf(call)) ? argumentsOf(call)[0]?.value : undefined;
  return first !== undefined && first !== node && isSettledBy(types.constantOf(first));
}
