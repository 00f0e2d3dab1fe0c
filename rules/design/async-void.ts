import {
  addUsing,
  defineRule,
  deferredFix,
  hasHandlerSignature,
  hasModifier,
  identifiersNamed,
  isMethodGroup,
  isSignatureImposed,
  nameNodeOf,
  replace,
  unsafeFix,
  type Detail,
  type FileView,
  type Member,
  type RuleContext,
  type SyntaxNode,
} from "#api";

/** Whoever calls a method with one of these needs it to return nothing. */
const NEEDS_VOID = new Set(
  `Conditional ModuleInitializer OnDeserialized OnDeserializing OnSerialized OnSerializing Action Export JavascriptInterface
   MenuItem ContextMenu RuntimeInitializeOnLoadMethod InitializeOnLoadMethod RPC EventHandler`.split(/\s+/),
);
/** Unity calls these by name. */
const UNITY_MESSAGE = /^(?:Awake|Start|Reset|(?:Fixed|Late)?Update|On[A-Z]\w+)$/;

export default defineRule({
  id: "EXP0001",
  name: "async-void",
  category: "design",
  severity: "error",
  summary: "An async method returns void, and is not an event handler.",
  explanation: {
    why: "Nothing can await an `async void` method, so its caller runs on before it is done, and cannot catch what it throws: the exception ends the process. The rule leaves alone what has no choice: event handlers and other methods used as delegates, overrides, and interface implementations.",
    bad: `async void Save(Stream output)
{
    await output.FlushAsync();
}`,
    good: `async Task SaveAsync(Stream output)
{
    await output.FlushAsync();
}`,
    fix: "Returns `Task`. It is unsafe because a caller that does not await the task no longer hears of its failure.",
    suppress: "When a framework calls the method by name and needs `void`. Catch every exception inside it.",
  },
  fix: "unsafe",
  alsoSuppressedBy: ["VSTHRD100", "S3168"],
  triggers: ["async"],
  on: {
    method_declaration: check,
    local_function_statement: check,
  },
});

function check(declaration: SyntaxNode, context: RuleContext): void {
  const returned = declaration.field("returns") ?? declaration.field("type");
  if (returned?.text !== "void" || !hasModifier(declaration, "async") || hasModifier(declaration, "partial")) return;
  const { types, report } = context;
  const method = types.declaredBy(declaration);
  if (method?.symbolKind !== "member" || hasHandlerSignature(method) || isSignatureImposed(method)) return;
  if (isCalledByFramework(method) || isDelegateIn(context, method) || types.isSubscribedElsewhere(method)) return;
  const message = `'${method.name}' is async void, so nothing can await it or catch its exceptions. Return Task.`;
  report(nameNodeOf(declaration) ?? declaration, message, returnTask(method, returned, context));
}

function isCalledByFramework({ name, attributes, containingType }: Member): boolean {
  if (attributes.some((attribute) => NEEDS_VOID.has(attribute.name))) return true;
  for (let type = containingType; type && UNITY_MESSAGE.test(name); type = type.baseType) {
    if (/Behaviour$|^ScriptableObject$|^EditorWindow$/.test(type.name)) return true;
  }
  return false;
}

function isDelegateIn({ tree, types }: FileView, method: Member): boolean {
  return identifiersNamed(method.name, tree.root).some((name) => isMethodGroup(name, method, types));
}

function returnTask(method: Member, returned: SyntaxNode, view: FileView): Detail {
  if (method.has("virtual") || method.containingType?.kind === "interface") return undefined;
  const meaning = view.types.lookup("Task", returned);
  const isTaken =
    meaning !== undefined && !(meaning.symbolKind === "type" && meaning.namespace === "System.Threading.Tasks");
  const using = isTaken ? undefined : addUsing(view, "System.Threading.Tasks", returned);
  const fix = unsafeFix("Return Task", replace(returned, isTaken ? "System.Threading.Tasks.Task" : "Task"), using);
  const isSeenHereOnly =
    method.kind === "local-function" || (method.accessibility === "private" && !method.containingType?.has("partial"));
  if (isSeenHereOnly) return fix;
  return deferredFix(fix.title, (search) =>
    search.filesMentioning(method.name).some((file) => isDelegateIn(file, method))
      ? undefined
      : fix.edits.map((edit) => ({ ...edit, path: view.source.path })),
  );
}
