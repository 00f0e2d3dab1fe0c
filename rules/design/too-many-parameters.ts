import {
  bodyOf,
  defineRule,
  deferredFix,
  extractParameterObject,
  hasApi,
  hasModifier,
  isSignatureImposed,
  nameNodeOf,
  parameterObjectOf,
  parametersOf,
} from "#api";

export default defineRule({
  id: "EXP0900",
  name: "too-many-parameters",
  category: "design",
  severity: "warning",
  summary: "A method has more parameters than a reader can keep apart.",
  explanation: {
    why: "In a long list of arguments it is easy to swap two or to misread a `true`, and each new parameter changes every caller. Values that travel together are clearer as one type. Constructors are not counted, nor are methods whose signature is dictated elsewhere: overrides, interface implementations and `extern` methods.",
    bad: `void Ship(string name, string street, string city, string postcode, string country, bool isExpress)
{
}`,
    good: `record Address(string Name, string Street, string City, string Postcode, string Country);

void Ship(Address address, bool isExpress)
{
}`,
    fix: "Moves the parameters into a record, or a class, named `<Method>Parameters`, and rewrites the body and every call. Both are unsafe because they break callers that csgrep cannot see: other repositories, Razor views and reflection. They are not offered for a method that is virtual, used as a delegate or marked for a framework, for `ref`, `out`, `params` or span parameters, or when a call cannot be resolved.",
    suppress: "When the method mirrors an outside API, or is so hot that one more object matters.",
  },
  fix: "unsafe",
  options: { max: { default: 5, description: "The most parameters that a method may have." } },
  alsoSuppressedBy: ["S107"],
  on: {
    method_declaration(declaration, context) {
      const { types, project, options, report } = context;
      const count = parametersOf(declaration).length;
      // A partial method is reported once, at the part that defines it.
      if (count <= options.max || (hasModifier(declaration, "partial") && bodyOf(declaration))) return;
      const method = types.declaredBy(declaration);
      if (method?.symbolKind !== "member" || isSignatureImposed(method) || method.attribute("LibraryImport")) return;

      const object = parameterObjectOf(method, declaration, context, options.max);
      const hasRecords = project.languageVersion >= 9 && hasApi(project, { core: 5 });
      const fixes = (hasRecords ? (["record", "class"] as const) : (["class"] as const)).map(
        (form) =>
          object &&
          deferredFix(`Extract to ${form} '${object.name}'`, (search) => extractParameterObject(object, form, search)),
      );
      const message = `'${method.name}' has ${count} parameters, and the limit is ${options.max}. Gather those that belong together in a type.`;
      report(nameNodeOf(declaration) ?? declaration, message, ...fixes);
    },
  },
});
