using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.Loader;

/// <summary>The parts of the SDK that built this tool.</summary>
static class Sdk
{
    public static readonly string Folder = Path.GetFullPath(Setting("SdkFolder"));

    static readonly ConcurrentDictionary<string, AnalyzerFileReference> Loaded = new();

    static readonly string[] Packs = ["Microsoft.NETCore.App.Ref", "Microsoft.AspNetCore.App.Ref"];

    static readonly Lazy<MetadataReference[]> frameworks = new(() =>
        Packs
            .Select(pack => Newest(Path.Combine(Pack(pack), "ref")))
            .SelectMany(folder => Directory.GetFiles(folder, "*.dll"))
            .Select(path => MetadataReference.CreateFromFile(path))
            .ToArray());

    static readonly Lazy<DiagnosticAnalyzer[]> analyzers = new(() =>
        new[] { "Microsoft.CodeAnalysis.NetAnalyzers.dll", "Microsoft.CodeAnalysis.CSharp.NetAnalyzers.dll" }
            .Select(name => Load(Path.Combine(Folder, "Sdks", "Microsoft.NET.Sdk", "analyzers", name)))
            .SelectMany(reference => reference.GetAnalyzers(LanguageNames.CSharp))
            .ToArray());

    /// <summary>The base library and ASP.NET Core.</summary>
    public static MetadataReference[] Frameworks => frameworks.Value;

    /// <summary>Microsoft's CA rules.</summary>
    public static DiagnosticAnalyzer[] Analyzers => analyzers.Value;

    /// <summary>The source generators that implement partial members: regular expressions, logging and so on.</summary>
    public static IEnumerable<string> Generators => Packs
        .SelectMany(pack => Directory.GetFiles(Path.Combine(Pack(pack), "analyzers"), "*.dll", SearchOption.AllDirectories))
        .Where(path => Path.GetFileNameWithoutExtension(path) is "System.Text.RegularExpressions.Generator"
            or "System.Text.Json.SourceGeneration" or "Microsoft.Extensions.Logging.Generators");

    public static AnalyzerFileReference Load(string path) =>
        Loaded.GetOrAdd(Path.GetFullPath(path), fullPath => new(fullPath, Loader.Instance));

    static string Setting(string key) =>
        typeof(Sdk).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(each => each.Key == key).Value!;

    static string Pack(string name) => Newest(Path.Combine(Setting("PacksFolder"), name));

    static string Newest(string folder) =>
        Directory.GetDirectories(folder).Max(StringComparer.Create(
            System.Globalization.CultureInfo.InvariantCulture, System.Globalization.CompareOptions.NumericOrdering))!;

    sealed class Loader : IAnalyzerAssemblyLoader
    {
        public static readonly Loader Instance = new();

        readonly ConcurrentDictionary<string, AssemblyLoadContext> contexts = new();

        public void AddDependencyLocation(string fullPath) { }

        /// <summary>Each framework has its own version of a generator, so each folder is loaded apart.</summary>
        public Assembly LoadFromPath(string fullPath) =>
            contexts.GetOrAdd(Path.GetDirectoryName(fullPath)!, ContextOf).LoadFromAssemblyPath(fullPath);

        static AssemblyLoadContext ContextOf(string folder)
        {
            var context = new AssemblyLoadContext(folder);
            context.Resolving += (_, name) =>
                Path.Combine(folder, $"{name.Name}.dll") is var path && File.Exists(path) ? context.LoadFromAssemblyPath(path) : null;
            return context;
        }
    }
}
