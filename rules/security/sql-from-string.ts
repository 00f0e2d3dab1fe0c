import {
  alwaysRunsBefore,
  argumentsOf,
  assignmentAt,
  callTaking,
  defineRule,
  elementTypeOf,
  EXCLUSION_OPTIONS,
  flowOwnerOf,
  GIVES_FIXED_TEXT,
  givesFixedText,
  guardsOf,
  identifiersNamed,
  initializerOf,
  isHarmlessAt,
  isInExcludedSymbol,
  isNestedFunction,
  isRequestData,
  isText,
  libraryEffectOf,
  lineageOf,
  methodOf,
  nameOf,
  onlyRearranges,
  onlyValueOf,
  operatorOf,
  outermost,
  receiverOf,
  reportedSpanOf,
  traceFunction,
  traceOfPath,
  hasModifier,
  isInTestClass,
  parametersOf,
  type PathStep,
  type Summary,
  type SummaryContext,
  type Member,
  type RuleContext,
  type SemanticModel,
  type SyntaxNode,
  type TaintSink,
  type TaintSource,
  type Type,
  type Exclusions,
} from "#api";

const PROVIDER = /^(?:Sql|SqlCe|Npgsql|Sqlite|SQLite|MySql|Oracle|OleDb|Odbc)(?:Command|DataAdapter)$/;
const RAW_SQL = /^(?:FromSql|ExecuteSql|SqlQuery)Raw(?:Async)?$/;
const DAPPER = /^(?:Query(?:First|Single|Multiple|Unbuffered)?(?:OrDefault)?|Execute(?:Scalar|Reader)?)(?:Async)?$/;
const JOINERS = /^(?:Format|Concat|Join|Replace|Insert|Aggregate|Append\w*)$/;

/** Text that is not constant, and text that was put together from some that is not. */
const [VARIABLE, BUILT] = ["variable", "built"];

/** A place that takes SQL. */
interface Query extends TaintSink {
  readonly use: SyntaxNode;
  readonly text: SyntaxNode;
  readonly api: string;
}

/** The parameters of a private method that every call gives a constant. */
const CONSTANT_PARAMETERS: Summary<string[]> = {
  id: "constant-parameters",
  depth: 1,
  compute(method, { types }) {
    const type = method.parent?.parent;
    const uses = type && !hasModifier(type, "partial") ? identifiersNamed(nameOf(method), type) : [];
    const calls = uses.filter(({ parent }) => parent !== method).map((use) => use.ancestor("invocation_expression"));
    const bound = calls.map((call) => (call && nameOf(call) === nameOf(method) ? types.callOf(call) : undefined));
    const isConstant = (name: string): boolean =>
      bound.every((call) =>
        call?.arguments.every(
          ({ parameter, value }) => parameter.name !== name || types.constantOf(value) !== undefined,
        ),
      );
    return bound.length > 0 ? parametersOf(method).map(nameOf).filter(isConstant) : [];
  },
};

export default defineRule({
  id: "CA2100",
  name: "sql-from-string",
  category: "security",
  severity: "error",
  cwe: [89],
  summary: "SQL is made from text that is not constant.",
  explanation: {
    why: "The database cannot tell the text that was put into a statement from the statement itself. A value such as `' OR 1=1 --` changes what it does, and even an honest `O'Brien` breaks it. A parameter keeps the two apart.",
    bad: `void Find(System.Data.IDbCommand command, string name)
{
    command.CommandText = "SELECT * FROM Users WHERE Name = '" + name + "'";
}`,
    good: `void Find(System.Data.IDbCommand command, string name)
{
    command.CommandText = "SELECT * FROM Users WHERE Name = @name";
    var parameter = command.CreateParameter();
    parameter.ParameterName = "@name";
    parameter.Value = name;
    command.Parameters.Add(parameter);
}`,
    suppress:
      "When the text can only come from the program itself, as in a method that runs whatever statement its callers give it, or a table's name from the schema.",
    differences:
      "It also checks Entity Framework's `…Raw` methods and Dapper's calls, where the text is put together from a string that is not constant (outside tests), and a command whose type is `IDbCommand` itself. It is quiet on a choice between constants, on numbers, enums, dates and `Guid`s, on lists and builders of constants, on read-only fields that are static or have an initialiser, on resources and names from reflection, on values checked against a list, on `QuoteIdentifier`, on the name of a stored procedure, on text read back from a command or passed on by a command's own `CommandText`, on the project's methods and properties that give only such text, and on a private method's parameter that is only given constants.",
  },
  options: EXCLUSION_OPTIONS,
  triggers: ["Command", "DataAdapter", "SqlRaw", "Query", "Execute"],
  isLocal: true,
  summaries: [CONSTANT_PARAMETERS, GIVES_FIXED_TEXT],
  on: {
    assignment_expression: check,
    object_creation_expression: check,
    implicit_object_creation_expression: check,
    constructor_initializer: check,
    invocation_expression: check,
  },
});

