// Works out the type arguments of a generic method from the arguments of a call.
import { argumentsOf, unwrap } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import type { Binder } from "../binding/binder.js";
import { collectionItemsOf } from "../binding/syntax-roles.js";
import { TYPELESS, UNKNOWN } from "../types/definition.js";
import type { MemberSymbol } from "../types/member-symbol.js";
import type { TypeSymbol } from "../types/type-symbol.js";
import { collectionElementOf, invokeMethodOf, isTaskLike, withoutNullable } from "../types/well-known.js";
import {
  suppliedArgument,
  targetAt,
  typeOfArgument,
  type Argument,
  type Callable,
  type Candidate,
} from "./arguments.js";
import { Bounds } from "./bounds.js";

/** A lambda or method group whose result is not known until its parameters are. */
interface Pending {
  readonly callable: Callable;
  readonly invoke: MemberSymbol;
}

/** Undefined when inference fails. A type argument that depends on an unknown type is unknown. */
export function inferTypeArguments(binder: Binder, candidate: Candidate): readonly TypeSymbol[] | undefined {
  const inference = new Inference(
    binder,
    new Bounds(candidate.method.typeParameters, binder.file.languageVersion >= 14),
  );
  const isPossible = candidate.arguments.every((argument, index) =>
    inference.add(argument, targetAt(candidate, index)),
  );
  return isPossible ? inference.solve() : undefined;
}

class Inference {
  private pending: Pending[] = [];

  constructor(
    private readonly binder: Binder,
    private readonly bounds: Bounds,
  ) {}

  /** False if the argument cannot fit whatever the type arguments are. */
  add(argument: Argument, target: TypeSymbol): boolean {
    if (!this.bounds.isOpenIn(target)) return true;
    if (argument.callable) return this.addCallable(argument.callable, target);
    const type = typeOfArgument(this.binder, argument);
    if (type === TYPELESS) return !argument.node || this.addTypeless(unwrap(argument.node), target);
    if (type.kind === "null") return true;
    if (type.keyword === "void") return false;
    this.bounds.add(argument.refKind === "ref" || argument.refKind === "out" ? "exact" : "lower", type, target);
    return true;
  }

  solve(): readonly TypeSymbol[] | undefined {
    const { bounds } = this;
    for (;;) {
      const waits = ({ callable, invoke }: Pending): boolean =>
        !callable.explicitTypes && invoke.parameters.some(({ type }) => bounds.isOpenIn(type));
      const ready = this.pending.filter((each) => !waits(each));
      this.pending = this.pending.filter(waits);
      for (const each of ready) this.addResult(each);
      const open = bounds.open();
      if (open.length === 0) return bounds.values();
      const bounded = open.filter((parameter) => bounds.hasBounds(parameter));
      const independent = bounded.filter(
        (parameter) => !this.pending.some(({ invoke }) => mentions(invoke.type, parameter)),
      );
      const isNeeded = (parameter: TypeSymbol): boolean =>
        this.pending.some(({ invoke }) => invoke.parameters.some(({ type }) => mentions(type, parameter)));
      const next = independent.length > 0 ? independent : bounded.filter(isNeeded);
      if (next.length === 0 || !next.every((parameter) => bounds.fix(parameter))) return undefined;
    }
  }

  private addTypeless(node: SyntaxNode, target: TypeSymbol): boolean {
    const callable = this.binder.callableOf(node);
    if (callable) return this.addCallable(callable, target);
    if (node.kind === "tuple_expression") {
      const elements = withoutNullable(target).tupleElements ?? [];
      return argumentsOf(node).every(({ value }, index) =>
        this.add(suppliedArgument({ node: value }), elements[index] ?? UNKNOWN),
      );
    }
    const element = node.kind === "collection_expression" ? collectionElementOf(withoutNullable(target)) : undefined;
    if (!element) return true;
    return collectionItemsOf(node).every(({ value, isSpread }) =>
      this.add(suppliedArgument(isSpread ? { type: this.binder.iteratedTypeOf(value) } : { node: value }), element),
    );
  }

  private addCallable(callable: Callable, target: TypeSymbol): boolean {
    const invoke = invokeMethodOf(target);
    if (!invoke) {
      const natural = callable.naturalType();
      const isTree = target.name === "Expression";
      if (natural !== TYPELESS)
        this.bounds.add("lower", natural, (isTree ? target.allArguments[0] : undefined) ?? target);
      return true;
    }
    if (!callable.takes(invoke.parameters.length)) return false;
    callable.explicitTypes?.forEach((type, index) =>
      this.bounds.add("exact", type, invoke.parameters[index]?.type ?? UNKNOWN),
    );
    if (this.bounds.isOpenIn(invoke.type)) this.pending.push({ callable, invoke });
    return true;
  }

  private addResult({ callable, invoke }: Pending): void {
    if (!this.bounds.isOpenIn(invoke.type)) return;
    const result = callable.resultFor(
      invoke.parameters.map(({ type, refKind }) => ({ type: this.bounds.fill(type), refKind })),
    );
    if (result === TYPELESS || result.keyword === "void") return;
    // An async lambda gives a `Task<T>`, but can as well be made to give a `ValueTask<T>`.
    const [from, to] =
      callable.isAsync && isTaskLike(invoke.type)
        ? [result.allArguments[0], invoke.type.allArguments[0]]
        : [result, invoke.type];
    if (from && to) this.bounds.add("lower", from, to);
  }
}

function mentions(type: TypeSymbol, parameter: TypeSymbol): boolean {
  return type === parameter || (type.hasTypeParameter && type.allArguments.some((each) => mentions(each, parameter)));
}
