using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Dispatch.Planning;

namespace Dispatch.Service.Tls;

/// <summary>A certificate with its chain, which follows its files for as long as they are sound.</summary>
internal sealed class RenewableCertificate
{
    private const string ServerAuthenticationOid = "1.3.6.1.5.5.7.3.1";

    private readonly CertificateSource source;
    private CertificateFiles files;

    private RenewableCertificate(CertificateSource source, CertificateFiles files, SslStreamCertificateContext context)
    {
        this.source = source;
        this.files = files;
        Context = context;
        Thumbprints = [context.TargetCertificate.Thumbprint];
    }

    public SslStreamCertificateContext Context { get; private set; }

    /// <summary>Of each certificate that the files have held. Kestrel has read one of them.</summary>
    public HashSet<string> Thumbprints { get; }

    public string Path => source.CertificatePath;

    /// <returns>Null if the files hold no key. Such a certificate is left to Kestrel.</returns>
    /// <exception cref="InvalidInputException">The files cannot be read, or are malformed.</exception>
    public static RenewableCertificate? Load(CertificateSource source)
    {
        var files = new CertificateFiles(source);
        var (own, all) = files.Parse();
        if (!own.HasPrivateKey)
        {
            return null;
        }

        return new RenewableCertificate(source, files, SslStreamCertificateContext.Create(own, all));
    }

    /// <summary>Compares the files' content, since their times and their watchers miss a symbolic link that is swapped.</summary>
    /// <returns>False if the files have not changed.</returns>
    /// <exception cref="InvalidInputException">The new files cannot be served, and nothing has changed.</exception>
    public bool RenewIfChanged(DateTimeOffset now)
    {
        var renewed = new CertificateFiles(source);
        if (renewed.HasSameContentAs(files))
        {
            return false;
        }

        if (renewed.IsCutShort)
        {
            throw renewed.Fault("breaks off within a certificate");
        }

        var (own, all) = renewed.Parse();
        if (FaultOf(own, now) is { } cause)
        {
            throw renewed.Fault(cause);
        }

        // A file that is being written may end just after the server's own certificate. The chain so far then completes it.
        Context = SslStreamCertificateContext.Create(own, [.. all, .. Context.IntermediateCertificates]);
        Thumbprints.Add(own.Thumbprint);
        files = renewed;
        return true;
    }

    private static string? FaultOf(X509Certificate2 certificate, DateTimeOffset now)
    {
        if (!certificate.HasPrivateKey)
        {
            return "has no private key";
        }

        var from = certificate.NotBefore.ToUniversalTime();
        var until = certificate.NotAfter.ToUniversalTime();
        if (now < from || now > until)
        {
            return $"is valid only from {from:u} until {until:u}";
        }

        var usages = certificate.Extensions.OfType<X509EnhancedKeyUsageExtension>();
        var usageIds = usages.SelectMany(usage => usage.EnhancedKeyUsages.Cast<Oid>()).Select(oid => oid.Value).ToList();
        if (usageIds.Count > 0 && !usageIds.Contains(ServerAuthenticationOid))
        {
            return "is not meant for a server";
        }

        return null;
    }
}
