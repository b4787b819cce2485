using System.Net;
using System.Net.Sockets;

namespace Dispatch.EndToEnd.Tests;

public sealed class ServeErrorTests
{
    private const string AnyPort = "http://127.0.0.1:0";

    [Theory]
    [InlineData("RobotTimeoutSeconds", "soon")]
    [InlineData("RollingPeriodSeconds", "-1")]
    [InlineData("LogFormat", "xml")]
    public async Task A_bad_setting_is_named(string setting, string value)
    {
        await using var dispatch = DispatchProcess.Start(["serve", "--urls", AnyPort], new() { [$"Dispatch__{setting}"] = value });

        await AssertRefusesAsync(dispatch, naming: setting);
    }

    [Fact]
    public async Task A_missing_site_file_is_named()
    {
        await using var dispatch = DispatchProcess.Start(["serve", "--urls", AnyPort, "--site", "nowhere.json"]);

        await AssertRefusesAsync(dispatch, naming: "nowhere.json");
    }

    [Fact]
    public async Task A_port_in_use_is_named()
    {
        using var occupant = new TcpListener(IPAddress.Loopback, 0);
        occupant.Start();

        await using var dispatch = DispatchProcess.Start(["serve", "--urls", $"http://{occupant.LocalEndpoint}"]);

        await AssertRefusesAsync(dispatch, naming: $"{occupant.LocalEndpoint}");
        Assert.DoesNotContain("is now the planner", dispatch.Output);
    }

    [Fact]
    public async Task A_malformed_connection_string_is_named()
    {
        await using var dispatch = DispatchProcess.Start(["serve", "--urls", AnyPort], new() { ["ConnectionStrings__Dispatch"] = "oops" });

        await AssertRefusesAsync(dispatch, naming: "ConnectionStrings");
    }

    private static async Task AssertRefusesAsync(DispatchProcess dispatch, string naming)
    {
        Assert.NotEqual(0, await dispatch.WaitForExitAsync());
        Assert.Contains(naming, dispatch.Errors);
        Assert.DoesNotMatch(@"(?m)^\s+at \S+\(", $"{dispatch.Output}\n{dispatch.Errors}");
    }
}
