using System.Diagnostics;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Dispatch.EndToEnd.Tests.Vehicles;

public sealed class BrokerSecurityTests
{
    [Theory]
    [InlineData("right", "authority", "Connected to the broker")]
    [InlineData("wrong", "authority", "NotAuthorized")]
    [InlineData("right", "stranger", "certificate")]
    public async Task It_connects_only_with_its_password_and_to_a_broker_that_it_trusts(string password, string trusted, string logged)
    {
        await using var broker = new Mosquitto();
        using var authority = Issue("authority", null);
        using var stranger = Issue("stranger", null);
        using var server = Issue("server", authority);
        using var client = Issue("client", authority);
        using (var passwords = Process.Start(InstalledProgram.Find("mosquitto_passwd"), ["-b", "-c", In("passwords"), "dispatch", "right-secret"]))
        {
            await passwords.WaitForExitAsync();
        }

        await broker.StartAsync(
            $"cafile {In("authority.pem")}", $"certfile {In("server.pem")}", $"keyfile {In("server.key")}", "require_certificate true",
            $"password_file {In("passwords")}");
        await using var dispatch = await DispatchProcess.ListenAsync(["serve"], new()
        {
            ["Dispatch__Vda5050__Broker"] = $"mqtts://127.0.0.1:{broker.Port}",
            ["Dispatch__Vda5050__Username"] = "dispatch",
            ["Dispatch__Vda5050__Password"] = $"{password}-secret",
            ["Dispatch__Vda5050__CaFile"] = In($"{trusted}.pem"),
            ["Dispatch__Vda5050__CertificateFile"] = In("client.pem"),
            ["Dispatch__Vda5050__KeyFile"] = In("client.key"),
        });

        await dispatch.WaitForOutputAsync("the broker at");

        using var http = dispatch.CreateClient("none");
        Assert.Contains(logged, dispatch.Output);
        Assert.Equal(logged != "Connected to the broker", (await http.GetStringAsync("/health/ready")).Contains("degraded"));
        Assert.DoesNotContain("-secret", dispatch.Output + dispatch.Errors);

        string In(string file) => Path.Combine(broker.Folder, file);

        X509Certificate2 Issue(string name, X509Certificate2 issuer)
        {
            var (key, addresses) = (ECDsa.Create(ECCurve.NamedCurves.nistP256), new SubjectAlternativeNameBuilder());
            var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
            addresses.AddIpAddress(IPAddress.Loopback);
            request.CertificateExtensions.Add(addresses.Build());
            request.CertificateExtensions.Add(new X509BasicConstraintsExtension(issuer is null, false, 0, critical: true));
            var certificate = issuer is null
                ? request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1))
                : request.Create(issuer, issuer.NotBefore, issuer.NotAfter, [(byte)name[0]]);
            File.WriteAllText(In($"{name}.pem"), certificate.ExportCertificatePem());
            File.WriteAllText(In($"{name}.key"), key.ExportPkcs8PrivateKeyPem());
            return certificate;
        }
    }
}
