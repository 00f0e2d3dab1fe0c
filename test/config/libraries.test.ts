import { readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Libraries, shippedLibrary } from "../../src/config/libraries.js";
import { assemblyPathsIn } from "../../src/config/nuget/assets-file.js";
import { NO_PROJECT } from "../../src/semantics/project.js";
import { createFolder, createRepository, PACKAGE_ROOT, temporaryFolder } from "../support/repository.js";

const SAMPLE = readFileSync(join(PACKAGE_ROOT, "test/semantics/library/Sample.dll"));
const DLL = "sample/1.0.0/lib/net8.0/Sample.dll";
const ASSETS = "obj/project.assets.json";
const POINT = "Sample.Shapes.Point";
const LOGGER = "Microsoft.Extensions.Logging.ILogger";
const project = { ...NO_PROJECT, path: "App.csproj", references: [], usesAspNetCore: false, assetsPath: ASSETS };

const resolved = (file, properties = {}) => ({ type: "package", compile: { [file]: properties } });

function assetsFor(packages) {
  return JSON.stringify({
    targets: { "net8.0": { "Sample/1.0.0": resolved("lib/net8.0/Sample.dll") } },
    libraries: { "Sample/1.0.0": { path: "sample/1.0.0" } },
    packageFolders: { [packages.path("absent")]: {}, [packages.root]: {} },
  });
}

function restored(dll = SAMPLE) {
  const packages = createFolder({ [DLL]: dll });
  const folder = createFolder({ [ASSETS]: assetsFor(packages) });
  const cache = temporaryFolder();
  return { packages, folder, cache, open: () => new Libraries(folder.root, cache).of(project) };
}

test("the shipped tables know the base library and ASP.NET Core", () => {
  const library = shippedLibrary();
  const length = library.findType("System.String").members.find(({ name }) => name === "Length");
  assert.equal([length.kind, length.type], ["property", { kind: "named", fullName: "System.Int32" }]);
  assert.ok(
    library.extensionContainersOf("MapGet").includes("Microsoft.AspNetCore.Builder.EndpointRouteBuilderExtensions"),
  );
  assert.is(library.findType("System.Buffers.SequenceReader`1").kind, "struct");
});

test("a static class that two assemblies declare has the extension methods of both", () => {
  const names = shippedLibrary()
    .findType("Microsoft.Extensions.Logging.LoggingBuilderExtensions")
    .members.map(({ name }) => name);
  assert.equal(names.sort(), ["AddConfiguration", "AddProvider", "ClearProviders", "Configure", "SetMinimumLevel"]);
});

test("ASP.NET Core is seen by a project that uses it, or may get it from a package", () => {
  const libraries = new Libraries(temporaryFolder(), undefined);
  const changes = [{}, { usesAspNetCore: true }, { packages: ["Serilog.Extensions.Logging"] }];
  assert.equal(
    changes.map((change) => libraries.of({ ...project, ...change }).findType(LOGGER)?.kind),
    [undefined, "interface", "interface"],
  );
});

test("a restored project sees its packages' types, namespaces and extensions beside the base library", () => {
  const library = restored().open();
  assert.equal(
    [POINT, "Global", "System.String", "Sample.Shapes.Hidden"].map((name) => library.findType(name)?.name),
    ["Point", "Global", "String", undefined],
  );
  assert.equal(
    ["Sample", "Sample.Shapes", "Shapes"].map((name) => library.hasNamespace(name)),
    [true, true, false],
  );
  assert.equal(library.extensionContainersOf("Twice"), ["Sample.Shapes.Extensions"]);
});

test("packages are not read until a lookup needs them, and names then come from the cache", () => {
  const { packages, cache, open } = restored();
  assert.ok(open().findType("System.String"));
  assert.equal(readdirSync(cache), []);
  assert.ok(open().hasNamespace("Sample"));
  packages.remove(DLL);
  assert.equal(open().extensionContainersOf("Twice"), ["Sample.Shapes.Extensions"]);
  assert.is(open().findType(POINT), undefined);
});

test("a damaged or missing cache changes nothing", () => {
  const { cache, open } = restored();
  assert.ok(open().findType(POINT));
  const file = join(cache, readdirSync(cache)[0]);
  writeFileSync(file, readFileSync(file, "utf8").replaceAll("Shapes", "Shakes"));
  assert.ok(open().findType(POINT));
  rmSync(cache, { recursive: true });
  assert.ok(open().findType(POINT));
});

