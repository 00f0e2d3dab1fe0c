using System.Diagnostics.CodeAnalysis;

/// <summary>
/// A project's own .editorconfig and .globalconfig files. The SDK's choice of rules is replaced: as in csgrep, each
/// requested rule is on unless the project turns it off.
/// </summary>
sealed class AnalyzerSettings : AnalyzerConfigOptionsProvider
{
    readonly AnalyzerConfigSet configs;

    public AnalyzerSettings(CommandLineArguments line, string[] rules)
    {
        configs = AnalyzerConfigSet.Create(line.AnalyzerConfigPaths
            .Select(Path.GetFullPath)
            .Where(path => !path.StartsWith(Sdk.Folder))
            .Select(path => AnalyzerConfig.Parse(File.ReadAllText(path), path))
            .ToList());
        Options = new([.. line.AdditionalFiles.Select(file => new FileText(file.Path))], this);
        Severities = new SeverityProvider(this, rules);
    }

    public AnalyzerOptions Options { get; }

    public SyntaxTreeOptionsProvider Severities { get; }

    public override AnalyzerConfigOptions GlobalOptions => new OptionMap(configs.GlobalConfigOptions);

    public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => new OptionMap(For(tree.FilePath));

    public override AnalyzerConfigOptions GetOptions(AdditionalText file) => new OptionMap(For(file.Path));

    AnalyzerConfigOptionsResult For(string path) => configs.GetOptionsForSourcePath(path);

    sealed class OptionMap(AnalyzerConfigOptionsResult result) : AnalyzerConfigOptions
    {
        public override IEnumerable<string> Keys => result.AnalyzerOptions.Keys;

        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value) =>
            result.AnalyzerOptions.TryGetValue(key, out value);
    }

    sealed class FileText(string path) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(CancellationToken token) => SourceText.From(File.ReadAllText(path));
    }

    sealed class SeverityProvider(AnalyzerSettings settings, string[] rules) : SyntaxTreeOptionsProvider
    {
        public override GeneratedKind IsGenerated(SyntaxTree tree, CancellationToken token) =>
            settings.GetOptions(tree).TryGetValue("generated_code", out var text) && bool.TryParse(text, out var isGenerated)
                ? isGenerated ? GeneratedKind.MarkedGenerated : GeneratedKind.NotGenerated
                : GeneratedKind.Unknown;

        public override bool TryGetDiagnosticValue(SyntaxTree tree, string id, CancellationToken token, out ReportDiagnostic severity) =>
            TryGet(settings.For(tree.FilePath), id, out severity);

        public override bool TryGetGlobalDiagnosticValue(string id, CancellationToken token, out ReportDiagnostic severity)
        {
            if (TryGet(settings.configs.GlobalConfigOptions, id, out severity)) return true;
            severity = ReportDiagnostic.Warn;
            return rules.Contains(id);
        }

        static bool TryGet(AnalyzerConfigOptionsResult options, string id, out ReportDiagnostic severity)
        {
            if (!options.TreeOptions.TryGetValue(id, out severity)) return false;
            // A build shows no `silent` finding.
            if (severity == ReportDiagnostic.Hidden) severity = ReportDiagnostic.Suppress;
            return severity != ReportDiagnostic.Default;
        }
    }
}
