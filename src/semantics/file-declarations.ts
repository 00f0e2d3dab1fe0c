import { digestOf } from "../source/content-hash.js";
import { nameOf, TYPE_DECLARATION_KINDS } from "../syntax/shapes.js";
import type { SyntaxNode, SyntaxTree } from "../syntax/tree.js";
import type { AttributeDeclaration, TypeDeclaration, TypeReference } from "./declarations.js";
import { extensionKeyOf, type NameKey } from "./declared-names.js";
import { mergeTypeLists, unionOf } from "./extraction/merge-variants.js";
import { blockInside, FILE_BLOCK, namespaceOfBlock, type BlockPath } from "./extraction/namespace-blocks.js";
import { attributesInList } from "./extraction/signatures.js";
import { typeReferenceOf } from "./extraction/type-references.js";
import { typeDeclarationOf, type ConditionTest } from "./extraction/types.js";
import { WEB_NAMESPACES } from "./project.js";

export interface UsingDeclaration {
  readonly block: BlockPath;
  readonly target: TypeReference;
  readonly alias?: string;
  readonly isStatic?: boolean;
  readonly isGlobal?: boolean;
  /** Not written, and in force only where no project file says what is implied. */
  readonly isAssumed?: boolean;
}

/** A file that names `WebApplication` is taken to be built with the web SDK. */
const WEB_USINGS = WEB_NAMESPACES.map((name): UsingDeclaration => ({
  block: FILE_BLOCK,
  target: referenceToDotted(name),
  isAssumed: true,
}));

export function referenceToDotted(name: string): TypeReference {
  return { kind: "written", parts: name.split(".").map((part) => ({ name: part })) };
}

export interface TopLevelType extends TypeDeclaration {
  readonly block: BlockPath;
}

/** What one file declares. Plain data that survives JSON, cached by content hash. */
export interface FileDeclarations {
  /** For each `type:`, `extension:` and `global:` key, a digest of all that another file can learn through it. */
  readonly digests: Readonly<Partial<Record<NameKey, string>>>;
  readonly usings: readonly UsingDeclaration[];
  readonly types: readonly TopLevelType[];
  /** Those of the assembly and the module. */
  readonly attributes: readonly AttributeDeclaration[];
}

interface Contents {
  usings: UsingDeclaration[];
  types: TopLevelType[];
  attributes: AttributeDeclaration[];
}

/** The trees are the `#if` variants of one file. Their bodies may be empty. */
export function declarationsOf(trees: readonly SyntaxTree[]): FileDeclarations {
  const isConditional = conditionTestFor(trees[0]?.text ?? "");
  const [first = emptyContents(), ...others] = trees.map((tree) => {
    const contents = emptyContents();
    collect(tree.root, FILE_BLOCK, contents, isConditional);
    return contents;
  });
  const merged = others.reduce(
    (all, variant) => ({
      usings: unionOf(all.usings, variant.usings),
      types: mergeTypeLists(all.types, variant.types),
      attributes: unionOf(all.attributes, variant.attributes),
    }),
    first,
  );
  if (trees[0]?.text.includes("WebApplication")) merged.usings.push(...WEB_USINGS);
  return { digests: digestsOf(merged), ...merged };
}

function emptyContents(): Contents {
  return { usings: [], types: [], attributes: [] };
}

function collect(container: SyntaxNode, outer: BlockPath, contents: Contents, isConditional: ConditionTest): void {
  let block = outer;
  for (const node of container.children) {
    if (node.kind === "using_directive") contents.usings.push(usingDeclarationOf(node, block));
    else if (node.kind === "global_attribute") contents.attributes.push(...attributesInList(node));
    else if (node.kind === "file_scoped_namespace_declaration") block = blockInside(outer, node);
    else if (node.kind === "ERROR") collect(node, block, contents, isConditional);
    else if (node.kind === "namespace_declaration") {
      const body = node.field("body");
      if (body) collect(body, blockInside(block, node), contents, isConditional);
    } else if (TYPE_DECLARATION_KINDS.includes(node.kind)) {
      contents.types.push({ ...typeDeclarationOf(node, namespaceOfBlock(block), isConditional), block });
    }
  }
}

function usingDeclarationOf(node: SyntaxNode, block: BlockPath): UsingDeclaration {
  return {
    block,
    target: typeReferenceOf(node.children.at(-1)),
    ...(node.token("=") && { alias: nameOf(node) }),
    ...(node.token("static") && { isStatic: true }),
    ...(node.token("global") && { isGlobal: true }),
  };
}

function conditionTestFor(text: string): ConditionTest {
  if (!text.includes("endif")) return () => false;
  const marks = [...text.matchAll(/^[ \t\ufeff]*#[ \t]*(end)?if\b/gm)];
  let depth = 0;
  const depths = marks.map((mark) => (depth += mark[1] ? -1 : 1));
  return (node) => {
    const { start } = node.field("name") ?? node.child("variable_declaration") ?? node;
    return (depths[marks.findLastIndex((mark) => mark.index < start)] ?? 0) > 0;
  };
}

/** The names of the extension members of a type. */
export function extensionNamesOf(type: TypeDeclaration): string[] {
  return type.members.filter((member) => member.isExtension ?? member.extensionBlock).map((member) => member.name);
}

function digestsOf({ usings, types, attributes }: Contents): FileDeclarations["digests"] {
  const context = JSON.stringify(usings);
  const texts = new Map<NameKey, string>();
  const add = (key: NameKey, text: string): unknown => texts.set(key, (texts.get(key) ?? "") + text);
  for (const type of types) {
    // A nested type is only ever reached through its outermost container, whose digest covers it.
    add(`type:${type.name}`, context + JSON.stringify(type));
    // Likewise, an extension's key only leads to its container.
    for (const name of new Set(extensionNamesOf(type)))
      add(extensionKeyOf(name), `${type.namespace}.${type.name}.${name} `);
  }
  if (attributes.length > 0 || usings.some((using) => using.isGlobal))
    add("global:", context + JSON.stringify(attributes));
  return Object.fromEntries(
    [...texts].map(([key, text]) => [key, key.startsWith("extension:") ? text : digestOf(text)]),
  );
}
