import type { NodeKind } from "../../syntax/node-kinds.js";
import { receiverOf, unwrap } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { parameterAt, type Candidate } from "../calls/arguments.js";
import { resolveForDelegate } from "../calls/callables.js";
import { MAYBE, YES } from "../conversions/fit.js";
import { agreedType, implicitConversion, isVague } from "../conversions/type-conversions.js";
import type { Marker, NameKey } from "../declared-names.js";
import { memberListOf } from "../member-list.js";
import type { SemanticModel } from "../model.js";
import type { Attribute, BoundArgument, Call, CodeSymbol, ConstantValue, Member, Type } from "../symbols.js";
import { TYPELESS, UNKNOWN } from "../types/definition.js";
import type { MemberSymbol } from "../types/member-symbol.js";
import { TypeSymbol } from "../types/type-symbol.js";
import { invokeMethodOf } from "../types/well-known.js";
import { Binder } from "./binder.js";
import { inExpressionTree } from "./expression-trees.js";
import { typeOfTuple } from "./expressions.js";
import { symbolDeclaredBy } from "./identifiers.js";
import type { MethodGroup } from "./meaning.js";
import { isAlsoItsType, plainUse } from "./member-access.js";
import { deconstructedTypeOf } from "./patterns.js";
import { lookupName } from "./simple-names.js";
import type { SourceFile } from "./source-file.js";
import { isInvoked } from "./syntax-roles.js";

const CONSTRUCTING_KINDS: readonly NodeKind[] = [
  "object_creation_expression",
  "implicit_object_creation_expression",
  "attribute",
  "constructor_initializer",
];

/** The model of one tree: the binder's answers, in the terms that rules use. */
export class FileModel implements SemanticModel {
  private readonly ownBinder: Binder;
  private readonly calls = new Map<Candidate, Call>();

  constructor(private readonly file: SourceFile) {
    this.ownBinder = new Binder(file);
  }

  private get binder(): Binder {
    this.file.universe.snapshot.fileInAnalysis = this.file;
    return this.ownBinder;
  }

  of(node: SyntaxNode | undefined): TypeSymbol {
    if (!node) return UNKNOWN;
    const { binder } = this;
    const type = binder.typeOf(node);
    if (type !== TYPELESS) return type;
    if (node.kind === "declaration_expression") return this.of(node.field("name"));
    const converted = binder.convertedTypeOf(node);
    if (converted !== UNKNOWN || isInvoked(node)) return converted;
    let own: TypeSymbol | undefined;
    if (node.kind === "tuple_expression") own = typeOfTuple(binder, node, (part) => this.of(part));
    else if (node.text === "_") own = deconstructedTypeOf(binder, node);
    else if (node.parent?.kind === "variable_declarator") own = binder.callableOf(node)?.naturalType();
    return own && own !== TYPELESS ? own : UNKNOWN;
  }

  expectedOf(expression: SyntaxNode): Type {
    return agreedType(this.binder.targetsOf(expression));
  }

  symbolOf(node: SyntaxNode | undefined): CodeSymbol | undefined {
    if (!node) return undefined;
    const { binder } = this;
    if (CONSTRUCTING_KINDS.includes(node.kind)) return this.callOf(node)?.method;
    const symbol = binder.symbolOf(node);
    if (symbol?.symbolKind === "type") return symbol.isKnown ? symbol : undefined;
    if (symbol?.symbolKind === "member" && this.standsForType(node, symbol)) return symbol.type;
    if (symbol) return symbol;
    const { group } = binder.meaningOf(node);
    const [method, rival] = group ? this.methodsOf(group) : [];
    return rival ? undefined : method;
  }

  declaredBy(declaration: SyntaxNode): CodeSymbol | undefined {
    return symbolDeclaredBy(this.binder, declaration);
  }

  callOf(node: SyntaxNode): Call | undefined {
    const [candidate, rival] = this.binder.candidatesOf(node);
    if (!candidate || rival) return undefined;
    let call = this.calls.get(candidate);
    if (!call) this.calls.set(candidate, (call = this.createCall(node, candidate)));
    return call;
  }

  candidatesOf(node: SyntaxNode): readonly Member[] {
    return [...new Set(this.binder.candidatesOf(node).map(({ method }) => method))];
  }

  constantOf(node: SyntaxNode | undefined): ConstantValue | undefined {
    return node && this.binder.constantOf(node);
  }

  inExpressionTree(node: SyntaxNode): "yes" | "no" | "maybe" {
    return inExpressionTree(this.binder, node);
  }

