using System.Net.Http.Json;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Dispatch.EndToEnd.Tests;

public sealed partial class DemoTests : IDisposable
{
    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory("dispatch-test-");

    [Fact]
    public async Task The_sample_hospital_gets_a_delivery_and_the_printed_key_works()
    {
        await using var demo = await DispatchProcess.ListenAsync(["demo"]);

        await demo.WaitForOutputAsync("delivered t1");

        Assert.Contains($"{demo.Url}swagger", demo.Output);
        Assert.DoesNotContain('\e', demo.Output);
        using var http = demo.CreateClient(PrintedKey().Match(demo.Output).Groups[1].Value);
        Assert.Equal("delivered", (await http.GetFromJsonAsync<JsonElement>("tasks/t1")).GetProperty("status").GetString());
        Assert.NotNull((await http.GetFromJsonAsync<JsonElement>("robots/r4")).GetProperty("charger").GetString());
    }

    [Fact]
    public async Task A_real_installation_is_left_alone_and_nothing_is_left_behind()
    {
        var temp = scratch.CreateSubdirectory("temp");
        var installation = new Dictionary<string, string>
        {
            ["ConnectionStrings__Dispatch"] = $"Host=127.0.0.1;Port={Loopback.FreePort()};Database=real",
            ["Dispatch__AdminKey"] = "the-key-of-the-real-installation",
            ["Dispatch__RobotTimeoutSeconds"] = "would be refused if it were read",
            ["TMPDIR"] = temp.FullName,
            ["TMP"] = temp.FullName,
        };

        await using var demo = DispatchProcess.Start(["demo", "--seconds", "1", "--urls", "http://127.0.0.1:0"], installation);

        Assert.True(await demo.WaitForExitAsync() == 0, demo.Errors);
        Assert.Matches(PrintedKey(), demo.Output);
        Assert.DoesNotContain("real-installation", demo.Output);
        Assert.Empty(Directory.EnumerateFileSystemEntries(demo.Folder));
        Assert.Empty(temp.EnumerateDirectories("dispatch*"));
    }

    [Fact]
    public async Task Tasks_keep_to_places_that_reach_each_other_and_names_stay_text()
    {
        var site = WriteSite(["[red]a", "b", "trap", "island"], ("[red]a", "b", OneWay: false), ("b", "trap", OneWay: true));
        await using var demo = await DispatchProcess.ListenAsync(["demo", "--site", site]);

        await demo.WaitForOutputAsync("t3 ordered");
        await demo.WaitForOutputAsync("delivered t1");

        Assert.Contains("[red]a", demo.Output);
        Assert.DoesNotMatch("trap|island", demo.Output);
    }

    [Fact]
    public async Task A_site_with_no_way_back_from_anywhere_is_refused()
    {
        await using var demo = DispatchProcess.Start(["demo", "--site", WriteSite(["a", "b"], ("a", "b", OneWay: true))]);

        Assert.NotEqual(0, await demo.WaitForExitAsync());
        Assert.Contains("two nodes that can reach each other", demo.Errors);
        Assert.StartsWith("Warning: Robots cannot get to", demo.Errors);
    }

    public void Dispose() => scratch.Delete(recursive: true);

    [GeneratedRegex(@"Key +(\S+)")]
    private static partial Regex PrintedKey();

    private string WriteSite(string[] nodes, params (string From, string To, bool OneWay)[] edges)
    {
        var path = Path.Combine(scratch.FullName, "site.json");
        File.WriteAllText(path, JsonSerializer.Serialize(new
        {
            name = "small",
            nodes = nodes.Select((id, x) => new { id, floor = "1", x, y = 0 }),
            edges = edges.Select((edge, index) =>
                new { id = $"e{index}", from = edge.From, to = edge.To, travelSeconds = 0.2, oneWay = edge.OneWay }),
        }));
        return path;
    }
}
