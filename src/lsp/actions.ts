// The fixes that an editor offers. Each is first a plan of plain data, whose edits are worked out when they are needed.
import * as v from "valibot";
import { CodeActionKind, type CodeAction, type CodeActionParams } from "vscode-languageserver/node";
import type { Finding } from "../engine/finding.js";
import { Source } from "../source/source.js";
import { UserError } from "../source/user-error.js";
import { planFix, planFixes } from "../workspace/fix.js";
import { isCSharpPath } from "../workspace/snapshot.js";
import { diagnosticOf, editorRangeOf, SOURCE, touches } from "./diagnostics.js";
import { uriOf, type OpenFile } from "./open-trees.js";
import { suppressionOf } from "./suppress.js";
import { editsOfRewrites, textEditOf, workspaceEditOf, type EditsByPath } from "./workspace-edits.js";

export const FIX_ALL = `${CodeActionKind.SourceFixAll}.${SOURCE}`;

export interface EditorAbilities {
  /** It asks for an action's edits only once the user has chosen it. */
  readonly resolvesEdits: boolean;
  readonly takesVersions: boolean;
}

const PLAN = v.variant("type", [
  v.object({ type: v.literal("one"), uri: v.string(), fingerprint: v.string(), index: v.number() }),
  v.object({ type: v.literal("all"), uri: v.string(), ruleId: v.optional(v.string()) }),
]);

type Plan = v.InferOutput<typeof PLAN>;

export function planOf({ data }: CodeAction): Plan | undefined {
  const parsed = v.safeParse(PLAN, data);
  return parsed.success ? parsed.output : undefined;
}

function versionsOf({ tree }: OpenFile, { takesVersions }: EditorAbilities): Map<string, number> | undefined {
  return takesVersions ? new Map([...tree.documents].map(([path, { version }]) => [path, version])) : undefined;
}

/** Throws a `UserError` if the fix cannot be made. */
export async function resolveAction(
  action: CodeAction,
  plan: Plan,
  file: OpenFile,
  editor: EditorAbilities,
): Promise<CodeAction> {
  const { tree, path } = file;
  const [versions, overlay] = [versionsOf(file, editor), tree.overlay()];
  const request = tree.requestFor([plan.type === "one" ? "" : path]);
  const rewrites =
    plan.type === "one"
      ? await planFix(tree.workspace, request, { path, fingerprint: plan.fingerprint, index: plan.index }, overlay)
      : (await planFixes(tree.workspace, request, { allowsUnsafe: false, overlay, ruleId: plan.ruleId })).rewrites;
  return { ...action, edit: workspaceEditOf(editsOfRewrites(rewrites), tree, versions) };
}

export async function actionsFor(
  { range, context }: CodeActionParams,
  file: OpenFile,
  editor: EditorAbilities,
): Promise<CodeAction[]> {
  const findings = (await file.tree.currentResult())?.findings.filter(({ path }) => path === file.path) ?? [];
  const isWanted = (kind: string): boolean => context.only?.some((only) => `${kind}.`.startsWith(`${only}.`)) ?? true;
  // Some editors ask at the cursor, but name the diagnostics of its whole line.
  const ranges = [range, ...context.diagnostics.filter(({ source }) => source === SOURCE).map((named) => named.range)];
  const here = isWanted(CodeActionKind.QuickFix)
    ? findings.filter((finding) => ranges.some((each) => touches(finding, each)))
    : [];
  const safe = findings.filter(hasSafeFix);
  const { uri } = file.document;
  const repeated = [...new Set(here.filter(hasSafeFix).map(({ ruleId }) => ruleId))].filter(
    (id) => safe.filter(({ ruleId }) => ruleId === id).length > 1,
  );
  const offersFixAll =
    safe.length > 0 && isWanted(FIX_ALL) && (here.length > 0 || context.only !== undefined || editor.resolvesEdits);
  const actions: CodeAction[] = [
    ...here.flatMap((finding) => fixesOf(finding, file, editor)),
    ...repeated.map((ruleId) => ({
      title: `Fix every ${ruleId} in this file`,
      kind: CodeActionKind.QuickFix,
      data: { type: "all", uri, ruleId },
    })),
    ...suppressionsOf(here, file, editor),
    ...(offersFixAll
      ? [{ title: "Apply all of csgrep's safe fixes in this file", kind: FIX_ALL, data: { type: "all", uri } }]
      : []),
  ];
  return editor.resolvesEdits
    ? actions
    : (await Promise.all(actions.map((action) => withEdits(action, file, editor)))).flat();
}

function hasSafeFix({ fixes }: Finding): boolean {
  return fixes.some(({ safety }) => safety === "safe");
}

/** Nothing, if the fix turns out to be impossible. */
async function withEdits(action: CodeAction, file: OpenFile, editor: EditorAbilities): Promise<CodeAction[]> {
  const plan = planOf(action);
  try {
    return [plan ? await resolveAction(action, plan, file, editor) : action];
  } catch (error) {
    if (error instanceof UserError) return [];
    throw error;
  }
}

function quickFix(title: string, finding: Finding, { tree }: OpenFile): CodeAction {
  return { title, kind: CodeActionKind.QuickFix, diagnostics: [diagnosticOf(finding, (path) => uriOf(tree, path))] };
}

function fixesOf(finding: Finding, file: OpenFile, editor: EditorAbilities): CodeAction[] {
  const { fingerprint, path } = finding;
  return finding.fixes.map(({ title, safety, edits, isDeferred }, index) => {
    const action = quickFix(safety === "safe" ? title : `${title} (may change behaviour)`, finding, file);
    if (isDeferred || edits.some((edit) => (edit.path ?? path) !== path))
      return { ...action, data: { type: "one", uri: file.document.uri, fingerprint, index } };
    const own: EditsByPath = new Map([
      [path, edits.map(({ range, text }) => ({ range: editorRangeOf(range), newText: text }))],
    ]);
    return {
      ...action,
      isPreferred: index === 0 && safety === "safe",
      edit: workspaceEditOf(own, file.tree, versionsOf(file, editor)),
    };
  });
}

function suppressionsOf(findings: readonly Finding[], file: OpenFile, editor: EditorAbilities): CodeAction[] {
  const { tree, path } = file;
  const bytes = findings.length > 0 && isCSharpPath(path) ? tree.overlay().get(path) : undefined;
  if (!bytes) return [];
  const source = new Source(path, bytes);
  const distinct = new Map(findings.map((finding) => [`${finding.start.line} ${finding.ruleId}`, finding]));
  return [...distinct.values()].flatMap((finding) => {
    const edit = suppressionOf(finding, source);
    if (!edit) return [];
    const edits = new Map([[path, [textEditOf(edit, source)]]]);
    return {
      ...quickFix(`Suppress ${finding.ruleId} on this line`, finding, file),
      edit: workspaceEditOf(edits, tree, versionsOf(file, editor)),
    };
  });
}