function check(use: SyntaxNode, context: RuleContext<Exclusions>): void {
  const { types, source, options, report, summaryOf } = context;
  const query = queryAt(use, types);
  if (!query || types.constantOf(query.text) !== undefined || isInExcludedSymbol(use, types, options)) return;
  let member = flowOwnerOf(use);
  while (isNestedFunction(member)) member = flowOwnerOf(member);
  const paths = pathsIn(member, context).get(use) ?? [];
  const method = paths.length > 0 && member.kind === "method_declaration" ? types.declaredBy(member) : undefined;
  const isPrivate = method?.symbolKind === "member" && method.accessibility === "private";
  const constant = (isPrivate && summaryOf(CONSTANT_PARAMETERS, method)) || [];
  const path = paths.find(
    ([first]) => !(first?.node.parent?.parent === member && constant.includes(nameOf(first.node))),
  );
  const origin = path?.[0]?.node;
  if (!path || !origin || (use.kind === "invocation_expression" && isInTestClass(use))) return;
  const named = receiverOf(origin) && origin.kind === "element_access_expression" ? receiverOf(origin) : origin;
  const name = nameOf(named) || "a value";
  const message = `The SQL given to ${query.api} holds '${name}', which is not constant. Pass values as parameters.`;
  report(reportedSpanOf(use), message, { trace: traceOfPath(path, source) });
}

type Paths = Map<SyntaxNode, (readonly PathStep[])[]>;
const pathsByModel = new WeakMap<SemanticModel, Map<SyntaxNode, Paths>>();

/** How variable text gets to each query of a member. One pass serves them all. */
function pathsIn(member: SyntaxNode, context: SummaryContext): Paths {
  const { types } = context;
  const known = pathsByModel.get(types) ?? new Map<SyntaxNode, Paths>();
  pathsByModel.set(types, known);
  let paths = known.get(member);
  if (paths) return paths;
  const { flows } = traceFunction<TaintSource, Query>(
    {
      options: { nestedFunctions: true, assumeSafeIndexes: true },
      sourcesAt: (node) => {
        if (isVariable(node, types)) return [{ label: VARIABLE }];
        return joinsText(node) ? [{ label: BUILT, requires: (labels) => labels.has(VARIABLE) }] : [];
      },
      sinksAt: (node) => {
        const use = node.role === "right" ? node.parent : callTaking(node);
        const query = use && queryAt(use, types);
        return query?.text === node ? [query] : [];
      },
      sanitizersAt: (node) => (isSafe(node, types) || givesFixedText(node, context) ? [{}] : []),
      guardsOf: (condition, outcome) => guardsOf(condition, outcome, types).filter(({ safeFor }) => !safeFor),
      effectOf: (call) => libraryEffectOf(call, types),
    },
    member,
    types,
  );
  paths = new Map();
  for (const { source, sink, path } of flows) {
    if (source.label === VARIABLE) paths.set(sink.use, [...(paths.get(sink.use) ?? []), path]);
  }
  known.set(member, paths);
  return paths;
}

function queryAt(use: SyntaxNode, types: SemanticModel): Query | undefined {
  const query = (text: SyntaxNode | undefined, api: string, mustBeBuilt: boolean): Query | undefined => {
    if (!text) return undefined;
    const label = mustBeBuilt ? BUILT : VARIABLE;
    return { use, text, api, isValue: true, requires: (labels) => labels.has(VARIABLE) && labels.has(label) };
  };
  if (use.kind === "assignment_expression") {
    const isQuery = setsCommandText(use, types) && !isPassedOnByWrapper(use, types);
    return isQuery ? query(use.field("right"), "CommandText", namesProcedure(use)) : undefined;
  }
  if (use.kind === "invocation_expression") {
    const name = nameOf(use);
    const isQuery = RAW_SQL.test(name) || (DAPPER.test(name) && isDapperCall(use, types));
    const text = isQuery ? sqlArgumentOf(use, types) : undefined;
    return query(text, name, true);
  }
  if (!use.child("argument_list")?.child("argument") || !mayCreateCommand(use)) return undefined;
  const type = use.kind === "constructor_initializer" ? types.enclosingType(use)?.baseType : types.of(use);
  if (type?.name === "CommandDefinition" && (type.namespace === "Dapper" || !type.isKnown))
    return query(sqlArgumentOf(use, types), type.name, true);
  return type && isCommand(type) ? query(sqlArgumentOf(use, types), type.name, namesProcedure(use)) : undefined;
}

