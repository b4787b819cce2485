using System.IO.Compression;

namespace Dispatch.Service.Limiting;

/// <summary>How much work a file is likely to be.</summary>
internal enum FileSize
{
    Small,
    Medium,
    Large,
}

/// <summary>Sorts files by their size. A workbook is a zip archive, and counts with its unpacked size.</summary>
internal static class FileSizes
{
    private const int MaxSmallBytes = ArrivingBodies.SmallBytes;
    private const int MaxMediumBytes = 1024 * 1024;

    public static FileSize Of(byte[] file)
    {
        if (file.Length > MaxMediumBytes)
        {
            return FileSize.Large;
        }

        return Math.Max(file.Length, UnpackedBytes(file)) switch
        {
            <= MaxSmallBytes => FileSize.Small,
            <= MaxMediumBytes => FileSize.Medium,
            _ => FileSize.Large,
        };
    }

    /// <returns>0 unless the file is a sound archive. Only the archive's directory is read.</returns>
    private static double UnpackedBytes(byte[] file)
    {
        if (!file.AsSpan().StartsWith("PK"u8))
        {
            return 0;
        }

        try
        {
            using var archive = new ZipArchive(new MemoryStream(file));
            return archive.Entries.Sum(entry => (double)entry.Length);
        }
        catch (Exception failure) when (failure is InvalidDataException or IOException or ArgumentException)
        {
            // The route's own reader says what is wrong with the file.
            return 0;
        }
    }
}
