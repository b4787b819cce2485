using System.Text.Json;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Maps.Lif;

/// <summary>Part of a LIF file. Unlike <see cref="JsonFields"/>, it takes numbers as text, as LIF's examples write them.</summary>
/// <remarks>A required read that fails records a fault and gives a placeholder, so that reading goes on.</remarks>
internal readonly struct LifValue(JsonElement value, string path, FaultList faults)
{
    public bool IsAbsent => value.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null || Text is "";

    /// <summary>A string, a number or a flag as text. Null for any other value.</summary>
    public string? Text => value.ValueKind switch
    {
        JsonValueKind.String => JsonSyntax.TextOf(value)?.Trim(),
        JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => value.GetRawText(),
        _ => null,
    };

    public bool IsFalse => "false".Equals(Text, StringComparison.OrdinalIgnoreCase);

    /// <summary>The field of that name, in any letter case. A field that is not there <see cref="IsAbsent"/>.</summary>
    public LifValue this[string name] => new(FindField(name), JsonSyntax.JoinPath(path, name), faults);

    /// <summary>The text, or null if the text cannot serve as a name.</summary>
    public string? OptionalName()
    {
        var text = Text;
        if (text is null || SiteRules.NameFault(text) is not null)
        {
            return null;
        }

        return text;
    }

    public string Name()
    {
        if (OptionalName() is { } name)
        {
            return name;
        }

        if (IsAbsent)
        {
            AddFault("is required");
        }
        else if (Text is null)
        {
            AddFault("must be text");
        }
        else if (SiteRules.NameFault(Text) is { } cause)
        {
            AddFault(cause);
        }

        return "?";
    }

    public double Number()
    {
        if (IsAbsent)
        {
            AddFault("is required");
        }

        return OptionalNumber() ?? 0;
    }

    public double? OptionalNumber()
    {
        if (FiniteNumber.TryParse(Text, out var number))
        {
            return number;
        }

        if (!IsAbsent)
        {
            AddFault($"must be a number, not {JsonSyntax.Describe(value)}");
        }

        return null;
    }

    /// <summary>An absent list is an empty one, and a lone item is a list of one.</summary>
    public IEnumerable<LifValue> Items()
    {
        if (value.ValueKind == JsonValueKind.Array)
        {
            foreach (var (i, item) in value.EnumerateArray().Index())
            {
                yield return new LifValue(item, $"{path}[{i}]", faults);
            }
        }
        else if (!IsAbsent)
        {
            yield return this;
        }
    }

    /// <summary>The items of a list that goes by several names.</summary>
    public IEnumerable<LifValue> ItemsOf(string[] names)
    {
        foreach (var name in names)
        {
            foreach (var item in this[name].Items())
            {
                yield return item;
            }
        }
    }

    public void AddFault(string cause) => faults.Add(path, cause);

    private JsonElement FindField(string name)
    {
        if (value.ValueKind != JsonValueKind.Object)
        {
            return default;
        }

        foreach (var field in value.EnumerateObject())
        {
            if (name.Equals(JsonSyntax.NameOf(field)?.Trim(), StringComparison.OrdinalIgnoreCase))
            {
                return field.Value;
            }
        }

        return default;
    }
}
