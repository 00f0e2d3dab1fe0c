import {
  argumentsOf,
  assignmentsTo,
  attributesOf,
  callTaking,
  defineRule,
  EFFECTS,
  enclosingFunction,
  identifiersNamed,
  insertBefore,
  isExpectedToThrow,
  isImmutableLibraryType,
  isImmutableMemberName,
  isLinqOperator,
  isNamedImmutable,
  isResultDropped,
  isSamePlace,
  isWholeStatement,
  LAMBDA_KINDS,
  mayHaveEffects,
  nameOf,
  outermost,
  parametersOf,
  possibleCallsOf,
  receiverOf,
  reportedSpanOf,
  rootOf,
  unsafeFix,
  unwrap,
  variableOf,
  type Fix,
  type Member,
  type PossibleCall,
  type RuleContext,
  type SemanticModel,
  type SyntaxNode,
  type Type,
} from "#api";

/** Methods that are called for the exception that they may throw, or for what they do on the way. */
const CHECKS =
  /^(?:Parse|Try|Check|Ensure|Require|Throw|Validate|Verify|Assert|Guard|Should|Must|Expect|NotNull|NotEmpty|Against|Intern$)/;
const OUTPUTS = /^(?:Dump|Log|Print|Write|Trace|Save|Send|Run|Execute)/;
/** What the `[Pure]` methods of packages, such as Noda Time's, tend to be called. */
const PACKAGE_NAMES = /^(?:Plus|Minus|To[A-Z]|In[A-Z])/;
const PICKS_ONE = /^(?:First|Last|Single|ElementAt)$/;
const NEVER_THROWS = /^(?:Trim|ToLower|ToUpper|Replace|Add|With)/;

export default defineRule({
  id: "CA1806",
  name: "unobserved-result",
  category: "performance",
  severity: "error",
  summary: "A call that only gives a value, or a new object, is dropped.",
  explanation: {
    why: "Strings, dates and immutable collections never change, and a LINQ operator leaves its source alone: each gives a new value. A statement that drops that value does nothing, though it reads as if it did. The rule knows the base library's immutable types, `Regex.Replace`, LINQ, `[Pure]` methods, types named `Immutable…`, and those `With…` and extension methods that it can see change nothing. In a package, it sees a `[Pure]` method only if that is named like those of the base library. It also reports `new T();` where the constructor can have no effect, and a plain data class that is filled with values and dropped.",
    bad: `string Clean(string name)
{
    name.Trim();
    return name;
}`,
    good: `string Clean(string name)
{
    name = name.Trim();
    return name;
}`,
    fix: "Assigns the result back to the variable that it was made from, when the types match. It is unsafe because the code after it then sees the new value.",
    suppress: "When the call is made for the exception that it may throw. Writing `_ =` before it says the same.",
    differences:
      "It also reports the methods of immutable types other than `string`, `With…` and extension methods, and a call after `?.`. It is quiet on a constructor that may have effects, on `TryParse` and on an ignored `HRESULT`. It is quiet too on calls that are made for their exception or to run a lazy query, such as `Single()`, or `ToList()` after a lambda with side effects.",
  },
  fix: "unsafe",
  summaries: [EFFECTS],
  isLocal: true,
  on: {
    invocation_expression(node, context) {
      const { types, report } = context;
      if (!isDropped(node, types) || CHECKS.test(nameOf(node))) return;
      if (!mayCallPure(node, types)) return;
      const calls = possibleCallsOf(node, types);
      if (calls.length === 0 || !calls.every((call) => isPure(node, call, context)) || isRunOnPurpose(node, types))
        return;
      const message = `${nameOf(node)} changes nothing, and its result is dropped. Use the result, or remove the call.`;
      report(reportedSpanOf(node), message, assignBack(node, types));
    },
    object_creation_expression(node, context) {
      const { types, report } = context;
      if (!isDropped(node, types) || !isInertCreation(node, context) || isRunOnPurpose(node, types)) return;
      report(node, `This new ${types.of(node).toString()} is dropped at once. Use it, or remove the statement.`);
    },
  },
});

/** A lambda with no parameters is code for another to run, time or test, so its value was never wanted. */
function isDropped(node: SyntaxNode, types: SemanticModel): boolean {
  const lambda = outermost(node).parent;
  if (lambda?.kind !== "lambda_expression") return isResultDropped(node, types);
  const isLoop = parametersOf(lambda).length > 0 && nameOf(callTaking(lambda)).startsWith("For");
  return isLoop && isResultDropped(node, types) && types.inExpressionTree(node) === "no";
}

