import { test } from "uvu";
import * as assert from "uvu/assert";
import { items, NO_WARN_IDS, properties, sdkProject, SOLUTION } from "../support/project-cases.js";
import { settingsOf, severityOf } from "../support/settings.js";

const projectOf = async (text, more = {}) => (await settingsOf({ "P.csproj": text, ...more })).projectOf("A.cs");
const offIn = (settings, path) => NO_WARN_IDS.filter((id) => severityOf(settings, id, path) === "off");

for (const root of [undefined, "C:\\Users\\Ann Lee\\source\\shop"]) {
  test(`Directory.Build files, imports and conditions decide NoWarn and LangVersion${root ? ", under a Windows root" : ""}`, async () => {
    const settings = await settingsOf(SOLUTION, {}, root);
    const paths = ["src/Core/A.cs", "shared/Shared.cs", "src/Web/B.cs", "test/Web.Tests/C.cs"];
    assert.equal(
      paths.map(
        (path) =>
          `${settings.projectOf(path).assemblyName} ${settings.projectOf(path).languageVersion} ${offIn(settings, path)}`,
      ),
      ["Core 11 CA2200,CA2214,CA2215", "Core 11 CA2200,CA2214,CA2215", "Web 14 CA2219", "Web.Tests 12 CA2200,CA2201"],
    );
    assert.equal(settings.problems, []);
  });
}

test("a project sees what it references, through others too, and a loose file sees all", async () => {
  const settings = await settingsOf(SOLUTION);
  const { references, usesAspNetCore } = settings.projectOf("test/Web.Tests/C.cs");
  assert.equal([references, usesAspNetCore], [["src/Web/Web.csproj", "src/Core/Core.csproj"], true]);
  assert.equal(settings.projectOf("src/Core/A.cs").references, []);
  assert.is(settings.projectOf("scripts/run.cs").references, "all");
});

test("implicit usings follow the SDK and Using items", async () => {
  const settings = await settingsOf(SOLUTION);
  const namesIn = (path) => settings.projectOf(path).usings.map(({ name }) => name);
  assert.equal(settings.projectOf("src/Core/A.cs").usings.slice(-2), [
    { name: "System.Math", isStatic: true },
    { name: "System.Text.StringBuilder", alias: "Builder" },
  ]);
  assert.not(namesIn("src/Core/A.cs").includes("System.Net.Http"));
  assert.ok(namesIn("src/Web/B.cs").includes("Microsoft.AspNetCore.Http"));
  assert.equal(namesIn("test/Web.Tests/C.cs"), []);
});

test("each framework implies its language version", async () => {
  const cases = {
    net472: "framework 4.72 7.3",
    "netstandard2.0": "standard 2 7.3",
    "netstandard2.1": "standard 2.1 8",
    "netcoreapp3.1": "core 3.1 8",
    "net8.0-windows": "core 8 12",
    "net10.0": "core 10 14",
  };
  for (const [moniker, expected] of Object.entries(cases)) {
    const {
      frameworks: [{ family, version }],
      languageVersion,
    } = await projectOf(sdkProject(properties(`<TargetFramework>${moniker}</TargetFramework>`)));
    assert.is(`${family} ${version} ${languageVersion}`, expected);
  }
});

test("with several frameworks, the oldest language counts, and only a NoWarn that all of them have", async () => {
  const text = sdkProject(
    properties(
      `<TargetFrameworks>net8.0; netstandard2.0</TargetFrameworks><NoWarn>CA2200</NoWarn><NoWarn Condition="'$(TargetFramework)' == 'net8.0'">$(NoWarn);CA2201</NoWarn>`,
    ),
  );
  const settings = await settingsOf({ "P.csproj": text });
  const { frameworks, languageVersion } = settings.projectOf("A.cs");
  assert.equal(
    [frameworks.map(({ family }) => family), languageVersion, offIn(settings, "A.cs")],
    [["core", "standard"], 7.3, ["CA2200"]],
  );
});

test("an old-style project gives its framework, its files, its packages and the NoWarn of Debug", async () => {
  const settings = await settingsOf({
    "Old/Old.csproj": `<?xml version="1.0" encoding="utf-8"?>
      <Project ToolsVersion="15.0" xmlns="http://schemas.microsoft.com/developer/msbuild/2003">
        <Import Project="$(MSBuildExtensionsPath)\\$(MSBuildToolsVersion)\\Microsoft.Common.props" />
        ${properties(`<Configuration Condition=" '$(Configuration)' == '' ">Debug</Configuration><TargetFrameworkVersion>v4.6.1</TargetFrameworkVersion>`)}
        <PropertyGroup Condition=" '$(Configuration)|$(Platform)' == 'Debug|AnyCPU' "><NoWarn>1591,CA2200</NoWarn><LangVersion>6</LangVersion></PropertyGroup>
        ${items('<Reference Include="Dapper"><HintPath>..\\packages\\Dapper.2.0.4\\lib\\net461\\Dapper.dll</HintPath></Reference><Compile Include="..\\Common\\My%20File.cs" />')}
      </Project>`,
  });
  const { frameworks, languageVersion, packages, usings } = settings.projectOf("Common/My File.cs");
  assert.equal(
    { frameworks, languageVersion, packages, usings },
    { frameworks: [{ family: "framework", version: 4.61 }], languageVersion: 6, packages: ["Dapper"], usings: [] },
  );
  assert.equal(offIn(settings, "Old/New.cs"), ["CA2200"]);
});

test("bin and obj are build output only beside a project file", async () => {
  const settings = await settingsOf(SOLUTION);
  const paths = ["src/Core/obj/A.cs", "src/Core/Bin/Debug/A.cs", "src/Core/Tools/bin/A.cs", "bin/A.cs"];
  assert.equal(
    paths.filter((path) => settings.isBuildOutput(path)),
    paths.slice(0, 2),
  );
});

test("a broken project file is named in a warning, and its code is still checked", async () => {
  const settings = await settingsOf({ "P.csproj": "<<<<<<< HEAD" });
  assert.is(severityOf(settings, "CA2200"), "warning");
  assert.equal(
    settings.problems.map(({ path }) => path),
    ["P.csproj"],
  );
});

test("imports and references that form a circle, and properties that double, come to an end", async () => {
  const doubling = properties(`<A>x</A>${"<A>$(A)$(A)</A>".repeat(60)}<LangVersion>9</LangVersion>`);
  const project = await projectOf(
    sdkProject(`<Import Project="a.props" />${items('<ProjectReference Include="q/Q.csproj" />')}`),
    {
      "a.props": `<Project><Import Project="a.props" />${doubling}</Project>`,
      "q/Q.csproj": sdkProject(items('<ProjectReference Include="../P.csproj" />')),
    },
  );
  assert.equal([project.languageVersion, project.references], [9, ["q/Q.csproj"]]);
});

test.run();
