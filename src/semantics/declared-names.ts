// Which file declares which name, found from the text alone so that a whole code base is indexed without a parse.
import { scanText } from "../syntax/scan-text.js";
import { identifierText } from "../syntax/shapes.js";

/**
 * Something that can be looked up across files. It is also what a file's findings depend on.
 * `type:` takes the simple name, without arity, of a type; `extension:` that of an extension member;
 * `namespace:` a full name, or a dot and any one part of it. `global:` stands for global usings and assembly attributes.
 * `marker:` stands for any mention of a rare word, and with a name after it, for a method in a file that has one.
 * `handler:` takes the name of what a file subscribes or registers, with a dot before it if it is another object's.
 * `task:` takes the name of a method or delegate that is declared to return a task.
 * `implements:` takes the simple name of an interface that a class lists among its bases.
 */
export type NameKey =
  | `type:${string}`
  | `extension:${string}`
  | `namespace:${string}`
  | `marker:${Marker}`
  | `marker:${Marker}.${string}`
  | `handler:${string}`
  | `task:${string}`
  | `implements:${string}`
  | "global:";

/** Words that would make a rule look at every call or value, and that few code bases use. */
const MARKERS = [
  ["Format", /StringFormatMethod|StringSyntax\w*\([^)]{0,200}CompositeFormat/],
  ["Immutable", /\sI?Immutable(?<=(?:class|struct|interface|record)\s+\w+)/],
  ["NonCopyable", /NonCopyable/],
  ["Pure", /Pure(?:Attribute)?\s*[\](,]/],
  ["SaveChanges", /SaveChanges/],
  ["Uri", /\bUri\??\s+@?\w+\s*(?:=\s*\w+!?\s*)?[,)]/],
] as const;
export type Marker = (typeof MARKERS)[number][0];
const MARKS_METHODS: readonly Marker[] = ["Format", "Immutable", "Pure", "Uri"];

/** The text of an operator does not hold its name, so all operators share one key. */
export function extensionKeyOf(memberName: string): NameKey {
  return `extension:${memberName.startsWith("op_") ? "operator" : memberName}`;
}

