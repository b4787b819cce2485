using Microsoft.Extensions.Configuration;

namespace Dispatch.Service.Tls;

/// <summary>One place in Kestrel's settings that names a certificate's files.</summary>
internal sealed class CertificateSource(IConfigurationSection section)
{
    public const string CertificateSetting = "Path";
    public const string KeySetting = "KeyPath";

    public IConfigurationSection Section => section;

    public string CertificatePath => PathIn(CertificateSetting)!;

    /// <summary>Null for a PFX file, which holds its key.</summary>
    public string? KeyPath => PathIn(KeySetting);

    public string? Password => section["Password"];

    /// <summary>The default certificate, each endpoint's own, and those for an endpoint's server names.</summary>
    public static List<CertificateSource> AllIn(IConfiguration configuration)
    {
        List<IConfigurationSection> sections = [configuration.GetSection("Kestrel:Certificates:Default")];
        foreach (var endpoint in configuration.GetSection("Kestrel:Endpoints").GetChildren())
        {
            sections.Add(endpoint.GetSection("Certificate"));
            sections.AddRange(endpoint.GetSection("Sni").GetChildren().Select(name => name.GetSection("Certificate")));
        }

        var withFiles = sections.Where(found => !string.IsNullOrEmpty(found[CertificateSetting]));
        return [.. withFiles.Select(found => new CertificateSource(found))];
    }

    /// <summary>The name that a setting has in the environment.</summary>
    public string NameOf(string setting) => $"{section.Path}:{setting}".Replace(":", "__", StringComparison.Ordinal);

    /// <summary>Kestrel takes a relative path from the program's folder.</summary>
    public string? PathIn(string setting)
    {
        if (section[setting] is not { } path)
        {
            return null;
        }

        return Path.Combine(AppContext.BaseDirectory, path);
    }
}
