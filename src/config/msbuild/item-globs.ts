/** Whether a full path is one that MSBuild's wildcards name. Letter case does not count, as on Windows. */
export function globTestOf(globs: readonly string[]): (fullPath: string) => boolean {
  const plain = new Set(globs.filter((glob) => !/[*?]/.test(glob)).map((glob) => glob.toLowerCase()));
  const wild = globs
    .filter((glob) => /[*?]/.test(glob))
    .map((glob) => glob.replace(/(?:\*\*\/)+|\*+|[^\w/]/g, sourceOf));
  const pattern = wild.length > 0 ? new RegExp(`^(?:${wild.join("|")})$`, "i") : undefined;
  return (path) => (plain.size > 0 && plain.has(path.toLowerCase())) || (pattern?.test(path) ?? false);
}

function sourceOf(token: string): string {
  if (token.endsWith("/")) return "(?:.*/)?";
  if (token.startsWith("*")) return token === "*" ? "[^/]*" : ".*";
  return token === "?" ? "[^/]" : `\\${token}`;
}
