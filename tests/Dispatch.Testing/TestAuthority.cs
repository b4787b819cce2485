using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Dispatch.Testing;

/// <summary>A certificate authority with a root and an intermediate, which issues certificates for loopback.</summary>
public sealed class TestAuthority
{
    private static readonly DateTimeOffset LongAgo = new(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly DateTimeOffset FarAhead = new(2120, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public TestAuthority()
    {
        // A name of its own keeps the system's caches from mixing this authority up with another test's.
        var name = Guid.NewGuid();
        using var rootKey = NewKey();
        Root = AuthorityRequest($"root {name}", rootKey).CreateSelfSigned(LongAgo, FarAhead);

        using var key = NewKey();
        using var issued = AuthorityRequest($"intermediate {name}", key).Create(Root, LongAgo, FarAhead, NewSerialNumber());
        Intermediate = issued.CopyWithPrivateKey(key);
    }

    public X509Certificate2 Root { get; }

    public X509Certificate2 Intermediate { get; }

    /// <summary>Trusts only the root, so a server must send the intermediate.</summary>
    public X509ChainPolicy TrustInRoot() => new()
    {
        TrustMode = X509ChainTrustMode.CustomRootTrust,
        CustomTrustStore = { Root },
        RevocationMode = X509RevocationMode.NoCheck,
        DisableCertificateDownloads = true,
    };

    public X509Certificate2 Issue(string name, DateTimeOffset? from = null, DateTimeOffset? until = null, string usageOid = null)
    {
        using var key = NewKey();
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        names.AddDnsName("localhost");
        request.CertificateExtensions.Add(names.Build());
        if (usageOid is not null)
        {
            request.CertificateExtensions.Add(new X509EnhancedKeyUsageExtension([new Oid(usageOid)], critical: false));
        }

        using var issued = request.Create(Intermediate, from ?? LongAgo, until ?? FarAhead, NewSerialNumber());
        return issued.CopyWithPrivateKey(key);
    }

    public string ChainPem(X509Certificate2 certificate) =>
        $"{certificate.ExportCertificatePem()}\n{Intermediate.ExportCertificatePem()}\n";

    /// <summary>Writes <c>tls.crt</c>, <c>tls.key</c> and <c>tls.pfx</c>.</summary>
    public void WriteFiles(X509Certificate2 certificate, string folder, string pfxPassword = null)
    {
        Directory.CreateDirectory(folder);
        File.WriteAllText(Path.Combine(folder, "tls.crt"), ChainPem(certificate));
        File.WriteAllText(Path.Combine(folder, "tls.key"), certificate.GetECDsaPrivateKey().ExportPkcs8PrivateKeyPem());

        X509Certificate2Collection chain = [certificate, X509CertificateLoader.LoadCertificate(Intermediate.RawData)];
        File.WriteAllBytes(Path.Combine(folder, "tls.pfx"), chain.Export(X509ContentType.Pkcs12, pfxPassword));
    }

    private static ECDsa NewKey() => ECDsa.Create(ECCurve.NamedCurves.nistP256);

    private static byte[] NewSerialNumber() => Guid.NewGuid().ToByteArray();

    private static CertificateRequest AuthorityRequest(string name, ECDsa key)
    {
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        request.CertificateExtensions.Add(new X509KeyUsageExtension(X509KeyUsageFlags.KeyCertSign, critical: true));
        return request;
    }
}
