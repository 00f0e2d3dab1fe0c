// Lambdas and method groups, as overload resolution sees them.
import type { NodeKind } from "../../syntax/node-kinds.js";
import {
  bodyOf,
  enclosingFunction,
  hasModifier,
  LAMBDA_KINDS,
  nameOf,
  operatorOf,
  parametersOf,
  unwrap,
} from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import type { Binder } from "../binding/binder.js";
import { UNKNOWN_VALUE, type MethodGroup } from "../binding/meaning.js";
import { isInvoked, resultsOf, returnsOf } from "../binding/syntax-roles.js";
import { commonTypeOf, expressionConversion } from "../conversions/expression-conversions.js";
import { both, either, fitIf, fitOfAll, MAYBE, NO, YES, type Fit } from "../conversions/fit.js";
import {
  agreedType,
  identityConversion,
  implicitConversion,
  referenceConversion,
} from "../conversions/type-conversions.js";
import { TYPELESS, UNKNOWN } from "../types/definition.js";
import type { MemberSymbol } from "../types/member-symbol.js";
import type { TypeSymbol } from "../types/type-symbol.js";
import { isTaskLike, spanElementOf, TASK, withoutNullable } from "../types/well-known.js";
import { suppliedArgument, targetAt, type Callable, type Candidate, type ParameterShape } from "./arguments.js";
import { resolveGroup } from "./overloads.js";

const STATEMENT_KINDS: readonly NodeKind[] = [
  "invocation_expression",
  "assignment_expression",
  "await_expression",
  "object_creation_expression",
  "throw_expression",
];

export function callableFrom(binder: Binder, expression: SyntaxNode): Callable | undefined {
  const node = unwrap(expression);
  if (LAMBDA_KINDS.includes(node.kind)) return new Lambda(binder, node);
  const { group } = binder.meaningOf(node);
  return group && new ConvertedGroup(binder, group);
}

function functionType(
  { file: { universe } }: Binder,
  parameters: readonly TypeSymbol[],
  result: TypeSymbol,
): TypeSymbol {
  if (result === TYPELESS) return TYPELESS;
  if (!result.isKnown && result.name === "") return UNKNOWN;
  if (result.keyword !== "void")
    return universe.generic(`System.Func\`${parameters.length + 1}`, ...parameters, result);
  return universe.generic(
    parameters.length > 0 ? `System.Action\`${parameters.length}` : "System.Action",
    ...parameters,
  );
}

class Lambda implements Callable {
  readonly isMethodGroup = false;
  readonly isAsync: boolean;
  readonly explicitTypes: readonly TypeSymbol[] | undefined;
  /** Undefined for `delegate { }`, which takes any. */
  private readonly parameters: readonly SyntaxNode[] | undefined;
  private readonly results: readonly SyntaxNode[];

  constructor(
    private readonly binder: Binder,
    private readonly node: SyntaxNode,
  ) {
    this.isAsync = hasModifier(node, "async");
    this.parameters = node.field("parameters") && parametersOf(node);
    const isExplicit = this.parameters?.every((parameter) => parameter.field("type"));
    this.explicitTypes = isExplicit
      ? this.parameters?.map((each) => binder.file.resolve(each.field("type")))
      : undefined;
    this.results = resultsOf(node);
  }

  takes(parameterCount: number): boolean {
    return !this.parameters || this.parameters.length === parameterCount;
  }

  resultFor(parameters: readonly ParameterShape[]): TypeSymbol {
    const { file } = this.binder;
    const written = this.node.field("type");
    if (written) return file.resolve(written);
    const result = this.results.length > 0 ? this.commonResult(parameters) : file.universe.keyword("void");
    if (!this.isAsync || result === TYPELESS) return result;
    return result.keyword === "void" ? file.universe.named(TASK) : file.universe.generic(`${TASK}\`1`, result);
  }

  fits(invoke: MemberSymbol): Fit {
    if (!this.takes(invoke.parameters.length)) return NO;
    const byParameters = fitOfAll(this.explicitTypes ?? [], (type, index) =>
      identityConversion(type, invoke.parameters[index]?.type ?? UNKNOWN),
    );
    return byParameters === NO ? NO : both(byParameters, this.resultFit(invoke));
  }

  misreads(parameters: readonly ParameterShape[]): boolean {
    if (this.explicitTypes) return false;
    const types = new Map(this.parameters?.map((parameter, index) => [nameOf(parameter), parameters[index]?.type]));
    return this.node.descendants("member_access_expression").some((access) => {
      const owner = access.field("expression");
      const type = owner?.kind === "identifier" ? types.get(nameOf(owner)) : undefined;
      // A missing method may be an extension from a package that is not restored.
      if (!type || isInvoked(access) || enclosingFunction(access) !== this.node || !lacks(type, nameOf(access)))
        return false;
      const meaning = this.bodyBinder(parameters)?.meaningOf(access);
      // `x.Order` on a list is LINQ's method, which is no value unless it is passed on.
      return meaning === UNKNOWN_VALUE || (meaning?.kind === "methods" && access.parent?.kind !== "argument");
    });
  }

  naturalType(): TypeSymbol {
    if (!this.explicitTypes) return TYPELESS;
    const hasModifiers = this.parameters?.some((parameter) => parameter.child("modifier") ?? parameter.token("="));
    return hasModifiers ? UNKNOWN : functionType(this.binder, this.explicitTypes, this.resultFor([]));
  }

  private bodyBinder(parameters: readonly ParameterShape[]): Binder | undefined {
    if (this.explicitTypes || !this.parameters) return this.binder;
    return this.binder.assuming(
      this.node,
      parameters.map(({ type }) => type),
    );
  }

