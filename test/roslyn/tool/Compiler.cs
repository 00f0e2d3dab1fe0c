using System.Collections.Concurrent;

/// <param name="Arguments">The compiler's command line. With no reference in it, the SDK's frameworks are used.</param>
/// <param name="Rules">The ids of the analyzer rules to run.</param>
/// <param name="Overlay">Source files are read from the second folder where it has the same file as the first.</param>
/// <param name="Output">Where to write the assembly, if anywhere.</param>
record CompileRequest(
    string Folder, string[] Arguments, string[] Rules, bool KeepsDefaults, bool WantsTypes, string[]? Overlay, string? Output);

record Report(string Id, string Path, int Line, string Severity, string Message);

record CompiledFile(string Path, int[][] InactiveLines, Expression[]? Expressions);

record CompileResult(
    string[] Symbols, CompiledFile[] Files, Report[] Errors, Report[] Findings, string[] UnknownRules);

/// <summary>One run of the compiler.</summary>
sealed class Compiler
{
    const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Net.Http;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    static readonly ConcurrentDictionary<(string, MetadataReferenceProperties), MetadataReference> References = new();

    readonly CompileRequest request;
    readonly CSharpCommandLineArguments line;
    readonly AnalyzerSettings settings;
    readonly SyntaxTree[] trees;
    readonly Lazy<Compilation> compiled;

    Compiler(CompileRequest request, IReadOnlyList<Compiler> others)
    {
        this.request = request;
        line = CSharpCommandLineParser.Default.Parse(request.Arguments, request.Folder, sdkDirectory: null);
        settings = new AnalyzerSettings(line, request.KeepsDefaults ? [] : request.Rules);
        trees = [.. line.SourceFiles.Select(file => Parse(file.Path))];
        compiled = new(() => WithGeneratedCode(Create(others)));
    }

    public static CompileResult[] RunAll(CompileRequest[] requests)
    {
        var all = new List<Compiler>();
        all.AddRange(requests.Select(request => new Compiler(request, all)).ToArray());
        return [.. Partitioner.Create(all, loadBalance: true).AsParallel().AsOrdered().Select(each => each.Run())];
    }

    CompileResult Run()
    {
        var compilation = compiled.Value;
        if (request.Output is { } output) compilation.Emit(output);
        var analyzers = Sdk.Analyzers.Where(each => each.SupportedDiagnostics.Any(rule => request.Rules.Contains(rule.Id)));
        var diagnostics = Diagnose(compilation, request.Rules.Length == 0 ? [] : [.. analyzers], settings);

        Report[] ReportsWhere(Func<Diagnostic, bool> isWanted) => [.. diagnostics.Where(isWanted).Select(Describe)
            .OrderBy(each => each.Path, StringComparer.Ordinal).ThenBy(each => each.Line).ThenBy(each => each.Id)];
        return new(
            [.. line.ParseOptions.PreprocessorSymbolNames],
            [.. trees.Select(tree => new CompiledFile(
                tree.FilePath,
                InactiveLinesOf(tree),
                request.WantsTypes ? ExpressionTypes.In(compilation.GetSemanticModel(tree)) : null))],
            // AD0001 says that an analyzer threw, so its silence would prove nothing.
            ReportsWhere(each => each.Id == "AD0001"
                || (each.DefaultSeverity == DiagnosticSeverity.Error && !request.Rules.Contains(each.Id))),
            ReportsWhere(each => request.Rules.Contains(each.Id)),
            [.. request.Rules.Where(id => !Sdk.Analyzers.Any(each => each.SupportedDiagnostics.Any(rule => rule.Id == id)))]);
    }

    SyntaxTree Parse(string path)
    {
        var copy = request.Overlay is [var original, var changed] ? Path.Combine(changed, Path.GetRelativePath(original, path)) : path;
        using var stream = File.OpenRead(File.Exists(copy) ? copy : path);
        return CSharpSyntaxTree.ParseText(SourceText.From(stream, line.Encoding), line.ParseOptions, path);
    }

