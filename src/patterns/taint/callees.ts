import { codeOf } from "../../semantics/flow/build-graph.js";
import type { SemanticModel } from "../../semantics/model.js";
import type { Member } from "../../semantics/symbols.js";
import type { NodeKind } from "../../syntax/node-kinds.js";
import { argumentsOf, hasModifier, initializerOf, nameOf, parametersOf, receiverOf } from "../../syntax/shapes.js";
import type { SyntaxNode, SyntaxTree } from "../../syntax/tree.js";

/** Finds the code in one file that a call or property access runs. */
export class Callees {
  private byName: Map<string, SyntaxNode[]> | undefined = undefined;
  private readonly ofCall = new Map<SyntaxNode, readonly SyntaxNode[]>();

  constructor(
    private readonly tree: SyntaxTree,
    private readonly types: SemanticModel,
    /** Without it, only local functions are found. */
    private readonly findsMembers: boolean,
  ) {}

  /** The methods, local functions, constructors, or types with a primary constructor, that a call may run. */
  calledBy(call: SyntaxNode): readonly SyntaxNode[] {
    let callees = this.ofCall.get(call);
    if (!callees) this.ofCall.set(call, (callees = this.resolve(call)));
    return callees;
  }

  /** The method or local function that a bare name is a delegate of. */
  methodGroupAt(name: SyntaxNode): readonly SyntaxNode[] {
    return this.named(nameOf(name)).filter((node) => isMethod(node) && this.isMeant(node, name));
  }

  /** The accessor, or expression-bodied property, that reading or writing a property runs. */
  accessorAt(access: SyntaxNode, kind: "get" | "set"): SyntaxNode | undefined {
    const property = this.named(nameOf(access)).find(
      (node) => node.kind === "property_declaration" && this.isMeant(node, access),
    );
    if (!property) return undefined;
    if (property.child("arrow_expression_clause")) return kind === "get" ? property : undefined;
    const accessors = property.field("accessors")?.children ?? [];
    return accessors.find((accessor) => codeOf(accessor) && (accessor.token("get") !== undefined) === (kind === "get"));
  }

  private resolve(call: SyntaxNode): readonly SyntaxNode[] {
    const isCreation = call.kind !== "invocation_expression";
    if (!this.findsMembers && (isCreation || receiverOf(call))) return [];
    const name = isCreation ? nameOf(call) || this.constructedBy(call)?.containingType?.name : nameOf(call);
    const count = argumentsOf(call).length;
    const fitting = this.named(name ?? "").filter(
      (node) => node.kind !== "property_declaration" && isMethod(node) !== isCreation && takes(node, count, call),
    );
    // Semgrep's language tells overloads apart by their arity alone, and follows none that it cannot tell apart.
    const distinct = fitting.filter(
      (node) =>
        !fitting.some(
          (other) =>
            other !== node &&
            other.parent === node.parent &&
            isMethod(node) &&
            parametersOf(other).length === parametersOf(node).length,
        ),
    );
    return distinct.filter((node) => this.isMeant(node, call));
  }

  private constructedBy(call: SyntaxNode): Member | undefined {
    return this.types.callOf(call)?.method;
  }

  private isMeant(declaration: SyntaxNode, use: SyntaxNode): boolean {
    const { types } = this;
    const isCall = use.child("argument_list") !== undefined;
    const symbol = isCall ? (types.callOf(use)?.method ?? types.symbolOf(use.field("function"))) : types.symbolOf(use);
    const declared = types.declaredBy(declaration);
    if (symbol && symbol.symbolKind !== "member") return false;
    if (symbol && declared?.symbolKind === "type")
      return (
        symbol.containingType?.definition === declared.definition &&
        symbol.parameters.length === parametersOf(declaration).length
      );
    if (symbol && declared?.symbolKind === "member") return runsFor(declared, symbol.definition);
    // Code that does not compile is matched by its names.
    const receiver = receiverOf(use);
    if (use.kind.endsWith("creation_expression")) return true;
    if (!receiver || receiver.kind === "this")
      return declaration.parent?.kind === "global_statement" || declaration.parent?.contains(use) === true;
    const container = nameOf(declaration.parent?.parent);
    return container === types.of(receiver).name || container === nameOf(receiver);
  }

  private named(name: string): readonly SyntaxNode[] {
    if (!this.byName) {
      this.byName = new Map();
      const { root } = this.tree;
      const members = (...kinds: NodeKind[]): SyntaxNode[] => (this.findsMembers ? root.descendants(...kinds) : []);
      const functions = [
        ...root.descendants("local_function_statement"),
        ...members("method_declaration", "constructor_declaration"),
      ];
      const types = members("class_declaration", "struct_declaration", "record_declaration");
      for (const node of [
        ...functions.filter(codeOf),
        ...types.filter((type) => type.child("parameter_list")),
        ...members("property_declaration").filter((property) => !isAutomatic(property)),
      ]) {
        this.byName.set(nameOf(node), [...(this.byName.get(nameOf(node)) ?? []), node]);
      }
    }
    return this.byName.get(name) ?? [];
  }
}

function isMethod({ kind }: SyntaxNode): boolean {
  return kind === "method_declaration" || kind === "local_function_statement";
}

function isAutomatic(property: SyntaxNode): boolean {
  return property.field("accessors")?.children.every((accessor) => !codeOf(accessor)) ?? false;
}

function runsFor(declared: Member | undefined, called: Member): boolean {
  if (!declared) return false;
  if (declared.definition === called || declared.implemented.some(({ definition }) => definition === called))
    return true;
  return runsFor(declared.overridden, called);
}

/** The parameters that a call's arguments fill: all but the one that an extension method's receiver does. */
export function explicitParametersOf(callee: SyntaxNode, call: SyntaxNode): SyntaxNode[] {
  const parameters = parametersOf(callee);
  const receiver = receiverOf(call);
  const isExtended =
    parameters[0] &&
    hasModifier(parameters[0], "this") &&
    receiver &&
    nameOf(receiver) !== nameOf(callee.parent?.parent);
  return isExtended ? parameters.slice(1) : parameters;
}

function takes(callee: SyntaxNode, count: number, call: SyntaxNode): boolean {
  const parameters = explicitParametersOf(callee, call);
  const required = parameters.filter((parameter) => !initializerOf(parameter) && !hasModifier(parameter, "params"));
  return (
    count >= required.length && (count <= parameters.length || parameters.some((last) => hasModifier(last, "params")))
  );
}
