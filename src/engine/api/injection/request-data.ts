// Where the data of a web request enters the code.
import { identifiersNamed, variableOf } from "../../../semantics/flow/reaching.js";
import type { SemanticModel } from "../../../semantics/model.js";
import type { Attribute, Member, Parameter, Type } from "../../../semantics/symbols.js";
import { argumentsOf, initializerOf, nameOf, outermost, receiverOf, unwrap } from "../../../syntax/shapes.js";
import type { SyntaxNode, SyntaxTree } from "../../../syntax/tree.js";
import { callTaking } from "../results.js";
import { elementTypeOf, isHarmless, isText } from "./data-types.js";
import { isWebFile, lineageOf, webNamesAt, webNamesOf } from "./web-types.js";

const words = (list: string): Set<string> => new Set(list.split(/\s+/));

/** The request's own address. A redirect to it stays on the site. */
export const ADDRESS_MEMBERS = words(`Path PathInfo RawUrl Url RequestUri FilePath GetDisplayUrl GetEncodedUrl
  GetEncodedPathAndQuery`);
const REQUEST_MEMBERS = words(`Query QueryString Form Params Headers Cookies RouteValues Body BodyReader InputStream
  Files Content ContentType UserAgent UrlReferrer UserLanguages AcceptTypes ServerVariables Unvalidated ReadFormAsync
  ReadFromJsonAsync BinaryRead GetBufferedInputStream GetBufferlessInputStream GetQueryNameValuePairs`);
const CONTROL_MEMBERS = new Map([
  ["Text", words("TextBox")],
  ["Value", words("HiddenField HtmlInputText HtmlInputHidden HtmlInputPassword HtmlInputControl HtmlTextArea")],
  ["FileName", words("FileUpload HttpPostedFile")],
  ["PostedFile", words("FileUpload HtmlInputFile")],
  ["GetRouteValue", words("HttpContext")],
]);

const BINDING_ATTRIBUTES = words("FromQuery FromRoute FromForm FromBody FromHeader FromUri AsParameters BindProperty");
const SERVICE_ATTRIBUTES = words("FromServices FromKeyedServices BindNever");
const CONTROLLER_BASES = words("Controller ApiController AsyncController ODataController");
const ROUTING_ATTRIBUTE = /^(?:Http(?:Get|Post|Put|Delete|Patch|Head|Options)|Route|AcceptVerbs|(?:Api)?Controller)$/;
const PAGE_HANDLER = /^On(?:Get|Post|Put|Delete|Patch|Head)/;
const UPLOADS = words("IFormFile IFormFileCollection IFormCollection FormCollection HttpPostedFile HttpPostedFileBase");
const MAP_WITH_BODY = words("MapPost MapPut MapPatch MapMethods");

export const MAP_METHODS: readonly string[] = [...MAP_WITH_BODY, "MapGet", "MapDelete", "MapFallback"];

/** One of these is in any file that takes in request data. */
export const REQUEST_TRIGGERS: readonly string[] = [
  ...words("Controller Request HttpContext HttpGet HttpPost HttpPut HttpDelete HttpPatch PageModel OnGet OnPost"),
  ...words("WebControls HtmlControls Page_Load _Click TextBox HttpPostedFile"),
  ...BINDING_ATTRIBUTES,
  ...MAP_METHODS,
];

/** Whether an expression reads the request or a form control, or a parameter is filled from the request. */
export function isRequestData(node: SyntaxNode, types: SemanticModel): boolean {
  switch (node.kind) {
    case "parameter":
      return isBoundParameter(node, types);
    case "element_access_expression":
      return isOnRequest(node, types);
    case "identifier":
      return isBoundProperty(node, types);
    case "member_access_expression":
    case "invocation_expression": {
      if (node.role === "function") return false;
      const name = nameOf(node);
      if (REQUEST_MEMBERS.has(name) || ADDRESS_MEMBERS.has(name)) return isOnRequest(node, types);
      const controls = CONTROL_MEMBERS.get(name);
      if (controls && isOnControl(node, controls, types)) return true;
      if (name === "Values") return nameOf(receiverOf(node)) === "RouteData" && isInWebClass(node, types);
      return receiverOf(node)?.kind === "this" && isBoundProperty(node, types);
    }
    default:
      return false;
  }
}

/** These members have common names, and few of their receivers are worth the cost of a type. */
function isOnRequest(access: SyntaxNode, types: SemanticModel): boolean {
  const receiver = receiverOf(access);
  if (!receiver) return false;
  const declaration = variableOf(unwrap(receiver), types)?.declaration;
  const declarator = declaration?.kind === "parameter" ? declaration : declaration?.parent;
  const hints = declarator
    ? [declarator.field("type"), declarator.parent?.field("type"), initializerOf(declarator)]
    : [unwrap(receiver)];
  return hints.some((hint) => /request/i.test(nameOf(hint))) && webNamesAt(receiver, types).includes("HttpRequest");
}

function isOnControl(access: SyntaxNode, controls: ReadonlySet<string>, types: SemanticModel): boolean {
  const receiver = receiverOf(access);
  if (!receiver || (access.kind !== "invocation_expression" && !isWebFile(access.tree, "classic"))) return false;
  return webNamesAt(receiver, types).some((name) => controls.has(name));
}

export function isInWebClass(node: SyntaxNode, types: SemanticModel): boolean {
  return webNamesOf(types.enclosingType(node), node.tree).length > 0;
}

