using Microsoft.Extensions.Configuration;

namespace Dispatch.Service.Tls;

/// <summary>Finds systemd's copy of a certificate's file that only root may read. The unit's LoadCredential makes it.</summary>
internal static class SystemdCredentials
{
    // For a file that does not exist, the unit hands over a line break.
    private const int PlaceholderBytes = 1;

    /// <returns>Settings that name the copies in place of the files that this user may not read.</returns>
    public static Dictionary<string, string?> ReplacementsFor(IConfiguration configuration)
    {
        Dictionary<string, string?> replacements = [];
        if (configuration["CREDENTIALS_DIRECTORY"] is not { } folder)
        {
            return replacements;
        }

        foreach (var source in CertificateSource.AllIn(configuration))
        {
            foreach (var setting in new[] { CertificateSource.CertificateSetting, CertificateSource.KeySetting })
            {
                if (source.PathIn(setting) is { } path && IsForbidden(path) && CopyOf(path, folder) is { } copy)
                {
                    replacements[$"{source.Section.Path}:{setting}"] = copy;
                }
            }
        }

        return replacements;
    }

    private static string? CopyOf(string path, string folder)
    {
        var copy = new FileInfo(Path.Combine(folder, Path.GetFileName(path)));
        return copy is { Exists: true, Length: > PlaceholderBytes } ? copy.FullName : null;
    }

    private static bool IsForbidden(string path)
    {
        try
        {
            File.OpenHandle(path).Dispose();
            return false;
        }
        catch (Exception failure) when (failure is UnauthorizedAccessException or IOException)
        {
            return failure is UnauthorizedAccessException;
        }
    }
}
