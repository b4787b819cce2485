using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using Dispatch.Planning.Sites;
using Dispatch.Service;
using Microsoft.AspNetCore.Builder;
using Microsoft.Data.Sqlite;

namespace Dispatch.Cli.Demo;

/// <summary>The real service on a temporary folder. It ignores the settings of any installation on this machine.</summary>
internal sealed class ThrowawayService(WebApplication app, DirectoryInfo folder, string key) : IAsyncDisposable
{
    private const int KeyLength = 32;
    private const string AnyFreePortUrl = "http://127.0.0.1:0";

    public string Key => key;

    public CancellationToken Stopping => app.Lifetime.ApplicationStopping;

    /// <summary>Where a client on this machine reaches the service.</summary>
    public Uri Address
    {
        get
        {
            var bound = new Uri(app.Urls.First());
            var listensEverywhere = bound.Host is "0.0.0.0" or "[::]";
            if (listensEverywhere)
            {
                return new UriBuilder(bound) { Host = "127.0.0.1" }.Uri;
            }

            return bound;
        }
    }

    public static async Task<ThrowawayService> StartAsync(Site site, string? urls, CancellationToken cancellation)
    {
        var key = RandomNumberGenerator.GetHexString(KeyLength, lowercase: true);
        var folder = Directory.CreateTempSubdirectory("dispatch-demo-");
        var setup = new ServiceSetup
        {
            Urls = urls ?? DefaultOrFreeUrl(),
            DataDirectory = folder.FullName,
            Site = site,
            ReadEnvironment = false,
            Settings = new Dictionary<string, string?> { ["Dispatch:AdminKey"] = key, ["Serilog:MinimumLevel:Default"] = "Error" },
        };
        try
        {
            var app = await DispatchService.StartAsync(setup, cancellation);
            return new ThrowawayService(app, folder, key);
        }
        catch
        {
            Delete(folder);
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        try
        {
            await app.StopAsync();
            await app.DisposeAsync();
        }
        finally
        {
            Delete(folder);
        }
    }

    private static string DefaultOrFreeUrl()
    {
        try
        {
            using var listener = new TcpListener(IPAddress.Loopback, new Uri(DispatchService.DefaultUrl).Port);
            listener.Start();
            return DispatchService.DefaultUrl;
        }
        catch (SocketException)
        {
            return AnyFreePortUrl;
        }
    }

    private static void Delete(DirectoryInfo folder)
    {
        // Windows refuses to delete a database that a pooled connection holds open.
        SqliteConnection.ClearAllPools();
        folder.Delete(recursive: true);
    }
}
