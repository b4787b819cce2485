using System.IO.Compression;
using Dispatch.Formats.TaskLists.Tables;
using Dispatch.Planning;

namespace Dispatch.Formats.TaskLists.Workbooks;

/// <summary>A reference from one part of a workbook to another.</summary>
/// <param name="Kind">The last word of its type, such as <c>worksheet</c>.</param>
internal sealed record PartLink(string? Id, string Kind, string Path);

/// <summary>The zip archive of an xlsx workbook, whose files are called parts.</summary>
internal sealed class WorkbookArchive : IDisposable
{
    private const int MaxUnpackedBytes = 128 * ByteSize.Megabyte;
    private const int MaxParts = 10_000;
    private const int MaxLinks = 500_000;

    /// <summary>Lets <see cref="Uri"/> resolve the paths within the archive.</summary>
    private static readonly Uri Root = new("part://workbook/");

    private readonly ZipArchive archive;
    private readonly Dictionary<string, ZipArchiveEntry> partOfPath = new(StringComparer.OrdinalIgnoreCase);

    public WorkbookArchive(byte[] content)
    {
        archive = new ZipArchive(new MemoryStream(content));
        if (archive.Entries.Count > MaxParts)
        {
            throw TaskListLimits.Exceeded(MaxParts, "parts", "copy the tasks to a new workbook");
        }

        // No part unpacks past its stated length. A damaged archive may state lengths that are negative, or whose sum overflows.
        var statedBytes = archive.Entries.Sum(entry => (double)(ulong)entry.Length);
        if (statedBytes > MaxUnpackedBytes)
        {
            var limit = ByteSize.InMegabytes(MaxUnpackedBytes);
            throw new InvalidInputException("file", $"unpacks to more than the limit of {limit}; split it, or save it as CSV");
        }

        foreach (var entry in archive.Entries)
        {
            var path = entry.FullName.Replace('\\', '/').TrimStart('/');
            if (!partOfPath.TryAdd(path, entry) && entry.Length > 0)
            {
                throw new InvalidDataException($"it has two parts named {path}");
            }
        }
    }

    public bool Has(string path) => partOfPath.ContainsKey(path);

    public XmlPart Open(string path)
    {
        if (!partOfPath.TryGetValue(path, out var entry))
        {
            throw new InvalidDataException($"it lacks the part {path}");
        }

        return new XmlPart(entry.Open());
    }

    /// <param name="path">The part that refers to others, or empty for the archive itself.</param>
    public List<PartLink> LinksOf(string path)
    {
        var linksPath = LinksPathOf(path);
        if (!Has(linksPath))
        {
            return [];
        }

        List<PartLink> links = [];
        using var xml = Open(linksPath);
        while (xml.Next())
        {
            if (xml["Type"] is { } type && xml["Target"] is { } target && xml["TargetMode"] != "External")
            {
                links.Add(new PartLink(xml["Id"], type[(type.LastIndexOf('/') + 1)..], Resolve(path, target)));
            }

            if (links.Count > MaxLinks)
            {
                throw TaskListLimits.Exceeded(MaxLinks, "links between its parts", "copy the tasks to a new workbook");
            }
        }

        return links;
    }

    /// <summary>The addresses of a part's hyperlinks, by the id of the link. They are only compared, and never opened.</summary>
    public Dictionary<string, string> HyperlinksOf(string path)
    {
        Dictionary<string, string> addressOfId = [];
        if (!Has(LinksPathOf(path)))
        {
            return addressOfId;
        }

        using var xml = Open(LinksPathOf(path));
        while (xml.Next())
        {
            if (xml["Id"] is { } id && xml["Target"] is { } target)
            {
                addressOfId[id] = target;
            }

            if (addressOfId.Count > TaskListLimits.MaxAnnotations)
            {
                throw TaskListLimits.TooManyAnnotations();
            }
        }

        return addressOfId;
    }

    public void Dispose() => archive.Dispose();

    private static string LinksPathOf(string path)
    {
        var nameStart = path.LastIndexOf('/') + 1;
        return $"{path[..nameStart]}_rels/{path[nameStart..]}.rels";
    }

    private static string Resolve(string from, string target)
    {
        var resolved = new Uri(new Uri(Root, from), target.Replace('\\', '/'));
        return Uri.UnescapeDataString(resolved.AbsolutePath).TrimStart('/');
    }
}
