// Whether running some code does anything but give a value. Throwing does not count.
import { assignmentsTo, variableOf } from "../../semantics/flow/index.js";
import type { SemanticModel } from "../../semantics/model.js";
import type { Member, Type } from "../../semantics/symbols.js";
import type { NodeKind } from "../../syntax/node-kinds.js";
import {
  bodyOf,
  enclosingFunction,
  LAMBDA_KINDS,
  nameOf,
  operatorOf,
  receiverOf,
  unwrap,
} from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import type { Summary, SummaryContext } from "../rule.js";
import { rootOf } from "./places.js";
import { possibleCallsOf } from "./possible-calls.js";

const inSystem = (names: string): Set<string> => new Set(names.split(/\s+/).map((name) => `System.${name}`));

const IMMUTABLE_TYPES = inSystem(`String Char Boolean Byte SByte Int16 UInt16 Int32 UInt32 Int64 UInt64 Int128 UInt128
  Half Single Double Decimal DateTime DateTimeOffset DateOnly TimeOnly TimeSpan Guid Uri Version Index Range Text.Rune
  Numerics.BigInteger Numerics.Complex`);
const COMPUTING_TYPES = inSystem(`Math MathF Convert BitConverter Enum Nullable\`1 HashCode Tuple Text.Encoding
  Text.RegularExpressions.Regex Globalization.TextInfo Globalization.CharUnicodeInfo Net.WebUtility`);
const LINQ_TYPES = inSystem("Linq.Enumerable Linq.Queryable Linq.ParallelEnumerable Linq.ImmutableArrayExtensions");
const QUERIES =
  /^(?:ToString|ToArray|Equals|GetHashCode|GetType|CompareTo|Contains\w*|IndexOf|TryGetValue|AsSpan|Slice|MemberwiseClone|ThrowIf\w*)$/;

export function isImmutableLibraryType(type: Type): boolean {
  return IMMUTABLE_TYPES.has(type.fullName);
}

const IMMUTABLE_COLLECTIONS = ["Array`1", "List`1", "HashSet`1", "Dictionary`2", "Queue`1", "Stack`1"];
const IMMUTABLE_OWNERS = [
  ...IMMUTABLE_TYPES,
  "System.Math",
  ...IMMUTABLE_COLLECTIONS.map((each) => `System.Collections.Immutable.Immutable${each}`),
];
/** The base library is the same for every project. */
let immutableMemberNames: ReadonlySet<string> | undefined;

/** Whether one of the base library's immutable types, or `Math`, has a member of this name. */
export function isImmutableMemberName(name: string, types: SemanticModel): boolean {
  immutableMemberNames ??= new Set(IMMUTABLE_OWNERS.flatMap((fullName) => types.libraryMemberNames(fullName)));
  return immutableMemberNames.has(name);
}

export function isNamedImmutable(type: Type): boolean {
  return /^I?Immutable(?!Interlocked|\w*(?:Builder|Marshal|Tests?)$)/.test(type.name);
}

export function isLinqOperator(method: Member): boolean {
  return LINQ_TYPES.has(method.containingType?.fullName ?? "");
}

export interface Effects {
  readonly hasEffects: boolean;
  /** Every `return` gives back `this`, or the receiver of an extension method, as it came. */
  readonly returnsReceiver: boolean;
  /** It has a `throw` or a call of its own, so it may be called as a check. */
  readonly mayThrow: boolean;
}

/** A rule that calls `mayHaveEffects` lists this among its `summaries`. */
export const EFFECTS: Summary<Effects> = {
  id: "effects",
  depth: 3,
  compute(member, context) {
    const declaration = member.child("accessor_list")?.children.find((accessor) => accessor.token("get")) ?? member;
    const body = bodyOf(declaration) ?? declaration;
    const returns = body.descendants("return_statement").filter((each) => enclosingFunction(each) === declaration);
    const results = body.kind === "block" ? returns.flatMap(({ children }) => children) : [body];
    return {
      hasEffects: mayHaveEffects(declaration, context),
      returnsReceiver: results.every((result) => isReceiver(result, context)),
      mayThrow: declaration.descendants("throw_statement", "throw_expression", "invocation_expression").length > 0,
    };
  },
};

function isReceiver(result: SyntaxNode, context: SummaryContext): boolean {
  const value = unwrap(result);
  if (value.kind === "this" || value.kind === "throw_expression") return true;
  if (value.kind === "conditional_expression") return value.children.slice(1).every((arm) => isReceiver(arm, context));
  if (value.kind === "binary_expression")
    return operatorOf(value) === "??" && value.children.every((side) => isReceiver(side, context));
  if (value.kind === "invocation_expression") {
    const method = context.types.callOf(value)?.method;
    const source = receiverOf(value) ?? context.types.callOf(value)?.argument(0);
    const handsOn = method && context.summaryOf(EFFECTS, method)?.returnsReceiver;
    return handsOn === true && (!method?.has("static") || (source !== undefined && isReceiver(source, context)));
  }
  const variable = variableOf(value, context.types);
  const isFirst = variable?.symbolKind === "parameter" && variable.position === 0;
  return isFirst && assignmentsTo(variable, context.types).length <= 1;
}

