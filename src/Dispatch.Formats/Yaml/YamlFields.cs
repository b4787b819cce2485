using System.Globalization;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Yaml;

/// <summary>Gives YAML values their types, and collects every fault with its path and line. A failed read gives a placeholder.</summary>
internal sealed class YamlFields
{
    private readonly FaultList faults = new();

    /// <summary>Null is an empty mapping.</summary>
    public YamlMap Map(YamlValue value, string path) =>
        value as YamlMap ?? Otherwise(value, path, "a mapping of keys to values", new YamlMap(value.Line, []));

    /// <summary>Null is an empty list.</summary>
    public IReadOnlyList<YamlValue> List(YamlValue value, string path) =>
        (value as YamlList)?.Items ?? Otherwise<YamlValue[]>(value, path, "a list", []);

    /// <summary>Null if it is absent or blank.</summary>
    public string? Name(YamlValue value, string path) => value switch
    {
        YamlText { Text: var text } when string.IsNullOrWhiteSpace(text) => null,
        YamlText { Text: var text } when SiteRules.NameFault(text) is null => text,
        _ => Otherwise<string?>(value, path, $"a name of at most {SiteRules.LongestName} characters, without control characters", null),
    };

    public double Number(YamlValue value, string path)
    {
        if (double.TryParse((value as YamlText)?.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number))
        {
            return number;
        }

        Refuse(value, path, "a finite number");
        return 0;
    }

    /// <summary>Null is false.</summary>
    public bool Flag(YamlValue value, string path) => (value as YamlText)?.Text.Trim().ToUpperInvariant() switch
    {
        "TRUE" or "YES" or "Y" or "ON" or "1" => true,
        "FALSE" or "NO" or "N" or "OFF" or "0" => false,
        _ => Otherwise(value, path, "true or false", false),
    };

    public void Refuse(YamlValue found, string path, string expected)
    {
        var description = found switch
        {
            YamlText text => Printable.Quote(text.Text),
            YamlList list => $"a list of {list.Items.Count}",
            YamlMap => "a mapping",
            _ => "empty",
        };
        faults.Add(path, $"must be {expected}, not {description} (line {found.Line})");
    }

    public void ThrowIfAny() => faults.ThrowIfAny();

    private T Otherwise<T>(YamlValue value, string path, string expected, T placeholder)
    {
        if (value is not YamlNull)
        {
            Refuse(value, path, expected);
        }

        return placeholder;
    }
}
