import type { SyntaxNode } from "../syntax/tree.js";
import type { Marker } from "./declared-names.js";
import type { Attribute, Call, CodeSymbol, ConstantValue, Member, Type } from "./symbols.js";

/** Names and types in one tree. Everything is worked out on first use. */
export interface SemanticModel {
  /** The type of an expression, or the type that a piece of type syntax names. */
  of(node: SyntaxNode | undefined): Type;
  /** The type that the place of an expression asks for: a parameter, a variable, a return type. */
  expectedOf(expression: SyntaxNode): Type;
  /** What a name, member access or call refers to. */
  symbolOf(node: SyntaxNode | undefined): CodeSymbol | undefined;
  /** What a declaration, variable declarator, parameter or declaring identifier declares. */
  declaredBy(declaration: SyntaxNode): CodeSymbol | undefined;
  /** Undefined unless one overload is certain. */
  callOf(node: SyntaxNode): Call | undefined;
  /** The methods that a call may mean, for when an unknown argument leaves the overload open. */
  candidatesOf(node: SyntaxNode): readonly Member[];
  /** The value of a constant expression, as the compiler defines that. */
  constantOf(node: SyntaxNode | undefined): ConstantValue | undefined;
  /** `maybe` when the node is in a lambda or query whose target is unknown. */
  inExpressionTree(node: SyntaxNode): "yes" | "no" | "maybe";
  /** Whether there is an implicit conversion; undefined when that cannot be told. */
  converts(from: Type, to: Type): boolean | undefined;
  /** What a simple name would mean if it were written at this node. */
  lookup(name: string, at: SyntaxNode): CodeSymbol | undefined;
  /** Whether a namespace's types and extension methods can be used at this node without a new `using`. */
  isImported(namespace: string, at: SyntaxNode): boolean;
  /** A type by its full name, as this file's project sees it. */
  named(fullName: string): Type;
  /** The names of the members that a library's type declares, for a quick look that makes no symbols. */
  libraryMemberNames(fullName: string): readonly string[];
  enclosingType(node: SyntaxNode): Type | undefined;
  /** The member whose declaration holds the node, looking past lambdas and local functions. */
  enclosingMember(node: SyntaxNode): Member | undefined;
  /** Whether any source file declares something of this name that returns a task. It spares binding most calls. */
  declaresTask(name: string): boolean;
  /** Whether a file besides this one seems to use the method as a handler. Only names are compared. */
  isSubscribedElsewhere(method: Member): boolean;
  /** The `[assembly: …]` and `[module: …]` attributes in all files of the project. */
  assemblyAttributes(): readonly Attribute[];
  /** Whether any source file that the project sees has the word. If none has, nothing in source is so marked. */
  mentions(marker: Marker): boolean;
  /** Whether a file with the marker may declare a method of this name. */
  mayBeMarked(marker: Marker, methodName: string): boolean;
  /** The extension members of this name that the project has, imported or not. */
  extensionsNamed(name: string): readonly Member[];
  /** The same for all projects, since code that is not seen can still be run through an interface. */
  mentionsAnywhere(marker: Marker): boolean;
}
