using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Dispatch.Planning;

namespace Dispatch.Service.Tls;

/// <summary>What a certificate's files held at one moment.</summary>
internal sealed class CertificateFiles
{
    private readonly CertificateSource source;
    private readonly byte[] certificate;
    private readonly byte[] key = [];

    /// <exception cref="InvalidInputException">A file cannot be read.</exception>
    public CertificateFiles(CertificateSource source)
    {
        this.source = source;
        certificate = Read(CertificateSource.CertificateSetting);
        if (source.KeyPath is not null)
        {
            key = Read(CertificateSource.KeySetting);
        }
    }

    /// <summary>Whether a PEM file breaks off within one of its certificates, which a reader passes over without a word.</summary>
    public bool IsCutShort => certificate.AsSpan().Count("-----BEGIN CERTIFICATE"u8) > certificate.AsSpan().Count("END CERTIFICATE-----"u8);

    public bool HasSameContentAs(CertificateFiles other) => certificate.SequenceEqual(other.certificate) && key.SequenceEqual(other.key);

    /// <returns>The server's own certificate, and all certificates in the file.</returns>
    /// <exception cref="InvalidInputException">The files are malformed, or do not belong together.</exception>
    public (X509Certificate2 Own, X509Certificate2Collection All) Parse()
    {
        try
        {
            return source.KeyPath is null ? ParseWithoutKeyFile() : ParseWithKeyFile();
        }
        catch (Exception failure) when (failure is CryptographicException or ArgumentException)
        {
            const string expected = "must be a PFX file with its Password, or a PEM certificate with its own key in KeyPath";
            throw Fault($"{expected}: {failure.Message}");
        }
    }

    public InvalidInputException Fault(string cause) =>
        new(source.NameOf(CertificateSource.CertificateSetting), $"'{source.CertificatePath}' {cause}");

    private byte[] Read(string setting)
    {
        var path = source.PathIn(setting)!;
        try
        {
            return File.ReadAllBytes(path);
        }
        catch (UnauthorizedAccessException)
        {
            var remedy = $"let this user read it, or under systemd add LoadCredential={Path.GetFileName(path)}:{path} to the unit";
            throw new InvalidInputException(source.NameOf(setting), $"'{path}' may not be read: {remedy}");
        }
        catch (IOException failure)
        {
            throw new InvalidInputException(source.NameOf(setting), $"'{path}' cannot be read: {failure.Message}");
        }
    }

    private (X509Certificate2 Own, X509Certificate2Collection All) ParseWithoutKeyFile()
    {
        // Kestrel looks for the key of a bare certificate in the system's store.
        if (X509Certificate2.GetCertContentType(certificate) == X509ContentType.Cert)
        {
            return (X509CertificateLoader.LoadCertificate(certificate), []);
        }

        // The file is the operator's own, and Kestrel sets no limits on it either.
        var limits = Pkcs12LoaderLimits.DangerousNoLimits;
        var own = X509CertificateLoader.LoadPkcs12(certificate, source.Password, loaderLimits: limits);
        return (own, X509CertificateLoader.LoadPkcs12Collection(certificate, source.Password, loaderLimits: limits));
    }

    private (X509Certificate2 Own, X509Certificate2Collection All) ParseWithKeyFile()
    {
        X509Certificate2Collection all = [];
        all.ImportFromPem(Encoding.UTF8.GetString(certificate));

        // This also reads a certificate in DER form.
        using var first = X509CertificateLoader.LoadCertificate(certificate);
        var own = AddKey(first.ExportCertificatePem());
        if (!OperatingSystem.IsWindows())
        {
            return (own, all);
        }

        // Windows cannot serve a key that exists only in memory, and it stores one that comes from a PFX file.
        using (own)
        {
            return (X509CertificateLoader.LoadPkcs12(own.Export(X509ContentType.Pkcs12), password: null), all);
        }
    }

    private X509Certificate2 AddKey(string certificatePem)
    {
        var keyPem = Encoding.UTF8.GetString(key).TrimStart('\uFEFF');
        if (source.Password is null)
        {
            return X509Certificate2.CreateFromPem(certificatePem, keyPem);
        }

        return X509Certificate2.CreateFromEncryptedPem(certificatePem, keyPem, source.Password);
    }
}
