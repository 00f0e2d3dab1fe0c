const REALS = "float double decimal";

const WIDER_TYPES: ReadonlyMap<string, ReadonlySet<string>> = new Map(
  Object.entries({
    sbyte: `short int long nint ${REALS}`,
    byte: `short ushort int uint long ulong nint nuint ${REALS}`,
    short: `int long nint ${REALS}`,
    ushort: `int uint long ulong nint nuint ${REALS}`,
    char: `ushort int uint long ulong nint nuint ${REALS}`,
    int: `long nint ${REALS}`,
    uint: `long ulong nuint ${REALS}`,
    nint: `long ${REALS}`,
    nuint: `ulong ${REALS}`,
    long: REALS,
    ulong: REALS,
    float: "double",
    double: "",
    decimal: "",
  }).map(([keyword, wider]) => [keyword, new Set(wider.split(" ").filter(Boolean))]),
);

const SIGNED = ["sbyte", "short", "int", "nint", "long"];
const UNSIGNED = ["byte", "ushort", "uint", "nuint", "ulong"];

/** `char` counts. */
export function isNumeric(keyword: string): boolean {
  return WIDER_TYPES.has(keyword);
}

export function widens(from: string, to: string): boolean {
  return WIDER_TYPES.get(from)?.has(to) ?? false;
}

/** Where neither converts to the other, overload resolution prefers a signed type to an unsigned one. */
export function isSignedOverUnsigned(first: string, second: string): boolean {
  return SIGNED.includes(first) && UNSIGNED.includes(second);
}
