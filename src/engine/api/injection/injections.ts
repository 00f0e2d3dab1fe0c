// Finds where request data reaches a sink, once for all the injection rules.
import { findTaintFlows, outermostFunctionsOf } from "../../../patterns/taint/engine.js";
import type { TaintFlow, TaintSource } from "../../../patterns/taint/specification.js";
import type { SemanticModel } from "../../../semantics/model.js";
import type { Span } from "../../../source/line-map.js";
import { argumentsOf, hasModifier, nameOf, parametersOf } from "../../../syntax/shapes.js";
import type { SyntaxNode, SyntaxTree } from "../../../syntax/tree.js";
import type { Rule, SummaryContext } from "../../rule.js";
import { reportedSpanOf } from "../call-spans.js";
import { EXCLUSION_OPTIONS, isInExcludedSymbol, type Exclusions } from "../symbol-filters.js";
import { isBoundByRoute, isRequestData, MAP_METHODS, REQUEST_TRIGGERS } from "./request-data.js";
import { mayReachSink } from "./sink-ahead.js";
import { SINK_WORDS, type InjectionKind } from "./sinks.js";
import { groupOf, injectionSpecification, type Sink } from "./specification.js";
import { behavioursOf, INJECTION_SUMMARIES, routesOf } from "./summaries.js";
import { isWebFile } from "./web-types.js";

type Flow = Pick<TaintFlow<unknown, Sink>, "path" | "sink">;

export const INJECTION_DIFFERENCES =
  "Like all injection rules, it follows calls through the project's interfaces, takes the parameters of minimal APIs and Razor Pages for request data, and reports a sink in another file at the call that leads there. Numbers, `Guid`s, enums, dates and values that have passed a check or a `[RegularExpression]` are clean, and so is what a look-up by request data returns.";

const MAX_QUOTED_LENGTH = 60;
const flowsByModel = new WeakMap<SemanticModel, readonly Flow[]>();

/** All of an injection rule but its description. `harm` follows the API's name in the message. */
export function injectionCheck(
  kind: InjectionKind,
  harm: string,
  remedy: string,
): Pick<Rule<Exclusions>, "options" | "triggers" | "summaries" | "on"> {
  return {
    options: EXCLUSION_OPTIONS,
    triggers: REQUEST_TRIGGERS,
    summaries: INJECTION_SUMMARIES,
    on: {
      compilation_unit(_, context) {
        const reported = new Set<string>();
        for (const flow of flowsIn(context).filter(({ sink }) => sink.kind === kind)) {
          if (isInExcludedSymbol(flow.sink.use, context.types, context.options)) continue;
          for (const { api, steps, end } of routesOf(flow, context)) {
            // A finding belongs to the file being checked, so a sink in another is reported at the call that leads there.
            const isHere = end.path === context.source.path;
            const where: Span = isHere ? end : reportedSpanOf(flow.sink.use);
            if (reported.has(`${where.start} ${where.end}`)) continue;
            reported.add(`${where.start} ${where.end}`);
            const place = isHere ? "" : ` in ${end.path.slice(end.path.lastIndexOf("/") + 1)}`;
            const message = `Request data from '${describe(flow.path[0]?.node)}' reaches ${api}${place}, ${harm}. ${remedy}`;
            context.report(where, message, { trace: steps });
          }
        }
      },
    },
  };
}

/** Triggers also match parts of words, and namespaces. This second look costs no types. */
function mayTakeRequestData(tree: SyntaxTree): boolean {
  if (
    isWebFile(tree) ||
    /\b(?:Request|HttpRequest|HttpContext|PageModel|Map[A-Z]\w+\()|\[\s*(?:From|Http|Bind)/.test(tree.text)
  )
    return true;
  return (
    tree.text.includes("Controller") &&
    tree.root
      .descendants("class_declaration")
      .some((type) => /Controller/.test(nameOf(type) + (type.child("base_list")?.text ?? "")))
  );
}

/** An action is public. Any other function has a source only if it names the request, a route or a control. */
function mayTakeInput(owner: SyntaxNode): boolean {
  const isAction =
    owner.kind === "method_declaration" && hasModifier(owner, "public") && parametersOf(owner).length > 0;
  const isInWebClass = isWebFile(owner.tree) && (isAction || SINK_WORDS.test(owner.text));
  return (
    isInWebClass ||
    (isAction && /Controller|Model/.test(nameOf(owner.parent?.parent))) ||
    /[rR]equest|Map[A-Z]|\[From|\.Text\b/.test(owner.text) ||
    owner.tree.text.includes("BindPropert")
  );
}

function describe(origin: SyntaxNode | undefined): string {
  const text = origin?.text.replace(/\s+/g, "") ?? "";
  return origin?.kind === "parameter" || text.length > MAX_QUOTED_LENGTH ? nameOf(origin) || "Request" : text;
}

function flowsIn(context: SummaryContext): readonly Flow[] {
  const { tree, types } = context;
  let flows = flowsByModel.get(types);
  if (flows) return flows;
  flowsByModel.set(types, []);
  if (!mayTakeRequestData(tree)) return [];
  const sources = new Map<SyntaxNode, TaintSource[]>();
  const specification = injectionSpecification(context, behavioursOf, (node, returnsRequestData) => {
    let known = sources.get(node);
    if (!known) sources.set(node, (known = isRequestData(node, types) || returnsRequestData(node) ? [{}] : []));
    return known;
  });
  const functions = outermostFunctionsOf(tree).filter(
    (owner) =>
      mayTakeInput(owner) &&
      mayReachSink(owner, context) &&
      owner
        .descendants(
          "parameter",
          "identifier",
          "member_access_expression",
          "element_access_expression",
          "invocation_expression",
        )
        .some((node) => specification.sourcesAt(node).length > 0),
  );
  const routes = tree.root.descendants("invocation_expression").filter((call) => MAP_METHODS.includes(nameOf(call)));
  flows = [
    ...findTaintFlows(specification, tree, types, functions),
    ...routes.flatMap((route) => flowsIntoHandler(route, context)),
  ];
  flowsByModel.set(types, flows);
  return flows;
}

/** `app.MapGet("/files", Files.Read)` hands the request to a method that may be anywhere. */
function flowsIntoHandler(route: SyntaxNode, { types, summaryOf }: SummaryContext): Flow[] {
  const handler = argumentsOf(route).at(-1)?.value;
  const callee = handler && nameOf(handler) ? types.symbolOf(handler) : undefined;
  if (
    !handler ||
    handler.kind === "invocation_expression" ||
    callee?.symbolKind !== "member" ||
    callee.kind !== "method"
  )
    return [];
  const bound = callee.parameters
    .filter((parameter) => isBoundByRoute(parameter, route))
    .map(({ position }) => position);
  const groups = new Set(bound.map((position) => groupOf(callee, position)));
  return [...groups]
    .flatMap((group) => summaryOf(behavioursOf(group), callee)?.sinks ?? [])
    .flatMap((entrance): Flow[] => {
      if (!bound.includes(entrance.input)) return [];
      const path = [
        { node: handler, kind: "source" },
        { node: handler, kind: "sink" },
      ] as const;
      return [{ path, sink: { ...entrance, callee, use: route } }];
    });
}
