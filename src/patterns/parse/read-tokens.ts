// The first pass over a pattern: Semgrep's own marks become single tokens.
import { scanText } from "../../syntax/scan-text.js";
import { NAME, Tokens, type ScannedText } from "../../syntax/tokens.js";

export const ELLIPSIS = "...";
export const DEEP_OPEN = "<...";
export const DEEP_CLOSE = "...>";

/** A character that C# has no use for, which the scanner hands back as a mark of its own. */
const ELLIPSIS_MASK = "`";

/** Scans a pattern. A metavariable is a name, and `...`, `<...` and `...>` have shapes of their own. */
export function scanPattern(text: string): ScannedText {
  const masked = text
    .replace(/\$\.\.\.(?=[A-Z_])|\$(?=[A-Z_][A-Z\d_]*(?![a-z\w]))/g, (mark) => "_".repeat(mark.length))
    .replaceAll(ELLIPSIS, ELLIPSIS_MASK.repeat(ELLIPSIS.length));
  const scanned = scanText(masked);
  const from = scanned.tokens;
  const tokens = new Tokens();
  const isEllipsisAt = (at: number): boolean =>
    from.shapeAt(at) === ELLIPSIS_MASK && text.startsWith(ELLIPSIS, from.startAt(at));
  let openDeeps = 0;
  for (let at = 0; at < from.length; at++) {
    const start = from.startAt(at);
    let shape = from.shapeAt(at);
    if (text.startsWith(DEEP_OPEN, start) && isEllipsisAt(at + 1) && !/^[>,]$/.test(from.shapeAt(at + 4))) {
      shape = DEEP_OPEN;
      openDeeps++;
    } else if (isEllipsisAt(at)) {
      const closesDeep = openDeeps > 0 && text.startsWith(DEEP_CLOSE, start) && !/^[<,]$/.test(from.shapeAt(at - 1));
      shape = closesDeep ? DEEP_CLOSE : ELLIPSIS;
      if (closesDeep) openDeeps--;
    } else if (text.startsWith("$", start) && shape === "_") shape = NAME;
    // Each character of Semgrep's marks was scanned as one token.
    if (shape.includes(ELLIPSIS)) at += shape.length - 1;
    tokens.add(shape, start, from.endAt(at));
  }
  return { ...scanned, text, tokens, directives: [] };
}

export function isWord(shape: string): boolean {
  return /^[A-Za-z_]/.test(shape);
}

const NEVER_A_TYPE = /^(?:new|this|base|await|return|throw|typeof|default|true|false|null|else|case|goto|yield)$/;

/** The index after the type that starts at `start`, or undefined if none does. */
export function endOfType(tokens: Tokens, start: number): number | undefined {
  let at = start + 1;
  const first = tokens.shapeAt(start);
  if (first === "(") {
    at = tokens.closerOf(start) + 1;
    // Without a comma it is a cast, and no tuple.
    if (!tokens.shapes.slice(start, at).includes(",")) return undefined;
  } else if (!isWord(first) || NEVER_A_TYPE.test(first)) return undefined;
  for (;;) {
    const shape = tokens.shapeAt(at);
    if ((shape === "." || shape === "::") && isWord(tokens.shapeAt(at + 1))) at += 2;
    else if (shape === "?" && tokens.startAt(at) === tokens.endAt(at - 1)) at++;
    else if (shape === "*" && tokens.startAt(at) === tokens.endAt(at - 1) && tokens.endAt(at) < tokens.startAt(at + 1))
      at++;
    else if (shape === "[" && /^[\],]$/.test(tokens.shapeAt(at + 1))) at = tokens.closerOf(at) + 1;
    else if (shape === "<") {
      const end = endOfTypeArguments(tokens, at);
      if (end === undefined) return at;
      at = end;
    } else return at;
  }
}

function endOfTypeArguments(tokens: Tokens, open: number): number | undefined {
  let depth = 0;
  for (let at = open; at < tokens.length; at++) {
    const shape = tokens.shapeAt(at);
    if (shape === "<") depth++;
    else if (shape === ">" && --depth === 0) return at + 1;
    else if (!/^(?:[A-Za-z_]\w*|[,.?*()[\]>]|::|\.\.\.)$/.test(shape)) break;
  }
  return undefined;
}
