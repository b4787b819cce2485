using System.Text.Json;
using System.Text.RegularExpressions;
using Dispatch.Formats.Maps.Lif;
using Dispatch.Formats.Maps.OpenTcs;
using Dispatch.Formats.Maps.Rmf;
using Dispatch.Formats.Maps.Rmf.Buildings;
using Dispatch.Formats.Sites;
using Dispatch.Formats.Yaml;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Maps;

/// <summary>Turns any supported map into a site. The format is recognised from the content.</summary>
public static partial class MapImporter
{
    public const int MostBytes = 32 * ByteSize.Megabyte;

    private const string SupportedFormats = "Dispatch reads its own sites (JSON with 'nodes'), VDMA LIF (JSON with 'layouts'), "
        + "openTCS plant models (XML) and Open-RMF maps (YAML with 'levels')";

    /// <exception cref="InvalidInputException">The file cannot be read, or is not a valid map. The message names the file.</exception>
    public static ImportedMap ImportFile(string path, int? graph = null) =>
        InputFile.Read(path, MostBytes, content => Import(content, graph, Path.GetFileNameWithoutExtension(path)));

    /// <param name="graph">The graph to take, from a format that holds several.</param>
    /// <param name="fallbackName">The site's name, if the map has none.</param>
    /// <exception cref="InvalidInputException">The content is not a valid map.</exception>
    public static ImportedMap Import(ReadOnlyMemory<byte> content, int? graph = null, string? fallbackName = null)
    {
        if (content.Length > MostBytes)
        {
            throw new InvalidInputException("map", $"is larger than the limit of {ByteSize.InMegabytes(MostBytes)}");
        }

        if (fallbackName is null || SiteRules.NameFault(fallbackName) is not null)
        {
            fallbackName = "site";
        }

        var xmlInDeclaredCodePage = XmlText.DecodeAsDeclared(content.Span);
        var text = xmlInDeclaredCodePage ?? TextDecoder.Decode(content.Span);
        if (JsonStart().IsMatch(text))
        {
            ValueLimit.Check(ValueLimit.CountInJson(content.Span));
        }

        var map = ReadAnyFormat(text, graph, fallbackName);

        List<string> warnings = [.. map.Warnings, .. SiteSurvey.Warnings(map.Site)];
        if (graph is not null && map.Format != BuildingReader.Format)
        {
            warnings.Add($"Graph {graph} was asked for, but this format holds only one, which was taken.");
        }

        if (xmlInDeclaredCodePage is null && TextDecoder.AssumesCodePage(content.Span))
        {
            warnings.Add("The map is not Unicode, so it was read as Windows-1252. If names look wrong, save it as UTF-8.");
        }

        return map with { Notes = [SiteSurvey.Summary(map.Site), .. map.Notes], Warnings = warnings };
    }

    private static ImportedMap ReadAnyFormat(string text, int? graph, string fallbackName)
    {
        var trimmed = text.AsSpan().TrimStart();
        if (trimmed.IsEmpty)
        {
            throw new InvalidInputException("map", "is empty");
        }

        if (trimmed.StartsWith('<'))
        {
            return PlantModelReader.Read(text, fallbackName);
        }

        if (ReadSiteOrLif(text, fallbackName) is { } map)
        {
            return map;
        }

        SiteEditorFile.RefuseIfRecognised(text);
        if (ParseRmfMap(text) is not { } root)
        {
            throw new InvalidInputException("map", WhyUnrecognised(text));
        }

        if (BuildingReader.Recognises(root))
        {
            return BuildingReader.Read(root, graph, fallbackName);
        }

        return NavGraphReader.Read(root, fallbackName);
    }

    /// <returns>Null if the text is neither.</returns>
    private static ImportedMap? ReadSiteOrLif(string text, string fallbackName)
    {
        using var document = ParseJsonObject(text);
        if (document is null)
        {
            return null;
        }

        var root = document.RootElement;
        var fieldNames = root.EnumerateObject().Select(JsonSyntax.NameOf);
        if (fieldNames.Any(name => name?.ToUpperInvariant() is "NODES" or "EDGES"))
        {
            var site = JsonFields.Read(root, SiteJson.Read);
            return new ImportedMap(site, "Dispatch site", Notes: [], Warnings: []).WithReportOf(SiteKeys.FindUnused(root));
        }

        return LifReader.Recognises(root) ? LifReader.Read(root, fallbackName) : null;
    }

    /// <returns>Null if the text is not meant as JSON.</returns>
    /// <exception cref="InvalidInputException">The text is broken JSON, and cannot be an Open-RMF map either.</exception>
    private static JsonDocument? ParseJsonObject(string text)
    {
        if (!JsonStart().IsMatch(text))
        {
            return null;
        }

        try
        {
            return JsonSyntax.ParseHandWritten(text);
        }
        catch (InvalidInputException) when (LevelsKey().IsMatch(text))
        {
            // The text may be a nav graph in YAML's flow style, which starts with a brace too.
            return null;
        }
    }

    /// <returns>Null unless the text is a YAML mapping with the key <c>levels</c>, as both of Open-RMF's formats are.</returns>
    private static YamlMap? ParseRmfMap(string text)
    {
        if (!LevelsKey().IsMatch(text))
        {
            return null;
        }

        var document = YamlReader.Read(text);
        if (document is YamlMap root && root.Entries.ContainsKey("levels"))
        {
            return root;
        }

        return null;
    }

    private static string WhyUnrecognised(string text)
    {
        const string Remedy = "but does not start with {; remove what comes before it";
        var startsLikeJson = JsonStart().IsMatch(text);

        // A LIF file has nodes too, so it is looked for first.
        if (!startsLikeJson && text.Contains("\"layouts\"", StringComparison.OrdinalIgnoreCase))
        {
            return $"looks like a LIF file, {Remedy}";
        }

        if (!startsLikeJson && text.Contains("\"nodes\"", StringComparison.OrdinalIgnoreCase))
        {
            return $"looks like a site, {Remedy}";
        }

        return $"is in no known format. {SupportedFormats}";
    }

    /// <summary>An opening brace, after any blanks and comments.</summary>
    [GeneratedRegex("""\A(?:\s|//[^\r\n]*[\r\n]|/\*(?:[^*]|\*+[^*/])*\*+/)*\{""", RegexOptions.NonBacktracking)]
    private static partial Regex JsonStart();

    [GeneratedRegex("""levels["']?\s*:""")]
    private static partial Regex LevelsKey();
}
