import { UserError } from "../../source/user-error.js";
import { RESERVED_WORDS } from "../../syntax/keywords.js";
import { parseScanned } from "../../syntax/parse.js";
import { NAME, Tokens, type ScannedText } from "../../syntax/tokens.js";
import { SyntaxTree, type SyntaxNode } from "../../syntax/tree.js";
import { itemsOf, type Pattern } from "./pattern.js";
import { expressionOf, isUnwritten, isVariadic, withoutParentheses } from "./placeholders.js";
import { ELLIPSIS, scanPattern } from "./read-tokens.js";
import { addUnwritten, spellAsCSharp, type Region } from "./spell-as-csharp.js";

const MAX_PATTERN_DEPTH = 100;

/** One way to read a pattern: the code to put round it, and where the pattern then lies in the tree. */
interface Reading {
  readonly region: Region;
  readonly before?: string;
  readonly after?: string;
  /** The first tokens for which it is worth trying. */
  readonly first?: RegExp;
  readonly pick: (root: SyntaxNode) => readonly (SyntaxNode | undefined)[];
}

const membersOf: Reading["pick"] = (root) => root.children[0]?.field("body")?.children ?? [];
const firstOf =
  (...kinds: SyntaxNode["kind"][]): Reading["pick"] =>
  (root) => [root.descendants(...kinds).find((node) => !isUnwritten(node))];
const expressionIn: Reading["pick"] = (root) => {
  const items = itemsOf(root);
  return items.length === 1 ? items.map(expressionOf) : [];
};

const EXPRESSION: Reading = { region: "list", before: "X =", after: ";", pick: expressionIn };
const TYPE: Reading = {
  region: "list",
  before: "X = typeof (",
  after: ") ;",
  pick: (root) => [expressionIn(root)[0]?.field("type")],
};
const STATEMENTS: Reading = { region: "statements", pick: itemsOf };

