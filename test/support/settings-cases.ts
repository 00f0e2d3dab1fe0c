// Settings on which the compiler has an opinion. test/config holds csgrep to these cases, and test/roslyn the compiler.
// A line that ends in `// warning`, `// error` or `// info` has a finding of that severity, and no other line has.

export interface SettingsCase {
  readonly name: string;
  readonly files: Readonly<Record<string, string>>;
  readonly rules: readonly string[];
  /** The compiler's command line that stands for the case's project file. */
  readonly arguments?: readonly string[];
}

export function expectedOf({ files }: SettingsCase): string[] {
  return Object.entries(files)
    .filter(([path]) => path.endsWith(".cs"))
    .flatMap(([path, text]) =>
      text.split("\n").flatMap((line, index) => {
        const severity = /\/\/ (error|warning|info)$/.exec(line)?.[1];
        return severity ? `${path}:${index + 1} ${severity}` : [];
      }),
    )
    .sort();
}

/** CA2200 is a warning by default, in csgrep and in the compiler. */
const RETHROW = "try { } catch (System.Exception e) { throw e; }";
const method = (name: string, severity = ""): string => `void ${name}() { ${RETHROW} }${severity && ` // ${severity}`}`;
let classCount = 0;
const file = (severity = ""): string => `class C${classCount++} {\n${method("M", severity)}\n}`;
const severity = (level: string): string => `dotnet_diagnostic.CA2200.severity = ${level}`;
const rethrows = (name: string, files: SettingsCase["files"], more = {}): SettingsCase => ({
  name,
  files,
  rules: ["CA2200"],
  ...more,
});

const SEVERITIES = [
  rethrows("each severity word has its meaning", {
    ".editorconfig": ["error", "warning", "suggestion", "silent", "none", "default"]
      .map((level) => `[${level}.cs]\n${severity(level)}`)
      .join("\n"),
    "error.cs": file("error"),
    "warning.cs": file("warning"),
    "suggestion.cs": file("info"),
    "silent.cs": file(),
    "none.cs": file(),
    "default.cs": file("warning"),
  }),
  rethrows("a nearer .editorconfig wins, and root = true hides the outer ones", {
    ".editorconfig": `[*.cs]\n${severity("error")}`,
    "a/.editorconfig": `[*]\n${severity("none")}`,
    "b/.editorconfig": "root = true\n[*.cs]\nindent_size = 2",
    "A.cs": file("error"),
    "a/deep/A.cs": file(),
    "b/A.cs": file("warning"),
    "c/A.cs": file("error"),
  }),
  rethrows("a later section wins, and a key before any section does nothing", {
    ".editorconfig": `${severity("none")}\n[A*.cs]\n${severity("error")}\n[AB.cs]\n${severity("suggestion")}`,
    "A.cs": file("error"),
    "AB.cs": file("info"),
    "B.cs": file("warning"),
  }),
  rethrows("keys and values take any letter case and trailing comments", {
    ".editorconfig":
      "[A.cs] # why\nDotNet_Diagnostic.ca2200.Severity=ERROR # why\n[B.cs]\n  dotnet_diagnostic.CA2200.severity : None ; why",
    "A.cs": file("error"),
    "B.cs": file(),
  }),
  rethrows("section names are globs", {
    ".editorconfig": [
      "*.{vb,x.cs}",
      "tests/**.cs",
      "src/*.cs",
      "**/Old/**",
      "V[0-3].cs",
      "N{8..11}.cs",
      "/Top.cs",
      "Q?.cs",
    ]
      .map((glob) => `[${glob}]\n${severity("none")}`)
      .join("\n"),
    ...Object.fromEntries(
      "a/A.x.cs tests/a/A.cs src/A.cs a/Old/b/A.cs V2.cs N10.cs Top.cs Q1.cs".split(" ").map((path) => [path, file()]),
    ),
    ...Object.fromEntries(
      "a/tests/A.cs src/a/A.cs Older/A.cs V4.cs N12.cs a/Top.cs Q12.cs"
        .split(" ")
        .map((path) => [path, file("warning")]),
    ),
  }),
  rethrows(".editorconfig outranks .globalconfig", {
    ".globalconfig": severity("error"),
    ".editorconfig": `[B.cs]\n${severity("suggestion")}`,
    "A.cs": file("error"),
    "B.cs": file("info"),
  }),
  rethrows("of two global configurations the higher global_level wins", {
    "P.csproj":
      '<Project Sdk="Microsoft.NET.Sdk"><ItemGroup><GlobalAnalyzerConfigFiles Include="eng\\team.globalconfig" /></ItemGroup></Project>',
    ".globalconfig": severity("none"),
    "eng/team.globalconfig": `is_global = true\nglobal_level = 200\n${severity("error")}`,
    "A.cs": file("error"),
  }),
  rethrows("an id outranks its category, and a category all rules", {
    ".editorconfig": `[*.cs]\ndotnet_analyzer_diagnostic.severity = none\n[{B,C}.cs]\ndotnet_analyzer_diagnostic.category-Usage.severity = error\n[C.cs]\n${severity("suggestion")}\n[D.cs]\ndotnet_analyzer_diagnostic.category-Design.severity = error`,
    "A.cs": file(),
    "B.cs": file("error"),
    "C.cs": file("info"),
    "D.cs": file(),
  }),
  rethrows("an id in .globalconfig outranks a bulk key in .editorconfig", {
    ".globalconfig": severity("error"),
    ".editorconfig": "[*.cs]\ndotnet_analyzer_diagnostic.severity = none",
    "A.cs": file("error"),
  }),
  rethrows(
    "NoWarn outranks .editorconfig",
    {
      "P.csproj":
        '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><NoWarn>$(NoWarn);1591;CA2200</NoWarn></PropertyGroup></Project>',
      ".editorconfig": `[*.cs]\n${severity("error")}`,
      "A.cs": file(),
    },
    { arguments: ["/nowarn:1591,CA2200"] },
  ),
];

