using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Dispatch.Service.Settings;

namespace Dispatch.Service.Vehicles.Settings;

/// <summary>The certificates for a TLS connection to the broker.</summary>
/// <param name="Authorities">Those to trust; null for the system's own.</param>
/// <param name="ClientCertificate">What the service shows to the broker, if anything.</param>
internal sealed record BrokerCertificates(X509Certificate2Collection? Authorities, X509Certificate2? ClientCertificate)
{
    public bool AreGiven => Authorities is not null || ClientCertificate is not null;

    public static BrokerCertificates Read(SettingsReader read)
    {
        var authorities = ReadPemFile(read, "Vda5050:CaFile", LoadAuthorities);
        var keyFile = read.Text("Vda5050:KeyFile");
        if (keyFile is not null && read.Text("Vda5050:CertificateFile") is null)
        {
            read.AddFault("Vda5050:CertificateFile", "is needed with a key file");
        }

        var clientCertificate = ReadPemFile(read, "Vda5050:CertificateFile", path => LoadClientCertificate(path, keyFile));
        return new BrokerCertificates(authorities, clientCertificate);
    }

    private static X509Certificate2Collection LoadAuthorities(string path)
    {
        X509Certificate2Collection authorities = [];
        authorities.ImportFromPemFile(path);
        if (authorities.Count == 0)
        {
            throw new CryptographicException("It holds no certificate.");
        }

        return authorities;
    }

    private static X509Certificate2 LoadClientCertificate(string path, string? keyFile)
    {
        // Windows offers a key to a server only if the key has been loaded from PKCS #12.
        using var certificate = X509Certificate2.CreateFromPemFile(path, keyFile);
        return X509CertificateLoader.LoadPkcs12(certificate.Export(X509ContentType.Pkcs12), password: null);
    }

    /// <returns>Null if the setting names no file, or names one that cannot be read. The latter is added as a fault.</returns>
    private static T? ReadPemFile<T>(SettingsReader read, string setting, Func<string, T> load)
        where T : class
    {
        if (read.Text(setting) is not { } path)
        {
            return null;
        }

        try
        {
            return load(path);
        }
        catch (Exception failure)
            when (failure is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            read.AddFault(setting, $"cannot be read as PEM: {failure.Message}");
            return null;
        }
    }
}