/** Most statements are calls, so they are turned away by name if possible, and before any argument is typed. */
function mayCallPure(node: SyntaxNode, types: SemanticModel): boolean {
  const name = nameOf(node);
  const mayBeExtension = name.startsWith("With") || types.extensionsNamed(name).some(mayBePureExtension);
  const isLikely = mayBeExtension || PACKAGE_NAMES.test(name) || isImmutableMemberName(name, types);
  if (!isLikely && !types.mayBeMarked("Pure", name) && !types.mayBeMarked("Immutable", name)) return false;
  const owner = receiverOf(node);
  const type = owner && types.of(owner);
  const members = type ? (type.underlyingType ?? type).findMembers(name) : types.candidatesOf(node);
  return members.some(mayBePure) || (mayBeExtension && members.every((member) => member.has("static")));
}

function mayBePureExtension(method: Member): boolean {
  if (isLinqOperator(method) || isOfImmutableType(method)) return true;
  if (method.type.is("System.Void")) return false;
  if (isMarkedPure(method)) return true;
  const keepsType = method.parameters[0]?.type.equals(method.type) ?? false;
  return keepsType && (isImmutable(method.type) || method.type.paths.length > 0);
}

function mayBePure(method: Member): boolean {
  const type = method.containingType;
  if (!type || method.type.is("System.Void")) return false;
  return isMarkedPure(method) || isOfImmutableType(method) || method.isExtension || method.name.startsWith("With");
}

function isMarkedPure(method: Member): boolean {
  return (method.attribute("Pure") ?? method.containingType?.attribute("Pure")) !== undefined;
}

function isOfImmutableType(method: Member): boolean {
  if (method.is("System.Text.RegularExpressions.Regex", "Replace")) return true;
  const type = method.containingType;
  return (
    type !== undefined &&
    (isImmutableLibraryType(type) || isNamedImmutable(type) || type.is("System.Math", "System.MathF"))
  );
}

function isImmutable(type: Type): boolean {
  return (
    isImmutableLibraryType(type) ||
    isNamedImmutable(type) ||
    type.kind === "enum" ||
    (type.isValueType && type.has("readonly"))
  );
}

function isPure(node: SyntaxNode, call: PossibleCall, context: RuleContext): boolean {
  const { method } = call;
  if (!mayBePure(method) || !method.type.isKnown || method.type.namespace === "System.Threading.Tasks") return false;
  if (method.parameters.some(({ refKind, type }) => refKind === "out" || refKind === "ref" || type.is("System.Span`1")))
    return false;
  if (isLinqOperator(method)) return isLazy(method.type) || isPointlessToRun(node, call, context);
  if (isMarkedPure(method)) return true;
  if (hasActiveCallback(call, context)) return false;
  if (isOfImmutableType(method) && method.paths.length === 0) return true;
  const receiver = method.isExtension ? method.definition.parameters[0]?.type : method.definition.containingType;
  const keepsType = receiver?.definition === method.definition.type.definition && receiver.kind !== "type-parameter";
  if (isOfImmutableType(method)) {
    const own = context.summaryOf(EFFECTS, method);
    return own?.hasEffects ? keepsType && !own.returnsReceiver : keepsType || own !== undefined;
  }
  const isWith = /^With(?:[A-Z]|out|$)/.test(method.name);
  if (!keepsType || (!isWith && !method.isExtension)) return false;
  if (method.paths.length === 0) {
    const isSyntax = isWith && receiver.namespace.startsWith("Microsoft.CodeAnalysis");
    return (
      isSyntax ||
      (isImmutable(receiver) &&
        !OUTPUTS.test(method.name) &&
        (isWith || !receiver.isValueType || isImmutableLibraryType(receiver)))
    );
  }
  const effects = context.summaryOf(EFFECTS, method);
  if (!effects || effects.hasEffects || method.has("virtual")) return false;
  return !effects.returnsReceiver || (isImmutable(receiver) && !effects.mayThrow);
}

function isLazy(type: Type): boolean {
  return /^(?:I(?:Ordered)?(?:Enumerable|Queryable)|(?:Ordered)?ParallelQuery)$/.test(type.name);
}

function hasActiveCallback({ arguments: given }: PossibleCall, context: RuleContext): boolean {
  return given.some(
    ({ value, parameter }) =>
      parameter.type.kind === "delegate" &&
      (!LAMBDA_KINDS.includes(unwrap(value).kind) || mayHaveEffects(value, context)),
  );
}

/** `ToList()` and its kin run a query, which may be what is wanted: a lambda, iterator or database may have effects. */
function isPointlessToRun(node: SyntaxNode, call: PossibleCall, context: RuleContext): boolean {
  const { types } = context;
  if (PICKS_ONE.test(nameOf(node))) return false;
  let link: PossibleCall | undefined = call;
  let source = node;
  let operators = 0;
  for (; link && isLinqOperator(link.method); link = types.callOf(source)) {
    if (hasActiveCallback(link, context) || link.method.name === "Cast" || !link.arguments[0]) return false;
    source = unwrap(link.arguments[0].value);
    operators++;
  }
  const type = types.of(source);
  if (
    type.kind === "array" ||
    type.is("System.String") ||
    type.findMembers("Count").length > 0 ||
    isNamedImmutable(type)
  )
    return true;
  return operators > 1 && type.name === "IEnumerable" && types.symbolOf(source)?.symbolKind === "parameter";
}