const ACTING_KINDS: NodeKind[] = [
  "assignment_expression",
  "await_expression",
  "implicit_object_creation_expression",
  "invocation_expression",
  "object_creation_expression",
  "postfix_unary_expression",
  "prefix_unary_expression",
];

/** False only when the code is known to change nothing but its own variables and the objects that it makes. */
export function mayHaveEffects(code: SyntaxNode, context: SummaryContext): boolean {
  const acts = code.descendants(...ACTING_KINDS);
  return [code, ...acts].some((node) => {
    switch (node.kind) {
      case "await_expression":
        return true;
      case "assignment_expression":
        return node.parent?.kind !== "initializer_expression" && !isOwn(node.field("left"), code, context);
      case "postfix_unary_expression":
      case "prefix_unary_expression":
        return ["++", "--"].includes(operatorOf(node)) && !isOwn(node.children[0], code, context);
      default:
        return ACTING_KINDS.includes(node.kind) && !isHarmlessCall(node, code, context);
    }
  });
}

function isHarmlessCall(node: SyntaxNode, code: SyntaxNode, context: SummaryContext): boolean {
  if (node.kind === "invocation_expression" && nameOf(node) === "nameof") return true;
  const calls = possibleCallsOf(node, context.types);
  return (
    calls.length > 0 &&
    calls.every(
      ({ method, arguments: given }) =>
        isHarmlessMethod(method, node, code, context) &&
        given.every(({ value, parameter }) => {
          if (parameter.refKind === "ref" || parameter.refKind === "out") return isOwn(value, code, context);
          return parameter.type.kind !== "delegate" || LAMBDA_KINDS.includes(unwrap(value).kind);
        }),
    )
  );
}

function isHarmlessMethod(method: Member, node: SyntaxNode, code: SyntaxNode, context: SummaryContext): boolean {
  const type = method.containingType;
  if (!type) return code.kind.endsWith("_declaration") && method.kind === "local-function";
  if (method.attribute("Pure")) return true;
  if (method.paths.length > 0) {
    const effects = context.summaryOf(EFFECTS, method);
    return effects ? !effects.hasEffects : method.kind === "constructor" || QUERIES.test(method.name);
  }
  if (isImmutableLibraryType(type) || isNamedImmutable(type) || isLinqOperator(method)) return true;
  if (COMPUTING_TYPES.has(type.fullName) || QUERIES.test(method.name)) return true;
  const isInMemory = /^System\.(?:Collections|Text)\b/.test(type.namespace);
  if (method.kind === "constructor") return isInMemory || type.isValueType || type.derivesFrom("System.Exception");
  return isInMemory && isMadeIn(receiverOf(node), code, context);
}

/** Whether a write to this place cannot be seen outside the code. */
function isOwn(target: SyntaxNode | undefined, code: SyntaxNode, context: SummaryContext): boolean {
  if (!target) return false;
  if (target.kind === "declaration_expression" || target.text === "_") return true;
  if (target.kind === "tuple_expression")
    return target.children.every((part) => isOwn(part.children.at(-1), code, context));
  const variable = variableOf(target, context.types);
  if (variable) {
    const isAlias = variable.symbolKind === "parameter" && variable.refKind !== undefined;
    return !isAlias && variable.declaration !== undefined && code.contains(variable.declaration);
  }
  if (target.kind !== "identifier" && receiverOf(target)?.kind !== "this") return isMadeIn(target, code, context);
  return code.kind === "constructor_declaration" && context.types.symbolOf(target)?.symbolKind === "member"
    ? !isStaticMember(target, context)
    : false;
}

function isStaticMember(name: SyntaxNode, { types }: SummaryContext): boolean {
  const symbol = types.symbolOf(name);
  return symbol?.symbolKind === "member" && symbol.has("static");
}

/** Whether a chain such as `copy.Items[0]` begins with an object that the code made, or a struct that it copied. */
function isMadeIn(chain: SyntaxNode | undefined, code: SyntaxNode, { types }: SummaryContext): boolean {
  const root = chain && rootOf(chain);
  if (root?.kind.endsWith("creation_expression")) return true;
  const variable = variableOf(root, types);
  if (variable?.symbolKind !== "local" || !code.contains(variable.declaration)) return false;
  return assignmentsTo(variable, types).every(({ kind, value }) => {
    const made = value?.kind === "cast_expression" ? value.field("value") : value;
    if (kind !== "value" || !made) return kind === "none";
    if (made.kind === "invocation_expression") return /Clone|Copy|^To/.test(nameOf(made));
    return variable.type.isValueType || /creation|^with_|^collection_|stackalloc/.test(made.kind);
  });
}