function hasAny(attributes: Pick<Parameter, "attribute">, names: ReadonlySet<string>): boolean {
  return [...names].some((name) => attributes.attribute(name));
}

/** Validation attributes that leave no room for an attack. */
export function isConstrained(symbol: Pick<Parameter, "attribute">): boolean {
  return (symbol.attribute("RegularExpression") ?? symbol.attribute("AllowedValues")) !== undefined;
}

const boundNames = new WeakMap<SyntaxTree, ReadonlySet<string>>();

function isBoundProperty(use: SyntaxNode, types: SemanticModel): boolean {
  let names = boundNames.get(use.tree);
  if (!names) {
    const attributes = use.tree.root.descendants("attribute");
    const properties = attributes.flatMap((attribute) => {
      const holder = attribute.parent?.parent;
      if (nameOf(attribute) === "BindProperties") return holder?.descendants("property_declaration") ?? [];
      return holder?.kind === "property_declaration" && BINDING_ATTRIBUTES.has(nameOf(attribute)) ? [holder] : [];
    });
    boundNames.set(use.tree, (names = new Set(properties.map(nameOf))));
  }
  if (names.size === 0 || !names.has(nameOf(use)) || use.role === "name") return false;
  const symbol = types.symbolOf(use);
  return symbol?.symbolKind === "member" && symbol.kind === "property" && isInWebClass(use, types);
}

function isBoundParameter(node: SyntaxNode, types: SemanticModel): boolean {
  const owner = node.parent?.parent;
  if (!owner || owner.child("declaration_list")) return false;
  const route = routeOf(owner);
  if (!route && !node.child("attribute_list") && !isAction(owner, types)) return false;
  const parameter = types.declaredBy(node);
  if (parameter?.symbolKind !== "parameter") return false;
  if (route) return isBoundByRoute(parameter, route);
  if (!canBeBound(parameter)) return false;
  return hasAny(parameter, BINDING_ATTRIBUTES) || (isAction(owner, types) && !isService(parameter.type));
}

function canBeBound(parameter: Parameter): boolean {
  return !isHarmless(parameter.type) && !hasAny(parameter, SERVICE_ATTRIBUTES) && !isConstrained(parameter);
}

function isService(type: Type): boolean {
  if (UPLOADS.has(type.name) || elementTypeOf(type)) return false;
  return type.kind === "interface" || !type.isKnown || type.namespace.startsWith("Microsoft.AspNetCore");
}

/** A minimal API fills a parameter from the request or from its services, and only the type can tell which. */
export function isBoundByRoute(parameter: Parameter, route: SyntaxNode): boolean {
  if (!canBeBound(parameter)) return false;
  const type = elementTypeOf(parameter.type) ?? parameter.type;
  if (hasAny(parameter, BINDING_ATTRIBUTES) || isText(parameter.type) || isText(type) || UPLOADS.has(type.name))
    return true;
  const isPlainData = type.has("record") || type.members.every(({ kind }) => kind !== "method" && kind !== "field");
  return (
    MAP_WITH_BODY.has(nameOf(route)) &&
    type.paths.length > 0 &&
    type.kind !== "interface" &&
    type.isFullyKnown &&
    isPlainData
  );
}

/** The `MapGet` or the like that takes this expression for its handler. */
export function routeTaking(handler: SyntaxNode): SyntaxNode | undefined {
  const call = callTaking(handler);
  const isRoute = call && MAP_METHODS.includes(nameOf(call)) && argumentsOf(call).at(-1)?.value === outermost(handler);
  return isRoute ? call : undefined;
}

function routeOf(handler: SyntaxNode): SyntaxNode | undefined {
  if (handler.kind === "lambda_expression" || handler.kind === "anonymous_method_expression")
    return routeTaking(handler);
  const scope = handler.kind === "local_function_statement" ? handler.ancestor("block", "compilation_unit") : undefined;
  return scope && identifiersNamed(nameOf(handler), scope).map(routeTaking).find(Boolean);
}

function isAction(declaration: SyntaxNode, types: SemanticModel): boolean {
  const method = declaration.kind === "method_declaration" ? types.declaredBy(declaration) : undefined;
  if (method?.symbolKind !== "member" || method.accessibility !== "public" || method.has("static")) return false;
  if (method.attribute("NonAction") ?? method.attribute("NonHandler")) return false;
  const names = webNamesOf(method.containingType, declaration.tree);
  if (names.includes("PageModel")) return PAGE_HANDLER.test(method.name);
  return isInController(method) && !(method.has("override") && !method.overridden?.paths.length);
}

function isInController(method: Member): boolean {
  const lineage = lineageOf(method.containingType);
  if (method.containingType?.attribute("NonController")) return false;
  const isRouting = ({ name, type }: Attribute): boolean => ROUTING_ATTRIBUTE.test(name) && isFromWeb(type);
  return (
    lineage.some((type) => isFromWeb(type) && CONTROLLER_BASES.has(type.name.replace(/Base$/, ""))) ||
    (method.containingType?.name.endsWith("Controller") === true &&
      [method, ...lineage].some(({ attributes }) => attributes.some(isRouting)))
  );
}

function isFromWeb({ isKnown, namespace }: Type): boolean {
  return !isKnown || namespace.startsWith("Microsoft.AspNetCore") || namespace.startsWith("System.Web");
}
