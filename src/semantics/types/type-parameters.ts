import type { TypeParameterDeclaration } from "../declarations.js";
import { Memo } from "../memory/memo.js";
import type { Scope } from "../names/scope.js";
import { Definition, UNKNOWN, type Bases } from "./definition.js";
import { NO_TYPES, type TypeSymbol } from "./type-symbol.js";

const UNKNOWN_BASES: Bases = { baseType: UNKNOWN, interfaces: NO_TYPES };

export interface TypeParameterOwner {
  /** Where the constraints are resolved. */
  scopeOfConstraints(position: number): Scope;
  /** An override states no constraints, but has those of the method that it overrides. */
  inheritedConstraints?(position: number): Bases | undefined;
}

export class TypeParameterDefinition extends Definition {
  private knownBases: Memo<TypeParameterDefinition, Bases> | undefined = undefined;

  constructor(
    readonly declaration: TypeParameterDeclaration,
    position: number,
    isOfMethod: boolean,
    private readonly owner: TypeParameterOwner,
  ) {
    super("type-parameter", declaration.name);
    this.position = position;
    this.isOfMethod = isOfMethod;
    this.variance = declaration.variance;
  }

  override get bases(): Bases {
    return (this.knownBases ??= new Memo((self) => self.resolveBases(), this, UNKNOWN_BASES)).get();
  }

  override get isValueType(): boolean {
    return this.declaration.constraints?.includes("struct") ?? false;
  }

  override get isReferenceType(): boolean {
    if (this.declaration.constraints?.includes("class")) return true;
    if (!this.declaration.constraintTypes || this.isValueType) return false;
    return this.type.hierarchy.ancestors.some(
      (each) => each.kind === "class" && !each.is("System.Object", "System.ValueType", "System.Enum"),
    );
  }

  private resolveBases(): Bases {
    const inherited = this.owner.inheritedConstraints?.(this.position);
    if (inherited) return inherited;
    const scope = this.owner.scopeOfConstraints(this.position);
    const types = this.declaration.constraintTypes?.map((reference) => scope.resolve(reference)) ?? [];
    const baseType = types.find((type) => type.kind !== "interface");
    return {
      baseType: baseType ?? scope.universe.named(this.isValueType ? "System.ValueType" : "System.Object"),
      interfaces: types.filter((type) => type !== baseType),
    };
  }
}

export function typeParametersFrom(
  declarations: readonly TypeParameterDeclaration[],
  firstPosition: number,
  isOfMethod: boolean,
  owner: TypeParameterOwner,
): TypeSymbol[] {
  return declarations.map(
    (each, index) => new TypeParameterDefinition(each, firstPosition + index, isOfMethod, owner).type,
  );
}
