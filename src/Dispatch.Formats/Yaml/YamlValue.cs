namespace Dispatch.Formats.Yaml;

/// <summary>A YAML value as written, with no type guessed, so that a place named <c>007</c> or <c>no</c> keeps its name.</summary>
/// <param name="Size">Roughly the characters that it would take with every alias written out.</param>
internal abstract record YamlValue(long Line, long Size);

internal sealed record YamlNull(long Line) : YamlValue(Line, 1);

internal sealed record YamlText(long Line, string Text) : YamlValue(Line, Text.Length + 1);

internal sealed record YamlList(long Line, IReadOnlyList<YamlValue> Items) : YamlValue(Line, Items.Sum(item => item.Size) + 1);

internal sealed record YamlMap(long Line, OrderedDictionary<string, YamlValue> Entries)
    : YamlValue(Line, Entries.Sum(entry => entry.Key.Length + entry.Value.Size) + 1)
{
    /// <summary>An absent key reads as null, on the line of this map.</summary>
    public YamlValue this[string key] => Entries.GetValueOrDefault(key) ?? new YamlNull(Line);
}
