using System.Text.Json.Nodes;
using Microsoft.Playwright;

namespace Dispatch.EndToEnd.Tests;

public sealed class PageTests
{
    [Fact]
    public async Task An_admin_runs_the_floor_from_the_page()
    {
        const string Markup = "=1+1<img src=x>";
        await using var session = await PageSession.StartAsync();
        var (page, api) = (session.Page, session.Api);
        await api.PutAsync($"robots/{Uri.EscapeDataString(Markup)}", new { node = "pharmacy", capacity = 4 });
        var answer = await page.GotoAsync($"{session.Service.Url}#key={PageSession.AdminKey}");
        Assert.Contains("default-src 'none'", answer.Headers["content-security-policy"]);

        await session.PressAsync("New task");
        await page.GetByLabel("From", new() { Exact = true }).FillAsync("pharmacy");
        await page.GetByLabel("To", new() { Exact = true }).FillAsync("nowhere");
        await page.Keyboard.PressAsync("Enter");
        await session.SeeAsync("the site has no node 'nowhere'");
        await session.AssertAccessibleAsync();
        await page.GetByLabel("To", new() { Exact = true }).FillAsync("ward-2n5");
        await page.Keyboard.PressAsync("Enter");
        await session.SeeAsync($"assigned {Markup}");
        Assert.Equal(0, await page.Locator("img").CountAsync());
        await session.AssertAccessibleAsync();

        await page.GetByRole(AriaRole.Button, new() { Name = "Details" }).ClickAsync();
        await session.PressAsync("Cancel the task");
        await session.SeeAsync("No task is open.");

        await session.PressAsync("New zone");
        await page.GetByLabel("Corridor's name").FillAsync("f1-c4~f1-c5");
        await session.PressAsync("Add or remove");
        await page.GetByLabel("Name", new() { Exact = true }).FillAsync("hall");
        await session.PressAsync("Create");
        await session.PressAsync("Zones");
        await session.PressAsync("Close: hall");
        await session.PressAsync("Close it");
        await session.SeeAsync("Closed until");

        await session.PressAsync("Robots");
        await api.PostAsync($"robots/{Uri.EscapeDataString(Markup)}/position", new { node = "pharmacy", batteryPercent = 40.5 });
        await session.SeeAsync("battery 40%, to charge at f");
        Assert.Equal(1, await page.Locator(".map .gauge").CountAsync());
        await session.PressAsync($"Take out: {Markup}");
        await session.SeeAsync("0 of 1 robots");

        await session.PressAsync("Charts");
        var export = await page.RunAndWaitForDownloadAsync(() => session.PressAsync("Export CSV: Robots' time carrying"));
        Assert.Contains($"\"'{Markup}\",0,0", await File.ReadAllTextAsync(await export.PathAsync()));
        await session.AssertAccessibleAsync();

        await session.PressAsync("Upload a map");
        await page.GetByLabel("Map file").SetInputFilesAsync(TestFiles.InRepository("samples/sites/artificial.json"));
        await session.PressAsync("Preview");
        await session.PressAsync("Use this map");
        await session.SeeAsync("node 'pharmacy' is missing");
        Assert.Empty(session.ScriptErrors);
    }

    [Fact]
    public async Task A_lists_fault_is_settled_on_the_page_which_tells_what_was_left_out()
    {
        await using var session = await PageSession.StartAsync();
        var page = session.Page;
        var list = "Van;Naar;Prioriteit;Patient name\npharmacy;ward-2n5;Code 1;<b>A</b>\nTotaal;1;;\n"u8.ToArray();
        await page.GotoAsync($"{session.Service.Url}#key={PageSession.AdminKey}");
        await session.PressAsync("Task list");
        var file = new FilePayload { Name = "list.csv", MimeType = "text/csv", Buffer = list };
        await page.GetByLabel("CSV or xlsx file").SetInputFilesAsync(file);
        await session.PressAsync("Check");
        await session.SeeAsync("mapPriority=Code%201:");

        await page.GetByLabel("Options that a fault").FillAsync("mapPriority=Code%201:stat");
        await session.PressAsync("Submit");

        await session.SeeAsync("1 new were submitted");
        await session.SeeAsync("Left out: column 4 (Patient name)");
        await session.SeeAsync("Left out: row 3");
        await session.AssertAccessibleAsync();
        Assert.Equal("stat", (string)(await session.Api.GetAsync<JsonNode>("tasks"))["items"][0]["priority"]);
        Assert.Empty(session.ScriptErrors);
    }

    [Fact]
    public async Task A_viewer_is_offered_no_action_and_is_told_when_the_data_is_stale()
    {
        await using var session = await PageSession.StartAsync();
        var key = await session.Api.PostAsync<JsonNode>("keys", new { id = "night-desk", role = "viewer" });
        await session.Page.GotoAsync($"{session.Service.Url}");
        await session.Page.GetByLabel("Key").FillAsync((string)key["key"]);
        await session.PressAsync("Sign in");
        await session.SeeAsync("No task is open.");
        Assert.Equal(["Sign out"], await session.Page.Locator("#actions button").AllTextContentsAsync());

        await session.Service.KillAsync();
        await session.SeeAsync("Out of date");
        await session.Service.RestartAsync();
        await session.Api.PostAsync("tasks", new { pickup = "pharmacy", dropoff = "ward-2n5" });

        await session.SeeAsync("pharmacy → ward-2n5");
        Assert.False(await session.Page.GetByText("Out of date").IsVisibleAsync());
    }
}
