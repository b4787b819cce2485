using Dispatch.Formats.Sites;

namespace Dispatch.Formats.Maps;

/// <summary>Turns any supported map into a site. The format is recognised from the content.</summary>
public static class MapImporter
{
    public const int MostBytes = 32 << 20;

    public static ImportedMap ImportFile(string path, int? graph = null) =>
        InputFile.Read(path, MostBytes, content => Import(content, graph, Path.GetFileNameWithoutExtension(path)));

    public static ImportedMap Import(ReadOnlyMemory<byte> content, int? graph = null, string? fallbackName = null) =>
        new(SiteJson.Read(content), "Dispatch site", [], []);
}
