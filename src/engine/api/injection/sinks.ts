// The calls and properties that request data must not reach. All injection rules share one pass over the code and
// one summary of each method, so their sinks stand together.
import { flowOwnerOf } from "../../../semantics/flow/graph.js";
import { identifiersNamed } from "../../../semantics/flow/reaching.js";
import type { SemanticModel } from "../../../semantics/model.js";
import type { Type } from "../../../semantics/symbols.js";
import { argumentsOf, nameOf, outermost, receiverOf } from "../../../syntax/shapes.js";
import type { SyntaxNode } from "../../../syntax/tree.js";
import { possibleCallsOf } from "../possible-calls.js";
import { callTaking } from "../results.js";
import { isInert } from "./library-effects.js";
import { lineageOf, webNamesAt, webNamesOf } from "./web-types.js";

export const RULE_IDS = {
  html: "CA3002",
  path: "CA3003",
  ldap: "CA3005",
  process: "CA3006",
  redirect: "CA3007",
  xpath: "CA3008",
  regex: "CA3012",
};

export type InjectionKind = keyof typeof RULE_IDS;

export interface Target {
  readonly kind: InjectionKind;
  /** As a message names it: `File.Delete`. */
  readonly api: string;
  /** The call, assignment or cast. */
  readonly use: SyntaxNode;
}

/**
 * Types, members and parameters, each separated by spaces. A type with no namespace is one of ASP.NET's. `*` is any
 * member, and `new` a constructor. A number is the position of an argument, which serves where the type is unknown.
 */
type Row = readonly [kind: InjectionKind, types: string, members: string, parameters?: string];

const PATHS = "path fileName sourceFileName destFileName destinationFileName sourceDirName destDirName";
const CONTROLLERS = "Controller ApiController PageModel";
const RESULTS = "Results TypedResults";

// prettier-ignore
const CALLS: readonly Row[] = [
  ["html", "HttpResponse HttpResponseWritingExtensions", "Write WriteAsync", "0 text"],
  ["html", "HtmlString MvcHtmlString MarkupString", "new Create", "0"],
  ["html", "HtmlHelper IHtmlHelper", "Raw", "0"],
  ["html", "HtmlContentBuilder IHtmlContentBuilder TagHelperContent HtmlContentBuilderExtensions", "AppendHtml AppendHtmlLine SetHtmlContent", "encoded"],
  ["html", "RenderTreeBuilder", "AddMarkupContent", "1"],
  ["html", "LiteralControl", "new", "0"],
  ["html", `${CONTROLLERS} ${RESULTS}`, "Content Text", "0"],
  ["path", "System.IO.File System.IO.Directory System.IO.FileInfo System.IO.DirectoryInfo", "*", PATHS],
  ["path", "System.IO.FileStream System.IO.StreamReader System.IO.StreamWriter", "new", "path"],
  ["path", `${CONTROLLERS} ${RESULTS} PhysicalFileResult FilePathResult`, "PhysicalFile new", "0"],
  ["path", RESULTS, "File", "path"],
  ["path", "HttpResponse SendFileResponseExtensions", "WriteFile TransmitFile SendFileAsync", "0"],
  ["path", "HttpPostedFile FileUpload", "SaveAs", "0"],
  ["ldap", "System.DirectoryServices.DirectorySearcher", "new", "0 1 filter"],
  ["ldap", "System.DirectoryServices.DirectoryEntry", "new Exists", "0"],
  ["ldap", "System.DirectoryServices.Protocols.SearchRequest", "new", "0 1"],
  ["process", "System.Diagnostics.Process System.Diagnostics.ProcessStartInfo", "Start new", "fileName arguments"],
  ["redirect", `HttpResponse ResponseExtensions ${CONTROLLERS} ${RESULTS}`, "Redirect RedirectPermanent RedirectPreserveMethod RedirectPermanentPreserveMethod", "0"],
  ["redirect", "RedirectResult", "new", "0"],
  ["xpath", "System.Xml.XmlNode System.Xml.XPath.XPathNavigator System.Xml.XPath.XPathExpression", "SelectNodes SelectSingleNode Select Compile Evaluate Matches", "xpath"],
  ["xpath", "System.Xml.XPath.Extensions", "XPathSelectElement XPathSelectElements XPathEvaluate", "expression"],
  ["regex", "System.Text.RegularExpressions.Regex", "new IsMatch Match Matches Replace Split Count EnumerateMatches EnumerateSplits", "pattern"],
];

// prettier-ignore
const PROPERTIES: readonly Row[] = [
  ["html", "Label Literal LiteralControl HyperLink LinkButton TableCell CheckBox RadioButton ITextControl", "Text"],
  ["html", "HtmlContainerControl HtmlGenericControl HtmlAnchor HtmlTableCell TagBuilder", "InnerHtml"],
  ["html", "ContentResult", "Content"],
  ["ldap", "System.DirectoryServices.DirectorySearcher System.DirectoryServices.Protocols.SearchRequest", "Filter"],
  ["ldap", "System.DirectoryServices.DirectoryEntry", "Path"],
  ["process", "System.Diagnostics.ProcessStartInfo", "FileName Arguments"],
  ["redirect", "HttpResponse", "RedirectLocation"],
  ["redirect", "IHeaderDictionary", "Location"],
  ["xpath", "System.Xml.Schema.XmlSchemaXPath XmlDataSource", "XPath"],
];

