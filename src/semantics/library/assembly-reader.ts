import type { Accessibility, TypeParameterDeclaration, TypeReference } from "../declarations.js";
import { AttributeReader } from "./custom-attributes.js";
import { Metadata, type RowReference } from "./metadata.js";
import { SignatureReader } from "./signatures.js";
import { annotated } from "./type-annotations.js";

export const TYPE_FLAGS = { visibility: 7, public: 1, interface: 0x20, static: 0x180, abstract: 0x80, sealed: 0x100 };
const VISIBLE_ACCESS: Readonly<Record<number, Accessibility>> = {
  1: "public",
  2: "public",
  4: "protected",
  7: "protected internal",
};
const VARIANCES = [undefined, "out", "in"] as const;
const CONSTRAINT_FLAGS = [
  [0x04, "class"],
  [0x08, "struct"],
  [0x10, "new"],
  [0x20, "allows ref struct"],
] as const;

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

/** The same declaration without the optional parts that are undefined, false or empty. */
export function withOptional<T extends object>(required: T, optional: Partial<Writable<T>>): T {
  const isPresent = ([, value]: [string, unknown]): boolean => (Array.isArray(value) ? value.length > 0 : !!value);
  return Object.assign(required, Object.fromEntries(Object.entries(optional).filter(isPresent)));
}

/** One assembly's metadata, with what reading both its types and their members needs. */
export class AssemblyReader {
  readonly metadata: Metadata;
  readonly signatures: SignatureReader;
  readonly attributes: AttributeReader;
  private nestedRows: Map<number, number[]> | undefined;
  private enumRows: Map<string, number> | undefined;
  private hiddenInterfaces: Set<string> | undefined;
  private readonly memberMaps = new Map<string, Map<number, number>>();

  constructor(bytes: Uint8Array) {
    this.metadata = new Metadata(bytes);
    this.signatures = new SignatureReader(this.metadata);
    this.attributes = new AttributeReader(this.metadata, this.signatures, (name) => this.underlyingTypeOf(name));
  }

  baseNameOf(type: number): string {
    return this.signatures.fullNameOf(this.metadata.reference("TypeDef", type, "base"));
  }

  typesNestedIn(type: number): readonly number[] {
    if (!this.nestedRows) {
      const nestedRows = new Map<number, number[]>();
      for (let row = 1; row <= this.metadata.rowCount("TypeDef"); row++) {
        const container = this.signatures.containerOf(row);
        if (container !== undefined && !nestedRows.get(container)?.push(row)) nestedRows.set(container, [row]);
      }
      this.nestedRows = nestedRows;
    }
    return this.nestedRows.get(type) ?? [];
  }

  /** The rows of a type's properties or events. Their maps need not be sorted. */
  mappedMembersOf(type: number, table: "PropertyMap" | "EventMap"): number[] {
    let rows = this.memberMaps.get(table);
    if (!rows) {
      this.memberMaps.set(table, (rows = new Map<number, number>()));
      for (let row = this.metadata.rowCount(table); row > 0; row--)
        rows.set(this.metadata.number(table, row, "owner"), row);
    }
    const row = rows.get(type);
    return row === undefined ? [] : this.metadata.run(table, row, "members");
  }

  /** A nested type's begin with copies of its containers'. */
  typeParametersOf(owner: RowReference): TypeParameterDeclaration[] {
    const { metadata } = this;
    return metadata.rowsWith("GenericParam", "owner", owner).map((row) => {
      const flags = metadata.number("GenericParam", row, "flags");
      const stated = CONSTRAINT_FLAGS.filter(([flag]) => flags & flag).map(([, constraint]) => constraint);
      // `struct` is stored with the two constraints that it implies.
      const isStruct = stated.includes("struct");
      const constraintTypes = metadata
        .rowsWith("GenericParamConstraint", "owner", { table: "GenericParam", row })
        .map((constraint) => this.typeNamedBy("GenericParamConstraint", constraint))
        .filter((type) => !(isStruct && type.kind === "named" && type.fullName === "System.ValueType"));
      return withOptional<TypeParameterDeclaration>(
        { name: metadata.string("GenericParam", row, "name") },
        {
          variance: VARIANCES[flags & 3],
          constraints: stated.filter((constraint) => !(isStruct && constraint === "new")),
          constraintTypes,
        },
      );
    });
  }

  typeNamedBy(table: "GenericParamConstraint" | "InterfaceImpl" | "Event", row: number): TypeReference {
    const type = this.signatures.typeAt(this.metadata.reference(table, row, "type"));
    return annotated(type, this.attributes.on({ table, row }));
  }

  /** A visible type may implement an interface that is internal to its assembly. */
  isHiddenInterface(fullName: string): boolean {
    if (!this.hiddenInterfaces) {
      this.hiddenInterfaces = new Set();
      for (let row = this.metadata.rowCount("TypeDef"); row > 0; row--) {
        if (!(this.metadata.number("TypeDef", row, "flags") & TYPE_FLAGS.interface) || this.accessibilityOf(row))
          continue;
        this.hiddenInterfaces.add(this.signatures.fullNameOf({ table: "TypeDef", row }));
      }
    }
    return this.hiddenInterfaces.has(fullName);
  }

  /** Undefined for a type that other assemblies cannot see. */
  accessibilityOf(type: number): Accessibility | undefined {
    return VISIBLE_ACCESS[this.metadata.number("TypeDef", type, "flags") & TYPE_FLAGS.visibility];
  }

  /** The type of an enum's one instance field. */
  underlyingTypeAt(type: number): TypeReference {
    const { metadata } = this;
    const field = metadata
      .run("TypeDef", type, "fields")
      .find((row) => metadata.string("Field", row, "name") === "value__");
    return field ? this.signatures.field(metadata.blob("Field", field, "signature")).type : { kind: "unknown" };
  }

  private underlyingTypeOf(fullName: string): string | undefined {
    if (!this.enumRows) {
      this.enumRows = new Map();
      for (let row = this.metadata.rowCount("TypeDef"); row > 0; row--) {
        if (this.baseNameOf(row) !== "System.Enum") continue;
        this.enumRows.set(this.signatures.fullNameOf({ table: "TypeDef", row }), row);
      }
    }
    const row = this.enumRows.get(fullName);
    const type = row === undefined ? undefined : this.underlyingTypeAt(row);
    return type?.kind === "named" ? type.fullName : undefined;
  }
}