  private commonResult(parameters: readonly ParameterShape[]): TypeSymbol {
    const inner = this.bodyBinder(parameters);
    if (!inner) return UNKNOWN;
    const common = commonTypeOf(inner, this.results);
    const [only] = this.results;
    return common === TYPELESS && only && this.results.length === 1
      ? (inner.callableOf(only)?.naturalType() ?? common)
      : common;
  }

  private resultFit({ type, parameters }: MemberSymbol): Fit {
    const written = this.node.field("type");
    if (written) return identityConversion(this.binder.file.resolve(written), type);
    const isVoid = type.keyword === "void";
    if (this.isAsync && !isVoid && !isTaskLike(type)) return type.isKnown ? NO : MAYBE;
    const wanted = this.isAsync ? type.allArguments[0] : isVoid ? undefined : type;
    const body = bodyOf(this.node);
    if (!body) return MAYBE;
    if (!wanted) return fitIf(body.kind === "block" ? this.results.length === 0 : isStatementExpression(body));
    if (this.results.length === 0) return fitIf(returnsOf(this.node).length === 0 && neverEnds(body));
    const inner = this.bodyBinder(parameters);
    if (!inner) return MAYBE;
    return fitOfAll(this.results, (result) => {
      const given = inner.typeOf(result);
      // A call of an unknown method may give nothing at all.
      if (given === UNKNOWN && result === body && result.kind === "invocation_expression") return MAYBE;
      return expressionConversion(inner, result, wanted);
    });
  }
}

function lacks(type: TypeSymbol, name: string): boolean {
  return type.isKnown && !type.hierarchy.hasUnknownMembers && withoutNullable(type).findMembers(name).length === 0;
}

function isStatementExpression(body: SyntaxNode): boolean {
  return (
    STATEMENT_KINDS.includes(body.kind) ||
    (body.kind.endsWith("fix_unary_expression") && /^(?:\+\+|--)$/.test(operatorOf(body)))
  );
}

function neverEnds(block: SyntaxNode): boolean {
  const last = block.children.at(-1);
  if (last?.kind !== "while_statement") return last?.kind === "throw_statement";
  return last.field("condition")?.text === "true" && last.descendants("break_statement").length === 0;
}

/** The overloads of a group that a delegate with these parameters may stand for. */
export function resolveForDelegate(
  binder: Binder,
  group: MethodGroup,
  parameters: readonly ParameterShape[],
): readonly Candidate[] {
  const values = parameters.map(({ type, refKind }) =>
    suppliedArgument({ type, refKind: refKind === "ref readonly" ? "in" : refKind }),
  );
  const takesAll = (method: MemberSymbol): boolean => method.parameters.length === values.length;
  // A delegate holds its receiver as an object, which a span cannot be.
  const canHoldReceiver = ({ kind, receiver }: MemberSymbol): boolean =>
    kind === "method" && !(receiver && spanElementOf(receiver.type));
  return resolveGroup(binder, { ...group, methods: group.methods.filter(takesAll) }, values, canHoldReceiver).filter(
    ({ isExpanded, usesDefaults }) => !isExpanded && !usesDefaults,
  );
}

class ConvertedGroup implements Callable {
  readonly isMethodGroup = true;
  readonly isAsync = false;
  readonly explicitTypes = undefined;

  constructor(
    private readonly binder: Binder,
    private readonly group: MethodGroup,
  ) {}

  takes(): boolean {
    return true;
  }

  resultFor(parameters: readonly ParameterShape[]): TypeSymbol {
    const candidates = resolveForDelegate(this.binder, this.group, parameters);
    return candidates.length > 0 || this.mayBeUnknown
      ? agreedType(candidates.map(({ method }) => method.type))
      : TYPELESS;
  }

  fits(invoke: MemberSymbol): Fit {
    return resolveForDelegate(this.binder, this.group, invoke.parameters).reduce<Fit>(
      (fit, candidate) => {
        const byParameters = fitOfAll(candidate.arguments, ({ type = UNKNOWN, isReceiver }, index) =>
          isReceiver ? YES : keepsValue(type, targetAt(candidate, index)),
        );
        return either(fit, both(byParameters, keepsValue(candidate.method.type, invoke.type)));
      },
      this.mayBeUnknown ? MAYBE : NO,
    );
  }

  naturalType(): TypeSymbol {
    const [method, other] = this.group.methods;
    if (!method) return UNKNOWN;
    if (other || method.typeParameters.length !== this.group.typeArguments.length) return TYPELESS;
    const { parameters, type } = method.typeParameters.length > 0 ? method.construct(this.group.typeArguments) : method;
    if (parameters.some(({ refKind, isOptional, isParams }) => refKind ?? (isOptional || isParams))) return UNKNOWN;
    return functionType(
      this.binder,
      parameters.map((parameter) => parameter.type),
      type,
    );
  }

  private get mayBeUnknown(): boolean {
    return this.group.isIncomplete;
  }
}

/** A delegate passes values on as they are, so it allows no boxing and no numeric conversion. */
function keepsValue(from: TypeSymbol, to: TypeSymbol): Fit {
  return from.isReferenceType ? referenceConversion(from, to) : identityConversion(from, to);
}

/** The lambda that a clause of a query stands for. Its result does not depend on the overload. */
export function clauseLambda(parameterCount: number, result: TypeSymbol): Callable {
  return {
    isMethodGroup: false,
    isAsync: false,
    explicitTypes: undefined,
    takes: (count) => count === parameterCount,
    resultFor: () => result,
    fits: ({ parameters, type }) => (parameters.length === parameterCount ? implicitConversion(result, type) : NO),
    naturalType: () => TYPELESS,
  };
}
