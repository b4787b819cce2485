using System.Globalization;
using System.Text.Json;
using Dispatch.Formats;
using Dispatch.Planning;

namespace Dispatch.Service.Robots;

/// <summary>
/// Reads the fields of a position report that the position does not depend on. A doubtful one gives a warning, not a fault.
/// </summary>
internal sealed class SideFields(JsonFields fields)
{
    private readonly List<string> warnings = [];

    public IReadOnlyList<string> Warnings => warnings;

    /// <returns>Null if the field is absent, and NaN if it is no number. A number in quotes is clear enough.</returns>
    public double? Number(string name)
    {
        if (Find(name) is not { } value)
        {
            return null;
        }

        var text = value.GetRawText().Trim('"');
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;
    }

    /// <param name="outcome">What was done with the field's value, and why.</param>
    public void Warn(string name, string outcome) => warnings.Add($"{name}: {Printable.Excerpt(Find(name)!.Value.GetRawText())} {outcome}");

    private JsonElement? Find(string name)
    {
        string? misspelt = null;
        foreach (var property in fields.Element.EnumerateObject())
        {
            if (JsonSyntax.NameOf(property) is not { } written || property.Value.ValueKind == JsonValueKind.Null)
            {
                continue;
            }

            if (written.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return property.Value;
            }

            // The two fields of the position itself are in every report, and are not worth a spelling check.
            if (written is not ("node" or "edge") && Spelling.IsTypoOf(written, name))
            {
                misspelt = written;
            }
        }

        if (misspelt is not null)
        {
            warnings.Add($"{Printable.Excerpt(misspelt)}: is not a field, and was left out: did you mean '{name}'?");
        }

        return null;
    }
}
