// What the rules about URIs kept in strings share.
import type { Member, Parameter, Type } from "../../semantics/symbols.js";
import { wordsOf } from "./words.js";

const URI_WORDS = ["uri", "url", "urn"];

export const URI_TRIGGERS = URI_WORDS.flatMap((word) => [word, `U${word.slice(1)}`, word.toUpperCase()]);

export function hasUriWord(name: string): boolean {
  return /ur[iln]/i.test(name) && wordsOf(name).some((word) => URI_WORDS.includes(word));
}

/** Whether a parameter, property or method is a string that is named as a URI. */
export function isUriString({ name, type }: Parameter | Member): boolean {
  return hasUriWord(name) && type.is("System.String");
}

/** An attribute's arguments must be constants, and a `Uri` cannot be one. */
export function isInAttribute({ containingType }: Member): boolean {
  if (!containingType) return false;
  return (
    containingType.derivesFrom("System.Attribute") ||
    (!containingType.isFullyKnown && containingType.name.endsWith("Attribute"))
  );
}

/** The overloads that take a `Uri` for this parameter and are otherwise the same, but for other URI strings. */
export function uriOverloadsOf(method: Member, { position }: Parameter): Member[] {
  const matches = (own: Parameter, other: Type | undefined): boolean => {
    if (other?.is("System.Uri") && isUriString(own)) return true;
    return own.position !== position && other?.toString() === own.type.toString();
  };
  return (method.containingType?.members ?? []).filter(
    ({ name, parameters }) =>
      name === method.name &&
      parameters.length === method.parameters.length &&
      method.parameters.every((own) => matches(own, parameters[own.position]?.type)),
  );
}
