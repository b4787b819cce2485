using System.Collections.Concurrent;
using System.Net.Security;
using System.Security.Cryptography;
using Dispatch.Planning;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Dispatch.Service.Tls;

/// <summary>Gives each TLS handshake the latest certificate from the files, with its whole chain.</summary>
/// <remarks>
/// Kestrel still reads its own settings, and chooses a certificate by the endpoint and the server name. Its choice is then replaced by
/// what the same files hold today. Kestrel's own reloading would close the connections, and sends no chain from a PFX file.
/// </remarks>
internal sealed partial class ServerCertificates(IConfiguration configuration, TimeProvider clock, ILogger<ServerCertificates> logger)
    : BackgroundService
{
    public static readonly TimeSpan CheckPeriod = TimeSpan.FromSeconds(5);

    private readonly ConcurrentDictionary<string, SslStreamCertificateContext> latestByThumbprint = [];
    private readonly Dictionary<RenewableCertificate, string> loggedFaults = [];
    private List<RenewableCertificate> certificates = [];

    /// <summary>Runs just before Kestrel starts, so that a bad file is reported with its setting and a remedy.</summary>
    public override Task StartAsync(CancellationToken cancellationToken)
    {
        certificates = [.. CertificateSource.AllIn(configuration).Select(RenewableCertificate.Load).OfType<RenewableCertificate>()];
        certificates.ForEach(Serve);
        return base.StartAsync(cancellationToken);
    }

    public void ReplaceWithLatest(SslServerAuthenticationOptions handshake)
    {
        var chosen = handshake.ServerCertificateContext?.TargetCertificate ?? handshake.ServerCertificate;
        if (chosen is not null && latestByThumbprint.TryGetValue(chosen.GetCertHashString(), out var latest))
        {
            handshake.ServerCertificate = latest.TargetCertificate;
            handshake.ServerCertificateContext = latest;
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        if (certificates.Count == 0)
        {
            return;
        }

        using var timer = new PeriodicTimer(CheckPeriod, clock);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            certificates.ForEach(RenewIfChanged);
        }
    }

    private void Serve(RenewableCertificate certificate)
    {
        foreach (var thumbprint in certificate.Thumbprints)
        {
            latestByThumbprint[thumbprint] = certificate.Context;
        }
    }

    private void RenewIfChanged(RenewableCertificate certificate)
    {
        try
        {
            if (certificate.RenewIfChanged(clock.GetUtcNow()))
            {
                Serve(certificate);
                var validUntil = certificate.Context.TargetCertificate.NotAfter.ToUniversalTime();
                LogRenewed(certificate.Path, validUntil);
            }

            loggedFaults.Remove(certificate);
        }
        catch (Exception failure) when (failure is InvalidInputException or CryptographicException or NotSupportedException)
        {
            // The files are tried again at each check, but the same fault is logged only once.
            if (loggedFaults.GetValueOrDefault(certificate) != failure.Message)
            {
                loggedFaults[certificate] = failure.Message;
                LogKept(failure.Message);
            }
        }
    }

    [LoggerMessage(LogLevel.Information, "Serving the new certificate in {Path}, valid until {Until:u}", EventName = "CertificateRenewed")]
    private partial void LogRenewed(string path, DateTime until);

    [LoggerMessage(LogLevel.Warning, "Still serving the old certificate. {Cause:l}", EventName = "CertificateKept")]
    private partial void LogKept(string cause);
}