/** By the name that is written, which spares finding the type of every `new`. */
function mayCreateCommand(use: SyntaxNode): boolean {
  if (use.kind === "object_creation_expression") return /Command|Adapter/.test(nameOf(use));
  const holder =
    use.kind === "constructor_initializer" ? use.ancestor("class_declaration")?.child("base_list") : use.parent?.parent;
  return /Command|Adapter/i.test(holder?.text ?? "");
}

function isCommand(type: Type): boolean {
  if (type.derivesFrom("System.Data.IDbCommand", "System.Data.IDataAdapter")) return true;
  return lineageOf(type).some(({ isKnown, name }) => !isKnown && PROVIDER.test(name));
}

function setsCommandText(assignment: SyntaxNode, types: SemanticModel): boolean {
  const left = assignment.field("left");
  if (nameOf(left) !== "CommandText") return false;
  const holder = assignment.parent?.kind === "initializer_expression" ? assignment.parent.parent : receiverOf(left);
  const type = holder ? types.of(holder) : types.enclosingType(assignment);
  if (!holder || type?.name) return type !== undefined && isCommand(type);
  // The connection's package is not restored, so what it gives has no type at all.
  return /^(?:Create|Select|Insert|Update|Delete)Command$/.test(nameOf(onlyValueOf(holder, types) ?? holder));
}

/** The text is checked where the wrapping command is given it. */
function isPassedOnByWrapper(assignment: SyntaxNode, types: SemanticModel): boolean {
  if (assignment.field("right")?.text !== "value") return false;
  const wrapper =
    nameOf(assignment.ancestor("property_declaration")) === "CommandText" && types.enclosingType(assignment);
  return wrapper ? isCommand(wrapper) : false;
}

function isDapperCall(call: SyntaxNode, types: SemanticModel): boolean {
  const isLikely = /conn|cnn|db|SqlMapper/i.test(nameOf(receiverOf(call))) || types.isImported("Dapper", call);
  if (!isLikely) return false;
  const method = methodOf(call, types);
  if (method) return method.containingType?.name === "SqlMapper" || method.containingType?.namespace === "Dapper";
  const type = types.of(receiverOf(call));
  if (type.isKnown) return type.derivesFrom("System.Data.IDbConnection");
  return (type.name === "" || type.name.endsWith("Connection")) && types.isImported("Dapper", call);
}

function sqlArgumentOf(call: SyntaxNode, types: SemanticModel): SyntaxNode | undefined {
  const bound = types.callOf(call)?.arguments.filter(({ parameter }) => parameter.type.is("System.String"));
  const isSql = (name: string): boolean => /cmd|command|sql|query/i.test(name);
  if (bound)
    return (bound.find(({ parameter }) => isSql(parameter.name)) ?? (bound.length === 1 ? bound[0] : undefined))?.value;
  const given = argumentsOf(call);
  const { value } =
    given.find(({ name }) => name && /^(?:sql|cmdText|\w*[cC]ommandText)$/.test(name)) ??
    given.find(({ name }) => !name) ??
    {};
  const type = types.of(value);
  return !type.isKnown || isText(type) ? value : undefined;
}

/** The text of such a command is a name, which the provider does not read as SQL. */
function namesProcedure(use: SyntaxNode): boolean {
  return identifiersNamed("StoredProcedure", flowOwnerOf(use)).length > 0;
}

function joinsText(node: SyntaxNode): boolean {
  if (node.kind === "invocation_expression") return JOINERS.test(nameOf(node)) || nameOf(node) === "ToString";
  if (node.kind === "interpolated_string_expression") return node.children.length > 1;
  return (
    (node.kind === "binary_expression" || node.kind === "assignment_expression") && operatorOf(node).startsWith("+")
  );
}