/** The triggers of the tables above: code in which none of these occurs has no sink. */
export const SINK_WORDS = new RegExp(
  [
    String.raw`(?:File|\bDirectory|\bProcess|Regex)\s*\.\s*[A-Z]|(?:Physical|Write|Transmit|Send|s\.)File|SaveAs|\.(?:Copy|Move)To\(`,
    String.raw`\b(?:FileStream|Stream(?:Reader|Writer)|(?:File|Directory)Info|FilePathResult|Regex)\b\s*(?:\(|\w+\s*=)|StartInfo`,
    String.raw`\.(?:Arguments|FileName|Text|Filter|Location)\s*\+?=[^=>]|Directory(?:Searcher|Entry)|SearchRequest|Redirect`,
    String.raw`Html|Markup|LiteralControl|ContentResult|html|[rR]esponse\s*\.\s*Write|XPath|Navigator|Select(?:Single)?Node|[nN]av\w*\.`,
  ].join("|"),
);

function byMember(rows: readonly Row[]): (name: string) => Row[] {
  const map = new Map<string, Row[]>();
  for (const row of rows) for (const name of row[2].split(" ")) map.set(name, [...(map.get(name) ?? []), row]);
  return (name) => [...(map.get(name) ?? []), ...(map.get("*") ?? [])];
}

const [callsNamed, propertiesNamed] = [byMember(CALLS), byMember(PROPERTIES)];

/** What a value is handed to, if that is a sink. */
export function targetOf(value: SyntaxNode, types: SemanticModel): Target | undefined {
  const { parent, role } = value;
  if (parent?.kind === "cast_expression" && nameOf(parent.field("type")) === "MarkupString")
    return { kind: "html", api: "MarkupString", use: parent };
  const call = value === outermost(value) ? callTaking(value) : undefined;
  if (call && isInert(call)) return undefined;
  const isAssigned = parent?.kind === "assignment_expression" && role === "right";
  const target = isAssigned ? assignedTarget(parent, types) : call && calledTarget(call, value, types);
  return target && (target.kind !== "html" || isServedAsHtml(target, types)) ? target : undefined;
}

function ownerAmong(names: string, type: Type | undefined, webNames: readonly string[]): string | undefined {
  const lineage = lineageOf(type);
  for (const name of names.split(" ")) {
    const simple = name.slice(name.lastIndexOf(".") + 1);
    const isMeant =
      simple === name
        ? webNames.includes(name)
        : lineage.some((each) => (each.isKnown ? each.is(name) : each.name === simple));
    if (isMeant) return simple;
  }
  return undefined;
}

function assignedTarget(assignment: SyntaxNode, types: SemanticModel): Target | undefined {
  const left = assignment.field("left");
  const rows = propertiesNamed(nameOf(left));
  const holder = assignment.parent?.kind === "initializer_expression" ? assignment.parent.parent : receiverOf(left);
  if (rows.length === 0 || !holder) return undefined;
  // In `new Process { StartInfo = { FileName = name } }`, the holder is a property.
  const object = holder.kind === "assignment_expression" ? (holder.field("left") ?? holder) : holder;
  for (const [kind, owners] of rows) {
    const owner = ownerAmong(owners, types.of(object), webNamesAt(object, types));
    if (owner) return { kind, api: `${owner}.${nameOf(left)}`, use: assignment };
  }
  return undefined;
}

function calledTarget(call: SyntaxNode, value: SyntaxNode, types: SemanticModel): Target | undefined {
  const isCreation = call.kind !== "invocation_expression";
  const name = isCreation ? "new" : nameOf(call);
  const calls = possibleCallsOf(call, types);
  const method = calls[0]?.method;
  const holder = isCreation ? call : receiverOf(call);
  const type = method?.containingType ?? (holder ? types.of(holder) : types.enclosingType(call));
  // A project's own method is judged by its body, whatever its class inherits.
  const isOwn =
    method !== undefined && method.paths.length > 0 && !/^(?:System|Microsoft)\./.test(type?.fullName ?? "");
  if (isOwn) return undefined;
  const webNames = !method && holder ? webNamesAt(holder, types) : webNamesOf(type, call.tree);
  const position = argumentsOf(call).findIndex((argument) => argument.value === value);
  const parameters = calls.map((each) => each.arguments.find((bound) => bound.value === value)?.parameter);
  for (const [kind, owners, , list = ""] of callsNamed(name)) {
    const owner = ownerAmong(owners, type, webNames);
    const listed = list.split(" ");
    const named = parameters.filter((parameter) => parameter && listed.includes(parameter.name));
    // A value of unknown type may as well be a stream as a path.
    const isByName = named.length > 0 && (named.length === parameters.length || kind !== "path" || isKeyed(value));
    if (owner && (isByName || listed.includes(String(position))))
      return { kind, api: isCreation ? `new ${owner}` : `${owner}.${name}`, use: call };
  }
  return undefined;
}

/** `Request["name"]` is text, though its type may be unknown. */
function isKeyed(value: SyntaxNode): boolean {
  return value.kind === "element_access_expression";
}

/** `Content` sends plain text unless told otherwise. What is written to the response is a page unless told otherwise. */
function isServedAsHtml({ api, use }: Target, types: SemanticModel): boolean {
  const isHtml = (node: SyntaxNode | undefined): boolean =>
    /html/i.test(String(types.constantOf(node) ?? nameOf(node)));
  const declared = identifiersNamed("ContentType", flowOwnerOf(use)).flatMap((name) => {
    const assignment = name.parent?.kind === "member_access_expression" ? name.parent.parent : name.parent;
    return assignment?.kind === "assignment_expression" ? [assignment.field("right")] : [];
  });
  if (api.startsWith("HttpResponse")) return declared.length === 0 || declared.some(isHtml);
  if (api === "ContentResult.Content") return declared.some(isHtml);
  if (!/^(?:\w*Controller|PageModel|\w*Results)\./.test(api)) return true;
  return isHtml(argumentsOf(use)[1]?.value);
}
