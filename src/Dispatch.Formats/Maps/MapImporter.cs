using System.Text.RegularExpressions;
using Dispatch.Formats.Maps.Lif;
using Dispatch.Formats.Maps.OpenTcs;
using Dispatch.Formats.Maps.Rmf;
using Dispatch.Formats.Sites;
using Dispatch.Formats.Yaml;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Maps;

/// <summary>Turns any supported map into a site. The format is recognised from the content.</summary>
public static partial class MapImporter
{
    public const int MostBytes = 32 << 20;

    private const string Supported = "Dispatch reads its own sites (JSON with 'nodes'), VDMA LIF (JSON with 'layouts'), "
        + "openTCS plant models (XML) and Open-RMF maps (YAML with 'levels')";

    /// <exception cref="InvalidInputException">The file cannot be read, or is not a valid map. The message names it.</exception>
    public static ImportedMap ImportFile(string path, int? graph = null) =>
        InputFile.Read(path, MostBytes, content => Import(content, graph, Path.GetFileNameWithoutExtension(path)));

    /// <param name="graph">The graph to take, from a format that holds several.</param>
    /// <param name="fallbackName">The site's name, if the map has none.</param>
    /// <exception cref="InvalidInputException">The content is not a valid map.</exception>
    public static ImportedMap Import(ReadOnlyMemory<byte> content, int? graph = null, string? fallbackName = null)
    {
        if (content.Length > MostBytes)
        {
            throw new InvalidInputException("map", $"is larger than the limit of {MostBytes >> 20} MB");
        }

        var name = fallbackName is not null && SiteRules.NameFault(fallbackName) is null ? fallbackName : "site";
        var declared = XmlText.DecodeAsDeclared(content.Span);
        var map = Read(declared ?? TextDecoder.Decode(content.Span), graph, name);

        List<string> warnings = [.. map.Warnings, .. SiteSurvey.Warnings(map.Site)];
        if (graph is not null && map.Format != BuildingReader.Format)
        {
            warnings.Add($"Graph {graph} was asked for, but this format holds only one, which was taken.");
        }

        if (declared is null && TextDecoder.AssumesCodePage(content.Span))
        {
            warnings.Add("The map is not Unicode, so it was read as Windows-1252. If names look wrong, save it as UTF-8.");
        }

        return map with { Notes = [SiteSurvey.Summary(map.Site), .. map.Notes], Warnings = warnings };
    }

    private static ImportedMap Read(string text, int? graph, string fallbackName) => text.AsSpan().TrimStart() switch
    {
        [] => throw new InvalidInputException("map", "is empty"),
        ['<', ..] => PlantModelReader.Read(text, fallbackName),
        ['{', ..] when IsSite(text) => new ImportedMap(JsonFields.Read(text, SiteJson.Read), "Dispatch site", [], []),
        ['{', ..] when LifReader.IsLif(text) => LifReader.Read(text, fallbackName),
        _ when LevelsKey().IsMatch(text) && YamlReader.Read(text) is YamlMap root && root.Entries.ContainsKey("levels") =>
            BuildingReader.Recognises(root)
                ? BuildingReader.Import(root, graph, fallbackName)
                : RmfSiteBuilder.Build(NavGraphReader.Read(root), "Open-RMF nav graph", fallbackName),
        [not '{', ..] when text.Contains("\"nodes\"", StringComparison.Ordinal) =>
            throw new InvalidInputException("map", "looks like a site, but does not start with {; remove what comes before it"),
        _ => throw new InvalidInputException("map", $"is in no known format. {Supported}"),
    };

    // Broken JSON is reported as such, unless it may be a nav graph in YAML's flow style, which starts with a brace too.
    private static bool IsSite(string text)
    {
        try
        {
            using var document = JsonSyntax.Parse(text);
            return document.RootElement.EnumerateObject().Any(field => JsonSyntax.NameOf(field)?.ToUpperInvariant() is "NODES" or "EDGES");
        }
        catch (InvalidInputException) when (LevelsKey().IsMatch(text))
        {
            return false;
        }
    }

    [GeneratedRegex("""levels["']?\s*:""")]
    private static partial Regex LevelsKey();
}
