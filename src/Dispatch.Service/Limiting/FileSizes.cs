using System.IO.Compression;

namespace Dispatch.Service.Limiting;

/// <summary>How much work a file is likely to be.</summary>
internal enum FileSize
{
    Small,
    Medium,
    Large,
}

/// <summary>Sorts files by their size. A workbook is a zip archive, and counts with the unpacked size of its text.</summary>
internal static class FileSizes
{
    public const int MaxMediumBytes = 1024 * 1024;

    private const int MaxSmallBytes = ArrivingBodies.SmallBytes;

    // A short list may come with a large logo, which is never unpacked.
    private const int MaxArchiveBytes = 4 * MaxMediumBytes;
    private const string PictureFolder = "xl/media/";

    public static FileSize Of(byte[] file)
    {
        return BytesToRead(file) switch
        {
            <= MaxSmallBytes => FileSize.Small,
            <= MaxMediumBytes => FileSize.Medium,
            _ => FileSize.Large,
        };
    }

    /// <summary>Of an archive, this reads only the directory.</summary>
    private static double BytesToRead(byte[] file)
    {
        if (file.Length > MaxArchiveBytes || !file.AsSpan().StartsWith("PK"u8))
        {
            return file.Length;
        }

        try
        {
            using var archive = new ZipArchive(new MemoryStream(file));
            var pictures = archive.Entries.Where(entry => entry.FullName.StartsWith(PictureFolder, StringComparison.Ordinal));
            return archive.Entries.Except(pictures).Sum(entry => (double)entry.Length);
        }
        catch (Exception failure) when (failure is InvalidDataException or IOException or ArgumentException)
        {
            // The route's own reader says what is wrong with the file.
            return file.Length;
        }
    }
}
