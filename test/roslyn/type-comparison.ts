// Holds the type that csgrep names for each expression against the compiler's.
import type { FileView } from "../../src/engine/rule.js";
import type { Type } from "../../src/semantics/symbols.js";
import type { SyntaxNode } from "../../src/syntax/tree.js";
import type { CompiledFile, TypedExpression } from "./oracle.js";

const UNKNOWN = "?";

function typeArgumentsOf(type: Type | undefined): Type[] {
  return type ? [...typeArgumentsOf(type.containingType), ...type.typeArguments] : [];
}

/** As `Spell` in tool/ExpressionTypes.cs does for the compiler's types. */
function spell(type: Type | undefined): string {
  switch (type?.kind) {
    case undefined:
    case "unknown":
    case "null":
      return UNKNOWN;
    case "array":
      return `${spell(type.elementType)}${/\[,*\]/.exec(String(type).replace(/<.*>|\(.*\)/, ""))?.[0]}`;
    case "pointer":
      return `${spell(type.elementType)}*`;
    case "anonymous":
      return `{${type.members
        .filter(({ kind }) => kind === "property")
        .map((each) => `${each.name}:${spell(each.type)}`)
        .join(",")}}`;
    case "dynamic":
      return "dynamic";
    case "type-parameter":
      return type.name;
    default: {
      const parts = typeArgumentsOf(type).map(spell);
      return parts.length > 0 ? `${type.fullName}<${parts.join(",")}>` : type.fullName;
    }
  }
}

export interface TypeVerdict {
  readonly outcome: "right" | "wrong" | "unknown";
  readonly expression: TypedExpression;
  readonly found: string;
  /** The path and line. */
  readonly place: string;
  readonly text: string;
  /** Whether an expression inside this one failed too, which is then the likelier cause. */
  readonly isKnockOn: boolean;
}

/** The first `#if` variant that has the expression answers for it. */
function answerAt(views: readonly FileView[], expression: TypedExpression): string {
  for (const { tree, types } of views) {
    const node: SyntaxNode = tree.nodeCovering(expression);
    if (node.start !== expression.start || node.end !== expression.end) continue;
    if (expression.kind !== "overload") return spell(types.of(node));
    const method = types.callOf(node)?.method.definition;
    const isKnown = method?.parameters.every(({ type }) => !spell(type).includes(UNKNOWN));
    return isKnown ? method.documentationId : UNKNOWN;
  }
  return `${UNKNOWN} (no such node)`;
}

export function compareTypes({ path, expressions }: CompiledFile, views: readonly FileView[]): TypeVerdict[] {
  const { source } = views[0];
  // The choice of an overload is judged as a type is, with its id for the type's name.
  const questions = (expressions ?? []).flatMap((each): TypedExpression[] =>
    each.overload ? [each, { ...each, kind: "overload", type: each.overload.replace(/~.*/, "") }] : [each],
  );
  const verdicts = questions.map((expression) => {
    const found = answerAt(views, expression);
    const outcome = found === expression.type ? "right" : found.includes(UNKNOWN) ? "unknown" : "wrong";
    return { expression, found, outcome } as const;
  });
  const failures = verdicts.filter(({ outcome }) => outcome !== "right").map(({ expression }) => expression);
  return verdicts.map((verdict) => {
    const { start, end } = verdict.expression;
    return {
      ...verdict,
      place: `${path}:${source.lines.lineOf(start)}`,
      text: source.text.slice(start, Math.min(end, start + 200)).replace(/\s+/g, " "),
      isKnockOn:
        verdict.outcome !== "right" &&
        failures.some(
          (other) =>
            other !== verdict.expression &&
            (other.kind !== "overload" || other.end - other.start < end - start) &&
            other.start >= start &&
            other.end <= end,
        ),
    };
  });
}

export function describeVerdict({ place, text, expression, found }: TypeVerdict): string {
  const brief = (type: string): string => type.replace(/System\.(\w+\.)*/g, "");
  return `${place}: ${text.slice(0, 100)} is ${brief(expression.type)}${found === UNKNOWN ? "" : `, not ${brief(found)}`}`;
}

export const percent = (part: number, whole: number): string =>
  whole === 0 ? "-" : `${((100 * part) / whole).toFixed(2)}%`;

function rowOf(label: string, verdicts: readonly TypeVerdict[]): string {
  const count = (outcome: string): number => verdicts.filter((verdict) => verdict.outcome === outcome).length;
  const [right, typed] = [count("right"), verdicts.length - count("unknown")];
  return `| ${[label, verdicts.length, typed, percent(typed, verdicts.length), right, percent(right, typed)].join(" | ")} |`;
}

function causesOf(verdicts: readonly TypeVerdict[], outcome: string, limit: number): string[] {
  const groups = new Map<string, TypeVerdict[]>();
  for (const verdict of verdicts.filter((each) => each.outcome === outcome && !each.isKnockOn)) {
    const cause = verdict.found.startsWith(`${UNKNOWN} `) ? "parsed differently" : verdict.expression.symbol;
    if (!groups.get(cause)?.push(verdict)) groups.set(cause, [verdict]);
  }
  const causes = [...groups].sort(([, a], [, b]) => b.length - a.length).slice(0, limit);
  return [
    `\n${outcome === "wrong" ? "Wrong" : "Unknown"}, by what the innermost failing expression refers to (${causes.length} of ${groups.size} causes):`,
    ...causes.flatMap(([cause, group]) => {
      const samples = new Set([0, 1 / 3, 2 / 3].map((share) => group[Math.floor(share * group.length)]));
      return [
        `${String(group.length).padStart(6)} ${cause}`,
        ...[...samples].map((each) => `         ${describeVerdict(each)}`),
      ];
    }),
  ];
}

export function reportTypes(verdicts: readonly TypeVerdict[], limit: number): string {
  const ofKinds = (...kinds: string[]) => verdicts.filter(({ expression }) => kinds.includes(expression.kind));
  return [
    "| Expressions | Count | Typed | Share | Right | Share of typed |",
    "| --- | --: | --: | --: | --: | --: |",
    rowOf("calls", ofKinds("call")),
    rowOf("member accesses", ofKinds("member")),
    rowOf("identifiers", ofKinds("identifier")),
    rowOf("all of these", ofKinds("call", "member", "identifier")),
    rowOf("type names before a dot", ofKinds("type")),
    rowOf("creations", ofKinds("creation")),
    rowOf("overloads of calls and creations", ofKinds("overload")),
    ...causesOf(verdicts, "wrong", limit),
    ...causesOf(verdicts, "unknown", limit),
  ].join("\n");
}
