// Reads custom attributes and their arguments (ECMA-335 II.23.3).
import type { AttributeDeclaration, ConstantDeclaration, TypeReference } from "../declarations.js";
import { CorruptDataError, unlessCorrupt, type ByteReader } from "./byte-reader.js";
import { readPrimitive } from "./constant-values.js";
import type { Metadata, RowReference } from "./metadata.js";
import { PRIMITIVES, VECTOR, type SignatureReader } from "./signatures.js";

type Argument = ConstantDeclaration & { readonly name?: string };

/** Attributes that say nothing to a rule or the binder, or that a declaration states in another way. */
const NOISE = new RegExp(
  "^(?:" +
    [
      "Nullable.*|NativeInteger|Dynamic|TupleElementNames|Is(?:ReadOnly|ByRefLike|Unmanaged)|RequiresLocation",
      "Extension|ExtensionMarker|ParamArray|ParamCollection|RequiredMember|CompilerFeatureRequired|DefaultMember",
      "(?:Decimal|DateTime)Constant|PreserveBaseOverrides|ScopedRef|CompilerGenerated|.*StateMachine|SkipLocalsInit",
      "Debugger.*|StackTraceHidden|Intrinsic|NonVersionable|TargetedPatchingOptOut|__DynamicallyInvokable",
      "EditorBrowsable|Browsable|Designer.*|Editor|Toolbox.*|Category|Description|DefaultValue|TypeConverter",
      "CLSCompliant|ComVisible|Guid|TypeForwardedFrom|Security(?:Safe)?Critical|ReliabilityContract|GeneratedCode",
      "(?:Supported|Unsupported|Obsoleted)OSPlatform.*|Requires(?:UnreferencedCode|DynamicCode|AssemblyFiles)",
      "DynamicallyAccessedMembers|DynamicDependency|.*SuppressMessage|ExcludeFromCodeCoverage",
    ].join("|") +
    ")$",
);

const TYPE = 0x50;
const BOXED = 0x51;
const ENUM = 0x55;
const NULL_STRING = 0xff;
const NULL_ARRAY = 0xffffffff;
const MAX_DEPTH = 8;

interface Creator {
  /** Simple, and without the suffix. */
  readonly name: string;
  readonly isNoise: boolean;
  readonly type: TypeReference;
  readonly parameterTypes: readonly TypeReference[];
}

/** The attributes on one row. Their arguments are read when asked for. */
export class AttributeSet {
  constructor(private readonly entries: readonly { creator: Creator; readArguments: () => Argument[] }[]) {}

  has(name: string): boolean {
    return this.entries.some(({ creator }) => creator.name === name);
  }

  /** The arguments' values, with arrays spread out. Undefined without that attribute. */
  valuesOf(name: string): unknown[] | undefined {
    const entry = this.entries.find(({ creator }) => creator.name === name);
    return entry?.readArguments().map((argument) => ("value" in argument ? argument.value : undefined));
  }

  /** Those worth keeping in a declaration. */
  declarations(target?: string): AttributeDeclaration[] {
    // The compiler marks what older compilers would misread as obsolete.
    const isFalselyObsolete = this.has("CompilerFeatureRequired");
    return this.entries
      .filter(({ creator }) => !creator.isNoise && !(isFalselyObsolete && creator.name === "Obsolete"))
      .map(({ creator: { type }, readArguments }) => {
        const values = readArguments();
        return { type, ...(target && { target }), ...(values.length > 0 && { arguments: values }) };
      });
  }
}

export const NO_ATTRIBUTES = new AttributeSet([]);

export class AttributeReader {
  private readonly creators = new Map<number, Creator>();

  constructor(
    private readonly metadata: Metadata,
    private readonly signatures: SignatureReader,
    /** The full name of the underlying type of an enum that this assembly declares. */
    private readonly underlyingTypeOf: (fullName: string) => string | undefined,
  ) {}

