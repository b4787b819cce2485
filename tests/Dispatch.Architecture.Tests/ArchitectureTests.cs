using System.Collections.Concurrent;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;

namespace Dispatch.Architecture.Tests;

/// <summary>Keeps the source in the shape that docs/reference/architecture.md describes.</summary>
public class ArchitectureTests
{
    /// <summary>Each project may use only those before it.</summary>
    private static readonly string[] Layers =
    [
        "Dispatch.Planning",
        "Dispatch.Solver",
        "Dispatch.Formats",
        "Dispatch.Fleet",
        "Dispatch.Simulation",
        "Dispatch.Service",
        "Dispatch.Cli",
    ];

    /// <summary>The beginnings of the names of all that reads a clock, draws an unseeded number, or reaches outside the process.</summary>
    private static readonly string[] Impure =
    [
        "Microsoft.",
        "System.Console",
        "System.Data.",
        "System.DateTime.Now",
        "System.DateTime.Today",
        "System.DateTime.UtcNow",
        "System.DateTimeOffset.Now",
        "System.DateTimeOffset.UtcNow",
        "System.Diagnostics.Process",
        "System.Diagnostics.Stopwatch",
        "System.Environment.Get",
        "System.Environment.Tick",
        "System.Guid",
        "System.IO.",
        "System.Net.",
        "System.Random.Shared",
        "System.Security.Cryptography.RandomNumberGenerator",
        "System.Threading.Tasks.Task.Delay",
        "System.Threading.Thread.Sleep",
        "System.Threading.Timer",
        "System.TimeProvider",
    ];

    /// <summary>What would let a caller change the state without a command, or without its consequences.</summary>
    private static readonly string[] InsideTheFleet =
    [
        "Dispatch.Fleet.Changes.FleetDraft",
        "Dispatch.Fleet.Changes.ICommand.Apply",
        "Dispatch.Fleet.Reconciling.",
    ];

    private static readonly ConcurrentDictionary<string, SourceProject> Read = [];

    public static TheoryData<string> Projects => [.. Directory.GetDirectories(TestFiles.InRepository("src")).Select(Path.GetFileName)];

    [Theory, MemberData(nameof(Projects))]
    public void A_project_uses_only_those_listed_before_it(string project)
    {
        var file = XDocument.Load(TestFiles.InRepository($"src/{project}/{project}.csproj"));
        var paths = file.Descendants("ProjectReference").Select(element => element.Attribute("Include").Value);
        var used = paths.Select(Path.GetFileNameWithoutExtension);

        Assert.Contains(project, Layers);
        AssertNone(used.Except(Layers.TakeWhile(layer => layer != project)));
    }

    [Theory, MemberData(nameof(Projects))]
    public void The_folders_of_a_project_use_each_other_one_way_only(string project) => AssertNone(FolderCycles.In(SourceOf(project)));

    [Theory, MemberData(nameof(Projects))]
    public void A_line_says_one_thing(string project) => AssertNone(SourceOf(project).Files.SelectMany(DenseCode.In));

    [Theory]
    [InlineData("Dispatch.Planning")]
    [InlineData("Dispatch.Fleet")]
    public void The_rules_use_no_clock_no_chance_and_no_outside_world(string project) => AssertNone(UsesOf(SourceOf(project), Impure));

    [Theory]
    [InlineData("Dispatch.Simulation")]
    [InlineData("Dispatch.Service")]
    [InlineData("Dispatch.Cli")]
    public void Only_the_fleet_writes_rows_or_reconciles(string project) => AssertNone(UsesOf(SourceOf(project), InsideTheFleet));

    [Fact]
    public void The_checks_find_what_they_look_for()
    {
        var folder = Directory.CreateTempSubdirectory("dispatch-test-");
        try
        {
            Write("Low", "class Low { bool Ask(int n) => n.Doubled() > 0; }");
            Write("Middle", "class Middle { Low low = new(); DateTime now = DateTime.UtcNow; }");
            Write("High", "static class High { static Middle middle; public static int Doubled(this int n) => n > 1 ? 4 : n > 0 ? 2 : 0; }");
            Write("Apart", "class Apart { Low low; }");
            var project = new SourceProject(folder.FullName);

            Assert.Equal(["High/", "Low/", "Middle/"], FolderCycles.In(project).Select(link => link.Split(' ')[0]).Order());
            Assert.Contains("nested conditional", Assert.Single(project.Files.SelectMany(DenseCode.In)));
            Assert.Contains("DateTime.UtcNow", Assert.Single(UsesOf(project, Impure)));
        }
        finally
        {
            folder.Delete(recursive: true);
        }

        void Write(string name, string code) => File.WriteAllText(Path.Combine(folder.CreateSubdirectory(name).FullName, "Type.cs"), code);
    }

    private static SourceProject SourceOf(string project) =>
        Read.GetOrAdd(project, _ => new SourceProject(TestFiles.InRepository($"src/{project}")));

    private static IEnumerable<string> UsesOf(SourceProject project, params string[] beginnings) => project.Uses
        .Select(use => (use.Place, Name: FullNameOf(use.Symbol)))
        .Where(use => beginnings.Any(beginning => use.Name.StartsWith(beginning, StringComparison.Ordinal)))
        .Select(use => $"{use.Place}: {use.Name}");

    private static string FullNameOf(ISymbol symbol) => $"{symbol.ContainingSymbol}.{symbol.Name}";

    private static void AssertNone(IEnumerable<string> faults)
    {
        var found = faults.ToList();
        Assert.True(found.Count == 0, string.Join('\n', found));
    }
}