const GENERATED = '[System.CodeDom.Compiler.GeneratedCode("tool", "1")]';

const GENERATED_CODE = [
  rethrows("generated files are known by name", {
    ...Object.fromEntries(
      "A.Designer.cs A.generated.cs A.g.cs A.G.I.cs TemporaryGeneratedFile_1.cs"
        .split(" ")
        .map((path) => [path, file()]),
    ),
    ...Object.fromEntries(
      "Designer.cs Generated/A.cs A.gen.cs Ag.cs".split(" ").map((path) => [path, file("warning")]),
    ),
  }),
  rethrows("generated files are known by a comment before the first token", {
    "A.cs": `// <auto-generated />\n${file()}`,
    "B.cs": `// Licence\n#nullable enable\n/* <autogenerated> */\n${file()}`,
    "C.cs": `using System;\n// <auto-generated />\n${file("warning")}`,
    "D.cs": `// Not auto-generated.\n${file("warning")}`,
  }),
  rethrows("generated_code overrules the name and the header", {
    ".editorconfig": "[A.cs]\ngenerated_code = TRUE\n[B*.cs]\ngenerated_code = false",
    "A.cs": file(),
    "B.g.cs": file("warning"),
    "B2.cs": `// <auto-generated />\n${file("warning")}`,
    "B3.cs": `${GENERATED}\n${file()}`,
  }),
  rethrows("[GeneratedCode] covers a member or a type of one part", {
    "A.cs": `${GENERATED} class A { class Inner {\n${method("M")}\n} }
      class B {\n${GENERATED} ${method("M")}\n${method("N", "warning")}\n}
      ${GENERATED} partial class One {\n${method("M")}\n}
      ${GENERATED} partial class Two {\n${method("M", "warning")}\n}
      ${GENERATED} partial class Three {\n${method("M", "warning")}\n}
      partial class Three { }`,
    "B.cs": `partial class Two {\n${method("N", "warning")}\n}`,
  }),
  rethrows("code under #line hidden is generated", {
    "A.cs": `class A {\n#line hidden\n${method("M")}\n#line default\n${method("N", "warning")}\n}`,
  }),
];

const suppress = (id: string, more = ""): string =>
  `System.Diagnostics.CodeAnalysis.SuppressMessage("Any", "${id}"${more})`;
const targets = (...pairs: string[]): string =>
  pairs
    .map(
      (pair) =>
        `[assembly: ${suppress("CA2200:Rethrow", `, Scope = "${pair.split(" ")[0]}", Target = "${pair.split(" ")[1]}"`)}]`,
    )
    .join("\n");

