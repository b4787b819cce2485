using System.Diagnostics;

namespace Dispatch.EndToEnd.Tests.Proxies;

/// <summary>The installed nginx on a free loopback port, running the guide's example. Only its addresses and files are replaced.</summary>
internal sealed class Nginx : IAsyncDisposable
{
    private readonly string program = InstalledProgram.Find("nginx");
    private readonly TestAuthority authority = new();
    private readonly string folder = Directory.CreateTempSubdirectory("dispatch-nginx-").FullName;
    private readonly int port = Loopback.FreePort();
    private Process process;

    /// <summary>Where the service is, with its prefix.</summary>
    public Uri Url => new($"https://127.0.0.1:{port}/dispatch/");

    public static string Example
    {
        get
        {
            var guide = File.ReadAllText(TestFiles.InRepository("docs/operate/https.md"));
            return guide.Split("```nginx")[1].Split("```")[0];
        }
    }

    public async Task StartAsync(Uri service, bool stripsPrefix)
    {
        authority.WriteFiles(authority.Issue("proxy"), folder);
        var upstream = stripsPrefix ? $"http://{service.Authority}/" : $"http://{service.Authority}";
        var server = Replace(Example, "listen 443", $"listen 127.0.0.1:{port}");
        server = Replace(server, "http://127.0.0.1:5080", upstream);
        server = Replace(server, "/etc/dispatch/", "");

        string[] modulesWithFiles = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];
        var temporaryPaths = string.Concat(modulesWithFiles.Select(module => $"{module}_temp_path {module};"));
        await File.WriteAllTextAsync(Path.Combine(folder, "nginx.conf"), $$"""
            daemon off; master_process off; pid nginx.pid; user {{Environment.UserName}};
            events {}
            http { access_log off; {{temporaryPaths}} {{server}} }
            """);

        process = Process.Start(program, ["-p", folder, "-c", "nginx.conf", "-e", "error.log"]);
        await Loopback.UntilListeningAsync(process, port);
    }

    public HttpClient CreateClient(string key)
    {
        var handler = new SocketsHttpHandler { SslOptions = { CertificateChainPolicy = authority.TrustInRoot() } };
        return new HttpClient(handler) { BaseAddress = Url, DefaultRequestHeaders = { Authorization = new("Bearer", key) } };
    }

    public async ValueTask DisposeAsync()
    {
        if (process is not null)
        {
            process.Kill();
            await process.WaitForExitAsync();
            process.Dispose();
        }

        Directory.Delete(folder, recursive: true);
    }

    private static string Replace(string text, string before, string after)
    {
        Assert.Contains(before, text);
        return text.Replace(before, after);
    }
}
