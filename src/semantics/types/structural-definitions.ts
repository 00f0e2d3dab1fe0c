// Arrays, pointers and anonymous types: generic definitions that nobody declared.
import type { MemberDeclaration } from "../declarations.js";
import { Definition, type Bases } from "./definition.js";
import { MemberSymbol } from "./member-symbol.js";
import { NO_TYPES, type TypeSymbol } from "./type-symbol.js";
import type { Universe } from "./universe.js";

function placeholder(position: number): TypeSymbol {
  const definition = new Definition("type-parameter", `T${position}`);
  definition.position = position;
  return definition.type;
}

export function createPointerDefinition(): Definition {
  const definition = new Definition("pointer", "");
  definition.parameters = [placeholder(0)];
  return definition;
}

export class ArrayDefinition extends Definition {
  constructor(
    rank: number,
    private readonly universe: Universe,
  ) {
    super("array", "");
    this.rank = rank;
    this.parameters = [placeholder(0)];
  }

  override get bases(): Bases {
    const lists = this.rank === 1 ? ["IList`1", "IReadOnlyList`1"] : [];
    return {
      baseType: this.universe.named("System.Array"),
      interfaces: lists.map((name) => this.universe.generic(`System.Collections.Generic.${name}`, ...this.parameters)),
    };
  }
}

export class AnonymousDefinition extends Definition {
  private readonly properties: readonly MemberSymbol[];

  constructor(
    names: readonly string[],
    private readonly universe: Universe,
  ) {
    super("anonymous", "");
    this.parameters = names.map((_, position) => placeholder(position));
    const scope = universe.libraryScope.insideType(this.type);
    this.properties = names.map((name, position) => {
      const type = { kind: "type-parameter", owner: "type", position } as const;
      const written: MemberDeclaration = {
        kind: "property",
        name,
        accessibility: "public",
        type,
        accessors: [{ kind: "get" }],
      };
      return new MemberSymbol(written, "property", this.type, scope);
    });
  }

  override get bases(): Bases {
    return { baseType: this.universe.keyword("object"), interfaces: NO_TYPES };
  }

  override get members(): readonly MemberSymbol[] {
    return this.properties;
  }
}
