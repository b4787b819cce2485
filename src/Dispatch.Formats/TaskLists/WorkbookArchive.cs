using System.IO.Compression;
using Dispatch.Planning;

namespace Dispatch.Formats.TaskLists;

/// <summary>Prepares the zip archive of an xlsx workbook for ExcelDataReader.</summary>
internal static class WorkbookArchive
{
    private const int MaxUnpackedBytes = 128 * ByteSize.Megabyte;

    /// <summary>Copies the archive without compression. No part is read past its stated length, so the limit on size holds.</summary>
    public static MemoryStream Unpack(byte[] content)
    {
        using var archive = new ZipArchive(new MemoryStream(content));

        // A damaged archive may state lengths that are negative as a long, or whose sum overflows a long.
        var statedBytes = archive.Entries.Sum(entry => (double)(ulong)entry.Length);
        if (statedBytes > MaxUnpackedBytes)
        {
            throw new InvalidInputException("file", $"unpacks to more than the limit of {ByteSize.InMegabytes(MaxUnpackedBytes)}");
        }

        var unpacked = new MemoryStream();
        using (var copy = new ZipArchive(unpacked, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var entry in archive.Entries)
            {
                CopyPart(entry, copy);
            }
        }

        unpacked.Position = 0;
        return unpacked;
    }

    private static void CopyPart(ZipArchiveEntry entry, ZipArchive copy)
    {
        using var source = entry.Open();
        using var target = copy.CreateEntry(entry.FullName, CompressionLevel.NoCompression).Open();
        var part = new byte[entry.Length];
        source.ReadExactly(part);
        RetypeErrorCells(part, " t=\"e\""u8);
        RetypeErrorCells(part, " t='e'"u8);
        target.Write(part);
    }

    /// <summary>
    /// ExcelDataReader reads a cell of type "e", which is a failed formula, as empty, and an empty cell would pass for the default.
    /// A cell of the unknown type "x" keeps its text, such as #N/A, and is then refused like any other bad value.
    /// </summary>
    private static void RetypeErrorCells(Span<byte> xml, ReadOnlySpan<byte> errorAttribute)
    {
        var typeOffset = errorAttribute.IndexOf((byte)'e');
        var start = xml.IndexOf(errorAttribute);
        while (start >= 0)
        {
            xml[start + typeOffset] = (byte)'x';
            xml = xml[(start + errorAttribute.Length)..];
            start = xml.IndexOf(errorAttribute);
        }
    }
}
