import { posix } from "node:path";
import { folderOf, fullPathOf } from "../settings-reader.js";
import { FRAMEWORK_IDENTIFIERS, frameworkOf, isCompatible } from "./frameworks.js";

/** Stands in text for a value that only a real build could work out. */
export const UNKNOWN = "\uffff";

/** Properties that double one another grow without end. */
const MAX_VALUE_LENGTH = 100_000;
const MAX_NESTING = 50;

export interface Scope {
  /** The full path of the file being read. */
  readonly file: string;
  /** The full path of the project's folder. */
  readonly projectFolder: string;
  property(name: string): string;
  /** Undefined when it cannot be told. */
  exists(fullPath: string): boolean | undefined;
}

export function resolvePath(folder: string, written: string): string {
  const path = written.trim().replaceAll("\\", "/");
  return fullPathOf(/^(?:[a-z]:)?\//i.test(path) ? path : `${folder}/${path}`);
}

/** The folder, at or above this one, that holds a file of this name. */
export function folderAbove(folder: string, name: string, scope: Scope): string | undefined {
  if (scope.exists(`${folder}/${name}`)) return folder;
  return folder === "" ? undefined : folderAbove(folderOf(folder), name, scope);
}

/** Just past the `)` that closes the `(` at `open`, or -1. */
export function endOfParentheses(text: string, open: number): number {
  let depth = 0;
  for (let index = open; index < text.length; index++) {
    if (text[index] === "(") depth++;
    else if (text[index] === ")" && --depth === 0) return index + 1;
  }
  return -1;
}

/** Replaces each `$(…)`: properties, and the property functions that projects commonly use. */
export function expand(text: string, scope: Scope, nesting = 0): string {
  let result = "";
  let done = 0;
  for (let start = text.indexOf("$("); start >= 0; start = text.indexOf("$(", done)) {
    const end = endOfParentheses(text, start + 1);
    if (end < 0) break;
    if (nesting > MAX_NESTING || result.length > MAX_VALUE_LENGTH) return UNKNOWN;
    result += text.slice(done, start) + valueOf(text.slice(start + 2, end - 1).trim(), scope, nesting + 1);
    done = end;
  }
  return result.length > MAX_VALUE_LENGTH ? UNKNOWN : result + text.slice(done);
}

function valueOf(expression: string, scope: Scope, nesting: number): string {
  const [head, type] = /^\[([\w.]+)\]:|^[\w-]+/.exec(expression) ?? [];
  if (head === undefined) return UNKNOWN;
  let value = type === undefined ? scope.property(head) : undefined;
  for (let rest = expression.slice(head.length); rest !== "";) {
    const [call, name] = /^\s*[.:](\w+)\s*(?=\()/.exec(rest) ?? [];
    const end = call === undefined ? -1 : endOfParentheses(rest, call.length);
    if (call === undefined || name === undefined || end < 0) return UNKNOWN;
    const values = argumentsOf(rest.slice(call.length + 1, end - 1)).map((one) => expand(one, scope, nesting));
    if ([value, ...values].some((one) => one?.includes(UNKNOWN))) return UNKNOWN;
    const result =
      value === undefined
        ? staticCall(`${type}.${name}`.toLowerCase(), values, scope)
        : stringCall(value, name.toLowerCase(), values);
    value = String(result ?? UNKNOWN);
    rest = rest.slice(end);
  }
  return value ?? UNKNOWN;
}

function argumentsOf(text: string): string[] {
  const parts: string[] = [];
  let start = 0;
  let quote: string | undefined;
  for (let index = 0; index < text.length; index++) {
    const character = text.charAt(index);
    if (text.startsWith("$(", index)) index = Math.max(index, endOfParentheses(text, index + 1) - 1);
    else if (quote !== undefined) quote = character === quote ? undefined : quote;
    else if ("'\"`".includes(character)) quote = character;
    else if (character === ",") {
      parts.push(text.slice(start, index));
      start = index + 1;
    }
  }
  return [...parts, text.slice(start)].map((part) => part.trim().replace(/^(['"`])(.*)\1$/s, "$2"));
}

function stringCall(value: string, name: string, [first = "", second = ""]: string[]): string | boolean | undefined {
  const fold = (text: string): string => (/ignorecase/i.test(second) ? text.toLowerCase() : text);
  switch (name) {
    case "contains":
      return fold(value).includes(fold(first));
    case "startswith":
      return fold(value).startsWith(fold(first));
    case "endswith":
      return fold(value).endsWith(fold(first));
    case "equals":
      return fold(value) === fold(first);
    case "replace":
      return first === "" || value.length * second.length > MAX_VALUE_LENGTH * 100
        ? undefined
        : value.split(first).join(second);
    case "tolower":
    case "tolowerinvariant":
      return value.toLowerCase();
    case "toupper":
    case "toupperinvariant":
      return value.toUpperCase();
    case "trim":
      return first === "" ? value.trim() : undefined;
    default:
      return undefined;
  }
}

function staticCall(name: string, values: string[], scope: Scope): string | boolean | undefined {
  const [first = "", second] = values;
  const resolveAll = (): string => values.reduce(resolvePath, scope.projectFolder);
  switch (name) {
    case "msbuild.getpathoffileabove": {
      const folder = folderAbove(resolvePath(folderOf(scope.file), second ?? ""), first, scope);
      return folder === undefined ? "" : `${folder}/${first}`;
    }
    case "msbuild.getdirectorynameoffileabove":
      return folderAbove(resolvePath(scope.projectFolder, first), second ?? "", scope) ?? "";
    case "msbuild.normalizepath":
      return resolveAll();
    case "system.io.path.getfullpath":
      return resolveAll() + (/[\\/]$/.test(first) ? "/" : "");
    case "msbuild.normalizedirectory":
      return `${resolveAll()}/`;
    case "system.io.path.combine":
      return posix.join(...values.map((value) => value.replaceAll("\\", "/")));
    case "msbuild.ensuretrailingslash":
      return first.replace(/(?<=[^\\/])$/, "/");
    case "msbuild.valueordefault":
      return first || second;
    case "system.string.copy":
      return first;
    case "system.string.isnullorempty":
      return first === "";
    case "msbuild.gettargetframeworkidentifier": {
      const framework = frameworkOf(first);
      return framework && FRAMEWORK_IDENTIFIERS[framework.family];
    }
    case "msbuild.istargetframeworkcompatible": {
      const [target, candidate] = values.map(frameworkOf);
      return target && candidate && isCompatible(target, candidate);
    }
    default:
      return undefined;
  }
}
