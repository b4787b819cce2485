using System.Collections.Concurrent;
using Deque.AxeCore.Playwright;
using Dispatch.EndToEnd.Tests.Fleet;
using Microsoft.Playwright;

namespace Dispatch.EndToEnd.Tests;

/// <summary>A real service on the sample hospital, and a browser to look at it with.</summary>
internal sealed class PageSession : IAsyncDisposable
{
    public const string AdminKey = "the-key-of-the-page-test";

    private IPlaywright playwright;
    private IBrowser browser;

    public DispatchProcess Service { get; private set; }

    public Api Api { get; private set; }

    public IPage Page { get; private set; }

    public ConcurrentQueue<string> ScriptErrors { get; } = [];

    public static async Task<PageSession> StartAsync(Dictionary<string, string> settings = null)
    {
        var program = Environment.GetEnvironmentVariable("DISPATCH_TEST_BROWSER") ?? Environment.GetEnvironmentVariable("PATH")
            .Split(Path.PathSeparator).Select(folder => Path.Combine(folder, "chromium")).FirstOrDefault(File.Exists);
        if (program is null)
        {
            Prerequisite.Missing("Chromium on the path, or DISPATCH_TEST_BROWSER");
        }

        var session = new PageSession { playwright = await Playwright.CreateAsync() };
        session.browser = await session.playwright.Chromium.LaunchAsync(new() { ExecutablePath = program });
        session.Page = await session.browser.NewPageAsync(new() { IgnoreHTTPSErrors = true });
        session.Page.PageError += (_, error) => session.ScriptErrors.Enqueue(error);
        session.Service = await DispatchProcess.ListenAsync(
            ["serve", "--site", TestFiles.InRepository("samples/sites/hospital.json")],
            new(settings ?? []) { ["Dispatch__AdminKey"] = AdminKey, ["Dispatch__RobotTimeoutSeconds"] = "600" });
        session.Api = new Api(session.Service.CreateClient(AdminKey));
        return session;
    }

    public Task PressAsync(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).Last.ClickAsync();

    public Task SeeAsync(string text) => Page.GetByText(text).First.WaitForAsync();

    public async Task AssertAccessibleAsync() =>
        Assert.Empty((await Page.RunAxe()).Violations.Select(violation => $"{violation.Id}: {violation.Nodes[0].Html}"));

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
        await Service.DisposeAsync();
    }
}
