// A rule's patterns and operators, whichever way they were spelled. All of it is plain data.
import type { Pattern } from "../parse/pattern.js";
import type { Expression } from "./expression.js";

export type Language = "csharp" | "generic" | "regex";

export type Formula =
  /** The file must hold each of `words` for the pattern to match. */
  | { readonly kind: "code"; readonly pattern: Pattern; readonly words: readonly string[] }
  | { readonly kind: "generic" | "regex"; readonly text: string }
  | { readonly kind: "inside" | "anywhere"; readonly inner: Formula }
  | { readonly kind: "either"; readonly alternatives: readonly Formula[] }
  | Conjunction;

export interface Conjunction {
  readonly kind: "all";
  /** Empty only under `metavariable-pattern`, where the metavariable's whole value is then the match. */
  readonly required: readonly Formula[];
  readonly excluded: readonly Formula[];
  readonly conditions: readonly Condition[];
  /** Each list narrows the match further, to any one of its metavariables. */
  readonly focus: readonly (readonly string[])[];
  /** The metavariable that `as` binds to the match. */
  readonly name?: string;
}

export type Condition =
  | { readonly kind: "regex"; readonly metavariable: string; readonly text: string; readonly usesConstant: boolean }
  | { readonly kind: "pattern"; readonly metavariable: string; readonly formula: Formula; readonly readsText: boolean }
  | { readonly kind: "type"; readonly metavariable: string; readonly types: readonly Pattern[] }
  | { readonly kind: "entropy"; readonly metavariable: string }
  | { readonly kind: "comparison"; readonly expression: Expression; readonly strips: boolean; readonly base?: number };

export const ALL_OF_NOTHING: Conjunction = { kind: "all", required: [], excluded: [], conditions: [], focus: [] };

/** The formula and all within it, those of its conditions too. */
export function partsOf(formula: Formula): Formula[] {
  switch (formula.kind) {
    case "inside":
    case "anywhere":
      return [formula, ...partsOf(formula.inner)];
    case "either":
      return [formula, ...formula.alternatives.flatMap(partsOf)];
    case "all": {
      const nested = formula.conditions.flatMap((condition) =>
        condition.kind === "pattern" ? [condition.formula] : [],
      );
      return [formula, ...[...formula.required, ...formula.excluded, ...nested].flatMap(partsOf)];
    }
    default:
      return [formula];
  }
}
