// The members of a compiled type, as C# sees them.
import type {
  Accessibility,
  AccessorDeclaration,
  MemberDeclaration,
  MemberKind,
  Modifier,
  ParameterDeclaration,
  RefKind,
} from "../declarations.js";
import { withOptional, type AssemblyReader } from "./assembly-reader.js";
import { decimalConstantFrom, readConstantOf } from "./constant-values.js";
import { NO_ATTRIBUTES, type AttributeSet } from "./custom-attributes.js";
import type { RowReference } from "./metadata.js";
import type { Slot } from "./signatures.js";
import { annotated } from "./type-annotations.js";

const VISIBLE_ACCESS: Readonly<Record<number, Accessibility>> = {
  4: "protected",
  5: "protected internal",
  6: "public",
};
const ACCESS_MASK = 7;
const STATIC = 0x10;
const FIELD = { initOnly: 0x20, literal: 0x40, runtimeName: 0x400 };
const METHOD = { final: 0x20, virtual: 0x40, newSlot: 0x100, abstract: 0x400, specialName: 0x800 };
const PARAMETER = { in: 1, out: 2, optional: 0x10 };
const ROLE = { setter: 1, getter: 2, adder: 8 };
const INIT_ONLY = "System.Runtime.CompilerServices.IsExternalInit";
const VOLATILE = "System.Runtime.CompilerServices.IsVolatile";
const READ_ONLY_REFERENCE = "System.Runtime.InteropServices.InAttribute";

/** A member with the row that it was read from. */
export interface MemberRow extends RowReference {
  readonly member: MemberDeclaration;
}

export function modifiersWhere(conditions: Partial<Record<Modifier, unknown>>): Modifier[] {
  const isHeld = (modifier: string): modifier is Modifier => !!Reflect.get(conditions, modifier);
  return Object.keys(conditions).filter(isHeld);
}

/** Reads the public and protected members of one type. */
export class MemberReader {
  private readonly accessorRows = new Set<number>();

  constructor(
    private readonly assembly: AssemblyReader,
    private readonly type: number,
    private readonly isInterface = false,
  ) {}

  all(): MemberRow[] {
    const { assembly, type } = this;
    const read = (table: string, rows: number[], at: (row: number) => MemberDeclaration | undefined): MemberRow[] =>
      rows.flatMap((row) => {
        const member = at(row);
        return member && !member.name.startsWith("<") ? [{ table, row, member }] : [];
      });
    // Properties and events come before methods, as they tell which methods are accessors.
    return [
      ...read("Field", assembly.metadata.run("TypeDef", type, "fields"), (row) => this.field(row)),
      ...read("Property", assembly.mappedMembersOf(type, "PropertyMap"), (row) => this.property(row)),
      ...read("Event", assembly.mappedMembersOf(type, "EventMap"), (row) => this.event(row)),
      ...read("MethodDef", assembly.metadata.run("TypeDef", type, "methods"), (row) =>
        this.accessorRows.has(row) ? undefined : this.method(row),
      ),
    ];
  }

  method(row: number): MemberDeclaration | undefined {
    const { metadata, signatures, attributes: reader } = this.assembly;
    const flags = metadata.number("MethodDef", row, "flags");
    const accessibility = VISIBLE_ACCESS[flags & ACCESS_MASK];
    if (!accessibility) return undefined;
    const name = metadata.string("MethodDef", row, "name");
    const attributes = reader.on({ table: "MethodDef", row });
    const { result, parameters } = signatures.method(metadata.blob("MethodDef", row, "signature"));
    const parameterRows = new Map(
      metadata.run("MethodDef", row, "parameters").map((each) => [metadata.number("Param", each, "sequence"), each]),
    );
    const resultRow = parameterRows.get(0);
    const onResult = resultRow === undefined ? NO_ATTRIBUTES : reader.on({ table: "Param", row: resultRow });
    // A covariant override takes a new slot.
    const overrides =
      flags & METHOD.virtual &&
      !this.isInterface &&
      (!(flags & METHOD.newSlot) || attributes.has("PreserveBaseOverrides"));
    const modifiers = modifiersWhere({
      static: flags & STATIC,
      abstract: flags & METHOD.abstract,
      virtual: flags & METHOD.virtual && !(flags & (METHOD.final | METHOD.abstract)) && !overrides,
      override: overrides,
      sealed: overrides && flags & METHOD.final,
      ref: result.isByReference,
      readonly: result.isByReference ? result.modifiers.includes(READ_ONLY_REFERENCE) : attributes.has("IsReadOnly"),
    });
    const kind = methodKindOf(name, flags, parameters.length);
    return withOptional<MemberDeclaration>(
      {
        kind,
        name,
        accessibility,
        type: annotated(result.type, onResult, result),
        parameters: parameters.map((slot, index) => this.parameter(slot, parameterRows.get(index + 1))),
      },
      {
        modifiers,
        typeParameters: this.assembly.typeParametersOf({ table: "MethodDef", row }),
        isExtension: attributes.has("Extension") && parameters.length > 0,
        attributes: [...attributes.declarations(), ...onResult.declarations("return")],
      },
    );
  }

