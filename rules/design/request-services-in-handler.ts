import {
  addUsing,
  argumentsOf,
  callMadeOn,
  defineRule,
  freshName,
  hasApi,
  identifiersNamed,
  insertAfter,
  insertBefore,
  losesComments,
  nameOf,
  outermost,
  parametersOf,
  receiverOf,
  removeWithLine,
  replace,
  unsafeFix,
  unwrap,
  variableOf,
  type Edit,
  type Fix,
  type RuleContext,
  type SemanticModel,
  type SyntaxNode,
} from "#api";

export default defineRule({
  id: "CSG0202",
  name: "request-services-in-handler",
  category: "design",
  severity: "info",
  summary: "A minimal API handler fetches a service from `RequestServices`.",
  explanation: {
    why: "A handler can take the service as a parameter. Its needs then show in its signature, and a test can call it without building a service provider.",
    bad: `using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

void MapTime(WebApplication app) =>
    app.MapGet("/time", (HttpContext context) => context.RequestServices.GetRequiredService<TimeProvider>().GetUtcNow());`,
    good: `using Microsoft.AspNetCore.Builder;

void MapTime(WebApplication app) => app.MapGet("/time", (TimeProvider clock) => clock.GetUtcNow());`,
    fix: "Adds a parameter to the lambda. For `GetService` it is nullable and marked `[FromServices]`, so that a missing service is still allowed. It is unsafe because the service is then made for every request, before the handler runs.",
    suppress: "When the service is costly to make and only a rare branch needs it.",
  },
  fix: "unsafe",
  calls: ["MapGet", "MapPost", "MapPut", "MapDelete", "MapPatch", "MapMethods", "MapFallback", "Map"],
  triggers: ["RequestServices"],
  on: {
    invocation_expression(mapping, context) {
      const { types, project, report } = context;
      const handler = handlerOf(mapping, types);
      const uses = handler ? identifiersNamed("RequestServices", handler) : [];
      if (!handler || uses.length === 0 || !hasApi(project, { core: 6 }) || !mapsEndpoint(mapping, types)) return;
      for (const { parent: services } of uses) {
        const call = services && callMadeOn(services);
        const service = call?.field("function")?.field("name")?.child("type_argument_list")?.children[0];
        if (!call || !service || !/^Get(?:Required)?Service$/.test(nameOf(call))) continue;
        const holder = receiverOf(services);
        if (!types.of(holder).is("Microsoft.AspNetCore.Http.HttpContext")) continue;
        const owner = variableOf(nameOf(holder) === "HttpContext" ? (receiverOf(holder) ?? holder) : holder, types);
        if (!owner) continue;
        if (!parametersOf(handler).some((parameter) => variableOf(parameter, types) === owner)) continue;
        const fix =
          handler.kind === "lambda_expression" && project.languageVersion >= 10
            ? hoist(call, service, handler, context)
            : undefined;
        report(call, `The handler fetches ${service.text} from RequestServices. Take it as a parameter.`, fix);
      }
    },
  },
});

/** The lambda that is passed, or the declaration in this file of the method that is. */
function handlerOf(mapping: SyntaxNode, types: SemanticModel): SyntaxNode | undefined {
  const argument = argumentsOf(mapping).at(-1);
  const handler = argument && unwrap(argument.value);
  if (handler?.kind !== "identifier" && handler?.kind !== "member_access_expression")
    return handler?.kind === "lambda_expression" ? handler : undefined;
  const method = types.symbolOf(handler);
  if (method?.symbolKind !== "member") return undefined;
  return identifiersNamed(method.name, mapping.tree.root)
    .map(({ parent }) => parent)
    .find((declaration) => declaration?.field("parameters") && types.declaredBy(declaration) === method.definition);
}

function mapsEndpoint(mapping: SyntaxNode, types: SemanticModel): boolean {
  return types
    .candidatesOf(mapping)
    .some(({ containingType }) => containingType?.is("Microsoft.AspNetCore.Builder.EndpointRouteBuilderExtensions"));
}

function hoist(call: SyntaxNode, service: SyntaxNode, lambda: SyntaxNode, context: RuleContext): Fix | undefined {
  const { types } = context;
  const parameters = parametersOf(lambda);
  const last = parameters.at(-1);
  if (!last || last.token("=") || losesComments(call) || types.of(service).isValueType) return undefined;
  const statement = soleDeclarationOf(call, lambda, types);
  const wanted = nameOf(service)
    .replace(/^I(?=[A-Z])/, "")
    .replace(/^[A-Z]+?(?=[A-Z][a-z]|[a-z]|$)/, (start) => start.toLowerCase());
  const name = statement
    ? (outermost(call).parent?.field("name")?.text ?? wanted)
    : freshName(wanted || "service", lambda, types);
  const isOptional = nameOf(call) === "GetService";
  const added = isOptional ? `[FromServices] ${service.text}? ${name}` : `${service.text} ${name}`;
  // A lambda with no parameter types is a `RequestDelegate`, which takes nothing but the context.
  const isUntyped = !last.field("type");
  const isBare = last.kind === "implicit_parameter";
  const edits: (Edit | undefined)[] = [
    isUntyped ? insertBefore(last, `${isBare ? "(" : ""}HttpContext `) : undefined,
    insertAfter(last, `, ${added}${isBare ? ")" : ""}`),
    statement ? removeWithLine(statement, context.source) : replace(call, name),
  ];
  const usings = [isUntyped && "Microsoft.AspNetCore.Http", isOptional && "Microsoft.AspNetCore.Mvc"];
  return unsafeFix(
    "Take it as a parameter",
    ...edits,
    ...usings.map((namespace) => (namespace ? addUsing(context, namespace, lambda) : undefined)),
  );
}

/** `var clock = CALL;` directly in the handler, if the parameter can take the variable's place. */
function soleDeclarationOf(call: SyntaxNode, lambda: SyntaxNode, types: SemanticModel): SyntaxNode | undefined {
  const declarator = outermost(call).parent;
  const statement = declarator?.parent?.parent;
  const variable = declarator?.kind === "variable_declarator" ? variableOf(declarator, types) : undefined;
  if (!variable || statement?.parent?.parent !== lambda || statement.kind !== "local_declaration_statement")
    return undefined;
  const isAlone = declarator?.parent?.childrenOf("variable_declarator").length === 1 && !statement.token("using");
  const keepsType = declarator?.parent?.field("type")?.kind === "implicit_type" || variable.type.equals(types.of(call));
  return isAlone && keepsType && !losesComments(statement) ? statement : undefined;
}
