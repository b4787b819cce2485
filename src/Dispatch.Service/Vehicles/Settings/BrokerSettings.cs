using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Dispatch.Service.Settings;
using MQTTnet;
using MQTTnet.Formatter;

namespace Dispatch.Service.Vehicles.Settings;

/// <summary>How to reach the broker. A class, since a record would print the password.</summary>
internal sealed class BrokerSettings
{
    private const int PlainPort = 1883;
    private const int TlsPort = 8883;

    private readonly MqttClientOptionsBuilder options;

    private BrokerSettings(Uri address, MqttClientOptionsBuilder options) => (Address, this.options) = (address, options);

    public Uri Address { get; }

    /// <returns>Null if no broker is named.</returns>
    public static BrokerSettings? Read(SettingsReader read)
    {
        var (username, password) = (read.Text("Vda5050:Username"), read.Text("Vda5050:Password"));
        var (authorities, own) = (ReadAuthorities(read), ReadOwnCertificate(read));
        var clientId = read.Text("Vda5050:ClientId") ?? "dispatch";
        if (read.Text("Vda5050:Broker") is not { } text)
        {
            return null;
        }

        // The fault does not quote the value, which may hold a password.
        if (!Uri.TryCreate(text, UriKind.Absolute, out var address)
            || address is not { Scheme: "mqtt" or "mqtts", Host: [_, ..], UserInfo: "", PathAndQuery: "" or "/", Port: not 0 })
        {
            read.AddFault("Vda5050:Broker", "must be mqtt://HOST[:PORT] or, for TLS, mqtts://HOST[:PORT], with no user name or path");
            return null;
        }

        var usesTls = address.Scheme == "mqtts";
        if (!usesTls && (authorities is not null || own is not null))
        {
            read.AddFault("Vda5050:Broker", "must begin with mqtts:// where certificates are given");
        }

        if (password is not null && username is null)
        {
            read.AddFault("Vda5050:Username", "is needed with a password");
        }

        // Every replica uses the same client id, so that the broker cuts off a leader that has been replaced.
        var options = new MqttClientOptionsBuilder()
            .WithTcpServer(address.IdnHost, address.IsDefaultPort ? usesTls ? TlsPort : PlainPort : address.Port)
            .WithProtocolVersion(MqttProtocolVersion.V311)
            .WithClientId(clientId)
            .WithCleanSession()
            .WithKeepAlivePeriod(TimeSpan.FromSeconds(5))
            .WithTimeout(TimeSpan.FromSeconds(10))
            .WithTlsOptions(tls =>
            {
                tls.UseTls(usesTls).WithTargetHost(address.IdnHost);
                if (authorities is not null)
                {
                    // A hospital's own authority seldom publishes revocations, and the check would then refuse every certificate.
                    tls.WithTrustChain(authorities).WithRevocationMode(X509RevocationMode.NoCheck);
                }

                if (own is not null)
                {
                    tls.WithClientCertificates([own]);
                }
            });
        return new(address, username is null ? options : options.WithCredentials(username, password));
    }

    public MqttClientOptions ToClientOptions() => options.Build();

    private static X509Certificate2Collection? ReadAuthorities(SettingsReader read) => ReadPem(read, "Vda5050:CaFile", path =>
    {
        X509Certificate2Collection authorities = [];
        authorities.ImportFromPemFile(path);
        return authorities.Count > 0 ? authorities : throw new CryptographicException("It holds no certificate.");
    });

    private static X509Certificate2? ReadOwnCertificate(SettingsReader read)
    {
        var keyFile = read.Text("Vda5050:KeyFile");
        if (keyFile is not null && read.Text("Vda5050:CertificateFile") is null)
        {
            read.AddFault("Vda5050:CertificateFile", "is needed with a key file");
        }

        return ReadPem(read, "Vda5050:CertificateFile", path =>
        {
            // Windows offers a key to a server only if it has been through this format.
            using var certificate = X509Certificate2.CreateFromPemFile(path, keyFile);
            return X509CertificateLoader.LoadPkcs12(certificate.Export(X509ContentType.Pkcs12), null);
        });
    }

    private static T? ReadPem<T>(SettingsReader read, string name, Func<string, T> load)
        where T : class
    {
        try
        {
            return read.Text(name) is { } path ? load(path) : null;
        }
        catch (Exception failure)
            when (failure is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            read.AddFault(name, $"cannot be read as PEM: {failure.Message}");
            return null;
        }
    }
}
