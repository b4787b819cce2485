using System.Text.Json.Nodes;

namespace Dispatch.EndToEnd.Tests;

public sealed class SimulateTests : IDisposable
{
    // The robot waits 30 s for the only way and drives 5 s, so it is 15 s late.
    private const string OneWait = """
        { "site": { "name": "s",
            "nodes": [{ "id": "a", "floor": "1", "x": 0, "y": 0 }, { "id": "b", "floor": "1", "x": 5, "y": 0 }],
            "edges": [{ "id": "e", "from": "a", "to": "b", "travelSeconds": 5 }],
            "zones": [{ "id": "z", "edges": ["e"] }] },
          "robots": [{ "id": "r1", "node": "a", "capacity": 4 }],
          "tasks": [{ "id": "t1", "pickup": "a", "dropoff": "b", "release": 0, "deadline": 20, "load": 1 }],
          "blockages": [{ "zone": "z", "from": 0, "until": 30 }] }
        """;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("dispatch-simulate-");

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public async Task Generated_scenarios_run_and_leave_traces()
    {
        var site = TestFiles.InRepository("samples/sites/hospital.json");
        await using var generate = DispatchProcess.Start(["generate", site, "--out", At("in"), "--seeds", "2", "--tasks", "20"]);
        Assert.Equal(0, await generate.WaitForExitAsync());

        await using var simulate = DispatchProcess.Start(["simulate", At("in"), "--traces", At("out"), "--json"]);

        Assert.Equal(0, await simulate.WaitForExitAsync());
        var files = JsonNode.Parse(simulate.Output)["files"].AsArray();
        Assert.Equal(["hospital-1.json", "hospital-2.json"], files.Select(file => Path.GetFileName((string)file["file"])));
        Assert.Equal((int)files[1]["tasks"], File.ReadLines(At("out/hospital-2.jsonl")).Count(line => line.Contains("dropoff")));
    }

    [Fact]
    public async Task Bad_and_unfinishable_files_are_named_and_the_rest_still_run()
    {
        await File.WriteAllTextAsync(At("bad.json"), OneWait.Replace("\"node\": \"a\"", "\"node\": \"c\""));
        await File.WriteAllTextAsync(At("heavy.json"), OneWait.Replace("\"load\": 1", "\"load\": 5"));
        await File.WriteAllTextAsync(At("wait.json"), OneWait);

        await using var dispatch = DispatchProcess.Start(["simulate", folder.FullName]);

        Assert.Equal(1, await dispatch.WaitForExitAsync());
        Assert.Contains("bad.json: robots[0].node: there is no node 'c'", dispatch.Errors);
        Assert.Contains("heavy.json: ", dispatch.Errors);
        Assert.Matches(@"total of 1 +1 +100\.00% +15\.0 s +30\.0 s +10225 +5\.0 s", dispatch.Output);
    }

    [Theory]
    [InlineData("simulate a.json --policy best", "choose one of expected-wait, static")]
    [InlineData("simulate a.json --polcy static", "'--polcy' is neither an option nor a file")]
    [InlineData("simulate x/a.json y/a.json --traces out", "x/a.json and y/a.json would share a.jsonl")]
    [InlineData("generate site.json --out out --mean-free-seconds 0", "--mean-free-seconds: must be from 0.001")]
    public async Task A_wrong_command_is_refused_before_any_work(string command, string expected)
    {
        await using var dispatch = DispatchProcess.Start(command.Split(' '));

        Assert.Equal(1, await dispatch.WaitForExitAsync());
        Assert.Contains(expected, dispatch.Errors);
        Assert.Empty(Directory.GetFileSystemEntries(dispatch.Folder));
    }

    private string At(string path) => Path.Combine(folder.FullName, path);
}
