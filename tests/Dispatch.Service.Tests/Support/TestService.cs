using System.Text;
using System.Text.Json;
using Dispatch.Formats.Sites;
using Dispatch.Service.Rounds;
using Dispatch.Service.Sites;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace Dispatch.Service.Tests;

/// <summary>The real service on a loopback port, on the sample hospital, with a clock and planning rounds that the test controls.</summary>
internal sealed class TestService : IAsyncDisposable
{
    public const string AdminKey = "admin-key-of-the-tests";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("dispatch-test-");
    private readonly StringWriter log = new();
    private readonly TextWriter logWriter;
    private WebApplication app;
    private DateTimeOffset startedAt;

    private TestService() => logWriter = TextWriter.Synchronized(log);

    public FakeTimeProvider Clock { get; } = new(new DateTimeOffset(2026, 3, 2, 8, 0, 0, TimeSpan.Zero));

    public DateTimeOffset Now => Clock.GetUtcNow();

    public ServiceSetup Setup { get; set; }

    public HttpClient Client { get; private set; }

    public string Key { get; set; } = AdminKey;

    public string Log
    {
        get
        {
            lock (logWriter)
            {
                return log.ToString();
            }
        }
    }

    public static async Task<TestService> StartAsync(Db db, Func<ServiceSetup, ServiceSetup> adjust = null, params string[] settings)
    {
        var service = new TestService();
        var all = new Dictionary<string, string>
        {
            ["Dispatch:AdminKey"] = AdminKey,
            ["Dispatch:IdleRepositioning"] = "false",
            ["Dispatch:IdleScouting"] = "false",
            ["ConnectionStrings:Dispatch"] = db == Db.Postgres ? await PostgresServer.CreateDatabaseAsync() : null,
        };
        foreach (var setting in settings.Select(setting => setting.Split('=', 2)))
        {
            all[$"Dispatch:{setting[0]}"] = setting[1];
        }

        var setup = new ServiceSetup
        {
            Urls = "http://127.0.0.1:0",
            DataDirectory = service.folder.FullName,
            Site = SiteJson.Read(Encoding.UTF8.GetBytes(SampleHospital.Json)),
            Settings = all,
            ReadEnvironment = false,
            Clock = service.Clock,
            Log = service.logWriter,
            PlansInBackground = false,
        };
        service.Setup = adjust?.Invoke(setup) ?? setup;
        await service.RestartAsync();
        return service;
    }

    public T Part<T>() => app.Services.GetRequiredService<T>();

    public async Task RestartAsync()
    {
        await StopAsync();
        app = await DispatchService.StartAsync(Setup);
        startedAt = Now;
        Client = new HttpClient { BaseAddress = new Uri($"{app.Urls.Single()}/api/v1/") };
    }

    public Task PlanAsync() => Part<RoundRunner>().RunAsync(startedAt);

    public void Advance(double seconds) => Clock.Advance(TimeSpan.FromSeconds(seconds));

    public Task<Answer> GetAsync(string path, params (string, string)[] headers) => SendAsync(HttpMethod.Get, path, null, headers);

    public Task<Answer> PostAsync(string path, object body = null) => SendAsync(HttpMethod.Post, path, body);

    public Task<Answer> PutAsync(string path, object body) => SendAsync(HttpMethod.Put, path, body);

    /// <param name="body">A string is sent as it stands, anything else as JSON.</param>
    public async Task<Answer> SendAsync(HttpMethod method, string path, object body = null, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(method, path);
        request.Headers.Authorization = Key is null ? null : new("Bearer", Key);
        Array.ForEach(headers, header => request.Headers.TryAddWithoutValidation(header.Name, header.Value));
        if (body is not null)
        {
            request.Content = new StringContent(body as string ?? JsonSerializer.Serialize(body), Encoding.UTF8, "application/json");
        }

        using var response = await Client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        var mediaType = response.Content.Headers.ContentType?.MediaType;

        // A stream of events has no end to wait for.
        var text = mediaType == "text/event-stream" ? "" : await response.Content.ReadAsStringAsync();
        return new((int)response.StatusCode, text, response.Headers, mediaType);
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        folder.Delete(recursive: true);
    }

    public async Task StopAsync()
    {
        if (app is not null)
        {
            Client.Dispose();
            await app.StopAsync();
            await app.DisposeAsync();
            app = null;
        }
    }
}
