using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Yaml;

/// <summary>Gives YAML values their types, and collects every fault with its path and line. A failed read gives a placeholder.</summary>
internal sealed class YamlFields
{
    private readonly FaultList faults = new();

    /// <returns>Null if the value is not one of YAML's words for true or false.</returns>
    public static bool? ParseFlag(YamlValue value) => TextOf(value)?.Trim().ToUpperInvariant() switch
    {
        "TRUE" or "YES" or "Y" or "ON" or "1" => true,
        "FALSE" or "NO" or "N" or "OFF" or "0" => false,
        _ => null,
    };

    /// <summary>An absent value is an empty mapping.</summary>
    public YamlMap Map(YamlValue value, string path)
    {
        if (value is YamlMap map)
        {
            return map;
        }

        RefuseUnlessAbsent(value, path, "a mapping of keys to values");
        return new YamlMap(value.Line, []);
    }

    /// <summary>Scripts that write YAML often put <c>[]</c> for an empty mapping.</summary>
    public YamlMap MapOrEmptyList(YamlValue value, string path)
    {
        if (value is YamlList { Items.Count: 0 })
        {
            return new YamlMap(value.Line, []);
        }

        return Map(value, path);
    }

    /// <summary>Scripts that write YAML often put <c>{}</c> for an empty list.</summary>
    public IReadOnlyList<YamlValue> ListOrEmptyMap(YamlValue value, string path)
    {
        if (value is YamlMap { Entries.Count: 0 })
        {
            return [];
        }

        return List(value, path);
    }

    /// <summary>An absent value is an empty list.</summary>
    public IReadOnlyList<YamlValue> List(YamlValue value, string path)
    {
        if (value is YamlList list)
        {
            return list.Items;
        }

        RefuseUnlessAbsent(value, path, "a list");
        return [];
    }

    /// <summary>An absent or blank value gives null.</summary>
    public string? Name(YamlValue value, string path)
    {
        if (value is YamlText name)
        {
            if (string.IsNullOrWhiteSpace(name.Text))
            {
                return null;
            }

            if (SiteRules.NameFault(name.Text) is null)
            {
                return name.Text;
            }
        }

        RefuseUnlessAbsent(value, path, $"a name of at most {SiteRules.LongestName} characters, without control characters");
        return null;
    }

    public double Number(YamlValue value, string path)
    {
        if (FiniteNumber.TryParse(TextOf(value), out var number))
        {
            return number;
        }

        Refuse(value, path, "a finite number");
        return 0;
    }

    public double? OptionalNumber(YamlValue value, string path) => value is YamlNull ? null : Number(value, path);

    /// <summary>An absent value is false.</summary>
    public bool Flag(YamlValue value, string path)
    {
        if (ParseFlag(value) is { } flag)
        {
            return flag;
        }

        RefuseUnlessAbsent(value, path, "true or false");
        return false;
    }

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

    private static string? TextOf(YamlValue value) => (value as YamlText)?.Text;

    private void RefuseUnlessAbsent(YamlValue value, string path, string expected)
    {
        if (value is not YamlNull)
        {
            Refuse(value, path, expected);
        }
    }
}