test("a restore is noticed at the next refresh, also when it only downloads what was missing", () => {
  const packages = createFolder();
  const folder = createFolder();
  const libraries = new Libraries(folder.root, temporaryFolder());
  const look = () => {
    libraries.refresh();
    return { digest: libraries.digestOf(project), name: libraries.of(project).findType(POINT)?.name };
  };
  const before = look();
  folder.write(ASSETS, assetsFor(packages));
  const withoutPackage = look();
  packages.write(DLL, SAMPLE);
  folder.write("obj/project.nuget.cache", "{}");
  const after = look();
  assert.equal([before.name, withoutPackage.name, after.name], [undefined, undefined, "Point"]);
  assert.is(new Set([before.digest, withoutPackage.digest, after.digest, look().digest]).size, 3);
  const library = libraries.of(project);
  utimesSync(folder.path(ASSETS), 1, 1);
  assert.is(libraries.of(project), library);
});

test("an unreadable assembly or assets file only means unknown types", () => {
  const libraries = [restored(Buffer.from("not an assembly")).open()];
  for (const text of ["", "{", "null", "[1]", '{"targets":{"net8.0":{"A/1":{"compile":3}}},"libraries":7}']) {
    libraries.push(new Libraries(createFolder({ [ASSETS]: text }).root, undefined).of(project));
  }
  libraries.push(new Libraries(createFolder({ [`${ASSETS}/inside`]: "" }).root, undefined).of(project));
  for (const library of libraries)
    assert.equal([library.findType(POINT), library.findType("System.Uri")?.name], [undefined, "Uri"]);
});

test("each package comes from the newest target that has it, without placeholders, projects and aliased assemblies", () => {
  const ids = ["A/1", "A/2", "Old/1", "Empty/1", "Aliased/1", "Core/1"];
  const paths = assemblyPathsIn({
    targets: {
      ".NETFramework,Version=v4.8": { "A/1": resolved("net48/A.dll"), "Old/1": resolved("net48/Old.dll") },
      "net8.0": { "A/2": resolved("net8.0/A.dll") },
      "net10.0": {
        "A/2": resolved("net10.0/A.dll"),
        "Empty/1": resolved("net10.0/_._"),
        "Aliased/1": resolved("net10.0/Aliased.dll", { aliases: "Other" }),
        "Core/1": { ...resolved("bin/placeholder/Core.dll"), type: "project" },
      },
    },
    libraries: Object.fromEntries(ids.map((id) => [id, { path: id.toLowerCase() }])),
    packageFolders: { packages: {} },
  });
  assert.equal(paths, [join("packages/a/2/net10.0/A.dll"), join("packages/old/1/net48/Old.dll")]);
});

test("a scan finds what depends on a package's types once the project is restored, though the file is cached", () => {
  const repository = createRepository({
    ".gitignore": "obj/\n",
    "App.csproj":
      '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net8.0</TargetFramework></PropertyGroup></Project>',
    "A.cs": "class A { bool M(Sample.Shapes.Corner corner) => ReferenceEquals(corner, this); }",
  });
  assert.equal(repository.findings(), []);
  repository.write(ASSETS, assetsFor(createFolder({ [DLL]: SAMPLE })));
  assert.equal(repository.findings(), ["A.cs:1:66 CA2013"]);
});

test("an old-style project sees the assemblies that it references as files, and a change to one", () => {
  const reference =
    "<Reference Include='Sample, Version=1.0'><HintPath>..\\packages\\Sample.1.0.0\\Sample.dll</HintPath></Reference>";
  const repository = createRepository({
    "App/App.csproj": `<Project><ItemGroup>${reference}<Compile Include="A.cs" /></ItemGroup></Project>`,
    "App/A.cs": "class A { bool M(Sample.Shapes.Corner corner) => ReferenceEquals(corner, this); }",
    "packages/Sample.1.0.0/Sample.dll": SAMPLE,
  });
  assert.equal(repository.findings(), ["App/A.cs:1:66 CA2013"]);
  repository.write("packages/Sample.1.0.0/Sample.dll", "not an assembly");
  assert.equal(repository.findings(), []);
});

test.run();
