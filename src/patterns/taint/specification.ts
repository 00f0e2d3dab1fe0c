// What the taint engine is told, and what it answers. Semgrep's rules and the built-in ones both compile to this.
import type { Span } from "../../source/line-map.js";
import type { SyntaxNode } from "../../syntax/tree.js";

/** A condition on the labels that some data carries: Semgrep's `requires`. */
export type LabelCondition = (labels: ReadonlySet<string>) => boolean;

/** The label of a source that names none. */
export const DEFAULT_LABEL = "__SOURCE__";

export interface TaintSource {
  /** What a pattern matched. A side effect falls only on the variable or field that fills it. */
  readonly span?: Span;
  readonly label?: string;
  /** The node is a source only if the data that flows into it meets this. */
  readonly requires?: LabelCondition;
  /** The variable or field stays tainted afterwards. With `only`, this occurrence itself is not. */
  readonly bySideEffect?: boolean | "only";
  /** Taints the code that runs afterwards and not a value: any sink that is reached is reported. */
  readonly isControl?: boolean;
  /** The source stands for a caller's data, so the engine notes which of its fields reach a sink. */
  readonly tracksFields?: boolean;
}

export interface TaintSanitizer {
  /** See `TaintSource.span`. */
  readonly span?: Span;
  /** The variable or field stays clean afterwards. With `only`, this occurrence itself is not. */
  readonly bySideEffect?: boolean | "only";
  /** The kinds of sink that it makes data safe for. Without it, all of them. */
  readonly safeFor?: readonly string[];
}

export interface TaintSink {
  /** Without it, the sink asks for `DEFAULT_LABEL`. */
  readonly requires?: LabelCondition;
  /** See `TaintSanitizer.safeFor`. */
  readonly kind?: string;
  /** The sink is a value, such as an argument. Without this it is an operation, and sees what goes into the node too. */
  readonly isValue?: boolean;
  /** It counts only in the last statement that the function runs. */
  readonly isAtExit?: boolean;
}

/** Copies taint from the node that has this mark to another, which may be evaluated before or after it. */
export interface TaintPropagator {
  readonly to: SyntaxNode;
  /** Whether `to` stays tainted afterwards, if it is a variable or field. True unless given. */
  readonly bySideEffect?: boolean;
  readonly requires?: LabelCondition;
  /** The label that the copy gets: in place of those in `replaceLabels`, or of any without that. */
  readonly label?: string;
  readonly replaceLabels?: readonly string[];
}

/** What a check, such as `Url.IsLocalUrl(url)`, proves of a variable or field on one of its branches. */
export interface TaintGuard extends Pick<TaintSanitizer, "safeFor"> {
  readonly subject: SyntaxNode;
}

/** Data that goes into a call: its receiver or an argument, or a field of one. */
export interface CallInput {
  /** Undefined for the `this` of a call that names no receiver. */
  readonly from: SyntaxNode | undefined;
  readonly fields?: readonly string[];
  /** The kinds of sink that the callee makes it safe for on the way. */
  readonly safeFor?: readonly string[];
}

export interface CallOutput extends CallInput {
  /** The field of the result, or of `to`, that the data goes into. */
  readonly into?: readonly string[];
  /** The very object is handed on, with its fields apart. Otherwise something is made from it. */
  readonly isSame?: boolean;
  /** The argument or receiver that it goes to, in place of the result. */
  readonly to?: SyntaxNode | "this" | undefined;
}

/** What a call does with its inputs, in place of the default that all of them taint the result. */
export interface CallEffect<Sink> {
  readonly outputs: readonly CallOutput[];
  /** The effect was read from the callee's body, so the call is a step of the path. */
  readonly isFollowed?: boolean;
  readonly sinks?: readonly (CallInput & { readonly sink: Sink })[];
}

/** Semgrep's `taint_*` options. All are off unless given. */
export interface TaintOptions {
  readonly assumeSafeFunctions?: boolean;
  readonly assumeSafeIndexes?: boolean;
  readonly assumeSafeBooleans?: boolean;
  readonly assumeSafeNumbers?: boolean;
  readonly assumeSafeComparisons?: boolean;
  readonly onlyPropagateThroughAssignments?: boolean;
  /** Follows data into lambdas, local functions and collections. Semgrep has this only as a part of `intrafile`. */
  readonly nestedFunctions?: boolean;
  /** Follows calls to the file's own methods, constructors and properties too. */
  readonly intrafile?: boolean;
}

/**
 * The engine asks about expressions, arguments, parameters, variable declarators and simple statements. A mark
 * holds for that very node; `marksByNode` turns matched ranges, exact or not, into such answers. Marks are told
 * apart by identity and come back in the flows, so they can carry more, such as a match and its metavariables.
 */
export interface TaintSpecification<Source extends TaintSource = TaintSource, Sink extends TaintSink = TaintSink> {
  readonly options?: TaintOptions;
  sourcesAt(node: SyntaxNode): readonly Source[];
  /** Asked only of nodes that taint reaches. */
  sinksAt(node: SyntaxNode): readonly Sink[];
  /** Asked only of nodes that would be tainted. A sanitizer wins over a source at the same node. */
  sanitizersAt?(node: SyntaxNode): readonly TaintSanitizer[];
  /** Asked only of tainted nodes. */
  propagatorsFrom?(node: SyntaxNode): readonly TaintPropagator[];
  /** Asked of each condition, without `!`, `&&` and `||`, once for each outcome. */
  guardsOf?(condition: SyntaxNode, outcome: boolean): readonly TaintGuard[];
  /** Asked of a call or creation with a tainted input, unless `intrafile` finds its body. */
  effectOf?(call: SyntaxNode, isTainted: (input: CallInput["from"]) => boolean): CallEffect<Sink> | undefined;
  /** Whether a source may be paired with a sink: Semgrep's `taint_unify_mvars`. */
  connects?(source: Source, sink: Sink): boolean;
}

/** One place that tainted data passes. */
export interface PathStep {
  readonly node: SyntaxNode;
  readonly kind: "source" | "assignment" | "argument" | "return" | "sink";
}

/** One source that reaches one sink. */
export interface TaintFlow<Source, Sink> {
  readonly source: Source;
  readonly sink: Sink;
  /** From the source's node to the sink's. */
  readonly path: readonly PathStep[];
  /** For a source with `tracksFields`, the field of it that was read. */
  readonly fields: readonly string[];
}

/** A mark with the range that a pattern matched, after `focus-metavariable`. */
export interface MarkedRange {
  readonly span: Span;
  /** Without it, everything inside the range has the mark too. Semgrep's default is true for sinks alone. */
  readonly isExact: boolean;
}