const GAP = String.raw`(?:\s|/\*[^]*?\*/|//.*[\r\n]|#.*[\r\n])+`;
const NAME = String.raw`@?[\w\\\u0080-\uffff]+`;
const TYPE = new RegExp(String.raw`\b(?:class|struct|interface|enum|record)(?=${GAP}(${NAME}))`, "g");
const NAME_BEFORE_PARAMETERS = new RegExp(String.raw`(${NAME})\s*(?:<[^<>]*>\s*)?\(`, "g");
const BASE_LIST = /\b(?:class|record)\s[^{;:]{1,2000}:([^{;]{1,2000})/g;
const INTERFACE_NAME = /(?:^|[,.])\s*(I[A-Z]\w*)/g;
const DELEGATE = /\bdelegate\s[^;{}]{1,2000}/g;
const THIS_PARAMETER = new RegExp(String.raw`\bthis${GAP}[\w@(\u0080-\uffff]`, "g");
const NAME_AT_END = new RegExp(String.raw`(${NAME})\s*(?:<[^<>]*>\s*)?\((?:[^()]*\[[^]*\])?[\s\w]*$`);
const EXTENSION_BLOCK = /\bextension\s*[(<]/;
const GLOBAL = /\bglobal\s+using\b|\[\s*(?:assembly|module)\s*:/;
const TAKES_HANDLER = String.raw`\+=|(?:Subscribe|Register\w{0,40}|Listener|Handler|Callback|Command|Action|Timer|Thread)(?:<[^()\n]{1,200}>)?\(`;
const HANDLER = new RegExp(
  String.raw`(?:${TAKES_HANDLER})\s*(?:new\b[\w.<>, ]*\(\s*)?(?:this\.)?([\w.?!]{1,200}\.)?([A-Z]\w*|[a-z\d]\w{0,100}_\w{1,100})\s*[;,)]`,
  "g",
);
const GIVES_TASK = new RegExp(
  String.raw`(?:Task|IAsyncEnumerable)(?:<[^;{}=]{1,300}?>)?>?\??\s+(${NAME})\s*[<(;={]`,
  "g",
);
const NAMESPACE_WORD = /\bnamespace\s/g;
const PLAIN_NAMESPACE = /^[ \t]*namespace[ \t]+([\w.]+)\s*[;{]/m;

/** It may list types and extensions that are not there, but misses none. Namespaces are exact. */
export function namesDeclaredIn(text: string): NameKey[] {
  const keys = new Set<NameKey>();
  for (const [, name = ""] of text.matchAll(TYPE)) keys.add(`type:${identifierText(name)}`);
  for (const [head] of text.includes("delegate") ? text.matchAll(DELEGATE) : []) {
    for (const [, name = ""] of head.matchAll(NAME_BEFORE_PARAMETERS)) keys.add(`type:${identifierText(name)}`);
  }
  for (const name of extensionNamesIn(text)) keys.add(`extension:${identifierText(name)}`);
  for (const name of namespacesIn(text)) {
    name
      .split(".")
      .forEach((part, index, parts) =>
        keys.add(`namespace:${parts.slice(0, index + 1).join(".")}`).add(`namespace:.${part}`),
      );
  }
  for (const [marker, pattern] of MARKERS) {
    if (!pattern.test(text)) continue;
    keys.add(`marker:${marker}`);
    if (!MARKS_METHODS.includes(marker)) continue;
    for (const [, name = ""] of text.matchAll(NAME_BEFORE_PARAMETERS))
      keys.add(`marker:${marker}.${identifierText(name)}`);
  }
  for (const [, owner, name = ""] of text.matchAll(HANDLER)) keys.add(`handler:${owner ? "." : ""}${name}`);
  for (const [, name = ""] of text.matchAll(GIVES_TASK)) keys.add(`task:${identifierText(name)}`);
  for (const [, bases = ""] of text.matchAll(BASE_LIST)) {
    for (const [, name = ""] of bases.matchAll(INTERFACE_NAME)) keys.add(`implements:${name}`);
  }
  if (GLOBAL.test(text)) keys.add("global:");
  return [...keys];
}

function extensionNamesIn(text: string): Iterable<string> {
  if (!/\b(?:static|partial)\s+(?:\w+\s+)*class\b/.test(text)) return [];
  if (EXTENSION_BLOCK.test(text)) return scanText(text).words;
  return [...text.matchAll(THIS_PARAMETER)].flatMap(({ index }) => {
    const before = text.slice(Math.max(0, index - 400), index).replace(/\/\*[^]*?\*\/|\/\/.*|#.*/g, " ");
    return NAME_AT_END.exec(before.slice(before.search(/[^;{}]*$/)))?.[1] ?? [];
  });
}

function namespacesIn(text: string): string[] {
  const count = text.match(NAMESPACE_WORD)?.length ?? 0;
  const plain = count === 1 ? PLAIN_NAMESPACE.exec(text) : null;
  const before = plain ? text.slice(0, plain.index) : "";
  if (plain?.[1] && before.lastIndexOf("/*") <= before.lastIndexOf("*/") && !before.includes('"')) return [plain[1]];
  return count === 0 ? [] : scanNamespaces(text);
}

function scanNamespaces(text: string): string[] {
  const { tokens } = scanText(text);
  const found: string[] = [];
  const open: string[] = [];
  let pending = "";
  for (let at = 0; at < tokens.length; at++) {
    const shape = tokens.shapeAt(at);
    if (shape === "}") open.pop();
    else if (shape === "{") {
      open.push(pending);
      pending = "";
    } else if (shape === "namespace") {
      const parts: string[] = [];
      do parts.push(identifierText(text.slice(tokens.startAt(++at), tokens.endAt(at))));
      while (tokens.shapeAt(at + 1) === "." && ++at);
      pending = parts.join(".");
      found.push([...open.filter(Boolean), pending].join("."));
    }
  }
  return found;
}