/** Whether a value comes into the member from outside. One of unknown type might be a constant or a number. */
function isVariable(node: SyntaxNode, types: SemanticModel): boolean {
  if (node.role === "function") return false;
  switch (node.kind) {
    case "parameter":
    case "implicit_parameter": {
      const owner = node.kind === "parameter" ? node.parent?.parent : node.parent;
      if (!owner || owner.kind === "local_function_statement") return false;
      // The engine itself gives the lambdas of LINQ their values.
      const call = callTaking(owner);
      const method = call && methodOf(call, types);
      const parameter = types.declaredBy(node);
      return !(method && onlyRearranges(method)) && parameter?.symbolKind === "parameter" && parameter.type.isKnown;
    }
    case "identifier":
    case "member_access_expression": {
      if (isRequestData(node, types)) return true;
      const symbol = types.symbolOf(node);
      if (symbol?.symbolKind === "parameter")
        return symbol.type.isKnown && !isDeclaredInMember(symbol.declaration, node);
      if (symbol?.symbolKind !== "member" || !symbol.type.isKnown || !["field", "property"].includes(symbol.kind))
        return false;
      // A part of another value is as variable as the whole.
      const receiver = receiverOf(node);
      const isPart = receiver && receiver.kind !== "this" && receiver.kind !== "base" && !symbol.has("static");
      return !isPart && !isFixed(symbol, node) && !wasAssigned(node);
    }
    case "element_access_expression":
      return isRequestData(node, types);
    case "invocation_expression":
    case "object_creation_expression": {
      if (isRequestData(node, types)) return true;
      const method = methodOf(node, types);
      if (!method || method.kind === "local-function" || onlyRearranges(method) || method.name === "ToString")
        return false;
      return types.of(node).isKnown && !isCommand(types.of(node)) && !node.child("initializer_expression");
    }
    default:
      return false;
  }
}

/** False for a primary constructor's parameter, and for a setter's `value`. */
function isDeclaredInMember(declaration: SyntaxNode | undefined, use: SyntaxNode): boolean {
  if (!declaration) return false;
  const owner = declaration.ancestor("parameter_list")?.parent;
  return !owner?.child("declaration_list") || !owner.contains(use);
}

/** Whether the program's own text decides a field's value. */
function isFixed(member: Member, use: SyntaxNode): boolean {
  const { containingType: type, name } = member;
  if (member.has("const") || member.is("System.Environment", "NewLine") || name === "CommandText") return true;
  if (member.has("static") && type?.findMembers("ResourceManager").length) return true;
  const isReadOnly =
    member.kind === "field" ? member.has("readonly") : member.accessors.every(({ kind }) => kind === "get");
  if (!isReadOnly) return false;
  if (member.kind === "field" && member.has("static")) return true;
  const body = use.ancestor("declaration_list");
  const declarations = body
    ? identifiersNamed(name, body).flatMap(({ parent, role }) => (role === "name" && parent ? [parent] : []))
    : [];
  const isMember = ({ kind, parent }: SyntaxNode): boolean =>
    kind === "property_declaration" || parent?.parent?.kind === "field_declaration";
  return declarations.some((declaration) => isMember(declaration) && initializerOf(declaration));
}

/** A field that the member has just set holds what it was set to. */
function wasAssigned(use: SyntaxNode): boolean {
  return identifiersNamed(nameOf(use), flowOwnerOf(use)).some((name) => {
    const target = receiverOf(name.parent)?.kind === "this" ? name.parent : name;
    const assignment = target && assignmentAt(target);
    return assignment?.kind === "value" && assignment.node.end <= use.start && alwaysRunsBefore(assignment.node, use);
  });
}

function isSafe(node: SyntaxNode, types: SemanticModel): boolean {
  if (node.kind === "argument" || node.role === "function") return false;
  if (isHarmlessAt(node, types) || isPattern(node, types) || nameOf(node) === "QuoteIdentifier") return true;
  const type = types.of(node);
  if (type.derivesFrom("System.Reflection.MemberInfo") || isCommand(type)) return true;
  // An id or an amount of the project's own prints as its type decides.
  const isOpaque = type.isKnown && !isText(type) && !elementTypeOf(type) && type.kind !== "type-parameter";
  return isOpaque && isPrinted(outermost(node));
}

/** What a regular expression searches for is not in its result. */
function isPattern(node: SyntaxNode, types: SemanticModel): boolean {
  const call = callTaking(node);
  return call !== undefined && nameOf(receiverOf(call)) === "Regex" && types.callOf(call)?.argument("pattern") === node;
}

function isPrinted(node: SyntaxNode): boolean {
  const { parent } = node;
  if (parent?.kind === "member_access_expression") return nameOf(parent) === "ToString";
  return (
    parent?.kind === "interpolation" ||
    (parent?.kind === "binary_expression" && operatorOf(parent) === "+") ||
    JOINERS.test(nameOf(callTaking(node)))
  );
}
