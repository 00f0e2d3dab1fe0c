import {
  defineRule,
  insertAfter,
  isSamePlace,
  nameOf,
  onlyValueOf,
  receiverOf,
  unsafeFix,
  unwrap,
  type Type,
} from "#api";

const WIDE_TYPES = new Map(
  Object.entries({
    Char: "char",
    Int16: "short",
    UInt16: "ushort",
    Int32: "int",
    UInt32: "uint",
    Int64: "long",
    UInt64: "ulong",
    Single: "float",
    Double: "double",
  }).map(([name, keyword]) => [`System.${name}`, keyword]),
);

export default defineRule({
  id: "CA2018",
  name: "block-copy-element-count",
  category: "reliability",
  severity: "error",
  summary: "`Buffer.BlockCopy` is given a number of elements where it takes a number of bytes.",
  explanation: {
    why: "`BlockCopy` counts bytes. Given the `Length` of an `int[]`, it copies a quarter of the array and says nothing.",
    bad: `void Copy(int[] source, int[] target) => Buffer.BlockCopy(source, 0, target, 0, source.Length);`,
    good: `void Copy(int[] source, int[] target) => Buffer.BlockCopy(source, 0, target, 0, source.Length * sizeof(int));`,
    fix: "Multiplies the count by the size of an element. It is unsafe because more is then copied, and the target must have room for it.",
    suppress: "When only that many bytes are wanted.",
    differences: "Quiet on a variable that begins as the length and is changed before the call.",
  },
  fix: "unsafe",
  calls: ["BlockCopy"],
  isLocal: true,
  on: {
    invocation_expression(node, { types, report }) {
      const call = types.callOf(node);
      const count = call?.method.is("System.Buffer", "BlockCopy") ? call.argument("count") : undefined;
      if (!call || !count) return;
      const length = unwrap(onlyValueOf(unwrap(count), types) ?? count);
      const array =
        length.kind === "member_access_expression" && nameOf(length) === "Length" ? receiverOf(length) : undefined;
      if (!["src", "dst"].some((name) => isSamePlace(array, call.argument(name), types))) return;
      const element = wideElementOf(types.of(array));
      if (!element) return;
      const fix = unsafeFix("Count bytes", insertAfter(count, ` * sizeof(${element})`));
      report(count, `This counts elements, but BlockCopy counts bytes. Multiply it by 'sizeof(${element})'.`, fix);
    },
  },
});

function wideElementOf({ kind, elementType }: Type): string | undefined {
  return kind === "array" ? WIDE_TYPES.get(elementType?.fullName ?? "") : undefined;
}