  converts(from: Type, to: Type): boolean | undefined {
    if (!(from instanceof TypeSymbol && to instanceof TypeSymbol) || isVague(from) || isVague(to)) return undefined;
    const fit = from.kind === "dynamic" ? YES : implicitConversion(from, to);
    return fit === MAYBE ? undefined : fit === YES;
  }

  lookup(name: string, at: SyntaxNode): CodeSymbol | undefined {
    const meaning = lookupName(this.binder, { ...plainUse(name, at), mayBeType: true });
    return meaning?.symbol ?? meaning?.group?.methods[0];
  }

  isImported(namespace: string, at: SyntaxNode): boolean {
    return this.file.scopeAt(at).imports?.includes(namespace) ?? false;
  }

  named(fullName: string): Type {
    return this.file.view.findByFullName(fullName, this.file.path) ?? UNKNOWN;
  }

  libraryMemberNames(fullName: string): readonly string[] {
    const type = this.file.universe.library.findType(fullName);
    return type ? memberListOf(type).names : [];
  }

  enclosingType(node: SyntaxNode): Type | undefined {
    return this.binder.file.scopeAt(node).enclosingType;
  }

  enclosingMember(node: SyntaxNode): Member | undefined {
    return this.binder.file.enclosingMember(node);
  }

  mentionsAnywhere(marker: Marker): boolean {
    return this.file.view.universe.snapshot.pathsDeclaring(`marker:${marker}`).length > 0;
  }

  extensionsNamed(name: string): readonly Member[] {
    return this.file.view
      .extensionContainersOf(name)
      .flatMap((type) => type.declaredMembers(name).filter((member) => member.isExtension));
  }

  mayBeMarked(marker: Marker, methodName: string): boolean {
    return this.mentions(marker) && this.file.view.mentions(`${marker}.${methodName}`);
  }

  mentions(marker: Marker): boolean {
    return this.file.view.mentions(marker);
  }

  declaresTask(name: string): boolean {
    return this.file.view.universe.snapshot.pathsDeclaring(`task:${name}`).length > 0;
  }

  isSubscribedElsewhere({ name, kind, accessibility, containingType }: Member): boolean {
    if (kind === "local-function") return false;
    const filesNaming = (key: NameKey): string[] =>
      this.file.view.universe.snapshot.pathsDeclaring(key).filter((path) => path !== this.file.path);
    const isInheritable = accessibility.includes("protected");
    if (filesNaming(`handler:${name}`).some((path) => isInheritable || containingType?.paths.includes(path)))
      return true;
    return accessibility !== "private" && filesNaming(`handler:.${name}`).length > 0;
  }

  assemblyAttributes(): readonly Attribute[] {
    return this.file.view.assemblyAttributes();
  }

  /** In `Color.Red`, a property `Color` of type `Color` stands for the type. */
  private standsForType(name: SyntaxNode, { kind }: MemberSymbol): boolean {
    if (name.role !== "expression" || name.parent?.kind !== "member_access_expression" || kind === "method")
      return false;
    if (!isAlsoItsType(this.ownBinder, name, this.ownBinder.typeOf(name))) return false;
    const member = this.symbolOf(name.parent);
    return (
      member?.symbolKind === "type" || (member?.symbolKind === "member" && member.has("static") && !member.isExtension)
    );
  }

  /** The methods that a group may mean where it is called or turned into a delegate. */
  private methodsOf(group: MethodGroup): readonly MemberSymbol[] {
    const { ownBinder: binder } = this;
    const { at } = group;
    if (isInvoked(at) && at.parent) return binder.candidatesOf(at.parent).map(({ method }) => method);
    const invoke = invokeMethodOf(agreedType(binder.targetsOf(at)));
    return invoke ? resolveForDelegate(binder, group, invoke.parameters).map(({ method }) => method) : group.methods;
  }

  private createCall(node: SyntaxNode, candidate: Candidate): Call {
    const { method, isExpanded } = candidate;
    const bound = candidate.arguments.flatMap(({ node: value }, index): BoundArgument[] => {
      const parameter = parameterAt(candidate, index);
      return value && parameter && parameter.position >= 0 ? [{ value, parameter }] : [];
    });
    const written = receiverOf(node);
    const isOnValue = candidate.arguments[0]?.isReceiver
      ? method.receiver?.position === 0
      : !method.has("static") && !method.isExtension;
    const isDelegateCall =
      node.kind === "invocation_expression" && !this.ownBinder.meaningOf(unwrap(node.field("function") ?? node)).group;
    return {
      method,
      receiver: isOnValue && !isDelegateCall ? written : undefined,
      arguments: bound,
      isExpanded,
      argument: (wanted) =>
        bound.find(({ parameter }) => (typeof wanted === "string" ? parameter.name : parameter.position) === wanted)
          ?.value,
    };
  }
}
