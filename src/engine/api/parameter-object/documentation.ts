// Moves what a method's documentation comment says of its parameters.
import { replace } from "../../edits.js";
import type { Edit } from "../../finding.js";
import type { ParameterObject, Slot } from "./plan.js";

export interface MovedDocumentation {
  readonly edits: readonly Edit[];
  /** The text of each `<param>`, on one line. Undefined when the method has no documentation. */
  readonly descriptions: ReadonlyMap<Slot, string> | undefined;
}

const PARAM =
  /^([ \t]*\/\/\/[ \t]*)<param\s+name\s*=\s*["']@?([^"']*)["']\s*(?:\/>|>([^]*?)<\/param>)[ \t]*(?:\r\n?|\n)/gm;
const PARAMREF = /<paramref\s+name\s*=\s*["']@?([^"']*)["']\s*(?:\/>|>\s*<\/paramref>)/g;

export function moveDocumentation({ declaration, slots }: ParameterObject, variable: string): MovedDocumentation {
  const siblings = declaration.parent?.childrenWithTokens ?? [];
  const span = { start: siblings[siblings.indexOf(declaration) - 1]?.end ?? declaration.start, end: declaration.start };
  const before = declaration.tree.text.slice(span.start, span.end);
  if (!before.includes("///")) return { edits: [], descriptions: undefined };

  const slotNamed = (name: string): Slot | undefined => slots.find(({ parameter }) => parameter.name === name);
  const descriptions = new Map<Slot, string>();
  const after = before
    .replace(PARAMREF, (whole, name: string) => `${slotNamed(name) ? `<c>${slotNamed(name)?.property}</c>` : whole}`)
    .replace(PARAM, (whole, lead: string, name: string, text: string | undefined) => {
      const slot = slotNamed(name);
      if (!slot) return whole;
      descriptions.set(slot, (text ?? "").replace(/\s*\/\/\/\s*/g, " ").trim());
      return descriptions.size === 1 ? `${lead}<param name="${variable}">The arguments.</param>\n` : "";
    });
  return { edits: after === before ? [] : [replace(span, after)], descriptions };
}

/** Whether documentation refers to a method of this name by its parameter types, which would then be wrong. */
export function isCitedWithParameters(methodName: string, text: string): boolean {
  const citations = [...text.matchAll(/cref\s*=\s*"(?:[^"(]*[.:])?(\w+)(?:\{[^"(]*)?\(/g)];
  return citations.some(([, name]) => name === methodName);
}
