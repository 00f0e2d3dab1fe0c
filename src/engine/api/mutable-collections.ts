import type { Type } from "../../semantics/symbols.js";
import { nameOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";

const GENERIC =
  "ICollection`1 IList`1 ISet`1 IDictionary`2 List`1 HashSet`1 SortedSet`1 LinkedList`1 Queue`1 Stack`1 Dictionary`2 SortedDictionary`2 SortedList`2 OrderedDictionary`2 PriorityQueue`2";
const PLAIN =
  "IList IDictionary ArrayList Hashtable Queue Stack SortedList ObjectModel.Collection`1 Specialized.NameValueCollection Specialized.StringCollection";

const MUTABLE = [
  ...GENERIC.split(" ").map((name) => `System.Collections.Generic.${name}`),
  ...PLAIN.split(" ").map((name) => `System.Collections.${name}`),
];

/**
 * Whether whoever holds a value of this type can change its items. Concurrent and observable collections are left
 * out, since they are made to be shared.
 */
export function isMutableCollection(type: Type): boolean {
  return type.kind === "array" || type.is(...MUTABLE);
}

const SIMPLE_NAMES = new Set(MUTABLE.map((name) => name.replace(/^.*\.|`.*/g, "")));

/** A look at the type as it is written, which spares most declarations a lookup. */
export function namesMutableCollection(type: SyntaxNode | undefined): boolean {
  const plain = type?.kind === "nullable_type" ? type.field("type") : type;
  return plain?.kind === "array_type" || SIMPLE_NAMES.has(nameOf(plain));
}
