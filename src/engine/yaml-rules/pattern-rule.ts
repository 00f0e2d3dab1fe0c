// Makes a rule that the engine can run from a YAML rule's plain data. The built-in ones load only this.
import { Search } from "../../patterns/formula/evaluate.js";
import { merged } from "../../patterns/formula/ranges.js";
import { findFlows } from "../../patterns/formula/taint.js";
import type { Match } from "../../patterns/match/bindings.js";
import { isExpression } from "../../patterns/match/kinds.js";
import { Matcher } from "../../patterns/match/matcher.js";
import type { Definition } from "../../patterns/rules/definition.js";
import { safeFix, unsafeFix } from "../edits.js";
import type { Detail, FileView, Rule, RuleDescription, TextContext } from "../rule.js";
import { traceOfPath } from "../taint-trace.js";
import { editFor, messageFor } from "./fill-in.js";

/** All that is needed of a rule before it runs. */
export interface RuleHead extends RuleDescription, Pick<Rule, "triggers" | "isLocal" | "paths"> {
  readonly reads: "tree" | "C# text" | "any text";
}

export function patternRule({ reads, ...head }: RuleHead, define: () => Definition): Rule {
  let definition: Definition | undefined;
  if (reads === "tree") {
    return {
      ...head,
      on: {
        compilation_unit: (_root, context) => {
          run(head, (definition ??= define()), context, context);
        },
      },
    };
  }
  return {
    ...head,
    onText(context) {
      if (reads === "any text" || /\.cs$/i.test(context.source.path))
        run(head, (definition ??= define()), context, undefined);
    },
  };
}

function run(
  rule: RuleDescription,
  definition: Definition,
  { source, report }: TextContext,
  view: FileView | undefined,
): void {
  const { search: formula, options, linked, message, fix } = definition;
  const matcher = new Matcher(view?.types, options, new Set(linked));
  const search = new Search(matcher, { start: 0, text: source.text, nodes: view ? [view.tree.root] : [] });
  const reportMatch = (match: Match, trace?: Detail): void => {
    const edit = fix && editFor(fix, match, source.text, matcher, view?.tree);
    const offered = edit && (rule.fix === "unsafe" ? unsafeFix : safeFix)("Apply the rule's fix", edit);
    const metavariables = Object.fromEntries(
      [...match.bindings].map(([name, { start, end, text }]) => [name, { start, end, text }]),
    );
    report(
      { start: match.start, end: match.end },
      definition.isMessageLiteral ? message : messageFor(message, match, matcher),
      offered,
      trace,
      { metavariables },
    );
  };
  if (formula.kind !== "taint") {
    for (const match of search.find(formula)) reportMatch(match);
    return;
  }
  for (const { source: from, sink, path } of view ? findFlows(formula, search, view.tree, view.types) : []) {
    const { span } = formula.options.reportsSource ? from : sink;
    // All that lies in a source is one too, but the path should start at what the pattern matched.
    const matched = view?.tree.nodeCovering(from.span);
    const steps = path.map((step, at) =>
      at === 0 && matched && isExpression(matched) ? { ...step, node: matched } : step,
    );
    reportMatch({ ...span, bindings: merged(sink.bindings, from.bindings) }, { trace: traceOfPath(steps, source) });
  }
}
