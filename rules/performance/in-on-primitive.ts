import {
  argumentsOf,
  callSitesOf,
  defineRule,
  deferredFix,
  callTaking,
  hasModifier,
  identifiersNamed,
  isMethodGroup,
  isSameMember,
  isSignatureImposed,
  type CallSite,
  type FileView,
  type ProjectSearch,
  nameOf,
  outermost,
  operatorOf,
  referencesTo,
  variableOf,
  type DeferredFix,
  type Edit,
  type Member,
  type SemanticModel,
  type SyntaxNode,
  type Type,
} from "#api";

const PRIMITIVES = "Boolean Char Byte SByte Int16 UInt16 Int32 UInt32 Int64 UInt64 IntPtr UIntPtr Single Double"
  .split(" ")
  .map((name) => `System.${name}`);

export default defineRule({
  id: "CSG0203",
  name: "in-on-primitive",
  category: "performance",
  severity: "info",
  summary: "A primitive or enum is passed by `in` or `ref readonly`.",
  explanation: {
    why: "`in` saves copying a large struct. A value of up to eight bytes is no larger than its address and travels in a register, so the reference only adds a store before the call and a load for each use.",
    bad: `int Twice(in int number) => number * 2;`,
    good: `int Twice(int number) => number * 2;`,
    fix: "Drops the modifier, there and at each call in the project. It is unsafe because compiled callers must be rebuilt, and the method no longer sees a later change to the caller's variable. There is none for a method that others override or implement, or that is used as a delegate.",
    suppress: "When the method needs the variable's address, or is public in a library that has shipped.",
  },
  fix: "unsafe",
  on: {
    parameter(node, context) {
      const { types, source, report } = context;
      const word = hasModifier(node, "in") ? "in" : hasModifier(node, "readonly") && "ref readonly";
      const owner = node.parent?.parent;
      const type = word && types.of(node.field("type"));
      if (!owner || !type || !isSmall(type)) return;
      const method = types.declaredBy(owner);
      if (
        method?.symbolKind !== "member" ||
        isSignatureImposed(method) ||
        method.has("partial") ||
        usesAddress(node, types)
      )
        return;
      const modifiers = node.childrenOf("modifier");
      const start = (modifiers.find(({ text }) => text !== "this") ?? node).start;
      const edit = {
        path: source.path,
        start,
        end: node.field("type")?.start ?? start,
        text: hasModifier(node, "this") && modifiers[0]?.text !== "this" ? "this " : "",
      };
      const fix = canChange(method, node) ? dropModifier(method, node, edit, context) : undefined;
      report(node, `'${nameOf(node)}' is a ${type.toString()}, no larger than its address. Drop '${word}'.`, fix);
    },
  },
});

function isSmall(type: Type): boolean {
  return type.kind === "enum" || type.is(...PRIMITIVES);
}

/** Whether a reference to the parameter is handed on, as in `Volatile.Read(in flag)` or `return ref value`. */
function usesAddress(parameter: SyntaxNode, types: SemanticModel): boolean {
  const variable = variableOf(parameter, types);
  return (variable ? referencesTo(variable, types) : []).some((use) => {
    const user = outermost(use).parent;
    if (user?.kind === "ref_expression" || (user?.kind === "prefix_unary_expression" && operatorOf(user) === "&"))
      return true;
    const call = callTaking(use);
    const method = call && types.callOf(call)?.method;
    const taker = call && types.callOf(call)?.arguments.find(({ value }) => value.contains(use))?.parameter;
    return taker
      ? taker.refKind !== undefined && method?.paths.length === 0
      : user?.token("in") !== undefined && call !== undefined;
  });
}

function canChange(method: Member, parameter: SyntaxNode): boolean {
  if (
    method.kind === "operator" ||
    method.kind === "indexer" ||
    method.has("virtual") ||
    method.has("abstract") ||
    method.containingType?.kind === "interface"
  )
    return false;
  // Without the modifier it might clash with an overload, or take over its calls.
  const rivals = method.containingType
    ?.findMembers(method.name)
    .filter(({ parameters }) => parameters.length === method.parameters.length);
  const own = rivals?.filter(
    ({ kind, containingType }) => kind !== "constructor" || containingType === method.containingType,
  );
  return (method.kind === "local-function" || own?.length === 1) && !parameter.text.includes("/");
}

function callersOf(
  method: Member,
  parameter: SyntaxNode,
  here: FileView,
  search: ProjectSearch,
): CallSite[] | undefined {
  if (method.kind === "method") return callSitesOf(method, search);
  if (method.kind === "constructor") {
    // `new(in x)` need not name the type, and only a call with `in` or `ref` has to change.
    return [...search.filesMentioning("in"), ...search.filesMentioning("ref")].flatMap((file) =>
      file.tree.root
        .descendants(
          "object_creation_expression",
          "implicit_object_creation_expression",
          "constructor_initializer",
          "primary_constructor_base_type",
        )
        .filter(
          (node) =>
            argumentsOf(node).some(({ refKind }) => refKind) && isSameMember(file.types.callOf(node)?.method, method),
        )
        .map((node) => ({ file, node })),
    );
  }
  const uses = identifiersNamed(method.name, parameter.ancestor("block") ?? here.tree.root);
  if (uses.some((use) => isMethodGroup(use, method, here.types))) return undefined;
  const calls = uses.flatMap((use) => use.ancestor("invocation_expression") ?? []);
  return calls
    .filter((node) => isSameMember(here.types.callOf(node)?.method, method))
    .map((node) => ({ file: here, node }));
}

function dropModifier(method: Member, parameter: SyntaxNode, edit: Edit, here: FileView): DeferredFix {
  return deferredFix("Pass it by value", (search) => {
    const edits = callersOf(method, parameter, here, search)?.flatMap(({ file, node }) => {
      const given = file.types.callOf(node)?.argument(nameOf(parameter));
      const argument = argumentsOf(node).find(({ value }) => value === given);
      const word = argument?.refKind && argument.node.token(argument.refKind);
      return word ? [{ path: file.source.path, start: word.start, end: argument.value.start, text: "" }] : [];
    });
    return edits && [edit, ...new Map(edits.map((each) => [`${each.path}:${each.start}`, each])).values()];
  });
}
