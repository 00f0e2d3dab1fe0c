/// <param name="Kind"><c>call</c>, <c>creation</c>, <c>member</c> or <c>identifier</c> for a value, and <c>type</c> for a type's name.</param>
/// <param name="Symbol">What it refers to, by which failures are grouped.</param>
/// <param name="Overload">The documentation id of the method or constructor that is called.</param>
record Expression(int Start, int End, string Kind, string Type, string Symbol, string? Overload);

static class ExpressionTypes
{
    public static Expression[] In(SemanticModel model) =>
    [
        .. model.SyntaxTree.GetRoot().DescendantNodes().OfType<ExpressionSyntax>()
            .Select(node => Describe(node, model)).OfType<Expression>(),
    ];

    static Expression? Describe(ExpressionSyntax node, SemanticModel model)
    {
        if (KindOf(node) is not { } kind || !IsExpression(node)) return null;
        var symbol = model.GetSymbolInfo(node).Symbol;
        var isMethodGroup = kind is not ("call" or "creation") && symbol is IMethodSymbol;
        if (isMethodGroup || symbol is INamespaceSymbol or ILabelSymbol or IDiscardSymbol) return null;
        if (node.Parent is InvocationExpressionSyntax && node is IdentifierNameSyntax { Identifier.Text: "nameof" } && symbol is null) return null;

        // csgrep's tree has `a?.B.C` as one chain, whose last link has the type of the whole.
        var whole = node;
        while (whole.Parent is ConditionalAccessExpressionSyntax access && access.WhenNotNull == whole) whole = access;
        if (model.GetTypeInfo(whole).Type is not { TypeKind: not (TypeKind.Error or TypeKind.FunctionPointer) } type) return null;
        return new(StartOf(node), node.Span.End, symbol is ITypeSymbol ? "type" : kind, Spell(type), Describe(symbol), OverloadOf(symbol));
    }

    /// <summary>Null for local functions and members of extension blocks, whose ids hold generated names.</summary>
    static string? OverloadOf(ISymbol? symbol) =>
        symbol is IMethodSymbol { MethodKind: not MethodKind.LocalFunction, ContainingType.IsExtension: false } method
            ? (method.ReducedFrom ?? method).OriginalDefinition.GetDocumentationCommentId()
            : null;

    static string? KindOf(ExpressionSyntax node) => node switch
    {
        InvocationExpressionSyntax => "call",
        BaseObjectCreationExpressionSyntax => "creation",
        MemberAccessExpressionSyntax or MemberBindingExpressionSyntax => "member",
        SimpleNameSyntax => "identifier",
        _ => null,
    };

    /// <summary>False for the name after a dot, for names that label something, and where only a type may stand.</summary>
    static bool IsExpression(ExpressionSyntax node) => node.Parent switch
    {
        MemberAccessExpressionSyntax access when access.Name == node => false,
        MemberBindingExpressionSyntax or NameEqualsSyntax or NameSyntax => false,
        _ => !SyntaxFacts.IsInNamespaceOrTypeContext(node) && node.FirstAncestorOrSelf<BaseExpressionColonSyntax>() is null,
    };

    static int StartOf(SyntaxNode node)
    {
        if (node.GetFirstToken().Parent is not (MemberBindingExpressionSyntax or BracketedArgumentListSyntax)) return node.SpanStart;
        return StartOf(node.Ancestors().First(ancestor => ancestor.SpanStart < node.SpanStart));
    }

    /// <summary>As <c>spell</c> in type-comparison.ts does for csgrep's types.</summary>
    public static string Spell(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => $"{Spell(array.ElementType)}[{new string(',', array.Rank - 1)}]",
        IPointerTypeSymbol pointer => $"{Spell(pointer.PointedAtType)}*",
        INamedTypeSymbol { IsAnonymousType: true } =>
            $"{{{string.Join(",", type.GetMembers().OfType<IPropertySymbol>().Select(each => $"{each.Name}:{Spell(each.Type)}"))}}}",
        INamedTypeSymbol named when ArgumentsOf(named).Any() => $"{FullNameOf(named)}<{string.Join(",", ArgumentsOf(named).Select(Spell))}>",
        INamedTypeSymbol named => FullNameOf(named),
        IFunctionPointerTypeSymbol => "?",
        _ => type.ToDisplayString(NullableFlowState.NotNull).TrimEnd('?'),
    };

    public static IEnumerable<ITypeSymbol> ArgumentsOf(INamedTypeSymbol? type) =>
        type is null ? [] : ArgumentsOf(type.ContainingType).Concat(type.TypeArguments);

    public static string FullNameOf(INamedTypeSymbol type)
    {
        var name = type.Arity > 0 ? $"{type.Name}`{type.Arity}" : type.Name;
        if (type.ContainingType is { } outer) return $"{FullNameOf(outer)}+{name}";
        return type.ContainingNamespace is { IsGlobalNamespace: false } space ? $"{space.ToDisplayString()}.{name}" : name;
    }

    static string Describe(ISymbol? symbol) => symbol switch
    {
        null => "no symbol",
        IParameterSymbol { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.AnonymousFunction } } => "lambda parameter",
        ILocalSymbol { DeclaringSyntaxReferences: [var declaration] } => $"local from {declaration.GetSyntax().Kind()}",
        ITypeSymbol or IParameterSymbol or IRangeVariableSymbol or { ContainingType: null } => symbol.Kind.ToString().ToLowerInvariant(),
        _ => $"{symbol.Kind.ToString().ToLowerInvariant()} {symbol.ContainingType.Name}.{symbol.Name}",
    };
}
