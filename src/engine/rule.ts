import type { SemanticModel } from "../semantics/model.js";
import type { Project } from "../semantics/project.js";
import type { Member, Type } from "../semantics/symbols.js";
import type { Span } from "../source/line-map.js";
import type { Source } from "../source/source.js";
import type { NodeKind } from "../syntax/node-kinds.js";
import type { SyntaxNode, SyntaxTree } from "../syntax/tree.js";
import type { Edit, Fix, Severity, TraceStep } from "./finding.js";

/** The compiler's categories, so that `dotnet_analyzer_diagnostic.category-X.severity` applies. Each is also a pack. */
export const CATEGORIES = ["design", "performance", "reliability", "security", "usage"] as const;

export type OptionValue = string | number | boolean | readonly string[] | readonly Readonly<Record<string, string>>[];
export type Options = Readonly<Record<string, OptionValue>>;

export interface OptionDescription<Value extends OptionValue = OptionValue> {
  readonly default: Value;
  readonly description: string;
  /** For an option that is a list of records, the keys of each record. */
  readonly keys?: readonly string[];
  /** For a list of texts, what joins the items where it is written as one text. The default is `|`. */
  readonly separator?: string;
  /** For a list of texts, the only items allowed, in lower case. */
  readonly choices?: readonly string[];
  /** For a list, that the rule does not run while it is empty. */
  readonly isRequired?: boolean;
}

/** Markdown, except `bad` and `good`, which are C# that a test runs: `bad` must fire and `good` must not. */
export interface Explanation {
  readonly why: string;
  readonly bad: string;
  readonly good: string;
  /** What the fix does, and why it is safe or not. */
  readonly fix?: string;
  /** When it is right to suppress a finding. */
  readonly suppress: string;
  /** Where the rule differs on purpose from Microsoft's rule of the same id. */
  readonly differences?: string;
}

/** What reports need of a rule. Plain data. */
export interface RuleDescription {
  readonly id: string;
  readonly name: string;
  readonly category: string;
  readonly severity: Severity;
  /** What it finds, in one sentence. */
  readonly summary: string;
  readonly explanation?: Explanation;
  /** The safest kind of fix that it offers. */
  readonly fix?: Fix["safety"];
  readonly cwe?: readonly number[];
  /** A Semgrep rule's `metadata`. */
  readonly metadata?: Readonly<Record<string, unknown>>;
}

/** One way through one file, with its names and types. */
export interface FileView {
  readonly source: Source;
  readonly tree: SyntaxTree;
  readonly types: SemanticModel;
  readonly project: Project;
}

/**
 * A fact about a method's body that rules in other files can ask for. A file that asked is analysed
 * again only when the value changes, so the value is plain data that survives JSON, and is small.
 */
export interface Summary<Value> {
  readonly id: string;
  /** How many calls deep a chain of summaries goes. The bound also ends recursion. */
  readonly depth: number;
  /** The methods of a file that this turns down have no summary, which spares parsing it. */
  readsFile?(text: string): boolean;
  compute(declaration: SyntaxNode, context: SummaryContext): Value;
}

export interface SummaryContext extends FileView {
  /**
   * Undefined when the method has no body in the snapshot, or lies beyond the summary's depth. An interface's method
   * has that of its only implementation.
   */
  readonly summaryOf: <Value>(summary: Summary<Value>, method: Member) => Value | undefined;
}

/** What a fix that spans files may ask. */
export interface ProjectSearch {
  /** A view of each `#if` variant of each C# file that has this word in its code, generated files included. */
  filesMentioning(word: string): readonly FileView[];
}

export interface DeferredFix extends Omit<Fix, "edits"> {
  /** Undefined when the fix turns out to be impossible. Every edit names its file. */
  resolve(search: ProjectSearch): readonly Edit[] | undefined;
}

/** A fix, or what else a finding can carry. Undefined is allowed, so that a fix can be conditional. */
export type Detail =
  | Fix
  | DeferredFix
  | { readonly trace: readonly TraceStep[] }
  | { readonly metavariables: Readonly<Record<string, Span & { readonly text?: string }>> }
  | undefined;

export interface TextContext<O extends Options = Options> {
  readonly source: Source;
  readonly options: O;
  readonly report: (where: Span, message: string, ...details: Detail[]) => void;
}

export interface RuleContext<O extends Options = Options> extends TextContext<O>, SummaryContext {}

/** Written as a method so that a rule with its own options still counts as a `Rule`. */
export type Listener<O extends Options = Options> = { call(node: SyntaxNode, context: RuleContext<O>): void }["call"];

export interface Rule<O extends Options = Options> extends RuleDescription {
  readonly isOffByDefault?: boolean;
  readonly options?: { readonly [Name in keyof O]: OptionDescription<O[Name]> };
  /**
   * One of these must occur in a name or keyword of the file, as a whole or a part, for the rule to run.
   * Without them, and without `calls`, it runs on every file.
   */
  readonly triggers?: readonly string[];
  /** Limits the `invocation_expression` listener to calls of these names. They are the default triggers. */
  readonly calls?: readonly string[];
  /** The rule reads no code outside the member that holds a trigger, so other members need not be parsed. */
  readonly isLocal?: boolean;
  /** Rules whose findings are dropped where they overlap one of this rule's: one problem gets one finding. */
  readonly supersedes?: readonly string[];
  /** Other tools' ids for the same fault, such as CS4014. A pragma or attribute that names one suppresses this rule. */
  readonly alsoSuppressedBy?: readonly string[];
  /** The summaries that it asks for. Listing them lets a cache check their values without running the rule. */
  readonly summaries?: readonly Summary<unknown>[];
  /** Globs, as in a Semgrep rule's `paths`. */
  readonly paths?: { readonly include?: readonly string[]; readonly exclude?: readonly string[] };
  /** Called in source order for each node of a kind. `compilation_unit` is the root. */
  readonly on?: Partial<Record<NodeKind, Listener<O>>>;
  /** Called for each type that the file declares, once for each part. */
  onType?(type: Type, declaration: SyntaxNode, context: RuleContext<O>): void;
  /** Called for each member that the file declares. A field's node is its variable declarator. */
  onMember?(member: Member, declaration: SyntaxNode, context: RuleContext<O>): void;
  /** Called once with the text alone. A rule with this and `paths.include` also runs on files that are not C#. */
  onText?(context: TextContext<O>): void;
}

export function defineRule<O extends Options>(rule: Rule<O> & { readonly explanation: Explanation }): Rule<O> {
  return rule;
}

/** A rule as it applies to one file. */
export interface ActiveRule {
  readonly rule: Rule;
  readonly severity: Severity;
  /** The defaults, overlaid with the configuration and with `dotnet_code_quality` keys. */
  readonly options: Options;
}

export function defaultOptionsOf(rule: Rule): Options {
  return Object.fromEntries(Object.entries(rule.options ?? {}).map(([name, option]) => [name, option.default]));
}

export function describeRule({
  id,
  name,
  category,
  severity,
  summary,
  explanation,
  fix,
  cwe,
  metadata,
}: Rule): RuleDescription {
  return { id, name, category, severity, summary, explanation, fix, cwe, metadata };
}
