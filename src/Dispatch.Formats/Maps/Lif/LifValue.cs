using System.Globalization;
using System.Text.Json;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Maps.Lif;

/// <summary>Part of a LIF file. Unlike <see cref="JsonFields"/>, it takes numbers as text, as LIF's examples write them.</summary>
internal readonly struct LifValue(JsonElement value, string path, FaultList faults)
{
    public bool IsAbsent => value.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null || Scalar is "";

    /// <summary>Text, a number or a flag, as text.</summary>
    public string? Scalar => value.ValueKind switch
    {
        JsonValueKind.String => JsonSyntax.TextOf(value)?.Trim(),
        JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => value.GetRawText(),
        _ => null,
    };

    public bool IsFalse => "false".Equals(Scalar, StringComparison.OrdinalIgnoreCase);

    /// <summary>The text, if it can serve as a name.</summary>
    public string? OptionalName => Scalar is { } text && SiteRules.NameFault(text) is null ? text : null;

    public LifValue this[string name] => new(Field(name), JsonSyntax.Join(path, name), faults);

    public string Name()
    {
        if (OptionalName is null)
        {
            Fault(IsAbsent ? "is required" : SiteRules.NameFault(Scalar ?? "") is { } cause && Scalar is not null ? cause : "must be text");
        }

        return OptionalName ?? "?";
    }

    public double Number()
    {
        if (IsAbsent)
        {
            Fault("is required");
        }

        return OptionalNumber() ?? 0;
    }

    public double? OptionalNumber()
    {
        if (double.TryParse(Scalar, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number))
        {
            return number;
        }

        if (!IsAbsent)
        {
            Fault($"must be a number, not {JsonSyntax.Describe(value)}");
        }

        return null;
    }

    /// <summary>An absent list is an empty one, and a lone item is a list of one.</summary>
    public List<LifValue> Items()
    {
        var (list, found) = (path, faults);
        return value.ValueKind == JsonValueKind.Array
            ? [.. value.EnumerateArray().Select((item, i) => new LifValue(item, $"{list}[{i}]", found))]
            : IsAbsent ? [] : [this];
    }

    public void Fault(string cause) => faults.Add(path, cause);

    private JsonElement Field(string name) => value.ValueKind != JsonValueKind.Object
        ? default
        : value.EnumerateObject()
            .Where(field => name.Equals(JsonSyntax.NameOf(field)?.Trim(), StringComparison.OrdinalIgnoreCase))
            .Select(field => field.Value)
            .FirstOrDefault();
}
