import {
  bodyOf,
  defineRule,
  enclosingFunction,
  LAMBDA_KINDS,
  nameOf,
  outermost,
  type FileView,
  type RuleContext,
  type Summary,
  type SyntaxNode,
} from "#api";

const CALLBACK = "System.Net.Security.RemoteCertificateValidationCallback";

function returnsOnlyTrue(declaration: SyntaxNode, { types }: FileView): boolean {
  const body = bodyOf(declaration);
  if (body?.kind !== "block") return types.constantOf(body) === true;
  const returns = body.descendants("return_statement").filter((node) => enclosingFunction(node) === declaration);
  return returns.length > 0 && returns.every(({ children }) => types.constantOf(children[0]) === true);
}

const ACCEPTS_ALL: Summary<boolean> = { id: "accepts-every-certificate", depth: 1, compute: returnsOnlyTrue };

/** Where a callback can be handed over: as an argument, an assigned value or a result. */
function isValue(node: SyntaxNode): boolean {
  const { parent, role } = outermost(node);
  if (parent?.kind === "assignment_expression") return role === "right" && !parent.token("-=");
  return (
    role !== "name" &&
    /^(?:argument|variable_declarator|return_statement|arrow_expression_clause)$/.test(parent?.kind ?? "")
  );
}

function acceptsAll(callback: SyntaxNode, context: RuleContext): boolean {
  if (LAMBDA_KINDS.includes(callback.kind)) return returnsOnlyTrue(callback, context);
  const { types, tree, summaryOf } = context;
  const symbol = types.symbolOf(callback);
  const methods = symbol ? [symbol] : types.candidatesOf(callback);
  return methods.some((method) => {
    if (method.symbolKind !== "member" || method.parameters.length !== 4) return false;
    if (method.kind === "method") return summaryOf(ACCEPTS_ALL, method) === true;
    const local = tree.root.descendants("local_function_statement").filter((node) => nameOf(node) === method.name);
    return local.some((node) => types.declaredBy(node) === method.definition && returnsOnlyTrue(node, context));
  });
}

function check(callback: SyntaxNode, context: RuleContext): void {
  if (!isValue(callback)) return;
  const { types, report } = context;
  const holder = outermost(callback).parent?.parent?.parent;
  const isWrapped = holder?.kind === "object_creation_expression" && types.of(holder).is(CALLBACK);
  if (!(isWrapped || types.expectedOf(callback).is(CALLBACK)) || !acceptsAll(callback, context)) return;
  const message =
    "This callback accepts every certificate, so anyone on the network can pose as the server. Check its SslPolicyErrors.";
  report(isWrapped ? holder : callback, message);
}

export default defineRule({
  id: "CA5359",
  name: "certificate-validation-disabled",
  category: "security",
  severity: "warning",
  cwe: [295],
  summary: "A certificate callback always returns true.",
  explanation: {
    why: "The certificate is the only proof of who is at the other end. A `RemoteCertificateValidationCallback` that accepts them all keeps the encryption, but lets whoever intercepts the connection hold its other key.",
    bad: `using System.Net.Security;

SslStream Wrap(Stream stream) => new SslStream(stream, false, (sender, certificate, chain, errors) => true);`,
    good: `using System.Net.Security;

SslStream Wrap(Stream stream) =>
    new SslStream(stream, false, (sender, certificate, chain, errors) => errors == SslPolicyErrors.None);`,
    suppress:
      "In a test against a local server with a self-signed certificate. Comparing its thumbprint is better still.",
    differences: "It is quiet where the callback is removed with `-=`.",
  },
  triggers: ["CertificateValidationCallback", "SslStream", "SslPolicyErrors"],
  on: {
    lambda_expression: check,
    anonymous_method_expression: check,
    identifier: check,
    member_access_expression: check,
  },
});
