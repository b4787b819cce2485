using System.Security.Cryptography.X509Certificates;
using Dispatch.Service.Settings;
using MQTTnet;
using MQTTnet.Formatter;

namespace Dispatch.Service.Vehicles.Settings;

/// <summary>How to reach the broker. This is not a record, since a record would print the password.</summary>
internal sealed class BrokerSettings
{
    private const int PlainPort = 1883;
    private const int TlsPort = 8883;

    private static readonly TimeSpan KeepAlivePeriod = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan AnswerTimeout = TimeSpan.FromSeconds(10);

    private readonly MqttClientOptionsBuilder options;

    private BrokerSettings(Uri address, MqttClientOptionsBuilder options)
    {
        Address = address;
        this.options = options;
    }

    public Uri Address { get; }

    /// <returns>Null if no broker is named.</returns>
    public static BrokerSettings? Read(SettingsReader read)
    {
        // These are read even if no broker is named, so that they count as known settings and their faults are found.
        var username = read.Text("Vda5050:Username");
        var password = read.Text("Vda5050:Password");
        var certificates = BrokerCertificates.Read(read);
        var clientId = read.Text("Vda5050:ClientId") ?? "dispatch";
        if (ReadAddress(read) is not { } address)
        {
            return null;
        }

        if (certificates.AreGiven && !UsesTls(address))
        {
            read.AddFault("Vda5050:Broker", "must begin with mqtts:// where certificates are given");
        }

        if (password is not null && username is null)
        {
            read.AddFault("Vda5050:Username", "is needed with a password");
        }

        // Every replica uses the same client id, so that the broker cuts off a leader that has been replaced.
        var options = new MqttClientOptionsBuilder()
            .WithTcpServer(address.IdnHost, PortOf(address))
            .WithProtocolVersion(MqttProtocolVersion.V311)
            .WithClientId(clientId)
            .WithCleanSession()
            .WithKeepAlivePeriod(KeepAlivePeriod)
            .WithTimeout(AnswerTimeout)
            .WithTlsOptions(tls => ConfigureTls(tls, address, certificates));
        if (username is not null)
        {
            options.WithCredentials(username, password);
        }

        return new BrokerSettings(address, options);
    }

    public MqttClientOptions ToClientOptions() => options.Build();

    private static Uri? ReadAddress(SettingsReader read)
    {
        if (read.Text("Vda5050:Broker") is not { } text)
        {
            return null;
        }

        if (Uri.TryCreate(text, UriKind.Absolute, out var address) && IsBrokerAddress(address))
        {
            return address;
        }

        // The fault does not quote the value, which may hold a password.
        read.AddFault("Vda5050:Broker", "must be mqtt://HOST[:PORT] or, for TLS, mqtts://HOST[:PORT], with no user name or path");
        return null;
    }

    private static bool IsBrokerAddress(Uri address) =>
        address.Scheme is "mqtt" or "mqtts"
        && address.Host != ""
        && address.Port != 0
        && address.UserInfo == ""
        && address.PathAndQuery is "" or "/";

    private static bool UsesTls(Uri address) => address.Scheme == "mqtts";

    private static int PortOf(Uri address)
    {
        if (!address.IsDefaultPort)
        {
            return address.Port;
        }

        return UsesTls(address) ? TlsPort : PlainPort;
    }

    private static void ConfigureTls(MqttClientTlsOptionsBuilder tls, Uri address, BrokerCertificates certificates)
    {
        tls.UseTls(UsesTls(address)).WithTargetHost(address.IdnHost);
        if (certificates.Authorities is { } authorities)
        {
            // A hospital's own authority seldom publishes revocations, and the check would then refuse every certificate.
            tls.WithTrustChain(authorities).WithRevocationMode(X509RevocationMode.NoCheck);
        }

        if (certificates.ClientCertificate is { } clientCertificate)
        {
            tls.WithClientCertificates([clientCertificate]);
        }
    }
}
