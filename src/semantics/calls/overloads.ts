// Overload resolution. The result is every overload that may be the one: a single one unless a type is unknown.
import type { Binder } from "../binding/binder.js";
import type { MethodGroup, Receiver } from "../binding/meaning.js";
import { isAccessible } from "../binding/accessibility.js";
import { isInterpolated } from "../binding/syntax-roles.js";
import { inheritsDefinition } from "../types/hierarchy.js";
import type { MemberSymbol } from "../types/member-symbol.js";
import { NO_TYPES, type TypeSymbol } from "../types/type-symbol.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { invokeMethodOf, READ_ONLY_SPAN, SPAN, spanElementOf } from "../types/well-known.js";
import { applicableForm, addForms } from "./applicability.js";
import {
  callableOfArgument,
  NO_CANDIDATES,
  suppliedArgument,
  targetAt,
  typeOfArgument,
  type Argument,
  type Candidate,
} from "./arguments.js";
import { beats } from "./betterness.js";

/** Extension members, in the groups in which they are tried. */
type Levels = readonly (readonly MemberSymbol[])[];

/** Chooses among the group's own methods, and failing those among the extension methods in scope. */
export function resolveGroup(
  binder: Binder,
  group: MethodGroup,
  values: readonly Argument[],
  isWanted = isMethod,
): readonly Candidate[] {
  const { methods, receiver, typeArguments, isIncomplete } = group;
  const forms = formsAmong(binder, methods, values, typeArguments);
  const extensions = (): Levels => (receiver ? extensionLevelsOf(binder, group.name, receiver, group.at) : []);
  // Code that compiles must mean the only method there is, so its arguments need not be looked at.
  if (isOnlyChoice(forms) && !isIncomplete && (values.length === 0 || extensions().length === 0)) return forms;
  const own = chooseAmong(binder, forms, typeArguments);
  if (!receiver || isIncomplete || own.some(isCertain)) return own;
  const found = resolveExtensions(
    binder,
    extensions().map((level) => level.filter(isWanted)),
    receiver,
    values,
    typeArguments,
  );
  return own.length > 0 ? [...own, ...found] : found;
}

/** For constructors, indexers and operators, which have no extensions. */
export function resolveAmong(
  binder: Binder,
  methods: readonly MemberSymbol[],
  values: readonly Argument[],
  mustFit: boolean,
): readonly Candidate[] {
  const forms = formsAmong(binder, methods, values, NO_TYPES);
  return !mustFit && isOnlyChoice(forms) ? forms : chooseAmong(binder, forms, NO_TYPES);
}

/** The extension members that may take the receiver. */
export function extensionLevelsOf(binder: Binder, name: string, receiver: Receiver, at: SyntaxNode): Levels {
  const scope = binder.file.scopeAt(at);
  const levels = scope.imports?.extensionsNamed(name) ?? [];
  if (levels.length === 0) return levels;
  const suits = (member: MemberSymbol): boolean => {
    const isStatic = member.written.extensionBlock !== undefined && member.has("static");
    return (
      receiver.usage !== (isStatic ? "value" : "type") &&
      mayExtend(member, receiver.type) &&
      isAccessible(member, scope, undefined)
    );
  };
  return levels.map((level) => level.filter(suits)).filter((level) => level.length > 0);
}

/** A library names the extended type in full, so most of its many overloads are turned away with no type loaded. */
function mayExtend({ written }: MemberSymbol, type: TypeSymbol): boolean {
  const extended = (written.extensionBlock?.receiver ?? written.parameters?.[0])?.type;
  if (extended?.kind !== "named" || extended.fullName === "System.Object" || !type.isFullyKnown) return true;
  if (extended.fullName === SPAN || extended.fullName === READ_ONLY_SPAN)
    return type.kind === "array" || type.keyword === "string" || spanElementOf(type) !== undefined;
  return type.asInstanceOf(extended.fullName) !== undefined || type.origin.isNullable;
}

export function resolveExtensions(
  binder: Binder,
  levels: Levels,
  { node, type }: Receiver,
  values: readonly Argument[],
  typeArguments: readonly TypeSymbol[],
): readonly Candidate[] {
  if (levels.length === 0) return NO_CANDIDATES;
  const all = [suppliedArgument({ node, type, isReceiver: true }), ...values];
  const found: Candidate[] = [];
  for (const level of levels) {
    const chosen = chooseAmong(binder, formsAmong(binder, level, all, typeArguments), typeArguments);
    found.push(...chosen);
    if (chosen.some(isCertain)) return found;
  }
  // If the receiver itself may fit none of them, the method is as likely to come from an unknown package.
  const takesReceiver = (candidate: Candidate): boolean => {
    const target = targetAt(candidate, 0);
    return !candidate.doubts.includes(0) || (target.isKnown && (type.isFullyKnown || inheritsDefinition(type, target)));
  };
  return found.some(takesReceiver) ? found : NO_CANDIDATES;
}

function isMethod({ kind }: MemberSymbol): boolean {
  return kind === "method";
}

function isCertain({ doubts }: Candidate): boolean {
  return doubts.length === 0;
}

function isOnlyChoice(forms: readonly Candidate[]): boolean {
  return forms.length === 1 && forms[0]?.method.typeParameters.length === 0;
}

