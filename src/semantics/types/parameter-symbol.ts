import type { SyntaxNode } from "../../syntax/tree.js";
import type { ParameterDeclaration, RefKind } from "../declarations.js";
import type { Attribute, Parameter } from "../symbols.js";
import type { TypeSymbol } from "./type-symbol.js";

/** A member, lambda or accessor, which knows what its parameters cannot know alone. */
export interface ParameterOwner {
  typeOfParameter(parameter: ParameterSymbol): TypeSymbol;
  nodeOfParameter(parameter: ParameterSymbol): SyntaxNode | undefined;
  attributesOfParameter(parameter: ParameterSymbol): readonly Attribute[];
}

export class ParameterSymbol implements Parameter {
  readonly symbolKind = "parameter";
  readonly name: string;
  readonly refKind: RefKind | undefined;
  readonly isOptional: boolean;
  readonly isParams: boolean;

  constructor(
    readonly written: ParameterDeclaration,
    readonly position: number,
    readonly owner: ParameterOwner,
  ) {
    this.name = written.name;
    this.refKind = written.refKind;
    this.isOptional = written.isOptional === true;
    this.isParams = written.isParams === true;
  }

  get type(): TypeSymbol {
    return this.owner.typeOfParameter(this);
  }

  get declaration(): SyntaxNode | undefined {
    return this.owner.nodeOfParameter(this);
  }

  attribute(name: string): Attribute | undefined {
    return this.owner.attributesOfParameter(this).find((attribute) => attribute.name === name);
  }
}
