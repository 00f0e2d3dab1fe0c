// The type of a local or parameter, which with `var` comes from where it is declared.
import { initializerOf, parametersOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { agreedType } from "../conversions/type-conversions.js";
import { TYPELESS, UNKNOWN } from "../types/definition.js";
import type { TypeSymbol } from "../types/type-symbol.js";
import { invokeMethodOf } from "../types/well-known.js";
import type { Binder } from "./binder.js";
import { deconstructedTypeOf, inputTypeOf, narrowedTypeOf } from "./patterns.js";
import { typeOfRangeVariable } from "./queries.js";
import { isImplicitType } from "./syntax-roles.js";

/** By the identifier that declares the variable. */
export function inferVariableType(binder: Binder, name: SyntaxNode): TypeSymbol {
  const declaration = name.kind === "implicit_parameter" ? name : name.parent;
  if (!declaration) return UNKNOWN;
  const written = (declaration.kind === "variable_declarator" ? declaration.parent : declaration)?.field("type");
  if (written && !isImplicitType(written) && !declaration.child("join_into_clause")?.contains(name))
    return binder.file.resolve(written);
  const type = impliedType(binder, name, declaration);
  return type === TYPELESS || type.kind === "null" || type.keyword === "void" ? UNKNOWN : type;
}

function impliedType(binder: Binder, name: SyntaxNode, declaration: SyntaxNode): TypeSymbol {
  switch (declaration.kind) {
    case "variable_declarator": {
      const value = initializerOf(declaration);
      if (!value) return UNKNOWN;
      const type = binder.typeOf(value);
      return type === TYPELESS ? (binder.callableOf(value)?.naturalType() ?? UNKNOWN) : type;
    }
    case "parameter":
    case "implicit_parameter":
      return typeOfLambdaParameter(binder, declaration);
    case "foreach_statement":
      return binder.iteratedTypeOf(declaration.field("right") ?? name);
    case "declaration_expression":
      return declaration.parent?.parent?.kind === "tuple_expression"
        ? deconstructedTypeOf(binder, declaration)
        : agreedType(binder.targetsOf(declaration));
    case "declaration_pattern":
    case "var_pattern":
      return inputTypeOf(binder, declaration);
    case "recursive_pattern":
    case "list_pattern":
      return narrowedTypeOf(binder, declaration);
    case "argument":
    case "tuple_pattern":
    case "parenthesized_variable_designation":
      return deconstructedTypeOf(binder, name);
    default:
      return typeOfRangeVariable(binder, name);
  }
}

function typeOfLambdaParameter(binder: Binder, parameter: SyntaxNode): TypeSymbol {
  const lambda = parameter.kind === "implicit_parameter" ? parameter.parent : parameter.parent?.parent;
  if (!lambda) return UNKNOWN;
  const position = parametersOf(lambda).indexOf(parameter);
  const assumed = binder.assumedTypesOf(lambda);
  if (assumed) return assumed[position] ?? UNKNOWN;
  return agreedType(
    binder.targetsOf(lambda).map((target) => invokeMethodOf(target)?.parameters[position]?.type ?? UNKNOWN),
  );
}
