// A small solution whose project files use what real ones do. test/roslyn builds it with MSBuild.
export const sdkProject = (content = "", sdk = "Microsoft.NET.Sdk"): string =>
  `<Project Sdk="${sdk}">${content}</Project>`;
export const properties = (content: string): string => `<PropertyGroup>${content}</PropertyGroup>`;
export const items = (content: string): string => `<ItemGroup>${content}</ItemGroup>`;

export const SOLUTION = {
  "Directory.Build.props": `<Project>
    <Import Project="eng\\Common.props" />
    ${properties("<TargetFramework>$(Current)</TargetFramework><ImplicitUsings>enable</ImplicitUsings><NoWarn>$(NoWarn);CA2200</NoWarn>")}
    <PropertyGroup Condition="$(MSBuildProjectName.EndsWith('.Tests'))"><NoWarn>$(NoWarn),CA2201</NoWarn></PropertyGroup>
    <PropertyGroup Condition=" '$(Configuration)|$(Platform)' == 'Release|AnyCPU' "><NoWarn>$(NoWarn);CA2208</NoWarn></PropertyGroup>
  </Project>`,
  "Directory.Build.targets": `<Project><PropertyGroup Condition="'$(IsLegacy)' == 'true'"><LangVersion>11</LangVersion></PropertyGroup></Project>`,
  "eng/Common.props": `<Project>${properties("<Current>net10.0</Current>")}</Project>`,
  "src/Directory.Build.props": `<Project>
    <Import Project="$([MSBuild]::GetPathOfFileAbove('Directory.Build.props', '$(MSBuildThisFileDirectory)../'))" />
    <!-- <PropertyGroup><NoWarn>CA2244</NoWarn></PropertyGroup> -->
    ${properties("<NoWarn>\n  $(NoWarn);\n  CA2214; CA2215\n</NoWarn>")}
  </Project>`,
  "src/Core/Core.csproj": sdkProject(
    properties("<IsLegacy>true</IsLegacy>") +
      items(
        '<Using Remove="System.Net.Http" /><Using Include="System.Math" Static="true" /><Using Include="System.Text.StringBuilder" Alias="Builder" /><Compile Include="..\\..\\shared\\*.cs" />',
      ),
  ),
  "src/Web/Web.csproj": sdkProject(
    properties("<OutputType>Library</OutputType><NoWarn>CA2219</NoWarn>") +
      items('<ProjectReference Include="..\\Core\\Core.csproj" />'),
    "Microsoft.NET.Sdk.Web",
  ),
  "test/Web.Tests/Web.Tests.csproj": sdkProject(
    `<Choose><When Condition="Exists('Missing.props')">${properties("<LangVersion>9</LangVersion>")}</When><Otherwise>${properties("<LangVersion>12.0</LangVersion><ImplicitUsings>disable</ImplicitUsings>")}</Otherwise></Choose>` +
      items('<ProjectReference Include="../../src/Web/Web.csproj" />'),
  ),
  "shared/Shared.cs": "class Shared { }",
  "src/Core/A.cs": "class A { }",
  "src/Web/B.cs": "class B { }",
  "test/Web.Tests/C.cs": "class C { }",
};

export const NO_WARN_IDS = ["CA2200", "CA2201", "CA2208", "CA2214", "CA2215", "CA2219", "CA2244"];
