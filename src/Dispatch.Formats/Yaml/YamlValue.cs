namespace Dispatch.Formats.Yaml;

/// <summary>A YAML value as written, with no type guessed, so that a place named <c>007</c> or <c>no</c> keeps its name.</summary>
/// <param name="Size">Roughly the characters that the value would take with every alias written out.</param>
internal abstract record YamlValue(long Line, long Size);

/// <summary>A value that is absent, left empty or written as null.</summary>
internal sealed record YamlNull(long Line) : YamlValue(Line, Size: 1);

/// <summary>Any scalar other than null, numbers and flags included.</summary>
internal sealed record YamlText(long Line, string Text) : YamlValue(Line, Text.Length + 1);

/// <summary>What YAML calls a sequence.</summary>
internal sealed record YamlList(long Line, IReadOnlyList<YamlValue> Items) : YamlValue(Line, Items.Sum(item => item.Size) + 1)
{
    /// <summary>An item past the end reads as null, on the line of this list.</summary>
    public YamlValue this[int index] => index < Items.Count ? Items[index] : new YamlNull(Line);
}

/// <summary>What YAML calls a mapping. The entries keep the order of the file.</summary>
internal sealed record YamlMap(long Line, OrderedDictionary<string, YamlValue> Entries)
    : YamlValue(Line, Entries.Sum(entry => entry.Key.Length + entry.Value.Size) + 1)
{
    /// <summary>An absent key reads as null, on the line of this map.</summary>
    public YamlValue this[string key] => Entries.GetValueOrDefault(key) ?? new YamlNull(Line);
}
