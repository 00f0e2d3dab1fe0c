import type { NodeKind } from "../../syntax/node-kinds.js";
import { nameOf, parametersOf, TYPE_DECLARATION_KINDS } from "../../syntax/shapes.js";
import type { SyntaxNode, SyntaxTree } from "../../syntax/tree.js";
import type { MemberDeclaration } from "../declarations.js";
import {
  MEMBER_KIND_OF_NODE,
  memberDeclarationsOf,
  memberNameOf,
  signatureKeyOf,
  signatureOf,
} from "../extraction/members.js";
import { blockAround, blockInside, namespaceOfBlock } from "../extraction/namespace-blocks.js";
import { typeParameterDeclarationsOf } from "../extraction/signatures.js";
import { keywordReference, typeReferenceOf } from "../extraction/type-references.js";
import { typeDeclarationOf } from "../extraction/types.js";
import { NodeTable } from "../memory/node-table.js";
import { Trace } from "../memory/trace.js";
import type { ProjectView } from "../names/project-view.js";
import type { Scope } from "../names/scope.js";
import type { FileInAnalysis } from "../names/snapshot.js";
import { DeclaredDefinition } from "../types/declared-definition.js";
import { nameWithArity, UNKNOWN } from "../types/definition.js";
import { MemberSymbol } from "../types/member-symbol.js";
import type { TypeSymbol } from "../types/type-symbol.js";
import type { Universe } from "../types/universe.js";
import { VariableIndex } from "./variable-index.js";

const MEMBER_KINDS: NodeKind[] = [...MEMBER_KIND_OF_NODE.keys(), "enum_member_declaration"];
const SCOPE_KINDS: ReadonlySet<NodeKind> = new Set<NodeKind>([
  ...TYPE_DECLARATION_KINDS,
  ...MEMBER_KINDS,
  "local_function_statement",
  "extension_declaration",
  "namespace_declaration",
]);

/** Ties the declarations in one tree to their symbols. */
export class SourceFile implements FileInAnalysis {
  /** All that was looked up for this tree. */
  readonly trace = new Trace(undefined);
  readonly universe: Universe;
  readonly languageVersion: number;
  private readonly types = new NodeTable<SourceFile, TypeSymbol>(
    this,
    this.trace,
    (file, node) => file.findType(node),
    UNKNOWN,
  );
  private readonly members = new NodeTable<SourceFile, MemberSymbol | undefined>(
    this,
    this.trace,
    (file, node) => file.findMember(node),
    undefined,
  );
  private readonly scopes = new Map<SyntaxNode, Scope>();
  private readonly memberNodes = new Map<MemberSymbol, SyntaxNode | undefined>();
  private knownVariables: VariableIndex | undefined = undefined;
  private knownMentionsDynamic: boolean | undefined = undefined;

  constructor(
    readonly view: ProjectView,
    readonly path: string,
    readonly tree: SyntaxTree,
    /** For a tree that holds only an expression: where that was written. */
    private readonly fixedScope?: Scope,
  ) {
    this.universe = view.universe;
    this.languageVersion = view.project.languageVersion;
  }

  get variables(): VariableIndex {
    return (this.knownVariables ??= new VariableIndex(this.tree));
  }

  get mentionsDynamic(): boolean {
    return (this.knownMentionsDynamic ??= this.tree.text.includes("dynamic"));
  }

  scopeAt(node: SyntaxNode): Scope {
    if (this.fixedScope) return this.fixedScope;
    this.trace.read();
    for (let outer = node.parent; outer; outer = outer.parent) {
      if (SCOPE_KINDS.has(outer.kind)) return this.scopeInside(outer);
    }
    return this.view.scopeOf(this.path, blockAround(node));
  }

  /** The type that a piece of type syntax names. */
  resolve(type: SyntaxNode | undefined): TypeSymbol {
    if (type?.kind === "predefined_type") return this.universe.ofKeyword(type.text);
    return type ? this.scopeAt(type).resolve(typeReferenceOf(type)) : UNKNOWN;
  }

  typeDeclaredBy(declaration: SyntaxNode): TypeSymbol {
    return this.types.get(declaration);
  }

  /** Takes a member, the declarator of a field, a local function, or a type for its primary constructor. */
  memberDeclaredBy(declaration: SyntaxNode): MemberSymbol | undefined {
    const declarator =
      declaration.kind.endsWith("field_declaration") &&
      declaration.child("variable_declaration")?.child("variable_declarator");
    return this.members.get(declarator || declaration);
  }

  enclosingMember(node: SyntaxNode): MemberSymbol | undefined {
    let declarator: SyntaxNode | undefined;
    for (let outer = node.parent; outer && !TYPE_DECLARATION_KINDS.includes(outer.kind); outer = outer.parent) {
      if (outer.kind === "variable_declarator") declarator = outer;
      if (!MEMBER_KINDS.includes(outer.kind)) continue;
      return this.memberDeclaredBy(outer.kind.endsWith("field_declaration") ? (declarator ?? outer) : outer);
    }
    return undefined;
  }

