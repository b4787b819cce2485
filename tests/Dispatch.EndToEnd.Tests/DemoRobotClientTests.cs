using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;

namespace Dispatch.EndToEnd.Tests;

public sealed class DemoRobotClientTests
{
    private const string Key = "a-key-for-the-sample-robot-client";

    [Fact]
    public async Task The_sample_robot_delivers_a_task()
    {
        await using var service = await DispatchProcess.ListenAsync(
            ["serve", "--site", TestFiles.InRepository("samples/sites/hospital.json")], new() { ["Dispatch__AdminKey"] = Key });
        using var http = service.CreateClient(Key);
        (await http.PostAsJsonAsync("tasks", new { id = "t1", pickup = "pharmacy", dropoff = "f1-c4" })).EnsureSuccessStatusCode();

        using var robot = Process.Start(new ProcessStartInfo("dotnet", ["run", "robot.cs", "--", $"{service.Url}", "sample", "pharmacy"])
        {
            WorkingDirectory = TestFiles.InRepository("samples/robot-client"),
            Environment = { ["DISPATCH_KEY"] = Key },
            RedirectStandardOutput = true,
        });
        try
        {
            using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(3));
            while (await StatusAsync() != "delivered" && !robot.HasExited)
            {
                await Task.Delay(200, patience.Token);
            }
        }
        finally
        {
            robot.Kill(entireProcessTree: true);
        }

        Assert.Contains("sample: dropoff of t1 at f1-c4", await robot.StandardOutput.ReadToEndAsync());
        Assert.Equal("delivered", await StatusAsync());

        async Task<string> StatusAsync() => (await http.GetFromJsonAsync<JsonElement>("tasks/t1")).GetProperty("status").GetString();
    }
}
