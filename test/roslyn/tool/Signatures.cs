/// <summary>What other assemblies can see of an assembly, one line for each type and member.</summary>
static class Signatures
{
    /// <summary>An empty path stands for the SDK's frameworks.</summary>
    public static string[] Of(string path)
    {
        var subjects = path == "" ? Sdk.Frameworks : [MetadataReference.CreateFromFile(path)];
        var compilation = CSharpCompilation.Create(null, references: Sdk.Frameworks.Union(subjects));
        return [.. subjects.Select(compilation.GetAssemblyOrModuleSymbol).OfType<IAssemblySymbol>()
            .SelectMany(assembly => LinesOf(assembly.GlobalNamespace))];
    }

    static bool IsVisible(ISymbol symbol) =>
        symbol.DeclaredAccessibility is Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal
        && !symbol.Name.StartsWith('<');

    /// <summary>As <c>signatureLinesOf</c> in support/signature-lines.ts does for csgrep's declarations.</summary>
    static IEnumerable<string> LinesOf(ISymbol symbol) => symbol switch
    {
        INamespaceSymbol space => space.GetMembers().SelectMany(LinesOf),
        _ when !IsVisible(symbol) => [],
        INamedTypeSymbol { IsExtension: true } => [],
        INamedTypeSymbol type => type.GetMembers().SelectMany(LinesOf).Prepend(Describe(type)),
        IMethodSymbol { AssociatedSymbol: not null } or IMethodSymbol { IsImplicitlyDeclared: true } => [],
        { ContainingType.TypeKind: TypeKind.Delegate, Name: not "Invoke" } or { Name: "value__" } => [],
        IMethodSymbol method => [Member(method, method.Name + TypeParameters(method.TypeParameters), method.ReturnType, method.Parameters)],
        IPropertySymbol property =>
            [Member(property, property.Parameters.IsEmpty ? property.Name : "this[]", property.Type, property.Parameters) + Accessors(property)],
        IFieldSymbol field => [Member(field, field.Name, field.Type, []) + (field.IsConst ? $" = {Constant(field.ConstantValue)}" : "")],
        IEventSymbol e => [Member(e, e.Name, e.Type, [])],
        _ => [],
    };

    static string Describe(INamedTypeSymbol type)
    {
        var isClass = type.TypeKind == TypeKind.Class;
        var parent = isClass && type.BaseType?.SpecialType != SpecialType.System_Object ? type.BaseType : type.EnumUnderlyingType;
        var bases = type.Interfaces.Where(IsVisible).Prepend(parent).OfType<ITypeSymbol>().Select(Spell);
        var kind = type.IsValueType && type.TypeKind != TypeKind.Enum ? "struct" : $"{type.TypeKind}".ToLowerInvariant();
        var words = Words((type.IsStatic, "static"), (isClass && type.IsAbstract, "abstract"), (isClass && type.IsSealed, "sealed"),
            (type.IsReadOnly, "readonly"), (type.IsRefLikeType, "ref"));
        return $"{words}{kind} {ExpressionTypes.FullNameOf(type)}{TypeParameters(type.TypeParameters)} : {string.Join(", ", bases)}";
    }

    static string Member(ISymbol member, string name, ITypeSymbol type, ImmutableArray<IParameterSymbol> parameters)
    {
        var words = Words((member.DeclaredAccessibility != Accessibility.Public, "protected"), (member.IsStatic, "static"),
            (member.IsAbstract, "abstract"), (member.IsOverride || member is IMethodSymbol { MethodKind: MethodKind.Destructor, ContainingType.BaseType: not null }, "override"), (member is IFieldSymbol { IsReadOnly: true, IsConst: false }, "readonly"),
            (member is IMethodSymbol { IsExtensionMethod: true }, "extension"));
        return $"{ExpressionTypes.FullNameOf(member.ContainingType)}: {words}{Spell(type)} {name}({string.Join(", ", parameters.Select(Parameter))})";
    }

    static string Parameter(IParameterSymbol parameter) =>
        Words((parameter.RefKind == RefKind.Ref, "ref"), (parameter.RefKind == RefKind.Out, "out"), (parameter.RefKind == RefKind.In, "in"),
            (parameter.RefKind == RefKind.RefReadOnlyParameter, "ref readonly"), (parameter.IsParams, "params"), (parameter.IsOptional, "optional"))
        + $"{Spell(parameter.Type)} {parameter.Name}";

    static string Accessors(IPropertySymbol property) =>
        (property.GetMethod is { } getter && IsVisible(getter) ? " get" : "")
        + (property.SetMethod is { } setter && IsVisible(setter) ? setter.IsInitOnly ? " init" : " set" : "");

    static string TypeParameters(ImmutableArray<ITypeParameterSymbol> parameters) => string.Concat(parameters.Select(each =>
        $"<{Words((each.Variance == VarianceKind.In, "in"), (each.Variance == VarianceKind.Out, "out"),
            (each.HasReferenceTypeConstraint, "class"), (each.HasValueTypeConstraint, "struct"), (each.HasConstructorConstraint, "new"),
            (each.AllowsRefLikeType, "allows ref struct"))}{each.Name}{string.Concat(each.ConstraintTypes.Select(type => $" : {Spell(type)}"))}>"));

    /// <summary>Fractions are given by their bits, since the two runtimes print them differently.</summary>
    static string Constant(object? value) => value switch
    {
        null => "null",
        bool flag => flag ? "true" : "false",
        string or char => string.Join("-", $"{value}".Select(unit => (int)unit)),
        float or double or decimal when Convert.ToDouble(value) is var number =>
            double.IsNaN(number) ? "NaN" : $"bits {BitConverter.DoubleToInt64Bits(number)}",
        _ => FormattableString.Invariant($"{value}"),
    };

    static string Spell(ITypeSymbol type) => ExpressionTypes.Spell(type) + string.Concat(TupleNamesIn(type).Select(name => $"/{name}"));

    static IEnumerable<string> TupleNamesIn(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => TupleNamesIn(array.ElementType),
        INamedTypeSymbol { IsTupleType: true } tuple => tuple.TupleElements.Where(each => each.IsExplicitlyNamedTupleElement)
            .Select(each => each.Name).Concat(tuple.TupleElements.SelectMany(each => TupleNamesIn(each.Type))),
        INamedTypeSymbol named => ExpressionTypes.ArgumentsOf(named).SelectMany(TupleNamesIn),
        _ => [],
    };

    static string Words(params (bool Holds, string Word)[] words) => string.Concat(words.Where(each => each.Holds).Select(each => $"{each.Word} "));
}
