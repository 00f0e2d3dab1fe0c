// Whether a method's parameters can become one object, as far as its declaration tells.
import type { Member, Parameter } from "../../../semantics/symbols.js";
import { bodyOf, initializerOf, nameNodeOf, nameOf, parametersOf } from "../../../syntax/shapes.js";
import type { SyntaxNode } from "../../../syntax/tree.js";
import type { FileView } from "../../rule.js";
import { isSameMember } from "../method-uses.js";
import { losesComments } from "../rewriting.js";

export type ObjectForm = "record" | "class";

/** A parameter that becomes a property. */
export interface Slot {
  readonly parameter: Parameter;
  readonly node: SyntaxNode;
  /** The name, type and default value as they are written. */
  readonly name: string;
  readonly type: string;
  readonly initializer: SyntaxNode | undefined;
  readonly property: string;
}

export interface ParameterObject {
  readonly name: string;
  readonly method: Member;
  readonly declaration: SyntaxNode;
  readonly file: FileView;
  /** All parameters but an extension method's first. */
  readonly slots: readonly Slot[];
  /** Methods with more parameters than this get the same fix, perhaps at the same time. */
  readonly limit: number;
}

const SHARED_SIGNATURE = ["virtual", "abstract", "partial", "new"] as const;
/** Any other attribute may tell a framework to fill in the parameters. */
const PLAIN_ATTRIBUTES = ["MethodImpl", "Obsolete", "Pure", "SuppressMessage", "DebuggerStepThrough"];
const RESERVED = "Clone Deconstruct EqualityContract Equals GetHashCode GetType PrintMembers ToString".split(" ");

export function parameterObjectOf(
  method: Member,
  declaration: SyntaxNode,
  file: FileView,
  limit: number,
): ParameterObject | undefined {
  if (!bodyOf(declaration) || declaration.parent?.kind !== "declaration_list") return undefined;
  if (method.containingType?.kind === "interface" || SHARED_SIGNATURE.some((word) => method.has(word)))
    return undefined;
  if (method.attributes.some(({ name }) => !PLAIN_ATTRIBUTES.includes(name)) || isBoundByFramework(method))
    return undefined;
  const list = declaration.field("parameters");
  if (!list || losesComments(list) || hasRivalOverload(method, limit)) return undefined;
  // This tree shows one branch only, and the others may use the parameters too.
  if (/^[ \t]*#[ \t]*(?:if|elif|else|endif)\b/m.test(declaration.text)) return undefined;

  const nodes = parametersOf(declaration);
  const moved = method.parameters.slice(Number(method.isExtension));
  const slots = moved.flatMap((parameter) => slotOf(parameter, nodes[parameter.position]) ?? []);
  const name = `${pascalCase(method.name)}Parameters`;
  if (slots.length === 0 || slots.length < moved.length || hasNameClash(name, slots)) return undefined;
  const typeParameters = declaration.field("type_parameters")?.children.map(nameOf) ?? [];
  const usesTypeParameter = slots.some(({ node }) =>
    node.descendants("identifier").some(({ text }) => typeParameters.includes(text)),
  );
  return usesTypeParameter ? undefined : { name, method, declaration, file, slots, limit };
}

/** A long overload would want the same name for its type. A call of a short one with `null` would become ambiguous. */
function hasRivalOverload(method: Member, limit: number): boolean {
  const count = 1 + Number(method.isExtension);
  const isRival = ({ parameters }: Member): boolean => {
    const required = parameters.filter(({ isOptional, isParams }) => !isOptional && !isParams);
    return parameters.length > limit || (required.length <= count && count <= parameters.length);
  };
  const overloads = method.containingType?.findMembers(method.name) ?? [];
  return overloads.some((other) => !isSameMember(other, method) && isRival(other));
}

/** The public methods of a controller, hub or page get their arguments from the request, by name. */
function isBoundByFramework({ accessibility, containingType }: Member): boolean {
  for (let type = containingType?.baseType; type && accessibility === "public"; type = type.baseType) {
    if (/Controller(?:Base)?$|^Hub$|^PageModel$/.test(type.name)) return true;
  }
  return false;
}

function slotOf(parameter: Parameter, node: SyntaxNode | undefined): Slot | undefined {
  const type = node?.field("type");
  const name = nameNodeOf(node)?.text;
  if (!node || !type || !name || node.child("modifier") || node.child("attribute_list")) return undefined;
  const livesOnStack = parameter.type.has("ref") || parameter.type.name.endsWith("Span") || type.text.includes("*");
  if (livesOnStack) return undefined;
  return {
    parameter,
    node,
    name,
    type: type.text,
    initializer: initializerOf(node),
    property: pascalCase(parameter.name),
  };
}

function pascalCase(name: string): string {
  return name.replace(/^_*(\p{L})/u, (_, letter: string) => letter.toUpperCase());
}

/** A property may hide what a default value names, unless that is its own type, as in `Color Color = Color.Red`. */
function hasNameClash(typeName: string, slots: readonly Slot[]): boolean {
  const names = [typeName, ...RESERVED, ...slots.map(({ property }) => property)];
  const inDefaults = slots
    .flatMap(({ initializer }) => (initializer ? [initializer, ...initializer.descendants("identifier")] : []))
    .filter(({ role }) => role !== "name");
  const hides = slots.some(
    ({ property, type }) => property !== type && inDefaults.some(({ text }) => text === property),
  );
  return hides || new Set(names).size < names.length;
}