  nodeOfParameter(member: MemberSymbol, position: number): SyntaxNode | undefined {
    if (!this.memberNodes.has(member) && member.paths.includes(this.path)) {
      this.memberNodes.set(member, this.searchDeclaration(member));
    }
    const declaration = this.memberNodes.get(member);
    const receiver = member.written.extensionBlock && declaration?.parent?.parent?.child("receiver_parameter");
    if (receiver && position === member.receiver?.position) return receiver;
    return (
      declaration && parametersOf(declaration)[receiver && member.receiver?.position === 0 ? position - 1 : position]
    );
  }

  private searchDeclaration(member: MemberSymbol): SyntaxNode | undefined {
    const isOfType = member.written.isPrimary === true || member.containingType?.kind === "delegate";
    return this.tree.root
      .descendants(...(isOfType ? TYPE_DECLARATION_KINDS : MEMBER_KINDS))
      .find((node) => (isOfType || memberNameOf(node) === member.name) && this.memberDeclaredBy(node) === member);
  }

  private scopeInside(declaration: SyntaxNode): Scope {
    let scope = this.scopes.get(declaration);
    if (!scope) this.scopes.set(declaration, (scope = this.createScope(declaration)));
    return scope;
  }

  private createScope(declaration: SyntaxNode): Scope {
    if (declaration.kind === "namespace_declaration") {
      return this.view.scopeOf(this.path, blockInside(blockAround(declaration), declaration));
    }
    const outer = this.scopeAt(declaration);
    if (TYPE_DECLARATION_KINDS.includes(declaration.kind)) return outer.insideType(this.typeDeclaredBy(declaration));
    if (declaration.kind === "extension_declaration") {
      // Each member has type parameters of its own for those of the block. These serve only the receiver.
      const typeParameters = typeParameterDeclarationsOf(declaration);
      const written: MemberDeclaration = {
        kind: "method",
        name: "",
        accessibility: "private",
        type: keywordReference("void"),
        typeParameters,
      };
      return new MemberSymbol(written, "method", outer.enclosingType, outer).scope;
    }
    const isGeneric =
      declaration.child("type_parameter_list") !== undefined || declaration.parent?.kind === "extension_body";
    return isGeneric ? outer.withTypeParameters(this.memberDeclaredBy(declaration)?.typeParameters ?? []) : outer;
  }

  private findType(declaration: SyntaxNode): TypeSymbol {
    const name = nameOf(declaration);
    const arity = declaration.child("type_parameter_list")?.children.length ?? 0;
    const outerScope = this.scopeAt(declaration);
    const container = outerScope.enclosingType;
    const namespace = container?.namespace ?? namespaceOfBlock(blockAround(declaration));
    const found = container
      ? container.origin.nestedTypes?.get(nameWithArity(name, arity))
      : this.view
          .declaredTypes(name)
          .find((type) => type.namespace === namespace && type.arity === arity && type.paths.includes(this.path));
    // A syntax error can make this tree differ from the one that the declarations were read from.
    return (
      found ??
      new DeclaredDefinition(
        [{ declaration: typeDeclarationOf(declaration, namespace, () => false), outerScope }],
        container,
      )
    ).type;
  }

  private findMember(declaration: SyntaxNode): MemberSymbol | undefined {
    const member = this.matchMember(declaration);
    if (member) this.memberNodes.set(member, declaration);
    return member;
  }

  private matchMember(declaration: SyntaxNode): MemberSymbol | undefined {
    if (TYPE_DECLARATION_KINDS.includes(declaration.kind)) {
      const type = this.typeDeclaredBy(declaration);
      if (type.kind === "delegate") return type.declaredMembers("Invoke")[0];
      return type.origin.primaryConstructor;
    }
    const scope = this.scopeAt(declaration);
    const type = scope.enclosingType;
    if (declaration.kind === "local_function_statement") {
      return new MemberSymbol(signatureOf(declaration, "method"), "local-function", type, scope);
    }
    const name = memberNameOf(declaration);
    const namesakes = type?.declaredMembers(name) ?? [];
    if (namesakes.length === 1) return namesakes[0];
    const whole = declaration.kind === "variable_declarator" ? declaration.parent?.parent : declaration;
    const written = whole && memberDeclarationsOf(whole).find((member) => member.name === name);
    if (!written) return namesakes[0];
    const key = signatureKeyOf(written);
    const count = written.parameters?.length ?? 0;
    const twins = namesakes.filter(
      (member) => (member.written.parameters?.length ?? 0) === count && signatureKeyOf(member.written) === key,
    );
    return (
      twins.find((member) => member.paths.includes(this.path)) ?? new MemberSymbol(written, written.kind, type, scope)
    );
  }
}