function formsAmong(
  binder: Binder,
  methods: readonly MemberSymbol[],
  values: readonly Argument[],
  typeArguments: readonly TypeSymbol[],
): Candidate[] {
  const forms: Candidate[] = [];
  for (const method of methods) {
    if (typeArguments.length === 0 || typeArguments.length === method.typeParameters.length)
      addForms(binder, method, values, forms);
  }
  return forms;
}

function chooseAmong(
  binder: Binder,
  forms: readonly Candidate[],
  typeArguments: readonly TypeSymbol[],
): readonly Candidate[] {
  const exact = forms.length > 1 ? exactForm(binder, forms) : undefined;
  if (exact) return [exact];
  let applicable: Candidate[] = [];
  for (const form of forms) {
    const previous = applicable.at(-1);
    // The expanded form counts only if the normal one does not apply.
    if (previous?.method.definition === form.method.definition && form.isExpanded && isCertain(previous)) continue;
    const candidate = applicableForm(binder, form, typeArguments);
    if (candidate) applicable.push(candidate);
  }
  if (applicable.length > 1) applicable = withoutMisreaders(binder, applicable);
  for (const outranks of RANKINGS) {
    const rivals = applicable;
    if (rivals.length > 1)
      applicable = rivals.filter((each) => !rivals.some((rival) => rival !== each && outranks(binder, rival, each)));
  }
  return applicable;
}

/** Entity Framework's two `ThenInclude` methods differ only in which of them gives the lambda a member that it reads. */
function withoutMisreaders(binder: Binder, candidates: Candidate[]): Candidate[] {
  const sound = candidates.filter((candidate) =>
    candidate.arguments.every((argument, index) => {
      const callable = callableOfArgument(binder, argument);
      const invoke = callable && invokeMethodOf(targetAt(candidate, index));
      const isInDoubt = invoke && (candidate.doubts.includes(index) || !invoke.type.isKnown);
      return !isInDoubt || !callable.misreads?.(invoke.parameters);
    }),
  );
  return sound.length > 0 ? sound : candidates;
}

/** A short cut past the many overloads of `Append` or `Write`: one that takes the very types given cannot be beaten. */
function exactForm(binder: Binder, forms: readonly Candidate[]): Candidate | undefined {
  const container = forms[0]?.method.containingType;
  if (
    forms.some(
      ({ method }) => method.containingType !== container || method.has("override") || priorityOf(method) !== 0,
    )
  )
    return undefined;
  const [first, second] = forms.filter(
    (form) =>
      !form.isExpanded &&
      !form.usesDefaults &&
      form.method.typeParameters.length === 0 &&
      form.arguments.every((argument, index) => {
        if (argument.callable || (argument.node && isInterpolated(argument.node))) return false;
        const type = typeOfArgument(binder, argument);
        return type.isKnown && type === targetAt(form, index);
      }),
  );
  return second ? undefined : first;
}

/** Each tells whether the first candidate puts the second out of the running. They are applied in this order. */
const RANKINGS: readonly ((binder: Binder, first: Candidate, second: Candidate) => boolean)[] = [
  (_, first, second) => isPolyfill(second.method) && !first.method.scope.imports && appliesWith(first, second),
  (_, first, second) => appliesWith(first, second) && isDeclaredBelow(first.method, second.method),
  ({ file }, first, second) =>
    file.languageVersion >= 13 &&
    priorityOf(first.method) > priorityOf(second.method) &&
    first.method.containingType === second.method.containingType &&
    appliesWith(first, second),
  // A doubtful overload of a derived type would win if it applied, however good the other is.
  (binder, first, second) => !isDeclaredBelow(second.method, first.method) && beats(binder, first, second),
  (binder, first, second) =>
    haveSameTargets(first, second) && standingOf(binder, first.method) > standingOf(binder, second.method),
];

/** Whether the first is sure to apply if the second does. */
function appliesWith(first: Candidate, second: Candidate): boolean {
  return first.doubts.every((index) => targetAt(first, index) === targetAt(second, index));
}

function haveSameTargets(first: Candidate, second: Candidate): boolean {
  return first.arguments.every((_, index) => targetAt(first, index).canonical === targetAt(second, index).canonical);
}

/** A method hides those of its type's bases. An override counts as declared where the method first was. */
function isDeclaredBelow(first: MemberSymbol, second: MemberSymbol): boolean {
  if (first.isExtension) return false;
  const [derived, base] = [first.original.containingType, second.original.containingType];
  if (!derived || !base || derived.origin === base.origin) return false;
  return base.keyword === "object" || inheritsDefinition(derived, base);
}

/** An extension that gives older frameworks one of the library's methods. Rules know the library's by name. */
function isPolyfill({ isExtension, written, containingType }: MemberSymbol): boolean {
  return isExtension && written.isConditional === true && /^System(?:\.|$)/.test(containingType?.namespace ?? "");
}

function priorityOf(method: MemberSymbol): number {
  const value = method.written.attributes && method.attribute("OverloadResolutionPriority")?.arguments[0]?.value;
  return typeof value === "number" ? value : 0;
}

/**
 * Two overloads that tie cannot both be there in the real build. The one that is missing is a stand-in inside `#if`,
 * an internal one of another project, or else a library's that is newer than the project's framework.
 */
function standingOf({ file }: Binder, method: MemberSymbol): number {
  const view = method.scope.imports?.view;
  if (method.written.isConditional || method.containingType?.origin.isConditional) return 0;
  if (!view) return 2;
  return view === file.view || method.visibility === "public" ? 3 : 1;
}