  on(owner: RowReference): AttributeSet {
    const rows = this.metadata.rowsWith("CustomAttribute", "owner", owner);
    if (rows.length === 0) return NO_ATTRIBUTES;
    return new AttributeSet(
      rows.map((row) => {
        const creator = this.creatorOf(row);
        return { creator, readArguments: () => unlessCorrupt(() => this.argumentsOf(row, creator), []) };
      }),
    );
  }

  private creatorOf(attribute: number): Creator {
    const { metadata, signatures } = this;
    const key = metadata.number("CustomAttribute", attribute, "creator");
    const known = this.creators.get(key);
    if (known) return known;
    const { table, row } = metadata.reference("CustomAttribute", attribute, "creator");
    if (table !== "MethodDef" && table !== "MemberRef") throw new CorruptDataError("An attribute has no constructor.");
    const type = signatures.typeAt(
      table === "MemberRef"
        ? metadata.reference(table, row, "owner")
        : { table: "TypeDef", row: metadata.typeOfMethod(row) },
    );
    const name = type.kind === "named" ? type.fullName.replace(/^.*[.+]|(?:Attribute)?(?:`\d+)?$/g, "") : "";
    const parameterTypes = signatures.method(metadata.blob(table, row, "signature")).parameters.map(({ type }) => type);
    const creator = { name, isNoise: NOISE.test(name), type, parameterTypes };
    this.creators.set(key, creator);
    return creator;
  }

  private argumentsOf(row: number, { parameterTypes }: Creator): Argument[] {
    const blob = this.metadata.blob("CustomAttribute", row, "value");
    blob.uint16();
    const positional = parameterTypes.flatMap((type) => this.values(blob, type, 0));
    const named = blob.list(blob.uint16(), () => {
      blob.byte();
      const type = readTaggedType(blob, 0);
      const name = readString(blob) ?? "";
      return this.values(blob, type, 0).map((value) => ({ name, ...value }));
    });
    if (blob.remaining > 0) throw new CorruptDataError("An attribute's arguments were misread.");
    return [...positional, ...named.flat()];
  }

  /** An array gives its elements, as if they were written for a `params` parameter. `typeof` gives a type's name. */
  private values(blob: ByteReader, type: TypeReference, depth: number): ConstantDeclaration[] {
    if (depth > MAX_DEPTH) throw new CorruptDataError("An attribute's argument is nested too deeply.");
    if (type.kind === "array") {
      const count = blob.uint32();
      if (count === NULL_ARRAY) return [{ value: null }];
      return blob.list(count, () => this.values(blob, type.element, depth + 1)).flat();
    }
    const fullName = type.kind === "named" ? type.fullName : "System.Void";
    if (fullName === "System.Object") return this.values(blob, readTaggedType(blob, 0), depth + 1);
    if (fullName === "System.String") return [{ value: readString(blob) }];
    if (fullName === "System.Type") return [{ value: readString(blob)?.replace(/, [^\]]*$/, "") ?? null }];
    if (PRIMITIVES.includes(fullName)) return [readPrimitive(blob, fullName)];
    // The size of another assembly's enum is not stored. If it is not that of `int`, the blob ends in the wrong place.
    return [readPrimitive(blob, this.underlyingTypeOf(fullName) ?? "System.Int32")];
  }
}

function readString(blob: ByteReader): string | null {
  if (blob.peek() !== NULL_STRING) return blob.utf8(blob.compressed());
  blob.byte();
  return null;
}

function readTaggedType(blob: ByteReader, depth: number): TypeReference {
  const tag = blob.byte();
  if (tag === VECTOR && depth === 0) return { kind: "array", element: readTaggedType(blob, 1), rank: 1 };
  if (tag === ENUM) return { kind: "named", fullName: readString(blob)?.replace(/,.*/, "") ?? "" };
  return {
    kind: "named",
    fullName: tag === TYPE ? "System.Type" : tag === BOXED ? "System.Object" : (PRIMITIVES[tag] ?? ""),
  };
}