  private parameter(slot: Slot, row: number | undefined): ParameterDeclaration {
    const { metadata } = this.assembly;
    const flags = row === undefined ? 0 : metadata.number("Param", row, "flags");
    const attributes = row === undefined ? NO_ATTRIBUTES : this.assembly.attributes.on({ table: "Param", row });
    return withOptional<ParameterDeclaration>(
      {
        name: row === undefined ? "" : metadata.string("Param", row, "name"),
        type: annotated(slot.type, attributes, slot),
      },
      {
        refKind: slot.isByReference ? refKindOf(flags, attributes) : undefined,
        isOptional: (flags & PARAMETER.optional) !== 0,
        isParams: attributes.has("ParamArray") || attributes.has("ParamCollection"),
        attributes: attributes.declarations(),
      },
    );
  }

  private field(row: number): MemberDeclaration | undefined {
    const { metadata, signatures } = this.assembly;
    const flags = metadata.number("Field", row, "flags");
    const accessibility = VISIBLE_ACCESS[flags & ACCESS_MASK];
    if (!accessibility || flags & FIELD.runtimeName) return undefined;
    const owner = { table: "Field", row };
    const attributes = this.assembly.attributes.on(owner);
    const slot = signatures.field(metadata.blob("Field", row, "signature"));
    const decimal = attributes.valuesOf("DecimalConstant");
    const constant = flags & FIELD.literal ? readConstantOf(metadata, owner) : decimal && decimalConstantFrom(decimal);
    const modifiers = modifiersWhere({
      static: flags & STATIC,
      const: constant,
      readonly: flags & FIELD.initOnly && !constant,
      volatile: slot.modifiers.includes(VOLATILE),
      required: attributes.has("RequiredMember"),
      ref: slot.isByReference,
    });
    const name = metadata.string("Field", row, "name");
    return withOptional<MemberDeclaration>(
      { kind: "field", name, accessibility, type: annotated(slot.type, attributes, slot) },
      { modifiers, constant, attributes: attributes.declarations() },
    );
  }

  private property(row: number): MemberDeclaration | undefined {
    const { metadata, signatures } = this.assembly;
    const owner = { table: "Property", row };
    const methods = this.accessorsOf(owner);
    const [getterRow, setterRow] = [methods.get(ROLE.getter), methods.get(ROLE.setter)];
    const getter = getterRow === undefined ? undefined : this.method(getterRow);
    const setter = setterRow === undefined ? undefined : this.method(setterRow);
    const main = getter && (getter.accessibility === "public" || setter?.accessibility !== "public") ? getter : setter;
    if (!main) return undefined;

    const accessor = (kind: AccessorDeclaration["kind"], { accessibility }: MemberDeclaration): AccessorDeclaration =>
      accessibility === main.accessibility ? { kind } : { kind, accessibility };
    const accessors = getter ? [accessor("get", getter)] : [];
    if (setter && setterRow !== undefined) {
      const { result } = signatures.method(metadata.blob("MethodDef", setterRow, "signature"));
      accessors.push(accessor(result.modifiers.includes(INIT_ONLY) ? "init" : "set", setter));
    }
    const attributes = this.assembly.attributes.on(owner);
    const { result, parameters } = signatures.method(metadata.blob("Property", row, "signature"));
    const isIndexer = parameters.length > 0;
    return withOptional<MemberDeclaration>(
      {
        kind: isIndexer ? "indexer" : "property",
        name: isIndexer ? "this[]" : metadata.string("Property", row, "name"),
        accessibility: main.accessibility,
        type: annotated(result.type, attributes, result),
        accessors,
      },
      {
        modifiers: [
          // An accessor that is `readonly` on its own does not make the property so.
          ...(main.modifiers ?? []).filter((modifier) => modifier !== "readonly" || !setter),
          ...modifiersWhere({ required: attributes.has("RequiredMember") }),
        ],
        parameters: main.parameters?.slice(0, parameters.length),
        attributes: attributes.declarations(),
      },
    );
  }

  private event(row: number): MemberDeclaration | undefined {
    const owner = { table: "Event", row };
    const adderRow = this.accessorsOf(owner).get(ROLE.adder);
    const adder = adderRow === undefined ? undefined : this.method(adderRow);
    if (!adder) return undefined;
    const name = this.assembly.metadata.string("Event", row, "name");
    return withOptional<MemberDeclaration>(
      { kind: "event", name, accessibility: adder.accessibility, type: this.assembly.typeNamedBy("Event", row) },
      { modifiers: adder.modifiers, attributes: this.assembly.attributes.on(owner).declarations() },
    );
  }

  /** The rows of the methods, by their role. */
  private accessorsOf(owner: RowReference): Map<number, number> {
    const { metadata } = this.assembly;
    return new Map(
      metadata.rowsWith("MethodSemantics", "owner", owner).map((row) => {
        const method = metadata.number("MethodSemantics", row, "method");
        this.accessorRows.add(method);
        return [metadata.number("MethodSemantics", row, "role"), method];
      }),
    );
  }
}

function methodKindOf(name: string, flags: number, parameterCount: number): MemberKind {
  if (name === ".ctor" || name === ".cctor") return "constructor";
  if (flags & METHOD.specialName && name.startsWith("op_")) return "operator";
  return name === "Finalize" && flags & METHOD.virtual && parameterCount === 0 ? "destructor" : "method";
}

function refKindOf(flags: number, attributes: AttributeSet): RefKind {
  if (attributes.has("RequiresLocation")) return "ref readonly";
  if (attributes.has("IsReadOnly")) return "in";
  return (flags & (PARAMETER.in | PARAMETER.out)) === PARAMETER.out ? "out" : "ref";
}