const SHOP = `namespace Shop.Orders {
  class Store<T> {
    Store(int size) { ${RETHROW} }
    void Add<U>(T item, ref U other, System.Collections.Generic.List<string> tags, int[] codes) { ${RETHROW} }
    void Add(string name) { ${RETHROW} } // warning
    int Count { get { ${RETHROW} return 1; }
      set { ${RETHROW} } } // warning
    int Size { get { ${RETHROW} return 1; } }
    string Name { set { ${RETHROW} } }
    class Inner { ${method("M")} }
    ${method("Clear")}
  }
}`;

const SUPPRESSIONS = [
  rethrows("#pragma warning holds from disable to restore", {
    "A.cs": `class A {\n${method("M", "warning")}\n#pragma warning disable CS0168, CA2200 // why\n${method("N")}
      #pragma warning restore CS0168\n${method("O")}\n  #  pragma  warning  restore CA2200\n${method("P", "warning")}
      #pragma warning disable CA22000, 2200\n${method("Q", "warning")}\n}`,
  }),
  rethrows("a pragma without ids means every rule, errors too", {
    ".editorconfig": `[*.cs]\n${severity("error")}`,
    "A.cs": `class A {\n#pragma warning disable\n${method("M")}\n#pragma warning restore CA2200\n${method("N", "error")}
      #pragma warning disable CA2200\n${method("O")}\n#pragma warning restore\n${method("P", "error")}\n}`,
  }),
  rethrows("a pragma in another #if branch, a comment or a string does not count", {
    "A.cs": `class A {\n#if OLD\n#pragma warning disable CA2200\n#else\n${method("M", "warning")}\n#endif\n}`,
    "B.cs": `class B {\n/*\n#pragma warning disable CA2200\n*/ string s = @"\n#pragma warning disable\n";\n${method("M", "warning")}\n}`,
    "C.cs": `#if false\n#pragma warning disable\n#endif\n${file("warning")}`,
  }),
  rethrows("the letter case of a pragma's id counts", { "A.cs": `#pragma warning disable ca2200\n${file("warning")}` }),
  rethrows("[SuppressMessage] covers its symbol and what is inside", {
    "A.cs": `[${suppress("CA2200:Rethrow to preserve stack details")}] class A { class Inner { ${method("M")} } }
      class B {
        const string Id = "CA2200";
        [${suppress("CA2200")}] ${method("M")}
        [${suppress("CA2201")}] ${method("N", "warning")}
        [System.Diagnostics.CodeAnalysis.SuppressMessageAttribute(checkId: Id, category: "")] ${method("O")}
        [System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage("", "CA2200")] ${method("P")}
        int Count { [${suppress("CA2200")}] get { ${RETHROW} return 1; }
          set { ${RETHROW} } } // warning
        void Outer() { [${suppress("CA2200")}] ${method("Local")} }
      }
      partial class Parts { ${method("M")} }`,
    "B.cs": `[${suppress("CA2200")}] partial class Parts { }`,
  }),
  rethrows("an assembly's [SuppressMessage] without a target covers everything", {
    "GlobalSuppressions.cs": `[assembly: ${suppress("CA2200")}]`,
    "A.cs": file(),
  }),
  rethrows("a target names one symbol by its documentation id", {
    "GlobalSuppressions.cs": targets(
      "member ~M:Shop.Orders.Store`1.#ctor(System.Int32)",
      "member ~M:Shop.Orders.Store`1.Add``1(`0,``0@,System.Collections.Generic.List{System.String},System.Int32[])",
      "member ~M:Shop.Orders.Store`1.get_Count~System.Int32",
      "member ~M:Shop.Orders.Store`1.set_Name(System.String)",
      "Member ~P:Shop.Orders.Store`1.Size",
      "type ~T:Shop.Orders.Store`1.Inner",
      "member M:Shop.Orders.Store`1.Clear",
    ),
    "A.cs": SHOP,
  }),
  rethrows("a target may be in FxCop's form", {
    "GlobalSuppressions.cs": targets(
      "member Shop.Orders.Store`1.#.ctor(System.Int32)",
      "member Shop.Orders.Store`1.#Add`1(!0,!!0&,System.Collections.Generic.List`1<System.String>,System.Int32[])",
      "member Shop.Orders.Store`1.#get_Count()",
      "member Shop.Orders.Store`1.#Name",
      "member Shop.Orders.Store`1.#Size",
      "type Shop.Orders.Store`1+Inner",
      "member Shop.Orders.Store`1.#Clear()",
    ),
    "A.cs": SHOP,
  }),
  rethrows("namespaceanddescendants covers a namespace's code, and namespace does not", {
    "GlobalSuppressions.cs": targets("namespaceanddescendants ~N:Shop", "namespace ~N:Bank"),
    "A.cs": `namespace Shop.Orders;\n${file()}`,
    "B.cs": `namespace Bank {\n${file("warning")}\n}`,
    "C.cs": `namespace Shopping {\n${file("warning")}\n}`,
  }),
];

