import { hasModifier, initializerOf, LAMBDA_KINDS, nameOf, parametersOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { convertConstant } from "../constants/arithmetic.js";
import { attributeDeclarationsOf, parameterDeclarationOf } from "../extraction/signatures.js";
import { UNKNOWN_REFERENCE } from "../extraction/type-references.js";
import type { ConstantValue, Local } from "../symbols.js";
import { attributesFrom } from "../types/attributes.js";
import type { MemberSymbol } from "../types/member-symbol.js";
import { ParameterSymbol } from "../types/parameter-symbol.js";
import type { TypeSymbol } from "../types/type-symbol.js";
import type { Binder } from "./binder.js";
import type { ValueSymbol } from "./meaning.js";

class LocalSymbol implements Local {
  readonly symbolKind = "local";
  readonly name: string;

  constructor(
    private readonly binder: Binder,
    readonly declaration: SyntaxNode,
  ) {
    this.name = nameOf(declaration);
  }

  get type(): TypeSymbol {
    return this.binder.typeOfVariable(this.declaration);
  }

  get constantValue(): ConstantValue | undefined {
    const declarator = this.declaration.parent;
    const statement = declarator?.kind === "variable_declarator" ? declarator.parent?.parent : undefined;
    const value = declarator && statement && hasModifier(statement, "const") ? initializerOf(declarator) : undefined;
    return value && convertConstant(this.binder.constantOf(value), this.type);
  }
}

/** The one symbol of each local, parameter and local function in a tree. Making one works out no type. */
export class VariableSymbols {
  private readonly symbols = new Map<SyntaxNode, ValueSymbol>();

  constructor(private readonly binder: Binder) {}

  /** By the identifier that declares it. */
  symbolOf(name: SyntaxNode, usedAt: SyntaxNode): ValueSymbol | undefined {
    const { file } = this.binder;
    const declaration = name.kind === "implicit_parameter" ? name : name.parent;
    switch (declaration?.kind) {
      case "local_function_statement":
        return file.memberDeclaredBy(declaration);
      case "receiver_parameter":
        return (file.enclosingMember(usedAt) ?? this.firstMemberBeside(declaration))?.receiver;
      case "parameter":
      case "implicit_parameter":
        return this.parameterOf(name, declaration);
      default:
        return this.remembered(name, () => new LocalSymbol(this.binder, name));
    }
  }

  /** The `value` of the setter or event accessor around a node. */
  valueParameterAt(node: SyntaxNode): ParameterSymbol | undefined {
    const accessor = node.ancestor("accessor_declaration");
    if (!accessor || accessor.field("name")?.text === "get") return undefined;
    return this.impliedParameter(accessor, "value", () =>
      this.binder.file.resolve(accessor.parent?.parent?.field("type")),
    );
  }

  /** The `args` of top-level statements. */
  argsAt(node: SyntaxNode): ParameterSymbol | undefined {
    const { universe } = this.binder.file;
    if (!node.ancestor("global_statement")) return undefined;
    return this.impliedParameter(node.tree.root, "args", () => universe.arrayOf(universe.keyword("string")));
  }

  private firstMemberBeside(receiver: SyntaxNode): MemberSymbol | undefined {
    const first = receiver.parent?.child("extension_body")?.children[0];
    return first && this.binder.file.memberDeclaredBy(first);
  }

  private parameterOf(name: SyntaxNode, parameter: SyntaxNode): ValueSymbol | undefined {
    const { binder } = this;
    const owner = parameter === name ? parameter.parent : parameter.parent?.parent;
    if (!owner) return undefined;
    const position = parametersOf(owner).indexOf(parameter);
    if (!LAMBDA_KINDS.includes(owner.kind)) {
      const member = binder.file.memberDeclaredBy(owner);
      return member?.parameters[
        member.written.extensionBlock && member.receiver?.position === 0 ? position + 1 : position
      ];
    }
    return this.remembered(
      name,
      () =>
        new ParameterSymbol(parameterDeclarationOf(parameter), position, {
          typeOfParameter: () => binder.typeOfVariable(name),
          nodeOfParameter: () => parameter,
          attributesOfParameter: () =>
            attributesFrom(attributeDeclarationsOf(parameter), binder.file.scopeAt(parameter)),
        }),
    );
  }

  private impliedParameter(
    owner: SyntaxNode,
    name: string,
    typeOfParameter: () => TypeSymbol,
  ): ParameterSymbol | undefined {
    const knowledge = { typeOfParameter, nodeOfParameter: () => undefined, attributesOfParameter: () => [] };
    const symbol = this.remembered(owner, () => new ParameterSymbol({ name, type: UNKNOWN_REFERENCE }, 0, knowledge));
    return symbol.symbolKind === "parameter" ? symbol : undefined;
  }

  private remembered(key: SyntaxNode, create: () => ValueSymbol): ValueSymbol {
    let symbol = this.symbols.get(key);
    if (!symbol) this.symbols.set(key, (symbol = create()));
    return symbol;
  }
}
