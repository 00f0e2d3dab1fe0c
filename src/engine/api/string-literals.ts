// Writing text as C# source.
const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  "\\": "\\\\",
  "\0": "\\0",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
};

/** The text as it stands between the quotes of a regular literal. What cannot be seen is written as an escape. */
export function escapeForLiteral(text: string): string {
  return text.replace(/["\\]|(?! )[\p{C}\p{Z}]/gu, (found) => {
    const units = found.split("").map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
    return SHORT_ESCAPES[found] ?? units.join("");
  });
}