    /// <summary>Under an overlay, a project sees the others as they now are, and not as they were built.</summary>
    MetadataReference Resolve(CommandLineReference reference, IReadOnlyList<Compiler> others)
    {
        var path = Path.GetFullPath(reference.Reference, line.BaseDirectory!);
        var source = request.Overlay is null ? null : others.FirstOrDefault(other => other.Builds(path));
        return source?.compiled.Value.ToMetadataReference(reference.Properties.Aliases)
            ?? References.GetOrAdd((path, reference.Properties), _ => MetadataReference.CreateFromFile(path, reference.Properties));
    }

    /// <summary>The build copies obj/Debug/net8.0/A.dll to bin/Debug/net8.0/A.dll, and puts its signatures in ref/A.dll.</summary>
    bool Builds(string path) =>
        Path.GetFileName(path) == line.OutputFileName
        && Path.GetDirectoryName(path)!.Split(Path.DirectorySeparatorChar).Last(name => name != "ref") == Path.GetFileName(line.OutputDirectory);

    Compilation Create(IReadOnlyList<Compiler> others)
    {
        var options = line.CompilationOptions
            .WithSyntaxTreeOptionsProvider(settings.Severities)
            .WithAssemblyIdentityComparer(DesktopAssemblyIdentityComparer.Default)
            .WithStrongNameProvider(new DesktopStrongNameProvider(line.KeyFileSearchPaths));
        if (line.MetadataReferences.Length > 0)
        {
            var references = line.MetadataReferences.Select(each => Resolve(each, others));
            return CSharpCompilation.Create(line.CompilationName, trees, references, options);
        }
        if (trees.Any(tree => tree.GetCompilationUnitRoot().Members.Any(SyntaxKind.GlobalStatement)))
        {
            options = options.WithOutputKind(OutputKind.ConsoleApplication);
        }
        var usings = CSharpSyntaxTree.ParseText(ImplicitUsings, line.ParseOptions, "ImplicitUsings.g.cs");
        return CSharpCompilation.Create(line.CompilationName, [.. trees, usings], Sdk.Frameworks, options);
    }

    Compilation WithGeneratedCode(Compilation compilation)
    {
        var paths = line.MetadataReferences.Length > 0
            ? line.AnalyzerReferences.Select(each => Path.Combine(line.BaseDirectory!, each.FilePath))
            : compilation.SyntaxTrees.Any(tree => tree.ToString().Contains("partial ")) ? Sdk.Generators : [];
        var generators = paths.Where(path => !path.Contains("NetAnalyzers")).SelectMany(path => Sdk.Load(path).GetGenerators(LanguageNames.CSharp)).ToArray();
        if (generators.Length == 0) return compilation;
        CSharpGeneratorDriver.Create(generators, settings.Options.AdditionalFiles, line.ParseOptions, settings)
            .RunGeneratorsAndUpdateCompilation(compilation, out var generated, out _);
        return generated;
    }

    static ImmutableArray<Diagnostic> Diagnose(
        Compilation compilation, ImmutableArray<DiagnosticAnalyzer> analyzers, AnalyzerSettings settings) =>
        analyzers.IsEmpty
            ? compilation.GetDiagnostics()
            : compilation.WithAnalyzers(analyzers, settings.Options).GetAllDiagnosticsAsync().Result;

    static Report Describe(Diagnostic diagnostic)
    {
        var place = diagnostic.Location.GetLineSpan();
        return new(diagnostic.Id, place.Path ?? "", place.StartLinePosition.Line + 1, $"{diagnostic.Severity}", diagnostic.GetMessage());
    }

    /// <summary>The first and last line of each stretch that <c>#if</c> turns off.</summary>
    static int[][] InactiveLinesOf(SyntaxTree tree) =>
    [
        .. tree.GetRoot().DescendantTrivia(node => node.ContainsDirectives)
            .Where(trivia => trivia.IsKind(SyntaxKind.DisabledTextTrivia))
            .Select(trivia => tree.GetLineSpan(trivia.Span))
            .Select(lines => new[] { lines.StartLinePosition.Line + 1, lines.EndLinePosition.Line }),
    ];
}
