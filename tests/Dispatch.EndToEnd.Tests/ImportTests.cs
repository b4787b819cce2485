using Dispatch.Formats.Sites;

namespace Dispatch.EndToEnd.Tests;

public sealed class ImportTests : IDisposable
{
    private const string NavGraph = "levels: {L1: {vertices: [[0, 0, {name: a}], [3, 4, {name: b}]], lanes: [[0, 1, {}]]}}";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("dispatch-import-");

    private string MapFile => Path.Combine(folder.FullName, "annex.yaml");

    private string SiteFile => Path.Combine(folder.FullName, "site.json");

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public async Task It_writes_the_site_and_says_what_it_assumed()
    {
        await File.WriteAllTextAsync(MapFile, NavGraph);

        await using var dispatch = DispatchProcess.Start(["import", MapFile, "--out", SiteFile]);

        Assert.Equal(0, await dispatch.WaitForExitAsync());
        Assert.Equal(5, Assert.Single(SiteJson.Read(await File.ReadAllBytesAsync(SiteFile)).Edges).TravelSeconds);
        Assert.Contains("Assumed 1 m/s", dispatch.Output);
        Assert.StartsWith("Warning: Robots cannot get to", dispatch.Errors);
    }

    [Fact]
    public async Task A_bad_map_gives_one_line_and_leaves_the_old_site()
    {
        await File.WriteAllTextAsync(MapFile, "levels: {}");
        await File.WriteAllTextAsync(SiteFile, "old");

        await using var dispatch = DispatchProcess.Start(["import", MapFile, "--out", SiteFile]);

        Assert.Equal(1, await dispatch.WaitForExitAsync());
        Assert.Equal($"dispatch: {MapFile}: levels: no floor has a vertex", dispatch.Errors);
        Assert.Equal("old", await File.ReadAllTextAsync(SiteFile));
    }

    [Fact]
    public async Task It_never_writes_over_the_map()
    {
        await File.WriteAllTextAsync(MapFile, NavGraph);

        await using var dispatch = DispatchProcess.Start(["import", MapFile, "--out", Path.Combine(folder.FullName, ".", "annex.yaml")]);

        Assert.Equal(1, await dispatch.WaitForExitAsync());
        Assert.Equal(NavGraph, await File.ReadAllTextAsync(MapFile));
    }
}