const url = (modifier: string, name: string, isFound = false): string =>
  `${modifier} string ${name}Url { get; set; }${isFound ? " // info" : ""}`;

function filtered(name: string, options: string[], code: string): SettingsCase {
  const keys = ["CA1054", "CA1056"].map((id) => `dotnet_diagnostic.${id}.severity = suggestion`);
  const settings = ["[*.cs]", ...keys, ...options.map((option) => `dotnet_code_quality.${option}`)].join("\n");
  return { name, rules: ["CA1054", "CA1056"], files: { ".editorconfig": settings, "A.cs": code } };
}

const visibilities = (...found: string[]): string =>
  `public class A {\n${["public", "protected", "internal", "private protected", "private"].map((modifier, index) => url(modifier, `N${index}`, found.includes(modifier))).join("\n")}\n}`;

const SYMBOL_FILTERS = [
  filtered("api_surface is public by default", [], visibilities("public", "protected")),
  filtered(
    "api_surface takes a list, in any letter case",
    ["api_surface = Private, INTERNAL"],
    visibilities("internal", "private protected", "private"),
  ),
  filtered(
    "an option for a category outranks one for all",
    ["api_surface = all", "Design.api_surface = private"],
    visibilities("private"),
  ),
  filtered(
    "an option for a rule outranks one for its category",
    ["CA1056.api_surface = internal", "Design.api_surface = all", "CA1054.api_surface = public"],
    visibilities("internal", "private protected"),
  ),
  filtered(
    "excluded_symbol_names takes plain names of members, types and namespaces",
    ["excluded_symbol_names = HomeUrl|Legacy|Old|.ctor"],
    `public class A {\n${url("public", "Home")}\n${url("public", "Away", true)}\npublic A(string url) { }\npublic void Go(string url) { } // info\n}
     public class Legacy { public class Inner { ${url("public", "Away")} } }
     public class Heir : Legacy {\n${url("public", "Away", true)}\n}
     namespace Shop.Old.Web { public class B { ${url("public", "Away")} } }`,
  ),
  filtered(
    "excluded_symbol_names takes documentation ids",
    [
      "excluded_symbol_names = P:Shop.A.HomeUrl|M:Shop.A.Go(System.String)|M:Shop.A..ctor(System.String)|T:Shop.Box`1|N:Bank",
    ],
    `namespace Shop { public class A {\n${url("public", "Home")}\npublic A(string url) { }\npublic A(string url, int port) { } // info
       public void Go(string url) { }\npublic void Go(string url, int port) { } // info\n}
       public class Box<T> { ${url("public", "Home")} }\npublic class Box {\n${url("public", "Home", true)}\n} }
     namespace Bank.Web { public class A { ${url("public", "Home")} } }`,
  ),
  filtered(
    "excluded_symbol_names takes a final wildcard",
    ["excluded_symbol_names = Home*|T:Shop.Old*"],
    `namespace Shop { public class A {\n${url("public", "HomePage")}\n${url("public", "Away", true)}\n}\npublic class Older { ${url("public", "Away")} } }`,
  ),
  filtered(
    "excluded_type_names_with_derived_types covers derived classes",
    ["excluded_type_names_with_derived_types = Page|Shop.Model|T:System.Exception"],
    `namespace Shop { public class Page { ${url("public", "A")} }\npublic class Home : Page { ${url("public", "B")} }
       public class Model { }\npublic class Order : Model { ${url("public", "A")} }
       public class Fault : System.ArgumentException { ${url("public", "A")} }
       public class Other {\n${url("public", "A", true)}\n} }`,
  ),
];

export const SETTINGS_CASES = [...SEVERITIES, ...GENERATED_CODE, ...SUPPRESSIONS, ...SYMBOL_FILTERS];
