// What a method does with the text that it is given, for callers in any file.
import { traceFunction, type TaintOutput } from "../../../patterns/taint/engine.js";
import type { TaintFlow, TaintSource } from "../../../patterns/taint/specification.js";
import type { Span } from "../../../source/line-map.js";
import { scanText } from "../../../syntax/scan-text.js";
import { parametersOf } from "../../../syntax/shapes.js";
import type { SyntaxNode } from "../../../syntax/tree.js";
import type { TraceStep } from "../../finding.js";
import { spansDisabledFor } from "../../pragmas.js";
import type { Summary, SummaryContext } from "../../rule.js";
import { traceOfPath } from "../../taint-trace.js";
import { reportedSpanOf } from "../call-spans.js";
import { hasHarmlessValue } from "./data-types.js";
import { isRequestData } from "./request-data.js";
import { DEPTH, isLongFile, SINK_AHEAD } from "./sink-ahead.js";
import { RULE_IDS, SINK_WORDS } from "./sinks.js";
import {
  groupOf,
  injectionSpecification,
  INPUT_GROUPS,
  type InputGroup,
  RECEIVER,
  REQUEST,
  type Behaviour,
  type Entrance,
  type Sink,
} from "./specification.js";

/** How many sinks are shown for one piece of data that goes into one method. */
const MAX_ROUTES = 24;
/** A method of up to this many characters is read even in a long file. */
const SHORT_METHOD = 600;

/** The way from somewhere to a sink. */
export interface Route {
  readonly api: string;
  readonly steps: readonly TraceStep[];
  /** Where the compiler's analyzer reports it. */
  readonly end: Span & { readonly path: string };
}

interface Input extends TaintSource {
  readonly input: number;
}

function trace(
  method: SyntaxNode,
  context: SummaryContext,
  group: InputGroup,
): { flows: TaintFlow<Input, Sink>[]; outputs: TaintOutput<Input>[] } {
  const { types } = context;
  const parameters = parametersOf(method);
  const member = types.declaredBy(method);
  const specification = injectionSpecification<Input>(context, behavioursOf, (node, returnsRequestData) => {
    const input = node.kind === "parameter" ? parameters.indexOf(node) : -1;
    if (input < 0)
      return group === "text" && (isRequestData(node, types) || returnsRequestData(node)) ? [{ input: REQUEST }] : [];
    const isFollowed =
      member?.symbolKind === "member" && groupOf(member, input) === group && !hasHarmlessValue(node, types);
    return isFollowed ? [{ input, tracksFields: true }] : [];
  });
  return traceFunction(
    specification,
    method,
    types,
    group === RECEIVER ? { input: RECEIVER, tracksFields: true } : undefined,
  );
}

function keyOf({ input, fields, kind }: Entrance): string {
  return `${input} ${fields.join(".")} ${kind}`;
}

/** Request data that a method reads by itself is reported there, and is no concern of its callers. */
function entrancesOf(flows: readonly TaintFlow<Input, Sink>[]): [Entrance, TaintFlow<Input, Sink>][] {
  return flows
    .filter(({ source }) => source.input !== REQUEST)
    .map((flow) => [{ input: flow.source.input, fields: flow.fields, kind: flow.sink.kind }, flow]);
}

/** It holds no positions, so that callers are analysed again only when the method behaves otherwise. */
function behaviourSummary(group: InputGroup): Summary<Behaviour | undefined> {
  return {
    id: `injection:${group}`,
    depth: DEPTH,
    readsFile: (text) => group === "text" || !isLongFile(text),
    compute(method, context) {
      const isLong = isLongFile(context.source.text) && method.text.length > SHORT_METHOD;
      if (isLong && !SINK_WORDS.test(method.text)) return undefined;
      const { flows, outputs } = trace(method, context, group);
      const passed = outputs.flatMap(({ source: { input }, fields, into, safeFor, isSame, to: place }) => {
        const to = place === "this" ? RECEIVER : place && parametersOf(method).indexOf(place);
        return to === input ? [] : [{ input, fields, into, safeFor, isSame, ...(to !== undefined && { to }) }];
      });
      return { outputs: sortedSet(passed), sinks: sortedSet(entrancesOf(flows).map(([entrance]) => entrance)) };
    },
  };
}

function sortedSet<Item>(items: readonly Item[]): Item[] {
  const byText = new Map(items.map((item) => [JSON.stringify(item), item]));
  return [...byText].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, item]) => item);
}

/** The ways to a method's sinks, by `keyOf`. Only a file with a finding asks, and so depends on these positions. */
function routesSummary(group: InputGroup): Summary<Record<string, Route[]>> {
  return {
    id: `injection-routes:${group}`,
    depth: DEPTH,
    compute(method, context) {
      const routes: Record<string, Route[]> = {};
      for (const [entrance, flow] of entrancesOf(trace(method, context, group).flows)) {
        const [first, ...rest] = flow.path;
        const path = first && group !== RECEIVER ? [{ ...first, kind: "argument" } as const, ...rest] : rest;
        const key = keyOf(entrance);
        const all = [...(routes[key] ?? []), ...routesOf({ ...flow, path }, context)];
        const isFirst = ({ end }: Route, index: number): boolean =>
          all.findIndex((other) => other.end.path === end.path && other.end.start === end.start) === index;
        routes[key] = all.filter(isFirst).slice(0, MAX_ROUTES);
      }
      return routes;
    },
  };
}

const BEHAVIOURS = new Map(INPUT_GROUPS.map((group) => [group, behaviourSummary(group)]));
const ROUTES = new Map(INPUT_GROUPS.map((group) => [group, routesSummary(group)]));

export const INJECTION_SUMMARIES: readonly Summary<unknown>[] = [
  SINK_AHEAD,
  ...BEHAVIOURS.values(),
  ...ROUTES.values(),
];

export function behavioursOf(group: InputGroup): Summary<Behaviour | undefined> {
  return BEHAVIOURS.get(group) ?? behaviourSummary(group);
}

/** The compiler reports at the sink, so that is where a team's `#pragma` stands, even for a caller in another file. */
function isDisabledAt(offset: number, ruleId: string, text: string): boolean {
  const spans = text.includes(ruleId) ? spansDisabledFor([ruleId], scanText(text)) : [];
  return spans.some(({ start, end }) => start <= offset && offset < end);
}

/** A flow's path, carried on through the methods that it enters to each sink there. */
export function routesOf(
  { path, sink }: Pick<TaintFlow<unknown, Sink>, "path" | "sink">,
  context: SummaryContext,
): Route[] {
  const { source, summaryOf } = context;
  if ("api" in sink) {
    const { start, end } = reportedSpanOf(sink.use);
    if (isDisabledAt(start, RULE_IDS[sink.kind], source.text)) return [];
    const steps = traceOfPath([...path.slice(0, -1), { node: sink.use, kind: "sink" }], source);
    return [{ api: sink.api, steps, end: { path: source.path, start, end } }];
  }
  const before = traceOfPath([...path.slice(0, -1), { node: sink.use, kind: "argument" }], source);
  const summary = ROUTES.get(groupOf(sink.callee, sink.input));
  const routes = (summary && summaryOf(summary, sink.callee)?.[keyOf(sink)]) ?? [];
  return routes.map((route) => ({ ...route, steps: [...before, ...route.steps] }));
}
