// A rule file's YAML as values that know their lines, so that every complaint can say where.
import {
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  visit,
  type Document,
  type Node,
} from "yaml";
import { withPlainSpaces } from "../../source/pasted-yaml.js";
import { UserError } from "../../source/user-error.js";

/** How many values aliases may add to a file. Without a limit, a few lines can stand for billions. */
export const MAX_ALIASED_VALUES = 100_000;
export const MAX_YAML_DEPTH = 100;

/** A rule that is wrong. */
export class RuleFault extends Error {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

/** A rule that Semgrep would take, and csgrep cannot run. */
export class UnsupportedRule extends RuleFault {}

interface Scalar {
  /** As written: `1.0` and `true` are also patterns. */
  readonly text: string;
  readonly value: unknown;
}

export class Entry {
  constructor(
    /** The key that it, or the list that holds it, stands under. */
    readonly key: string,
    readonly line: number,
    private readonly content: Scalar | Entry[] | Map<string, Entry>,
  ) {}

  get isMapping(): boolean {
    return this.content instanceof Map;
  }

  get isEmpty(): boolean {
    return "value" in this.content && this.content.value === null;
  }

  /** The same value, as if it stood under another key. */
  under(key: string): Entry {
    return new Entry(key, this.line, this.content);
  }

  fail(cause: string): never {
    throw new RuleFault(this.line, cause);
  }

  refuse(what: string): never {
    throw new UnsupportedRule(this.line, `${what} is not supported`);
  }

  /** Gives a `UserError` from `read` this entry's line. */
  checked<T>(read: (text: string) => T): T {
    const text = this.text();
    try {
      return read(text);
    } catch (error) {
      if (error instanceof UserError) this.fail(error.message);
      throw error;
    }
  }

  text(): string {
    if ("text" in this.content) return this.isEmpty ? this.fail(`'${this.key}' has no value`) : this.content.text;
    const reading = this.isMapping ? "a mapping, as it does where there is `: ` or a leading `{`" : "a list";
    return this.fail(`'${this.key}' must be text, but YAML reads it as ${reading}. Put it in quotes, or after \`|\``);
  }

  flag(): boolean {
    return /^(?:true|yes|on)$/i.test(this.matching(/^(?:true|yes|on|false|no|off)$/i, "true or false"));
  }

  count(): number {
    return Number(this.matching(/^\d+$/, "a whole number"));
  }

  matching(regex: RegExp, expected: string): string {
    const text = this.text().trim();
    return regex.test(text) ? text : this.fail(`'${this.key}' must be ${expected}, not '${text}'`);
  }

  choice<const Choice extends string>(choices: readonly Choice[]): Choice {
    const text = this.text().trim();
    const choice = choices.find((candidate) => candidate.toLowerCase() === text.toLowerCase());
    return choice ?? this.fail(`'${this.key}' must be one of ${choices.join(", ")}; not '${text}'`);
  }

  list(): readonly Entry[] {
    if (!Array.isArray(this.content)) return this.fail(`'${this.key}' must be a list, with \`- \` before each item`);
    return this.content;
  }

  filledList(): readonly Entry[] {
    return this.list().length > 0 ? this.list() : this.fail(`'${this.key}' is an empty list`);
  }

  oneOrMany(): readonly Entry[] {
    return Array.isArray(this.content) ? this.content : [this];
  }

  fields(): Entry[] {
    if (this.content instanceof Map) return [...this.content.values()];
    return this.fail(`under '${this.key}' there must be keys with values`);
  }

  /** Fails on any other key. */
  allow(...keys: string[]): void {
    const stray = this.fields().find(({ key }) => !keys.includes(key));
    stray?.fail(`'${stray.key}' is not a key of '${this.key}', which takes ${keys.join(", ")}`);
  }

  get(key: string): Entry | undefined {
    return this.content instanceof Map ? this.content.get(key) : undefined;
  }

  need(key: string): Entry {
    return this.get(key) ?? this.fail(`'${key}' is missing`);
  }

  plain(): unknown {
    if (this.content instanceof Map) return this.record();
    return Array.isArray(this.content) ? this.content.map((item) => item.plain()) : this.content.value;
  }

  record(): Record<string, unknown> {
    return Object.fromEntries(this.fields().map((field) => [field.key, field.plain()]));
  }
}

/** Throws a `RuleFault` if the text is not YAML, or is past a limit. */
export function readYaml(text: string): Entry {
  const lineCounter = new LineCounter();
  const document = parseDocument(withPlainSpaces(text), { lineCounter, prettyErrors: false });
  const [error] = document.errors;
  if (error) {
    const cause = text.trimStart().startsWith("```") ? "it starts with a Markdown code fence" : error.message;
    throw new RuleFault(lineCounter.linePos(error.pos[0]).line, `this is not valid YAML: ${cause}`);
  }
  const targets = targetsOfAliases(document);
  let aliasedValues = 0;

  function convert(node: unknown, key: string, keyLine: number | undefined, depth: number, isAliased: boolean): Entry {
    const line = keyLine ?? lineOf(node);
    if (depth > MAX_YAML_DEPTH)
      throw new RuleFault(line, `the YAML is nested deeper than the limit of ${MAX_YAML_DEPTH}`);
    if (isAliased && ++aliasedValues > MAX_ALIASED_VALUES) {
      throw new RuleFault(line, `the YAML aliases expand to more than the limit of ${MAX_ALIASED_VALUES} values`);
    }
    if (isAlias(node)) {
      if (!targets.has(node))
        throw new RuleFault(
          line,
          `there is no anchor for \`*${node.source}\`. Text that starts with \`*\` needs quotes`,
        );
      return convert(targets.get(node), key, line, depth + 1, true);
    }
    if (isSeq(node))
      return new Entry(
        key,
        line,
        node.items.map((item) => convert(item, key, undefined, depth + 1, isAliased)),
      );
    if (!isMap(node))
      return new Entry(
        key,
        line,
        isScalar(node) ? { text: node.source ?? "", value: node.value } : { text: "", value: null },
      );
    const fields = new Map<string, Entry>();
    for (const pair of node.items) {
      const field = convert(
        pair.value,
        isScalar(pair.key) ? (pair.key.source ?? "") : "?",
        lineOf(pair.key),
        depth + 1,
        isAliased,
      );
      if (field.key !== "<<") fields.set(field.key, field);
      const merged = field.key === "<<" ? field.oneOrMany().flatMap((mapping) => mapping.fields()) : [];
      for (const inherited of merged) if (!fields.has(inherited.key)) fields.set(inherited.key, inherited);
    }
    return new Entry(key, line, fields);
  }

  function lineOf(node: unknown): number {
    return lineCounter.linePos((isNode(node) ? node.range?.[0] : undefined) ?? 0).line || 1;
  }

  return convert(document.contents, "the file", undefined, 0, false);
}

/** The library would search the whole document again for each alias. */
function targetsOfAliases(document: Document): Map<Node, Node> {
  const anchored = new Map<string, Node>();
  const targets = new Map<Node, Node>();
  visit(document, {
    Node(_key, node) {
      const target = isAlias(node) ? anchored.get(node.source) : undefined;
      if (target) targets.set(node, target);
      else if (node.anchor) anchored.set(node.anchor, node);
    },
  });
  return targets;
}
