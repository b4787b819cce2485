using System.Globalization;
using System.Xml.Linq;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Maps.OpenTcs;

/// <summary>Reads a plant model's attributes, and collects every fault with its line.</summary>
internal sealed class PlantModelFields
{
    public FaultList Faults { get; } = new();

    public static bool IsLocked(XElement element) => element.Text("locked")?.Trim().ToUpperInvariant() is "TRUE" or "1";

    public string Name(XElement element, string attribute = "name")
    {
        var name = element.Text(attribute);
        if ((name is null ? "is required" : SiteRules.NameFault(name)) is { } cause)
        {
            Faults.Add(element.Place(attribute), cause);
        }

        return name ?? "?";
    }

    /// <summary>Millimetres as metres, or mm/s as m/s.</summary>
    public double? Metres(XElement? element, string attribute)
    {
        if (element?.Text(attribute) is not { } text)
        {
            return null;
        }

        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var millimetres) && double.IsFinite(millimetres))
        {
            return millimetres / 1000;
        }

        Faults.Add(element.Place(attribute), $"must be a number, not {Printable.Quote(text)}");
        return null;
    }

    /// <summary>The attributes were renamed in version 6.</summary>
    public (double X, double Y, double Z) Position(XElement? element) => (
        Metres(element, "positionX") ?? Metres(element, "xPosition") ?? 0,
        Metres(element, "positionY") ?? Metres(element, "yPosition") ?? 0,
        Metres(element, "positionZ") ?? Metres(element, "zPosition") ?? 0);
}
