// Typed metavariables: type syntax in a pattern against a type from the type model.
import { variableOf } from "../../semantics/flow/index.js";
import type { Type } from "../../semantics/symbols.js";
import { nameNodeOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { isMetavariable, isVariadic } from "../parse/placeholders.js";
import { chain, NO_MATCH, orElse, valueOfNode, when, type Bindings, type Outcomes, type Value } from "./bindings.js";
import type { Matcher } from "./matcher.js";
import { dottedNameOfType, dottedTextOf, endsInName, importedNamesOf, lastPartOf } from "./spellings.js";

/** Whether an expression's type is, inherits or implements the type in the pattern. */
export function matchTypeOf(
  matcher: Matcher,
  pattern: SyntaxNode,
  expression: SyntaxNode,
  bindings: Bindings,
): Outcomes {
  const type = matcher.types?.of(expression);
  const written = writtenTypeOf(matcher, expression);
  if (type && (type.isKnown || type.name) && type.kind !== "null") {
    if (isMetavariable(pattern.text)) {
      return matcher.bind(
        pattern.text,
        written ? { ...valueOfNode(written), type } : valueOfType(type, expression),
        bindings,
      );
    }
    for (const candidate of selfAndBasesOf(type)) {
      const outcomes = matchType(matcher, pattern, candidate, expression, bindings);
      if (outcomes.length > 0) return outcomes;
    }
  }
  return written && !type?.isKnown ? matcher.match(pattern, written, bindings) : NO_MATCH;
}

function valueOfType(type: Type, at: SyntaxNode): Value {
  return { start: at.start, end: at.end, text: type.toString(), nodes: [], type };
}

/** The type as a local's declaration, a creation or a cast spells it. */
function writtenTypeOf(matcher: Matcher, expression: SyntaxNode): SyntaxNode | undefined {
  if (expression.kind === "object_creation_expression" || expression.kind === "cast_expression")
    return expression.field("type");
  const declaration = matcher.types && variableOf(expression, matcher.types)?.declaration;
  const holder = declaration?.kind === "identifier" ? declaration.parent : declaration;
  const type = (holder?.kind === "variable_declarator" ? holder.parent : holder)?.field("type");
  return type?.kind === "implicit_type" ? undefined : type;
}

/** `object` is left out: a rule that names it means a value declared so. */
function* selfAndBasesOf(type: Type): Generator<Type> {
  yield type;
  const seen = new Set([type]);
  for (let base = type.baseType; base && !seen.has(base) && !base.is("System.Object"); base = base.baseType) {
    seen.add(base);
    yield base;
  }
  yield* type.interfaces;
}

function matchType(matcher: Matcher, pattern: SyntaxNode, type: Type, at: SyntaxNode, bindings: Bindings): Outcomes {
  if (isVariadic(pattern) || pattern.kind === "implicit_type") return [bindings];
  if (isMetavariable(pattern.text)) return matcher.bind(pattern.text, valueOfType(type, at), bindings);
  const matchInner = (inner: Type | undefined): Outcomes => {
    const element = pattern.field("type");
    return element && inner ? matchType(matcher, element, inner, at, bindings) : NO_MATCH;
  };
  switch (pattern.kind) {
    case "array_type":
    case "pointer_type":
      return `${type.kind}_type` === pattern.kind ? matchInner(type.elementType) : NO_MATCH;
    case "nullable_type":
      if (type.is("System.Nullable`1")) return matchInner(type.underlyingType);
      return type.isValueType ? NO_MATCH : matchInner(type);
    case "tuple_type": {
      const elements = pattern.children.flatMap((element) => element.field("type") ?? []);
      return type.name === "ValueTuple" ? matchTypeArguments(matcher, elements, type, at, bindings) : NO_MATCH;
    }
    default: {
      const last = lastPartOf(pattern);
      const name = nameNodeOf(last)?.text ?? "";
      const named = isMetavariable(name)
        ? matcher.bind(name, { ...valueOfType(type, at), text: type.name, type: type.definition }, bindings)
        : when(hasName(type, dottedTextOf(pattern) ?? "", at), bindings);
      const written = last.child("type_argument_list")?.children;
      return written ? chain(named, (next) => matchTypeArguments(matcher, written, type, at, next)) : named;
    }
  }
}

function hasName(type: Type, wanted: string, at: SyntaxNode): boolean {
  if (type.kind === "dynamic") return wanted === "dynamic";
  if (type.fullName) return endsInName(dottedNameOfType(type), wanted);
  return wanted === type.name || importedNamesOf(type.name, at, true).some((full) => endsInName(full, wanted));
}

function matchTypeArguments(
  matcher: Matcher,
  patterns: readonly SyntaxNode[],
  { typeArguments }: Type,
  at: SyntaxNode,
  initial: Bindings,
): Outcomes {
  const from = (index: number, position: number, bindings: Bindings): Outcomes => {
    const [pattern, argument] = [patterns[index], typeArguments[position]];
    if (!pattern) return when(!argument, bindings);
    if (isVariadic(pattern)) {
      return orElse(from(index + 1, position, bindings), () =>
        argument ? from(index, position + 1, bindings) : NO_MATCH,
      );
    }
    const outcomes = argument ? matchType(matcher, pattern, argument, at, bindings) : NO_MATCH;
    return chain(outcomes, (next) => from(index + 1, position + 1, next));
  };
  return from(0, 0, initial);
}

/** `new()` against the type in `new T()`. */
export function matchExactType(
  matcher: Matcher,
  pattern: SyntaxNode,
  creation: SyntaxNode,
  bindings: Bindings,
): Outcomes {
  const type = matcher.types?.of(creation);
  return type && (type.isKnown || type.name) ? matchType(matcher, pattern, type, creation, bindings) : NO_MATCH;
}
