using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Dispatch.Architecture.Tests;

/// <summary>A place in the source that names a type or one of its members.</summary>
/// <param name="Folder">The folder of the file that names it, from the project's own.</param>
internal sealed record Use(string Folder, string Place, ISymbol Symbol);

/// <summary>A project's source, as the compiler reads it.</summary>
/// <remarks>
/// The rules go by folders and not by namespaces, since a public type keeps the namespace that it was released in wherever its file is.
/// </remarks>
internal sealed class SourceProject
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Net.Http;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    private static readonly string[] GeneratedFolders = ["bin", "obj", "Migrations"];

    private readonly string root;
    private readonly Lazy<List<Use>> uses;

    public SourceProject(string root)
    {
        this.root = root;
        Name = Path.GetFileName(root);
        Files = [.. Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories).Where(IsWrittenByHand).Order().Select(Parse)];
        uses = new(FindUses);
    }

    public string Name { get; }

    public IReadOnlyList<SyntaxTree> Files { get; }

    public IReadOnlyList<Use> Uses => uses.Value;

    public static string PlaceOf(SyntaxNode node) =>
        $"{node.SyntaxTree.FilePath}:{node.GetLocation().GetLineSpan().StartLinePosition.Line + 1}";

    /// <returns>Null if the symbol is declared in another project.</returns>
    public static string FolderOf(ISymbol symbol)
    {
        var file = symbol.OriginalDefinition.Locations.FirstOrDefault()?.SourceTree;
        return file is null ? null : FolderOf(file);
    }

    private static string FolderOf(SyntaxTree file) => Path.GetDirectoryName(file.FilePath).Replace('\\', '/') + "/";

    private bool IsWrittenByHand(string path) =>
        !Path.GetRelativePath(root, path).Split(Path.DirectorySeparatorChar).Intersect(GeneratedFolders).Any();

    private SyntaxTree Parse(string path) => CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: Path.GetRelativePath(root, path));

    private List<Use> FindUses()
    {
        var compilation = Compile();
        List<Use> found = [];
        foreach (var file in Files)
        {
            var model = compilation.GetSemanticModel(file);
            var names = file.GetRoot().DescendantNodes().Where(node => node is SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax);
            foreach (var name in names)
            {
                if (model.GetSymbolInfo(name).Symbol is { Kind: not SymbolKind.Namespace } symbol)
                {
                    found.Add(new Use(FolderOf(file), PlaceOf(name), symbol));
                }
            }
        }

        return found;
    }

    private CSharpCompilation Compile()
    {
        var assemblyName = Name == "Dispatch.Cli" ? "dispatch" : Name;
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES"))
            .Split(Path.PathSeparator)
            .Where(path => Path.GetFileNameWithoutExtension(path) != assemblyName)
            .Select(path => MetadataReference.CreateFromFile(path));
        return CSharpCompilation.Create(assemblyName, [.. Files, CSharpSyntaxTree.ParseText(ImplicitUsings)], references);
    }
}
