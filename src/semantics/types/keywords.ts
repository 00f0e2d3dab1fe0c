const TYPE_NAMES = {
  bool: "Boolean",
  byte: "Byte",
  sbyte: "SByte",
  short: "Int16",
  ushort: "UInt16",
  int: "Int32",
  uint: "UInt32",
  long: "Int64",
  ulong: "UInt64",
  nint: "IntPtr",
  nuint: "UIntPtr",
  char: "Char",
  float: "Single",
  double: "Double",
  decimal: "Decimal",
  string: "String",
  object: "Object",
  void: "Void",
};

export type Keyword = keyof typeof TYPE_NAMES;

export const FULL_NAME_OF_KEYWORD: ReadonlyMap<string, string> = new Map(
  Object.entries(TYPE_NAMES).map(([keyword, name]) => [keyword, `System.${name}`]),
);

export const KEYWORD_OF_FULL_NAME: ReadonlyMap<string, string> = new Map(
  [...FULL_NAME_OF_KEYWORD].map(([keyword, fullName]) => [fullName, keyword]),
);