function isInertCreation(node: SyntaxNode, context: RuleContext): boolean {
  const { types } = context;
  const type = types.of(node);
  const given = argumentsOf(node).map(({ value }) => types.of(value));
  const initializer = node.child("initializer_expression");
  if (type.paths.length > 0) {
    if (initializer) return isPlainData(type) && setsOnlyValues(initializer, types);
    const constructor = types.callOf(node)?.method;
    const effects = constructor && context.summaryOf(EFFECTS, constructor);
    const isInert = !effects?.hasEffects && !effects?.mayThrow;
    return isInert && ((type.isValueType && given.length === 0) || isImmutable(type));
  }
  if (type.isValueType && given.length === 0) return true;
  // From text, these are parsed, and a collection runs the query that it is given.
  if (isImmutableLibraryType(type)) return !given.some((each) => !each.isKnown || each.is("System.String"));
  const isContainer =
    type.is("System.Object", "System.Text.StringBuilder") || /^System\.Collections\b/.test(type.namespace);
  return isContainer && given.every((each) => each.isKnown && !isLazy(each));
}

/** It has no constructor, and no base whose setters could have effects. */
function isPlainData(type: Type): boolean {
  const isData = type.members.every(({ kind }) => kind === "property" || kind === "field");
  return isData && type.isFullyKnown && type.baseType?.is("System.Object", "System.ValueType") === true;
}

/** A setter that is given an object, as in `Parent = order`, may hook the new one into it. */
function setsOnlyValues({ children }: SyntaxNode, types: SemanticModel): boolean {
  return children.length > 0 && children.every((entry) => isImmutable(types.of(entry.field("right"))));
}

function isRunOnPurpose(node: SyntaxNode, types: SemanticModel): boolean {
  const owner = enclosingFunction(node);
  if (owner && attributesOf(owner).some((attribute) => nameOf(attribute).startsWith("Benchmark"))) return true;
  return isExpectedToThrow(node) || (isTried(node) && !NEVER_THROWS.test(nameOf(node)) && !isLazy(types.of(node)));
}

/** Whether it is in a `try` that catches, and what follows it there makes no use of what it was called on. */
function isTried(node: SyntaxNode): boolean {
  const attempt = node.ancestor("try_statement");
  const body = attempt?.field("body");
  if (!attempt?.child("catch_clause") || !body?.contains(node)) return false;
  return !identifiersNamed(nameOf(rootOf(node)), body).some(
    (use) => use.start > node.end && !isWholeStatementOn(use, node),
  );
}

/** Another probe like it may follow: `try { s.Substring(1); s.Remove(1); }`. */
function isWholeStatementOn(use: SyntaxNode, probe: SyntaxNode): boolean {
  const expression = use.ancestor("expression_statement")?.children[0];
  return (
    expression?.kind === probe.kind && nameOf(rootOf(expression)) === nameOf(use) && rootOf(expression).contains(use)
  );
}

function assignBack(node: SyntaxNode, types: SemanticModel): Fix | undefined {
  let target = receiverOf(node);
  while (target?.kind === "invocation_expression") target = receiverOf(target);
  if (!target || !isWholeStatement(node) || !isSamePlace(target, target, types) || target.text.includes("?"))
    return undefined;
  if (!types.of(node).equals(types.of(target)) || !isWritable(target, types)) return undefined;
  return unsafeFix("Assign the result", insertBefore(outermost(node), `${target.text} = `));
}

function isWritable(place: SyntaxNode, types: SemanticModel): boolean {
  const variable = variableOf(place, types);
  if (variable?.symbolKind === "parameter")
    return variable.refKind !== "in" && variable.refKind !== "ref readonly" && !isPrimary(variable.declaration);
  if (variable) {
    const statement = variable.declaration.ancestor("local_declaration_statement", "using_statement", "block");
    const isFixed =
      statement?.kind === "using_statement" ||
      statement?.token("using") !== undefined ||
      variable.constantValue !== undefined;
    return (
      !isFixed &&
      !variable.declaration.ancestor("variable_declaration")?.child("ref_type") &&
      assignmentsTo(variable, types).every(({ kind }) => kind !== "element")
    );
  }
  const owner = receiverOf(place);
  if (place.kind === "element_access_expression") return types.of(owner).kind === "array";
  const member = types.symbolOf(place);
  if (member?.symbolKind !== "member" || member.containingType?.isValueType) return false;
  if (member.kind === "field") return !member.has("readonly") && !member.has("const");
  const isInside = member.containingType?.definition === types.enclosingType(place)?.definition;
  return member.accessors.some(({ kind, accessibility }) => kind === "set" && (isInside || !accessibility));
}

/** A primary constructor's parameter cannot be assigned in a readonly struct. */
function isPrimary(parameter: SyntaxNode | undefined): boolean {
  return parameter?.ancestor("parameter_list")?.parent?.kind === "struct_declaration";
}
