const TOKEN = /\\[[\]{},#;!]|\/\*\*\/|\*+|\[!?[^\]]+\]|\{[+-]?\d+\.\.[+-]?\d+\}|[^]/g;

/** What a section's name matches. A name that is not a valid glob matches nothing, as in the compiler. */
export function sectionMatcher(name: string): (path: string) => boolean {
  // A backslash before anything that needs no escape is a Windows user's folder separator.
  const glob = name.replace(/\\+(?![\\[\]{},#;!])/g, "/");
  const suffix = /^\*([\w.]*)$/.exec(glob)?.[1];
  if (suffix !== undefined) return (path) => path.endsWith(suffix);

  const ranges: (readonly [number, number])[] = [];
  let depth = 0;
  const anchored = glob.includes("/") && !glob.startsWith("/") ? `/${glob}` : glob;
  const body = anchored.replace(TOKEN, (token) => {
    if (token === "/**/") return "/(?:.*/)?";
    if (token.startsWith("*")) return token === "*" ? "[^/]*" : ".*";
    if (token === "?") return ".";
    if (token === "{" || token === "}") depth += token === "{" ? 1 : -1;
    if (token === "{") return "(?:";
    if (token === "}") return ")";
    if (token === "," && depth > 0) return "|";
    if (token.startsWith("[")) return token.replace(/[\\^]/g, "\\$&").replace(/^\[!/, "[^");
    if (token.startsWith("{")) {
      const [low = 0, high = 0] = token.slice(1, -1).split("..").map(Number);
      ranges.push([Math.min(low, high), Math.max(low, high)]);
      return "(-?\\d+)";
    }
    return token.slice(-1).replace(/[^\w/]/, "\\$&");
  });
  let pattern: RegExp;
  try {
    pattern = new RegExp(`${glob.includes("/") ? "^" : "/"}${body}$`);
  } catch {
    return () => false;
  }
  if (ranges.length === 0) return (path) => pattern.test(path);
  return (path) => {
    const numbers = pattern.exec(path)?.slice(1);
    const isInRange = ([low, high]: readonly [number, number], index: number): boolean =>
      numbers?.[index] === undefined || (Number(numbers[index]) >= low && Number(numbers[index]) <= high);
    return numbers !== undefined && ranges.every(isInRange);
  };
}
