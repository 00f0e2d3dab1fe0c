import {
  argumentsOf,
  defineRule,
  apiSurfaceOption,
  enclosingFunction,
  insertBefore,
  isInApiSurface,
  mayCreateException,
  nameOf,
  parametersOf,
  replace,
  unsafeFix,
  type BoundArgument,
  type Fix,
  type Member,
  type Parameter,
  type RuleContext,
  type SyntaxNode,
} from "#api";

type Context = RuleContext<{ api_surface: readonly string[] }>;

function isParameterName({ name, type }: Parameter): boolean {
  return (name === "paramName" || name === "parameterName") && type.is("System.String");
}

/** What a `paramName` may say here. */
function namesInScope(creation: SyntaxNode, member: Member): string[] {
  const names = [...member.parameters, ...member.typeArguments].map(({ name }) => name);
  for (let owner = enclosingFunction(creation); owner; owner = enclosingFunction(owner)) {
    const typeParameters = owner.child("type_parameter_list")?.children ?? [];
    names.push(...[...parametersOf(owner), ...typeParameters].map(nameOf));
  }
  const receiver = creation.ancestor("extension_declaration")?.descendants("receiver_parameter")[0];
  return [...names, ...(receiver ? [nameOf(receiver)] : []), ...(takesValue(creation) ? ["value"] : [])];
}

function takesValue(node: SyntaxNode): boolean {
  const accessor = node.ancestor("accessor_declaration");
  return accessor !== undefined && !accessor.token("get");
}

/** `options.Port` and `items[0]` name a part of a parameter. */
function namesPartOf(text: string, name: string): boolean {
  return text.startsWith(name) && /^(?:\p{P}|$)/u.test(text.slice(name.length));
}

function fixFor(creation: SyntaxNode, message: BoundArgument, all: readonly BoundArgument[]): Fix | undefined {
  if (argumentsOf(creation).some(({ name }) => name !== undefined)) return undefined;
  const other = all.find(({ parameter }) => isParameterName(parameter))?.value;
  if (other)
    return unsafeFix("Swap the arguments", replace(other, message.value.text), replace(message.value, other.text));
  const isPlain = all.length === 1 && nameOf(creation) === "ArgumentException";
  return isPlain ? unsafeFix("Pass it as the parameter's name", insertBefore(message.value, "null, ")) : undefined;
}

function check(creation: SyntaxNode, { types, options, report }: Context): void {
  if (!mayCreateException(creation)) return;
  const type = types.of(creation);
  const member = type.derivesFrom("System.ArgumentException") ? types.enclosingMember(creation) : undefined;
  if (!member || !isInApiSurface(member, options)) return;
  if (!type.findMembers(".ctor").some(({ parameters }) => parameters.some(isParameterName))) return;
  const given = types.callOf(creation)?.arguments;
  if (!given) return;
  const names = namesInScope(creation, member);
  const hasParameters = member.parameters.length > 0 || takesValue(creation);
  if (given.length === 0 && hasParameters) {
    report(creation, `This ${type.name} does not say which argument is wrong. Pass the parameter's name.`);
  }
  const texts = given.flatMap((argument) => {
    const text = types.constantOf(argument.value);
    return typeof text === "string" ? [{ ...argument, text }] : [];
  });

  const message = texts.find(({ parameter, text }) => parameter.name === "message" && names.includes(text));
  const name = texts.find(({ parameter }) => isParameterName(parameter));
  if (message) {
    const isNamedToo = name !== undefined && names.includes(name.text);
    const fix = isNamedToo ? undefined : fixFor(creation, message, given);
    report(
      creation,
      `The parameter's name '${message.text}' is passed as the message of this ${type.name}. Pass it as 'paramName'.`,
      fix,
    );
  } else if (name && hasParameters && !names.some((one) => namesPartOf(name.text, one))) {
    if (member.kind !== "method" && name.text === member.name) return;
    report(
      creation,
      `'${name.text}' is passed as '${name.parameter.name}', but is no parameter here. Pass one of ${[...new Set(names)].join(", ")}, or throw another type of exception.`,
    );
  }
}

export default defineRule({
  id: "CA2208",
  name: "argument-exception-arguments",
  category: "usage",
  severity: "warning",
  summary: "An ArgumentException names no parameter, a wrong one, or has its message and name swapped.",
  explanation: {
    why: "`ArgumentException` takes the message first, while `ArgumentNullException` and `ArgumentOutOfRangeException` take the name first. Mixed up, they tell the reader of a log nothing about which argument was wrong, or why.",
    bad: 'void Rename(string name) => throw new ArgumentException(nameof(name), "It is too short.");',
    good: 'void Rename(string name) => throw new ArgumentException("It is too short.", nameof(name));',
    fix: "Moves a parameter's name from the message to its own place. It is unsafe because a test may expect the old text.",
    suppress: "In a helper that checks an argument for its caller.",
    differences: "The receiver of an extension block counts as a parameter.",
  },
  fix: "unsafe",
  options: apiSurfaceOption("all"),
  triggers: ["Exception"],
  isLocal: true,
  on: { object_creation_expression: check, implicit_object_creation_expression: check },
});
