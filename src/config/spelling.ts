/** A sentence that names the valid spelling nearest to a word, or nothing if there is none to offer. */
export async function suggestionFor(word: string, valid: readonly string[]): Promise<string> {
  // The library fills a large table when it loads, and only a mistake needs it.
  const { closest } = await import("fastest-levenshtein");
  const folded = valid.map((spelling) => spelling.toLowerCase());
  const nearest = valid[folded.indexOf(closest(word.toLowerCase(), folded))];
  return nearest === undefined ? "" : ` Did you mean '${nearest}'?`;
}
