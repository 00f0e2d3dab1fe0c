import { NO } from "../conversions/fit.js";
import { identityConversion, implicitConversion, isVague, withSharedNames } from "../conversions/type-conversions.js";
import { UNKNOWN } from "../types/definition.js";
import { NO_TYPES, type TypeSymbol } from "../types/type-symbol.js";
import { isArrayInterface, READ_ONLY_SPAN, SPAN, spanElementOf, vectorElementOf } from "../types/well-known.js";

type BoundKind = "exact" | "lower" | "upper";

interface Bound {
  readonly kind: BoundKind;
  readonly type: TypeSymbol;
}

const OPPOSITE = { exact: "exact", lower: "upper", upper: "lower" } as const;

/** What is known so far of each type parameter of one method. */
export class Bounds {
  private readonly bounds: Bound[][];
  private readonly fixed: (TypeSymbol | undefined)[];

  constructor(
    private readonly parameters: readonly TypeSymbol[],
    private readonly hasSpanConversions: boolean,
  ) {
    this.bounds = parameters.map(() => []);
    this.fixed = parameters.map(() => undefined);
  }

  /** The type parameters that are not fixed yet. */
  open(): TypeSymbol[] {
    return this.parameters.filter((_, position) => !this.fixed[position]);
  }

  isOpenIn(type: TypeSymbol): boolean {
    return type.hasTypeParameter && (this.isOpen(type) || type.allArguments.some((each) => this.isOpenIn(each)));
  }

  hasBounds(parameter: TypeSymbol): boolean {
    return this.boundsOf(parameter).length > 0;
  }

  values(): TypeSymbol[] {
    return this.fixed.map((type) => type ?? UNKNOWN);
  }

  fill(type: TypeSymbol): TypeSymbol {
    return type.substitute(NO_TYPES, NO_TYPES, this.parameters, this.values());
  }

  /** Notes that `source` is, converts to (`lower`) or is converted to from (`upper`) the target. */
  add(kind: BoundKind, source: TypeSymbol, target: TypeSymbol): void {
    if (!this.isOpenIn(target)) return;
    if (this.isOpen(target)) this.boundsOf(target).push({ kind, type: source });
    else if (!source.isKnown || source.kind === "dynamic") this.addUnknown(target);
    else if (source.origin === target.origin) this.addArguments(kind, source, target);
    else if (kind === "lower") this.addLower(source, target);
    else if (kind === "upper") {
      const ancestor = onlyAncestor(target, source);
      if (ancestor) this.addArguments(kind, source, ancestor);
    }
  }

  /** False if no type satisfies the bounds. */
  fix(parameter: TypeSymbol): boolean {
    const type = typeWithin(this.boundsOf(parameter));
    this.fixed[parameter.origin.position] = type;
    return type !== undefined;
  }

  private isOpen(type: TypeSymbol): boolean {
    const { position } = type.origin;
    return position >= 0 && this.parameters[position] === type && !this.fixed[position];
  }

  private boundsOf(parameter: TypeSymbol): Bound[] {
    return this.bounds[parameter.origin.position] ?? [];
  }

  private addUnknown(target: TypeSymbol): void {
    for (const each of target.allArguments) this.add("lower", UNKNOWN, each);
  }

  private addLower(source: TypeSymbol, target: TypeSymbol): void {
    const [element = UNKNOWN] = target.allArguments;
    const ofArray = vectorElementOf(source);
    if (ofArray && isArrayInterface(target)) return this.addVariant("lower", ofArray, element);
    if (this.hasSpanConversions && spanElementOf(target)) {
      const isReadOnly = target.fullName === READ_ONLY_SPAN;
      const from = ofArray ?? (source.fullName === SPAN ? source.allArguments[0] : undefined);
      return from && this.addVariant(isReadOnly ? "lower" : "exact", from, element);
    }
    const ancestor = onlyAncestor(source, target);
    if (ancestor) this.addArguments("lower", ancestor, target);
    else if (!source.isFullyKnown) this.addUnknown(target);
  }

  private addArguments(kind: BoundKind, source: TypeSymbol, target: TypeSymbol): void {
    const { origin } = source;
    const isCovariant = origin.kind === "array" || (this.hasSpanConversions && origin.fullName === READ_ONLY_SPAN);
    source.allArguments.forEach((from, index) => {
      const to = target.allArguments[index] ?? UNKNOWN;
      const variance = isCovariant ? "out" : origin.parameters[index]?.origin.variance;
      if (origin.isTuple || origin.isNullable) this.add(kind, from, to);
      else this.addVariant(variance === "out" ? kind : variance === "in" ? OPPOSITE[kind] : "exact", from, to);
    });
  }

  /** Variance holds for references only. */
  private addVariant(kind: BoundKind, source: TypeSymbol, target: TypeSymbol): void {
    this.add(source.isReferenceType || !source.isKnown ? kind : "exact", source, target);
  }
}

/** The one base or interface of a type that has the same definition as `like`. */
function onlyAncestor(type: TypeSymbol, like: TypeSymbol): TypeSymbol | undefined {
  const [first, ...others] = type.hierarchy.ancestors.filter((each) => each.origin === like.origin);
  return others.every((each) => each.canonical === first?.canonical) ? first : undefined;
}

function typeWithin(bounds: readonly Bound[]): TypeSymbol | undefined {
  const types = [...new Set(bounds.map(({ type }) => type))];
  if (types.length === 1) return types[0];
  const exact = bounds.find(({ kind, type }) => kind === "exact" && !isVague(type));
  if (!exact && types.some((type) => !type.isKnown)) return UNKNOWN;
  const satisfies = (type: TypeSymbol, { kind, type: bound }: Bound): boolean => {
    if (kind === "exact") return identityConversion(bound, type) !== NO;
    return (kind === "lower" ? implicitConversion(bound, type) : implicitConversion(type, bound)) !== NO;
  };
  const possible = types.filter(
    (type) => (!exact || type.canonical === exact.type.canonical) && bounds.every((bound) => satisfies(type, bound)),
  );
  const widest = possible.filter((to) => possible.every((from) => implicitConversion(from, to) !== NO));
  const [first] = widest;
  if (widest.every((type) => type.canonical === first?.canonical)) return first && widest.reduce(withSharedNames);
  const isDoubtful = widest.some((type) => type.hasUnknown || !type.isFullyKnown);
  return widest.find((type) => type.kind === "dynamic") ?? (isDoubtful ? UNKNOWN : undefined);
}
