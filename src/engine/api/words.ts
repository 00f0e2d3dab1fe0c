const WORD = /\p{Lu}{2,}s(?!\p{Ll})|\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{Lo}+|\d+/gu;

/** The words of a name, in lower case: `base`, `url` and `2` for `BaseURL2` or `base_url2`. */
export function wordsOf(name: string): string[] {
  return (name.match(WORD) ?? []).map((word) => word.toLowerCase());
}

/** A name without its letter case and field prefix, so that `_userId`, `m_userId` and `UserId` are equal. */
export function plainNameOf(name: string): string {
  return name.replace(/^[ms]_|_/g, "").toLowerCase();
}
