import type { SyntaxNode } from "../../syntax/tree.js";
import { nameOf } from "../../syntax/shapes.js";
import { NO_CANDIDATES, type Callable, type Candidate } from "../calls/arguments.js";
import { callableFrom } from "../calls/callables.js";
import { foldExpression, type Folded } from "../constants/folding.js";
import { agreedType } from "../conversions/type-conversions.js";
import { NodeTable } from "../memory/node-table.js";
import type { ConstantValue } from "../symbols.js";
import { TYPELESS, UNKNOWN } from "../types/definition.js";
import { NO_TYPES, type TypeSymbol } from "../types/type-symbol.js";
import { bindExpression, typeInPlace } from "./expressions.js";
import { isFreeName } from "./identifiers.js";
import { resolveCall } from "./invocations.js";
import { UNKNOWN_VALUE, type Meaning, type ValueSymbol } from "./meaning.js";
import { elementTypeOf } from "./protocols.js";
import type { SourceFile } from "./source-file.js";
import { findTargets } from "./targets.js";
import { VariableSymbols } from "./variable-symbols.js";
import { inferVariableType } from "./variable-types.js";

/** Nested lambdas with many overloads multiply. Past this many trials within one outermost lambda, results are unknown. */
const MAX_TRIALS = 500;

/** A lambda whose body is tried with the parameter types of one overload. */
interface Assumption {
  readonly outer: Binder;
  readonly lambda: SyntaxNode;
  readonly types: readonly TypeSymbol[];
  readonly budget: { trials: number };
}

/** Remembers what the nodes of a tree mean. The rules themselves are in the other modules, which all ask through it. */
export class Binder {
  readonly variables: VariableSymbols;
  private readonly meanings: NodeTable<Binder, Meaning>;
  private readonly calls: NodeTable<Binder, readonly Candidate[]>;
  private readonly variableTypes: NodeTable<Binder, TypeSymbol>;
  private readonly targets: NodeTable<Binder, readonly TypeSymbol[]>;
  private readonly constants: NodeTable<Binder, Folded>;
  private readonly callables: NodeTable<Binder, Callable | undefined>;
  private trials: Map<string, Binder> | undefined = undefined;

  constructor(
    readonly file: SourceFile,
    private readonly assumption?: Assumption,
  ) {
    const { trace } = file;
    this.variables = assumption?.outer.variables ?? new VariableSymbols(this);
    this.meanings = new NodeTable<Binder, Meaning>(this, trace, bindExpression, UNKNOWN_VALUE);
    this.calls = new NodeTable<Binder, readonly Candidate[]>(this, trace, resolveCall, NO_CANDIDATES);
    this.variableTypes = new NodeTable<Binder, TypeSymbol>(this, trace, inferVariableType, UNKNOWN);
    this.targets = new NodeTable<Binder, readonly TypeSymbol[]>(this, trace, findTargets, NO_TYPES);
    this.constants = new NodeTable<Binder, Folded>(this, trace, foldExpression, undefined);
    this.callables = new NodeTable<Binder, Callable | undefined>(this, trace, callableFrom, undefined);
  }

  meaningOf(node: SyntaxNode): Meaning {
    return this.binderOf(node).meanings.get(node);
  }

  /** The type that an expression has on its own, which may be `TYPELESS`. */
  typeOf(node: SyntaxNode): TypeSymbol {
    return this.meaningOf(node).type;
  }

  /** As `typeOf`, but a typeless expression has the type that its place gives it. */
  convertedTypeOf(node: SyntaxNode): TypeSymbol {
    const type = this.typeOf(node);
    return type === TYPELESS ? typeInPlace(node, agreedType(this.targetsOf(node))) : type;
  }

  /** A variable is found without working out its type. */
  symbolOf(node: SyntaxNode): Meaning["symbol"] {
    const declaration =
      node.kind === "identifier" && isFreeName(node) ? this.file.variables.find(nameOf(node), node) : undefined;
    const isUse = declaration && !this.file.variables.declares(node) && node.parent?.kind !== "constant_pattern";
    return isUse && declaration.parent?.kind !== "local_function_statement"
      ? this.variables.symbolOf(declaration, node)
      : this.meaningOf(node).symbol;
  }

  candidatesOf(call: SyntaxNode): readonly Candidate[] {
    return this.binderOf(call).calls.get(call);
  }

  /** By the identifier that declares it. */
  typeOfVariable(name: SyntaxNode): TypeSymbol {
    return this.binderOf(name).variableTypes.get(name);
  }

  typeOfSymbol(symbol: ValueSymbol): TypeSymbol {
    return symbol.symbolKind === "local" ? this.typeOfVariable(symbol.declaration) : symbol.type;
  }

  targetsOf(node: SyntaxNode): readonly TypeSymbol[] {
    return this.binderOf(node).targets.get(node);
  }

  constantOf(node: SyntaxNode): ConstantValue | undefined {
    return this.binderOf(node).constants.get(node)?.value;
  }

  callableOf(node: SyntaxNode): Callable | undefined {
    return this.typeOf(node) === TYPELESS ? this.binderOf(node).callables.get(node) : undefined;
  }

  /** The type of the items that `foreach` or `..` takes from an expression. */
  iteratedTypeOf(collection: SyntaxNode): TypeSymbol {
    const isAsync = collection.parent?.kind === "foreach_statement" && collection.parent.token("await") !== undefined;
    return elementTypeOf(this, this.typeOf(collection), collection, isAsync);
  }

  /** A binder for the body of a lambda, were its parameters of these types. Undefined when too many were tried. */
  assuming(lambda: SyntaxNode, types: readonly TypeSymbol[]): Binder | undefined {
    const key = `${lambda.index} ${types.map(({ id }) => id).join()}`;
    let binder = this.trials?.get(key);
    if (binder) return binder;
    const budget = this.assumption?.budget ?? { trials: MAX_TRIALS };
    if (budget.trials-- <= 0) return undefined;
    binder = new Binder(this.file, { outer: this, lambda, types, budget });
    (this.trials ??= new Map()).set(key, binder);
    return binder;
  }

  assumedTypesOf(lambda: SyntaxNode): readonly TypeSymbol[] | undefined {
    return this.assumption?.lambda === lambda ? this.assumption.types : undefined;
  }

  /** What lies outside the lambda does not depend on the assumption, and is shared. */
  private binderOf(node: SyntaxNode): Binder {
    const { assumption } = this;
    return !assumption || (node !== assumption.lambda && assumption.lambda.contains(node))
      ? this
      : assumption.outer.binderOf(node);
  }
}
