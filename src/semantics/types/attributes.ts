import { narrowInteger } from "../constants/literals.js";
import type { AttributeDeclaration, ConstantDeclaration, TypeReference } from "../declarations.js";
import type { Scope } from "../names/scope.js";
import type { Attribute, ConstantValue } from "../symbols.js";
import type { TypeSymbol } from "./type-symbol.js";

const NO_ATTRIBUTES: readonly Attribute[] = [];

export function constantValueOf(constant: ConstantDeclaration, scope: Scope): ConstantValue | undefined {
  if ("value" in constant) return constant.value;
  return "digits" in constant ? narrowInteger(BigInt(constant.digits)) : scope.fold(constant.expression);
}

export function attributesFrom(
  declarations: readonly AttributeDeclaration[] | undefined,
  scope: Scope,
): readonly Attribute[] {
  return declarations ? declarations.map((declaration) => new AttributeUse(declaration, scope)) : NO_ATTRIBUTES;
}

function simpleNameOf(reference: TypeReference): string {
  if (reference.kind === "written") return reference.parts.at(-1)?.name ?? "";
  return reference.kind === "named" ? reference.fullName.replace(/^.*[.+]|`\d+$/g, "") : "";
}

/** Its name needs no lookup, and is all that most rules ask for. */
class AttributeUse implements Attribute {
  readonly name: string;
  readonly target: string | undefined;

  constructor(
    private readonly declaration: AttributeDeclaration,
    private readonly scope: Scope,
  ) {
    const name = simpleNameOf(declaration.type);
    this.name = name.length > 9 && name.endsWith("Attribute") ? name.slice(0, -9) : name;
    this.target = declaration.target;
  }

  get type(): TypeSymbol {
    return this.scope.resolveAttribute(this.declaration.type);
  }

  get arguments(): Attribute["arguments"] {
    const written = this.declaration.arguments ?? [];
    return written.map((argument) => ({ name: argument.name, value: constantValueOf(argument, this.scope) }));
  }
}
