// The types of the values that patterns and deconstructions take apart.
import { argumentsOf, initializerOf, unwrap } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { UNKNOWN } from "../types/definition.js";
import type { TypeSymbol } from "../types/type-symbol.js";
import { withoutNullable } from "../types/well-known.js";
import type { Binder } from "./binder.js";
import { indexedTypeOf, partTypeOf, slicedTypeOf } from "./protocols.js";
import { isImplicitType } from "./syntax-roles.js";

/** The type of the value that a pattern is tested against. */
export function inputTypeOf(binder: Binder, pattern: SyntaxNode): TypeSymbol {
  const { parent } = pattern;
  const typeOf = (node: SyntaxNode | undefined): TypeSymbol => (node ? binder.typeOf(node) : UNKNOWN);
  switch (parent?.kind) {
    case "is_pattern_expression":
      return typeOf(parent.field("expression"));
    case "switch_expression_arm":
      return typeOf(parent.parent?.children[0]);
    case "switch_section":
      return typeOf(parent.parent?.parent?.field("value"));
    case "and_pattern": {
      const left = parent.field("left");
      return left && left !== pattern ? narrowedTypeOf(binder, left) : inputTypeOf(binder, parent);
    }
    case "or_pattern":
    case "negated_pattern":
    case "parenthesized_pattern":
      return inputTypeOf(binder, parent);
    case "list_pattern": {
      const list = narrowedTypeOf(binder, parent);
      return (pattern.kind === "slice_pattern" ? slicedTypeOf(list) : indexedTypeOf(list)) ?? UNKNOWN;
    }
    case "slice_pattern":
      return inputTypeOf(binder, parent);
    case "subpattern": {
      const clause = parent.parent;
      if (clause?.kind !== "positional_pattern_clause" || !clause.parent) return typeOf(parent.children[0]);
      return partTypeOf(
        binder,
        narrowedTypeOf(binder, clause.parent),
        clause.children.length,
        clause.children.indexOf(parent),
        pattern,
      );
    }
    default:
      return UNKNOWN;
  }
}

/** The type that a value has once it matches. */
export function narrowedTypeOf(binder: Binder, pattern: SyntaxNode): TypeSymbol {
  const written = pattern.field("type");
  if (written && !isImplicitType(written)) return binder.file.resolve(written);
  const inner = pattern.children.at(-1);
  switch (pattern.kind) {
    case "recursive_pattern":
    case "list_pattern":
      return withoutNullable(inputTypeOf(binder, pattern));
    case "and_pattern":
    case "parenthesized_pattern":
      return inner ? narrowedTypeOf(binder, inner) : UNKNOWN;
    case "constant_pattern":
    case "relational_pattern": {
      const input = inputTypeOf(binder, pattern);
      const type = inner ? binder.meaningOf(inner) : undefined;
      if (!type || type.type.kind === "null") return input;
      return type.kind === "type" || !input.isValueType ? type.type : withoutNullable(input);
    }
    case "or_pattern":
      return UNKNOWN;
    default:
      return inputTypeOf(binder, pattern);
  }
}

/** The type of the value that goes to one place of a deconstruction, or to a nested group of places. */
export function deconstructedTypeOf(binder: Binder, place: SyntaxNode): TypeSymbol {
  const item = place.parent?.kind === "argument" ? place.parent : place;
  const { parent } = item;
  const source = sourceOf(place);
  if (source) return binder.typeOf(source);
  switch (parent?.kind) {
    case "tuple_pattern":
    case "tuple_expression":
    case "parenthesized_variable_designation":
      return partTypeOf(
        binder,
        deconstructedTypeOf(binder, parent),
        parent.children.length,
        parent.children.indexOf(item),
        place,
      );
    case "argument_list":
      return partTypeOf(
        binder,
        deconstructedTypeOf(binder, parent.parent ?? parent),
        parent.children.length,
        parent.children.indexOf(item),
        place,
      );
    case "foreach_statement":
      return binder.iteratedTypeOf(parent.field("right") ?? place);
    case "declaration_pattern":
    case "var_pattern":
      return withoutNullable(inputTypeOf(binder, parent));
    default:
      return UNKNOWN;
  }
}

/** The expression that is assigned to a place, where it is written out. */
function sourceOf(place: SyntaxNode): SyntaxNode | undefined {
  const item = place.parent?.kind === "argument" ? place.parent : place;
  const { parent } = item;
  if (parent?.kind === "variable_declarator") return initializerOf(parent);
  if (parent?.kind === "assignment_expression") return place.role === "left" ? parent.field("right") : undefined;
  const whole = parent?.kind === "tuple_pattern" || parent?.kind === "tuple_expression" ? sourceOf(parent) : undefined;
  const tuple = whole && unwrap(whole);
  return parent && tuple?.kind === "tuple_expression"
    ? argumentsOf(tuple)[parent.children.indexOf(item)]?.value
    : undefined;
}
