using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Dispatch.Planning;
using Dispatch.Service.Tls;

namespace Dispatch.Service.Tests;

/// <summary>The client trusts only the root, so each handshake also shows that the chain was sent.</summary>
public sealed class CertificateTests : IDisposable
{
    private const string Default = "Kestrel:Certificates:Default";
    private const string Password = "secret";
    private const string ClientAuthenticationOid = "1.3.6.1.5.5.7.3.2";

    private readonly TestAuthority authority = new();
    private readonly string folder = Directory.CreateTempSubdirectory("dispatch-tls-").FullName;

    public CertificateTests() => Write(authority.Issue("first"));

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Theory]
    [InlineData("pem", Default)]
    [InlineData("pfx", Default)]
    [InlineData("pem", "Kestrel:Endpoints:Web:Certificate")]
    [InlineData("pfx", "Kestrel:Endpoints:Web:Certificate")]
    [InlineData("pem", "Kestrel:Endpoints:Web:Sni:localhost:Certificate")]
    [InlineData("pfx", "Kestrel:Endpoints:Web:Sni:*:Certificate")]
    public async Task The_chain_is_sent_and_a_renewal_is_served(string format, string section)
    {
        string[] endpoint = section == Default ? [] : ["Kestrel:Endpoints:Web:Url=https://127.0.0.1:0"];
        await using var service = await StartAsync([.. FileSettings(format, section), .. endpoint]);
        await using var earlier = await ConnectAsync(service);
        Assert.Equal("CN=first", earlier.RemoteCertificate.Subject);

        foreach (var name in new[] { "second", "third" })
        {
            Write(authority.Issue(name));
            await UntilServedAsync(service, name);
        }

        await earlier.WriteAsync("GET /health/live HTTP/1.1\r\nHost: localhost\r\n\r\n"u8.ToArray());
        Assert.Equal("HTTP/1.1 200 OK", await new StreamReader(earlier).ReadLineAsync());
    }

    [Fact]
    public async Task Each_server_name_keeps_its_own_certificate()
    {
        authority.WriteFiles(authority.Issue("other"), PathOf("other"));
        await using var service = await StartAsync([
            "Kestrel:Endpoints:Web:Url=https://127.0.0.1:0",
            .. FileSettings("pem", "Kestrel:Endpoints:Web:Sni:localhost:Certificate"),
            $"Kestrel:Endpoints:Web:Sni:*:Certificate:Path={PathOf("other/tls.pfx")}",
        ]);

        Write(authority.Issue("second"));
        await UntilServedAsync(service, "second");

        await using var byAddress = await ConnectAsync(service, "127.0.0.1");
        Assert.Equal("CN=other", byAddress.RemoteCertificate.Subject);
    }

    [Fact]
    public async Task A_secret_that_Kubernetes_swaps_is_followed()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs symbolic links.");
        authority.WriteFiles(authority.Issue("first"), PathOf("..1"));
        Directory.CreateSymbolicLink(PathOf("..data"), "..1");
        foreach (var file in new[] { "tls.crt", "tls.key" })
        {
            File.Delete(PathOf(file));
            File.CreateSymbolicLink(PathOf(file), $"..data/{file}");
        }

        await using var service = await StartAsync(FileSettings("pem"));
        authority.WriteFiles(authority.Issue("second"), PathOf("..2"));
        Directory.Delete(PathOf("..data"));
        Directory.CreateSymbolicLink(PathOf("..data"), "..2");
        Directory.Delete(PathOf("..1"), recursive: true);

        await UntilServedAsync(service, "second");
    }

    [Theory]
    [InlineData("pem", "old key", "its own key")]
    [InlineData("pem", "cut short", "breaks off")]
    [InlineData("pem", "empty", "PEM certificate")]
    [InlineData("pem", "missing", "cannot be read")]
    [InlineData("pem", "expired", "is valid only")]
    [InlineData("pem", "early", "is valid only")]
    [InlineData("pem", "for a client", "not meant for a server")]
    [InlineData("pfx", "cut short", "PFX")]
    [InlineData("pfx", "empty", "PFX")]
    [InlineData("pfx", "other password", "PFX")]
    public async Task A_bad_renewal_is_logged_and_the_old_certificate_stays(string format, string fault, string cause)
    {
        await using var service = await StartAsync(FileSettings(format));

        Spoil(PathOf(format == "pem" ? "tls.crt" : "tls.pfx"), fault, service.Now);
        await CheckUntilAsync(service, () => Task.FromResult(service.Log.Contains(cause, StringComparison.Ordinal)));

        Assert.Contains("WRN Still serving the old certificate. Kestrel__Certificates__Default__Path", service.Log);
        Assert.Equal("CN=first", await ServedAsync(service));
        Write(authority.Issue("second"));
        await UntilServedAsync(service, "second");
    }

    [Fact]
    public async Task A_file_that_ends_before_the_intermediate_is_completed_by_the_old_chain()
    {
        await using var service = await StartAsync(FileSettings("pem"));
        var second = authority.Issue("second");

        Write(second);
        File.WriteAllText(PathOf("tls.crt"), second.ExportCertificatePem());

        await UntilServedAsync(service, "second");
    }

    [Fact]
    public async Task An_encrypted_key_is_read_with_the_password()
    {
        var certificate = authority.Issue("locked");
        var encryption = new PbeParameters(PbeEncryptionAlgorithm.Aes128Cbc, HashAlgorithmName.SHA256, iterationCount: 1);
        Write(certificate);
        File.WriteAllText(PathOf("tls.key"), certificate.GetECDsaPrivateKey().ExportEncryptedPkcs8PrivateKeyPem(Password, encryption));

        await using var service = await StartAsync([.. FileSettings("pem"), $"{Default}:Password={Password}"]);

        Assert.Equal("CN=locked", await ServedAsync(service));
    }

    [Fact]
    public async Task A_key_that_may_not_be_read_is_taken_from_systemds_copy()
    {
        // Opening a folder as a file is forbidden even to root.
        authority.WriteFiles(authority.Issue("copied"), PathOf("credentials"));
        File.Copy(PathOf("credentials/tls.crt"), PathOf("tls.crt"), overwrite: true);
        File.Delete(PathOf("tls.key"));
        Directory.CreateDirectory(PathOf("tls.key"));

        var refusal = await Assert.ThrowsAsync<InvalidInputException>(() => StartAsync(FileSettings("pem")));
        await using var service = await StartAsync([.. FileSettings("pem"), $"CREDENTIALS_DIRECTORY={PathOf("credentials")}"]);

        Assert.StartsWith("Kestrel__Certificates__Default__KeyPath", refusal.Message);
        Assert.Contains("LoadCredential=tls.key:", refusal.Message);
        Assert.Equal("CN=copied", await ServedAsync(service));
        Assert.Contains("LoadCredential=tls.key:/etc/dispatch/tls.key", File.ReadLines(TestFiles.InRepository("deploy/dispatch.service")));
    }

    private static Task<TestService> StartAsync(string[] settings) =>
        TestService.StartAsync(Db.Sqlite, setup => setup.WithHostSettings(settings) with { Urls = "https://127.0.0.1:0" });

    private static Task CheckUntilAsync(TestService service, Func<Task<bool>> holds) => service.EventuallyAsync(() =>
    {
        service.Clock.Advance(ServerCertificates.CheckPeriod);
        return holds();
    });

    private Task UntilServedAsync(TestService service, string name) =>
        CheckUntilAsync(service, async () => await ServedAsync(service) == $"CN={name}");

    private string PathOf(string name) => Path.Combine(folder, name);

    private void Write(X509Certificate2 certificate) => authority.WriteFiles(certificate, folder, Password);

    private string[] FileSettings(string format, string section = Default) => format switch
    {
        "pem" => [$"{section}:Path={PathOf("tls.crt")}", $"{section}:KeyPath={PathOf("tls.key")}"],
        _ => [$"{section}:Path={PathOf("tls.pfx")}", $"{section}:Password={Password}"],
    };

    private void Spoil(string file, string fault, DateTimeOffset now)
    {
        switch (fault)
        {
            case "old key":
                File.WriteAllText(file, authority.ChainPem(authority.Issue("bad")));
                break;
            case "cut short":
                Write(authority.Issue("bad"));
                File.WriteAllBytes(file, File.ReadAllBytes(file)[..^100]);
                break;
            case "empty":
                File.WriteAllBytes(file, []);
                break;
            case "missing":
                File.Delete(file);
                break;
            case "expired":
                Write(authority.Issue("bad", until: now.AddDays(-1)));
                break;
            case "early":
                Write(authority.Issue("bad", from: now.AddDays(1)));
                break;
            case "for a client":
                Write(authority.Issue("bad", usageOid: ClientAuthenticationOid));
                break;
            default:
                authority.WriteFiles(authority.Issue("bad"), folder, "another");
                break;
        }
    }

    private async Task<string> ServedAsync(TestService service)
    {
        await using var connection = await ConnectAsync(service);
        return connection.RemoteCertificate.Subject;
    }

    private async Task<SslStream> ConnectAsync(TestService service, string name = "localhost")
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        await socket.ConnectAsync(IPAddress.Loopback, service.Client.BaseAddress.Port);
        var connection = new SslStream(new NetworkStream(socket, ownsSocket: true));
        await connection.AuthenticateAsClientAsync(new SslClientAuthenticationOptions
        {
            TargetHost = name,
            CertificateChainPolicy = authority.TrustInRoot(),
            AllowTlsResume = false,
        });
        return connection;
    }
}
