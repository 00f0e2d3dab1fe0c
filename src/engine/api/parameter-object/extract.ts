// The edits that replace a method's parameters with one object, in every file.
import { identifiersNamed } from "../../../semantics/flow/index.js";
import { argumentsOf, nameNodeOf } from "../../../syntax/shapes.js";
import { insertAfter, insertBefore, replace } from "../../edits.js";
import type { Edit } from "../../finding.js";
import type { ProjectSearch } from "../../rule.js";
import { callSitesOf, type CallSite } from "../method-uses.js";
import { indentOf } from "../rewriting.js";
import { rewriteBody } from "./body.js";
import { declarationLines } from "./declaration.js";
import { isCitedWithParameters, moveDocumentation } from "./documentation.js";
import { nameAt, placementOf, type Placement } from "./placement.js";
import type { ObjectForm, ParameterObject } from "./plan.js";

const VARIABLE_NAMES = ["parameters", "arguments", "args", "input"];

/** Undefined unless the result is sure to compile. */
export function extractParameterObject(
  object: ParameterObject,
  form: ObjectForm,
  search: ProjectSearch,
): Edit[] | undefined {
  const { method, file } = object;
  if (search.filesMentioning(method.name).some(({ source }) => isCitedWithParameters(method.name, source.text)))
    return undefined;
  const placement = placementOf(object, search);
  const sites = placement && callSitesOf(method, search);
  const own = placement && sites && rewriteDeclaration(object, form, placement);
  if (!own) return undefined;

  // A call is seen once in each `#if` variant of its file, and must come out the same in all of them.
  const calls = new Map<string, Edit[]>();
  for (const site of sites) {
    const key = `${site.file.source.path}:${site.node.field("arguments")?.start}`;
    const edits = rewriteCall(site, object, form, placement)?.map((edit) => ({ ...edit, path: site.file.source.path }));
    if (!edits || JSON.stringify(calls.get(key) ?? edits) !== JSON.stringify(edits)) return undefined;
    calls.set(key, edits);
  }
  return [...[...calls.values()].flat(), ...own.map((edit) => ({ ...edit, path: file.source.path }))];
}

function rewriteDeclaration(object: ParameterObject, form: ObjectForm, placement: Placement): Edit[] | undefined {
  const { name, declaration, slots, file } = object;
  const variable = VARIABLE_NAMES.find((candidate) => identifiersNamed(candidate, declaration).length === 0);
  const body = variable === undefined ? undefined : rewriteBody(object, variable);
  const [first, last] = [slots[0]?.node, slots.at(-1)?.node];
  if (!variable || !body || !first || !last) return undefined;

  const { edits: documentation, descriptions } = moveDocumentation(object, variable);
  const outer = declaration.parent?.parent ?? declaration;
  const step = indentOf(declaration).slice(indentOf(outer).length) || "    ";
  const accessors = file.project.languageVersion >= 6 ? "{ get; }" : "{ get; private set; }";
  const lines = declarationLines(object, form, {
    accessibility: placement.accessibility,
    step,
    descriptions,
    accessors,
  });
  const indent = indentOf(placement.after);
  const text = lines.map((line) => line && indent + line).join("\n");
  const start = object.method.isExtension ? first.start : (first.parent?.token("(")?.end ?? first.start);
  return [
    ...documentation,
    replace({ start, end: last.end }, `${name} ${variable}`),
    ...body,
    insertAfter({ start: 0, end: endOfLineAfter(placement) }, `\n\n${text}`),
  ];
}

/** A comment on the closing brace's line stays with it. */
function endOfLineAfter({ after }: Placement): number {
  return after.end + (/^[ \t]*\/\/[^\r\n]*/.exec(after.tree.text.slice(after.end, after.end + 1000))?.[0].length ?? 0);
}

/** The arguments stay as they are, in their order, inside `new …( )`. */
function rewriteCall(
  site: CallSite,
  object: ParameterObject,
  form: ObjectForm,
  placement: Placement,
): Edit[] | undefined {
  const { node, file } = site;
  const name = nameAt(site, object, placement);
  const list = node.field("arguments");
  const [open, close] = [list?.token("("), list?.token(")")];
  if (!name || !open || !close || file.types.inExpressionTree(node) !== "no") return undefined;

  const all = argumentsOf(node);
  const passesReceiver = object.method.isExtension && !file.types.callOf(node)?.receiver;
  if (passesReceiver && (all[0]?.name !== undefined || all.length < 2)) return undefined;
  const moved = all.slice(Number(passesReceiver));
  const renames = moved.flatMap(({ node: argument, name: label }) => {
    const slot = form === "record" && object.slots.find(({ parameter }) => parameter.name === label);
    const labelNode = nameNodeOf(argument);
    return slot && labelNode ? replace(labelNode, slot.property) : [];
  });
  const begin =
    passesReceiver && moved[0] ? insertBefore(moved[0].node, `new ${name}(`) : insertAfter(open, `new ${name}(`);
  return [begin, ...renames, insertBefore(close, ")")];
}