const READINGS: readonly Reading[] = [
  { region: "list", first: /^\[$/, after: "class X { }", pick: (root) => onlyAttribute(root) },
  {
    region: "statements",
    first: /^(?:catch|finally)$/,
    before: "try { }",
    pick: firstOf("catch_clause", "finally_clause"),
  },
  { region: "statements", first: /^catch$/, before: "try { }", after: "{ }", pick: firstOf("catch_clause") },
  { ...STATEMENTS, first: /^(?:throw|\{)$/ },
  { ...STATEMENTS, first: /^throw$/, after: ";" },
  EXPRESSION,
  STATEMENTS,
  { region: "members", before: "class X {", after: "}", pick: membersOf },
  { ...STATEMENTS, after: "{ }" },
  { ...STATEMENTS, after: ";" },
  { region: "members", before: "class X {", after: "{ } }", pick: membersOf },
  { region: "members", before: "class X {", after: "; }", pick: membersOf },
  { region: "accessors", before: "class X { X X {", after: "} }", pick: firstOf("accessor_declaration") },
  {
    region: "sections",
    first: /^(?:case|default)$/,
    before: "switch ( X ) {",
    after: "}",
    pick: firstOf("switch_section"),
  },
  TYPE,
  { region: "list", before: "X (", after: ") ;", pick: (root) => root.descendants("argument").slice(0, 1) },
];

function onlyAttribute(root: SyntaxNode): SyntaxNode[] {
  if (root.children[0]?.kind === "global_attribute") return [root.children[0]];
  const written = root.children[0]?.children.filter((child) => !isUnwritten(child)) ?? [];
  const attributes = written.flatMap((list) => list.childrenOf("attribute"));
  return written.length === 1 && attributes.length === 1 ? attributes : [];
}

/** The parser must be loaded. Throws a `UserError` if the text is no pattern. */
export function parsePattern(text: string): Pattern {
  const scanned = scanPattern(text);
  const { tokens } = scanned;
  if (text.trim() === "") throw new UserError("the pattern is empty");
  if (tokens.length === 0)
    throw new UserError("the pattern is only a comment or a directive, which takes a regex to find");
  const fault = scanned.faults[0]?.message ?? bracketFault(tokens) ?? metavariableFault(scanned);
  for (const reading of fault ? [] : READINGS) {
    if (reading.first && !reading.first.test(tokens.shapeAt(0))) continue;
    if (reading === EXPRESSION && /^(?:;|\.\.\.)$/.test(tokens.shapeAt(tokens.length - 1)) && !endsInOperand(tokens))
      continue;
    const pattern = read(scanned, reading);
    if (pattern) return pattern;
  }
  const shown = text.trim().replace(/\s+/g, " ").slice(0, 200);
  throw new UserError(`the pattern \`${shown}\` is not valid C#${fault ? `: it has ${fault}` : ""}`);
}

export function parseTypePattern(text: string): Pattern {
  const scanned = scanPattern(text);
  const pattern = scanned.faults.length > 0 || bracketFault(scanned.tokens) ? undefined : read(scanned, TYPE);
  if (!pattern) throw new UserError(`\`${text.trim().slice(0, 200)}\` is not a C# type`);
  return pattern;
}

function endsInOperand(tokens: Tokens): boolean {
  return tokens.shapeAt(tokens.length - 1) === ELLIPSIS && !/^[;}]$/.test(tokens.shapeAt(tokens.length - 2));
}

function bracketFault(tokens: Tokens): string | undefined {
  const expected: string[] = [];
  for (const shape of tokens.shapes) {
    const opener = ["(", "[", "{", "<..."].indexOf(shape);
    const closers = [")", "]", "}", "...>"];
    if (opener >= 0) expected.push(closers[opener] ?? "");
    else if (closers.includes(shape) && expected.pop() !== shape) return `a \`${shape}\` that closes nothing`;
    if (expected.length > MAX_PATTERN_DEPTH) return `brackets nested deeper than the limit of ${MAX_PATTERN_DEPTH}`;
  }
  return expected.length > 0 ? `a missing \`${expected.at(-1) ?? ""}\`` : undefined;
}

function metavariableFault({ text, tokens }: ScannedText): string | undefined {
  const stray = tokens.shapes.indexOf("$");
  const written = stray < 0 ? undefined : /^\$[.\w]*/.exec(text.slice(tokens.startAt(stray)))?.[0];
  return written && `\`${written}\`, and a metavariable is written in capitals`;
}

function read(scanned: ScannedText, { region, before, after, pick }: Reading): Pattern | undefined {
  const { text } = scanned;
  const spelled = spellAsCSharp(text, scanned.tokens, region);
  const tokens = new Tokens();
  addUnwritten(tokens, shapesIn(before), spelled.startAt(0));
  tokens.addRange(spelled, 0, spelled.length);
  addUnwritten(tokens, shapesIn(after), spelled.endAt(spelled.length - 1));
  const { trees, faults } = parseScanned({ ...scanned, tokens });
  if (!trees[0] || faults.length > 0) return undefined;
  const { root } = new SyntaxTree(text, trees[0]);
  if (root.descendants("identifier").some(isMisread)) return undefined;
  const items = pick(root).flatMap((item) => (item && !isUnwritten(item) ? [item] : []));
  const [first] = items;
  if (!first) return undefined;
  const isSequence = items.length > 1 || (isVariadic(first) && first.kind !== "identifier");
  const roots = (isSequence ? items : [withoutParentheses(first)]).map(({ index }) => index);
  return { text, flat: trees[0], roots, isSequence };
}

/** The grammar takes a keyword for a name where it expects none, and a reading must not supply a name. */
function isMisread(name: SyntaxNode): boolean {
  if (RESERVED_WORDS.has(name.text)) return name.parent?.kind !== "member_access_expression" || name.role !== "name";
  return isUnwritten(name) && name.role === "name" && !isUnwritten(name.parent?.field("type") ?? name);
}

function shapesIn(code: string | undefined): string[] {
  return code?.replaceAll("X", NAME).split(" ") ?? [];
}
